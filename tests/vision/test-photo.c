#include "station/vision/dots-file.h"
#include "tests/vision/photos.h"
#include "tests/vision/unit.h"

/* One frame of a unit that has been spoilt as the caller likes, with what it truly shows. */
static TestPhoto *photograph(TestUnit *unit, LcmPattern pattern)
{
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    TestPhoto *photo = g_new0(TestPhoto, 1);
    photo->frame = lcm_frame_ref(unit->frames[pattern]);
    photo->polarity = unit->module->glass.polarity;
    photo->truth = lcm_dots_new(unit->columns, unit->rows);
    for (uint32_t i = 0; i < unit->columns * unit->rows; i++)
        photo->truth->state[i] = unit->levels[pattern][i] > 0.5F;
    for (int i = 0; i < 4; i++)
        photo->corners[i] = lcm_grid_place(sight->grid, lcm_grid_corner(sight->grid, i, 0));
    return photo;
}

static void test_rendered(void)
{
    static const TestChange change = {.jpeg_quality = 70, .corner_dots = 0.6};
    for (int i = 0; i < (g_test_thorough() ? 200 : 8); i++) {
        static const LcmPattern patterns[] = {LCM_PATTERN_TEXT, LCM_PATTERN_ALL_ON,
                                              LCM_PATTERN_CHECKER, LCM_PATTERN_TEXT};
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[i % TEST_PART_COUNT], i);
        test_unit_spoil(unit, 31, 4, 1, 1, 0, 0);
        g_autoptr(TestPhoto) exact = photograph(unit, patterns[i % 4]);
        g_autoptr(TestPhoto) photo = test_photo_change(exact, &change, unit->random);
        g_test_message("seed %d", i);
        g_assert_cmpint(test_photo_misread(photo, 0.03, unit->random), ==, 0);
    }
}

/* The expectation is of a good module, and the picture of a bad one. */
static void test_expectation_hides_nothing(void)
{
    static const uint32_t faults[][5] = {
        {0, 0, 80, 1, 0}, {0, 8, 80, 8, 0},   {0, 0, 5, 16, 0},
        {0, 0, 80, 8, 1}, {40, 0, 40, 16, 0}, {70, 0, 10, 16, 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(faults) * (g_test_thorough() ? 20 : 1); i++) {
        const uint32_t *fault = faults[i % G_N_ELEMENTS(faults)];
        g_autoptr(TestUnit) unit = test_unit_new(test_parts[(i + i / G_N_ELEMENTS(faults)) % 4], i);
        test_unit_spoil(unit, fault[0], fault[1], fault[2], fault[3], (float)fault[4],
                        (float)fault[4]);
        g_autoptr(TestPhoto) photo = photograph(unit, LCM_PATTERN_TEXT);
        g_autoptr(LcmDots) expected = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
        g_autoptr(LcmPhoto) read =
            lcm_photo_read(photo->frame, expected, photo->polarity, photo->corners, NULL);
        g_assert_null(read->advice);
        if (read->dots != NULL)
            g_assert_cmpmem(read->dots->state, 1280, photo->truth->state, 1280);
    }
}

static void test_poor(void)
{
    static const TestChange changes[] = {{.scale = 0.3},  {.blur_dots = 2}, {.exposure = -12},
                                         {.exposure = 9}, {.glare = 300},   {.inverted = true}};
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[0], 1);
    g_autoptr(TestPhoto) good = photograph(unit, LCM_PATTERN_TEXT);
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(TestPhoto) photo = test_photo_change(good, &changes[i], unit->random);
        g_assert_cmpint(test_photo_misread(photo, 0, unit->random), ==, -1);
    }
}

static void test_real(void)
{
    g_autofree char *folder = test_shared_path("photos");
    if (folder == NULL)
        return;
    g_autoptr(GPtrArray) photos = test_photos_load(folder);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int32_t false_dots = 0;
    for (uint32_t i = 0; i < photos->len; i++) {
        const TestPhoto *photo = photos->pdata[i];
        const int32_t wrong = test_photo_misread(photo, 0, random);
        if (photo->may_be_refused && wrong < 0)
            continue;
        g_assert_cmpint(wrong, >=, 0);
        g_assert_cmpint(test_photo_misread(photo, 0.05, random), ==, wrong);
        g_assert_true(test_photo_finds_flip(photo, random));
        false_dots += wrong;
    }
    g_assert_cmpint(false_dots, <=, 2);
}

