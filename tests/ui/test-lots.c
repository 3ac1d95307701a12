/* Whole lots, through the real window. */
#include "station/inspection/unit.h"
#include "tests/records/released.h"
#include "tests/ui/steps.h"

static char *find_file(const char *folder, const char *suffix)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(dir);
    for (const char *name = g_dir_read_name(dir); name != NULL; name = g_dir_read_name(dir))
        if (g_str_has_suffix(name, suffix))
            return g_build_filename(folder, name, NULL);
    g_assert_not_reached();
}

/* The lot of 1,200: one dead unit in 80 accepts it. */
static void test_accepted(void)
{
    ui_start(NULL);
    ui_tap("New lot");
    ui_see("Sample 80 of 1200");
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    ui_see("Ac 1 · Re 2");
    ui_see("Ac 5 · Re 6");
    g_assert_cmpuint(ui_count_taps(), ==, 3);
    step_train("Only good units");
    step_fail_unit("Dead");
    ui_count_taps();
    for (uint32_t unit = 2; unit <= 80; unit++)
        step_pass_unit();
    /* Two for each of 79. */
    g_assert_cmpuint(ui_count_taps(), ==, 158);
    step_close_lot();
    ui_see("RELEASED");
    ui_see("Pieces: 1199 released, 1 held.");
    g_autoptr(LcmLot) lot = step_lot("1");
    g_assert_cmpint(lot->verdict, ==, LCM_DECISION_ACCEPT);
    g_assert_cmpuint(lot->standings[LCM_CLASS_MAJOR].found, ==, 1);

    g_autofree char *stick = ui_plug_stick(true);
    ui_tap("Export report");
    ui_tap("USB stick");
    ui_see("You may pull the stick out now");
    g_autofree char *folder = g_build_filename(stick, "lcm-reports", NULL);
    g_autofree char *units = find_file(folder, "units.csv");
    g_autoptr(GPtrArray) rows = test_read_csv(units);
    g_assert_cmpuint(rows->len, >=, 1 + 80);
    g_assert_cmpint(ui_stop(), ==, 0);
}

/* Two dead units reject it. */
static void test_rejected(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_fail_unit("Dead");
    ui_see("Unit 2 of 80");
    g_assert_false(ui_offers("Reject now"));
    step_fail_unit("Dead");
    ui_see("This lot will be rejected");
    ui_tap("Reject now");
    ui_tap("Reject the lot");
    ui_see("REJECTED");

    ui_tap("Disposition");
    step_give_pin();
    ui_tap("Return");
    ui_tap_keys("1201");
    ui_see("Enter a number from 1 to 1200.");
    ui_tap("Erase");
    ui_tap_keys("0");
    ui_tap("The lot failed inspection");
    ui_see("1200 pieces");
    g_autoptr(LcmLot) lot = step_lot("1");
    g_assert_cmpint(lot->verdict, ==, LCM_DECISION_REJECT);
    g_assert_true(lot->closed_early);
    g_assert_cmpuint(lot->disposed, ==, 1200);

    ui_tap("Back");
    ui_tap("More");
    ui_tap("Inspect it again, after sorting or rework");
    ui_tap("Start this lot");
    g_autoptr(LcmLot) again = step_lot("2");
    g_assert_cmpstr(again->resubmits, ==, "L-000001");
    ui_stop();
}

static void test_newcomer(void)
{
    ui_start(NULL);
    ui_see("TRAINING");
    step_open_lot(NULL);
    step_pass_unit();
    step_pass_unit();
    ui_tap("Test");
    ui_see("FAIL");
    g_assert_cmpuint(ui_count_taps(), ==, 8);
    ui_stop();
}

/* Ten of its twenty units were inspected by the release of format 1. */
static void test_begun_in_format_1(void)
{
    test_copy_released("training", "lots.db");
    g_autofree char *database = test_path("lots.db");
    ui_start(&(UiSetup){.database = database});
    ui_tap("Engineer");
    ui_tap("L-000006 · RC1602D-YKY-CSX");
    ui_tap("Yes to all");
    step_train("Only good units");
    for (uint32_t unit = 11; unit <= 20; unit++)
        step_pass_unit();
    step_close_lot();
    ui_see("RELEASED");
    g_autofree char *stick = ui_plug_stick(true);
    ui_tap("Export report");
    ui_tap("Language");
    ui_tap("USB stick");
    ui_see("You may pull the stick out now");
    g_autofree char *folder = g_build_filename(stick, "lcm-reports", NULL);
    g_autofree char *units = find_file(folder, "units.csv");
    g_autoptr(GPtrArray) rows = test_read_csv(units);
    g_assert_cmpuint(rows->len, ==, 1 + 20);
    g_autofree char *pdf = find_file(folder, ".pdf");
    const char *argv[] = {"pdftotext", pdf, "-", NULL};
    g_autofree char *text = NULL;
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &text,
                               NULL, NULL, NULL));
    assert_contains(text, "接收");
    g_assert_cmpint(ui_stop(), ==, 0);
    test_assert_sound("lots.db");
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add("/ui/lots/newcomer", test_newcomer);
    test_add("/ui/lots/accepted", test_accepted);
    test_add("/ui/lots/rejected", test_rejected);
    test_add("/ui/lots/begun-in-format-1", test_begun_in_format_1);
    return g_test_run();
}
