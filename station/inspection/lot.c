/* Finding lots, and saying where they stand. */
#include "station/inspection/lot.h"

#include "records/lots.h"
#include "rules/criteria/part-code.h"
#include "station/inspection/catalog.h"
#include "station/inspection/private.h"
#include "textio/words.h"

#include <string.h>

LcmLot *lcm_lot_find(LcmStation *station, const char *number, GError **error)
{
    g_autofree char *key = lcm_words_fold(number);
    guint64 serial = 0;
    g_ascii_string_to_unsigned(key + strspn(key, "l-"), 10, 0, G_MAXINT64, &serial, NULL);
    g_autofree char *full = lcm_lot_number((int64_t)serial);
    LcmLot *lot = lcm_store_lot(station->store, full);
    if (lot == NULL)
        lcm_fail(error, LCM_ERROR_INPUT, "no-such-lot", "there is no lot \"{lot}\" in {path}",
                 number, station->config.database);
    return lot;
}

LcmLot *lcm_lot_find_in(LcmStation *station, const char *number, LcmLotState state, GError **error)
{
    g_autoptr(LcmLot) lot = lcm_lot_find(station, number, error);
    if (lot == NULL)
        return NULL;
    if (lot->void_reason != NULL)
        lcm_fail(error, LCM_ERROR_INPUT, "lot-is-void", "{lot} was voided: {reason}", lot->number,
                 lot->void_reason);
    else if (lot->state == state)
        return g_steal_pointer(&lot);
    else if (lot->state == LCM_LOT_WAITING)
        lcm_fail(error, LCM_ERROR_INPUT, "lot-is-waiting", "{lot} is still waiting; open it first",
                 lot->number);
    else if (lot->state == LCM_LOT_CLOSED)
        lcm_fail(error, LCM_ERROR_INPUT, "lot-is-closed", "{lot} is already closed", lot->number);
    else if (state == LCM_LOT_WAITING)
        lcm_fail(error, LCM_ERROR_INPUT, "lot-is-open", "{lot} is already open", lot->number);
    else
        lcm_fail(error, LCM_ERROR_INPUT, "lot-is-not-closed", "{lot} is still open; close it first",
                 lot->number);
    return NULL;
}

LcmLot *lcm_lot_commit(LcmStation *station, const LcmLot *lot, GError **error)
{
    g_autoptr(LcmLot) now = lot != NULL ? lcm_store_lot(station->store, lot->number) : NULL;
    return lcm_store_end(station->store, now != NULL, error) ? g_steal_pointer(&now) : NULL;
}

LcmLot *lcm_lot_get(LcmStation *station, const char *number, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmLot) lot = lcm_lot_find(station, number, error);
    return lcm_store_end(station->store, lot != NULL, error) ? g_steal_pointer(&lot) : NULL;
}

GPtrArray *lcm_lot_list(LcmStation *station, const LcmLotFilter *filter, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(GPtrArray) lots = lcm_store_lots(station->store, filter);
    return lcm_store_end(station->store, true, error) ? g_steal_pointer(&lots) : NULL;
}

GArray *lcm_lot_picks(const LcmLot *lot)
{
    return lcm_picks_draw(lot->pick_seed, lot->delivery.quantity, lot->carton_size,
                          lcm_lot_sample_size(lot) + lot->replaced);
}

bool lcm_lot_check_part(LcmStation *station, const LcmLot *lot, const char *part,
                        GPtrArray **warning, GError **error)
{
    *warning = NULL;
    if (!lcm_words_check(N_("the part number"), part, true, error))
        return false;
    g_autoptr(LcmModule) known = lcm_catalog_module(station->config.specs_dir, part, NULL);
    const char *found = known != NULL ? known->part : part;
    if (lcm_words_equal(found, lot->delivery.module))
        return true;
    *warning = lot->criteria != NULL
                   ? lcm_part_code_differences(lot->criteria, lot->delivery.module, found)
                   : lcm_messages_new();
    g_ptr_array_insert(
        *warning, 0,
        lcm_message("mixed-product",
                    "Mixed product: this label is for {found}, and the lot is {expected}.", found,
                    lot->delivery.module));
    return true;
}

bool lcm_lot_changes_answer(const LcmLot *lot, LcmLotCheck item, LcmChecked answer)
{
    return lot->lot_checks[item] != LCM_CHECKED_NOT_YET && answer != LCM_CHECKED_NOT_YET &&
           answer != lot->lot_checks[item];
}

LcmLot *lcm_lot_answer_checks(LcmStation *station, const char *number,
                              const LcmChecked answers[LCM_LOT_CHECK_COUNT], const char *note,
                              const LcmMessage *reason, GError **error)
{
    if (!lcm_words_check(N_("the note"), note, false, error) ||
        !lcm_words_check(N_("the reason"), lcm_message_english(reason), false, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_OPEN, error);
    for (LcmLotCheck item = 0; lot != NULL && item < LCM_LOT_CHECK_COUNT; item++)
        if (answers[item] != LCM_CHECKED_NOT_YET)
            lcm_store_add_lot_check(
                station->store, lot, item, answers[item] == LCM_CHECKED_OK, note,
                lcm_lot_changes_answer(lot, item, answers[item]) ? reason : NULL);
    return lcm_lot_commit(station, lot, error);
}
