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

static char *explain_class(LcmClass defect_class, const LcmPlan *plan, const LcmStanding *standing)
{
    const char *name = defect_class == LCM_CLASS_MAJOR ? N_("Major") : N_("Minor");
    const LcmStage *stage = &plan->stages[standing->stage];
    const uint32_t found = standing->found;
    const uint32_t sampled = standing->sampled;
    if (standing->decision == LCM_DECISION_REJECT)
        return g_strdup_printf(
            sampled == 1 ? N_("%s: %u found in %u unit, and %d or more rejects the lot.")
                         : N_("%s: %u found in %u units, and %d or more rejects the lot."),
            name, found, sampled, stage->re);
    if (lcm_standing_in_gap(plan, standing))
        return g_strdup_printf(
            N_("%s: %u found in %u units, between Ac %d and Re %d: accepted, and "
               "reduced inspection ends."),
            name, found, sampled, stage->ac, stage->re);
    if (standing->decision == LCM_DECISION_ACCEPT && stage->ac == 0)
        return g_strdup_printf(N_("%s: none found in %u units, and none is allowed."), name,
                               sampled);
    if (standing->decision == LCM_DECISION_ACCEPT)
        return g_strdup_printf(N_("%s: %u found in %u units, and up to %d is accepted."), name,
                               found, sampled, stage->ac);
    if (standing->stage > 0 && sampled == lcm_plan_units(plan, standing->stage))
        return g_strdup_printf(N_("%s: %u found in %u units does not decide; draw sample %u, of %u "
                                  "more units."),
                               name, found, sampled, standing->stage + 1, stage->n);
    return g_strdup_printf(N_("%s: %u found in %u of %u units; undecided."), name, found, sampled,
                           lcm_plan_units(plan, standing->stage + 1));
}

GStrv lcm_tally_explain(const LcmAccount *account)
{
    GPtrArray *reasons = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    if (account->void_reason != NULL)
        g_ptr_array_add(reasons, g_strdup_printf(N_("Voided: %s"), account->void_reason));
    for (LcmClass c = LCM_CLASS_MAJOR; account->plans != NULL && c < LCM_CLASS_COUNT; c++)
        g_ptr_array_add(reasons, explain_class(c, &account->plans[c], &account->standings[c]));
    if (account->closed_early)
        g_ptr_array_add(
            reasons,
            g_strdup_printf(
                account->inspected == 1
                    ? N_("Closed early, after %u unit: the rest of the sample could not have changed the verdict.")
                    : N_("Closed early, after %u units: the rest of the sample could not have changed the verdict."),
                account->inspected));
    if (account->hold != NULL)
        g_ptr_array_add(reasons,
                        g_strdup_printf(N_("Goods held for a disposition: %s."), account->hold));
    return (GStrv)g_ptr_array_free(reasons, FALSE);
}
