/* When the fixture, the disk or the program itself fails. */
#include "station/inspection/catalog.h"
#include "station/inspection/unit.h"
#include "tests/ui/steps.h"

#include <signal.h>
#include <sqlite3.h>
#include <sys/resource.h>

static void assert_inspected(uint32_t count)
{
    g_autoptr(LcmLot) lot = step_lot("1");
    g_assert_cmpuint(lot->inspected, ==, count);
}

static void test_fixture_error(const void *fault)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_train(fault);
    ui_tap("Test");
    ui_see("ERROR");
    ui_see("This does not count against the supplier");
    ui_see("Unit 1 of 80");
    ui_tap("Test again");
    ui_tap("Looks good: next unit");
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpuint(attempts->len, ==, 2);
    g_assert_cmpint(((const LcmAttempt *)attempts->pdata[0])->verdict, ==, LCM_VERDICT_ERROR);
    assert_inspected(1);
    ui_stop();
}

static void test_missing_fixture(void)
{
    g_autoptr(LcmIni) file = lcm_catalog_file(NULL, LCM_FILE_PROFILE, "pi-basic", NULL);
    g_autoptr(GRegex) chip = g_regex_new("^chips *=.*$", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *text =
        g_regex_replace_literal(chip, lcm_ini_source(file), -1, 0, "chips = no-such-chip", 0, NULL);
    assert_contains(text, "no-such-chip");
    g_autofree char *profile = test_write("absent.ini", text);
    ui_start(&(UiSetup){.fixture = profile});
    ui_type(LABEL);
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    ui_see("The fixture needs attention");
    ui_tap("Test");
    ui_tap("Try again");
    ui_see("no-such-chip");
    ui_tap("Close");
    assert_inspected(0);
    ui_tap("Back");
    ui_see("Being inspected");
    ui_stop();
}

static void test_stop_and_back(void)
{
    ui_start(&(UiSetup){.fixture = "virtual-basic"});
    step_open_lot(NULL);
    ui_tap("Test");
    ui_see("Check the wiring");
    ui_tap("Yes");
    ui_see("Mark the fault");
    ui_tap("Stop");
    ui_see("ERROR");
    ui_tap("Test again");
    ui_see("Check the wiring");
    ui_tap("Yes");
    ui_see("Mark the fault");
    ui_tap("Back");
    ui_see("Being inspected");
    assert_inspected(0);

    /* Closing the window must not wait for an answer either. */
    ui_tap("L-000001 · RC1602D-YKY-CSX");
    ui_tap("Test");
    ui_see("Check the wiring");
    g_assert_cmpint(ui_stop(), ==, 0);
}

static void test_leaving_stores(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_train("Missing dot");
    ui_tap("Test");
    ui_see("FAIL");
    ui_tap("Back");
    ui_tap("L-000001 · RC1602D-YKY-CSX");
    step_train("Stuck dot");
    ui_tap("Test");
    ui_see("FAIL");
    ui_stop();

    ui_start(NULL);
    ui_see("Unit 3 of 80");
    ui_see("This lot will be rejected");
    ui_stop();
}

static void assert_attempt(const GPtrArray *attempts, uint32_t index, LcmVerdict verdict,
                           bool counts)
{
    const LcmAttempt *attempt = attempts->pdata[index];
    g_assert_cmpuint(attempt->unit, ==, 1);
    g_assert_cmpint(attempt->verdict, ==, verdict);
    g_assert_cmpint(attempt->counts, ==, counts);
}

/* Up to the retest's first pattern, where the test waits for the operator. */
static void fail_and_start_retest(void)
{
    ui_start(&(UiSetup){.fixture = "virtual-basic"});
    step_open_lot("100");
    ui_see("Ac 0 · Re 1");
    step_train("High current");
    ui_tap("Test");
    step_confirm_all();
    ui_see("FAIL");
    ui_tap("Retest");
    ui_tap("To confirm the result");
    ui_see("Mark the fault");
}

static void test_back_during_retest(void)
{
    fail_and_start_retest();
    ui_tap("Back");
    ui_see("Being inspected");
    g_assert_true(ui_shows("Unit 1 keeps its earlier verdict: FAIL"));
    g_assert_true(ui_shows("1 of 20"));
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpuint(attempts->len, ==, 2);
    assert_attempt(attempts, 0, LCM_VERDICT_FAIL, true);
    assert_attempt(attempts, 1, LCM_VERDICT_ERROR, false);

    ui_tap("L-000001 · RC1602D-YKY-CSX");
    ui_see("Unit 2 of 20");
    ui_tap("Reject now");
    ui_tap("Reject the lot");
    ui_see("REJECTED");
    g_autoptr(LcmLot) lot = step_lot("1");
    g_assert_cmpint(lot->verdict, ==, LCM_DECISION_REJECT);
    g_assert_cmpuint(lot->standings[LCM_CLASS_MAJOR].found, ==, 1);
    ui_stop();
}

static void test_stop_during_retest(void)
{
    fail_and_start_retest();
    ui_tap("Stop");
    ui_see("The earlier verdict stands");
    g_assert_true(ui_shows("FAIL"));
    g_assert_true(ui_shows("Unit 1 of 20"));
    g_assert_false(ui_shows("This does not count against the supplier"));
    ui_tap("Set it aside: next unit");
    ui_see("Unit 2 of 20");
    ui_see("This lot will be rejected");

    /* The same for a unit that is already stored. */
    ui_tap("Undo");
    ui_tap("Retest");
    ui_tap("To confirm the result");
    ui_see("Mark the fault");
    ui_tap("Stop");
    ui_see("The earlier verdict stands");
    ui_tap("Set it aside: next unit");
    ui_see("Unit 2 of 20");
    ui_see("This lot will be rejected");
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpuint(attempts->len, ==, 3);
    assert_attempt(attempts, 0, LCM_VERDICT_FAIL, true);
    assert_attempt(attempts, 2, LCM_VERDICT_ERROR, false);
    ui_stop();
}

static void test_error_in_retest(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_train("Missing dot");
    ui_tap("Test");
    ui_see("FAIL");
    step_train("Camera unplugged");
    ui_tap("Retest");
    ui_tap("To confirm the result");
    ui_see("The earlier verdict stands");
    g_assert_true(ui_shows("camera"));
    ui_tap("Retest");
    ui_tap("To confirm the result");
    ui_await((const char *[]){"Set it aside: next unit", NULL});
    g_assert_false(ui_shows("The earlier verdict stands"));
    ui_tap("Set it aside: next unit");
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpuint(attempts->len, ==, 3);
    assert_attempt(attempts, 0, LCM_VERDICT_FAIL, false);
    assert_attempt(attempts, 1, LCM_VERDICT_ERROR, false);
    assert_attempt(attempts, 2, LCM_VERDICT_FAIL, true);
    assert_inspected(1);
    ui_stop();
}

static void test_full_disk(void)
{
    struct rlimit usual;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    ui_start(NULL);
    step_open_lot(NULL);
    ui_tap("Test");
    ui_see("PASS");
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, usual.rlim_max}), ==, 0);
    ui_tap("Looks good: next unit");
    ui_see("The disk needs attention");
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    assert_inspected(0);
    ui_tap("Try again");
    ui_see("Unit 2 of 80");
    assert_inspected(1);
    ui_stop();
}

