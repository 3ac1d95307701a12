#include "station/vision/advice.h"
#include "station/vision/grid.h"
#include "station/vision/sample.h"
#include "tests/vision/unit.h"

enum { YELLOW, OKAYA, BLUE, COG, LARGE };

static void check_words(TestUnit *unit, LcmSightState state, const char *expected)
{
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    g_autofree char *words = test_sight_words(sight);
    if (!g_str_equal(words, expected))
        g_test_message("%s, seed %" G_GUINT64_FORMAT, unit->module->part, unit->seed);
    g_assert_cmpstr(words, ==, expected);
    g_assert_cmpint(sight->state, ==, state);
    if (state == LCM_SIGHT_POOR)
        g_assert_cmpuint(sight->flaws->len, ==, 0);
}

static void test_single_dots(void)
{
    for (int part = 0; part < TEST_PART_COUNT; part++)
        for (TestTrial trial = 0; trial < TEST_TRIAL_COUNT; trial++)
            for (uint64_t seed = 0; seed < (part == LARGE ? 1U : 4U); seed++)
                g_assert_true(test_trial(test_parts[part], trial, seed + part * UINT64_C(10)));
}

static void test_gross_faults(void)
{
    static const struct {
        int part;
        uint32_t column, row, columns, rows;
        float off, on;
        const char *words;
    } cases[] = {
        {LARGE, 0, 16, 200, 16, 0, 0, "The lower half of the glass is missing"},
        {LARGE, 0, 0, 200, 16, 0, 0, "The upper half of the glass is missing"},
        {LARGE, 80, 0, 80, 8, 0, 0, "Line 1, characters 17 to 32 are missing"},
        {YELLOW, 0, 0, 5, 8, 0, 0, "Line 1, character 1 is missing"},
        {BLUE, 75, 8, 5, 8, 0, 0, "Line 2, character 16 is missing"},
        {COG, 0, 0, 5, 16, 0, 0, "Line 1, character 1 is missing; Line 2, character 1 is missing"},
        {OKAYA, 40, 0, 40, 16, 0, 0,
         "Line 1, characters 9 to 16 are missing; Line 2, characters 9 to 16 are missing"},
        {BLUE, 0, 0, 70, 16, 0, 0,
         "Line 1, characters 1 to 14 are missing; Line 2, characters 1 to 14 are missing"},
        {YELLOW, 0, 0, 80, 8, 0, 0, "Line 1 is missing"},
        {COG, 0, 8, 80, 8, 0, 0, "Line 2 is missing"},
        {OKAYA, 0, 0, 80, 8, 1, 1, "Line 1 is stuck on"},
        {BLUE, 20, 0, 5, 8, 1, 1, "Line 1, character 5 is stuck on"},
        {YELLOW, 0, 0, 80, 1, 0, 0, "Line 1, dot row 1 is missing"},
        {BLUE, 0, 15, 80, 1, 0, 0, "Line 2, dot row 8 is missing"},
        {COG, 0, 7, 80, 1, 1, 1, "Line 1, dot row 8 is stuck on"},
        {YELLOW, 32, 8, 1, 8, 0, 0, "Line 2, character 7, dot column 3 is missing"},
        {OKAYA, 30, 8, 5, 8, 0, 0.5F, "Line 2, character 7 is weak"},
        {BLUE, 0, 0, 5, 8, 0, 0.5F, "Line 1, character 1 is weak"},
        {BLUE, 0, 8, 80, 8, 0, 0.5F, "Line 2 is weak"},
        {YELLOW, 0, 3, 80, 1, 0, 0.5F, "Line 1, dot row 4 is weak"},
    };
    const uint64_t seeds = g_test_thorough() ? 30 : 1;
    for (size_t i = 0; i < G_N_ELEMENTS(cases) * seeds; i++) {
        const size_t at = i % G_N_ELEMENTS(cases);
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[cases[at].part], i);
        test_unit_spoil(unit, cases[at].column, cases[at].row, cases[at].columns, cases[at].rows,
                        cases[at].off, cases[at].on);
        check_words(unit, LCM_SIGHT_JUDGED, cases[at].words);
    }
}

