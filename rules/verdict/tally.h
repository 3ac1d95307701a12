/* From the units inspected so far to each class's count, and the lot's verdict. */
#pragma once

#include "rules/criteria/criteria.h"

typedef enum { LCM_DECISION_NONE, LCM_DECISION_ACCEPT, LCM_DECISION_REJECT } LcmDecision;
extern const char *const lcm_decision_names[];

typedef struct {
    uint32_t number;
    uint32_t findings[LCM_CLASS_COUNT]; /* in */
    uint32_t counted[LCM_CLASS_COUNT];  /* out: what the unit adds to each class's count */
} LcmTallyUnit;

typedef struct {
    uint32_t stage;   /* the current or deciding stage, from 0 */
    uint32_t sampled; /* the units that belong to this class's sample */
    uint32_t found;
    LcmDecision decision;
} LcmStanding;

/* `units` are in the order of their numbers. A unit counts once, in the worst of its classes that
 * is still being sampled, unless `every_defect` or the AQL counts defects. */
void lcm_tally(const LcmPlan plans[LCM_CLASS_COUNT], bool every_defect, LcmTallyUnit *units,
               uint32_t count, LcmStanding standings[LCM_CLASS_COUNT]);

/* A rejection in any class rejects the lot; accepting needs every class. */
LcmDecision lcm_tally_verdict(const LcmStanding standings[LCM_CLASS_COUNT]);

/* Accepted with a count between Ac and Re, as MIL-STD-105E's reduced plans allow. */
bool lcm_standing_in_gap(const LcmPlan *plan, const LcmStanding *standing);
