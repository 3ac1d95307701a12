#include "station/ui/engineer/dispositions-page.h"

#include "station/ui/page-load.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"

#define ACTION_REM 7.0

static const LcmPhrase usual_reasons[][3] = {
    [LCM_ACTION_ACCEPT] = {LCM_PHRASE("reason-lot-passed-inspection", "The lot passed inspection"),
                           LCM_PHRASE("reason-good-pieces-from-sorting",
                                      "Good pieces from sorting")},
    [LCM_ACTION_USE_AS_IS] = {LCM_PHRASE("reason-defects-do-not-affect-its-use",
                                         "The defects do not affect its use"),
                              LCM_PHRASE("reason-production-needs-now", "Production needs it now")},
    [LCM_ACTION_SORT] = {LCM_PHRASE("reason-lot-failed-inspection", "The lot failed inspection"),
                         LCM_PHRASE("reason-production-needs-now", "Production needs it now")},
    [LCM_ACTION_REWORK] = {LCM_PHRASE("reason-lot-failed-inspection", "The lot failed inspection"),
                           LCM_PHRASE("reason-bad-pieces-from-sorting", "Bad pieces from sorting")},
    [LCM_ACTION_RETURN] = {LCM_PHRASE("reason-lot-failed-inspection", "The lot failed inspection"),
                           LCM_PHRASE("reason-bad-pieces-from-sorting", "Bad pieces from sorting")},
    [LCM_ACTION_SCRAP] = {LCM_PHRASE("reason-agreed-with-supplier", "Agreed with the supplier"),
                          LCM_PHRASE("reason-bad-pieces-from-sorting", "Bad pieces from sorting")},
};

struct _LcmDispositionsPage {
    LcmListPage parent;

    LcmAction action;
    uint32_t quantity;
    LcmMessage *void_reason;
};

G_DEFINE_FINAL_TYPE(LcmDispositionsPage, lcm_dispositions_page, LCM_TYPE_LIST_PAGE)

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true, .items = lcm_lot_dispositions});
}

typedef struct {
    char *lot_number;
    LcmDisposition disposition; /* to void the lot, only its reason */
} Deciding;

static void clear_deciding(void *work)
{
    Deciding *deciding = work;
    g_free(deciding->lot_number);
    lcm_message_unref(deciding->disposition.reason);
    g_free(deciding->disposition.approver);
}

static bool dispose_of(void *work, LcmStation *station, GError **error)
{
    const Deciding *deciding = work;
    g_autoptr(LcmLot) lot =
        lcm_lot_dispose(station, deciding->lot_number, &deciding->disposition, error);
    return lot != NULL;
}

static void took_reason(LcmPage *page, const LcmMessage *reason)
{
    static const LcmTaskType type = {sizeof(Deciding), dispose_of, .clear = clear_deciding};
    const LcmDispositionsPage *self = LCM_DISPOSITIONS_PAGE(page);
    const LcmDisposition disposition = {.action = self->action,
                                        .quantity = self->quantity,
                                        .reason = lcm_message_ref(reason),
                                        .approver = g_strdup(page->session->engineer)};
    lcm_page_run(page, &type, &(Deciding){g_strdup(page->lot_number), disposition});
}

static void took_quantity(LcmPage *page, G_GNUC_UNUSED const char *text, int64_t value)
{
    LcmDispositionsPage *self = LCM_DISPOSITIONS_PAGE(page);
    self->quantity = (uint32_t)value;
    lcm_choose_reason(page, _("Why?"), usual_reasons[self->action], took_reason);
}

static void on_action(LcmPage *page, uint32_t action)
{
    const LcmLot *lot = page->lot;
    g_autofree char *left = g_strdup_printf("%u", lot->delivery.quantity - lot->disposed);
    LCM_DISPOSITIONS_PAGE(page)->action = (LcmAction)action;
    lcm_keypad_open(page, &(LcmKeypadRequest){.keys = LCM_KEYS_COUNT,
                                              .title = _(lcm_action_titles[action]),
                                              .hint = _("How many pieces?"),
                                              .initial = left,
                                              .least = 1,
                                              .most = lot->delivery.quantity - lot->disposed,
                                              .entered = took_quantity});
}

