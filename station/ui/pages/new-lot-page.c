#include "station/ui/pages/new-lot-page.h"

#include "station/inspection/supplier.h"
#include "station/ui/engineer/pin-page.h"
#include "station/ui/page-task.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/sampling-page.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/supplier.h"
#include "station/ui/widgets/plan-view.h"

enum { PRACTICE_QUANTITY = 1200, PRACTICE_CARTON = 200 };

struct _LcmNewLotPage {
    LcmPage parent;
    GtkWidget *part, *supplier, *quantity, *carton, *code, *order, *advice;
    GtkWidget *plan, *no_plan, *first_article, *start;
    LcmDelivery delivery;
    LcmLotOptions options;
    bool seek_lot;      /* a label has just been scanned, and may belong to a lot that is known */
    bool of_one_carton; /* the quantity is still the label's */
    GPtrArray *sources;
    LcmLot *preview;
    LcmMessage *problem; /* why there is no preview */
};

G_DEFINE_FINAL_TYPE(LcmNewLotPage, lcm_new_lot_page, LCM_TYPE_PAGE)

static void take_module(LcmNewLotPage *self, const LcmModule *module)
{
    lcm_keep_text(&self->delivery.module, module->part);
    lcm_keep_text(&self->delivery.supplier, module->maker);
    for (uint32_t i = 0; self->sources != NULL && i < self->sources->len; i++) {
        const LcmSource *source = self->sources->pdata[i];
        if (g_str_equal(source->module, module->part))
            lcm_keep_text(&self->delivery.supplier, source->supplier);
    }
}

/* Dark dots on a light glass show a fault best, and a spec that names its font is a full one. */
static void fill_for_practice(LcmNewLotPage *self)
{
    const GPtrArray *modules = self->parent.session->modules;
    for (uint32_t i = modules->len; i-- > 0;) {
        const LcmModule *module = modules->pdata[i];
        if (self->delivery.module == NULL ||
            (module->rom_known && module->polarity_known == LCM_KNOWN_GIVEN &&
             module->glass.polarity == LCM_POLARITY_POSITIVE))
            take_module(self, module);
    }
    self->delivery.quantity = PRACTICE_QUANTITY;
    self->options.carton_size = PRACTICE_CARTON;
}

typedef struct {
    LcmDelivery delivery;
    LcmLotOptions options; /* its texts last as long as the program */
    bool seek_lot;
    char *lot_number; /* of the lot that this delivery already has, or NULL */
    GPtrArray *sources;
    LcmLot *lot;
    LcmMessage *problem;
} Planning;

static void clear_planning(void *work)
{
    Planning *planning = work;
    lcm_delivery_clear(&planning->delivery);
    g_free(planning->lot_number);
    g_clear_pointer(&planning->sources, g_ptr_array_unref);
    lcm_lot_free(planning->lot);
    lcm_message_unref(planning->problem);
}

static void start_planning(LcmPage *page, const LcmTaskType *type)
{
    const LcmNewLotPage *self = LCM_NEW_LOT_PAGE(page);
    Planning planning = {.options = self->options,
                         .seek_lot = self->seek_lot,
                         .lot_number = g_strdup(page->lot_number)};
    lcm_delivery_copy(&planning.delivery, &self->delivery);
    lcm_page_run(page, type, &planning);
}

static bool preview(void *work, LcmStation *station, G_GNUC_UNUSED GError **error)
{
    Planning *planning = work;
    g_autoptr(GError) problem = NULL;
    if (planning->delivery.module != NULL && planning->delivery.quantity > 0)
        planning->lot = lcm_lot_preview(station, &planning->delivery, &planning->options, &problem);
    planning->problem = lcm_error_message(problem);
    return true;
}

static void on_previewed(LcmPage *page, void *work)
{
    LcmNewLotPage *self = LCM_NEW_LOT_PAGE(page);
    Planning *planning = work;
    lcm_lot_free(self->preview);
    self->preview = g_steal_pointer(&planning->lot);
    lcm_message_replace(&self->problem, g_steal_pointer(&planning->problem));
    lcm_page_loaded(page);
}

static bool look_up(void *work, LcmStation *station, GError **error)
{
    Planning *planning = work;
    g_clear_pointer(&planning->sources, g_ptr_array_unref);
    planning->sources = lcm_supplier_sources(station, error);
    if (planning->sources == NULL ||
        (planning->seek_lot && planning->lot_number == NULL &&
         !lcm_carton_find_lot(station, &planning->delivery, &planning->lot_number, error)))
        return false;
    if (planning->lot_number == NULL)
        return true;
    planning->lot = lcm_lot_get(station, planning->lot_number, error);
    return planning->lot != NULL;
}

