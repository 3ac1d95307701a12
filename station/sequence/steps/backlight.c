/* The backlight: does it conduct, at what voltage, and steadily? */
#include "station/sequence/steps.h"

/* A sink that works pulls the cathode below this when it gets no current. */
enum { SUNK_UV = 300000 };
/* With the cathode above this, it is the sink that limits the current. */
enum { LIMITING_UV = 50000 };
/* A voltage within the first share of the sheet's is fair to judge a current by, and one beyond the
 * second is a fault of the fixture. */
enum { FAIR_SHARE = 50, WRONG_SHARE = 16 };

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

static bool is_held_at_ceiling(const LcmStep *step, int64_t current_na)
{
    const int64_t ceiling_na = step->module->ratings.backlight_na;
    return current_na > ceiling_na ||
           (lcm_supply_is_adjustable(step->profile) && current_na > ceiling_na - ceiling_na / 10 &&
            read_cathode(step) > LIMITING_UV);
}

static void blame_feed(const LcmStep *step, int64_t anode_uv)
{
    lcm_link_fail(
        step->link, "fixture-backlight-voltage-wrong",
        "The fixture gives the backlight {measured} where it should be {asked}. Check its power adapter and its resistor",
        lcm_quantity(anode_uv, LCM_SYMBOL_VOLT),
        lcm_quantity(step->module->drive.backlight_uv, LCM_SYMBOL_VOLT));
}

/* Only a figure of the datasheet's can fail it. */
static void find_too_much(const LcmStep *step, const LcmMeterReading *reading)
{
    const LcmModule *module = step->module;
    const LcmValue ceiling = lcm_quantity(module->ratings.backlight_na, LCM_SYMBOL_MILLIAMPERE);
    const LcmValue voltage = lcm_quantity(module->drive.backlight_uv, LCM_SYMBOL_VOLT);
    const LcmLimits most = {.max = module->limits[LCM_READING_BACKLIGHT_CURRENT].max};
    if (lcm_module_assumes(module, "ratings", "backlight") &&
        lcm_limits_judge(&most, module->ratings.backlight_na) != LCM_OUTCOME_FAIL)
        lcm_link_fail(
            step->link, "backlight-above-assumption",
            "At {voltage} the backlight draws more than the {ceiling} that was assumed to be safe. Check that it has a resistor, and give its rating in the spec",
            voltage, ceiling);
    if (reading->voltage_uv > module->drive.backlight_uv + module->drive.backlight_uv / FAIR_SHARE)
        blame_feed(step, reading->voltage_uv);
    lcm_step_find(step, LCM_SYMPTOM_BACKLIGHT_VOLTAGE, LCM_JUDGE_FIXTURE,
                  lcm_message("backlight-above-ceiling",
                              "At {voltage} the backlight draws more than {ceiling}", voltage,
                              ceiling));
}

