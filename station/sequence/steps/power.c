/* VDD: the probe before full power, the current at it, and the drive voltage. */
#include "station/sequence/steps.h"

/* Across a module whose protection diodes conduct, behind a current limit. */
enum { DIODE_LEAST_UV = 500000, DIODE_MOST_UV = 1600000 };

/* At the probe's voltages, a supply that works is within this of what it was asked for. */
enum { PROBE_AGREEMENT_UV = 250000 };

static void find_short(LcmRun *run, const LcmMeterReading *reading)
{
    g_autofree char *trip =
        lcm_quantity_format(run->profile->supply_meter.trip_na, LCM_SYMBOL_MILLIAMPERE);
    if (reading->voltage_uv > DIODE_MOST_UV || run->fixture->vdd_setting_uv > DIODE_MOST_UV)
        lcm_run_find(run, LCM_SYMPTOM_CURRENT, LCM_JUDGE_FIXTURE,
                     N_("The supply current is above %s, so the module was switched off"), trip);
    else
        lcm_run_find(run, LCM_SYMPTOM_CURRENT, LCM_JUDGE_FIXTURE,
                     N_("VDD (pin %u) is shorted to VSS (pin %u)"),
                     lcm_module_pin(run->module, LCM_SIGNAL_VDD),
                     lcm_module_pin(run->module, LCM_SIGNAL_VSS));
    run->could_be_contact = run->stopped = true;
}

static void find_reversal(LcmRun *run)
{
    lcm_run_find(run, LCM_SYMPTOM_CURRENT, LCM_JUDGE_FIXTURE,
                 N_("The supply conducts like a diode from VDD (pin %u) to VSS (pin %u)"),
                 lcm_module_pin(run->module, LCM_SIGNAL_VDD),
                 lcm_module_pin(run->module, LCM_SIGNAL_VSS));
    run->doubt = N_("The module conducts as if its supply were reversed. Check it: is it the right "
                    "part, and now seated the right way round?");
    run->stopped = true;
}

static bool is_overloaded(LcmRun *run, const LcmMeterReading *reading, int64_t limit_na)
{
    return lcm_fixture_tripped(run->fixture) || reading->over_range ||
           reading->current_na > limit_na;
}

static void fail_for_supply(LcmRun *run, int64_t found_uv, int64_t wanted_uv)
{
    g_autofree char *found = lcm_quantity_format(found_uv, LCM_SYMBOL_VOLT);
    g_autofree char *wanted = lcm_quantity_format(wanted_uv, LCM_SYMBOL_VOLT);
    lcm_link_fail(run->link,
                  N_("The fixture's VDD is %s where it should be %s. Check its power adapter and "
                     "its wiring, then run lcmctl doctor"),
                  found, wanted);
}

static LcmMeterReading probe_at(LcmRun *run, int64_t vdd_uv)
{
    lcm_supply_ramp_vdd(run->fixture, vdd_uv);
    lcm_link_pause(run->link, LCM_MS);
    return lcm_fixture_read_supply(run->fixture, LCM_METER_STEADY);
}

/* An I2C module is fed backwards by the pull-ups of its bus, so its current says nothing. */
static bool seems_absent(const LcmRun *run, const LcmMeterReading *reading)
{
    return !run->seating_confirmed && !lcm_display_is_serial(&run->display) &&
           MAX(reading->current_na, 0) < run->profile->probe.present_na;
}

/* A short conducts at any voltage, and a reversed module only above a diode's drop. */
static void probe(LcmRun *run)
{
    const int64_t limit_na = run->profile->probe.limit_na;
    const LcmMeterReading low = probe_at(run, run->profile->probe.low_uv);
    if (is_overloaded(run, &low, limit_na)) {
        find_short(run, &low);
        return;
    }
    const LcmMeterReading high = probe_at(run, run->profile->probe.high_uv);
    if (is_overloaded(run, &high, limit_na) && low.current_na > limit_na / 10) {
        find_short(run, &low);
    } else if (is_overloaded(run, &high, limit_na)) {
        find_reversal(run);
    } else if (ABS(high.voltage_uv - run->profile->probe.high_uv) > PROBE_AGREEMENT_UV) {
        fail_for_supply(run, high.voltage_uv, run->profile->probe.high_uv);
    } else if (seems_absent(run, &high)) {
        lcm_run_find(run, LCM_SYMPTOM_NO_FUNCTION, LCM_JUDGE_FIXTURE,
                     N_("The module draws no current"));
        run->doubt = LCM_NO_ANSWER;
        run->stopped = true;
    }
}

