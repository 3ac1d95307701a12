/* The everyday exceptions, and what holds the goods, through the real window. */
#include "station/inspection/unit.h"
#include "tests/support/lots.h"
#include "tests/ui/steps.h"

static const char *sql(const char *query)
{
    ui_settle();
    return test_sql("station.db", query);
}

static void open_good_lot(const char *quantity)
{
    step_open_lot(quantity);
    step_train("Only good units");
}

static void test_damage_with_no_criterion(void)
{
    ui_start(NULL);
    ui_type("[)>\03606\0351PRC1602LRS-CWA-H\035Q2\036\004");
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    step_train("Only good units");
    ui_tap("Test");
    ui_see("PASS");
    ui_tap_module(30, 8);
    ui_tap("Crack");
    ui_tap_keys("30");
    ui_tap_keys("0.1");
    ui_tap_keys("1");
    ui_see("DOUBT");
    ui_tap("Next unit");
    ui_tap("Lot");
    ui_see("As it stands, its goods would be held");
    ui_tap("All units");
    ui_see("DOUBT");
    ui_tap("Unit 1");
    ui_see("DOUBT");
    ui_tap("Back");
    ui_tap("Back");
    ui_tap("Go on inspecting");
    step_pass_unit();
    ui_tap("Close the lot");
    ui_see("Close the lot, and hold its goods?");
    ui_tap("Not yet");
    g_assert_cmpstr(sql("SELECT state FROM v_lots"), ==, "open;");
    step_close_lot();
    ui_see("HELD");
    ui_see("could not be judged");
    g_assert_cmpstr(sql("SELECT verdict, release, held FROM v_lots"), ==, "accept|held|2;");

    ui_tap("Disposition");
    step_give_pin();
    ui_tap("Accept");
    ui_tap("OK");
    ui_tap("The cause of the hold has been cleared up");
    ui_tap("Back");
    ui_see("RELEASED");
    g_assert_false(ui_shows("could not be judged"));
    ui_stop();
}

static void test_unit_that_cannot_be_tested(void)
{
    ui_start(NULL);
    open_good_lot(NULL);
    ui_tap("Problem");
    ui_tap("It is defective, and cannot be tested");
    ui_tap("Other defect");
    ui_tap("Not listed: major");
    ui_type("pins bent flat\n");
    ui_see("FAIL");
    ui_see("ins bent flat");
    ui_tap("Set it aside: next unit");
    ui_see("Unit 2 of 80");
    g_assert_cmpstr(
        sql("SELECT kind, verdict FROM v_units WHERE counts; SELECT criterion, class FROM v_findings WHERE counts"),
        ==, "no-test|fail;other-major|major;");
    ui_stop();
}

static void test_wrong_delivery(void)
{
    ui_start(NULL);
    ui_tap("New lot");
    ui_tap("Start this lot");
    ui_tap_nth("No", 1);
    ui_tap("Yes to the rest");
    ui_type("a 20x4\n");
    ui_tap("Reject now");
    ui_tap("Reject the lot");
    ui_see("REJECTED");
    g_assert_cmpstr(sql("SELECT grounds, inspected, held FROM v_lots"), ==, "delivery|0|1200;");
    ui_stop();
}

static void test_changed_answer(void)
{
    ui_start(NULL);
    ui_tap("New lot");
    ui_tap("Start this lot");
    ui_tap_nth("No", 1);
    ui_tap("Yes to the rest");
    ui_type("\n");
    ui_tap("Inspect it");
    ui_tap("Lot");
    ui_tap("More");
    ui_tap("Check the delivery");
    ui_tap_nth("Yes", 1);
    ui_tap("Yes to all");
    ui_see("Why change the answer?");
    ui_tap("The first answer was tapped by mistake");
    g_assert_cmpstr(sql("SELECT ok, reason FROM v_lot_check_log WHERE item = 'part' ORDER BY seq"),
                    ==, "0|;1|The first answer was tapped by mistake;");
    ui_stop();
}

static void test_dropped_unit(void)
{
    ui_start(NULL);
    open_good_lot(NULL);
    ui_tap("Test");
    ui_see("PASS");
    ui_tap_module(30, 8);
    ui_tap("Spot");
    ui_tap("0.20-0.25 mm");
    ui_tap("Problem");
    ui_tap("We dropped or damaged it");
    ui_tap("Replace it");
    ui_see("Unit 2 of 81");
    step_pass_unit();
    g_assert_cmpstr(
        sql("SELECT inspected, dropped FROM v_lots; SELECT count(*) FROM v_marks WHERE counts"), ==,
        "1|1;0;");
    ui_stop();
}