/* Without its edge column or row, a character would fit one dot further on just as well. */
static void test_dead_edges(void)
{
    for (uint64_t seed = 0; seed < (g_test_thorough() ? 100U : 4U); seed++) {
        const uint32_t edge = seed % 2 == 0 ? 0 : 4;
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[seed / 2 % LARGE], seed);
        for (uint32_t column = edge; column < unit->columns; column += LCM_CELL_COLUMNS)
            test_unit_spoil(unit, column, 0, 1, unit->rows, 0, 0);
        g_autofree char *words =
            g_strdup_printf("Dot column %u is missing in every character", edge + 1);
        check_words(unit, LCM_SIGHT_JUDGED, words);

        g_autoptr(TestUnit) other = test_unit_new(test_parts[seed / 2 % LARGE], seed);
        test_unit_spoil(other, 0, 0, other->columns, 9, 0, 0);
        check_words(other, LCM_SIGHT_JUDGED, "Line 1 is missing; Line 2, dot row 1 is missing");
    }
}

static void test_short(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    for (int pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        float *pair = &unit->levels[pattern][3 * unit->columns + 11];
        pair[0] = pair[1] = fmaxf(pair[0], pair[1]);
    }
    check_words(unit, LCM_SIGHT_JUDGED,
                "Line 1, character 3: the dot in column 2, row 4 is stuck on; "
                "Line 1, character 3: the dot in column 3, row 4 is stuck on");
}

/* The rule is by length: a strip of 30 % of the area fails, and a square of 16 % passes. */
static void test_holes(void)
{
    static const struct {
        float width, height;
        bool fails;
    } holes[] = {{0.3F, 0.3F, false}, {0.4F, 0.4F, false}, {0.55F, 0.25F, false},
                 {0.6F, 0.6F, true},  {1, 0.3F, true},     {0.3F, 1, true}};
    for (size_t i = 0; i < G_N_ELEMENTS(holes) * (g_test_thorough() ? 60 : 2); i++) {
        const size_t at = i % G_N_ELEMENTS(holes);
        g_autoptr(TestUnit) unit =
            test_unit_new(test_parts[i / G_N_ELEMENTS(holes) % 2 + OKAYA], i);
        const float place = (float)g_rand_double(unit->random);
        test_unit_add_hole(unit, (LcmHole){12, 9, (1 - holes[at].width) * place,
                                           (1 - holes[at].height) * place, holes[at].width,
                                           holes[at].height});
        check_words(unit, LCM_SIGHT_JUDGED,
                    holes[at].fails
                        ? "Line 2, character 3: over half of the dot in column 3, row 2 is missing"
                        : "");
    }
}

static void harshen(LcmView *view, int way)
{
    switch (way) {
    case 0:
        view->turn_degrees = 12;
        break;
    case 1:
        view->turn_degrees += 180;
        break;
    case 2:
        view->keystone_x = 0.1;
        view->keystone_y = -0.15;
        break;
    case 3:
        view->distortion = 0.07;
        view->shift_x_mm = 4;
        break;
    case 4:
        view->slope_x = 0.35;
        view->vignette = 0.4;
        view->exposure = 0.45;
        break;
    case 5:
        view->shadow = 0.45;
        break;
    case 6:
        view->noise = 5;
        break;
    case 7:
        view->pixels_per_mm *= 0.68;
        break;
    default:
        view->width *= 2;
        view->pixels_per_mm *= 2;
        view->blur_pixels *= 2;
        break;
    }
}

static void test_harsh_views(void)
{
    enum { WAYS = 9 };
    for (int i = 0; i < WAYS * (g_test_thorough() ? 25 : 2); i++) {
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[(i / WAYS * 2) % TEST_PART_COUNT], i);
        unit->view.width = unit->view.width * 6 / 5;
        unit->view.height = unit->view.width / 2;
        harshen(&unit->view, i % WAYS);
        test_unit_spoil(unit, 79, 0, 1, 1, 0, 0);
        check_words(unit, LCM_SIGHT_JUDGED,
                    "Line 1, character 16: the dot in column 5, row 1 is missing");
    }
}