static void raise_supply(LcmRun *run)
{
    const LcmMeterReading reading = lcm_supply_set_vdd(run->fixture, run->module->drive.vdd_uv);
    if (is_overloaded(run, &reading, run->profile->supply_meter.trip_na))
        find_short(run, &reading);
    else
        run->vdd_uv = reading.voltage_uv;
}

/* With one voltage only, the load switch's limit stands in for the probe. */
static void check_fixed_supply(LcmRun *run)
{
    const int64_t vdd_uv = run->module->drive.vdd_uv;
    if (run->profile->supply_meter.address == 0) {
        run->vdd_uv = vdd_uv;
        return;
    }
    const LcmMeterReading reading = lcm_fixture_read_supply(run->fixture, LCM_METER_QUICK);
    /* The inrush into the module's capacitors is no fault, unless it has cut the power. */
    run->fixture->supply_meter.alerted &= lcm_profile_has_line(run->profile, LCM_LINE_TRIP);
    const bool overloaded = is_overloaded(run, &reading, run->profile->supply_meter.trip_na);
    if (overloaded && reading.voltage_uv > DIODE_LEAST_UV && reading.voltage_uv < DIODE_MOST_UV)
        find_reversal(run);
    else if (overloaded)
        find_short(run, &reading);
    else if (ABS(reading.voltage_uv - vdd_uv) > vdd_uv / 20)
        fail_for_supply(run, reading.voltage_uv, vdd_uv);
    else
        run->vdd_uv = reading.voltage_uv;
}

static void power_up(LcmRun *run)
{
    run->vdd_uv = 0;
    lcm_supply_switch_on(run->fixture);
    if (!lcm_supply_is_adjustable(run->profile)) {
        check_fixed_supply(run);
    } else {
        probe(run);
        if (!run->stopped)
            raise_supply(run);
    }
    run->powered_ns = lcm_link_now(run->link);
    if (run->stopped)
        lcm_supply_switch_off(run->fixture);
}

void lcm_step_power(LcmRun *run)
{
    power_up(run);
    if (run->profile->supply_meter.address != 0)
        lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
    else
        lcm_run_skip(run, N_("The fixture has no meter for this"));
}

void lcm_power_cycle(LcmRun *run)
{
    /* Switching off clears the latch, and with it any sign of why the module fell silent. */
    lcm_run_verify_power(run);
    if (run->stopped)
        return;
    lcm_supply_switch_off(run->fixture);
    power_up(run);
}

/* The logic works, yet next to nothing flows. The meter's own input draws a little through the
 * shunt, which tells a meter that is blind from a module that its signal lines are powering. */
static void explain_no_current(LcmRun *run, const LcmMeterReading *powered)
{
    const int64_t input_na = powered->voltage_uv * 1000 / LCM_INA226_INPUT_OHM;
    lcm_supply_switch_off(run->fixture);
    run->vdd_uv = 0;
    const LcmMeterReading off = lcm_fixture_read_supply(run->fixture, LCM_METER_FINE);
    if (powered->current_na - off.current_na < -input_na / 2)
        lcm_link_fail(run->link,
                      N_("The fixture's supply meter reads no current at all. Check its shunt"));
    lcm_run_find(run, LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE,
                 N_("VDD (pin %u) is open: the module runs on its signal lines"),
                 lcm_module_pin(run->module, LCM_SIGNAL_VDD));
    run->could_be_contact = run->stopped = true;
}

static bool is_next_to_nothing(const LcmRun *run, int64_t current_na)
{
    enum { LEAST_NA = 10000 };
    return current_na < MAX(run->module->limits[LCM_READING_IDD].typical / 20, LEAST_NA);
}

/* The limit is for the nominal supply, and the current may rise with the square of the voltage. */
static void check_supply_is_fair(LcmRun *run, const LcmMeterReading *reading)
{
    const LcmLimits *limits = &run->module->limits[LCM_READING_IDD];
    const int64_t nominal_uv = run->module->drive.vdd_uv;
    const double share = (double)reading->voltage_uv / (double)nominal_uv;
    if (reading->voltage_uv > nominal_uv + nominal_uv / 100 &&
        lcm_limits_judge(limits, reading->current_na) == LCM_OUTCOME_FAIL &&
        lcm_limits_judge(limits, (int64_t)((double)reading->current_na / (share * share))) !=
            LCM_OUTCOME_FAIL)
        fail_for_supply(run, reading->voltage_uv, nominal_uv);
}

