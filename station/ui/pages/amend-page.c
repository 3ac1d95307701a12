#include "station/ui/pages/amend-page.h"

#include "station/ui/page-load.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/supplier.h"

#define FIELD_REM 20.0

typedef enum { FIELD_QUANTITY, FIELD_SUPPLIER, FIELD_CODE, FIELD_ORDER } Field;

struct _LcmAmendPage {
    LcmListPage parent;
    LcmDelivery delivery; /* as it is to be */
    bool every_unit;
    Field field; /* being typed */
};

G_DEFINE_FINAL_TYPE(LcmAmendPage, lcm_amend_page, LCM_TYPE_LIST_PAGE)

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true, .items = lcm_page_list_sources});
}

static void opened(LcmPage *page)
{
    lcm_delivery_copy(&LCM_AMEND_PAGE(page)->delivery, &page->lot->delivery);
}

static void took_field(LcmPage *page, const char *text, int64_t value)
{
    LcmAmendPage *self = LCM_AMEND_PAGE(page);
    LcmDelivery *delivery = &self->delivery;
    char **const texts[] = {NULL, &delivery->supplier, &delivery->code, &delivery->order};
    if (self->field == FIELD_QUANTITY)
        delivery->quantity = (uint32_t)value;
    else
        lcm_keep_text(texts[self->field], text);
    lcm_page_show(page);
}

static void took_supplier(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_confirm_supplier(page, text, took_field);
}

static void on_field(LcmPage *page, uint32_t field)
{
    LcmAmendPage *self = LCM_AMEND_PAGE(page);
    g_autofree char *quantity = g_strdup_printf("%u", self->delivery.quantity);
    self->field = (Field)field;
    if (field == FIELD_SUPPLIER)
        lcm_choose_supplier(page, page->items, took_supplier);
    else if (field == FIELD_QUANTITY)
        lcm_keypad_open(page,
                        &(LcmKeypadRequest){.keys = LCM_KEYS_COUNT,
                                            .title = _("Quantity"),
                                            .hint = _("How many pieces are in the whole lot?"),
                                            .initial = quantity,
                                            .least = 1,
                                            .most = LCM_MAX_LOT_SIZE,
                                            .entered = took_field});
    else
        lcm_keypad_open(
            page, &(LcmKeypadRequest){
                      .title = field == FIELD_CODE ? _("Supplier's lot") : _("Order"),
                      .initial = field == FIELD_CODE ? self->delivery.code : self->delivery.order,
                      .optional = true,
                      .entered = took_field});
}

static void on_every_unit(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    LCM_AMEND_PAGE(page)->every_unit ^= true;
    lcm_page_show(page);
}

typedef struct {
    char *lot_number;
    LcmDelivery delivery;
    bool every_unit;
    LcmMessage *reason;
} Amending;

static void clear_amending(void *work)
{
    Amending *amending = work;
    g_free(amending->lot_number);
    lcm_delivery_clear(&amending->delivery);
    lcm_message_unref(amending->reason);
}

static bool amend(void *work, LcmStation *station, GError **error)
{
    const Amending *amending = work;
    const LcmDelivery *delivery = &amending->delivery;
    const LcmAmendment amendment = {delivery->quantity,
                                    delivery->supplier,
                                    delivery->code != NULL ? delivery->code : "",
                                    delivery->order != NULL ? delivery->order : "",
                                    amending->every_unit,
                                    amending->reason};
    g_autoptr(LcmLot) lot = lcm_lot_amend(station, amending->lot_number, &amendment, error);
    return lot != NULL;
}

static void on_amended(LcmPage *page, G_GNUC_UNUSED void *work)
{
    lcm_page_close(page);
}

static void took_reason(LcmPage *page, const LcmMessage *reason)
{
    static const LcmTaskType type = {sizeof(Amending), amend, clear_amending, .done = on_amended};
    const LcmAmendPage *self = LCM_AMEND_PAGE(page);
    Amending amending = {g_strdup(page->lot_number), .every_unit = self->every_unit,
                         .reason = lcm_message_ref(reason)};
    lcm_delivery_copy(&amending.delivery, &self->delivery);
    lcm_page_run(page, &type, &amending);
}

static void on_save(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmPhrase reasons[] = {
        LCM_PHRASE("reason-entered-wrongly", "It was entered wrongly"),
        LCM_PHRASE("reason-pieces-counted", "The pieces have been counted"),
        LCM_PHRASE("reason-papers-differ", "The delivery papers say otherwise"),
        {0}};
    lcm_choose_reason(page, _("Why amend it?"), reasons, took_reason);
}

static void show(LcmPage *page)
{
    const LcmAmendPage *self = LCM_AMEND_PAGE(page);
    const LcmDelivery *delivery = &self->delivery;
    const LcmLot *lot = page->lot;
    g_autofree char *quantity = g_strdup_printf("%u", delivery->quantity);
    const char *const fields[][2] = {{_("Quantity"), quantity},
                                     {_("Supplier"), delivery->supplier},
                                     {_("Supplier's lot"), delivery->code},
                                     {_("Order"), delivery->order}};
    lcm_page_set_lot_title(page, _("Amend the lot"));
    lcm_list_clear(page);
    for (uint32_t i = 0; i < G_N_ELEMENTS(fields); i++)
        lcm_list_add_setting(page, FIELD_REM, fields[i][0],
                             fields[i][1] != NULL ? fields[i][1] : "—", on_field, i);
    if (lot->planned)
        lcm_list_add_text(
            page, _("The lot is planned again, and keeps its units. The report shows each change."),
            "dim");
    if (lot->planned && lot->plans[LCM_CLASS_MAJOR].type != LCM_PLAN_FULL)
        lcm_button_set_chosen(
            lcm_list_add_action(page, "list", _("Inspect every unit"), on_every_unit, 0),
            self->every_unit);
    lcm_list_set_main_action(page, "tick", _("Save"), on_save);
}

static void finalize(GObject *object)
{
    lcm_delivery_clear(&LCM_AMEND_PAGE(object)->delivery);
    G_OBJECT_CLASS(lcm_amend_page_parent_class)->finalize(object);
}

static void lcm_amend_page_class_init(LcmAmendPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_amend_page_init(G_GNUC_UNUSED LcmAmendPage *self)
{
}
