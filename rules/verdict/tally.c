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

static LcmMessage *explain_class(LcmClass defect_class, const LcmPlan *plan,
                                 const LcmStanding *standing)
{
    const char *name = defect_class == LCM_CLASS_MAJOR ? N_("Major") : N_("Minor");
    const LcmStage *stage = &plan->stages[standing->stage];
    const uint32_t found = standing->found;
    const uint32_t sampled = standing->sampled;
    if (standing->decision == LCM_DECISION_REJECT)
        return lcm_message_plural(
            "class-rejects",
            "{class}: {found} found in {count} unit, and {re} or more rejects the lot.",
            "{class}: {found} found in {count} units, and {re} or more rejects the lot.",
            lcm_word(name), found, sampled, stage->re);
    if (lcm_standing_in_gap(plan, standing))
        return lcm_message_plural(
            "class-in-gap",
            "{class}: {found} found in {count} unit, between Ac {ac} and Re {re}: accepted, and reduced inspection ends.",
            "{class}: {found} found in {count} units, between Ac {ac} and Re {re}: accepted, and "
            "reduced inspection ends.",
            lcm_word(name), found, sampled, stage->ac, stage->re);
    if (standing->decision == LCM_DECISION_ACCEPT && stage->ac == 0)
        return lcm_message_plural(
            "class-accepts-none", "{class}: none found in {count} unit, and none is allowed.",
            "{class}: none found in {count} units, and none is allowed.", lcm_word(name), sampled);
    if (standing->decision == LCM_DECISION_ACCEPT)
        return lcm_message_plural(
            "class-accepts", "{class}: {found} found in {count} unit, and up to {ac} is accepted.",
            "{class}: {found} found in {count} units, and up to {ac} is accepted.", lcm_word(name),
            found, sampled, stage->ac);
    if (standing->stage > 0 && sampled == lcm_plan_units(plan, standing->stage))
        return lcm_message_plural(
            "class-needs-stage",
            "{class}: {found} found in {sampled} units does not decide; draw sample {stage}, of {count} more unit.",
            "{class}: {found} found in {sampled} units does not decide; draw sample {stage}, of {count} "
            "more units.",
            lcm_word(name), found, sampled, standing->stage + 1, stage->n);
    return lcm_message_plural(
        "class-undecided", "{class}: {found} found in {sampled} of {count} unit; undecided.",
        "{class}: {found} found in {sampled} of {count} units; undecided.", lcm_word(name), found,
        sampled, lcm_plan_units(plan, standing->stage + 1));
}

LcmMessage *lcm_holds_join(const GPtrArray *holds)
{
    LcmMessage *all = NULL;
    for (uint32_t i = 0; holds != NULL && i < holds->len; i++) {
        const LcmMessage *next = holds->pdata[i];
        all = all != NULL ? lcm_message("hold-and", "{first}; and {second}", lcm_taken(all), next)
                          : lcm_message_ref(next);
    }
    return all;
}

GPtrArray *lcm_tally_explain(const LcmAccount *account)
{
    GPtrArray *reasons = lcm_messages_new();
    if (account->void_reason != NULL)
        g_ptr_array_add(reasons,
                        lcm_message("lot-voided", "Voided: {reason}", account->void_reason));
    for (LcmClass c = LCM_CLASS_MAJOR; account->plans != NULL && c < LCM_CLASS_COUNT; c++)
        g_ptr_array_add(reasons, explain_class(c, &account->plans[c], &account->standings[c]));
    if (account->closed_early)
        g_ptr_array_add(
            reasons,
            lcm_message_plural(
                "lot-closed-early",
                "Closed early, after {count} unit: the rest of the sample could not have changed the verdict.",
                "Closed early, after {count} units: the rest of the sample could not have changed the verdict.",
                account->inspected));
    g_autoptr(LcmMessage) hold = lcm_holds_join(account->holds);
    if (hold != NULL)
        g_ptr_array_add(reasons,
                        lcm_message("goods-held", "Goods held for a disposition: {hold}.", hold));
    return reasons;
}
