/* The marks that the camera found. Each is offered to the operator, who alone can tell dust. */
#include "rules/verdict/cosmetic.h"
#include "station/sequence/steps.h"

#include <math.h>

/* More are left unanswered, which holds the goods. */
enum { MOST_OFFERED = 20 };

/* A mark this near to one that an earlier test logged is the same one. */
static const double same_place_mm = 0.5;

static bool is_logged(const GArray *marks, const LcmMark *seen)
{
    for (uint32_t i = 0; marks != NULL && i < marks->len; i++) {
        const LcmMark *mark = &g_array_index(marks, LcmMark, i);
        if (mark->has_place && mark->kind <= LCM_MARK_BUBBLE &&
            hypot(lcm_quantity_to_double(mark->place.x_nm - seen->place.x_nm),
                  lcm_quantity_to_double(mark->place.y_nm - seen->place.y_nm)) < same_place_mm)
            return true;
    }
    return false;
}

static LcmValue millimetres(int64_t nm)
{
    return lcm_decimals(nm, LCM_SYMBOL_MILLIMETRE, 2, 2);
}

static LcmMessage *describe_size(const LcmMark *mark, int64_t least_nm)
{
    if (least_nm == 0)
        return lcm_message("mark-not-sized", "not measured since the spec gives no dot pitch");
    if (mark->length_nm == 0)
        return lcm_message("mark-too-small", "under {least}, too small to measure",
                           millimetres(least_nm));
    if (mark->width_nm == 0)
        return lcm_message("mark-too-narrow", "{length} long and under {least} wide",
                           millimetres(mark->length_nm), millimetres(least_nm));
    return lcm_message("mark-measured", "{length} by {width}", millimetres(mark->length_nm),
                       millimetres(mark->width_nm));
}

static LcmAnswer offer(const LcmStep *step, const LcmGlassSeen *glass, uint32_t index)
{
    const LcmSeenMarks *marks = &glass->sight->marks;
    const LcmSeenMark *seen = &g_array_index(marks->seen, LcmSeenMark, index);
    const LcmOperator *person = step->request->operator;
    g_autoptr(LcmFrame) picture = lcm_sight_show_mark(glass->sight, glass->set->frames, seen);
    g_autoptr(LcmMessage) text = lcm_message(
        "ask-mark",
        "Mark {number} of {count}: a {kind}, {size}, {x} from the left and {y} from the top. Is it in the glass, and not dust?",
        index + 1, marks->seen->len, lcm_word(lcm_mark_info[seen->mark.kind].one),
        lcm_taken(describe_size(&seen->mark, marks->least_nm)),
        lcm_decimals(seen->mark.place.x_nm, LCM_SYMBOL_MILLIMETRE, 1, 1),
        lcm_decimals(seen->mark.place.y_nm, LCM_SYMBOL_MILLIMETRE, 1, 1));
    LcmAnswer answer = {0};
    person->ask(&(LcmQuestion){LCM_QUESTION_MARK, text, .picture = picture, .mark = &seen->mark},
                &answer, person->data);
    return answer;
}

/* False, changing nothing, if the criteria cannot judge it as it is. */
static bool log_mark(const LcmStep *step, const LcmMark *mark, LcmResult *result)
{
    g_array_append_val(result->marks, *mark);
    const bool judged = (mark->kind == LCM_MARK_CRITERION || mark->width_nm > 0) &&
                        lcm_cosmetic_apply(step->request->criteria, &step->module->glass,
                                           result->marks, result, NULL);
    g_array_set_size(result->marks, result->marks->len - !judged);
    return judged;
}

static void add_check(LcmResult *result, LcmOutcome outcome, LcmJudge judge, LcmMessage *detail)
{
    lcm_result_add_check(result, lcm_message_of(&lcm_checks[LCM_CHECK_SPOTS]), outcome, judge,
                         detail);
}

static void add_gap(LcmResult *result, LcmGap gap)
{
    add_check(result, LCM_OUTCOME_NOT_TESTED, LCM_JUDGE_NOBODY, lcm_gap_message(gap));
}

/* Marks fail a unit by their own findings, which a correction may take away, so the check only
 * warns. */
static void conclude(const LcmSeenMarks *marks, uint32_t dismissed, LcmResult *result)
{
    if (!marks->whole)
        add_gap(result, LCM_GAP_GLASS_NOT_SEARCHED);
    else if (marks->least_nm == 0)
        add_check(result, dismissed < marks->seen->len ? LCM_OUTCOME_WARN : LCM_OUTCOME_PASS,
                  LCM_JUDGE_CAMERA,
                  lcm_message("marks-found-unsized",
                              "{logged} logged and {dismissed} dismissed as dust",
                              marks->seen->len - dismissed, dismissed));
    else if (marks->seen->len == 0)
        add_check(result, LCM_OUTCOME_PASS, LCM_JUDGE_CAMERA,
                  lcm_message("marks-none", "None found; sizes are measured from {least}",
                              millimetres(marks->least_nm)));
    else
        add_check(
            result, dismissed < marks->seen->len ? LCM_OUTCOME_WARN : LCM_OUTCOME_PASS,
            LCM_JUDGE_CAMERA,
            lcm_message(
                "marks-found",
                "{logged} logged and {dismissed} dismissed as dust; sizes are measured from {least}",
                marks->seen->len - dismissed, dismissed, millimetres(marks->least_nm)));
}

void lcm_camera_offer_marks(const LcmStep *step, const LcmGlassSeen *glass, LcmResult *result)
{
    if (result->error != NULL || !glass->judged) {
        add_gap(result, result->error != NULL || glass->sight == NULL ? LCM_GAP_NOT_REACHED
                                                                      : LCM_GAP_PATTERNS_NOT_SEEN);
        return;
    }
    if (lcm_sight_has_hidden_dots(glass->sight) && !step->wiped) {
        add_gap(result, LCM_GAP_GLASS_COVERED);
        return;
    }
    const LcmSeenMarks *marks = &glass->sight->marks;
    g_autoptr(GArray) logged = g_array_new(FALSE, FALSE, sizeof(LcmSeenMark));
    uint32_t dismissed = 0;
    uint32_t open = 0;
    bool stopped = step->request->operator== NULL;
    result->marks = lcm_marks_new();
    for (uint32_t i = 0; i < marks->seen->len; i++) {
        const LcmSeenMark *seen = &g_array_index(marks->seen, LcmSeenMark, i);
        const bool known = is_logged(step->request->marks, &seen->mark);
        const LcmAnswer answer = known || stopped || i >= MOST_OFFERED
                                     ? (LcmAnswer){.reply = LCM_REPLY_SKIP}
                                     : offer(step, glass, i);
        stopped |= answer.reply == LCM_REPLY_ABORT;
        if (known || (answer.reply == LCM_REPLY_YES && log_mark(step, &answer.mark, result)))
            g_array_append_val(logged, *seen);
        else
            *(answer.reply == LCM_REPLY_NO ? &dismissed : &open) += 1;
    }
    if (open > 0)
        add_gap(result, step->replaying ? LCM_GAP_NO_OPERATOR : LCM_GAP_MARKS_UNANSWERED);
    else if (lcm_module_is_oled(step->module) && marks->seen->len == dismissed)
        add_gap(result, LCM_GAP_GLASS_NOT_SEARCHED);
    else
        conclude(marks, dismissed, result);
    if (logged->len > 0) {
        g_bytes_unref(result->picture);
        result->picture = lcm_sight_evidence(glass->sight, glass->set->frames, logged, NULL);
    }
}
