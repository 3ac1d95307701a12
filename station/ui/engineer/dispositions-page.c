#include "station/ui/engineer/dispositions-page.h"

#include "station/ui/page-load.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"

#define ACTION_REM 7.0

/* What can be done to a disposition, besides changing it to an action. */
enum { CHANGE_RESULT = LCM_ACTION_SCRAP + 1, CHANGE_WITHDRAW };

static const LcmPhrase usual_reasons[][4] = {
    [LCM_ACTION_ACCEPT] = {LCM_PHRASE("reason-pieces-passed-inspection",
                                      "These pieces passed inspection"),
                           LCM_PHRASE("reason-hold-cleared",
                                      "The cause of the hold has been cleared up")},
    [LCM_ACTION_USE_AS_IS] = {LCM_PHRASE("reason-defects-do-not-affect-its-use",
                                         "The defects do not affect its use"),
                              LCM_PHRASE("reason-production-needs-now", "Production needs it now")},
    [LCM_ACTION_SORT] = {LCM_PHRASE("reason-lot-failed-inspection", "The lot failed inspection"),
                         LCM_PHRASE("reason-production-needs-now", "Production needs it now")},
    [LCM_ACTION_REWORK] = {LCM_PHRASE("reason-lot-failed-inspection", "The lot failed inspection"),
                           LCM_PHRASE("reason-bad-pieces-from-sorting", "Bad pieces from sorting"),
                           LCM_PHRASE("reason-defective-units-of-sample",
                                      "The defective units of the sample")},
    [LCM_ACTION_RETURN] = {LCM_PHRASE("reason-lot-failed-inspection", "The lot failed inspection"),
                           LCM_PHRASE("reason-bad-pieces-from-sorting", "Bad pieces from sorting"),
                           LCM_PHRASE("reason-defective-units-of-sample",
                                      "The defective units of the sample")},
    [LCM_ACTION_SCRAP] = {LCM_PHRASE("reason-agreed-with-supplier", "Agreed with the supplier"),
                          LCM_PHRASE("reason-bad-pieces-from-sorting", "Bad pieces from sorting"),
                          LCM_PHRASE("reason-defective-units-of-sample",
                                     "The defective units of the sample")},
};

struct _LcmDispositionsPage {
    LcmListPage parent;

    LcmDisposition next; /* being entered; its reason also serves a void */
    uint32_t tapped;     /* the number of one that has been decided */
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

static void record(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmTaskType type = {sizeof(Deciding), dispose_of, .clear = clear_deciding};
    LcmDisposition disposition = LCM_DISPOSITIONS_PAGE(page)->next;
    disposition.reason = lcm_message_ref(disposition.reason);
    disposition.approver = g_strdup(page->session->engineer);
    lcm_page_run(page, &type, &(Deciding){g_strdup(page->lot_number), disposition});
}

static void took_reason(LcmPage *page, const LcmMessage *reason)
{
    LcmDisposition *next = &LCM_DISPOSITIONS_PAGE(page)->next;
    lcm_message_replace(&next->reason, lcm_message_ref(reason));
    if (next->action != LCM_ACTION_SCRAP || next->quantity == 0) {
        record(page, 0);
        return;
    }
    g_autofree char *pieces = lcm_say_pieces(next->quantity);
    g_autofree char *text = lcm_join(pieces, page->lot->number, page->lot->delivery.module);
    LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_BAD, N_("Scrap these pieces?"), text);
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Scrap them"), "bad", record, 0);
}

static void took_quantity(LcmPage *page, G_GNUC_UNUSED const char *text, int64_t value)
{
    LcmDisposition *next = &LCM_DISPOSITIONS_PAGE(page)->next;
    next->quantity = (uint32_t)value;
    lcm_choose_reason(page, _("Why?"), usual_reasons[next->action], took_reason);
}

/* `amends` is the number of the one whose place it is to take, or 0. */
static LcmDisposition *start_next(LcmPage *page, LcmAction action, uint32_t amends)
{
    LcmDisposition *next = &LCM_DISPOSITIONS_PAGE(page)->next;
    lcm_message_unref(next->reason);
    *next = (LcmDisposition){action, .amends = amends};
    return next;
}

static void ask_quantity(LcmPage *page, const LcmDisposition *next)
{
    const LcmRoom room = lcm_goods_room(page->lot, page->items, next);
    g_autofree char *usual = g_strdup_printf("%u", room.held);
    lcm_keypad_open(page, &(LcmKeypadRequest){.keys = LCM_KEYS_COUNT,
                                              .title = _(lcm_action_titles[next->action]),
                                              .hint = _("How many pieces?"),
                                              .initial = usual,
                                              .least = 1,
                                              .most = room.most,
                                              .entered = took_quantity});
}

static void on_action(LcmPage *page, uint32_t action)
{
    ask_quantity(page, start_next(page, (LcmAction)action, 0));
}

static void took_good(LcmPage *page, G_GNUC_UNUSED const char *text, int64_t value)
{
    const LcmDisposition *work = page->items->pdata[LCM_DISPOSITIONS_PAGE(page)->tapped - 1];
    LcmDisposition *next = start_next(page, work->action, work->number);
    next->quantity = work->quantity;
    next->has_result = true;
    next->good = (uint32_t)value;
    took_reason(page, work->reason);
}

