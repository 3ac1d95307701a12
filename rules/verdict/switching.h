/* The switching rules, for one class of one part from one supplier. */
#pragma once

#include "rules/verdict/tally.h"

typedef enum {
    LCM_SWITCH_APPROVE_REDUCED,
    LCM_SWITCH_RETURN_TO_NORMAL, /* from reduced, by decision */
    LCM_SWITCH_RESUME,           /* after a corrective action */
    LCM_SWITCH_LOT,              /* no decision: a lot was closed */
} LcmSwitch;
extern const char *const lcm_switch_names[]; /* of the decisions */

typedef struct {
    LcmSwitch kind;
    const char *name; /* interned: the lot's number, or who decided */
    LcmPlan plan;
    LcmStanding standing;
    bool looser; /* than the supplier's own plan */
    bool group_in_gap;
} LcmHistoryEvent;

/* Takes in a group of the lot's class. The class then stands accepted only if the group does too,
 * and rejected if either does. Its count stays its own. */
void lcm_history_event_add_group(LcmHistoryEvent *lot, const LcmPlan *plan,
                                 const LcmStanding *standing, bool looser);

typedef struct {
    LcmSeverity severity; /* for the next lot */
    bool discontinued;
    bool may_reduce; /* the record would allow reduced inspection, on approval */
    uint32_t score;  /* ISO 2859-1's switching score */
    LcmMessage *why; /* "tightened: L-000031 and L-000034 were rejected" */
} LcmSwitchState;

/* `events` is an array of LcmHistoryEvent, oldest first. */
LcmSwitchState lcm_switching_replay(const GArray *events);
void lcm_switch_state_clear(LcmSwitchState *state);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmSwitchState, lcm_switch_state_clear)

/* Whether that decision can be taken now. */
bool lcm_switch_allowed(const LcmSwitchState *state, LcmSwitch decision, GError **error);