void lcm_step_light(const LcmStep *step)
{
    const bool has_sink = lcm_supply_is_adjustable(step->profile);
    const bool by_voltage = step->module->drive.feed == LCM_FEED_VOLTAGE;
    if (step->module->drive.backlight_na == 0 || step->module->drive.feed == LCM_FEED_VDD)
        return;
    const LcmMeterReading reading =
        lcm_supply_light(step->fixture, lcm_supply_backlight_setting(step->module));
    if (step->profile->backlight_meter.address == 0)
        return;
    const int64_t cathode_uv = read_cathode(step);
    const int64_t forward_uv = reading.voltage_uv - cathode_uv;
    const int64_t typical_uv =
        by_voltage ? 0 : step->module->limits[LCM_READING_BACKLIGHT_VOLTAGE].typical;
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
    } else if (by_voltage && is_held_at_ceiling(step, reading.current_na)) {
        find_too_much(step, &reading);
        give_up(step);
    } else if (!by_voltage && !has_sink && !check_resistor(step, reading.current_na, forward_uv)) {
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

/* Returns false if the step has been concluded. */
static bool check_steady(const LcmStep *step)
{
    /* Without its voltage, a short looks like a sound backlight. */
    if (!can_read_voltage(step) && ask_if_lit(step) == LCM_REPLY_NO)
        return false;
    const LcmOutcome outcome = lcm_step_measure(
        step, LCM_READING_FLICKER, lcm_fixture_read_ripple(step->fixture), LCM_JUDGE_FIXTURE);
    if (outcome != LCM_OUTCOME_FAIL && outcome != LCM_OUTCOME_WARN)
        return true;
    if (lcm_fixture_supply_ripples(step->fixture))
        lcm_link_fail(step->link, "fixture-backlight-unsteady",
                      "The fixture's supply to the backlight is unsteady. Check "
                      "its power adapter and its wiring");
    if (outcome == LCM_OUTCOME_FAIL)
        give_up(step);
    return outcome == LCM_OUTCOME_WARN;
}

/* The voltage is the fixture's, so the current is judged: by whichever limit that cannot explain.
 */
static void measure_at_voltage(const LcmStep *step)
{
    const int64_t wanted_uv = step->module->drive.backlight_uv;
    const LcmMeterReading reading = lcm_fixture_read_backlight(step->fixture, LCM_METER_STEADY);
    const int64_t forward_uv = reading.voltage_uv - read_cathode(step);
    LcmLimits limits = step->module->limits[LCM_READING_BACKLIGHT_CURRENT];
    if (ABS(forward_uv - wanted_uv) > wanted_uv / WRONG_SHARE)
        blame_feed(step, forward_uv);
    if (ABS(forward_uv - wanted_uv) > wanted_uv / FAIR_SHARE)
        lcm_limit_soften(forward_uv > wanted_uv ? &limits.max : &limits.min);
    if (lcm_step_record(step, LCM_READING_BACKLIGHT_CURRENT, reading.current_na, &limits,
                        LCM_JUDGE_FIXTURE) == LCM_OUTCOME_FAIL)
        lcm_step_suspect_contact(step);
    if (can_read_voltage(step))
        lcm_step_record(step, LCM_READING_BACKLIGHT_VOLTAGE, forward_uv, NULL, LCM_JUDGE_FIXTURE);
    lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
}

/* The fixture sets this current, so it can fail no unit. */
static LcmLimits limits_of_set_current(const LcmStep *step, int64_t current_na)
{
    LcmLimits limits = step->module->limits[LCM_READING_BACKLIGHT_CURRENT];
    if (current_na < limits.min.value)
        lcm_limit_soften(&limits.min);
    if (current_na > limits.max.value)
        lcm_limit_soften(&limits.max);
    return limits;
}

static void measure_at_current(const LcmStep *step)
{
    const bool has_sink = lcm_supply_is_adjustable(step->profile);
    const int64_t rated_na = step->module->drive.backlight_na;
    const LcmMeterReading reading = lcm_fixture_read_backlight(step->fixture, LCM_METER_STEADY);
    const int64_t cathode_uv = read_cathode(step);
    const LcmLimits limits = voltage_limits(step, reading.current_na);
    const int64_t forward_uv = reading.voltage_uv - cathode_uv;
    const LcmMeasurement *flicker = lcm_step_recorded(step, LCM_READING_FLICKER);
    const bool unit_explains_it =
        (flicker != NULL && flicker->outcome == LCM_OUTCOME_WARN) ||
        (can_read_voltage(step) && forward_uv > limits.typical && cathode_uv < SUNK_UV);
    if (has_sink && ABS(reading.current_na - rated_na) > rated_na / 10 && !unit_explains_it) {
        lcm_power_verify(step);
        lcm_link_fail(step->link, "fixture-backlight-current-wrong",
                      "The fixture cannot set the backlight's current. Check its current sink");
    }
    if (!has_sink && reading.current_na < rated_na / 3 && forward_uv <= limits.typical) {
        lcm_power_verify(step);
        blame_resistor(step, reading.current_na);
    }
    const LcmLimits current_limits = limits_of_set_current(step, reading.current_na);
    lcm_step_record(step, LCM_READING_BACKLIGHT_CURRENT, reading.current_na,
                    has_sink ? &current_limits : NULL, LCM_JUDGE_FIXTURE);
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
    if (step->module->drive.feed == LCM_FEED_VOLTAGE)
        return (LcmLimits){.typical = step->module->drive.backlight_uv};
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

/* Its current is judged with the supply's. Where that is well above the logic's, it is lit. */
static void check_fed_from_vdd(const LcmStep *step)
{
    const LcmLimit *logic = &step->module->limits[LCM_READING_IDD].max;
    const bool is_lit = step->profile->supply_meter.address != 0 &&
                        logic->origin != LCM_ORIGIN_NONE &&
                        lcm_fixture_read_supply(step->fixture, LCM_METER_STEADY).current_na >
                            2 * logic->value + step->module->drive.backlight_na / 3;
    if (is_lit || ask_if_lit(step) != LCM_REPLY_NO)
        lcm_step_conclude(
            step, is_lit ? LCM_JUDGE_FIXTURE : LCM_JUDGE_OPERATOR,
            lcm_message("backlight-from-vdd", "Its current is part of the supply current"));
}

void lcm_step_backlight(const LcmStep *step)
{
    const LcmFeed feed = step->module->drive.feed;
    if (step->module->drive.backlight_na == 0 || lcm_power_backlight_failed(step->power))
        return;
    if (feed == LCM_FEED_VDD)
        check_fed_from_vdd(step);
    else if (step->profile->backlight_meter.address == 0)
        ask(step);
    else if (check_steady(step))
        (feed == LCM_FEED_VOLTAGE ? measure_at_voltage : measure_at_current)(step);
}