/* Saves a.png, with a dot missing and one stuck, good.dots and true.dots. Returns the corners. */
static char *save_example(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[0], 1);
    test_unit_spoil(unit, 0, 2, 1, 1, 0, 0);
    test_unit_spoil(unit, 21, 15, 1, 1, 1, 1);
    g_autoptr(TestPhoto) photo = photograph(unit, LCM_PATTERN_TEXT);
    g_autofree char *path = test_path("a.png");
    g_assert_true(lcm_frame_save(photo->frame, path, NULL));
    g_autoptr(LcmDots) good = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
    g_autofree char *good_text = lcm_dots_format(good);
    g_autofree char *true_text = lcm_dots_format(photo->truth);
    g_free(test_write("good.dots", good_text));
    g_free(test_write("true.dots", true_text));
    GString *corners = g_string_new(NULL);
    for (int i = 0; i < 4; i++)
        g_string_append_printf(corners, "%s%d,%d", i > 0 ? "," : "", (int)photo->corners[i].x,
                               (int)photo->corners[i].y);
    return g_string_free(corners, FALSE);
}

static void test_command(void)
{
    g_autofree char *corners = save_example();
    g_autoptr(TestRun) pass =
        test_lcmctl("dots a.png --expect true.dots --polarity positive --corners %s", corners);
    assert_status(pass, 0);
    g_assert_cmpstr(pass->out, ==, "pass: 1280 of 1280 dots are as expected\n");

    g_autoptr(TestRun) fail = test_lcmctl(
        "--json dots a.png --expect good.dots --polarity positive --corners %s --out b.jpg",
        corners);
    assert_status(fail, 1);
    g_assert_cmpstr(json_object_get_string_member(fail->json, "verdict"), ==, "fail");
    assert_contains(fail->out, "\"missing\":[[0,2]],\"extra\":[[21,15]]");
    g_autofree char *path = test_path("b.jpg");
    g_autoptr(LcmFrame) marked = lcm_frame_load(path, NULL);
    g_assert_nonnull(marked);

    g_autoptr(TestRun) poor = test_lcmctl(
        "dots a.png --json --expect good.dots --polarity negative --corners %s", corners);
    assert_status(poor, 3);
    g_assert_cmpstr(json_object_get_string_member(poor->json, "verdict"), ==, "error");
    assert_contains(poor->out, "\"missing\":[],\"extra\":[]");
}

static void test_bad_input(void)
{
    g_free(save_example());
    static const char square[] = "10,10,600,10,600,99,10,99";
    static const char *const cases[][5] = {
        {"b.png", "good.dots", "positive", square, "b.png"},
        {"good.dots", "good.dots", "positive", square, "good.dots: it is not a JPEG or PNG"},
        {"a.png", "a.png", "positive", square, "a.png"},
        {"a.png", "good.dots", "blue", square, "positive or negative"},
        {"a.png", "good.dots", "positive", "1,2,3", "--corners has 3 numbers"},
        {"a.png", "good.dots", "positive", "1,2,3,4,5,6,7,nan", "\"nan\" is not a number"},
        {"a.png", "good.dots", "positive", "10,10,9000,10,600,99,10,99", "corner 2 is outside"},
        {"a.png", "good.dots", "positive", "10,10,10,99,600,99,600,10", "clockwise"},
        {"a.png", "good.dots", "positive", "5,5,5,5,5,5,5,5", "clockwise"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestRun) run = test_lcmctl("dots %s --expect %s --polarity %s --corners %s",
                                             cases[i][0], cases[i][1], cases[i][2], cases[i][3]);
        assert_status(run, 2);
        assert_contains(run->err, cases[i][4]);
    }
}

/* Corners anywhere at all must never pass a picture that has faults. */
static void test_wild_corners(void)
{
    g_autoptr(TestUnit) unit = test_unit_new(test_parts[0], 1);
    test_unit_spoil(unit, 0, 2, 1, 1, 0, 0);
    g_autoptr(TestPhoto) photo = photograph(unit, LCM_PATTERN_TEXT);
    g_autoptr(LcmDots) expected = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
    for (int i = 0; i < (g_test_thorough() ? 3000 : 60); i++) {
        for (int corner = 0; corner < 4; corner++)
            photo->corners[corner] =
                (LcmPixel){(float)g_rand_double_range(unit->random, -9, photo->frame->width + 9),
                           (float)g_rand_double_range(unit->random, -9, photo->frame->height + 9)};
        g_autoptr(LcmPhoto) read =
            lcm_photo_read(photo->frame, expected, photo->polarity, photo->corners, NULL);
        g_assert_true(read == NULL || read->dots == NULL ||
                      memcmp(read->dots->state, expected->state, 1280) != 0);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    if (g_test_thorough())
        g_test_set_nonfatal_assertions();
    test_add("/photo/rendered", test_rendered);
    test_add("/photo/expectation-hides-nothing", test_expectation_hides_nothing);
    test_add("/photo/poor", test_poor);
    test_add("/photo/real", test_real);
    test_add("/photo/command", test_command);
    test_add("/photo/bad-input", test_bad_input);
    test_add("/photo/wild-corners", test_wild_corners);
    return g_test_run();
}
