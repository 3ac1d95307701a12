/* Changes to a lot that is under way: its delivery, and the pieces of its sample. */
#include "records/exclusions.h"
#include "records/lots.h"
#include "records/suppliers.h"
#include "station/inspection/lot.h"
#include "station/inspection/private.h"
#include "textio/words.h"

static void take_text(char **field, const char *text)
{
    if (text == NULL)
        return;
    g_free(*field);
    *field = g_strdup(text);
}

static bool is_same_supplier(LcmStation *station, const char *a, const char *b)
{
    g_autofree char *first = lcm_store_supplier_key(station->store, a);
    g_autofree char *second = lcm_store_supplier_key(station->store, b);
    return g_str_equal(first, second);
}

/* An engineer approved a plan for so many pieces from that supplier, and for no more. */
static bool plan_again(LcmStation *station, LcmLot *lot, const LcmDelivery *before, bool every_unit,
                       GError **error)
{
    const LcmDelivery *now = &lot->delivery;
    const bool same_supplier = is_same_supplier(station, before->supplier, now->supplier);
    if (now->quantity < MAX(lot->inspected, 1) + lot->dropped)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "quantity-below-drawn",
            "{lot} cannot have fewer than {least} pieces, going by those that have been drawn",
            lot->number, MAX(lot->inspected, 1) + lot->dropped);
    if (!same_supplier || now->quantity > before->quantity)
        g_clear_pointer(&lot->approver, g_free);
    if (!same_supplier)
        g_clear_pointer(&lot->resubmits, g_free);
    if (lot->resubmits == NULL)
        lot->resubmits = lcm_store_rejected_before(station->store, now);
    LcmScheme schemes[LCM_CLASS_COUNT];
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        schemes[c] = lot->plans[c].scheme;
        if (every_unit)
            schemes[c].type = LCM_PLAN_FULL;
    }
    return lcm_lot_plan(
        station, lot, schemes,
        same_supplier && lot->inspected > 0 ? LCM_PLAN_KEEPING_SEVERITY : LCM_PLAN_AFRESH, error);
}

static bool amend(LcmStation *station, LcmLot *lot, const LcmAmendment *amendment, GError **error)
{
    g_auto(LcmDelivery) before = lot->delivery;
    g_auto(LcmDelivery) given = {0};
    lcm_delivery_copy(&given, &before);
    take_text(&given.supplier, amendment->supplier);
    take_text(&given.code, amendment->code);
    take_text(&given.order, amendment->order);
    given.quantity = amendment->quantity > 0 ? amendment->quantity : before.quantity;
    const LcmDelivery *now = &lot->delivery;
    if (!lcm_delivery_settle(station, &given, NULL, lot->criteria, &lot->delivery, error))
        return false;
    const bool to_every_unit =
        amendment->every_unit && lot->planned && lot->plans[LCM_CLASS_MAJOR].type != LCM_PLAN_FULL;
    if (now->quantity == before.quantity && g_str_equal(now->supplier, before.supplier) &&
        g_strcmp0(now->code, before.code) == 0 && g_strcmp0(now->order, before.order) == 0 &&
        !to_every_unit)
        return lcm_fail(error, LCM_ERROR_INPUT, "nothing-amended",
                        "that changes nothing about {lot}", lot->number);
    if (lot->planned && !plan_again(station, lot, &before, amendment->every_unit, error))
        return false;
    lcm_store_amend_lot(station->store, lot, amendment->reason);
    return true;
}

LcmLot *lcm_lot_amend(LcmStation *station, const char *number, const LcmAmendment *amendment,
                      GError **error)
{
    if (!lcm_words_check(N_("the reason"), lcm_message_english(amendment->reason), true, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_WAITING, NULL);
    if (lot == NULL)
        lot = lcm_lot_find_in(station, number, LCM_LOT_OPEN, error);
    return lcm_lot_commit(station,
                          lot != NULL && amend(station, lot, amendment, error) ? lot : NULL, error);
}

static bool check_replaceable(LcmStation *station, const LcmLot *lot,
                              const LcmReplacement *replacement, GError **error)
{
    const bool is_next = replacement->unit == lot->next_unit && lcm_lot_remaining(lot) > 0;
    if (!lcm_lot_check_not_replaced(station, lot, replacement->unit, error))
        return false;
    g_autoptr(GPtrArray) attempts = lcm_store_unit_attempts(station->store, lot, replacement->unit);
    if (!is_next && attempts->len == 0)
        return lcm_fail(error, LCM_ERROR_INPUT, "no-such-unit",
                        "{lot} has no unit {unit}; it has {inspected} so far", lot->number,
                        replacement->unit, lot->inspected);
    return replacement->cause != LCM_REPLACED_DROPPED || lcm_lot_testable(lot) > 1 ||
           lcm_fail(error, LCM_ERROR_INPUT, "no-piece-left",
                    "{lot} has no other piece to test; void the lot", lot->number);
}

bool lcm_lot_check_not_replaced(LcmStation *station, const LcmLot *lot, uint32_t unit,
                                GError **error)
{
    return !lcm_store_is_replaced(station->store, lot, unit) ||
           lcm_fail(error, LCM_ERROR_INPUT, "unit-replaced",
                    "unit {unit} of {lot} has been replaced", unit, lot->number);
}

static bool replace(LcmStation *station, LcmLot *lot, const LcmReplacement *replacement,
                    const char *note, GError **error)
{
    if (!check_replaceable(station, lot, replacement, error))
        return false;
    lcm_store_add_replacement(station->store, lot, replacement, note);
    lot->dropped += replacement->cause == LCM_REPLACED_DROPPED;
    bool fits = true;
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        fits &= lcm_plan_units(&lot->plans[p], lot->plans[p].stage_count) <= lcm_lot_testable(lot);
    if (fits)
        return true;
    if (!lcm_lot_plan(station, lot, NULL, LCM_PLAN_KEEPING_SEVERITY, error))
        return false;
    g_autoptr(LcmMessage) reason = lcm_message(
        "reason-no-piece-to-spare", "No piece was left to take the place of a dropped one");
    lcm_store_amend_lot(station->store, lot, reason);
    return true;
}

LcmLot *lcm_lot_replace_unit(LcmStation *station, const char *number,
                             const LcmReplacement *replacement, const char *note, GError **error)
{
    if (!lcm_words_check(N_("the note"), note, false, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_OPEN, error);
    return lcm_lot_commit(
        station, lot != NULL && replace(station, lot, replacement, note, error) ? lot : NULL,
        error);
}
