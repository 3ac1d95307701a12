#include "rules/verdict/records.h"

#include "textio/words.h"

#include <string.h>

const char *const lcm_lot_state_names[] = {N_("waiting"), N_("open"), N_("closed"), NULL};
const char *const lcm_attempt_kind_names[] = {N_("test"),       N_("reseat"),  N_("retest"),
                                              N_("correction"), N_("no-test"), NULL};
const char *const lcm_release_names[] = {"", N_("released"), N_("held"), N_("rejected"), NULL};
const char *const lcm_grounds_names[] = {"", "delivery", "first-article", NULL};
const char *const lcm_exclusion_names[] = {"", "replacements", "socket_checks", NULL};
const char *const lcm_replacement_cause_names[] = {"dropped", "wrong-piece", NULL};
const char *const lcm_action_names[] = {N_("accept"), N_("use-as-is"), N_("sort"), N_("rework"),
                                        N_("return"), N_("scrap"),     NULL};

void lcm_delivery_copy(LcmDelivery *copy, const LcmDelivery *delivery)
{
    *copy = (LcmDelivery){
        .module = g_strdup(delivery->module),
        .supplier = g_strdup(delivery->supplier),
        .quantity = delivery->quantity,
        .code = g_strdup(delivery->code),
        .order = g_strdup(delivery->order),
        .receipt = g_strdup(delivery->receipt),
        .date_code = g_strdup(delivery->date_code),
        .received_on = g_strdup(delivery->received_on),
        .shipped_on = g_strdup(delivery->shipped_on),
        .label = g_strdup(delivery->label),
    };
}

void lcm_delivery_clear(LcmDelivery *delivery)
{
    g_free(delivery->module);
    g_free(delivery->supplier);
    g_free(delivery->code);
    g_free(delivery->order);
    g_free(delivery->receipt);
    g_free(delivery->date_code);
    g_free(delivery->received_on);
    g_free(delivery->shipped_on);
    g_free(delivery->label);
    *delivery = (LcmDelivery){0};
}

void lcm_lot_free(LcmLot *lot)
{
    if (lot == NULL)
        return;
    g_free(lot->uuid);
    g_free(lot->number);
    lcm_delivery_clear(&lot->delivery);
    lcm_message_unref(lot->void_reason);
    g_free(lot->opened_at);
    g_free(lot->opened_by);
    g_free(lot->resubmits);
    g_free(lot->approver);
    for (uint32_t p = 0; p < LCM_MAX_PLANS; p++)
        lcm_message_unref(lot->why[p]);
    g_free(lot->spec_sha256);
    g_free(lot->criteria_sha256);
    lcm_module_unref(lot->module);
    lcm_criteria_unref(lot->criteria);
    g_free(lot->closed_at);
    g_free(lot->seal);
    g_clear_pointer(&lot->holds, g_ptr_array_unref);
    g_free(lot);
}

char *lcm_supplier_key(const char *name)
{
    g_autofree char *folded = lcm_words_fold(name);
    g_auto(GStrv) pieces = g_strsplit_set(folded, ".,", -1);
    g_autofree char *key = g_strjoinv("", pieces);
    const char *start = key[strspn(key, "0123456789")] == '\0' ? key + strspn(key, "0") : key;
    return g_strdup(*start != '\0' ? start : folded);
}

bool lcm_supplier_names_are_near(const char *a, const char *b)
{
    enum { ONE_SLIP_FROM = 4, TWO_SLIPS_FROM = 7 };
    g_autofree char *first = lcm_supplier_key(a);
    g_autofree char *second = lcm_supplier_key(b);
    const glong shorter = MIN(g_utf8_strlen(first, -1), g_utf8_strlen(second, -1));
    if (shorter < ONE_SLIP_FROM || g_regex_match_simple("\\d{3}", first, 0, 0))
        return false;
    return g_str_has_prefix(first, second) || g_str_has_prefix(second, first) ||
           lcm_words_distance(first, second) <= (shorter < TWO_SLIPS_FROM ? 1U : 2U);
}

char *lcm_lot_number(int64_t serial)
{
    return g_strdup_printf("L-%06" G_GINT64_FORMAT, serial);
}

uint32_t lcm_lot_sample_size(const LcmLot *lot)
{
    uint32_t size = 0;
    for (uint32_t p = 0; lot->planned && p < lcm_plan_count(&lot->aql_groups); p++)
        size = MAX(size, lcm_plan_units(&lot->plans[p], lot->standings[p].stage + 1));
    return size;
}

bool lcm_lot_is_looser(const LcmLot *lot)
{
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        if (lot->looser[p])
            return true;
    return false;
}

bool lcm_lot_has_one_why(const LcmLot *lot)
{
    for (uint32_t p = 1; p < lcm_plan_count(&lot->aql_groups); p++)
        if (!lcm_message_equal(lot->why[p], lot->why[0]))
            return false;
    return true;
}

bool lcm_lot_inspects_all(const LcmLot *lot)
{
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        if (!lot->plans[p].inspect_all)
            return false;
    return true;
}

bool lcm_lot_stands_rejected(const LcmLot *lot)
{
    return lcm_tally_verdict(&lot->aql_groups, lot->standings) == LCM_DECISION_REJECT;
}

uint32_t lcm_lot_testable(const LcmLot *lot)
{
    return lot->delivery.quantity - lot->dropped;
}

const GPtrArray *lcm_lot_open_holds(const LcmLot *lot)
{
    return lot->settled ? NULL : lot->holds;
}

uint32_t lcm_lot_remaining(const LcmLot *lot)
{
    const uint32_t size = lcm_lot_sample_size(lot);
    return lot->state == LCM_LOT_OPEN && size > lot->inspected ? size - lot->inspected : 0;
}

void lcm_attempt_free(LcmAttempt *attempt)
{
    if (attempt == NULL)
        return;
    lcm_message_unref(attempt->reason);
    g_free(attempt->operator_name);
    g_free(attempt->at);
    g_free(attempt->fixture);
    lcm_result_free(attempt->result);
    g_array_unref(attempt->marks);
    g_free(attempt);
}

LcmMessage *lcm_replacement_describe(LcmReplacementCause cause)
{
    return cause == LCM_REPLACED_DROPPED
               ? lcm_message("replaced-dropped", "We dropped or damaged it")
               : lcm_message("replaced-wrong-piece", "It was the wrong piece");
}

bool lcm_action_has_result(LcmAction action)
{
    return action == LCM_ACTION_SORT || action == LCM_ACTION_REWORK;
}

bool lcm_disposition_awaits_result(const LcmDisposition *disposition)
{
    return lcm_action_has_result(disposition->action) && !disposition->has_result &&
           !disposition->amended && disposition->quantity > 0;
}

void lcm_disposition_free(LcmDisposition *disposition)
{
    lcm_message_unref(disposition->reason);
    g_free(disposition->approver);
    g_free(disposition->at);
    g_free(disposition);
}

void lcm_person_free(LcmPerson *person)
{
    g_free(person->name);
    g_free(person->badge);
    g_free(person->language);
    g_free(person->pin_hash);
    g_free(person);
}

void lcm_article_item_free(LcmArticleItem *item)
{
    g_free(item->id);
    g_free(item->section);
    g_free(item->text);
    lcm_message_unref(item->expected);
    lcm_message_unref(item->note);
    g_free(item);
}

void lcm_source_free(LcmSource *source)
{
    g_free(source->supplier);
    g_free(source->module);
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++)
        lcm_switch_state_clear(&source->states[c]);
    g_array_unref(source->trend);
    g_free(source);
}
