#include "station/ui/engineer/dispositions.h"

#include "station/ui/pages/lot.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"

#define ACTION_REM 7.0

static const char *const usual_reasons[][3] = {
    [LCM_ACTION_ACCEPT] = {N_("The lot passed inspection"), N_("Good pieces from sorting")},
    [LCM_ACTION_USE_AS_IS] = {N_("The defects do not affect its use"),
                              N_("Production needs it now")},
    [LCM_ACTION_SORT] = {N_("The lot failed inspection"), N_("Production needs it now")},
    [LCM_ACTION_REWORK] = {N_("The lot failed inspection"), N_("Bad pieces from sorting")},
    [LCM_ACTION_RETURN] = {N_("The lot failed inspection"), N_("Bad pieces from sorting")},
    [LCM_ACTION_SCRAP] = {N_("Agreed with the supplier"), N_("Bad pieces from sorting")},
};

struct _LcmDispositionsPage {
    LcmListPage parent;
    GPtrArray *dispositions;
    LcmAction action;
    uint32_t quantity;
    char *reason;
};

G_DEFINE_FINAL_TYPE(LcmDispositionsPage, lcm_dispositions_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    return lcm_page_load_lot(data, station, error) &&
           lcm_keep_array(&LCM_DISPOSITIONS_PAGE(data)->dispositions,
                          lcm_lot_dispositions(station, LCM_PAGE(data)->lot, error));
}

static bool dispose_of(void *data, LcmStation *station, GError **error)
{
    const LcmDispositionsPage *self = data;
    const LcmPage *page = data;
    const LcmDisposition disposition = {.action = self->action,
                                        .quantity = self->quantity,
                                        .reason = self->reason,
                                        .approver = page->session->engineer};
    return lcm_page_keep_lot(data, lcm_lot_dispose(station, page->lot_number, &disposition, error));
}

static void took_reason(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_DISPOSITIONS_PAGE(data)->reason, text);
    lcm_page_run(data, dispose_of, lcm_page_refresh);
}

static void took_quantity(void *data, G_GNUC_UNUSED const char *text, int64_t value)
{
    LcmDispositionsPage *self = data;
    self->quantity = (uint32_t)value;
    lcm_choose_text(self, _("Why?"), usual_reasons[self->action], true, took_reason);
}

static void on_action(void *data, uint32_t action)
{
    const LcmLot *lot = LCM_PAGE(data)->lot;
    g_autofree char *left = g_strdup_printf("%u", lot->delivery.quantity - lot->disposed);
    LCM_DISPOSITIONS_PAGE(data)->action = (LcmAction)action;
    lcm_keypad_open(data, &(LcmKeypadRequest){.keys = LCM_KEYS_COUNT,
                                              .title = _(lcm_action_titles[action]),
                                              .hint = _("How many pieces?"),
                                              .initial = left,
                                              .least = 1,
                                              .most = lot->delivery.quantity - lot->disposed,
                                              .entered = took_quantity});
}

static bool void_lot(void *data, LcmStation *station, GError **error)
{
    return lcm_page_keep_lot(data, lcm_lot_void(station, LCM_PAGE(data)->lot_number,
                                                LCM_DISPOSITIONS_PAGE(data)->reason, error));
}

static void on_sure(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_run(data, void_lot, lcm_lot_page_show_ended);
}

static void took_void_reason(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_DISPOSITIONS_PAGE(data)->reason, text);
    LcmDialog *dialog =
        lcm_dialog_open(data, LCM_TONE_WARNING, N_("Void the lot?"),
                        _("It leaves the supplier's history for good. Its records stay."));
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Void it"), "bad", on_sure, 0);
}

static void on_void(void *data, G_GNUC_UNUSED uint32_t index)
{
    static const char *const reasons[] = {N_("It was opened by mistake"),
                                          N_("The wrong part was chosen"),
                                          N_("The fixture was faulty"), NULL};
    lcm_choose_text(data, _("Why void it?"), reasons, true, took_void_reason);
}

static void add_disposition(void *data, const LcmDisposition *disposition)
{

    g_autofree char *at = lcm_say_time(disposition->at);
    g_autofree char *detail = lcm_join(disposition->reason, disposition->approver, at);
    g_autofree char *pieces = lcm_say_pieces(disposition->quantity);
    lcm_list_add_row(data,
                     &(LcmFaceText){"box", _(lcm_action_titles[disposition->action]), detail,
                                    pieces, LCM_TONE_BUSY},
                     NULL, 0);
}

static void show(void *data)
{
    const LcmDispositionsPage *self = data;
    const LcmLot *lot = LCM_PAGE(data)->lot;
    const uint32_t left = lot->delivery.quantity - lot->disposed;
    lcm_page_set_lot_title(data, _("Disposition"));
    lcm_list_clear(data);
    if (lot->state != LCM_LOT_CLOSED) {
        lcm_list_show_empty(data, "box", _("This lot has no verdict yet"),
                            _("Its goods can be given a disposition once it is closed."));
    } else if (left > 0) {
        g_autofree char *heading = g_strdup_printf(_("Pieces with no disposition: %u"), left);
        lcm_list_add_heading(data, heading);
        for (LcmAction action = 0; action <= LCM_ACTION_SCRAP; action++)
            lcm_list_add_tile(data, ACTION_REM,
                              &(LcmFaceText){.text = _(lcm_action_titles[action])}, on_action,
                              action);
    }
    if (self->dispositions->len > 0)
        lcm_list_add_heading(data, _("Decided so far"));
    for (uint32_t i = 0; i < self->dispositions->len; i++)
        add_disposition(data, self->dispositions->pdata[i]);
    lcm_list_add_action(data, "cross", _("Void the lot"), on_void, 0);
}

static void finalize(GObject *object)
{
    LcmDispositionsPage *self = LCM_DISPOSITIONS_PAGE(object);
    g_clear_pointer(&self->dispositions, g_ptr_array_unref);
    g_free(self->reason);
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
