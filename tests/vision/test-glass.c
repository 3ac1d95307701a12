/* What real glass, lenses and shutters do to a picture, and what lies on the glass. */
#include "station/vision/advice.h"
#include "tests/vision/spots.h"

enum { YELLOW, OKAYA, BLUE, COG, LARGE };

static void check_words(TestUnit *unit, const char *expected)
{
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    g_autofree char *words = test_sight_words(sight);
    g_assert_cmpstr(words, ==, expected);
}

static void test_wavy_lens(void)
{
    for (int part = 0; part < TEST_PART_COUNT; part++) {
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[part], 7);
        unit->view.wave_dots = 0.3;
        test_unit_spoil(unit, 0, 0, 1, 1, 0, 0);
        check_words(unit, "Line 1, character 1: the dot in column 1, row 1 is missing");
    }
}

static void fade(TestUnit *unit)
{
    unit->view.contrast_slope = 0;
    for (uint32_t row = 0; row < unit->rows; row++)
        test_unit_spoil(unit, 0, row, unit->columns, 1, 0,
                        0.5F + 0.5F * (float)row / (float)(unit->rows - 1));
}

static void test_slope_is_uniformity(void)
{
    for (int part = BLUE; part < TEST_PART_COUNT; part++) {
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[part], 1);
        fade(unit);
        g_autoptr(LcmSight) sight = test_unit_look(unit);
        g_assert_cmpuint(sight->sound_dots, ==, (uint64_t)unit->columns * unit->rows);
        g_assert_cmpfloat(sight->uniformity, <, 85);
    }
}

static void test_faint_line_on_a_slope(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[LARGE], 1);
    fade(unit);
    for (uint32_t row = 16; row < 24; row++)
        test_unit_spoil(unit, 0, row, unit->columns, 1, 0, 0.25F + 0.25F * (float)row / 31);
    check_words(unit, "Line 3 is weak");
}

static void test_bands(void)
{
    for (uint64_t seed = 0; seed < 8; seed++) {
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[seed % LARGE], seed);
        unit->view.band = 0.2;
        test_unit_spoil(unit, 30, 3, 1, 1, 0, 0.5F);
        check_words(unit, "Line 1, character 7: the dot in column 1, row 4 is weak");
    }
}

static void test_crosstalk_is_not_blur(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    unit->scene.crosstalk = 0.25F;
    test_unit_spoil(unit, 30, 3, 1, 1, 0, 0);
    check_words(unit, "Line 1, character 7: the dot in column 1, row 4 is missing");
    unit->scene.crosstalk = 0.38F;
    unit->view.band = 0;
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    assert_contains(sight->advice->english, "that is crosstalk");
    g_assert_cmpint(sight->checks[LCM_PICTURE_FOCUS].outcome, ==, LCM_OUTCOME_PASS);
}

static void test_blue_may_clip_alone(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[BLUE], 1);
    lcm_view_spoil(&unit->view, LCM_CAMERA_FAULT_BLUE);
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    g_assert_cmpuint(sight->sound_dots, ==, 1280);
    g_assert_true(sight->colour_clipped);
    lcm_view_spoil(&unit->view, LCM_CAMERA_FAULT_CLIPPED);
    check_words(unit, lcm_advice_clipped.english);
}

static LcmSight *look_once(TestUnit *unit)
{
    g_autoptr(LcmDots) page = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
    test_unit_render(unit);
    return lcm_sight_new(unit->module, unit->frames, page);
}

static void test_marginal_fault_must_repeat(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    g_autoptr(LcmSight) clean = look_once(unit);
    unit->levels[LCM_PATTERN_ALL_ON][100] = 0;
    g_autoptr(LcmSight) first = look_once(unit);
    g_autoptr(LcmSight) second = look_once(unit);
    g_assert_true(lcm_sight_has_doubts(first) && first->flaws->len == 0);
    lcm_sight_confirm(second, first);
    g_assert_true(!lcm_sight_has_doubts(second) && second->flaws->len == 1);
    first->bands = clean->bands + 0.1;
    lcm_sight_confirm(clean, first);
    g_assert_cmpfloat(clean->bands, ==, first->bands);
    g_assert_true(lcm_sight_has_doubts(clean) && clean->flaws->len == 0);
}

