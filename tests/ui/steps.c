#include "tests/ui/steps.h"

#include "station/inspection/unit.h"

void step_open_lot(const char *quantity)
{
    ui_tap("New lot");
    if (quantity != NULL) {
        ui_tap("Quantity");
        ui_tap_keys(quantity);
    }
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    ui_see("READY");
}

void step_train(const char *choice)
{
    ui_tap("TRAINING");
    ui_tap(choice);
}

void step_pass_unit(void)
{
    ui_tap("Test");
    ui_tap("Looks good: next unit");
}

void step_fail_unit(const char *fault)
{
    static const char *const buttons[] = {"Set it aside: next unit", "Keep the failure", "Yes",
                                          "It is seated", NULL};
    step_train(fault);
    ui_tap("Test");
    uint32_t button = 0;
    do {
        button = ui_await(buttons);
        ui_tap(buttons[button]);
    } while (button != 0);
}

void step_find_mark(const char *fault)
{
    static const char *const buttons[] = {"It is dust", "Done: look again", "They are sound", NULL};
    step_train(fault);
    ui_tap("Test");
    for (uint32_t button = ui_await(buttons); button != 0; button = ui_await(buttons))
        ui_tap(buttons[button]);
}

void step_confirm_all(void)
{
    static const char *const buttons[] = {"Retest", "OK", "Yes", NULL};
    for (uint32_t button = ui_await(buttons); button != 0; button = ui_await(buttons))
        ui_tap(buttons[button]);
}

void step_close_lot(void)
{
    ui_tap("Close the lot");
    ui_tap("Close it");
}

void step_give_pin(void)
{
    ui_see("Engineer");
    if (ui_offers("Choose a PIN")) {
        ui_tap("Choose a PIN");
        ui_type(PIN "\n");
    } else {
        ui_tap_nth("Operator 1", 1);
    }
    ui_type(PIN "\n");
}

LcmLot *step_lot(const char *number)
{
    g_autoptr(GError) error = NULL;
    ui_settle();
    LcmLot *lot = lcm_lot_get(ui_session()->station, number, &error);
    g_assert_no_error(error);
    return lot;
}

GPtrArray *step_attempts(const char *number)
{
    g_autoptr(LcmLot) lot = step_lot(number);
    GPtrArray *attempts = lcm_lot_attempts(ui_session()->station, lot, NULL);
    g_assert_nonnull(attempts);
    return attempts;
}