static void test_earlier_unit_was_dropped(void)
{
    ui_start(NULL);
    open_good_lot(NULL);
    step_pass_unit();
    ui_tap("Lot");
    ui_tap("All units");
    ui_tap("Unit 1");
    ui_tap("Correct this unit");
    ui_tap("It was dropped, or is the wrong piece");
    ui_tap("We dropped or damaged it");
    ui_tap("Replace it");
    ui_see("Unit 2 of 81");
    g_assert_cmpstr(sql("SELECT inspected, dropped FROM v_lots"), ==, "0|1;");
    ui_stop();
}

static void test_undo_by_accident(void)
{
    ui_start(NULL);
    open_good_lot(NULL);
    ui_tap("Test");
    ui_see("PASS");
    ui_tap_module(30, 8);
    ui_tap("Spot");
    ui_tap("Over 0.25 mm");
    ui_tap("Set it aside: next unit");
    ui_tap("Undo");
    ui_see("Correcting unit 1");
    ui_tap("Undo");
    ui_see("PASS");
    ui_tap("Back");
    ui_see("The correction of unit 1 was not saved.");
    g_assert_cmpstr(sql("SELECT kind, verdict FROM v_units"), ==, "test|fail;");
    ui_stop();
}

static void test_short_lot(void)
{
    ui_start(NULL);
    open_good_lot("200");
    step_pass_unit();
    step_pass_unit();
    ui_tap("Lot");
    ui_tap("More");
    ui_tap("Amend the lot");
    ui_tap("Quantity");
    ui_tap_keys("2");
    ui_tap("Supplier");
    ui_tap("Type another");
    ui_type("Raystr\n");
    ui_see("Did you mean \"Raystar\"?");
    ui_tap("Yes, that one");
    ui_tap("Save");
    ui_tap("The pieces have been counted");
    ui_tap("Go on inspecting");
    step_close_lot();
    ui_see("Pieces: 2 released.");
    g_assert_cmpstr(sql("SELECT supplier, quantity, inspected FROM v_lots"), ==, "Raystar|2|2;");
    ui_stop();
}

static void test_sorting(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_fail_unit("Dead");
    step_fail_unit("Dead");
    ui_tap("Reject now");
    ui_tap("Reject the lot");
    ui_tap("Disposition");
    step_give_pin();
    ui_tap("Sort");
    ui_tap("OK");
    ui_tap("Production needs it now");
    ui_tap("#1 Sort");
    ui_tap("Enter its result");
    ui_tap_keys("1150");
    ui_see("Pieces: 1150 released, 50 held.");
    ui_tap("Scrap");
    ui_tap("OK");
    ui_tap("Bad pieces from sorting");
    ui_tap("Cancel");
    g_assert_cmpstr(sql("SELECT scrapped FROM v_goods"), ==, "0;");
    ui_tap("Scrap");
    ui_tap("OK");
    ui_tap("Bad pieces from sorting");
    ui_tap("Scrap them");
    ui_tap("#3 Scrap");
    ui_tap("Change to: Return");
    ui_tap("OK");
    ui_tap("Bad pieces from sorting");
    ui_see("Pieces: 1150 released, 50 returned.");
    ui_tap("#4 Return");
    ui_tap("Withdraw it");
    ui_tap("It was entered wrongly");
    ui_see("Pieces: 1150 released, 50 held.");
    ui_stop();
}

static void test_back_on_pass(void)
{
    ui_start(NULL);
    open_good_lot(NULL);
    ui_tap("Test");
    ui_see("PASS");
    ui_tap("Back");
    ui_see("Unit 1 was left unfinished");
    g_assert_cmpstr(sql("SELECT inspected FROM v_lots; SELECT verdict, counts FROM v_units"), ==,
                    "0;pass|0;");
    ui_tap("L-000001 · RC1602D-YKY-CSX");
    ui_see("Unit 1 of 80");
    step_pass_unit();
    g_assert_cmpstr(sql("SELECT inspected FROM v_lots"), ==, "1;");
    ui_stop();
}

