/* Deciding a lot, and voiding it. */
#include "records/closing.h"
#include "records/evidence.h"
#include "station/inspection/lot.h"
#include "station/inspection/private.h"
#include "textio/words.h"

LcmEvidence lcm_lot_evidence(LcmStation *station, const LcmLot *lot)
{
    LcmEvidence evidence = lcm_store_evidence(station->store, lot);
    if (lot->first_article)
        evidence.article = lot->closed_at != NULL
                               ? lcm_store_article(station->store, lot)
                               : lcm_article_fill(station, lot, evidence.attempts);
    return evidence;
}

LcmLot *lcm_lot_foresee(LcmStation *station, const char *number, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_OPEN, error);
    if (lot != NULL) {
        g_auto(LcmEvidence) evidence = lcm_lot_evidence(station, lot);
        g_autoptr(GPtrArray) none = g_ptr_array_new();
        g_array_unref(lcm_release_decide(lot, &evidence));
        const LcmLedger ledger = lcm_goods_replay(lot, none);
        lot->release = lot->verdict != LCM_DECISION_NONE ? ledger.release : LCM_RELEASE_NONE;
        lot->goods = ledger.goods;
    }
    return lcm_store_end(station->store, lot != NULL, error) ? g_steal_pointer(&lot) : NULL;
}

static bool close_lot(LcmStation *station, LcmLot *lot, GError **error)
{
    g_auto(LcmEvidence) evidence = lcm_lot_evidence(station, lot);
    g_autoptr(GArray) units = lcm_release_decide(lot, &evidence);
    if (lot->verdict == LCM_DECISION_NONE)
        return lcm_fail_with(
            error, LCM_ERROR_INPUT,
            lcm_message_plural(
                "lot-undecided",
                "{lot} cannot be decided yet: {inspected} of {count} unit has been inspected, and no class has reached Re",
                "{lot} cannot be decided yet: {inspected} of {count} units have been inspected, and no "
                "class has reached Re",
                lot->number, lot->inspected, lcm_lot_sample_size(lot)));
    lcm_store_close_lot(station->store, lot, units, evidence.article);
    lcm_lots_follow_severity(station);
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
    if (ok) {
        lot->void_reason = lcm_message_ref(reason);
        lcm_store_void_lot(station->store, lot);
        lcm_lots_follow_severity(station);
    }
    return lcm_lot_commit(station, ok ? lot : NULL, error);
}
