#include "rules/verdict/explain.h"

static LcmMessage *name_group(const char *class_word, const LcmAqlGroup *group)
{
    return lcm_message("aql-group", "{class} (AQL {aql})", lcm_word(class_word),
                       lcm_aql_names[group->aql]);
}

LcmMessage *lcm_plan_name(const LcmAqlGroups *groups, uint32_t plan)
{
    const char *word = lcm_class_names[lcm_plan_class(groups, plan)];
    const LcmAqlGroup *group = lcm_plan_group(groups, plan);
    return group != NULL ? name_group(word, group) : lcm_message_of_word(word);
}

static LcmValue plan_title(const LcmAqlGroups *groups, uint32_t plan)
{
    const char *word = lcm_plan_class(groups, plan) == LCM_CLASS_MAJOR ? N_("Major") : N_("Minor");
    const LcmAqlGroup *group = lcm_plan_group(groups, plan);
    return group != NULL ? lcm_taken(name_group(word, group)) : lcm_word(word);
}

LcmMessage *lcm_aql_group_describe(const LcmAqlGroup *group)
{
    g_autoptr(GString) list = g_string_new(group->criteria);
    const uint32_t count = g_string_replace(list, " ", ", ", 0) + 1;
    return count == 1
               ? lcm_message("aql-group-criterion",
                             "criterion {criterion} is counted apart from its class", list->str)
               : lcm_message("aql-group-criteria",
                             "criteria {criteria} are counted apart from their class", list->str);
}

