#include "station/sequence/step.h"

#include "fixtures/supply.h"
#include "station/sequence/log.h"
#include "station/vision/flaws.h"

/* What a reading outside its limits amounts to. Each phrase takes the reading and the limit. */
static const struct {
    LcmSymptom symptom;
    LcmPhrase low, high;
} failures[LCM_READING_COUNT] = {
    [LCM_READING_IDD] = {LCM_SYMPTOM_CURRENT,
                         LCM_PHRASE("idd-low",
                                    "The supply current is {value}, below the minimum of {limit}"),
                         LCM_PHRASE("idd-high",
                                    "The supply current is {value}, above the maximum of {limit}")},
    [LCM_READING_VOP] = {LCM_SYMPTOM_CONTRAST,
                         LCM_PHRASE("vop-low",
                                    "The drive voltage is {value}, below the minimum of {limit}"),
                         LCM_PHRASE("vop-high",
                                    "The drive voltage is {value}, above the maximum of {limit}")},
    [LCM_READING_BACKLIGHT_CURRENT] =
        {LCM_SYMPTOM_BACKLIGHT_VOLTAGE,
         LCM_PHRASE("backlight-current-low",
                    "The backlight's current is {value}, below the minimum of {limit}"),
         LCM_PHRASE("backlight-current-high",
                    "The backlight's current is {value}, above the maximum of {limit}")},
    [LCM_READING_BACKLIGHT_VOLTAGE] =
        {LCM_SYMPTOM_BACKLIGHT_VOLTAGE,
         LCM_PHRASE("backlight-voltage-low",
                    "The backlight's voltage is {value}, below the minimum of {limit}"),
         LCM_PHRASE("backlight-voltage-high",
                    "The backlight's voltage is {value}, above the maximum of {limit}")},
    [LCM_READING_FLICKER] =
        {LCM_SYMPTOM_BACKLIGHT_FLICKER,
         {0},
         LCM_PHRASE("flicker-high",
                    "The backlight flickers by {value}, above the maximum of {limit}")},
    [LCM_READING_CLEAR_TIME] = {LCM_SYMPTOM_LOGIC,
                                LCM_PHRASE("clear-time-low",
                                           "Clear takes {value}, below the minimum of {limit}"),
                                LCM_PHRASE("clear-time-high",
                                           "Clear takes {value}, above the maximum of {limit}")},
    [LCM_READING_CONTRAST] =
        {LCM_SYMPTOM_CONTRAST,
         LCM_PHRASE("contrast-low", "The contrast ratio is {value}, below the minimum of {limit}"),
         LCM_PHRASE("contrast-high",
                    "The contrast ratio is {value}, above the maximum of {limit}")},
    [LCM_READING_UNIFORMITY] =
        {LCM_SYMPTOM_CONTRAST,
         LCM_PHRASE("uniformity-low",
                    "The uniformity of the contrast is {value}, below the minimum of {limit}"),
         {0}},
    [LCM_READING_BRIGHTNESS] =
        {LCM_SYMPTOM_BACKLIGHT_COLOUR,
         LCM_PHRASE(
             "brightness-low",
             "The brightness is {value} of the approved sample's, below the minimum of {limit}"),
         LCM_PHRASE(
             "brightness-high",
             "The brightness is {value} of the approved sample's, above the maximum of {limit}")},
    [LCM_READING_COLOUR_SHIFT] =
        {LCM_SYMPTOM_BACKLIGHT_COLOUR,
         {0},
         LCM_PHRASE(
             "colour-shift-high",
             "The colour is {value} from the approved sample's, above the maximum of {limit}")},
    [LCM_READING_IDD_BUS_LOW] = {LCM_SYMPTOM_CURRENT, {0}, {0}},
};

const LcmPhrase lcm_question_seated =
    LCM_PHRASE("ask-seated", "Nothing answers. Seat the module again: is it now properly seated?");

void lcm_step_report_progress(const LcmStep *step)
{
    const LcmOperator *person = step->request->operator;
    const LcmLog *log = step->log;
    if (person != NULL && person->progress != NULL)
        person->progress(&(LcmProgress){log->check, log->steps_done, log->steps, log->result,
                                        lcm_display_shown(step->display)->dots},
                         person->data);
}

LcmAnswer lcm_step_ask(const LcmStep *step, LcmMessage *text, LcmQuestion question)
{
    g_autoptr(LcmMessage) taken = text;
    const LcmOperator *person = step->request->operator;
    LcmAnswer answer = {0};
    if (!lcm_link_check(step->link))
        return answer;
    question.text = taken;
    lcm_link_allow(step->link, LCM_PATIENCE_NS);
    if (person != NULL)
        person->ask(&question, &answer, person->data);
    /* After so long the heartbeat has stopped, and the module has lost what it was told. */
    if (lcm_supply_is_on(step->fixture) &&
        lcm_profile_has_line(step->profile, LCM_LINE_HEARTBEAT) &&
        lcm_link_now(step->link) > step->link->deadline_ns)
        lcm_link_fail(
            step->link, "operator-absent",
            "There was no answer for half an hour, so the module was switched off. Test it again");
    lcm_link_allow(step->link, step->profile->timing.step_timeout_ns);
    if (lcm_link_check(step->link) && answer.reply == LCM_REPLY_ABORT)
        lcm_link_break(step->link, lcm_error_new(LCM_ERROR_CANCELLED,
                                                 lcm_message("operator-stopped",
                                                             "The operator stopped the test")));
    return answer;
}

