#include "station/ui/engineer/suppliers.h"

#include "station/inspection/supplier.h"
#include "station/ui/pages/export.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/widgets/trend.h"

/* After the decisions of LcmSwitch. */
enum { OFFER_SCORECARD = LCM_SWITCH_LOT, OFFER_ALIAS };

static const struct {
    const char *text, *reason_title;
    const char *reasons[3];
} decisions[] = {
    [LCM_SWITCH_APPROVE_REDUCED] = {N_("Approve reduced inspection"),
                                    N_("Why?"),
                                    {N_("Production is steady")}},
    [LCM_SWITCH_RETURN_TO_NORMAL] = {N_("Return to normal inspection"),
                                     N_("Why?"),
                                     {N_("Production is irregular"),
                                      N_("The process has changed")}},
    [LCM_SWITCH_RESUME] = {N_("Resume inspection"),
                           N_("What was the corrective action?"),
                           {N_("The supplier's 8D report was accepted")}},
};

struct _LcmSuppliersPage {
    LcmListPage parent;
    bool only_pending;
    GPtrArray *sources;
    uint32_t chosen, offer;
    char *text;
};

G_DEFINE_FINAL_TYPE(LcmSuppliersPage, lcm_suppliers_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    return lcm_keep_array(&LCM_SUPPLIERS_PAGE(data)->sources, lcm_supplier_sources(station, error));
}

static bool allows(const LcmSource *source, LcmSwitch decision)
{
    for (LcmClass each = 0; each < LCM_CLASS_COUNT; each++)
        if (lcm_switch_allowed(&source->states[each], decision, NULL))
            return true;
    return false;
}

static bool store(void *data, LcmStation *station, GError **error)
{
    const LcmSuppliersPage *self = data;
    const LcmSource *source = self->sources->pdata[self->chosen];
    if (self->offer == OFFER_ALIAS)
        return lcm_supplier_add_alias(station, source->supplier, self->text, error);
    return lcm_supplier_switch(station,
                               &(LcmSwitchRequest){.supplier = source->supplier,
                                                   .module = source->module,
                                                   .decision = (LcmSwitch)self->offer,
                                                   .reason = self->text},
                               error);
}

static void on_stored(void *data)
{
    lcm_page_notice(data, LCM_TONE_GOOD, "%s", _("Recorded. It applies from the next lot."));
    lcm_page_refresh(data);
}

static void took_text(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_SUPPLIERS_PAGE(data)->text, text);
    lcm_page_run(data, store, on_stored);
}

static void on_offer(void *data, uint32_t offer)
{
    LcmSuppliersPage *self = data;
    const LcmSource *source = self->sources->pdata[self->chosen];
    self->offer = offer;
    if (offer == OFFER_SCORECARD)
        lcm_export_scorecard(self, source->supplier);
    else if (offer == OFFER_ALIAS)
        lcm_keypad_open(self, &(LcmKeypadRequest){.title = _("Add another name"),
                                                  .hint = source->supplier,
                                                  .entered = took_text});
    else
        lcm_choose_text(self, _(decisions[offer].reason_title), decisions[offer].reasons, true,
                        took_text);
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

static void on_source(void *data, uint32_t index)
{
    LcmSuppliersPage *self = data;
    const LcmSource *source = self->sources->pdata[index];

    self->chosen = index;
    LcmChoice *choice = lcm_choice_open(self, source->supplier, on_offer);
    lcm_list_add_heading(choice, source->module);
    for (LcmClass each = 0; each < LCM_CLASS_COUNT; each++) {
        const LcmSwitchState *state = &source->states[each];
        g_autofree char *why = lcm_say(state->why);
        lcm_list_add_row(choice,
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
    const LcmSource *source = self->sources->pdata[index];
    const LcmSwitchState *state = stricter_state(source);
    g_autofree char *lots = g_strdup_printf(
        lcm_ui_plural("%u of %u lot accepted", "%u of %u lots accepted", source->lots),
        source->accepted, source->lots);
    g_autofree char *detail = lcm_join(source->module, source->lots > 0 ? lots : NULL);
    GtkWidget *row = lcm_list_add_row(
        self,
        &(LcmFaceText){NULL, source->supplier, detail, severity_title(state), severity_tone(state)},
        on_source, index);
    gtk_box_append(GTK_BOX(gtk_button_get_child(GTK_BUTTON(row))), lcm_trend_new(source->trend));
}

static void on_scorecards(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_export_scorecard(data, NULL);
}

static void show(void *data)
{
    LcmSuppliersPage *self = data;
    uint32_t count = 0;
    lcm_page_set_title(self, self->only_pending ? _("Approvals") : _("Suppliers"),
                       _("Bars: the share defective in each lot"));
    lcm_list_clear(self);
    for (uint32_t i = 0; i < self->sources->len; i++) {
        const LcmSource *source = self->sources->pdata[i];
        if (self->only_pending && !allows(source, LCM_SWITCH_APPROVE_REDUCED) &&
            !allows(source, LCM_SWITCH_RESUME))
            continue;
        add_source(self, i);
        count++;
    }
    if (count == 0 && self->only_pending)
        lcm_list_show_empty(self, "tick", _("Nothing waits for approval"),
                            _("A supplier appears here when it has earned reduced inspection, or "
                              "when its inspection has been discontinued."));
    else if (count == 0)
        lcm_list_show_empty(self, "trend", _("No lots yet"), NULL);
    else if (!self->only_pending)
        lcm_list_add_action(self, "export", _("Export every scorecard"), on_scorecards, 0);
}

void lcm_approvals_open(void *from)
{
    LcmSuppliersPage *self = lcm_page_new(LCM_TYPE_SUPPLIERS_PAGE, from);
    self->only_pending = true;
    lcm_page_push(self);
}

static void finalize(GObject *object)
{
    LcmSuppliersPage *self = LCM_SUPPLIERS_PAGE(object);
    g_clear_pointer(&self->sources, g_ptr_array_unref);
    g_free(self->text);
    G_OBJECT_CLASS(lcm_suppliers_page_parent_class)->finalize(object);
}

static void lcm_suppliers_page_class_init(LcmSuppliersPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_suppliers_page_init(G_GNUC_UNUSED LcmSuppliersPage *self)
{
}
