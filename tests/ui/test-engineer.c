/* The pages behind the PIN, and paperwork. */
#include "station/inspection/people.h"
#include "station/inspection/references.h"
#include "station/inspection/supplier.h"
#include "tests/ui/steps.h"

static void open_menu(void)
{
    ui_tap("Engineer");
    step_give_pin();
    ui_see("Names, badges, languages and PINs");
}

static void test_pin(void)
{
    ui_start(NULL);
    ui_tap("Engineer");
    ui_tap("Choose a PIN");
    ui_tap_keys("12");
    ui_see("A PIN has at least 4 digits.");
    ui_type("34\n4321\n");
    ui_see("The two were different.");
    ui_type(PIN "\n" PIN "\n");
    ui_see("Names, badges, languages and PINs");

    LcmNavigator *navigator = lcm_window_navigator(ui_window());
    lcm_navigator_lock_if_idle(navigator, g_get_monotonic_time() + 4 * G_TIME_SPAN_MINUTE);
    ui_settle();
    g_assert_nonnull(ui_session()->engineer);
    lcm_navigator_lock_if_idle(navigator, g_get_monotonic_time() + 6 * G_TIME_SPAN_MINUTE);
    ui_see("Ready for a lot");
    g_assert_null(ui_session()->engineer);

    ui_tap("Engineer");
    ui_tap_nth("Operator 1", 1);
    for (int i = 0; i < 3; i++)
        ui_type("1111\n");
    ui_type(PIN "\n");
    g_assert_null(ui_session()->engineer);
    g_assert_true(ui_offers("Erase"));
    ui_stop();
}

static void test_people(void)
{
    ui_start(NULL);
    open_menu();
    ui_tap("People");
    ui_tap("Add a person");
    ui_tap("O");
    ui_tap("Capitals");
    ui_tap_keys("p 2");
    ui_tap("Op 2");
    ui_tap("Badge");
    ui_type("B-0002\n");
    ui_tap("Op 2");
    ui_tap("Change the language");
    ui_settle();
    g_autoptr(GPtrArray) people = lcm_people_list(ui_session()->station, NULL);
    const LcmPerson *person = lcm_person_named(people, "Op 2");
    g_assert_cmpstr(person->badge, ==, "B-0002");
    g_assert_cmpstr(person->language, ==, "zh");
    ui_tap("Op 2");
    ui_tap("Remove");
    ui_settle();
    g_assert_false(ui_shows("Op 2"));
    ui_stop();
}

static void test_calibration_and_sample(void)
{
    static const char *const buttons[] = {"Calibrate", "Yes", "Erase", NULL};
    ui_start(&(UiSetup){.untaught = true});
    open_menu();
    ui_tap("Calibration");
    ui_tap("Calibrate");
    for (uint32_t button = ui_await(buttons); button != 0; button = ui_await(buttons)) {
        const LcmAnswer *meter = lcm_relay_hint(ui_session()->relay);
        g_autofree char *number = meter != NULL ? lcm_number_format(meter->value, 0, 3) : NULL;
        g_autofree char *keys = g_strconcat(number != NULL ? number : "", "\n", NULL);
        if (button == 1)
            ui_tap("Yes");
        else
            ui_type(keys);
    }
    ui_see("Due on");
    ui_tap("Back");

    ui_tap("Approved samples");
    ui_tap("RC1602D-YKY-CSX");
    ui_tap("Teach");
    ui_tap("Yes");
    ui_see("The approved sample is stored.");
    g_autofree char *sample = NULL;
    g_assert_true(lcm_station_reference(ui_session()->station, LCM_REFERENCE_APPROVED_SAMPLE,
                                        "RC1602D-YKY-CSX", &sample, NULL));
    g_assert_nonnull(sample);
    ui_stop();
}

