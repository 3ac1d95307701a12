#include "station/ui/pages/lot-page.h"

#include "station/ui/engineer/dispositions-page.h"
#include "station/ui/engineer/pin-page.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/amend-page.h"
#include "station/ui/pages/article-page.h"
#include "station/ui/pages/checks-page.h"
#include "station/ui/pages/export-page.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/pages/new-lot-page.h"
#include "station/ui/pages/picks-page.h"
#include "station/ui/pages/units-page.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/widgets/banner.h"
#include "station/ui/widgets/plan-view.h"

typedef enum {
    MORE_PICKS,
    MORE_CHECKS,
    MORE_ARTICLE,
    MORE_AMEND,
    MORE_REJECT,
    MORE_EXPORT,
    MORE_RESUBMIT,
    MORE_VOID,
    MORE_COUNT,
} More;

struct _LcmLotPage {
    LcmPage parent;
    GtkWidget *banner, *goods, *reasons, *facts, *plan_side, *plan, *units, *disposition, *next;
    int fact_count;
};

G_DEFINE_FINAL_TYPE(LcmLotPage, lcm_lot_page, LCM_TYPE_PAGE)

static void add_fact(LcmLotPage *self, const char *name, const char *value)
{
    if (value == NULL || *value == '\0')
        return;
    GtkWidget *key =
        g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "yalign", 0.0, NULL);
    GtkWidget *text = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    gtk_widget_add_css_class(key, "dim");
    lcm_label_set(text, value);
    gtk_grid_attach(GTK_GRID(self->facts), key, 0, self->fact_count, 1, 1);
    gtk_grid_attach(GTK_GRID(self->facts), text, 1, self->fact_count++, 1, 1);
}

static void show_facts(LcmLotPage *self, const LcmLot *lot)
{
    g_autofree char *opened_at = lcm_say_time(lot->opened_at);
    g_autofree char *opened = lcm_join(opened_at, lot->opened_by);
    g_autofree char *closed = lcm_say_time(lot->closed_at);
    const char *const verdicts[] = {NULL, _("Accepted"), _("Rejected")};
    lcm_widget_remove_children(self->facts);
    self->fact_count = 0;
    add_fact(self, _("Verdict"), verdicts[lot->verdict]);
    add_fact(self, _("Supplier's lot"), lot->delivery.code);
    add_fact(self, _("Order"), lot->delivery.order);
    add_fact(self, _("Second look at"), lot->resubmits);
    add_fact(self, _("Opened"), opened);
    add_fact(self, _("Closed"), closed);
}

/* An array of LcmMessage: what an open lot's goods would be held for. */
static GPtrArray *list_outlook(LcmStation *station, const LcmLot *lot, G_GNUC_UNUSED GError **error)
{
    g_autoptr(LcmLot) foreseen =
        lot->state == LCM_LOT_OPEN ? lcm_lot_foresee(station, lot->number, NULL) : NULL;
    g_autoptr(LcmMessage) hold = foreseen != NULL ? lcm_holds_join(foreseen->holds) : NULL;
    GPtrArray *outlook = lcm_messages_new();
    if (hold != NULL)
        g_ptr_array_add(
            outlook,
            lcm_message("would-be-held", "As it stands, its goods would be held: {hold}.", hold));
    return outlook;
}

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true, .items = list_outlook});
}

static void show(LcmPage *page)
{
    LcmLotPage *self = LCM_LOT_PAGE(page);
    const LcmLot *lot = page->lot;
    const LcmLook look = lcm_lot_look(lot);
    g_autofree char *subtitle = lcm_join(lot->delivery.module, lot->delivery.supplier);
    g_autoptr(GPtrArray) reasons = lcm_lot_reasons(lot);
    lcm_page_set_title(page, lot->number, subtitle);
    lcm_banner_set(self->banner, look.tone, look.icon, look.word);
    g_autoptr(LcmMessage) goods = lcm_lot_describe_goods(lot);
    lcm_label_take(self->goods, goods != NULL ? lcm_say(goods) : lcm_say_all(page->items));
    lcm_widget_set_class(self->goods, "title", goods != NULL);
    lcm_widget_set_class(self->goods, "caution", lot->goods.held > 0);
    lcm_label_take(self->reasons, lcm_say_all(reasons));
    show_facts(self, lot);
    gtk_widget_set_visible(self->plan_side, lot->planned);
    if (lot->planned)
        lcm_plan_view_set(self->plan, lot);
    gtk_widget_set_visible(self->units, lot->planned);
    gtk_widget_set_visible(self->disposition,
                           lot->state == LCM_LOT_CLOSED && lot->void_reason == NULL);
    LcmFaceText next = {.icon = "export", .text = _("Export report")};
    if (lot->state != LCM_LOT_CLOSED)
        next = (LcmFaceText){.icon = "play", .text = _("Go on inspecting")};
    lcm_button_set(self->next, &next);
    gtk_widget_set_visible(self->next, lot->planned || lot->state == LCM_LOT_WAITING);
}

