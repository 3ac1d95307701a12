/* The backlight: does it conduct, at what voltage, and steadily? */
#include "station/sequence/steps.h"

/* A sink that works pulls the cathode below this when it gets no current. */
enum { SUNK_UV = 300000 };

/* Behind a sink the cathode is above ground, and only the ADC can tell by how much. */
static bool can_read_voltage(const LcmStep *step)
{
    return !lcm_supply_is_adjustable(step->profile) || step->profile->adc_address != 0;
}

static int64_t read_cathode(const LcmStep *step)
{
    const bool measurable =
        lcm_supply_is_adjustable(step->profile) && step->profile->adc_address != 0;
    return measurable ? lcm_fixture_read_cathode(step->fixture) : 0;
}

static void give_up(const LcmStep *step)
{
    lcm_supply_darken(step->fixture);
    lcm_power_note_backlight_failed(step->power);
    lcm_step_suspect_contact(step);
    lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
}

static void explain_no_current(const LcmStep *step, int64_t anode_uv, int64_t cathode_uv)
{
    const uint32_t anode = lcm_module_pin(step->module, LCM_SIGNAL_A);
    const uint32_t cathode = lcm_module_pin(step->module, LCM_SIGNAL_K);
    lcm_power_verify(step);
    if (lcm_step_is_stopped(step))
        return;
    if (anode_uv < step->profile->backlight_supply_uv * 9 / 10)
        lcm_link_fail(step->link, "fixture-backlight-unpowered",
                      "The fixture gives the backlight no voltage. Check its power "
                      "adapter and its load switch");
    else if (cathode_uv > SUNK_UV)
        lcm_link_fail(step->link, "fixture-sink-open",
                      "The fixture's current sink does not conduct. Check its transistor");
    else if (anode != 0 && cathode != 0)
        lcm_step_find(
            step, LCM_SYMPTOM_BACKLIGHT_DARK, LCM_JUDGE_FIXTURE,
            lcm_message(
                "backlight-open-at-pins",
                "The backlight is open or reversed from A (pin {anode}) to K (pin {cathode})",
                anode, cathode));
    else
        lcm_step_find(step, LCM_SYMPTOM_BACKLIGHT_DARK, LCM_JUDGE_FIXTURE,
                      lcm_message("backlight-open", "The backlight is open or reversed"));
}

static bool blame_resistor(const LcmStep *step, int64_t current_na)
{
    const LcmValue current = lcm_quantity(current_na, LCM_SYMBOL_MILLIAMPERE);
    const LcmValue resistor =
        lcm_quantity(lcm_supply_backlight_resistor(step->profile, step->module), LCM_SYMBOL_OHM);
    return lcm_link_fail(step->link, "fixture-resistor-wrong",
                         "The backlight draws {current}. Check that its resistor is {resistor}",
                         current, resistor);
}

/* Behind a resistor, too much current is the unit's fault only if its voltage is out of limits. */
static bool check_resistor(const LcmStep *step, int64_t current_na, int64_t forward_uv)
{
    const LcmModule *module = step->module;
    const LcmLimits *forward = &module->limits[LCM_READING_BACKLIGHT_VOLTAGE];
    const LcmLimit *limit = &module->limits[LCM_READING_BACKLIGHT_CURRENT].max;
    const int64_t most_na =
        limit->origin != LCM_ORIGIN_NONE ? limit->value : module->ratings.backlight_na;
    const bool too_much = current_na > most_na + most_na / 50;
    if (too_much && forward_uv < forward->typical &&
        lcm_limits_judge(forward, forward_uv) == LCM_OUTCOME_FAIL) {
        lcm_step_measure(step, LCM_READING_BACKLIGHT_VOLTAGE, forward_uv, LCM_JUDGE_FIXTURE);
        return false;
    }
    return !too_much || blame_resistor(step, current_na);
}

void lcm_step_light(const LcmStep *step)
{
    const bool has_sink = lcm_supply_is_adjustable(step->profile);
    if (step->module->drive.backlight_na == 0)
        return;
    const LcmMeterReading reading =
        lcm_supply_light(step->fixture, step->module->drive.backlight_na);
    if (step->profile->backlight_meter.address == 0)
        return;
    const int64_t cathode_uv = read_cathode(step);
    const int64_t forward_uv = reading.voltage_uv - cathode_uv;
    const int64_t typical_uv = step->module->limits[LCM_READING_BACKLIGHT_VOLTAGE].typical;
    const bool flows = reading.current_na >= LCM_DARK_NA;
    const bool tripped = step->fixture->backlight_meter.alerted;
    if (tripped && has_sink) {
        lcm_link_fail(step->link, "fixture-sink-shorted",
                      "The fixture's current sink does not limit. Check its transistor");
    } else if (flows ? forward_uv < MAX(typical_uv * 6 / 10, LCM_SCALE) : tripped) {
        lcm_step_find(step, LCM_SYMPTOM_BACKLIGHT_DARK, LCM_JUDGE_FIXTURE,
                      lcm_message("backlight-shorted", "The backlight is shorted"));
        give_up(step);
    } else if (!flows) {
        explain_no_current(step, reading.voltage_uv, cathode_uv);
        give_up(step);
    } else if (!has_sink && !check_resistor(step, reading.current_na, forward_uv)) {
        give_up(step);
    }
}