static void test_busy_database(void)
{
    g_autofree char *path = test_path("station.db");
    sqlite3 *other = NULL;
    ui_start(NULL);
    step_open_lot(NULL);
    ui_tap("Test");
    ui_see("PASS");
    g_assert_cmpint(sqlite3_open(path, &other), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_exec(other, "BEGIN IMMEDIATE", NULL, NULL, NULL), ==, SQLITE_OK);
    ui_tap("Looks good: next unit");
    ui_see_while_busy("Working…");
    sqlite3_close(other);
    ui_see("Unit 2 of 80");
    ui_stop();
}

static void test_cannot_start(void)
{
    g_autofree char *path =
        test_write("station.db", "This is no database, but it is long enough to be read as one.");
    ui_start(&(UiSetup){.untaught = true});
    ui_see("The station cannot start");
    g_assert_cmpint(ui_session()->status, !=, 0);
    g_assert_cmpint(remove(path), ==, 0);
    ui_tap("Try again");
    ui_see("Ready for a lot");
    g_assert_cmpint(ui_stop(), ==, 0);
}

static void test_pulled_stick(void)
{
    g_autofree char *stick = ui_plug_stick(true);
    ui_start(NULL);
    step_open_lot(NULL);
    ui_tap("Lot");
    ui_tap("More");
    ui_tap("Export report");
    ui_see("STICK");
    g_free(ui_plug_stick(false));
    ui_tap("USB stick");
    ui_see("The USB stick has been pulled out.");
    g_autofree char *folder = g_build_filename(stick, "lcm-reports", NULL);
    g_assert_false(g_file_test(folder, G_FILE_TEST_EXISTS));
    ui_tap("Close");
    ui_tap("This station");
    ui_see("Saved");
    g_autofree char *own = g_build_filename(g_get_home_dir(), "lcm-reports", NULL);
    g_assert_true(g_file_test(own, G_FILE_TEST_IS_DIR));
    ui_stop();
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add_data("/ui/trouble/meter", "Meter unplugged", test_fixture_error);
    test_add_data("/ui/trouble/camera", "Camera unplugged", test_fixture_error);
    test_add("/ui/trouble/missing-fixture", test_missing_fixture);
    test_add("/ui/trouble/stop-and-back", test_stop_and_back);
    test_add("/ui/trouble/leaving-stores", test_leaving_stores);
    test_add("/ui/trouble/back-during-retest", test_back_during_retest);
    test_add("/ui/trouble/stop-during-retest", test_stop_during_retest);
    test_add("/ui/trouble/error-in-retest", test_error_in_retest);
    test_add("/ui/trouble/full-disk", test_full_disk);
    test_add("/ui/trouble/busy-database", test_busy_database);
    test_add("/ui/trouble/cannot-start", test_cannot_start);
    test_add("/ui/trouble/pulled-stick", test_pulled_stick);
    return g_test_run();
}
