#include "station/ui/pages/lot-row.h"

#include "station/ui/pages/checks.h"
#include "station/ui/pages/inspect.h"
#include "station/ui/pages/new-lot.h"

LcmLotLook lcm_lot_look(const LcmLot *lot)
{
    if (lot->void_reason != NULL)
        return (LcmLotLook){_("VOID"), "dash", LCM_TONE_PLAIN};
    if (lot->state == LCM_LOT_WAITING)
        return (LcmLotLook){_("WAITING"), "box", LCM_TONE_PLAIN};
    if (lot->state == LCM_LOT_OPEN)
        return (LcmLotLook){_("OPEN"), "play", LCM_TONE_BUSY};
    if (lot->verdict == LCM_DECISION_REJECT)
        return (LcmLotLook){_("REJECTED"), "cross", LCM_TONE_BAD};
    return (LcmLotLook){_("ACCEPTED"), "tick", LCM_TONE_GOOD};
}

void lcm_list_add_lot(LcmPage *page, const LcmLot *lot, LcmPicked picked, uint32_t index)
{
    const LcmLotLook look = lcm_lot_look(lot);
    const LcmDelivery *delivery = &lot->delivery;
    g_autofree char *title = lcm_join(lot->number, delivery->module);
    g_autofree char *pieces = lcm_say_pieces(delivery->quantity);
    g_autofree char *closed = lcm_say_time(lot->closed_at);
    g_autofree char *detail = lcm_join(delivery->supplier, pieces, delivery->code, delivery->order,
                                       closed != NULL ? closed : delivery->received_on);
    g_autofree char *value =
        lot->state == LCM_LOT_OPEN
            ? g_strdup_printf(_("%u of %u"), lot->inspected, lcm_lot_sample_size(lot))
            : lcm_join(look.word, lot->holds != NULL ? _("on hold") : NULL);
    lcm_list_add_row(page, &(LcmFaceText){look.icon, title, detail, value, look.tone}, picked,
                     index);
}

LcmPage *lcm_page_for_lot(GType type, LcmPage *from, const LcmLot *lot)
{
    LcmPage *page = lcm_page_new(type, from);
    lcm_keep_text(&page->lot_number, lot->number);
    return page;
}

bool lcm_lot_has_unanswered_checks(const LcmLot *lot)
{
    for (LcmLotCheck check = 0; check < LCM_LOT_CHECK_COUNT; check++)
        if (lot->lot_checks[check] == LCM_CHECKED_NOT_YET)
            return true;
    return false;
}

LcmPage *lcm_page_for_unfinished_lot(LcmPage *from, const LcmLot *lot)
{
    if (lot->state == LCM_LOT_WAITING)
        return lcm_page_for_lot(LCM_TYPE_NEW_LOT_PAGE, from, lot);
    return lcm_page_for_lot(lcm_lot_has_unanswered_checks(lot) ? LCM_TYPE_CHECKS_PAGE
                                                               : LCM_TYPE_INSPECT_PAGE,
                            from, lot);
}
