/* Saved frames, through lcmctl. */
#include "tests/vision/spots.h"

#include <glib/gstdio.h>

static const char *text_of(const TestRun *run, const char *key)
{
    return json_object_get_string_member(run->json, key);
}

static char *json_of(const TestRun *run, const char *key)
{
    return json_to_string(json_object_get_member(run->json, key), FALSE);
}

static void check_dots(const TestRun *run, const char *faults)
{
    JsonArray *dots = json_object_get_array_member(run->json, "dots");
    g_auto(GStrv) expected = g_strsplit(faults, " ", -1);
    g_assert_cmpuint(json_array_get_length(dots), ==, g_strv_length(expected));
    for (uint32_t i = 0; expected[i] != NULL; i++) {
        JsonObject *dot = json_array_get_object_element(dots, i);
        g_autofree char *found =
            g_strdup_printf("%s:%d,%d", json_object_get_string_member(dot, "fault"),
                            (int)json_object_get_int_member(dot, "column"),
                            (int)json_object_get_int_member(dot, "row"));
        g_assert_true(g_strv_contains((const char *const *)expected, found));
    }
}

static void test_real_glass(void)
{
    g_autoptr(GPtrArray) cases = test_frame_cases();
    for (uint32_t i = 0; i < cases->len; i++) {
        const TestFrameCase *each = cases->pdata[i];
        g_autoptr(TestRun) run = test_lcmctl("look --json '%s'", each->folder);
        if (g_str_equal(each->right, "not fail"))
            g_assert_cmpstr(text_of(run, "verdict"), !=, "fail");
        else
            g_assert_cmpstr(text_of(run, "verdict"), ==, each->right);
        if (g_str_equal(text_of(run, "verdict"), "error"))
            assert_contains(text_of(run, "error"), "Peel off any film");
        check_dots(run, each->faults);
    }
}

static void test_same_as_the_test(void)
{
    static const char *const faults[] = {"weak-dot",     "stuck-dot",    "missing-row",
                                         "wrong-font",   "low-contrast", "backlight-colour",
                                         "camera-glare", "crosstalk"};
    g_autoptr(TestRun) taught = test_lcmctl("sample teach --module RC1602LRS");
    assert_status(taught, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(TestRun) tested = test_lcmctl(
            "test --json --module RC1602LRS --fault %s --seed %zu --save-frames 'a %zu'", faults[i],
            i, i);
        g_autoptr(TestRun) looked = test_lcmctl("--db none.db look 'a %zu' --json", i);
        assert_status(looked, tested->status);
        g_assert_cmpint(tested->status, ==, i < 6 ? 1 : i == 6 ? 3 : 0);
        g_autofree char *before = json_of(tested, "findings");
        g_autofree char *after = json_of(looked, "findings");
        g_assert_cmpstr(before, ==, after);
        g_assert_cmpstr(text_of(tested, "error"), ==, text_of(looked, "error"));
    }
}

static void check_run(const char *arguments, int status, const char *words)
{
    g_autoptr(TestRun) run = test_lcmctl("%s", arguments);
    g_autofree char *both = g_strconcat(run->out, run->err, NULL);
    assert_status(run, status);
    assert_contains(both, words);
}

static void test_what_needs_a_person(void)
{
    check_run("test --module RC1602D --fault wrong-font --save-frames f", 1, "another font");
    check_run("look f", 0, "not-tested  nobody  No approved sample");
    check_run("test --module RC1602D --fault blank-glass --save-frames f", 2,
              "frames replace nothing");
    check_run("look f --picture f/all-on.jpg", 2, "a name that saved frames use");
    check_run("test --module RC1602D --fault blank-glass --save-frames b", 1, "shows no pattern");
    check_run("look b", 3, "The camera sees no pattern");
    check_run("test --module RC1602D --fault dead --save-frames g", 1, "g was not written");
    check_run("test --module RC1602D --fixture virtual-basic --save-frames g", 2,
              "needs a fixture with a camera");
}

static void test_bad_folders(void)
{
    check_run("look nowhere", 2, "nowhere is not a folder");
    check_run("test --module RC1602D --save-frames f", 0, "pass");
    g_autofree char *checker = test_path("f/checker.png");
    g_autoptr(LcmFrame) frame = lcm_frame_load(checker, NULL);
    g_autoptr(LcmFrame) cut = lcm_frame_crop(frame, 0, 0, 100, 50);
    g_assert_true(lcm_frame_save(cut, checker, NULL));
    check_run("look f", 2, "f/checker.png is 100 x 50 pixels");
    g_free(test_write("f/checker.jpg", "another unit's"));
    check_run("look f", 2, "2 pictures called checker");
    g_autofree char *other = test_path("f/checker.jpg");
    g_assert_cmpint(g_unlink(other), ==, 0);
    g_assert_cmpint(g_unlink(checker), ==, 0);
    check_run("look f", 2, "f has no checker.png or .jpg");
    g_free(test_write("f/sample.ini", "[sample]\n"));
    check_run("look f", 2, "f/sample.ini");
    g_free(test_write("f/text.dots", "#####\n#####\n#####\n#####\n#####\n#####\n#####\n#####\n"));
    check_run("look f", 2, "f/text.dots is a page of 1x1 characters");

    g_autofree char *own = test_write("module.ini", "mine");
    check_run("test --module RC1602D --save-frames .", 2, "already has module.ini");
    g_autofree char *kept = test_read(own);
    g_assert_cmpstr(kept, ==, "mine");
}

static void test_frames_of_a_lot(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_config_dir(), "lcm-station", NULL);
    g_autofree char *settings = g_build_filename(folder, "station.ini", NULL);
    g_autofree char *kept = test_path("kept");
    g_autofree char *text = g_strdup_printf("[station]\nframes = %s\n", kept);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_assert_true(g_file_set_contents(settings, text, -1, NULL));
    check_run("lot open --module RC1602D --supplier Raystar --quantity 100", 0, "L-000001");
    g_free(test_write("kept", "in the way"));
    check_run("lot inspect 1 --fault missing-dot", 1, "frames could not be kept");
    g_assert_cmpint(g_unlink(kept), ==, 0);
    check_run("lot inspect 1", 0, "pass");
    g_assert_false(g_file_test(kept, G_FILE_TEST_EXISTS));
    check_run("lot inspect 1 --fault stuck-dot", 1, "kept/L-000001/unit-3-test-1");
    check_run("look kept/L-000001/unit-3-test-1", 1, "is stuck on");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/look/real-glass", test_real_glass);
    test_add("/look/same-as-the-test", test_same_as_the_test);
    test_add("/look/what-needs-a-person", test_what_needs_a_person);
    test_add("/look/bad-folders", test_bad_folders);
    test_add("/look/frames-of-a-lot", test_frames_of_a_lot);
    return g_test_run();
}
