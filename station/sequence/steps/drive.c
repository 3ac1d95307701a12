/* The drive voltage; and finding it and the glass's polarity, where the spec leaves them out. */
#include "station/sequence/steps.h"

#include <math.h>

/* No glass of 16 rows comes on below the first. */
enum { LEAST_VOP_UV = 2400000, VOP_STEP_UV = 200000, MOST_STEPS = 64, ROUNDING_UV = 10000 };

/* The picture's light changes by this share, or more, when the dots come on. */
static const double least_change = 0.03;
/* Voltages that give this share of the best contrast are as good. */
static const double as_good = 0.95;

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
static void record_vop(const LcmStep *step, int64_t vop_uv, int64_t wanted_uv)
{
    const LcmLimits *limits = &step->module->limits[LCM_READING_VOP];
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

static void apply_vop(const LcmStep *step, int64_t wanted_uv)
{
    const bool has_adc = step->profile->adc_address != 0;
    int64_t vop_uv = 0;
    if (lcm_supply_is_adjustable(step->profile))
        vop_uv = lcm_supply_set_vop(step->fixture, wanted_uv, lcm_power_vdd(step->power));
    else if (has_adc)
        vop_uv = lcm_power_vdd(step->power) - lcm_fixture_read_v0(step->fixture);
    lcm_power_note_vop(step);
    lcm_power_verify(step);
    if (lcm_step_is_stopped(step))
        lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
    else if (has_adc)
        record_vop(step, vop_uv, wanted_uv);
    else
        lcm_step_skip(step, LCM_GAP_NO_METER);
}

void lcm_step_drive_voltage(const LcmStep *step)
{
    const bool manual = step->profile->is_manual;
    if (!manual)
        lcm_display_start(step->display, lcm_power_vdd(step->power));
    const LcmVopSource source = step->module->form.vop;
    if (source != LCM_VOP_PIN) {
        lcm_power_note_vop(step);
        if (source != LCM_VOP_NONE)
            lcm_step_skip(step,
                          source == LCM_VOP_COMMAND ? LCM_GAP_VOP_INTERNAL : LCM_GAP_VOP_ON_BOARD);
    } else if (manual) {
        ask_for_vop(step);
    } else if (step->module->vop_known != LCM_KNOWN_NOT) {
        apply_vop(step, step->module->drive.vop_uv);
    }
}

/* V0 stays at or above ground, which no module can object to. */
static uint32_t count_steps(const LcmStep *step)
{
    const int64_t most_uv = MIN(step->module->drive.vdd_uv, step->module->ratings.vop_uv);
    return (uint32_t)CLAMP((most_uv - LEAST_VOP_UV) / VOP_STEP_UV + 1, 0, MOST_STEPS);
}

static int64_t vop_at(double index)
{
    return LEAST_VOP_UV + llround(index * 2) * VOP_STEP_UV / 2;
}

static void settle(const LcmStep *step, int64_t share)
{
    lcm_link_allow(step->link,
                   lcm_step_settling(step, share) + step->profile->timing.step_timeout_ns);
    lcm_link_pause(step->link, lcm_step_settling(step, share));
}

static void try_vop(const LcmStep *step, uint32_t index)
{
    lcm_supply_set_vop(step->fixture, vop_at(index), lcm_power_vdd(step->power));
    settle(step, step->profile->timing.settle);
}

static double see_light(const LcmStep *step)
{
    g_autoptr(LcmFrame) frame = lcm_fixture_take_frame(step->fixture, lcm_link_now(step->link));
    return frame != NULL ? fmax(lcm_frame_mean_light(frame), 1e-6) : 1;
}

/* The middle of the voltages at which all dots on differ most from all off, or 0. */
static int64_t find_vop_by_camera(const LcmStep *step)
{
    const uint32_t steps = count_steps(step);
    double changes[MOST_STEPS] = {0};
    double best = 0;
    lcm_step_show(step, LCM_PATTERN_ALL_ON);
    for (uint32_t i = 0; i < steps; i++) {
        try_vop(step, i);
        changes[i] = see_light(step);
    }
    lcm_step_show(step, LCM_PATTERN_ALL_OFF);
    settle(step, step->profile->timing.contrast_settle);
    for (uint32_t i = steps; i-- > 0;) {
        try_vop(step, i);
        changes[i] = fabs(log(changes[i] / see_light(step)));
        best = fmax(best, changes[i]);
    }
    double sum = 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < steps; i++) {
        sum += changes[i] >= as_good * best ? i : 0;
        count += changes[i] >= as_good * best;
    }
    /* If only the last is good, the glass needs more than VDD. */
    return best < least_change || count == 0 || sum >= count * (steps - 1.0) ? 0
                                                                             : vop_at(sum / count);
}

static bool ask_if_clear(const LcmStep *step, LcmMessage *text)
{
    return lcm_step_ask(step, text,
                        (LcmQuestion){LCM_QUESTION_CLEAR, .pattern = LCM_PATTERN_CHECKER,
                                      .expected = lcm_display_shown(step->display)->dots})
               .reply == LCM_REPLY_YES;
}

