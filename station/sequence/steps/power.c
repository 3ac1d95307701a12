/* The steps that measure the supply: shorts, the current, and the drive voltage. */
#include "station/sequence/steps.h"

void lcm_step_power(const LcmStep *step)
{
    lcm_power_up(step);
    if (step->profile->supply_meter.address != 0)
        lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
    else
        lcm_step_skip(step, LCM_GAP_NO_METER);
}

/* The logic works, yet next to nothing flows. The meter's own input draws a little through the
 * shunt, which tells a meter that is blind from a module that its signal lines are powering. */
static void explain_no_current(const LcmStep *step, const LcmMeterReading *powered)
{
    const int64_t input_na = powered->voltage_uv * 1000 / LCM_INA226_INPUT_OHM;
    lcm_power_down(step);
    const LcmMeterReading off = lcm_fixture_read_supply(step->fixture, LCM_METER_FINE);
    if (powered->current_na - off.current_na < -input_na / 2)
        lcm_link_fail(step->link, "fixture-meter-blind",
                      "The fixture's supply meter reads no current at all. Check its shunt");
    lcm_step_find(step, LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE,
                  lcm_message("vdd-open",
                              "VDD (pin {pin}) is open: the module runs on its signal lines",
                              lcm_module_pin(step->module, LCM_SIGNAL_VDD)));
    lcm_step_suspect_contact(step);
    lcm_step_stop(step);
}

static bool is_next_to_nothing(const LcmStep *step, int64_t current_na)
{
    enum { LEAST_NA = 10000 };
    return current_na < MAX(step->module->limits[LCM_READING_IDD].typical / 20, LEAST_NA);
}

/* The limit is for the nominal supply, and the current may rise with the square of the voltage. */
static void check_supply_is_fair(const LcmStep *step, const LcmMeterReading *reading)
{
    const LcmLimits *limits = &step->module->limits[LCM_READING_IDD];
    const int64_t nominal_uv = step->module->drive.vdd_uv;
    const double share = (double)reading->voltage_uv / (double)nominal_uv;
    if (reading->voltage_uv > nominal_uv + nominal_uv / 100 &&
        lcm_limits_judge(limits, reading->current_na) == LCM_OUTCOME_FAIL &&
        lcm_limits_judge(limits, (int64_t)((double)reading->current_na / (share * share))) !=
            LCM_OUTCOME_FAIL)
        lcm_power_blame_supply(step, reading->voltage_uv, nominal_uv);
}

static void measure_current(const LcmStep *step)
{
    const LcmMeterReading reading = lcm_fixture_read_supply(step->fixture, LCM_METER_FINE);
    check_supply_is_fair(step, &reading);
    lcm_step_record(step, LCM_READING_VDD, reading.voltage_uv, NULL, LCM_JUDGE_FIXTURE);
    lcm_step_measure(step, LCM_READING_IDD, reading.current_na, LCM_JUDGE_FIXTURE);
    if (is_next_to_nothing(step, reading.current_na)) {
        lcm_power_verify(step);
        if (!lcm_step_is_stopped(step))
            explain_no_current(step, &reading);
    } else if (lcm_display_hold_low(step->display)) {
        lcm_step_measure(step, LCM_READING_IDD_BUS_LOW,
                         lcm_fixture_read_supply(step->fixture, LCM_METER_FINE).current_na,
                         LCM_JUDGE_FIXTURE);
        lcm_display_park(step->display);
    }
}

void lcm_step_supply_current(const LcmStep *step)
{
    /* Each line that is held low would add its pull-up's current. */
    lcm_display_park(step->display);
    if (step->profile->supply_meter.address != 0) {
        measure_current(step);
        lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
    } else if (lcm_step_ask_reading(
                   step, LCM_READING_IDD,
                   lcm_message("ask-idd",
                               "What is the supply current, without the backlight's and with the "
                               "signal lines high or open?"),
                   lcm_step_module_limits)) {
        lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
    } else {
        lcm_step_skip(step, LCM_GAP_NO_READING);
    }
}

static void ask_for_vop(const LcmStep *step)
{
    if (lcm_step_ask_reading(
            step, LCM_READING_VOP,
            lcm_message(
                "ask-vop",
                "Set the contrast for the best picture. What is the voltage from VDD to V0?"),
            lcm_step_module_limits))
        lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
    else
        lcm_step_skip(step, LCM_GAP_NO_READING);
}

/* The fixture chose this voltage, so one that is out of limits is the fixture's fault. */
static void record_vop(const LcmStep *step, int64_t vop_uv)
{
    const LcmLimits *limits = &step->module->limits[LCM_READING_VOP];
    const int64_t wanted_uv = step->module->drive.vop_uv;
    const LcmValue found = lcm_quantity(vop_uv, LCM_SYMBOL_VOLT);
    const LcmValue wanted = lcm_quantity(wanted_uv, LCM_SYMBOL_VOLT);
    if (lcm_limits_judge(limits, vop_uv) == LCM_OUTCOME_FAIL ||
        ABS(vop_uv - wanted_uv) > wanted_uv / 20)
        lcm_link_fail(
            step->link, "fixture-vop-wrong",
            "The fixture's Vop is {measured} where it should be {asked}. Check its V0 circuit",
            found, wanted);
    lcm_step_measure(step, LCM_READING_VOP, vop_uv, LCM_JUDGE_FIXTURE);
    lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
}

static void apply_vop(const LcmStep *step)
{
    const bool has_adc = step->profile->adc_address != 0;
    int64_t vop_uv = 0;
    if (lcm_supply_is_adjustable(step->profile))
        vop_uv = lcm_supply_set_vop(step->fixture, step->module->drive.vop_uv,
                                    lcm_power_vdd(step->power));
    else if (has_adc)
        vop_uv = lcm_power_vdd(step->power) - lcm_fixture_read_v0(step->fixture);
    lcm_power_note_vop(step);
    lcm_power_verify(step);
    if (lcm_step_is_stopped(step))
        lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
    else if (has_adc)
        record_vop(step, vop_uv);
    else
        lcm_step_skip(step, LCM_GAP_NO_METER);
}

void lcm_step_drive_voltage(const LcmStep *step)
{
    const bool manual = step->profile->is_manual;
    if (!manual)
        lcm_display_start(step->display, lcm_power_vdd(step->power));
    if (lcm_module_traits(step->module)->makes_vop) {
        lcm_power_note_vop(step);
        lcm_step_skip(step, LCM_GAP_VOP_INTERNAL);
    } else if (manual) {
        ask_for_vop(step);
    } else {
        apply_vop(step);
    }
}
