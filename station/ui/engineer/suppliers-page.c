#include "station/ui/engineer/suppliers-page.h"

#include "station/inspection/supplier.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/export-page.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/widgets/trend.h"

/* After the decisions of LcmSwitch. */
enum { OFFER_SCORECARD = LCM_SWITCH_LOT, OFFER_ALIAS };

static const struct {
    const char *text, *reason_title;
    LcmPhrase reasons[3];
} decisions[] = {
    [LCM_SWITCH_APPROVE_REDUCED] = {N_("Approve reduced inspection"),
                                    N_("Why?"),
                                    {LCM_PHRASE("reason-production-steady",
                                                "Production is steady")}},
    [LCM_SWITCH_RETURN_TO_NORMAL] =
        {N_("Return to normal inspection"),
         N_("Why?"),
         {LCM_PHRASE("reason-production-irregular", "Production is irregular"),
          LCM_PHRASE("reason-process-changed", "The process has changed")}},
    [LCM_SWITCH_RESUME] = {N_("Resume inspection"),
                           N_("What was the corrective action?"),
                           {LCM_PHRASE("reason-supplier-8d-report-accepted",
                                       "The supplier's 8D report was accepted")}},
};

struct _LcmSuppliersPage {
    LcmListPage parent;
    bool only_pending;

    uint32_t chosen, offer;
};

G_DEFINE_FINAL_TYPE(LcmSuppliersPage, lcm_suppliers_page, LCM_TYPE_LIST_PAGE)

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.items = lcm_page_list_sources});
}

static bool allows(const LcmSource *source, LcmSwitch decision)
{
    for (LcmClass each = 0; each < LCM_CLASS_COUNT; each++)
        if (lcm_switch_allowed(&source->states[each], decision, NULL))
            return true;
    return false;
}

typedef struct {
    char *supplier, *module;
    uint32_t offer;
    LcmMessage *text; /* the alias, or the reason */
} Deciding;

static void clear_deciding(void *work)
{
    Deciding *deciding = work;
    g_free(deciding->supplier);
    g_free(deciding->module);
    lcm_message_unref(deciding->text);
}

static bool store(void *work, LcmStation *station, GError **error)
{
    const Deciding *deciding = work;
    if (deciding->offer == OFFER_ALIAS)
        return lcm_supplier_add_alias(station, deciding->supplier,
                                      lcm_message_english(deciding->text), error);
    return lcm_supplier_switch(station,
                               &(LcmSwitchRequest){.supplier = deciding->supplier,
                                                   .module = deciding->module,
                                                   .decision = (LcmSwitch)deciding->offer,
                                                   .reason = deciding->text},
                               error);
}

static void on_stored(LcmPage *page, G_GNUC_UNUSED void *work)
{
    lcm_page_notice(page, LCM_TONE_GOOD, "%s", _("Recorded. It applies from the next lot."));
    lcm_page_refresh(page);
}

static void decide(LcmPage *page, const LcmMessage *text)
{
    static const LcmTaskType type = {sizeof(Deciding), store, clear_deciding, .done = on_stored};
    const LcmSuppliersPage *self = LCM_SUPPLIERS_PAGE(page);
    const LcmSource *source = page->items->pdata[self->chosen];
    lcm_page_run(page, &type,
                 &(Deciding){g_strdup(source->supplier), g_strdup(source->module), self->offer,
                             lcm_message_ref(text)});
}

static void took_alias(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    g_autoptr(LcmMessage) alias = lcm_message_verbatim(text);
    decide(page, alias);
}

static void on_offer(LcmPage *page, uint32_t offer)
{
    LcmSuppliersPage *self = LCM_SUPPLIERS_PAGE(page);
    const LcmSource *source = page->items->pdata[self->chosen];
    self->offer = offer;
    if (offer == OFFER_SCORECARD)
        lcm_export_scorecard(page, source->supplier);
    else if (offer == OFFER_ALIAS)
        lcm_keypad_open(page, &(LcmKeypadRequest){.title = _("Add another name"),
                                                  .hint = source->supplier,
                                                  .entered = took_alias});
    else
        lcm_choose_reason(page, _(decisions[offer].reason_title), decisions[offer].reasons, decide);
}

static const char *severity_title(const LcmSwitchState *state)
{
    return state->discontinued ? _("Discontinued") : _(lcm_severity_titles[state->severity]);
}

static LcmTone severity_tone(const LcmSwitchState *state)
{
    static const LcmTone tones[] = {LCM_TONE_PLAIN, LCM_TONE_WARNING, LCM_TONE_GOOD};
    return state->discontinued ? LCM_TONE_BAD : tones[state->severity];
}

