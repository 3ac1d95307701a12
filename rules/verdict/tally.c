#include "rules/verdict/tally.h"

#include <string.h>

const char *const lcm_decision_names[] = {N_("undecided"), N_("accept"), N_("reject"), NULL};

LcmDecision lcm_decision_join(LcmDecision a, LcmDecision b)
{
    if (a == LCM_DECISION_REJECT || b == LCM_DECISION_REJECT)
        return LCM_DECISION_REJECT;
    return a == LCM_DECISION_ACCEPT ? b : LCM_DECISION_NONE;
}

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

static bool counts_in_worse_class(const LcmAqlGroups *groups, const LcmPlan *plans,
                                  const LcmTallyUnit *unit, uint32_t plan)
{
    for (uint32_t other = 0; other < lcm_plan_count(groups); other++) {
        const bool both_are_classes = MAX(plan, other) < LCM_CLASS_COUNT;
        if (lcm_plan_class(groups, other) < lcm_plan_class(groups, plan) &&
            unit->counted[other] > 0 &&
            (both_are_classes || plans[other].scheme.aql <= plans[plan].scheme.aql))
            return true;
    }
    return false;
}

static uint32_t count_of(const LcmAqlGroups *groups, const LcmPlan *plans, bool every_defect,
                         const LcmTallyUnit *unit, uint32_t plan)
{
    if (unit->findings[plan] == 0 || every_defect || lcm_aql_counts_defects(plans[plan].scheme.aql))
        return unit->findings[plan];
    return !counts_in_worse_class(groups, plans, unit, plan);
}

void lcm_tally(const LcmAqlGroups *groups, const LcmPlan plans[LCM_MAX_PLANS], bool every_defect,
               LcmTallyUnit *units, uint32_t count, LcmStanding standings[LCM_MAX_PLANS])
{
    memset(standings, 0, LCM_MAX_PLANS * sizeof *standings);
    for (uint32_t i = 0; i < count; i++) {
        memset(units[i].counted, 0, sizeof units[i].counted);
        for (LcmClass c = LCM_CLASS_MAJOR; c < LCM_CLASS_COUNT; c++)
            for (uint32_t p = 0; p < lcm_plan_count(groups); p++) {
                LcmStanding *standing = &standings[p];
                if (lcm_plan_class(groups, p) != c ||
                    i >= lcm_plan_units(&plans[p], standing->stage + 1))
                    continue;
                units[i].counted[p] = count_of(groups, plans, every_defect, &units[i], p);
                standing->found += units[i].counted[p];
                standing->sampled++;
                decide(&plans[p], standing);
            }
    }
}

LcmDecision lcm_tally_verdict(const LcmAqlGroups *groups,
                              const LcmStanding standings[LCM_MAX_PLANS])
{
    LcmDecision verdict = LCM_DECISION_ACCEPT;
    for (uint32_t p = 0; p < lcm_plan_count(groups); p++)
        verdict = lcm_decision_join(verdict, standings[p].decision);
    return verdict;
}

bool lcm_standing_in_gap(const LcmPlan *plan, const LcmStanding *standing)
{
    return standing->decision == LCM_DECISION_ACCEPT &&
           (int64_t)standing->found > plan->stages[standing->stage].ac;
}
