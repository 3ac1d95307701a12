/* The tour of parts and criteria that are unlike the first five. */
#include "tests/ui/tour.h"

void walk_short_spec(void)
{
    ui_tap("New lot");
    ui_tap("Part");
    ui_tap("1602A");
    ui_tap("Start this lot");
    look("checks-short-spec");
    ui_tap("Yes to all");
    ui_tap("Test");
    ui_see("Check the wiring");
    ui_tap("Yes");
    ui_see(either("Turn the trimmer", "请调节电位器"));
    look("trimmer");
    ui_tap("Yes");
    ui_see("They are darker");
    look("polarity");
    ui_tap("They are darker");
    ui_see("Mark the fault");
}

static void start_first_unit(const char *part)
{
    ui_tap("New lot");
    ui_tap("Part");
    ui_tap(part);
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    ui_tap("Test");
    ui_see("Check the wiring");
}

static void leave_lot(void)
{
    ui_tap("Looks good: next unit");
    ui_tap("Back");
}

void walk_other_forms(void)
{
    start_first_unit("LCM1602-I2C");
    look("wiring-backpack");
    ui_tap("Yes");
    ui_see(either("turn the trimmer on the module", "模块上的电位器"));
    look("own-trimmer");
    ui_tap("Yes");
    ui_tap("They are darker");
    step_confirm_all();
    look("pass-backpack");
    leave_lot();

    start_first_unit("JHD1313");
    ui_tap("Yes");
    ui_see(either("and red?", "红色"));
    look("lamp");
    step_confirm_all();
    look("pass-rgb");
    leave_lot();

    allow_long_texts();
    start_first_unit("NHD-0216MW-SB3");
    step_confirm_all();
    look("pass-oled");
    leave_lot();

    start_first_unit("DOGM163-SPI");
    ui_tap("Yes");
    ui_tap("They are darker");
    step_confirm_all();
    look("pass-three-lines");
}

char *write_most_aql_groups(void)
{
    g_free(test_write_own_aqls("1.4=1.0 10.3=0.065 10.6=0.065 10.5=4.0 10.1=15"));
    return test_path("specs");
}

void walk_aql_groups(void)
{
    ui_tap("New lot");
    ui_see(either("Sample 200 of 1200", "抽样 200 件"));
    look("groups-new-lot");
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    step_train("Only good units");
    step_fail_unit("Dead");
    ui_see("Ac 2 · Re 3");
    visit("Lot", "groups-lot");
    ui_tap("Test");
    ui_see("PASS");
    look("groups-pass");
    ui_tap("Looks good: next unit");
    step_fail_unit("Dead");
    step_fail_unit("Dead");
    ui_tap("Reject now");
    look("groups-closing");
    ui_tap("Reject the lot");
    ui_see("REJECTED");
    look("groups-rejected");
}