static void check_refused(TestUnit *unit, const char *words)
{
    g_autoptr(LcmDots) page = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
    g_autoptr(LcmSight) sight = lcm_sight_new(unit->module, unit->frames, page);
    g_assert_cmpuint(sight->flaws->len, ==, 0);
    assert_contains(sight->advice->english, words);
}

static void test_light_dips_in_one_frame(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    test_unit_render(unit);
    LcmFrame *off = unit->frames[LCM_PATTERN_ALL_OFF];
    for (uint32_t y = 0; y < off->height; y++)
        for (uint32_t x = 0; x < off->width; x++)
            for (int colour = 0; colour < 3; colour++)
                ((uint8_t *)lcm_frame_nearest(
                    off, (LcmPixel){(float)x + 0.25F, (float)y + 0.25F}))[colour] /= 3;
    check_refused(unit, "do not agree");
}

static void test_larger_glass_than_the_spec(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[LARGE], 1);
    test_unit_render(unit);
    unit->module->glass.rows = 2;
    check_refused(unit, "does not fit");
}

static void test_pale_lint(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], 1);
    g_autoptr(LcmSight) clean = look_once(unit);
    const LcmPixel middle = lcm_grid_place(clean->grid, lcm_dot_spot(32, 4));
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++)
        for (int y = -3; y <= 3; y++)
            for (int x = -3; x <= 3; x++)
                memset((uint8_t *)lcm_frame_nearest(
                           unit->frames[pattern],
                           (LcmPixel){middle.x + (float)x, middle.y + (float)y}),
                       178, 3);
    g_autoptr(LcmDots) page = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
    g_autoptr(LcmSight) sight = lcm_sight_new(unit->module, unit->frames, page);
    g_assert_true(sight->flaws->len == 0 && lcm_sight_has_hidden_dots(sight));
}

static void test_dust_and_film_are_no_dots(void)
{
    TestMarkTally tally = {0};
    for (uint64_t seed = 0; seed < 12; seed++) {
        test_mark_on_render(test_parts[seed % LARGE], 14, TEST_SPOT, 0.5, seed, &tally);
        test_mark_on_render(test_parts[seed % LARGE], 14, seed < 8 ? TEST_STRIPE : TEST_BUBBLE, 2,
                            seed, &tally);
    }
    g_assert_cmpuint(tally.blamed, ==, 0);
}

static void test_sizes(void)
{
    static const double sizes_mm[] = {0.2, 0.3, 0.5};
    TestMarkTally tally = {0};
    for (uint64_t seed = 0; seed < 6; seed++)
        test_mark_on_render(test_parts[seed % LARGE], 25, TEST_SPOT, sizes_mm[seed % 3], seed,
                            &tally);
    g_assert_cmpuint(tally.sized, ==, 6);
    g_assert_cmpuint(tally.others, ==, 0);
    g_assert_cmpfloat(tally.worst_mm, <=, 0.02);
}

static void test_nothing_is_sized_below_the_least(void)
{
    TestMarkTally tally = {0};
    for (uint64_t seed = 0; seed < 4; seed++)
        test_mark_on_render(test_parts[seed % 2], 11, TEST_SPOT, 0.25, seed, &tally);
    g_assert_cmpuint(tally.found, ==, 4);
    g_assert_cmpuint(tally.sized, ==, 0);
    g_assert_cmpfloat_with_epsilon(tally.least_mm, 0.33, 0.03);
}