static void reject_lots(uint32_t count)
{
    for (uint32_t lot = 1; lot <= count; lot++) {
        g_autoptr(TestRun) opened =
            test_lcmctl("--db station.db --fixture virtual-basic lot open "
                        "--module RC1602D --supplier Raystar --quantity 100");
        g_autoptr(TestRun) inspected =
            test_lcmctl("--db station.db --fixture virtual-basic lot inspect %u --fault dead", lot);
        g_autoptr(TestRun) closed = test_lcmctl("--db station.db lot close %u", lot);
        assert_status(closed, 1);
    }
}

static void test_resuming(void)
{
    reject_lots(7);
    ui_start(NULL);
    ui_tap("New lot");
    ui_see("discontinued");
    g_assert_false(ui_offers("Start this lot"));
    ui_tap("Back");
    open_menu();
    ui_tap("Approvals");
    ui_tap("Raystar");
    ui_tap("Resume inspection");
    ui_tap("The supplier's 8D report was accepted");
    ui_see("Nothing waits for approval");
    ui_tap("Back");
    ui_tap("Lock");
    ui_tap("New lot");
    ui_see("Tightened");
    g_assert_true(ui_offers("Start this lot"));
    ui_stop();
}

static void test_void_and_search(void)
{
    reject_lots(1);
    ui_start(NULL);
    ui_tap("New lot");
    ui_tap("Start this lot");
    ui_tap("No");
    ui_tap("Yes to the rest");
    ui_type("Ten short\n");
    ui_tap("Lot");
    ui_tap("More");
    ui_tap("Void the lot");
    step_give_pin();
    ui_tap("Void the lot");
    ui_tap("It was opened by mistake");
    ui_tap("Void it");
    ui_see("VOID");
    g_autoptr(LcmLot) lot = step_lot("2");
    g_assert_cmpstr(lcm_message_english(lot->void_reason), ==, "It was opened by mistake");
    g_assert_cmpint(lot->lot_checks[LCM_LOT_CHECK_QUANTITY], ==, LCM_CHECKED_WRONG);
    g_assert_cmpint(lot->lot_checks[LCM_LOT_CHECK_ROHS], ==, LCM_CHECKED_OK);
    g_assert_null(ui_session()->engineer);

    ui_tap("Back");
    ui_tap("History");
    ui_tap("Search");
    ui_type("L-000001\n");
    g_assert_false(ui_shows("L-000002"));
    ui_tap("L-000001 · RC1602D-YKY-CSX");
    ui_tap("All units");
    ui_tap("Unit 1 · After reseating");
    ui_see("FAIL");
    g_assert_false(ui_offers("Correct this unit"));
    ui_stop();
}

static void test_import(void)
{
    g_free(ui_plug_stick(true));
    g_free(test_write("media/STICK/receipts.csv",
                      "Receipt,Date,Supplier,Part,Lot,Quantity\n"
                      "GR-1,03/04/2026,Raystar,RC1602D-YKY-CSX,A2417,600\n"));
    ui_start(NULL);
    ui_tap("Import");
    ui_tap("receipts.csv");
    ui_see("Nothing has been imported");
    g_assert_false(ui_offers("Add these lots"));
    ui_tap("Dates");
    ui_tap("Day first");
    ui_tap("Add these lots");
    ui_see("Waiting");

    /* The label finds the waiting lot, whose quantity is the receipt's and not the carton's. */
    ui_type(LABEL);
    ui_see("Sample 80 of 600");
    ui_tap("Start this lot");
    g_autoptr(LcmLot) lot = step_lot("1");
    g_assert_cmpint(lot->state, ==, LCM_LOT_OPEN);
    g_assert_cmpstr(lot->delivery.received_on, ==, "2026-04-03");
    ui_stop();
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add("/ui/engineer/pin", test_pin);
    test_add("/ui/engineer/people", test_people);
    test_add("/ui/engineer/calibration-and-sample", test_calibration_and_sample);
    test_add("/ui/engineer/resuming", test_resuming);
    test_add("/ui/engineer/void-and-search", test_void_and_search);
    test_add("/ui/engineer/import", test_import);
    return g_test_run();
}