static void test_poor_pictures(void)
{
    const char *const advice[] = {
        [LCM_CAMERA_FAULT_DARK] = lcm_advice_dark.english,
        [LCM_CAMERA_FAULT_CLIPPED] = lcm_advice_clipped.english,
        [LCM_CAMERA_FAULT_BLURRED] = lcm_advice_blurred.english,
        [LCM_CAMERA_FAULT_GLARE] = lcm_advice_glare.english,
        [LCM_CAMERA_FAULT_SMALL] = lcm_advice_small.english,
        [LCM_CAMERA_FAULT_ASKEW] = lcm_advice_outside.english,
    };
    for (int seed = 0; seed < (g_test_thorough() ? 100 : 3); seed++)
        for (LcmCameraFault fault = LCM_CAMERA_FAULT_DARK; fault <= LCM_CAMERA_FAULT_ASKEW;
             fault++) {
            g_autoptr(TestUnit) unit = test_unit_new(test_parts[seed % TEST_PART_COUNT], seed);
            lcm_view_spoil(&unit->view, fault);
            test_unit_spoil(unit, 7, 7, 1, 1, 0, 0);
            check_words(unit, LCM_SIGHT_POOR, advice[fault]);
        }
}

/* However noisy the picture, a good unit is not accused. */
static void test_noisy_picture(void)
{
    for (int i = 0; i < (g_test_thorough() ? 400 : 10); i++) {
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[i / 10 % LARGE], i);
        unit->view.noise = 3 * (i % 10 + 1);
        unit->scene.contrast = i % 20 < 10 ? unit->scene.contrast : 1.5F;
        g_autoptr(LcmSight) sight = test_unit_look(unit);
        g_autofree char *words = test_sight_words(sight);
        if (sight->state != LCM_SIGHT_POOR || unit->view.noise < 4)
            g_assert_cmpstr(words, ==, "");
        if (i == 9)
            g_assert_cmpstr(words, ==, lcm_advice_noisy.english);
    }
}

static void check_undecided(TestUnit *unit, LcmSightState state, LcmSymptom symptom)
{
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    g_assert_cmpint(sight->state, ==, state);
    g_assert_nonnull(sight->advice);
    g_assert_cmpuint(sight->flaws->len, ==, 1);
    g_assert_cmpint(((LcmFlaw *)sight->flaws->pdata[0])->symptom, ==, symptom);
    g_autoptr(GBytes) evidence = lcm_sight_evidence(sight, unit->frames, NULL, NULL);
    g_assert_nonnull(evidence);
}

static void test_blank(void)
{
    for (int part = YELLOW; part < LARGE; part++) {
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[part], 3);
        /* Something changes, but it is no checker. */
        memcpy(unit->levels[LCM_PATTERN_CHECKER], unit->levels[LCM_PATTERN_CHECKER_INVERSE],
               sizeof(float) * unit->columns * unit->rows);
        check_undecided(unit, LCM_SIGHT_BLANK, LCM_SYMPTOM_NO_FUNCTION);
        test_unit_spoil(unit, 0, 0, unit->columns, unit->rows, 0, 0);
        check_undecided(unit, LCM_SIGHT_BLANK, LCM_SYMPTOM_NO_FUNCTION);
        unit->scene.backlight = 0;
        check_undecided(unit, LCM_SIGHT_UNLIT, LCM_SYMPTOM_BACKLIGHT_DARK);
        unit->scene.glass = NULL;
        check_undecided(unit, LCM_SIGHT_UNLIT, LCM_SYMPTOM_BACKLIGHT_DARK);
    }
}

static void test_contrast(void)
{
    static const float ratios[] = {1.3F, 2, 5, 12};
    for (size_t i = 0; i < G_N_ELEMENTS(ratios) * (g_test_thorough() ? 40 : 2); i++) {
        g_autoptr(TestUnit) unit =
            test_unit_new(test_parts[i / G_N_ELEMENTS(ratios) * 2 % TEST_PART_COUNT], i);
        test_unit_spoil(unit, 0, 0, unit->columns, unit->rows, 0, 1);
        test_unit_spoil(unit, 40, 4, 1, 1, 0, 0);
        unit->view.band = unit->view.contrast_slope = 0;
        const float ratio = unit->scene.contrast = ratios[i % G_N_ELEMENTS(ratios)];
        g_autoptr(LcmSight) sight = test_unit_look(unit);
        g_autofree char *words = test_sight_words(sight);
        g_assert_cmpstr(words, ==, "Line 1, character 9: the dot in column 1, row 5 is missing");
        /* Flare and blur add up to a hundredth or so of the bright state to the dark. */
        g_assert_cmpfloat_with_epsilon(1 / sight->contrast, 1 / ratio + 0.005, 0.01);
        g_assert_cmpfloat(sight->uniformity, >, 85);
        g_assert_cmpuint(sight->sound_dots, ==, sight->dots - 1);
    }
    g_autoptr(TestUnit) faint = test_unit_new(test_parts[YELLOW], 1);
    faint->scene.contrast = 1.15F;
    check_words(faint, LCM_SIGHT_JUDGED, "The dots are too faint to be read");
}

