#include "station/ui/pages/lot-row.h"

LcmLook lcm_lot_look(const LcmLot *lot)
{
    const char *word = _(lcm_lot_headline(lot));
    const LcmTone tone = lcm_tone_of_release(lot->release);
    if (lot->void_reason != NULL)
        return (LcmLook){word, "dash", LCM_TONE_PLAIN};
    if (lot->state == LCM_LOT_WAITING)
        return (LcmLook){word, "box", LCM_TONE_PLAIN};
    return (LcmLook){word, lot->state == LCM_LOT_OPEN ? "play" : lcm_tone_icon(tone), tone};
}

LcmLook lcm_unit_look(const LcmLot *lot, const LcmResult *result, const GArray *marks)
{
    const LcmVerdict verdict = lcm_result_verdict(result);
    const LcmTone tone = lcm_tone_of_verdict(verdict);
    if (lcm_release_doubts(lot, result, marks))
        return (LcmLook){_("DOUBT"), "question", LCM_TONE_WARNING};
    return (LcmLook){_(lcm_verdict_titles[verdict]), lcm_tone_icon(tone), tone};
}

void lcm_list_add_lot(LcmPage *page, const LcmLot *lot, LcmPicked picked, uint32_t index)
{
    const LcmLook look = lcm_lot_look(lot);
    const LcmDelivery *delivery = &lot->delivery;
    g_autofree char *title = lcm_join(lot->number, delivery->module);
    g_autofree char *pieces = lcm_say_pieces(delivery->quantity);
    g_autofree char *closed = lcm_say_time(lot->closed_at);
    g_autofree char *detail = lcm_join(delivery->supplier, pieces, delivery->code, delivery->order,
                                       closed != NULL ? closed : delivery->received_on);
    g_autofree char *held = lot->release == LCM_RELEASE_RELEASED && lot->goods.held > 0
                                ? g_strdup_printf(_("%u held"), lot->goods.held)
                                : NULL;
    g_autofree char *value =
        lot->state == LCM_LOT_OPEN
            ? g_strdup_printf(_("%u of %u"), lot->inspected, lcm_lot_sample_size(lot))
            : lcm_join(look.word, held);
    lcm_list_add_row(page, &(LcmFaceText){look.icon, title, detail, value, look.tone}, picked,
                     index);
}
