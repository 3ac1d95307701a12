/* From the units inspected so far to the count against each plan, and the lot's verdict. */
#pragma once

#include "rules/criteria/criteria.h"

typedef enum { LCM_DECISION_NONE, LCM_DECISION_ACCEPT, LCM_DECISION_REJECT } LcmDecision;
extern const char *const lcm_decision_names[];

/* Either can reject, and accepting needs both. */
LcmDecision lcm_decision_join(LcmDecision a, LcmDecision b);

typedef struct {
    uint32_t number;
    uint32_t findings[LCM_MAX_PLANS]; /* in */
    uint32_t counted[LCM_MAX_PLANS];  /* out: what the unit adds to each plan's count */
} LcmTallyUnit;

typedef struct {
    uint32_t stage;   /* the current or deciding stage, from 0 */
    uint32_t sampled; /* the units that belong to this plan's sample */
    uint32_t found;
    LcmDecision decision;
} LcmStanding;

/* `units` are in the order of their numbers. A unit counts in the worst of its classes that is
 * still being sampled, once against each plan of that class for which it has a finding; unless
 * `every_defect` or the AQL counts defects. With a group on either side, a major count takes the
 * place of a minor one only if its AQL is no higher. */
void lcm_tally(const LcmAqlGroups *groups, const LcmPlan plans[LCM_MAX_PLANS], bool every_defect,
               LcmTallyUnit *units, uint32_t count, LcmStanding standings[LCM_MAX_PLANS]);

/* The decisions of all the plans, joined. */
LcmDecision lcm_tally_verdict(const LcmAqlGroups *groups,
                              const LcmStanding standings[LCM_MAX_PLANS]);

/* Accepted with a count between Ac and Re, as MIL-STD-105E's reduced plans allow. */
bool lcm_standing_in_gap(const LcmPlan *plan, const LcmStanding *standing);
