#include "station/sequence/run.h"

/* What a reading outside its limits amounts to. Each format takes the reading and the limit. */
static const struct {
    LcmSymptom symptom;
    const char *low, *high;
} failures[LCM_READING_COUNT] = {
    [LCM_READING_IDD] = {LCM_SYMPTOM_CURRENT,
                         N_("The supply current is %s, below the minimum of %s"),
                         N_("The supply current is %s, above the maximum of %s")},
    [LCM_READING_VOP] = {LCM_SYMPTOM_CONTRAST,
                         N_("The drive voltage is %s, below the minimum of %s"),
                         N_("The drive voltage is %s, above the maximum of %s")},
    [LCM_READING_BACKLIGHT_CURRENT] =
        {LCM_SYMPTOM_BACKLIGHT_VOLTAGE,
         N_("The backlight's current is %s, below the minimum of %s"),
         N_("The backlight's current is %s, above the maximum of %s")},
    [LCM_READING_BACKLIGHT_VOLTAGE] =
        {LCM_SYMPTOM_BACKLIGHT_VOLTAGE,
         N_("The backlight's voltage is %s, below the minimum of %s"),
         N_("The backlight's voltage is %s, above the maximum of %s")},
    [LCM_READING_FLICKER] = {LCM_SYMPTOM_BACKLIGHT_FLICKER, NULL,
                             N_("The backlight flickers by %s, above the maximum of %s")},
    [LCM_READING_CLEAR_TIME] = {LCM_SYMPTOM_LOGIC, N_("Clear takes %s, below the minimum of %s"),
                                N_("Clear takes %s, above the maximum of %s")},
    [LCM_READING_CONTRAST] = {LCM_SYMPTOM_CONTRAST,
                              N_("The contrast ratio is %s, below the minimum of %s"),
                              N_("The contrast ratio is %s, above the maximum of %s")},
    [LCM_READING_UNIFORMITY] = {LCM_SYMPTOM_CONTRAST,
                                N_("The uniformity of the contrast is %s, below the minimum of %s"),
                                NULL},
    [LCM_READING_BRIGHTNESS] =
        {LCM_SYMPTOM_BACKLIGHT_COLOUR,
         N_("The brightness is %s of the approved sample's, below the minimum of %s"),
         N_("The brightness is %s of the approved sample's, above the maximum of %s")},
    [LCM_READING_COLOUR_SHIFT] =
        {LCM_SYMPTOM_BACKLIGHT_COLOUR, NULL,
         N_("The colour is %s from the approved sample's, above the maximum of %s")},
    [LCM_READING_IDD_BUS_LOW] = {LCM_SYMPTOM_CURRENT, NULL, NULL},
};

LcmRun lcm_run_new(LcmFixture *fixture, const LcmTestRequest *request)
{
    return (LcmRun){
        .fixture = fixture,
        .link = &fixture->link,
        .profile = fixture->profile,
        .module = request->module,
        .request = request,
        .wiring_confirmed = request->wiring_confirmed,
        .result = lcm_result_new(),
        .display = {.module = request->module},
    };
}

void lcm_run_clear(LcmRun *run)
{
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++)
        g_clear_pointer(&run->frames[pattern], lcm_frame_unref);
    g_clear_pointer(&run->sight, lcm_sight_free);
    g_clear_pointer(&run->sample, lcm_sample_free);
    g_clear_pointer(&run->showing, g_free);
    g_clear_pointer(&run->marked, g_free);
    g_clear_pointer(&run->result, lcm_result_free);
}

void lcm_run_report_progress(const LcmRun *run)
{
    const LcmOperator *operator= run->request->operator;
    if (operator!= NULL && operator->progress != NULL)
        operator->progress(
            &(LcmProgress){run->step, run->steps_done, run->steps, run->result, run->showing},
            operator->data);
}

LcmAnswer lcm_run_ask(LcmRun *run, const LcmQuestion *question)
{
    const LcmOperator *operator= run->request->operator;
    LcmAnswer answer = {0};
    if (!lcm_link_check(run->link))
        return answer;
    lcm_link_allow(run->link, LCM_PATIENCE_NS);
    if (operator!= NULL)
        operator->ask(question, &answer, operator->data);
    /* After so long the heartbeat has stopped, and the module has lost what it was told. */
    if (run->vdd_uv != 0 && lcm_profile_has_line(run->profile, LCM_LINE_HEARTBEAT) &&
        lcm_link_now(run->link) > run->link->deadline_ns)
        lcm_link_fail(
            run->link,
            N_("There was no answer for half an hour, so the module was switched off. Test it again"));
    lcm_link_allow(run->link, run->profile->timing.step_timeout_ns);
    if (lcm_link_check(run->link) && answer.reply == LCM_REPLY_ABORT)
        lcm_link_break(run->link, g_error_new_literal(LCM_ERROR, LCM_ERROR_CANCELLED,
                                                      N_("The operator stopped the test")));
    return answer;
}

LcmReply lcm_run_ask_check(LcmRun *run, LcmSymptom symptom, const char *text, const char *failure)
{
    const LcmAnswer answer =
        lcm_run_ask(run, &(LcmQuestion){LCM_QUESTION_CHECK, text, .symptom = symptom});
    if (answer.reply == LCM_REPLY_NO)
        lcm_run_find(run, symptom, LCM_JUDGE_OPERATOR, "%s", failure);
    return answer.reply;
}

