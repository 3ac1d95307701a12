/* Deciding a lot, and what comes after. */
#include "records/closing.h"
#include "station/inspection/private.h"
#include "textio/words.h"

static void add_hold(char **hold, const char *reason)
{
    g_autofree char *before = *hold;
    *hold = before != NULL ? g_strdup_printf(N_("%s; and %s"), before, reason) : g_strdup(reason);
}

/* What the sampling verdict leaves out, but someone must still decide about. */
static char *find_hold(const LcmLot *lot, const GArray *units, const GPtrArray *article)
{
    static const char *const failed_checks[] = {
        N_("the quantity does not match the order"), N_("the part is not the one ordered"),
        N_("the packaging is wrong or damaged"), N_("there is no RoHS declaration")};
    char *hold = NULL;
    for (size_t item = 0; item < LCM_LOT_CHECK_COUNT; item++)
        if (lot->lot_checks[item] == LCM_CHECKED_WRONG)
            add_hold(&hold, failed_checks[item]);
    for (uint32_t i = lot->standings[LCM_CLASS_MAJOR].sampled; i < units->len; i++) {
        if (g_array_index(units, LcmTallyUnit, i).findings[LCM_CLASS_MAJOR] == 0)
            continue;
        g_autofree char *reason = g_strdup_printf(
            N_("unit %u has a major defect that falls outside the major sample"), i + 1);
        add_hold(&hold, reason);
        break;
    }
    uint32_t outcomes[LCM_OUTCOME_NOT_TESTED + 1] = {0};
    for (uint32_t i = 0; article != NULL && i < article->len; i++) {
        const LcmArticleItem *item = article->pdata[i];
        const bool optional =
            item->outcome == LCM_OUTCOME_NOT_TESTED && g_str_equal(item->text, "Other");
        outcomes[item->outcome] += !optional;
    }
    g_autofree char *unchecked =
        g_strdup_printf(N_("%u items of the first-article sheet were not checked"),
                        outcomes[LCM_OUTCOME_NOT_TESTED]);
    if (outcomes[LCM_OUTCOME_FAIL] > 0)
        add_hold(&hold, N_("the first-article sheet has an item that failed"));
    if (outcomes[LCM_OUTCOME_NOT_TESTED] > 0)
        add_hold(&hold, unchecked);
    return hold;
}

static bool close_lot(LcmStation *station, LcmLot *lot, GError **error)
{
    g_autoptr(GArray) units = lcm_store_tally_units(station->store, lot);
    lcm_lot_tally(lot, units);
    lot->verdict = lcm_tally_verdict(lot->standings);
    if (lot->verdict == LCM_DECISION_NONE)
        return lcm_fail(error, LCM_ERROR_INPUT,
                        N_("%s cannot be decided yet: %u of %u units have been inspected, and no "
                           "class has reached Re"),
                        lot->number, lot->inspected, lcm_lot_sample_size(lot));
    g_autoptr(GPtrArray) article = lot->first_article ? lcm_article_fill(station, lot) : NULL;
    lot->closed_early = lcm_lot_remaining(lot) > 0;
    lot->hold = find_hold(lot, units, article);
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

LcmLot *lcm_lot_void(LcmStation *station, const char *number, const char *reason, GError **error)
{
    if (!lcm_words_check(N_("the reason"), reason, true, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find(station, number, error);
    const bool ok = lot != NULL && (lot->void_reason == NULL ||
                                    lcm_fail(error, LCM_ERROR_INPUT, N_("%s was voided: %s"),
                                             lot->number, lot->void_reason));
    if (ok)
        lcm_store_void_lot(station->store, lot, reason);
    return lcm_lot_commit(station, ok ? lot : NULL, error);
}

static bool check_disposition(const LcmLot *lot, const LcmDisposition *disposition, GError **error)
{
    const uint32_t left = lot->delivery.quantity - lot->disposed;
    if (left == 0)
        return lcm_fail(error, LCM_ERROR_INPUT, N_("every piece of %s has a disposition already"),
                        lot->number);
    if (disposition->quantity < 1 || disposition->quantity > left)
        return lcm_fail(error, LCM_ERROR_INPUT,
                        N_("the quantity must be from 1 to %u, which is what %s has left"), left,
                        lot->number);
    if (disposition->action == LCM_ACTION_ACCEPT && lot->verdict == LCM_DECISION_REJECT)
        return lcm_fail(error, LCM_ERROR_INPUT,
                        N_("%s was rejected; to take its goods all the same, choose use-as-is"),
                        lot->number);
    return lcm_words_check(N_("the reason"), disposition->reason, true, error) &&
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
