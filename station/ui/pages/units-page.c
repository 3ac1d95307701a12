#include "station/ui/pages/units-page.h"

#include "station/inspection/unit.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/attempt-page.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/widgets/scroller.h"

enum { PAGE_ROWS = 40 };

struct _LcmUnitsPage {
    LcmListPage parent;

    bool only_bad;
    uint32_t skipped; /* the rows on earlier pages */
};

G_DEFINE_FINAL_TYPE(LcmUnitsPage, lcm_units_page, LCM_TYPE_LIST_PAGE)

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true, .items = lcm_lot_attempts_with_readings});
}

static void on_attempt(LcmPage *page, uint32_t index)
{
    const LcmAttempt *attempt = page->items->pdata[index];
    lcm_attempt_page_open(page, attempt->id);
}

static void on_turn(LcmPage *page, uint32_t skipped)
{
    LcmUnitsPage *self = LCM_UNITS_PAGE(page);
    self->skipped = skipped;
    lcm_scroller_rewind(self->parent.scroller);
    lcm_page_show(page);
}

static void on_filter(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    LCM_UNITS_PAGE(page)->only_bad ^= true;
    on_turn(page, 0);
}

static void add_attempt(LcmUnitsPage *self, uint32_t index)
{
    const LcmAttempt *attempt = LCM_PAGE(self)->items->pdata[index];
    const LcmResult *result = attempt->result;
    const LcmLook look = lcm_unit_look(LCM_PAGE(self)->lot, result, attempt->marks);
    g_autofree char *unit = g_strdup_printf(_("Unit %u"), attempt->unit);
    g_autofree char *title = lcm_join(
        unit, attempt->kind != LCM_ATTEMPT_TEST ? _(lcm_attempt_titles[attempt->kind]) : NULL,
        lcm_say_standing(attempt));
    g_autofree char *at = lcm_say_time(attempt->at);
    g_autofree char *detail = result->error == NULL && result->findings->len > 0
                                  ? lcm_say_finding(result->findings->pdata[0], LCM_PAGE(self)->lot)
                                  : lcm_say(result->error);
    if (detail == NULL)
        detail = lcm_join(at, attempt->operator_name);
    const LcmFaceText text = {look.icon, title, detail, look.word,
                              attempt->counts ? look.tone : LCM_TONE_PLAIN};
    lcm_list_add_row(LCM_PAGE(self), &text, on_attempt, index);
}

static void show(LcmPage *page)
{
    LcmUnitsPage *self = LCM_UNITS_PAGE(page);
    uint32_t count = 0;
    lcm_page_set_lot_title(page, _("All units"));
    lcm_list_clear(page);
    for (uint32_t i = page->items->len; i-- > 0;) {
        const LcmAttempt *attempt = page->items->pdata[i];
        if (self->only_bad &&
            lcm_unit_look(page->lot, attempt->result, attempt->marks).tone == LCM_TONE_GOOD)
            continue;
        if (count >= self->skipped && count < self->skipped + PAGE_ROWS)
            add_attempt(self, i);
        count++;
    }
    if (count == 0)
        lcm_list_show_empty(page, "module",
                            self->only_bad ? _("No unit has failed") : _("No unit has been tested"),
                            NULL);
    lcm_button_set_chosen(lcm_list_add_action(page, "cross", _("Failures only"), on_filter, 0),
                          self->only_bad);
    if (count <= PAGE_ROWS)
        return;
    gtk_widget_set_sensitive(
        lcm_list_add_action(page, "back", _("Later"), on_turn, self->skipped - PAGE_ROWS),
        self->skipped > 0);
    gtk_widget_set_sensitive(
        lcm_list_add_action(page, "forward", _("Earlier"), on_turn, self->skipped + PAGE_ROWS),
        self->skipped + PAGE_ROWS < count);
}

static void lcm_units_page_class_init(LcmUnitsPageClass *class)
{

    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_units_page_init(G_GNUC_UNUSED LcmUnitsPage *self)
{
}
