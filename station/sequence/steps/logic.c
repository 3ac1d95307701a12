/* The controller's pins, instructions and memory, and its logic at both ends of the supply. */
#include "station/sequence/steps.h"

/* Returns what is wrong, or NULL. Sets `silent` if that is that nothing answers. */
typedef LcmMessage *(*LogicTest)(const LcmStep *step, bool *silent);

/* A test that fails is made again at the slow pace, which tells a slow controller from a faulty
 * one. `remark`, which is taken over, makes a pass a warning. */
static void judge_logic(const LcmStep *step, LogicTest test, LcmMessage *remark)
{
    bool silent = false;
    LcmMessage *fault = lcm_step_is_stopped(step) ? NULL : test(step, &silent);
    if (fault != NULL && lcm_display_slow_down(step->display)) {
        lcm_message_replace(&fault, test(step, &silent));
        if (fault == NULL)
            lcm_message_replace(&remark,
                                lcm_message("passed-slowly", "It passed only at the slow pace"));
    }
    if (fault != NULL) {
        lcm_step_find(step, silent ? LCM_SYMPTOM_NO_FUNCTION : LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE,
                      fault);
        lcm_step_suspect_contact(step);
        lcm_step_stop(step);
        if (silent)
            lcm_step_doubt_seating(step, &lcm_question_seated);
    }
    LcmCheck *check = lcm_step_conclude(step, LCM_JUDGE_FIXTURE, remark);
    if (check->detail != NULL && check->outcome == LCM_OUTCOME_PASS)
        check->outcome = LCM_OUTCOME_WARN;
}

static LcmMessage *test_pins(const LcmStep *step, bool *silent)
{
    const LcmPinsReport report = lcm_display_test_pins(step->display);
    *silent = report.state == LCM_PINS_SILENT;
    if (report.state != LCM_PINS_UNKNOWN)
        return report.text;
    lcm_power_verify(step);
    if (lcm_step_is_stopped(step))
        lcm_message_unref(report.text);
    else
        lcm_link_fail_with(step->link, report.text);
    return NULL;
}

void lcm_step_pins(const LcmStep *step)
{
    /* Some kernels' timing hangs an I2C controller until its power is cycled. */
    const int refusal = lcm_display_connect(step->display, lcm_power_vdd_since(step->power));
    LcmMessage *remark = NULL;
    if (refusal != 0) {
        remark = lcm_message("power-cycled", "Its power was cycled after \"{cause}\" on {platform}",
                             g_strerror(refusal), step->link->port->platform);
        lcm_power_cycle(step);
        if (!lcm_step_is_stopped(step))
            lcm_display_connect(step->display, lcm_power_vdd_since(step->power));
    }
    judge_logic(step, test_pins, remark);
}

static LcmMessage *test_instructions(const LcmStep *step, bool *silent)
{
    int64_t clear_ns = 0;
    LcmMessage *fault = lcm_display_test_instructions(step->display, &clear_ns);
    *silent = false;
    if (fault == NULL && clear_ns != 0)
        lcm_step_measure(step, LCM_READING_CLEAR_TIME, clear_ns, LCM_JUDGE_FIXTURE);
    return fault;
}

void lcm_step_instructions(const LcmStep *step)
{
    judge_logic(step, test_instructions, NULL);
}

static LcmMessage *test_memory(const LcmStep *step, bool *silent)
{
    *silent = false;
    return lcm_display_test_memory(step->display);
}

void lcm_step_memory(const LcmStep *step)
{
    if (lcm_module_traits(step->module)->readable)
        judge_logic(step, test_memory, NULL);
    else
        lcm_step_skip(step, LCM_GAP_MEMORY_UNREADABLE);
}

static LcmMessage *test_at(const LcmStep *step, int64_t vdd_uv)
{
    lcm_supply_set_vdd(step->fixture, vdd_uv);
    if (lcm_display_works(step->display))
        return NULL;
    return lcm_message("logic-fails-at-supply", "The logic fails at a supply of {vdd}",
                       lcm_quantity(vdd_uv, LCM_SYMBOL_VOLT));
}

/* Both ends are inside the module's range by the fixture's own error. */
static LcmMessage *test_range(const LcmStep *step, bool *silent)
{
    const int64_t nominal_uv = step->module->drive.vdd_uv;
    const int64_t low_uv = step->module->drive.vdd_low_uv + LCM_VDD_GUARD_UV;
    const int64_t high_uv =
        MIN(step->module->drive.vdd_high_uv, lcm_power_ceiling(step->power)) - LCM_VDD_GUARD_UV;
    LcmMessage *fault = test_at(step, MIN(low_uv, nominal_uv));
    if (fault == NULL)
        fault = test_at(step, MAX(high_uv, nominal_uv));
    lcm_power_restore_vdd(step);
    *silent = false;
    return fault;
}

void lcm_step_supply_range(const LcmStep *step)
{
    if (lcm_supply_is_adjustable(step->profile))
        judge_logic(step, test_range, NULL);
    else
        lcm_step_skip(step, LCM_GAP_ONE_VOLTAGE);
}