static void on_source(LcmPage *page, uint32_t index)
{
    LcmSuppliersPage *self = LCM_SUPPLIERS_PAGE(page);
    const LcmSource *source = page->items->pdata[index];

    self->chosen = index;
    LcmChoice *choice = lcm_choice_open(page, source->supplier, on_offer);
    lcm_list_add_heading(LCM_PAGE(choice), source->module);
    for (LcmClass each = 0; each < LCM_CLASS_COUNT; each++) {
        const LcmSwitchState *state = &source->states[each];
        g_autofree char *why = lcm_say(state->why);
        lcm_list_add_row(LCM_PAGE(choice),
                         &(LcmFaceText){NULL, _(lcm_class_titles[each]), why, severity_title(state),
                                        severity_tone(state)},
                         NULL, 0);
    }
    for (LcmSwitch decision = 0; decision < LCM_SWITCH_LOT; decision++)
        if (allows(source, decision))
            lcm_choice_add(
                choice,
                &(LcmFaceText){"tick", _(decisions[decision].text), NULL, NULL, LCM_TONE_BUSY},
                decision);
    lcm_choice_add(choice, &(LcmFaceText){.icon = "export", .text = _("Export scorecard")},
                   OFFER_SCORECARD);
    lcm_choice_add(choice, &(LcmFaceText){.icon = "plus", .text = _("Add another name")},
                   OFFER_ALIAS);
}

/* The class that is inspected more strictly. */
static const LcmSwitchState *stricter_state(const LcmSource *source)
{
    const LcmSwitchState *major = &source->states[LCM_CLASS_MAJOR];
    const LcmSwitchState *minor = &source->states[LCM_CLASS_MINOR];
    if (major->discontinued || minor->discontinued)
        return major->discontinued ? major : minor;
    return minor->severity == LCM_SEVERITY_TIGHTENED || major->severity == LCM_SEVERITY_REDUCED
               ? minor
               : major;
}

static void add_source(LcmSuppliersPage *self, uint32_t index)
{
    const LcmSource *source = LCM_PAGE(self)->items->pdata[index];
    const LcmSwitchState *state = stricter_state(source);
    g_autofree char *lots = g_strdup_printf(
        lcm_ui_plural("%u of %u lot accepted", "%u of %u lots accepted", source->lots),
        source->accepted, source->lots);
    g_autofree char *voided = g_strdup_printf(_("%u voided"), source->voided);
    g_autofree char *detail = lcm_join(source->module, source->lots > 0 ? lots : NULL,
                                       source->voided > 0 ? voided : NULL);
    GtkWidget *row = lcm_list_add_row(
        LCM_PAGE(self),
        &(LcmFaceText){NULL, source->supplier, detail, severity_title(state), severity_tone(state)},
        on_source, index);
    gtk_box_append(GTK_BOX(gtk_button_get_child(GTK_BUTTON(row))), lcm_trend_new(source->trend));
}

static void on_scorecards(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_export_scorecard(page, NULL);
}

static void show(LcmPage *page)
{
    LcmSuppliersPage *self = LCM_SUPPLIERS_PAGE(page);
    uint32_t count = 0;
    lcm_page_set_title(page, self->only_pending ? _("Approvals") : _("Suppliers"),
                       _("Bars: the share defective in each lot"));
    lcm_list_clear(page);
    for (uint32_t i = 0; i < page->items->len; i++) {
        const LcmSource *source = page->items->pdata[i];
        if (self->only_pending && !allows(source, LCM_SWITCH_APPROVE_REDUCED) &&
            !allows(source, LCM_SWITCH_RESUME))
            continue;
        add_source(self, i);
        count++;
    }
    if (count == 0 && self->only_pending)
        lcm_list_show_empty(page, "tick", _("Nothing waits for approval"),
                            _("A supplier appears here when it has earned reduced inspection, or "
                              "when its inspection has been discontinued."));
    else if (count == 0)
        lcm_list_show_empty(page, "trend", _("No lots yet"), NULL);
    else if (!self->only_pending)
        lcm_list_add_action(page, "export", _("Export every scorecard"), on_scorecards, 0);
}

void lcm_approvals_open(LcmPage *from)
{
    LcmSuppliersPage *self = LCM_SUPPLIERS_PAGE(lcm_page_new(LCM_TYPE_SUPPLIERS_PAGE, from));
    self->only_pending = true;
    lcm_page_push(LCM_PAGE(self));
}

static void lcm_suppliers_page_class_init(LcmSuppliersPageClass *class)
{

    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_suppliers_page_init(G_GNUC_UNUSED LcmSuppliersPage *self)
{
}