bool lcm_run_ask_reading(LcmRun *run, LcmReading reading, const char *text, const LcmLimits *limits,
                         int64_t *value)
{
    const LcmAnswer answer = lcm_run_ask(
        run, &(LcmQuestion){LCM_QUESTION_READING, text, .reading = reading, .limits = limits});
    if (answer.reply != LCM_REPLY_YES)
        return false;
    lcm_run_record(run, reading, answer.value, limits, LCM_JUDGE_OPERATOR);
    if (value != NULL)
        *value = answer.value;
    return true;
}

void lcm_run_find(LcmRun *run, LcmSymptom symptom, LcmJudge judge, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    lcm_result_add_finding(run->result, lcm_criteria_for_symptom(run->request->criteria, symptom),
                           judge, "%s", text);
}

/* To three decimals, or more where the reading would otherwise look equal to its limit. */
static char *format_beside(int64_t value, int64_t limit, LcmSymbol symbol)
{
    if (ABS(value - limit) >= LCM_SCALE / 1000)
        return lcm_quantity_format(value, symbol);
    g_autofree char *number = lcm_number_format(value, 0, 6);
    return g_strchomp(g_strjoin(" ", number, lcm_symbol_names[symbol], NULL));
}

static void find_reading(LcmRun *run, LcmReading reading, const LcmMeasurement *measurement)
{
    const LcmLimits *limits = &measurement->limits;
    const bool high =
        limits->max.origin != LCM_ORIGIN_NONE && measurement->value > limits->max.value;
    const int64_t bound = high ? limits->max.value : limits->min.value;
    const char *format = high ? failures[reading].high : failures[reading].low;
    g_autofree char *value = format_beside(measurement->value, bound, measurement->symbol);
    g_autofree char *limit = lcm_quantity_format(bound, measurement->symbol);
    if (format == NULL) {
        lcm_run_find(run, failures[reading].symptom, measurement->judge,
                     N_("The reading %s is %s, beyond its limit of %s"), measurement->name, value,
                     limit);
        return;
    }
    g_auto(GStrv) pieces = g_strsplit(format, "%s", 3);
    lcm_run_find(run, failures[reading].symptom, measurement->judge, "%s%s%s%s%s", pieces[0], value,
                 pieces[1], limit, pieces[2]);
}

LcmOutcome lcm_run_record(LcmRun *run, LcmReading reading, int64_t value, const LcmLimits *limits,
                          LcmJudge judge)
{
    if (!lcm_link_ok(run->link))
        return LCM_OUTCOME_NOT_TESTED;
    const LcmMeasurement *measurement =
        lcm_result_add_measurement(run->result, lcm_readings[reading].name,
                                   lcm_readings[reading].symbol, value, limits, judge);
    if (measurement->outcome == LCM_OUTCOME_FAIL)
        find_reading(run, reading, measurement);
    return measurement->outcome;
}

LcmOutcome lcm_run_measure(LcmRun *run, LcmReading reading, int64_t value, LcmJudge judge)
{
    return lcm_run_record(run, reading, value, &run->module->limits[reading], judge);
}

LcmCheck *lcm_run_conclude(LcmRun *run, LcmJudge judge, const char *detail)
{
    LcmOutcome outcome = LCM_OUTCOME_PASS;
    for (uint32_t i = run->earlier_measurements; i < run->result->measurements->len; i++)
        if (((LcmMeasurement *)run->result->measurements->pdata[i])->outcome == LCM_OUTCOME_WARN)
            outcome = LCM_OUTCOME_WARN;
    if (run->result->findings->len > run->earlier_findings)
        outcome = LCM_OUTCOME_FAIL;
    return lcm_result_add_check(run->result, run->step, outcome, judge, detail);
}

void lcm_run_skip(LcmRun *run, const char *reason)
{
    lcm_result_add_check(run->result, run->step, LCM_OUTCOME_NOT_TESTED, LCM_JUDGE_NOBODY, reason);
}

void lcm_run_verify_power(LcmRun *run)
{
    if (run->vdd_uv == 0)
        return;
    const bool has_meter = run->profile->supply_meter.address != 0;
    const LcmMeterReading supply =
        has_meter ? lcm_fixture_read_supply(run->fixture, LCM_METER_QUICK) : (LcmMeterReading){0};
    if (lcm_fixture_tripped(run->fixture)) {
        if (run->fixture->supply_meter.alerted)
            lcm_run_find(
                run, LCM_SYMPTOM_CURRENT, LCM_JUDGE_FIXTURE,
                N_("The module drew so much current during the test that it was switched off"));
        else if (!run->dark)
            lcm_fixture_fail_for_trip(run->fixture);
        lcm_supply_switch_off(run->fixture);
        run->vdd_uv = 0;
        run->stopped = true;
    } else if (has_meter && supply.voltage_uv < run->vdd_uv - run->vdd_uv / 10) {
        lcm_link_fail(run->link,
                      N_("The fixture's power dropped during the test. Test the unit again, "
                         "and run lcmctl doctor if it happens twice"));
    }
}

void lcm_run_show(LcmRun *run, LcmPattern pattern)
{
    if (!run->profile->is_manual)
        lcm_display_show(&run->display, pattern);
    if (!run->stopped && run->display.serial.failure != 0) {
        lcm_run_find(run, LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE,
                     N_("The controller stopped answering during the test: %s"),
                     g_strerror(run->display.serial.failure));
        run->could_be_contact = run->stopped = true;
    }
    run->shown_ns = lcm_link_now(run->link);
    g_free(run->showing);
    run->showing = lcm_pattern_dots(run->module, pattern);
    lcm_run_report_progress(run);
}

int64_t lcm_run_settling(const LcmRun *run, int64_t share)
{
    const LcmGlass *glass = &run->module->glass;
    return (int64_t)((double)MAX(glass->rise_ns, glass->fall_ns) * lcm_quantity_to_double(share) /
                     100);
}
