/* The backlight: does it conduct, at what voltage, and steadily? */
#include "station/sequence/steps.h"

/* A sink that works pulls the cathode below this when it gets no current. */
enum { SUNK_UV = 300000 };

/* Behind a sink the cathode is above ground, and only the ADC can tell by how much. */
static bool can_read_voltage(const LcmRun *run)
{
    return !lcm_supply_is_adjustable(run->profile) || run->profile->adc_address != 0;
}

static int64_t read_cathode(LcmRun *run)
{
    const bool measurable =
        lcm_supply_is_adjustable(run->profile) && run->profile->adc_address != 0;
    return measurable ? lcm_fixture_read_cathode(run->fixture) : 0;
}

static void give_up(LcmRun *run)
{
    lcm_supply_darken(run->fixture);
    run->dark = run->could_be_contact = true;
    lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
}

static void explain_no_current(LcmRun *run, int64_t anode_uv, int64_t cathode_uv)
{
    const uint32_t anode = lcm_module_pin(run->module, LCM_SIGNAL_A);
    const uint32_t cathode = lcm_module_pin(run->module, LCM_SIGNAL_K);
    lcm_run_verify_power(run);
    if (run->stopped)
        return;
    if (anode_uv < run->profile->backlight_supply_uv * 9 / 10)
        lcm_link_fail(run->link, N_("The fixture gives the backlight no voltage. Check its power "
                                    "adapter and its load switch"));
    else if (cathode_uv > SUNK_UV)
        lcm_link_fail(run->link,
                      N_("The fixture's current sink does not conduct. Check its transistor"));
    else if (anode != 0 && cathode != 0)
        lcm_run_find(run, LCM_SYMPTOM_BACKLIGHT_DARK, LCM_JUDGE_FIXTURE,
                     N_("The backlight is open or reversed from A (pin %u) to K (pin %u)"), anode,
                     cathode);
    else
        lcm_run_find(run, LCM_SYMPTOM_BACKLIGHT_DARK, LCM_JUDGE_FIXTURE,
                     N_("The backlight is open or reversed"));
}

static bool blame_resistor(LcmRun *run, int64_t current_na)
{
    g_autofree char *current = lcm_quantity_format(current_na, LCM_SYMBOL_MILLIAMPERE);
    g_autofree char *resistor = lcm_quantity_format(
        lcm_supply_backlight_resistor(run->profile, run->module), LCM_SYMBOL_OHM);
    return lcm_link_fail(run->link, N_("The backlight draws %s. Check that its resistor is %s"),
                         current, resistor);
}

/* Behind a resistor, too much current is the unit's fault only if its voltage is out of limits. */
static bool check_resistor(LcmRun *run, int64_t current_na, int64_t forward_uv)
{
    const LcmModule *module = run->module;
    const LcmLimits *forward = &module->limits[LCM_READING_BACKLIGHT_VOLTAGE];
    const LcmLimit *limit = &module->limits[LCM_READING_BACKLIGHT_CURRENT].max;
    const int64_t most_na =
        limit->origin != LCM_ORIGIN_NONE ? limit->value : module->ratings.backlight_na;
    const bool too_much = current_na > most_na + most_na / 50;
    if (too_much && forward_uv < forward->typical &&
        lcm_limits_judge(forward, forward_uv) == LCM_OUTCOME_FAIL) {
        lcm_run_measure(run, LCM_READING_BACKLIGHT_VOLTAGE, forward_uv, LCM_JUDGE_FIXTURE);
        return false;
    }
    return !too_much || blame_resistor(run, current_na);
}

void lcm_step_light(LcmRun *run)
{
    const bool has_sink = lcm_supply_is_adjustable(run->profile);
    if (run->module->drive.backlight_na == 0)
        return;
    const LcmMeterReading reading = lcm_supply_light(run->fixture, run->module->drive.backlight_na);
    if (run->profile->backlight_meter.address == 0)
        return;
    const int64_t cathode_uv = read_cathode(run);
    const int64_t forward_uv = reading.voltage_uv - cathode_uv;
    const int64_t typical_uv = run->module->limits[LCM_READING_BACKLIGHT_VOLTAGE].typical;
    const bool flows = reading.current_na >= LCM_DARK_NA;
    const bool tripped = run->fixture->backlight_meter.alerted;
    if (tripped && has_sink) {
        lcm_link_fail(run->link,
                      N_("The fixture's current sink does not limit. Check its transistor"));
    } else if (flows ? forward_uv < MAX(typical_uv * 6 / 10, LCM_SCALE) : tripped) {
        lcm_run_find(run, LCM_SYMPTOM_BACKLIGHT_DARK, LCM_JUDGE_FIXTURE,
                     N_("The backlight is shorted"));
        give_up(run);
    } else if (!flows) {
        explain_no_current(run, reading.voltage_uv, cathode_uv);
        give_up(run);
    } else if (!has_sink && !check_resistor(run, reading.current_na, forward_uv)) {
        give_up(run);
    }
}

