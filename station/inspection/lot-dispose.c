/* What happens to a closed lot's goods. */
#include "records/closing.h"
#include "station/inspection/lot.h"
#include "station/inspection/private.h"
#include "textio/words.h"

LcmLot *lcm_lot_dispose(LcmStation *station, const char *number, const LcmDisposition *disposition,
                        GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_CLOSED, error);
    g_autoptr(GPtrArray) earlier = lot != NULL ? lcm_store_dispositions(station->store, lot) : NULL;
    const bool ok =
        lot != NULL && lcm_goods_check(lot, earlier, disposition, error) &&
        lcm_words_check(N_("the reason"), lcm_message_english(disposition->reason), true, error) &&
        lcm_words_check(N_("the approver"), disposition->approver, true, error);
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