static void on_looked_up(LcmPage *page, void *work)
{
    static const LcmTaskType type = {sizeof(Planning), preview, clear_planning,
                                     .done = on_previewed};
    LcmNewLotPage *self = LCM_NEW_LOT_PAGE(page);
    Planning *planning = work;
    lcm_take_array(&self->sources, &planning->sources);
    lcm_keep_text(&page->lot_number, planning->lot_number);
    lcm_page_take_lot(page, &planning->lot);
    self->seek_lot = false;
    if (page->lot != NULL) {
        lcm_delivery_clear(&self->delivery);
        lcm_delivery_copy(&self->delivery, &page->lot->delivery);
        self->of_one_carton = false;
    }
    if (!page->loaded && self->delivery.module == NULL &&
        lcm_station_is_training(page->session->station))
        fill_for_practice(self);
    start_planning(page, &type);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Planning), look_up, clear_planning,
                                     .done = on_looked_up};
    start_planning(page, &type);
}

static void show_field(const LcmNewLotPage *self, GtkWidget *button, const char *name,
                       const char *value)
{
    lcm_button_set(button, &(LcmFaceText){.text = name, .detail = value != NULL ? value : "—"});
    const bool is_fixed = self->parent.lot_number != NULL && button != self->carton;
    gtk_widget_set_sensitive(button, !is_fixed);
}

static void show_count(const LcmNewLotPage *self, GtkWidget *button, const char *name,
                       uint32_t count)
{
    g_autofree char *text = g_strdup_printf("%u", count);
    show_field(self, button, name, count > 0 ? text : NULL);
}

static void show_advice(const LcmNewLotPage *self)
{
    LcmFaceText advice = {.icon = "scan", .text = _("Scan the carton's label to fill this in.")};
    if (self->preview != NULL && self->preview->resubmits != NULL &&
        self->options.resubmits == NULL)
        advice = (LcmFaceText){
            .icon = "warning",
            .text = _("This supplier's lot was rejected before, so it is a resubmission."),
            .tone = LCM_TONE_WARNING};
    else if (self->of_one_carton)
        advice = (LcmFaceText){
            .icon = "warning",
            .text = _("The quantity is that of one carton. Change it if the lot has more."),
            .tone = LCM_TONE_WARNING};
    else if (self->parent.lot_number != NULL)
        advice = (LcmFaceText){.icon = "file", .text = _("These came from the goods receipt.")};
    lcm_face_set(self->advice, &advice);
}

static void show(LcmPage *page)
{
    LcmNewLotPage *self = LCM_NEW_LOT_PAGE(page);
    const LcmLot *lot = page->lot;
    if (lot != NULL && lot->state == LCM_LOT_OPEN) {
        lcm_page_replace(page, lcm_page_for_unfinished_lot(page, lot));
        return;
    }
    const char *rejected =
        self->preview != NULL ? self->preview->resubmits : self->options.resubmits;
    g_autofree char *resubmits =
        rejected != NULL ? g_strdup_printf(_("Resubmits %s"), rejected) : NULL;
    lcm_page_set_title(page, lot != NULL ? lot->number : _("New lot"), resubmits);
    show_field(self, self->part, _("Part"), self->delivery.module);
    show_field(self, self->supplier, _("Supplier"), self->delivery.supplier);
    show_count(self, self->quantity, _("Quantity"), self->delivery.quantity);
    show_count(self, self->carton, _("In each carton"), self->options.carton_size);
    show_field(self, self->code, _("Supplier's lot"), self->delivery.code);
    show_field(self, self->order, _("Order"), self->delivery.order);
    show_advice(self);
    lcm_button_set_chosen(self->first_article, self->options.first_article);
    gtk_widget_set_sensitive(self->start, self->preview != NULL);
    gtk_widget_set_visible(self->plan, self->preview != NULL);
    if (self->preview != NULL)
        lcm_plan_view_set(self->plan, self->preview);
    g_autofree char *problem = lcm_say(self->problem);
    lcm_widget_set_class(self->no_plan, "caution", problem != NULL);
    lcm_label_set(self->no_plan, problem != NULL
                                     ? problem
                                     : _("Choose the part and the quantity to see the plan."));
    gtk_widget_set_visible(self->no_plan, self->preview == NULL);
}