static bool void_lot(void *work, LcmStation *station, GError **error)
{
    const Deciding *deciding = work;
    g_autoptr(LcmLot) lot =
        lcm_lot_void(station, deciding->lot_number, deciding->disposition.reason, error);
    return lot != NULL;
}

static void on_voided(LcmPage *page, G_GNUC_UNUSED void *work)
{
    lcm_flow_show_ended(page);
}

static void on_sure(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmTaskType type = {sizeof(Deciding), void_lot, clear_deciding, .done = on_voided};
    const LcmDisposition why = {.reason =
                                    lcm_message_ref(LCM_DISPOSITIONS_PAGE(page)->void_reason)};
    lcm_page_run(page, &type, &(Deciding){g_strdup(page->lot_number), why});
}

static void took_void_reason(LcmPage *page, const LcmMessage *reason)
{
    lcm_message_replace(&LCM_DISPOSITIONS_PAGE(page)->void_reason, lcm_message_ref(reason));
    LcmDialog *dialog =
        lcm_dialog_open(page, LCM_TONE_WARNING, N_("Void the lot?"),
                        _("It leaves the supplier's history for good. Its records stay."));
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Void it"), "bad", on_sure, 0);
}

static void on_void(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmPhrase reasons[] = {
        LCM_PHRASE("reason-opened-mistake", "It was opened by mistake"),
        LCM_PHRASE("reason-wrong-part-chosen", "The wrong part was chosen"),
        LCM_PHRASE("reason-fixture-faulty", "The fixture was faulty"),
        {0}};
    lcm_choose_reason(page, _("Why void it?"), reasons, took_void_reason);
}

static void add_disposition(LcmPage *page, const LcmDisposition *disposition)
{

    g_autofree char *at = lcm_say_time(disposition->at);
    g_autofree char *reason = lcm_say(disposition->reason);
    g_autofree char *detail = lcm_join(reason, disposition->approver, at);
    g_autofree char *pieces = lcm_say_pieces(disposition->quantity);
    lcm_list_add_row(page,
                     &(LcmFaceText){"box", _(lcm_action_titles[disposition->action]), detail,
                                    pieces, LCM_TONE_BUSY},
                     NULL, 0);
}

static void show(LcmPage *page)
{
    const LcmLot *lot = page->lot;
    const uint32_t left = lot->delivery.quantity - lot->disposed;
    lcm_page_set_lot_title(page, _("Disposition"));
    lcm_list_clear(page);
    if (lot->state != LCM_LOT_CLOSED) {
        lcm_list_show_empty(page, "box", _("This lot has no verdict yet"),
                            _("Its goods can be given a disposition once it is closed."));
    } else if (left > 0) {
        g_autofree char *heading = g_strdup_printf(_("Pieces with no disposition: %u"), left);
        lcm_list_add_heading(page, heading);
        for (LcmAction action = 0; action <= LCM_ACTION_SCRAP; action++)
            lcm_list_add_tile(page, ACTION_REM,
                              &(LcmFaceText){.text = _(lcm_action_titles[action])}, on_action,
                              action);
    }
    if (page->items->len > 0)
        lcm_list_add_heading(page, _("Decided so far"));
    for (uint32_t i = 0; i < page->items->len; i++)
        add_disposition(page, page->items->pdata[i]);
    lcm_list_add_action(page, "cross", _("Void the lot"), on_void, 0);
}

static void finalize(GObject *object)
{
    LcmDispositionsPage *self = LCM_DISPOSITIONS_PAGE(object);
    lcm_message_unref(self->void_reason);
    G_OBJECT_CLASS(lcm_dispositions_page_parent_class)->finalize(object);
}

static void lcm_dispositions_page_class_init(LcmDispositionsPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_dispositions_page_init(G_GNUC_UNUSED LcmDispositionsPage *self)
{
}