static void measure_current(LcmRun *run, const LcmParallel *bus)
{
    const LcmMeterReading reading = lcm_fixture_read_supply(run->fixture, LCM_METER_FINE);
    check_supply_is_fair(run, &reading);
    lcm_run_record(run, LCM_READING_VDD, reading.voltage_uv, NULL, LCM_JUDGE_FIXTURE);
    lcm_run_measure(run, LCM_READING_IDD, reading.current_na, LCM_JUDGE_FIXTURE);
    if (is_next_to_nothing(run, reading.current_na)) {
        lcm_run_verify_power(run);
        if (!run->stopped)
            explain_no_current(run, &reading);
    } else if (bus != NULL) {
        lcm_parallel_hold(bus, 0);
        lcm_run_measure(run, LCM_READING_IDD_BUS_LOW,
                        lcm_fixture_read_supply(run->fixture, LCM_METER_FINE).current_na,
                        LCM_JUDGE_FIXTURE);
        lcm_parallel_park(bus);
    }
}

void lcm_step_supply_current(LcmRun *run)
{
    const bool parallel = !run->profile->is_manual && !lcm_display_is_serial(&run->display);
    const LcmParallel *bus = parallel ? &run->display.parallel.bus : NULL;
    /* Each line that is held low would add its pull-up's current. */
    if (bus != NULL)
        lcm_parallel_park(bus);
    if (run->profile->supply_meter.address != 0) {
        measure_current(run, bus);
        lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
    } else if (lcm_run_ask_reading(
                   run, LCM_READING_IDD,
                   N_("What is the supply current, without the backlight's and with the "
                      "signal lines high or open?"),
                   &run->module->limits[LCM_READING_IDD], NULL)) {
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
    } else {
        lcm_run_skip(run, N_("No reading was given"));
    }
}

static void ask_for_vop(LcmRun *run)
{
    if (lcm_run_ask_reading(
            run, LCM_READING_VOP,
            N_("Set the contrast for the best picture. What is the voltage from VDD to V0?"),
            &run->module->limits[LCM_READING_VOP], NULL))
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
    else
        lcm_run_skip(run, N_("No reading was given"));
}

/* The fixture chose this voltage, so one that is out of limits is the fixture's fault. */
static void record_vop(LcmRun *run, int64_t vop_uv)
{
    const LcmLimits *limits = &run->module->limits[LCM_READING_VOP];
    const int64_t wanted_uv = run->module->drive.vop_uv;
    g_autofree char *found = lcm_quantity_format(vop_uv, LCM_SYMBOL_VOLT);
    g_autofree char *wanted = lcm_quantity_format(wanted_uv, LCM_SYMBOL_VOLT);
    if (lcm_limits_judge(limits, vop_uv) == LCM_OUTCOME_FAIL ||
        ABS(vop_uv - wanted_uv) > wanted_uv / 20)
        lcm_link_fail(run->link,
                      N_("The fixture's Vop is %s where it should be %s. Check its V0 circuit"),
                      found, wanted);
    lcm_run_measure(run, LCM_READING_VOP, vop_uv, LCM_JUDGE_FIXTURE);
    lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
}

void lcm_step_drive_voltage(LcmRun *run)
{
    if (run->profile->is_manual && lcm_module_pin(run->module, LCM_SIGNAL_V0) == 0) {
        lcm_run_skip(run, N_("The controller makes it, and it is on no pin"));
        return;
    }
    if (run->profile->is_manual) {
        ask_for_vop(run);
        return;
    }
    lcm_st7066u_initialise(&run->display.parallel, false);
    const bool has_adc = run->profile->adc_address != 0;
    int64_t vop_uv = 0;
    if (lcm_supply_is_adjustable(run->profile))
        vop_uv = lcm_supply_set_vop(run->fixture, run->module->drive.vop_uv, run->vdd_uv);
    else if (has_adc)
        vop_uv = run->vdd_uv - lcm_fixture_read_v0(run->fixture);
    run->driven_ns = lcm_link_now(run->link);
    lcm_run_verify_power(run);
    if (run->stopped)
        lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
    else if (has_adc)
        record_vop(run, vop_uv);
    else
        lcm_run_skip(run, N_("The fixture has no meter for this"));
}