static LcmMessage *explain_count(LcmValue name, const LcmPlan *plan, const LcmStanding *standing)
{
    const LcmStage *stage = &plan->stages[standing->stage];
    const uint32_t found = standing->found;
    const uint32_t sampled = standing->sampled;
    if (standing->decision == LCM_DECISION_REJECT)
        return lcm_message_plural(
            "class-rejects",
            "{class}: {found} found in {count} unit, and {re} or more rejects the lot.",
            "{class}: {found} found in {count} units, and {re} or more rejects the lot.", name,
            found, sampled, stage->re);
    if (lcm_standing_in_gap(plan, standing))
        return lcm_message_plural(
            "class-in-gap",
            "{class}: {found} found in {count} unit, between Ac {ac} and Re {re}: accepted, and reduced inspection ends.",
            "{class}: {found} found in {count} units, between Ac {ac} and Re {re}: accepted, and "
            "reduced inspection ends.",
            name, found, sampled, stage->ac, stage->re);
    if (standing->decision == LCM_DECISION_ACCEPT && stage->ac == 0)
        return lcm_message_plural(
            "class-accepts-none", "{class}: none found in {count} unit, and none is allowed.",
            "{class}: none found in {count} units, and none is allowed.", name, sampled);
    if (standing->decision == LCM_DECISION_ACCEPT)
        return lcm_message_plural(
            "class-accepts", "{class}: {found} found in {count} unit, and up to {ac} is accepted.",
            "{class}: {found} found in {count} units, and up to {ac} is accepted.", name, found,
            sampled, stage->ac);
    if (standing->stage > 0 && sampled == lcm_plan_units(plan, standing->stage))
        return lcm_message_plural(
            "class-needs-stage",
            "{class}: {found} found in {sampled} units does not decide; draw sample {stage}, of {count} more unit.",
            "{class}: {found} found in {sampled} units does not decide; draw sample {stage}, of {count} "
            "more units.",
            name, found, sampled, standing->stage + 1, stage->n);
    return lcm_message_plural("class-undecided",
                              "{class}: {found} found in {sampled} of {count} unit; undecided.",
                              "{class}: {found} found in {sampled} of {count} units; undecided.",
                              name, found, sampled, lcm_plan_units(plan, standing->stage + 1));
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

LcmMessage *lcm_lot_describe_goods(const LcmLot *lot)
{
    static const LcmPhrase phrases[] = {LCM_PHRASE("goods-released", "{pieces} released"),
                                        LCM_PHRASE("goods-on-hold", "{pieces} held"),
                                        LCM_PHRASE("goods-returned", "{pieces} returned"),
                                        LCM_PHRASE("goods-scrapped", "{pieces} scrapped")};
    if (lot->release == LCM_RELEASE_NONE || lot->void_reason != NULL)
        return NULL;
    const LcmGoods *goods = &lot->goods;
    const uint32_t counts[] = {goods->released, goods->held, goods->returned, goods->scrapped};
    g_autoptr(GPtrArray) parts = lcm_messages_new();
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        if (counts[i] > 0)
            g_ptr_array_add(parts, lcm_message_of(&phrases[i], counts[i]));
    return lcm_message("goods-account", "Pieces: {goods}.", lcm_taken(lcm_messages_list(parts)));
}

LcmMessage *lcm_disposition_describe(const LcmDisposition *disposition)
{
    LcmMessage *text = lcm_message_ref(disposition->reason);
    g_autoptr(GPtrArray) remarks = lcm_messages_new();
    if (disposition->has_result)
        g_ptr_array_add(remarks,
                        lcm_message("work-result", "{good} good, {bad} bad", disposition->good,
                                    disposition->quantity - disposition->good));
    else if (lcm_disposition_awaits_result(disposition))
        g_ptr_array_add(remarks, lcm_message("work-awaits-result", "no result yet"));
    if (disposition->amends != 0)
        g_ptr_array_add(
            remarks,
            disposition->quantity > 0
                ? lcm_message("disposition-amends", "in place of #{number}", disposition->amends)
                : lcm_message("disposition-withdraws", "withdraws #{number}", disposition->amends));
    if (disposition->amended)
        g_ptr_array_add(remarks, lcm_message("disposition-superseded", "no longer in force"));
    return remarks->len > 0 ? lcm_message("remark", "{text} ({remark})", lcm_taken(text),
                                          lcm_taken(lcm_messages_list(remarks)))
                            : text;
}

const char *lcm_lot_headline(const LcmLot *lot)
{
    static const char *const words[] = {N_("OPEN"), N_("RELEASED"), N_("HELD"), N_("REJECTED")};
    if (lot->void_reason != NULL)
        return N_("VOID");
    return lot->state == LCM_LOT_WAITING ? N_("WAITING") : words[lot->release];
}

static LcmMessage *explain_rejection(const LcmLot *lot)
{
    switch (lot->grounds) {
    case LCM_GROUNDS_DELIVERY:
        return lcm_message("rejected-for-delivery",
                           "Rejected on the checks of the delivery, with no need of the sample.");
    case LCM_GROUNDS_ARTICLE:
        return lcm_message("rejected-for-article",
                           "Rejected: an item of the first-article sheet failed.");
    case LCM_GROUNDS_SAMPLE:
        break;
    }
    if (!lot->closed_early)
        return NULL;
    return lcm_message_plural(
        "lot-closed-early",
        "Closed early, after {count} unit: the rest of the sample could not have changed the verdict.",
        "Closed early, after {count} units: the rest of the sample could not have changed the verdict.",
        lot->inspected);
}

static void add(GPtrArray *reasons, LcmMessage *taken)
{
    if (taken != NULL)
        g_ptr_array_add(reasons, taken);
}

GPtrArray *lcm_lot_reasons(const LcmLot *lot)
{
    GPtrArray *reasons = lcm_messages_new();
    const bool by_sample = lot->grounds == LCM_GROUNDS_SAMPLE;
    g_autoptr(LcmMessage) hold = lcm_holds_join(lcm_lot_open_holds(lot));
    LcmMessage *held =
        hold != NULL ? lcm_message("goods-held", "Goods held for a disposition: {hold}.", hold)
                     : NULL;
    if (lot->void_reason != NULL)
        add(reasons, lcm_message("lot-voided", "Voided: {reason}", lot->void_reason));
    if (!by_sample)
        add(reasons, explain_rejection(lot));
    if (lot->release == LCM_RELEASE_HELD)
        add(reasons, g_steal_pointer(&held));
    const bool has_counts = lot->planned && (by_sample || lot->inspected > 0);
    for (uint32_t p = 0; has_counts && p < lcm_plan_count(&lot->aql_groups); p++)
        add(reasons,
            explain_count(plan_title(&lot->aql_groups, p), &lot->plans[p], &lot->standings[p]));
    if (by_sample)
        add(reasons, explain_rejection(lot));
    add(reasons, held);
    if (lot->approver != NULL && lcm_lot_is_looser(lot))
        add(reasons,
            lcm_message(
                "plan-looser",
                "The plan is looser than the usual one, as {engineer} approved. It earns the supplier no credit.",
                lot->approver));

    return reasons;
}
