#include "station/ui/pages/lot-flow.h"

#include "station/ui/page-task.h"
#include "station/ui/prompts/dialog.h"

static const LcmLotPages *types_of(const LcmPage *page)
{
    return &page->navigator->host.lot_pages;
}

LcmPage *lcm_page_for_lot(GType type, LcmPage *from, const LcmLot *lot)
{
    LcmPage *page = lcm_page_new(type, from);
    lcm_keep_text(&page->lot_number, lot->number);
    return page;
}

static bool has_unanswered_checks(const LcmLot *lot)
{
    for (LcmLotCheck check = 0; check < LCM_LOT_CHECK_COUNT; check++)
        if (lot->lot_checks[check] == LCM_CHECKED_NOT_YET)
            return true;
    return false;
}

LcmPage *lcm_page_for_unfinished_lot(LcmPage *from, const LcmLot *lot)
{
    const LcmLotPages *types = types_of(from);
    if (lot->state == LCM_LOT_WAITING)
        return lcm_page_for_lot(types->plan, from, lot);
    return lcm_page_for_lot(has_unanswered_checks(lot) ? types->checks : types->inspect, from, lot);
}

void lcm_flow_after_checks(LcmPage *from)
{
    if (lcm_navigator_find(from->navigator, types_of(from)->overview) != NULL)
        lcm_page_close(from);
    else
        lcm_page_replace(from, lcm_page_new(types_of(from)->inspect, from));
}

void lcm_flow_go_on(LcmPage *from)
{
    LcmPage *inspection = lcm_navigator_find(from->navigator, types_of(from)->inspect);
    if (inspection != NULL)
        lcm_page_close_above(inspection);
    else
        lcm_page_replace(from, lcm_page_for_unfinished_lot(from, from->lot));
}

void lcm_flow_reopen_unit(LcmPage *from, uint32_t number, const LcmMessage *reason)
{
    LcmPage *found = lcm_navigator_find(from->navigator, types_of(from)->inspect);
    LcmPage *inspection = found != NULL ? found : lcm_page_new(types_of(from)->inspect, from);
    gtk_widget_activate_action(GTK_WIDGET(inspection), "inspect.reopen", "(usms)", number,
                               lcm_message_english(reason), lcm_message_id(reason));
    if (found == NULL)
        lcm_page_replace(lcm_navigator_find(from->navigator, types_of(from)->overview), inspection);
    else if (found == from)
        lcm_page_refresh(inspection);
    else
        lcm_page_close_above(inspection);
}

void lcm_flow_show_ended(LcmPage *from)
{
    const LcmLotPages *types = types_of(from);
    LcmPage *lowest = lcm_navigator_find(from->navigator, types->inspect);
    if (lowest == NULL)
        lowest = lcm_navigator_find(from->navigator, types->overview);
    lcm_page_replace(lowest != NULL ? lowest : from, lcm_page_new(types->overview, from));
}

typedef struct {
    char *lot_number;
    LcmLot *foreseen;
} Closing;

static void clear_closing(void *work)
{
    Closing *closing = work;
    g_free(closing->lot_number);
    lcm_lot_free(closing->foreseen);
}

static bool close_lot(void *work, LcmStation *station, GError **error)
{
    g_autoptr(LcmLot) lot = lcm_lot_close(station, ((const Closing *)work)->lot_number, error);
    return lot != NULL;
}

static void on_closed(LcmPage *page, G_GNUC_UNUSED void *work)
{
    lcm_flow_show_ended(page);
}

static void on_sure(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmTaskType type = {sizeof(Closing), close_lot, clear_closing, .done = on_closed};
    lcm_page_run(page, &type, &(Closing){g_strdup(page->lot_number), NULL});
}

static bool foresee(void *work, LcmStation *station, GError **error)
{
    Closing *closing = work;
    closing->foreseen = lcm_lot_foresee(station, closing->lot_number, error);
    return closing->foreseen != NULL;
}

static void confirm_rejection(LcmPage *page, const LcmLot *lot)
{
    g_autofree char *text =
        g_strdup_printf(_("The verdict is final. Units of the sample that will stay untested: %u."),
                        lcm_lot_remaining(lot));
    LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_BAD, N_("Reject the lot now?"), text);
    lcm_dialog_add(dialog, N_("Go on testing"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Reject the lot"), "bad", on_sure, 0);
}

static void confirm_closing(LcmPage *page, const LcmLot *lot)
{
    static const char *const headings[] = {NULL, N_("Close the lot, and release it?"),
                                           N_("Close the lot, and hold its goods?"),
                                           N_("Close the lot, and reject it?")};
    g_autoptr(LcmMessage) hold =
        lot->release == LCM_RELEASE_HELD ? lcm_holds_join(lot->holds) : NULL;
    g_autoptr(LcmMessage) what =
        hold != NULL ? lcm_message("sentence", "{text}.", hold) : lcm_lot_describe_goods(lot);
    g_autoptr(GPtrArray) reasons = lcm_lot_reasons(lot);
    g_autofree char *said = lcm_say(lot->grounds != LCM_GROUNDS_SAMPLE ? reasons->pdata[0] : what);
    g_autofree char *text =
        g_strjoin("\n", _("After this, no unit can be corrected or tested again."), said, NULL);
    LcmDialog *dialog =
        lcm_dialog_open(page, lcm_tone_of_release(lot->release), headings[lot->release], text);
    lcm_dialog_add(dialog, N_("Not yet"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Close it"), "primary", on_sure, 0);
}

static void on_foreseen(LcmPage *page, void *work)
{
    const LcmLot *lot = ((const Closing *)work)->foreseen;
    if (lot->verdict == LCM_DECISION_NONE)
        lcm_dialog_tell(page, LCM_TONE_PLAIN, N_("This lot has no verdict yet"),
                        _("Nothing so far rejects it. Go on with its sample."));
    else if (lcm_lot_remaining(lot) > 0)
        confirm_rejection(page, lot);
    else
        confirm_closing(page, lot);
}

void lcm_flow_close_lot(LcmPage *from)
{
    static const LcmTaskType type = {sizeof(Closing), foresee, clear_closing, .done = on_foreseen};
    lcm_page_run(from, &type, &(Closing){g_strdup(from->lot_number), NULL});
}
