/* From           To             When
 * normal         tightened      2 of 5 or fewer consecutive lots are rejected
 * tightened      normal         5 consecutive lots are accepted
 * tightened      discontinued   5 lots are rejected in one spell
 * discontinued   tightened      a corrective action is recorded
 * normal         reduced        the record allows it, and it is approved
 * reduced        normal         a lot is rejected or in the gap, or by decision */
#include "rules/verdict/switching.h"

enum {
    TIGHTENING_WINDOW = 5,
    ACCEPTED_TO_RELAX = 5,
    REJECTED_TO_DISCONTINUE = 5,
    ACCEPTED_TO_REDUCE = 10,
    SCORE_TO_REDUCE = 30,
};

const char *const lcm_switch_names[] = {"reduce", "normal", "resume", NULL};

typedef struct {
    LcmSwitchState state;
    /* Since the severity last changed. */
    GPtrArray *run; /* the accepted lots since the last rejected one, as LcmHistoryEvent */
    const LcmHistoryEvent *last_rejected;
    uint32_t rejected;
} Replay;

void lcm_history_event_add_group(LcmHistoryEvent *lot, const LcmPlan *plan,
                                 const LcmStanding *standing, bool looser)
{
    lot->standing.decision = lcm_decision_join(lot->standing.decision, standing->decision);
    lot->group_in_gap |= lcm_standing_in_gap(plan, standing);
    lot->looser |= looser;
}

static void move(Replay *replay, LcmSeverity severity, LcmMessage *why)
{
    lcm_message_unref(replay->state.why);
    replay->state = (LcmSwitchState){.severity = severity};
    replay->state.why = why;
    g_ptr_array_set_size(replay->run, 0);
    replay->last_rejected = NULL;
    replay->rejected = 0;
}

/* From the latest lot back to the one that last reset the score, or until it is enough. */
static uint32_t switching_score(const GPtrArray *run)
{
    uint32_t score = 0;
    for (uint32_t i = run->len; i-- > 0 && score < SCORE_TO_REDUCE;) {
        const LcmHistoryEvent *lot = run->pdata[i];
        if (lot->plan.type != LCM_PLAN_SINGLE)
            break;
        if (lot->plan.stages[0].ac < 2) {
            score += 2;
            continue;
        }
        LcmScheme tighter = lot->plan.scheme;
        tighter.aql--;
        const LcmPlan plan = lcm_plan_for_letter(&tighter, LCM_SEVERITY_NORMAL, LCM_MAX_LOT_SIZE,
                                                 lot->plan.plan_letter);
        if ((int64_t)lot->standing.found > plan.stages[0].ac)
            break;
        score += 3;
    }
    return score;
}

static bool within_limit_number(const GPtrArray *run, LcmAql aql)
{
    uint32_t units = 0;
    uint32_t found = 0;
    for (uint32_t lots = 1; lots <= run->len; lots++) {
        const LcmHistoryEvent *lot = run->pdata[run->len - lots];
        units += lot->standing.sampled;
        found += lot->standing.found;
        const int32_t limit = lots >= ACCEPTED_TO_REDUCE ? lcm_limit_number(units, aql) : -1;
        if (limit >= 0)
            return found <= (uint32_t)limit;
    }
    return false;
}

static void weigh_record(Replay *replay)
{
    const GPtrArray *run = replay->run;
    LcmSwitchState *state = &replay->state;
    state->score = 0;
    state->may_reduce = false;
    if (state->severity != LCM_SEVERITY_NORMAL || run->len == 0)
        return;
    const LcmScheme *latest = &((const LcmHistoryEvent *)run->pdata[run->len - 1])->plan.scheme;
    if (latest->standard == LCM_STANDARD_ISO_2859_1) {
        state->score = switching_score(run);
        state->may_reduce = state->score >= SCORE_TO_REDUCE;
    } else {
        state->may_reduce = within_limit_number(run, latest->aql);
    }
}

static void take_rejected(Replay *replay, const LcmHistoryEvent *lot)
{
    const LcmSeverity severity = replay->state.severity;
    if (severity == LCM_SEVERITY_REDUCED) {
        move(replay, LCM_SEVERITY_NORMAL,
             lcm_message("reduced-ended-by-rejection",
                         "normal: {lot} was rejected on reduced inspection", lot->name));
    } else if (severity == LCM_SEVERITY_NORMAL && replay->last_rejected != NULL &&
               replay->run->len + 2 <= TIGHTENING_WINDOW) {
        move(replay, LCM_SEVERITY_TIGHTENED,
             lcm_message("tightened-by-rejections", "tightened: {earlier} and {lot} were rejected",
                         replay->last_rejected->name, lot->name));
    } else if (severity == LCM_SEVERITY_TIGHTENED &&
               replay->rejected + 1 == REJECTED_TO_DISCONTINUE) {
        move(replay, LCM_SEVERITY_TIGHTENED,
             lcm_message("discontinued",
                         "discontinued: {lot} was the fifth lot rejected on tightened inspection",
                         lot->name));
        replay->state.discontinued = true;
    } else {
        g_ptr_array_set_size(replay->run, 0);
        replay->last_rejected = lot;
        replay->rejected++;
    }
}