/* The middle of the first run of voltages that the operator finds clear, or 0. */
static int64_t find_vop_by_eye(const LcmStep *step)
{
    uint32_t first = 0;
    uint32_t count = 0;
    lcm_step_show(step, LCM_PATTERN_CHECKER);
    for (uint32_t i = 0; i < count_steps(step) && lcm_link_ok(step->link); i++) {
        try_vop(step, i);
        const bool clear = ask_if_clear(
            step,
            lcm_message(
                "ask-clear",
                "The station is finding this part's drive voltage, and tries {vop}. Is the checkerboard strong, with nothing showing between its dots?",
                lcm_quantity(vop_at(i), LCM_SYMBOL_VOLT)));
        if (!clear && count > 0)
            break;
        first = count == 0 ? i : first;
        count += clear;
    }
    return count > 0 ? vop_at(first + (count - 1) / 2.0) : 0;
}

/* The trimmer stays as it is for the rest of the lot. */
static bool have_trimmer_set(const LcmStep *step)
{
    if (step->request->wiring_confirmed)
        return true;
    lcm_step_show(step, LCM_PATTERN_CHECKER);
    return ask_if_clear(
        step,
        lcm_message(
            "ask-trimmer",
            "Turn the trimmer until the checkerboard is strong, with nothing showing between its dots. Is it?"));
}

/* Each unit arrives with its trimmer anywhere, which is no defect. Whatever the answer, it is the
 * patterns that judge the glass. */
static void have_own_trimmer_set(const LcmStep *step)
{
    lcm_step_show(step, LCM_PATTERN_CHECKER);
    if (!lcm_step_is_stopped(step))
        ask_if_clear(
            step,
            lcm_message(
                "ask-own-trimmer",
                "If need be, turn the trimmer on the module until the checkerboard is strong, with nothing showing between its dots. Is it?"));
    lcm_power_note_vop(step);
}

static void fail_to_find(const LcmStep *step)
{
    lcm_power_verify(step);
    if (!lcm_step_is_stopped(step))
        lcm_link_fail(
            step->link, "drive-not-found",
            "The glass shows no picture, and its spec leaves out Vop or the polarity. Test a good unit of this part first, or give both in the spec");
}

static void find_vop(const LcmStep *step, LcmFound *found)
{
    const bool adjustable = lcm_supply_is_adjustable(step->profile);
    if (adjustable)
        found->vop_uv =
            step->profile->has_camera ? find_vop_by_camera(step) : find_vop_by_eye(step);
    if (adjustable ? found->vop_uv == 0 : !have_trimmer_set(step)) {
        fail_to_find(step);
        return;
    }
    if (!adjustable && step->profile->adc_address != 0)
        found->vop_uv = (lcm_power_vdd(step->power) - lcm_fixture_read_v0(step->fixture)) /
                        ROUNDING_UV * ROUNDING_UV;
    apply_vop(step, found->vop_uv);
}

static double see_settled(const LcmStep *step, LcmPattern pattern)
{
    lcm_step_show(step, pattern);
    settle(step, step->profile->timing.contrast_settle);
    return step->profile->has_camera ? see_light(step) : 1;
}

static void find_polarity(const LcmStep *step, LcmFound *found)
{
    const double on = see_settled(step, LCM_PATTERN_ALL_ON);
    if (step->profile->has_camera) {
        const double change = log(on / see_settled(step, LCM_PATTERN_ALL_OFF));
        found->polarity = change > 0 ? LCM_POLARITY_NEGATIVE : LCM_POLARITY_POSITIVE;
        found->has_polarity = fabs(change) >= least_change;
        if (!found->has_polarity)
            fail_to_find(step);
        return;
    }
    const LcmReply dark =
        lcm_step_ask(step,
                     lcm_message("ask-polarity", "Are the dots darker than the glass around them?"),
                     (LcmQuestion){.kind = LCM_QUESTION_POLARITY})
            .reply;
    found->polarity = dark == LCM_REPLY_YES ? LCM_POLARITY_POSITIVE : LCM_POLARITY_NEGATIVE;
    found->has_polarity = dark == LCM_REPLY_YES || dark == LCM_REPLY_NO;
}

void lcm_step_find_drive(const LcmStep *step)
{
    LcmFound *found = lcm_step_found(step);
    const bool needs_vop = step->module->vop_known == LCM_KNOWN_NOT;
    if (lcm_power_backlight_failed(step->power)) {
        if (needs_vop)
            lcm_step_skip(step, LCM_GAP_DARK);
        return;
    }
    if (needs_vop)
        find_vop(step, found);
    if (step->module->form.vop == LCM_VOP_TRIMMER)
        have_own_trimmer_set(step);
    if (step->module->polarity_known == LCM_KNOWN_NOT && !lcm_step_is_stopped(step))
        find_polarity(step, found);
    /* The camera's first frame is of a glass that has been off. */
    if (step->profile->has_camera) {
        lcm_step_show(step, LCM_PATTERN_ALL_OFF);
        settle(step, step->profile->timing.contrast_settle);
    }
}