static void on_change(LcmPage *page, uint32_t change)
{
    static const LcmPhrase reasons[] = {
        LCM_PHRASE("reason-entered-wrongly", "It was entered wrongly"), {0}};
    const LcmDisposition *earlier = page->items->pdata[LCM_DISPOSITIONS_PAGE(page)->tapped - 1];
    if (change == CHANGE_RESULT) {
        lcm_keypad_open(page, &(LcmKeypadRequest){.keys = LCM_KEYS_COUNT,
                                                  .title = _("Result"),
                                                  .hint = _("How many pieces came out good?"),
                                                  .most = earlier->quantity,
                                                  .entered = took_good});
    } else if (change == CHANGE_WITHDRAW) {
        start_next(page, earlier->action, earlier->number);
        lcm_choose_reason(page, _("Why?"), reasons, took_reason);
    } else {
        ask_quantity(page, start_next(page, (LcmAction)change, earlier->number));
    }
}

static bool has_room(const LcmPage *page, LcmAction action, uint32_t amends)
{
    return lcm_goods_room(page->lot, page->items, &(LcmDisposition){action, .amends = amends})
               .most > 0;
}

static void on_decided(LcmPage *page, uint32_t number)
{
    const LcmDisposition *earlier = page->items->pdata[number - 1];
    LCM_DISPOSITIONS_PAGE(page)->tapped = number;
    LcmChoice *choice = lcm_choice_open(page, _(lcm_action_titles[earlier->action]), on_change);
    if (lcm_action_has_result(earlier->action))
        lcm_choice_add(choice, &(LcmFaceText){.icon = "tick", .text = _("Enter its result")},
                       CHANGE_RESULT);
    if (lcm_goods_may_amend(page->items, &(LcmDisposition){earlier->action, .amends = number}))
        lcm_choice_add(choice, &(LcmFaceText){.icon = "undo", .text = _("Withdraw it")},
                       CHANGE_WITHDRAW);
    for (LcmAction action = 0; action <= LCM_ACTION_SCRAP; action++) {
        g_autofree char *text = g_strdup_printf(_("Change to: %s"), _(lcm_action_titles[action]));
        if (has_room(page, action, number) &&
            lcm_goods_may_amend(page->items,
                                &(LcmDisposition){action, earlier->quantity, .amends = number}))
            lcm_choice_add(choice, &(LcmFaceText){.icon = "box", .text = text}, action);
    }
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
                                    lcm_message_ref(LCM_DISPOSITIONS_PAGE(page)->next.reason)};
    lcm_page_run(page, &type, &(Deciding){g_strdup(page->lot_number), why});
}

static void took_void_reason(LcmPage *page, const LcmMessage *reason)
{
    lcm_message_replace(&LCM_DISPOSITIONS_PAGE(page)->next.reason, lcm_message_ref(reason));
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
    const bool in_force = !disposition->amended && disposition->quantity > 0;
    g_autoptr(LcmMessage) why = lcm_disposition_describe(disposition);
    g_autofree char *title = g_strdup_printf(
        "#%u %s", disposition->number,
        disposition->quantity > 0 ? _(lcm_action_titles[disposition->action]) : _("Withdrawal"));
    g_autofree char *at = lcm_say_time(disposition->at);
    g_autofree char *reason = lcm_say(why);
    g_autofree char *detail = lcm_join(reason, disposition->approver, at);
    g_autofree char *pieces = lcm_say_pieces(disposition->quantity);
    const LcmTone tone =
        lcm_disposition_awaits_result(disposition) ? LCM_TONE_WARNING : LCM_TONE_BUSY;
    lcm_list_add_row(page,
                     &(LcmFaceText){in_force ? "box" : "dash", title, detail, pieces,
                                    in_force ? tone : LCM_TONE_PLAIN},
                     in_force ? on_decided : NULL, disposition->number);
}

static void show_goods(LcmPage *page)
{
    const LcmLook look = lcm_lot_look(page->lot);
    const LcmLedger ledger = lcm_goods_replay(page->lot, page->items);
    const uint32_t defective = ledger.pools[LCM_POOL_DEFECTIVE];
    g_autoptr(LcmMessage) goods = lcm_lot_describe_goods(page->lot);
    g_autoptr(LcmMessage) hold = lcm_holds_join(lcm_lot_open_holds(page->lot));
    g_autofree char *pieces = lcm_say(goods);
    g_autofree char *why = lcm_say(hold);
    g_autofree char *known =
        defective > 0 ? g_strdup_printf(_("Known to be defective: %u"), defective) : NULL;
    g_autofree char *detail = lcm_join(known, why);
    lcm_list_add_row(page, &(LcmFaceText){look.icon, pieces, detail, look.word, look.tone}, NULL,
                     0);
    for (LcmAction action = 0;
         ledger.disposed < page->lot->delivery.quantity && action <= LCM_ACTION_SCRAP; action++)
        gtk_widget_set_sensitive(
            lcm_list_add_tile(page, ACTION_REM,
                              &(LcmFaceText){.text = _(lcm_action_titles[action])}, on_action,
                              action),
            has_room(page, action, 0));
}

static void show(LcmPage *page)
{
    const LcmLot *lot = page->lot;
    lcm_page_set_lot_title(page, _("Disposition"));
    lcm_list_clear(page);
    if (lot->state != LCM_LOT_CLOSED) {
        lcm_list_show_empty(page, "box", _("This lot has no verdict yet"),
                            _("Its goods can be given a disposition once it is closed."));
    } else {
        show_goods(page);
    }
    if (page->items->len > 0)
        lcm_list_add_heading(page,
                             _("Decided so far. Tap one to enter its result, or to amend it"));
    for (uint32_t i = page->items->len; i-- > 0;)
        add_disposition(page, page->items->pdata[i]);
    lcm_list_add_action(page, "cross", _("Void the lot"), on_void, 0);
}

static void finalize(GObject *object)
{
    LcmDispositionsPage *self = LCM_DISPOSITIONS_PAGE(object);
    lcm_message_unref(self->next.reason);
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