static void take_accepted(Replay *replay, const LcmHistoryEvent *lot)
{
    g_ptr_array_add(replay->run, (void *)lot);
    if (replay->state.severity == LCM_SEVERITY_TIGHTENED && replay->run->len == ACCEPTED_TO_RELAX)
        move(
            replay, LCM_SEVERITY_NORMAL,
            lcm_message("tightened-ended",
                        "normal: five lots in a row, {first} to {last}, were accepted on tightened "
                        "inspection",
                        ((const LcmHistoryEvent *)replay->run->pdata[0])->name, lot->name));
    else if (replay->state.severity == LCM_SEVERITY_REDUCED &&
             (lot->group_in_gap || lcm_standing_in_gap(&lot->plan, &lot->standing)))
        move(replay, LCM_SEVERITY_NORMAL,
             lcm_message("reduced-ended-by-gap",
                         "normal: {lot} fell between Ac and Re on reduced inspection", lot->name));
}

/* A lot that was begun before the latest switch has another severity. An easier plan than the one
 * in force earns nothing by accepting, and its rejection counts all the more. */
static void take_lot(Replay *replay, const LcmHistoryEvent *lot)
{
    static const uint32_t strictness[] = {
        [LCM_SEVERITY_REDUCED] = 0, [LCM_SEVERITY_NORMAL] = 1, [LCM_SEVERITY_TIGHTENED] = 2};
    const LcmSwitchState *state = &replay->state;
    if (state->discontinued)
        return;
    if (lot->standing.decision == LCM_DECISION_REJECT &&
        (strictness[lot->plan.severity] <= strictness[state->severity] ||
         state->severity == LCM_SEVERITY_REDUCED))
        take_rejected(replay, lot);
    else if (lot->standing.decision == LCM_DECISION_ACCEPT &&
             lot->plan.severity == state->severity && !lot->looser)
        take_accepted(replay, lot);
}

/* A decision lapses if voiding a lot has taken its grounds away. */
static void take_decision(Replay *replay, const LcmHistoryEvent *event)
{
    weigh_record(replay);
    if (!lcm_switch_allowed(&replay->state, event->kind, NULL))
        return;
    if (event->kind == LCM_SWITCH_APPROVE_REDUCED)
        move(replay, LCM_SEVERITY_REDUCED,
             lcm_message("reduced-approved",
                         "reduced: approved by {person} on the supplier's record", event->name));
    else if (event->kind == LCM_SWITCH_RETURN_TO_NORMAL)
        move(replay, LCM_SEVERITY_NORMAL,
             lcm_message("reduced-ended-by-decision", "normal: {person} ended reduced inspection",
                         event->name));
    else
        move(replay, LCM_SEVERITY_TIGHTENED,
             lcm_message("resumed",
                         "tightened: {person} resumed inspection after a corrective action",
                         event->name));
}

LcmSwitchState lcm_switching_replay(const GArray *events)
{
    g_autoptr(GPtrArray) run = g_ptr_array_new();
    Replay replay = {.run = run};
    move(&replay, LCM_SEVERITY_NORMAL,
         events->len > 0
             ? lcm_message("normal-by-record",
                           "normal: nothing in this supplier's record calls for a switch")
             : lcm_message("normal-without-record",
                           "normal: this supplier has no record with this part yet"));
    for (uint32_t i = 0; i < events->len; i++) {
        const LcmHistoryEvent *event = &g_array_index(events, LcmHistoryEvent, i);
        if (event->kind == LCM_SWITCH_LOT)
            take_lot(&replay, event);
        else
            take_decision(&replay, event);
    }
    weigh_record(&replay);
    return replay.state;
}

void lcm_switch_state_clear(LcmSwitchState *state)
{
    g_clear_pointer(&state->why, lcm_message_unref);
}

bool lcm_switch_allowed(const LcmSwitchState *state, LcmSwitch decision, GError **error)
{
    if (decision == LCM_SWITCH_APPROVE_REDUCED && !state->may_reduce)
        return lcm_fail(error, LCM_ERROR_INPUT, "cannot-reduce",
                        "the record does not allow a switch to reduced inspection ({why})",
                        state->why);
    if (decision == LCM_SWITCH_RETURN_TO_NORMAL && state->severity != LCM_SEVERITY_REDUCED)
        return lcm_fail(error, LCM_ERROR_INPUT, "not-reduced", "inspection is not reduced ({why})",
                        state->why);
    if (decision == LCM_SWITCH_RESUME && !state->discontinued)
        return lcm_fail(error, LCM_ERROR_INPUT, "not-discontinued",
                        "inspection is not discontinued ({why})", state->why);
    return true;
}