static void took_part(LcmPage *page, uint32_t index)
{
    take_module(LCM_NEW_LOT_PAGE(page), page->session->modules->pdata[index]);
    lcm_page_refresh(page);
}

static void took_supplier(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_NEW_LOT_PAGE(page)->delivery.supplier, text);
    lcm_page_refresh(page);
}

static void took_quantity(LcmPage *page, G_GNUC_UNUSED const char *text, int64_t value)
{
    LCM_NEW_LOT_PAGE(page)->delivery.quantity = (uint32_t)value;
    LCM_NEW_LOT_PAGE(page)->of_one_carton = false;
    lcm_page_refresh(page);
}

static void took_carton(LcmPage *page, G_GNUC_UNUSED const char *text, int64_t value)
{
    LCM_NEW_LOT_PAGE(page)->options.carton_size = (uint32_t)value;
    lcm_page_refresh(page);
}

static void took_code(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_NEW_LOT_PAGE(page)->delivery.code, text);
    lcm_page_refresh(page);
}

static void took_order(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_NEW_LOT_PAGE(page)->delivery.order, text);
    lcm_page_refresh(page);
}

static void on_part(LcmNewLotPage *self)
{
    lcm_choose_module(LCM_PAGE(self), took_part);
}

static void on_supplier(LcmNewLotPage *self)
{
    lcm_choose_supplier(LCM_PAGE(self), self->sources, took_supplier);
}

static void ask_count(LcmNewLotPage *self, LcmKeypadRequest request, uint32_t count)
{
    g_autofree char *initial = count > 0 ? g_strdup_printf("%u", count) : NULL;
    request.keys = LCM_KEYS_COUNT;
    request.initial = initial;
    request.least = 1;
    request.most = LCM_MAX_LOT_SIZE;
    lcm_keypad_open(LCM_PAGE(self), &request);
}

static void on_quantity(LcmNewLotPage *self)
{
    ask_count(self,
              (LcmKeypadRequest){.title = _("Quantity"),
                                 .hint = _("How many pieces are in the whole lot?"),
                                 .entered = took_quantity},
              self->delivery.quantity);
}

static void on_carton(LcmNewLotPage *self)
{
    ask_count(self,
              (LcmKeypadRequest){.title = _("In each carton"),
                                 .hint = _("With this, the pick list says which cartons to open."),
                                 .optional = true,
                                 .entered = took_carton},
              self->options.carton_size);
}

static void ask_text(LcmNewLotPage *self, const char *title, const char *text, LcmEntered entered)
{
    lcm_keypad_open(
        LCM_PAGE(self),
        &(LcmKeypadRequest){.title = title, .initial = text, .optional = true, .entered = entered});
}

static void on_code(LcmNewLotPage *self)
{
    ask_text(self, _("Supplier's lot"), self->delivery.code, took_code);
}

static void on_order(LcmNewLotPage *self)
{
    ask_text(self, _("Order"), self->delivery.order, took_order);
}

static void on_sampling(LcmNewLotPage *self)
{
    lcm_sampling_open(LCM_PAGE(self), &self->options,
                      self->preview != NULL ? &self->preview->plans[LCM_CLASS_MAJOR].scheme : NULL);
}

static void on_first_article(LcmNewLotPage *self)
{
    self->options.first_article = !self->options.first_article;
    lcm_page_refresh(LCM_PAGE(self));
}

static bool open_lot(void *work, LcmStation *station, GError **error)
{
    Planning *planning = work;
    planning->lot =
        planning->lot_number != NULL
            ? lcm_lot_open_waiting(station, planning->lot_number, &planning->options, error)
            : lcm_lot_open(station, &planning->delivery, &planning->options, error);
    return planning->lot != NULL;
}

static void on_opened(LcmPage *page, void *work)
{
    lcm_page_take_lot(page, &((Planning *)work)->lot);
    lcm_page_show(page);
}

static void start_opening(LcmPage *page, const char *approver)
{
    static const LcmTaskType type = {sizeof(Planning), open_lot, clear_planning, .done = on_opened};
    LCM_NEW_LOT_PAGE(page)->options.approver = g_intern_string(approver);
    start_planning(page, &type);
}

/* A waiting lot has the slip on record. */
static bool mend_supplier(void *work, LcmStation *station, GError **error)
{
    Planning *planning = work;
    g_autoptr(LcmMessage) reason =
        lcm_message("reason-supplier-misspelt", "The supplier's name was misspelt");
    planning->lot = lcm_lot_amend(
        station, planning->lot_number,
        &(LcmAmendment){.supplier = planning->delivery.supplier, .reason = reason}, error);
    return planning->lot != NULL;
}

