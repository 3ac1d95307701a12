/* A step's questions to the operator. */
#include "fixtures/supply.h"
#include "station/sequence/log.h"
#include "station/sequence/step.h"

static LcmAnswer ask_once(const LcmStep *step, const LcmQuestion *question)
{
    const LcmOperator *person = step->request->operator;
    LcmAnswer answer = {0};
    if (!lcm_link_check(step->link))
        return answer;
    lcm_link_allow(step->link, LCM_PATIENCE_NS);
    if (person != NULL)
        person->ask(question, &answer, person->data);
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

static bool is_doubted(const LcmStep *step, const LcmQuestion *question, int64_t value)
{
    if (question->limits == NULL || !lcm_limits_are_far_from(question->limits, value))
        return false;
    const LcmSymbol symbol = lcm_readings[question->reading].symbol;
    LcmMessage *expected = lcm_limits_describe(question->limits, symbol);
    if (expected == NULL)
        expected =
            lcm_message("about", "about {value}", lcm_quantity(question->limits->typical, symbol));
    g_autoptr(LcmMessage) text = lcm_message(
        "ask-is-reading-right", "You typed {value}, where {expected} is expected. Is that right?",
        lcm_decimals(value, symbol, 0, 6), lcm_taken(expected));
    return ask_once(step, &(LcmQuestion){LCM_QUESTION_CONFIRM, text, .reading = question->reading})
               .reply != LCM_REPLY_YES;
}

static LcmAnswer ask_until_sure(const LcmStep *step, const LcmQuestion *question)
{
    LcmAnswer answer = ask_once(step, question);
    while (question->kind == LCM_QUESTION_READING && answer.reply == LCM_REPLY_YES &&
           is_doubted(step, question, answer.value))
        answer = ask_once(step, question);
    return answer;
}

static void retype(const LcmStep *step)
{
    const LcmTyped *typed = &step->log->typed;
    const LcmMeasurement *measurement = step->log->result->measurements->pdata[typed->index];
    const LcmAnswer answer = ask_until_sure(
        step, &(LcmQuestion){LCM_QUESTION_READING, typed->question, .reading = typed->reading,
                             .limits = &measurement->limits});
    if (answer.reply == LCM_REPLY_YES && answer.value != measurement->value)
        lcm_step_revise(step, typed, answer.value);
}

LcmAnswer lcm_step_ask(const LcmStep *step, LcmMessage *text, LcmQuestion question)
{
    g_autoptr(LcmMessage) taken = text;
    LcmLog *log = step->log;
    const bool is_reading = question.kind == LCM_QUESTION_READING;
    const bool is_check =
        question.kind == LCM_QUESTION_PATTERN || question.kind == LCM_QUESTION_CHECK;
    question.text = taken;
    question.can_retype = log->typed.question != NULL && (is_reading || is_check);
    LcmAnswer answer = ask_until_sure(step, &question);
    while (answer.reply == LCM_REPLY_RETYPE) {
        if (question.can_retype)
            retype(step);
        answer = ask_until_sure(step, &question);
    }
    g_clear_pointer(&log->typed.question, lcm_message_unref);
    log->check_skipped |= answer.reply == LCM_REPLY_SKIP && !is_reading;
    /* The room is no part of the unit. */
    log->reading_skipped |=
        answer.reply == LCM_REPLY_SKIP && is_reading && log->check != LCM_CHECK_ROOM;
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
                          LcmLimitsFor limits_for)
{
    g_autoptr(LcmMessage) question = text;
    LcmLog *log = step->log;
    LcmLimits limits = limits_for(step, reading);
    const LcmAnswer answer =
        lcm_step_ask(step, lcm_message_ref(question),
                     (LcmQuestion){LCM_QUESTION_READING, .reading = reading, .limits = &limits});
    if (answer.reply != LCM_REPLY_YES || !lcm_link_ok(step->link))
        return false;
    /* The limits may turn on a reading that has just been retyped. */
    limits = limits_for(step, reading);
    log->typed = (LcmTyped){g_steal_pointer(&question), reading, log->check,
                            log->earlier_measurements, log->result->measurements->len};
    lcm_step_record(step, reading, answer.value, &limits, LCM_JUDGE_OPERATOR);
    return true;
}