static void test_slipped_decimal_point(void)
{
    static const char *const buttons[] = {"Retest", "Cannot be measured", "OK", "Yes", NULL};
    ui_start(&(UiSetup){.fixture = "manual"});
    ui_type(LABEL);
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    ui_tap("Test");
    for (uint32_t button = ui_await(buttons); !ui_shows("1 mA to 1.5 mA");
         button = ui_await(buttons))
        ui_tap(buttons[button]);
    ui_tap_keys("12");
    ui_see("You typed 12 mA");
    ui_tap("Type it again");
    ui_tap_keys("1.6");
    ui_tap(ui_await((const char *const[]){"Retype", "Retype the last reading", NULL}) == 0
               ? "Retype"
               : "Retype the last reading");
    ui_tap_keys("1.2");
    for (uint32_t button = ui_await(buttons); button != 0; button = ui_await(buttons))
        ui_tap(buttons[button]);
    ui_see("DOUBT");
    ui_see("check was skipped");
    ui_tap("Next unit");
    g_assert_cmpstr(sql("SELECT value FROM v_measurements WHERE counts AND name = 'idd'"), ==,
                    "1.2;");
    ui_stop();
}

static void test_worn_socket(void)
{

    ui_start(NULL);
    open_good_lot(NULL);
    step_fail_unit("Worn socket");
    ui_tap("Test");
    ui_tap("Keep the failure");
    ui_tap("It is seated");
    ui_see("The known good module has failed too");
    ui_tap("Stop");
    ui_see("The socket is at fault, not the supplier");
    ui_see("test 2 units again: 1, 2");
    ui_tap("OK");
    ui_see("Unit 1 of 80");
    step_pass_unit();
    step_pass_unit();
    g_assert_cmpstr(sql("SELECT unit, verdict FROM v_units WHERE counts ORDER BY unit"), ==,
                    "1|pass;2|pass;");
    ui_stop();
}

static void test_looser_plan(void)
{
    ui_start(NULL);
    ui_tap("New lot");
    ui_tap("Sampling");
    ui_tap("S-1");
    ui_tap("Done");
    ui_see("an engineer must approve it");
    ui_tap("Start this lot");
    ui_see("This needs an engineer's PIN");
    ui_tap("Back");
    g_assert_cmpstr(sql("SELECT count(*) FROM v_lots"), ==, "0;");
    ui_tap("Start this lot");
    step_give_pin();
    ui_tap("Yes to all");
    g_assert_cmpstr(sql("SELECT approver FROM v_lots"), ==, "Operator 1;");
    ui_stop();
}

/* The major sample is the smaller one here. */
static void test_every_carton_enters_the_smaller_sample(void)
{
    ui_start(NULL);
    ui_type(LABEL);
    ui_tap("Start this lot");
    ui_tap("Pick list");
    ui_see("Units 1 to 20");
    ui_see("Units 21 to 32");
    ui_tap("Back");
    ui_tap("Yes to all");
    g_autoptr(LcmLot) lot = step_lot("1");
    g_autoptr(GArray) picks = lcm_lot_picks(lot);
    g_autofree char *place = g_strdup_printf("piece %u", g_array_index(picks, LcmPick, 0).position);
    ui_see(place);
    ui_stop();
}

static void test_quitting(void)
{
    ui_start(NULL);
    ui_see("Ready for a lot");
    gtk_window_close(GTK_WINDOW(ui_window()));
    ui_see("Quit the program?");
    ui_tap("Cancel");
    ui_tap("New lot");
    ui_see("Sample 80 of 1200");
    ui_stop();
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add("/ui/exceptions/damage-with-no-criterion", test_damage_with_no_criterion);
    test_add("/ui/exceptions/unit-that-cannot-be-tested", test_unit_that_cannot_be_tested);
    test_add("/ui/exceptions/wrong-delivery", test_wrong_delivery);
    test_add("/ui/exceptions/changed-answer", test_changed_answer);
    test_add("/ui/exceptions/dropped-unit", test_dropped_unit);
    test_add("/ui/exceptions/earlier-unit-was-dropped", test_earlier_unit_was_dropped);
    test_add("/ui/exceptions/undo-by-accident", test_undo_by_accident);
    test_add("/ui/exceptions/short-lot", test_short_lot);
    test_add("/ui/exceptions/sorting", test_sorting);
    test_add("/ui/exceptions/back-on-pass", test_back_on_pass);
    test_add("/ui/exceptions/slipped-decimal-point", test_slipped_decimal_point);
    test_add("/ui/exceptions/worn-socket", test_worn_socket);
    test_add("/ui/exceptions/looser-plan", test_looser_plan);
    test_add("/ui/exceptions/every-carton-enters-the-smaller-sample",
             test_every_carton_enters_the_smaller_sample);
    test_add("/ui/exceptions/quitting", test_quitting);
    return g_test_run();
}