LcmReply lcm_step_ask_check(const LcmStep *step, LcmSymptom symptom, LcmMessage *text,
                            LcmMessage *failure)
{
    const LcmAnswer answer =
        lcm_step_ask(step, text, (LcmQuestion){LCM_QUESTION_CHECK, .symptom = symptom});
    if (answer.reply == LCM_REPLY_NO)
        lcm_step_find(step, symptom, LCM_JUDGE_OPERATOR, failure);
    else
        lcm_message_unref(failure);
    return answer.reply;
}

bool lcm_step_ask_reading(const LcmStep *step, LcmReading reading, LcmMessage *text,
                          const LcmLimits *limits, int64_t *value)
{
    const LcmAnswer answer = lcm_step_ask(
        step, text, (LcmQuestion){LCM_QUESTION_READING, .reading = reading, .limits = limits});
    if (answer.reply != LCM_REPLY_YES)
        return false;
    lcm_step_record(step, reading, answer.value, limits, LCM_JUDGE_OPERATOR);
    if (value != NULL)
        *value = answer.value;
    return true;
}

void lcm_step_find(const LcmStep *step, LcmSymptom symptom, LcmJudge judge, LcmMessage *text)
{
    lcm_result_add_finding(step->log->result,
                           lcm_criteria_for_symptom(step->request->criteria, symptom), judge, text);
}

void lcm_step_find_flaws(const LcmStep *step, const GPtrArray *flaws, LcmJudge judge)
{
    lcm_flaws_report(flaws, &step->module->glass, step->request->criteria, judge,
                     step->log->result);
}

bool lcm_step_has_failed(const LcmStep *step)
{
    return step->log->result->findings->len > step->log->earlier_findings;
}

static LcmMessage *describe_failure(LcmReading reading, const LcmMeasurement *measurement)
{
    const LcmLimits *limits = &measurement->limits;
    const bool high =
        limits->max.origin != LCM_ORIGIN_NONE && measurement->value > limits->max.value;
    const int64_t bound = high ? limits->max.value : limits->min.value;
    const LcmPhrase *phrase = high ? &failures[reading].high : &failures[reading].low;
    /* More decimals, where the reading would otherwise look equal to its limit. */
    const uint32_t decimals = ABS(measurement->value - bound) >= LCM_SCALE / 1000 ? 3 : 6;
    const LcmValue value = lcm_decimals(measurement->value, measurement->symbol, 0, decimals);
    const LcmValue limit = lcm_quantity(bound, measurement->symbol);
    if (phrase->id != NULL)
        return lcm_message_of(phrase, value, limit);
    return lcm_message("reading-beyond-limit",
                       "The reading {reading} is {value}, beyond its limit of {limit}",
                       measurement->name, value, limit);
}

LcmOutcome lcm_step_record(const LcmStep *step, LcmReading reading, int64_t value,
                           const LcmLimits *limits, LcmJudge judge)
{
    if (!lcm_link_ok(step->link))
        return LCM_OUTCOME_NOT_TESTED;
    const LcmMeasurement *measurement =
        lcm_result_add_measurement(step->log->result, lcm_readings[reading].name,
                                   lcm_readings[reading].symbol, value, limits, judge);
    if (measurement->outcome == LCM_OUTCOME_FAIL)
        lcm_step_find(step, failures[reading].symptom, judge,
                      describe_failure(reading, measurement));
    return measurement->outcome;
}

LcmOutcome lcm_step_measure(const LcmStep *step, LcmReading reading, int64_t value, LcmJudge judge)
{
    return lcm_step_record(step, reading, value, &step->module->limits[reading], judge);
}

LcmCheck *lcm_step_conclude(const LcmStep *step, LcmJudge judge, LcmMessage *detail)
{
    const LcmLog *log = step->log;
    LcmOutcome outcome = LCM_OUTCOME_PASS;
    for (uint32_t i = log->earlier_measurements; i < log->result->measurements->len; i++)
        if (((LcmMeasurement *)log->result->measurements->pdata[i])->outcome == LCM_OUTCOME_WARN)
            outcome = LCM_OUTCOME_WARN;
    if (lcm_step_has_failed(step))
        outcome = LCM_OUTCOME_FAIL;
    return lcm_result_add_check(log->result, lcm_message_of(&lcm_checks[log->check]), outcome,
                                judge, detail);
}

void lcm_step_skip(const LcmStep *step, LcmMessage *reason)
{
    lcm_result_add_check(step->log->result, lcm_message_of(&lcm_checks[step->log->check]),
                         LCM_OUTCOME_NOT_TESTED, LCM_JUDGE_NOBODY, reason);
}

void lcm_step_stop(const LcmStep *step)
{
    step->log->stopped = true;
}

bool lcm_step_is_stopped(const LcmStep *step)
{
    return step->log->stopped;
}

void lcm_step_suspect_contact(const LcmStep *step)
{
    step->log->could_be_contact = true;
}

void lcm_step_doubt_seating(const LcmStep *step, const LcmPhrase *question)
{
    step->log->doubt = question;
    lcm_step_stop(step);
}

void lcm_step_show(const LcmStep *step, LcmPattern pattern)
{
    lcm_display_show(step->display, pattern);
    const int failure = lcm_display_failure(step->display);
    if (failure != 0 && !lcm_step_is_stopped(step)) {
        lcm_step_find(step, LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE,
                      lcm_message("controller-fell-silent",
                                  "The controller stopped answering during the test: {cause}",
                                  g_strerror(failure)));
        lcm_step_suspect_contact(step);
        lcm_step_stop(step);
    }
    lcm_step_report_progress(step);
}

int64_t lcm_step_settling(const LcmStep *step, int64_t share)
{
    const LcmGlass *glass = &step->module->glass;
    return (int64_t)((double)MAX(glass->rise_ns, glass->fall_ns) * lcm_quantity_to_double(share) /
                     100);
}