/* The sheet's voltage is for its own current. At a lower one only too high a voltage proves
 * anything, and at a higher one only too low. */
static LcmLimits voltage_limits(const LcmRun *run, int64_t current_na)
{
    const int64_t rated_na = run->module->drive.backlight_na;
    LcmLimits limits = run->module->limits[LCM_READING_BACKLIGHT_VOLTAGE];
    if (current_na < rated_na - rated_na / 20)
        lcm_limit_soften(&limits.min);
    if (current_na > rated_na + rated_na / 20)
        lcm_limit_soften(&limits.max);
    return limits;
}

/* Returns LCM_REPLY_NO if the step has been concluded. */
static LcmReply ask_if_lit(LcmRun *run)
{
    const LcmReply lit =
        lcm_run_ask_check(run, LCM_SYMPTOM_BACKLIGHT_DARK, N_("Is the backlight lit, and steady?"),
                          N_("The backlight is dark or unsteady"));
    if (lit == LCM_REPLY_NO) {
        run->dark = run->could_be_contact = true;
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
    }
    return lit;
}

static void measure(LcmRun *run)
{
    /* Without its voltage, a short looks like a sound backlight. */
    if (!can_read_voltage(run) && ask_if_lit(run) == LCM_REPLY_NO)
        return;
    const bool has_sink = lcm_supply_is_adjustable(run->profile);
    const int64_t rated_na = run->module->drive.backlight_na;
    if (lcm_run_measure(run, LCM_READING_FLICKER, lcm_fixture_read_ripple(run->fixture),
                        LCM_JUDGE_FIXTURE) == LCM_OUTCOME_FAIL) {
        if (lcm_fixture_supply_ripples(run->fixture))
            lcm_link_fail(run->link, N_("The fixture's supply to the backlight is unsteady. Check "
                                        "its power adapter and its wiring"));
        give_up(run);
        return;
    }
    const LcmMeterReading reading = lcm_fixture_read_backlight(run->fixture, LCM_METER_STEADY);
    const int64_t cathode_uv = read_cathode(run);
    const LcmLimits limits = voltage_limits(run, reading.current_na);
    const int64_t forward_uv = reading.voltage_uv - cathode_uv;
    const bool out_of_reach =
        can_read_voltage(run) && forward_uv > limits.typical && cathode_uv < SUNK_UV;
    if (has_sink && ABS(reading.current_na - rated_na) > rated_na / 10 && !out_of_reach) {
        lcm_run_verify_power(run);
        lcm_link_fail(run->link,
                      N_("The fixture cannot set the backlight's current. Check its current sink"));
    }
    if (!has_sink && reading.current_na < rated_na / 3 && forward_uv <= limits.typical) {
        lcm_run_verify_power(run);
        blame_resistor(run, reading.current_na);
    }
    lcm_run_record(run, LCM_READING_BACKLIGHT_CURRENT, reading.current_na,
                   has_sink ? &run->module->limits[LCM_READING_BACKLIGHT_CURRENT] : NULL,
                   LCM_JUDGE_FIXTURE);
    if (can_read_voltage(run))
        run->could_be_contact |= lcm_run_record(run, LCM_READING_BACKLIGHT_VOLTAGE, forward_uv,
                                                &limits, LCM_JUDGE_FIXTURE) == LCM_OUTCOME_FAIL;
    lcm_run_conclude(
        run, LCM_JUDGE_FIXTURE,
        can_read_voltage(run) ? NULL : N_("Its voltage was not tested: the fixture has no ADC"));
}

static void ask(LcmRun *run)
{
    const LcmReply lit = ask_if_lit(run);
    if (lit == LCM_REPLY_NO)
        return;
    int64_t current_na = run->module->drive.backlight_na;
    lcm_run_ask_reading(run, LCM_READING_BACKLIGHT_CURRENT, N_("What is the backlight's current?"),
                        &run->module->limits[LCM_READING_BACKLIGHT_CURRENT], &current_na);
    const LcmLimits limits = voltage_limits(run, current_na);
    const bool has_voltage =
        lcm_run_ask_reading(run, LCM_READING_BACKLIGHT_VOLTAGE,
                            N_("What is the backlight's voltage, from A to K?"), &limits, NULL);
    if (lit == LCM_REPLY_YES || has_voltage)
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR,
                         has_voltage ? NULL : N_("Its voltage was not tested"));
    else
        lcm_run_skip(run, N_("No reading was given"));
}

void lcm_step_backlight(LcmRun *run)
{
    if (run->module->drive.backlight_na == 0 || run->dark)
        return;
    if (run->profile->backlight_meter.address != 0)
        measure(run);
    else
        ask(run);
}