static void test_uniformity(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[OKAYA], 1);
    unit->scene.contrast = 5;
    unit->view.band = unit->view.contrast_slope = 0;
    for (uint32_t column = 0; column < unit->columns; column++)
        test_unit_spoil(unit, column, 0, 1, unit->rows, 0,
                        1 - 0.25F * (float)(column - column % 5) / 75);
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    g_assert_cmpuint(sight->flaws->len, ==, 0);
    /* At a level of 0.75 the dark state is 0.4 of the bright: a ratio of 2.5 against 5. */
    g_assert_cmpfloat_with_epsilon(sight->uniformity, 50, 4);
}

static void test_wrong_polarity(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    g_autoptr(LcmModule) other = test_module(test_parts[BLUE]);
    unit->scene.glass = &other->glass;
    check_words(unit, LCM_SIGHT_JUDGED,
                "The glass shows light dots on dark, and should show dark on light");
}

static void test_font(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    float *dot = &unit->levels[LCM_PATTERN_TEXT][2 * unit->columns + 12];
    *dot = 1 - *dot;
    check_words(unit, LCM_SIGHT_JUDGED, "The font is wrong at line 1, character 3");
    dot[-5] = 1 - dot[-5];
    check_words(unit, LCM_SIGHT_JUDGED,
                "The font is wrong in 2 characters, from line 1, character 2");
}

static void test_sample(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    unit->scene.backlight = 1;
    g_autoptr(LcmSight) approved = test_unit_look(unit);
    g_autoptr(LcmSample) taught = lcm_sample_new(unit->module, approved, "usb, exposure 10", NULL);
    g_autofree char *text = lcm_sample_format(taught);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmSample) sample = lcm_sample_parse(unit->module, text, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(sample->camera, ==, "usb, exposure 10");

    g_autoptr(TestUnit) dim = test_unit_new(test_parts[YELLOW], 2);
    dim->scene.backlight = 0.5F;
    g_autoptr(LcmSight) sight = test_unit_look(dim);
    g_assert_true(lcm_sight_check_font(sight, sample->text));
    g_assert_cmpfloat_with_epsilon(lcm_sample_brightness(sample, &sight->light), 50, 3);
    g_assert_cmpfloat(lcm_sample_colour_shift(sample, &sight->light), <, 0.002);
    dim->scene.tint = 0.3F;
    test_unit_spoil(dim, 0, 0, 1, 1, 0, 0);
    g_autoptr(LcmSight) tinted = test_unit_look(dim);
    g_assert_cmpfloat(lcm_sample_colour_shift(sample, &tinted->light), >, 0.02);

    g_assert_null(lcm_sample_new(dim->module, tinted, "", &error));
    assert_contains(error->message, "cannot be the approved sample: Line 1, character 1");
    g_clear_error(&error);
    g_autoptr(LcmModule) other = test_module(test_parts[BLUE]);
    g_assert_null(lcm_sample_parse(other, text, &error));
    assert_contains(error->message, "part is RC1602D-YKY-CSX, not CS1602H");
}

/* The middle of the red pixels in some rows of a picture, as shares of them. */
static LcmPixel find_red(const LcmFrame *frame, uint32_t top, uint32_t height)
{
    double sums[3] = {0};
    for (uint32_t y = 0; y < height; y++)
        for (uint32_t x = 0; x < frame->width; x++) {
            const uint8_t *pixel = lcm_frame_pixel(frame, x, top + y);
            const bool red = pixel[0] > pixel[1] + 80;
            sums[0] += red * x;
            sums[1] += red * y;
            sums[2] += red;
        }
    return (LcmPixel){(float)(sums[0] / sums[2] / frame->width),
                      (float)(sums[1] / sums[2] / height)};
}