/* The sheet's voltage is for its own current. At a lower one only too high a voltage proves
 * anything, and at a higher one only too low. */
static LcmLimits voltage_limits(const LcmStep *step, int64_t current_na)
{
    const int64_t rated_na = step->module->drive.backlight_na;
    LcmLimits limits = step->module->limits[LCM_READING_BACKLIGHT_VOLTAGE];
    if (current_na < rated_na - rated_na / 20)
        lcm_limit_soften(&limits.min);
    if (current_na > rated_na + rated_na / 20)
        lcm_limit_soften(&limits.max);
    return limits;
}

/* Returns LCM_REPLY_NO if the step has been concluded. */
static LcmReply ask_if_lit(const LcmStep *step)
{
    const LcmReply lit =
        lcm_step_ask_check(step, LCM_SYMPTOM_BACKLIGHT_DARK,
                           lcm_message("ask-backlight-lit", "Is the backlight lit, and steady?"),
                           lcm_message("backlight-dark", "The backlight is dark or unsteady"));
    if (lit == LCM_REPLY_NO) {
        lcm_power_note_backlight_failed(step->power);
        lcm_step_suspect_contact(step);
        lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
    }
    return lit;
}

static void measure(const LcmStep *step)
{
    /* Without its voltage, a short looks like a sound backlight. */
    if (!can_read_voltage(step) && ask_if_lit(step) == LCM_REPLY_NO)
        return;
    const bool has_sink = lcm_supply_is_adjustable(step->profile);
    const int64_t rated_na = step->module->drive.backlight_na;
    if (lcm_step_measure(step, LCM_READING_FLICKER, lcm_fixture_read_ripple(step->fixture),
                         LCM_JUDGE_FIXTURE) == LCM_OUTCOME_FAIL) {
        if (lcm_fixture_supply_ripples(step->fixture))
            lcm_link_fail(step->link, "fixture-backlight-unsteady",
                          "The fixture's supply to the backlight is unsteady. Check "
                          "its power adapter and its wiring");
        give_up(step);
        return;
    }
    const LcmMeterReading reading = lcm_fixture_read_backlight(step->fixture, LCM_METER_STEADY);
    const int64_t cathode_uv = read_cathode(step);
    const LcmLimits limits = voltage_limits(step, reading.current_na);
    const int64_t forward_uv = reading.voltage_uv - cathode_uv;
    const bool out_of_reach =
        can_read_voltage(step) && forward_uv > limits.typical && cathode_uv < SUNK_UV;
    if (has_sink && ABS(reading.current_na - rated_na) > rated_na / 10 && !out_of_reach) {
        lcm_power_verify(step);
        lcm_link_fail(step->link, "fixture-backlight-current-wrong",
                      "The fixture cannot set the backlight's current. Check its current sink");
    }
    if (!has_sink && reading.current_na < rated_na / 3 && forward_uv <= limits.typical) {
        lcm_power_verify(step);
        blame_resistor(step, reading.current_na);
    }
    lcm_step_record(step, LCM_READING_BACKLIGHT_CURRENT, reading.current_na,
                    has_sink ? &step->module->limits[LCM_READING_BACKLIGHT_CURRENT] : NULL,
                    LCM_JUDGE_FIXTURE);
    if (can_read_voltage(step))
        if (lcm_step_record(step, LCM_READING_BACKLIGHT_VOLTAGE, forward_uv, &limits,
                            LCM_JUDGE_FIXTURE) == LCM_OUTCOME_FAIL)
            lcm_step_suspect_contact(step);
    lcm_step_conclude(step, LCM_JUDGE_FIXTURE,
                      can_read_voltage(step)
                          ? NULL
                          : lcm_message("voltage-needs-adc",
                                        "Its voltage was not tested: the fixture has no ADC"));
}

static LcmLimits limits_at_typed_current(const LcmStep *step, G_GNUC_UNUSED LcmReading reading)
{
    const LcmMeasurement *current = lcm_step_recorded(step, LCM_READING_BACKLIGHT_CURRENT);
    return voltage_limits(step,
                          current != NULL ? current->value : step->module->drive.backlight_na);
}

static void ask(const LcmStep *step)
{
    if (ask_if_lit(step) == LCM_REPLY_NO)
        return;
    lcm_step_ask_reading(step, LCM_READING_BACKLIGHT_CURRENT,
                         lcm_message("ask-backlight-current", "What is the backlight's current?"),
                         lcm_step_module_limits);
    lcm_step_ask_reading(
        step, LCM_READING_BACKLIGHT_VOLTAGE,
        lcm_message("ask-backlight-voltage", "What is the backlight's voltage, from A to K?"),
        limits_at_typed_current);
    lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
}

void lcm_step_backlight(const LcmStep *step)
{
    if (step->module->drive.backlight_na == 0 || lcm_power_backlight_failed(step->power))
        return;
    if (step->profile->backlight_meter.address != 0)
        measure(step);
    else
        ask(step);
}
