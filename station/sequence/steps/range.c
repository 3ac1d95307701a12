/* A short logic test at the lowest and the highest supply that the module and its adapter allow. */
#include "station/sequence/steps.h"

static bool parallel_works(LcmSt7066u *lcd)
{
    static const uint8_t bytes[] = {0x00, 0xff, 0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0};
    const uint32_t controllers = lcd->module->controllers;
    bool works = true;
    lcm_st7066u_command_all(lcd, LCM_SET_DDRAM);
    for (size_t i = 0; i < sizeof bytes; i++)
        for (uint32_t controller = 0; controller < controllers; controller++)
            lcm_st7066u_write(lcd, controller, bytes[i]);
    for (uint32_t controller = 0; controller < controllers; controller++)
        works &= lcm_st7066u_status(lcd, controller) == sizeof bytes;
    lcm_st7066u_command_all(lcd, LCM_SET_DDRAM);
    for (size_t i = 0; i < sizeof bytes; i++)
        for (uint32_t controller = 0; controller < controllers; controller++)
            works &= lcm_st7066u_read(lcd, controller) == bytes[i];
    return works;
}

/* Its acknowledgements are all that it gives back. Its booster has not been started. */
static bool serial_works(const LcmSt7032i *lcd)
{
    enum { WRITES = 8 };
    for (uint32_t i = 0; i < WRITES; i++)
        if (lcm_st7032i_probe(lcd, LCM_ST7032I_ADDRESS) != 0)
            return false;
    return true;
}

static char *test_at(LcmRun *run, int64_t vdd_uv)
{
    lcm_supply_set_vdd(run->fixture, vdd_uv);
    if (lcm_display_is_serial(&run->display) ? serial_works(&run->display.serial)
                                             : parallel_works(&run->display.parallel))
        return NULL;
    g_autofree char *vdd = lcm_quantity_format(vdd_uv, LCM_SYMBOL_VOLT);
    return g_strdup_printf(N_("The logic fails at a supply of %s"), vdd);
}

/* Both ends are inside the module's range by the fixture's own error. */
static char *test_range(LcmRun *run)
{
    const int64_t nominal_uv = run->module->drive.vdd_uv;
    const int64_t low_uv = run->module->drive.vdd_low_uv + LCM_VDD_GUARD_UV;
    const int64_t high_uv =
        MIN(run->module->drive.vdd_high_uv, run->vdd_ceiling_uv) - LCM_VDD_GUARD_UV;
    char *fault = test_at(run, MIN(low_uv, nominal_uv));
    if (fault == NULL)
        fault = test_at(run, MAX(high_uv, nominal_uv));
    const int64_t found_uv = lcm_supply_set_vdd(run->fixture, nominal_uv).voltage_uv;
    if (!lcm_fixture_tripped(run->fixture))
        run->vdd_uv = found_uv;
    return fault;
}

void lcm_step_supply_range(LcmRun *run)
{
    if (!lcm_supply_is_adjustable(run->profile)) {
        lcm_run_skip(run, N_("The fixture has one supply voltage"));
    } else if (!lcm_display_is_serial(&run->display)) {
        lcm_logic_judge(run, test_range);
    } else {
        g_autofree char *fault = test_range(run);
        if (fault != NULL)
            lcm_run_find(run, LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE, "%s", fault);
        run->could_be_contact = run->stopped = fault != NULL;
        lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
    }
}
