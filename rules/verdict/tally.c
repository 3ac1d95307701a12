#include "rules/verdict/tally.h"

const char *const lcm_decision_names[] = {N_("undecided"), N_("accept"), N_("reject"), NULL};

static void decide(const LcmPlan *plan, LcmStanding *standing)
{
    const LcmStage *stage = &plan->stages[standing->stage];
    if ((int64_t)standing->found >= stage->re) {
        standing->decision = LCM_DECISION_REJECT;
    } else if (standing->sampled == lcm_plan_units(plan, standing->stage + 1)) {
        if ((int64_t)standing->found <= stage->ac || standing->stage + 1 == plan->stage_count)
            standing->decision = LCM_DECISION_ACCEPT;
        else
            standing->stage++;
    }
}

void lcm_tally(const LcmPlan plans[LCM_CLASS_COUNT], bool every_defect, LcmTallyUnit *units,
               uint32_t count, LcmStanding standings[LCM_CLASS_COUNT])
{
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++)
        standings[c] = (LcmStanding){0};
    for (uint32_t i = 0; i < count; i++) {
        bool counted_already = false;
        for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
            LcmStanding *standing = &standings[c];
            units[i].counted[c] = 0;
            if (i >= lcm_plan_units(&plans[c], standing->stage + 1))
                continue;
            if (every_defect || lcm_aql_counts_defects(plans[c].scheme.aql))
                units[i].counted[c] = units[i].findings[c];
            else
                units[i].counted[c] = !counted_already && units[i].findings[c] > 0;
            counted_already |= units[i].counted[c] > 0;
            standing->found += units[i].counted[c];
            standing->sampled++;
            decide(&plans[c], standing);
        }
    }
}

LcmDecision lcm_tally_verdict(const LcmStanding standings[LCM_CLASS_COUNT])
{
    LcmDecision verdict = LCM_DECISION_ACCEPT;
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        if (standings[c].decision == LCM_DECISION_REJECT)
            return LCM_DECISION_REJECT;
        if (standings[c].decision == LCM_DECISION_NONE)
            verdict = LCM_DECISION_NONE;
    }
    return verdict;
}

bool lcm_standing_in_gap(const LcmPlan *plan, const LcmStanding *standing)
{
    return standing->decision == LCM_DECISION_ACCEPT &&
           (int64_t)standing->found > plan->stages[standing->stage].ac;
}
