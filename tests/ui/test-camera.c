/* What the camera asks of the operator. */
#include "station/inspection/references.h"
#include "station/inspection/unit.h"
#include "tests/ui/steps.h"

#define SPOT "Spot in the glass"

static void log_and_count(const char *words, uint32_t marks)
{
    ui_see(words);
    ui_tap(marks > 0 ? "Set it aside: next unit" : "Looks good: next unit");
    ui_see("READY");
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_autoptr(LcmAttempt) last = lcm_attempt_get(
        ui_session()->station, ((const LcmAttempt *)attempts->pdata[attempts->len - 1])->id, NULL);
    g_assert_cmpuint(last->marks->len, ==, marks);
    g_assert_true((last->result->picture != NULL) == (marks > 0));
}

static void test_one_tap_for_a_mark(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_find_mark(SPOT);
    (void)ui_count_taps();
    ui_tap("Log it");
    ui_see("FAIL");
    g_assert_cmpuint(ui_count_taps(), ==, 1);
    log_and_count("Raystar 3.1", 1);

    step_find_mark(SPOT);
    ui_tap("It is dust");
    log_and_count("Now look it over", 0);

    step_find_mark(SPOT);
    ui_tap("Cannot tell");
    ui_see("This will hold the goods");
    ui_stop();
}

static void test_other_kind(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_find_mark(SPOT);
    ui_tap("Other kind or size");
    ui_tap("Back");
    ui_tap("Other kind or size");
    ui_tap("Bubble");
    ui_tap("Exact size");
    ui_tap_keys("1.2");
    ui_tap("Same as the length");
    log_and_count("bubble", 1);
    ui_stop();
}

static void test_closing_at_a_mark(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_find_mark(SPOT);
    ui_tap("Other kind or size");
    ui_see("What is it?");
    g_assert_cmpint(ui_stop(), ==, 0);
}

static void test_film(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_train("Film left on");
    ui_tap("Test");
    ui_tap("Done: look again");
    log_and_count("Now look it over", 0);
    ui_stop();
}

static void test_font_is_asked_until_taught(void)
{
    ui_start(&(UiSetup){.untaught = true});
    step_open_lot(NULL);
    ui_tap("Test");
    ui_see("Does it show these characters");
    ui_tap("OK");
    ui_see("PASS");
    ui_stop();
}

static void test_exposure_is_found(void)
{
    ui_start(&(UiSetup){.untaught = true});
    ui_tap("Engineer");
    step_give_pin();
    ui_tap("Camera set-up");
    ui_tap("RC1602D-YKY-CSX");
    ui_see("The picture is good.");
    g_autofree char *stored = NULL;
    g_assert_true(lcm_station_reference(ui_session()->station, LCM_REFERENCE_EXPOSURE,
                                        "RC1602D-YKY-CSX", &stored, NULL));
    assert_contains(stored, "ms");
    ui_tap("Find the exposure");
    ui_see("Exposed for");
    ui_stop();
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add("/ui/camera/one-tap-for-a-mark", test_one_tap_for_a_mark);
    test_add("/ui/camera/other-kind", test_other_kind);
    test_add("/ui/camera/closing-at-a-mark", test_closing_at_a_mark);
    test_add("/ui/camera/film", test_film);
    test_add("/ui/camera/exposure-is-found", test_exposure_is_found);
    test_add("/ui/camera/font-is-asked-until-taught", test_font_is_asked_until_taught);
    return g_test_run();
}