static void test_kinds_and_places(void)
{
    static const struct {
        LcmBlemish blemish;
        LcmMarkKind kind;
    } cases[] = {
        {{LCM_BLEMISH_DISC, LCM_BLEMISH_FILTERS, 1.5, 8, 0.4, 0.4, .angle = 0}, LCM_MARK_SPOT},
        {{LCM_BLEMISH_DISC, LCM_BLEMISH_FILTERS, 40, 14.9, 0.4, 0.4, .angle = 0}, LCM_MARK_SPOT},
        {{LCM_BLEMISH_DISC, LCM_BLEMISH_STAYS_OFF, 5.8, 3.3, 0.22, 0.22, .angle = 0},
         LCM_MARK_LIT_SPOT},
        {{LCM_BLEMISH_RING, LCM_BLEMISH_FILTERS, 30, 6, 1.5, 0.15, .angle = 0}, LCM_MARK_BUBBLE},
        {{LCM_BLEMISH_BAR, LCM_BLEMISH_FILTERS, 20, 10, 3, 0.08, .angle = 1}, LCM_MARK_LINE},
        {{LCM_BLEMISH_BAR, LCM_BLEMISH_FILTERS, 33, 5, 20, 0.08, .angle = 0}, LCM_MARK_LINE},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LcmBlemish *blemish = &cases[i].blemish;
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[YELLOW], i);
        test_unit_zoom(unit, 22);
        unit->view.turn_degrees += i == 1 ? 180 : 0;
        unit->scene.blemishes = blemish;
        unit->scene.blemish_count = 1;
        g_autoptr(LcmSight) sight = test_unit_look(unit);
        g_assert_cmpuint(sight->marks.seen->len, ==, 1);
        const LcmMark *mark = &g_array_index(sight->marks.seen, LcmSeenMark, 0).mark;
        g_assert_cmpint(mark->kind, ==, cases[i].kind);
        g_assert_cmpfloat_with_epsilon(lcm_quantity_to_double(mark->place.x_nm), blemish->x_mm,
                                       0.2);
        g_assert_cmpfloat_with_epsilon(lcm_quantity_to_double(mark->place.y_nm), blemish->y_mm,
                                       0.2);
        g_assert_cmpfloat_with_epsilon(lcm_quantity_to_double(mark->length_nm), blemish->length_mm,
                                       0.1 * blemish->length_mm);
    }
}

static void test_faulty_dot_is_no_mark(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[OKAYA], 1);
    test_unit_spoil(unit, 12, 3, 1, 1, 1, 1);
    test_unit_spoil(unit, 42, 9, 1, 1, 0, 0);
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    g_assert_cmpuint(sight->flaws->len, ==, 2);
    g_assert_cmpuint(sight->marks.seen->len, ==, 0);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/glass/wavy-lens", test_wavy_lens);
    test_add("/glass/slope-is-uniformity", test_slope_is_uniformity);
    test_add("/glass/faint-line-on-a-slope", test_faint_line_on_a_slope);
    test_add("/glass/bands", test_bands);
    test_add("/glass/crosstalk-is-not-blur", test_crosstalk_is_not_blur);
    test_add("/glass/blue-may-clip-alone", test_blue_may_clip_alone);
    test_add("/glass/marginal-fault-must-repeat", test_marginal_fault_must_repeat);
    test_add("/glass/dust-and-film-are-no-dots", test_dust_and_film_are_no_dots);
    test_add("/glass/light-dips-in-one-frame", test_light_dips_in_one_frame);
    test_add("/glass/larger-glass-than-the-spec", test_larger_glass_than_the_spec);
    test_add("/glass/pale-lint", test_pale_lint);
    test_add("/glass/sizes", test_sizes);
    test_add("/glass/nothing-is-sized-below-the-least", test_nothing_is_sized_below_the_least);
    test_add("/glass/kinds-and-places", test_kinds_and_places);
    test_add("/glass/faulty-dot-is-no-mark", test_faulty_dot_is_no_mark);
    return g_test_run();
}
