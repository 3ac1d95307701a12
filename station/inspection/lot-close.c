/* Deciding a lot, and what comes after. */
#include "records/closing.h"
#include "station/inspection/lot.h"
#include "station/inspection/private.h"
#include "textio/words.h"

/* What the sampling verdict leaves out, but someone must still decide about. */
static GPtrArray *find_holds(LcmStore *store, const LcmLot *lot, const GArray *units,
                             const GPtrArray *article)
{
    static const LcmPhrase failed_checks[] = {
        LCM_PHRASE("quantity-wrong", "the quantity does not match the order"),
        LCM_PHRASE("part-wrong", "the part is not the one ordered"),
        LCM_PHRASE("packaging-wrong", "the packaging is wrong or damaged"),
        LCM_PHRASE("rohs-missing", "there is no RoHS declaration")};
    g_autoptr(GPtrArray) holds = lcm_messages_new();
    for (size_t item = 0; item < LCM_LOT_CHECK_COUNT; item++)
        if (lot->lot_checks[item] == LCM_CHECKED_WRONG)
            g_ptr_array_add(holds, lcm_message_of(&failed_checks[item]));
    for (uint32_t i = lot->standings[LCM_CLASS_MAJOR].sampled; i < units->len; i++) {
        if (g_array_index(units, LcmTallyUnit, i).findings[LCM_CLASS_MAJOR] == 0)
            continue;
        g_ptr_array_add(
            holds, lcm_message("major-outside-sample",
                               "unit {unit} has a major defect that falls outside the major sample",
                               i + 1));
        break;
    }
    g_autoptr(GArray) uncounted = lcm_store_uncounted_failures(store, lot);
    for (uint32_t i = 0; i < uncounted->len; i++)
        g_ptr_array_add(
            holds,
            lcm_message(
                "failure-not-counted",
                "a piece failed as unit {unit}, and was not counted after its retest was stopped",
                g_array_index(uncounted, uint32_t, i)));
    uint32_t outcomes[LCM_OUTCOME_NOT_TESTED + 1] = {0};
    for (uint32_t i = 0; article != NULL && i < article->len; i++) {
        const LcmArticleItem *item = article->pdata[i];
        const bool optional = item->outcome == LCM_OUTCOME_NOT_TESTED && item->optional;
        outcomes[item->outcome] += !optional;
    }
    if (outcomes[LCM_OUTCOME_FAIL] > 0)
        g_ptr_array_add(holds, lcm_message("article-item-failed",
                                           "the first-article sheet has an item that failed"));
    if (outcomes[LCM_OUTCOME_NOT_TESTED] > 0)
        g_ptr_array_add(
            holds, lcm_message_plural("article-items-unchecked",
                                      "{count} item of the first-article sheet was not checked",
                                      "{count} items of the first-article sheet were not checked",
                                      outcomes[LCM_OUTCOME_NOT_TESTED]));
    return holds->len > 0 ? g_steal_pointer(&holds) : NULL;
}

static bool close_lot(LcmStation *station, LcmLot *lot, GError **error)
{
    g_autoptr(GArray) units = lcm_store_tally_units(station->store, lot);
    lcm_lot_tally(lot, units);
    lot->verdict = lcm_tally_verdict(lot->standings);
    if (lot->verdict == LCM_DECISION_NONE)
        return lcm_fail_with(
            error, LCM_ERROR_INPUT,
            lcm_message_plural(
                "lot-undecided",
                "{lot} cannot be decided yet: {inspected} of {count} unit has been inspected, and no class has reached Re",
                "{lot} cannot be decided yet: {inspected} of {count} units have been inspected, and no "
                "class has reached Re",
                lot->number, lot->inspected, lcm_lot_sample_size(lot)));
    g_autoptr(GPtrArray) article = lot->first_article ? lcm_article_fill(station, lot) : NULL;
    lot->closed_early = lcm_lot_remaining(lot) > 0;
    lot->holds = find_holds(station->store, lot, units, article);
    lcm_store_close_lot(station->store, lot, units, article);
    return true;
}

LcmLot *lcm_lot_close(LcmStation *station, const char *number, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_OPEN, error);
    return lcm_lot_commit(station, lot != NULL && close_lot(station, lot, error) ? lot : NULL,
                          error);
}

LcmLot *lcm_lot_void(LcmStation *station, const char *number, const LcmMessage *reason,
                     GError **error)
{
    if (!lcm_words_check(N_("the reason"), lcm_message_english(reason), true, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find(station, number, error);
    const bool ok =
        lot != NULL && (lot->void_reason == NULL ||
                        lcm_fail(error, LCM_ERROR_INPUT, "lot-is-void",
                                 "{lot} was voided: {reason}", lot->number, lot->void_reason));
    if (ok)
        lcm_store_void_lot(station->store, lot, reason);
    return lcm_lot_commit(station, ok ? lot : NULL, error);
}

static bool check_disposition(const LcmLot *lot, const LcmDisposition *disposition, GError **error)
{
    const uint32_t left = lot->delivery.quantity - lot->disposed;
    if (left == 0)
        return lcm_fail(error, LCM_ERROR_INPUT, "lot-fully-disposed",
                        "every piece of {lot} has a disposition already", lot->number);
    if (disposition->quantity < 1 || disposition->quantity > left)
        return lcm_fail(error, LCM_ERROR_INPUT, "disposition-quantity-wrong",
                        "the quantity must be from 1 to {left}, which is what {lot} has left", left,
                        lot->number);
    if (disposition->action == LCM_ACTION_ACCEPT && lot->verdict == LCM_DECISION_REJECT)
        return lcm_fail(error, LCM_ERROR_INPUT, "rejected-lot-not-acceptable",
                        "{lot} was rejected; to take its goods all the same, choose use-as-is",
                        lot->number);
    return lcm_words_check(N_("the reason"), lcm_message_english(disposition->reason), true,
                           error) &&
           lcm_words_check(N_("the approver"), disposition->approver, true, error);
}

LcmLot *lcm_lot_dispose(LcmStation *station, const char *number, const LcmDisposition *disposition,
                        GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_CLOSED, error);
    const bool ok = lot != NULL && check_disposition(lot, disposition, error);
    if (ok)
        lcm_store_add_disposition(station->store, lot, disposition);
    return lcm_lot_commit(station, ok ? lot : NULL, error);
}

GPtrArray *lcm_lot_dispositions(LcmStation *station, const LcmLot *lot, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(GPtrArray) all = lcm_store_dispositions(station->store, lot);
    return lcm_store_end(station->store, true, error) ? g_steal_pointer(&all) : NULL;
}