/* Another supplier may have another plan, which the operator should see before starting. */
static void on_supplier_settled(LcmPage *page, const char *name, G_GNUC_UNUSED int64_t value)
{
    static const LcmTaskType mending = {sizeof(Planning), mend_supplier, .clear = clear_planning};
    LcmNewLotPage *self = LCM_NEW_LOT_PAGE(page);
    const bool changed = !g_str_equal(name, self->delivery.supplier);
    lcm_keep_text(&self->delivery.supplier, name);
    if (changed && page->lot_number != NULL)
        start_planning(page, &mending);
    else if (changed)
        lcm_page_refresh(page);
    else if (lcm_lot_is_looser(self->preview))
        lcm_page_ask_approval(page, start_opening);
    else
        start_opening(page, NULL);
}

static void on_start(LcmNewLotPage *self)
{
    lcm_confirm_supplier(LCM_PAGE(self), self->delivery.supplier, on_supplier_settled);
}

static void refuse_part(LcmPage *from, const char *part)
{
    g_autofree char *text =
        g_strdup_printf(_("No spec has the part number %s. Choose the part by hand, or ask "
                          "the engineer to add it."),
                        part);
    lcm_dialog_tell(from, LCM_TONE_WARNING, N_("Unknown part"), text);
}

void lcm_new_lot_from_carton(LcmPage *from, const LcmCarton *carton)
{
    const GPtrArray *pages = from->navigator->pages;
    const LcmModule *module = carton->module;
    if (module == NULL) {
        refuse_part(from, carton->part);
        return;
    }
    LcmNewLotPage *self = LCM_NEW_LOT_PAGE(lcm_page_new(LCM_TYPE_NEW_LOT_PAGE, pages->pdata[0]));
    lcm_delivery_copy(&self->delivery, &carton->delivery);
    if (self->delivery.supplier == NULL)
        lcm_keep_text(&self->delivery.supplier, module->maker);
    self->options.carton_size = carton->delivery.quantity;
    self->of_one_carton = carton->delivery.quantity > 0;
    self->seek_lot = true;
    if (pages->len > 1)
        lcm_page_replace(pages->pdata[1], LCM_PAGE(self));
    else
        lcm_page_push(LCM_PAGE(self));
}

void lcm_new_lot_resubmit(LcmPage *from, const LcmLot *rejected)
{
    LcmNewLotPage *self = LCM_NEW_LOT_PAGE(lcm_page_new(LCM_TYPE_NEW_LOT_PAGE, from));
    g_clear_pointer(&self->parent.lot_number, g_free);
    lcm_delivery_copy(&self->delivery, &rejected->delivery);
    self->options.resubmits = g_intern_string(rejected->number);
    self->options.carton_size = rejected->carton_size;
    lcm_page_replace(from, LCM_PAGE(self));
}

static void finalize(GObject *object)
{
    LcmNewLotPage *self = LCM_NEW_LOT_PAGE(object);
    lcm_delivery_clear(&self->delivery);
    g_clear_pointer(&self->sources, g_ptr_array_unref);
    g_clear_pointer(&self->preview, lcm_lot_free);
    lcm_message_unref(self->problem);
    G_OBJECT_CLASS(lcm_new_lot_page_parent_class)->finalize(object);
}

static void lcm_new_lot_page_class_init(LcmNewLotPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
    lcm_class_set_template(class, "pages/new-lot-page");
    LCM_BIND(LcmNewLotPage, part);
    LCM_BIND(LcmNewLotPage, supplier);
    LCM_BIND(LcmNewLotPage, quantity);
    LCM_BIND(LcmNewLotPage, carton);
    LCM_BIND(LcmNewLotPage, code);
    LCM_BIND(LcmNewLotPage, order);
    LCM_BIND(LcmNewLotPage, advice);
    LCM_BIND(LcmNewLotPage, plan);
    LCM_BIND(LcmNewLotPage, no_plan);
    LCM_BIND(LcmNewLotPage, first_article);
    LCM_BIND(LcmNewLotPage, start);
    LCM_HANDLE(on_part);
    LCM_HANDLE(on_supplier);
    LCM_HANDLE(on_quantity);
    LCM_HANDLE(on_carton);
    LCM_HANDLE(on_code);
    LCM_HANDLE(on_order);
    LCM_HANDLE(on_sampling);
    LCM_HANDLE(on_first_article);
    LCM_HANDLE(on_start);
}

static void lcm_new_lot_page_init(LcmNewLotPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