static void test_evidence(void)
{
    for (int turn = 0; turn <= 180; turn += 180) {
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
        unit->view.turn_degrees = turn;
        test_unit_spoil(unit, 0, 0, 1, 1, 0, 0);
        test_unit_spoil(unit, 79, 15, 1, 1, 1, 1);
        g_autoptr(LcmSight) sight = test_unit_look(unit);
        g_autoptr(GBytes) jpeg = lcm_sight_evidence(sight, unit->frames, NULL, NULL);
        g_autoptr(LcmFrame) picture = lcm_frame_decode(jpeg, NULL);
        /* The glass is 93.7 x 16.5 dots, and has 4 more all round. */
        const LcmPixel missing = find_red(picture, 0, picture->height / 2);
        const LcmPixel stuck = find_red(picture, picture->height / 2, picture->height / 2);
        g_assert_cmpfloat_with_epsilon(missing.x, 4.5 / 101.7, 0.006);
        g_assert_cmpfloat_with_epsilon(missing.y, 4.5 / 24.5, 0.03);
        g_assert_cmpfloat_with_epsilon(stuck.x, 97.2 / 101.7, 0.006);
        g_assert_cmpfloat_with_epsilon(stuck.y, 20 / 24.5, 0.03);
    }
}

static void test_set_up_view(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[BLUE], 1);
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    for (int i = 0; i < LCM_PICTURE_CHECK_COUNT; i++)
        g_assert_cmpint(sight->checks[i].outcome, ==, LCM_OUTCOME_PASS);
    assert_contains(lcm_message_english(sight->checks[LCM_PICTURE_SIZE].detail), "pixels to a dot");
    g_autoptr(LcmFrame) view = lcm_sight_draw_grid(sight, unit->frames[LCM_PATTERN_ALL_ON]);
    const uint8_t *marked =
        lcm_frame_nearest(view, lcm_grid_place(sight->grid, lcm_dot_spot(9, 9)));
    g_assert_cmpint(marked[0], >, marked[1] + 60);
}

/* Frames of static, and of odd sizes, are never judged. */
static void test_nonsense(void)
{
    g_autoptr(LcmModule) module = test_module(test_parts[YELLOW]);
    g_autoptr(LcmDots) page = lcm_pattern_dots(module, LCM_PATTERN_TEXT);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < (g_test_thorough() ? 2000 : 40); i++) {
        const uint32_t width = (uint32_t)g_rand_int_range(random, 1, 500);
        const uint32_t height = (uint32_t)g_rand_int_range(random, 1, 150);
        const uint32_t grain = (uint32_t)g_rand_int_range(random, 1, 9);
        LcmFrame *frames[LCM_PATTERN_COUNT];
        for (int j = 0; j < LCM_PATTERN_COUNT; j++) {
            g_autoptr(LcmFrame) coarse = lcm_frame_new(width / grain + 1, height / grain + 1);
            for (size_t k = 0; k < coarse->stride * coarse->height; k++)
                coarse->pixels[k] = (uint8_t)g_rand_int(random);
            frames[j] = lcm_frame_scale(coarse, width + (i == 0 ? j : 0), height);
        }
        g_autoptr(LcmSight) sight = lcm_sight_new(module, frames, page);
        g_assert_cmpint(sight->state, !=, LCM_SIGHT_JUDGED);
        for (int j = 0; j < LCM_PATTERN_COUNT; j++)
            lcm_frame_unref(frames[j]);
    }
}

/* With `-m thorough`, the seeded tests try many more seeds. */
int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    if (g_test_thorough())
        g_test_set_nonfatal_assertions();
    test_add("/sight/single-dots", test_single_dots);
    test_add("/sight/gross-faults", test_gross_faults);
    test_add("/sight/dead-edges", test_dead_edges);
    test_add("/sight/short", test_short);
    test_add("/sight/holes", test_holes);
    test_add("/sight/harsh-views", test_harsh_views);
    test_add("/sight/poor-pictures", test_poor_pictures);
    test_add("/sight/noisy-picture", test_noisy_picture);
    test_add("/sight/blank", test_blank);
    test_add("/sight/contrast", test_contrast);
    test_add("/sight/uniformity", test_uniformity);
    test_add("/sight/wrong-polarity", test_wrong_polarity);
    test_add("/sight/font", test_font);
    test_add("/sight/sample", test_sample);
    test_add("/sight/evidence", test_evidence);
    test_add("/sight/set-up-view", test_set_up_view);
    test_add("/sight/nonsense", test_nonsense);
    return g_test_run();
}
