/* Before any power: does the fixture work, and is it set up for this part? */
#include "station/sequence/steps.h"

#include "fixtures/chips/sht4x.h"

static void check_adapter(LcmRun *run)
{
    LcmAdapter adapter;
    GError *error = NULL;
    if (!lcm_fixture_read_adapter(run->fixture, &adapter))
        return;
    if (!lcm_adapter_check(&adapter, run->module, &error))
        lcm_link_break(run->link, error);
    run->vdd_ceiling_uv = adapter.vdd_uv;
}

static char *describe_wiring(const LcmRun *run)
{
    const LcmModule *module = run->module;
    const uint32_t vdd_pin = lcm_module_pin(module, LCM_SIGNAL_VDD);
    const uint32_t vss_pin = lcm_module_pin(module, LCM_SIGNAL_VSS);
    g_autofree char *vdd = lcm_quantity_format(module->drive.vdd_uv, LCM_SYMBOL_VOLT);
    g_autofree char *vop = lcm_quantity_format(module->drive.vop_uv, LCM_SYMBOL_VOLT);
    if (lcm_supply_is_adjustable(run->profile) || module->drive.backlight_na == 0)
        return g_strdup_printf(
            N_("Is the fixture wired for %s, with %s on pin %u and ground on pin %u?"),
            module->part, vdd, vdd_pin, vss_pin);
    g_autofree char *resistor =
        lcm_quantity_format(lcm_supply_backlight_resistor(run->profile, module), LCM_SYMBOL_OHM);
    if (lcm_display_is_serial(&run->display))
        return g_strdup_printf(
            N_("Is the fixture wired for %s, with %s on pin %u, ground on pin %u "
               "and a backlight resistor of %s?"),
            module->part, vdd, vdd_pin, vss_pin, resistor);
    return g_strdup_printf(N_("Is the fixture wired for %s, with %s on pin %u, ground on pin %u, a "
                              "backlight resistor of %s and the trimmer set for a Vop of %s?"),
                           module->part, vdd, vdd_pin, vss_pin, resistor, vop);
}

static void confirm_wiring(LcmRun *run)
{
    run->vdd_ceiling_uv = lcm_adapter_for(run->module, 0).vdd_uv;
    if (run->wiring_confirmed)
        return;
    g_autofree char *text = describe_wiring(run);
    if (lcm_run_ask(run, &(LcmQuestion){.kind = LCM_QUESTION_WIRING, .text = text}).reply !=
        LCM_REPLY_YES)
        lcm_link_fail(run->link, N_("The fixture is not wired for %s. Wire it, and test again"),
                      run->module->part);
}

static void check_suitability(LcmRun *run)
{
    const LcmMeterSettings *meter = &run->profile->backlight_meter;
    if (meter->address != 0 && run->module->drive.backlight_na >= meter->trip_na)
        lcm_link_fail(run->link,
                      N_("The backlight of %s needs more current than this fixture allows"),
                      run->module->part);
    if (!lcm_display_is_serial(&run->display))
        return;
    if (run->profile->buses[LCM_BUS_MODULE] == LCM_NOT_FITTED)
        lcm_link_fail(run->link, N_("This fixture has no I2C bus for a module, which %s needs"),
                      run->module->part);
    lcm_fixture_check_piece(run->fixture, LCM_PIECE_MODULE_BUS);
}

static void read_sample(LcmRun *run)
{
    GError *error = NULL;
    if (run->request->approved_sample == NULL || run->teaching)
        return;
    run->sample = lcm_sample_parse(run->module, run->request->approved_sample, &error);
    if (run->sample == NULL)
        lcm_link_break(run->link, error);
}

void lcm_step_fixture(LcmRun *run)
{
    lcm_supply_switch_off(run->fixture);
    if (run->profile->adapter_address == 0)
        confirm_wiring(run);
    lcm_fixture_self_check(run->fixture);
    check_suitability(run);
    if (run->profile->adapter_address != 0)
        check_adapter(run);
    if (run->profile->has_camera) {
        read_sample(run);
        lcm_fixture_prepare_camera(run->fixture, run->module->part);
    }
    lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
}

/* The room is never the supplier's fault, so its limits can only warn. */
static LcmLimits room_limits(const LcmRun *run, LcmReading reading)
{
    LcmLimits limits = run->module->limits[reading];
    lcm_limit_soften(&limits.min);
    lcm_limit_soften(&limits.max);
    return limits;
}

static bool has_limits(const LcmLimits *limits)
{
    return limits->min.origin != LCM_ORIGIN_NONE || limits->max.origin != LCM_ORIGIN_NONE;
}

static bool ask_about_room(LcmRun *run, LcmReading reading, const char *text)
{
    const LcmLimits limits = room_limits(run, reading);
    return has_limits(&limits) && lcm_run_ask_reading(run, reading, text, &limits, NULL);
}

void lcm_step_room(LcmRun *run)
{
    if (run->profile->climate_address != 0) {
        const LcmClimate climate = lcm_sht4x_read(run->link, run->profile->climate_address);
        const LcmLimits temperature = room_limits(run, LCM_READING_TEMPERATURE);
        const LcmLimits humidity = room_limits(run, LCM_READING_HUMIDITY);
        lcm_run_record(run, LCM_READING_TEMPERATURE, climate.temperature, &temperature,
                       LCM_JUDGE_FIXTURE);
        lcm_run_record(run, LCM_READING_HUMIDITY, climate.humidity, &humidity, LCM_JUDGE_FIXTURE);
        LcmCheck *check = lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
        if (!has_limits(&temperature) && !has_limits(&humidity))
            check->outcome = LCM_OUTCOME_RECORDED;
    } else if (run->profile->is_manual && ask_about_room(run, LCM_READING_TEMPERATURE,
                                                         N_("What is the room's temperature?"))) {
        ask_about_room(run, LCM_READING_HUMIDITY, N_("What is the room's relative humidity?"));
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
    } else {
        lcm_run_skip(run, N_("The fixture has no room sensor"));
    }
}