static void on_next(LcmLotPage *self)
{
    const LcmLot *lot = self->parent.lot;
    if (lot->state == LCM_LOT_CLOSED)
        lcm_export_lot(LCM_PAGE(self));
    else
        lcm_flow_go_on(LCM_PAGE(self));
}

static void on_units(LcmLotPage *self)
{
    lcm_page_open(LCM_TYPE_UNITS_PAGE, LCM_PAGE(self));
}

static void on_disposition(LcmLotPage *self)
{
    lcm_page_open_behind_pin(LCM_PAGE(self), LCM_TYPE_DISPOSITIONS_PAGE);
}

static void do_more(LcmPage *page, uint32_t more)
{
    const GType pages[] = {[MORE_PICKS] = LCM_TYPE_PICKS_PAGE,
                           [MORE_CHECKS] = LCM_TYPE_CHECKS_PAGE,
                           [MORE_ARTICLE] = LCM_TYPE_ARTICLE_PAGE,
                           [MORE_AMEND] = LCM_TYPE_AMEND_PAGE};
    if (more < G_N_ELEMENTS(pages))
        lcm_page_open(pages[more], page);
    else if (more == MORE_REJECT)
        lcm_flow_close_lot(page);
    else if (more == MORE_EXPORT)
        lcm_export_lot(page);
    else if (more == MORE_RESUBMIT)
        lcm_new_lot_resubmit(page, page->lot);
    else
        on_disposition(LCM_LOT_PAGE(page));
}

static void on_more(LcmLotPage *self)
{
    const LcmLot *lot = self->parent.lot;
    const bool is_open = lot->state == LCM_LOT_OPEN;
    const bool is_void = lot->void_reason != NULL;
    const struct {
        bool offered;
        const char *icon, *text;
    } offers[MORE_COUNT] = {
        [MORE_PICKS] = {lot->planned, "list", _("Pick list")},
        [MORE_CHECKS] = {is_open, "box", _("Check the delivery")},
        [MORE_ARTICLE] = {lot->first_article, "star", _("First article")},
        [MORE_AMEND] = {lot->state != LCM_LOT_CLOSED, "sliders", _("Amend the lot")},
        [MORE_REJECT] = {is_open && (lcm_lot_stands_rejected(lot) ||
                                     lcm_release_delivery_rejects(lot) || lot->first_article),
                         "cross", _("Reject now")},
        [MORE_EXPORT] = {is_open, "export", _("Export report")},
        [MORE_RESUBMIT] = {!is_void && lot->verdict == LCM_DECISION_REJECT, "again",
                           _("Inspect it again, after sorting or rework")},
        [MORE_VOID] = {!is_void, "lock", _("Void the lot")},
    };
    LcmChoice *choice = lcm_choice_open(LCM_PAGE(self), lot->number, do_more);
    for (More more = 0; more < MORE_COUNT; more++)
        if (offers[more].offered)
            lcm_choice_add(
                choice, &(LcmFaceText){.icon = offers[more].icon, .text = offers[more].text}, more);
}

static void lcm_lot_page_class_init(LcmLotPageClass *class)
{
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
    lcm_class_set_template(class, "pages/lot-page");
    LCM_BIND(LcmLotPage, banner);
    LCM_BIND(LcmLotPage, goods);
    LCM_BIND(LcmLotPage, reasons);
    LCM_BIND(LcmLotPage, facts);
    LCM_BIND(LcmLotPage, plan_side);
    LCM_BIND(LcmLotPage, plan);
    LCM_BIND(LcmLotPage, units);
    LCM_BIND(LcmLotPage, disposition);
    LCM_BIND(LcmLotPage, next);
    LCM_HANDLE(on_units);
    LCM_HANDLE(on_disposition);
    LCM_HANDLE(on_more);
    LCM_HANDLE(on_next);
}

static void lcm_lot_page_init(LcmLotPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
