/* Storing the unit in hand, when it is finished or left. */
#include "station/ui/pages/inspect-page-private.h"

#include "station/ui/page-task.h"
#include "station/ui/pages/inspect-page.h"
#include "station/ui/pages/picks-page.h"
#include "station/ui/pages/unit-tasks.h"
#include "station/ui/prompts/dialog.h"

static void on_pick_list(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_open(LCM_TYPE_PICKS_PAGE, page);
}

static void ask_for_another_sample(LcmPage *page, uint32_t more)
{
    g_autofree char *text = g_strdup_printf(
        lcm_ui_plural("The units so far neither accept nor reject the lot. Draw %u more.",
                      "The units so far neither accept nor reject the lot. Draw %u more.", more),
        more);
    LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_PLAIN, N_("Another sample is needed"), text);
    lcm_dialog_add(dialog, N_("Pick list"), NULL, on_pick_list, 0);
    lcm_dialog_add(dialog, N_("OK"), "primary", NULL, 0);
}

static void on_stored(LcmPage *page, void *work)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    LcmStoring *storing = work;
    const LcmResult *counting = lcm_unit_counting_result(storing->unit);
    const uint32_t known_sample = self->known_sample;
    lcm_page_take_lot(page, &storing->lot);
    lcm_inspect_forget_unit(self);
    self->last_stored = counting != NULL ? lcm_unit_number(storing->unit) : 0;
    self->last_tap_us = g_get_monotonic_time();
    lcm_page_show(page);
    if (storing->not_counted)
        lcm_page_notice(
            page, LCM_TONE_WARNING,
            _("Unit %u was left unfinished, so its pass does not count. Test it again."),
            self->last_stored);
    else if (counting != NULL && counting != lcm_unit_result(storing->unit))
        lcm_page_notice(page, LCM_TONE_WARNING, _("Unit %u keeps its earlier verdict: %s"),
                        self->last_stored, _(lcm_verdict_titles[lcm_result_verdict(counting)]));
    else if (counting == NULL && lcm_unit_result(storing->unit)->findings->len > 0)
        lcm_page_notice(page, LCM_TONE_WARNING,
                        _("Unit %u failed a check before its test ended. Test it again."),
                        lcm_unit_number(storing->unit));
    if (lcm_lot_sample_size(page->lot) > known_sample)
        ask_for_another_sample(page, lcm_lot_sample_size(page->lot) - known_sample);
}

static void on_store_failed(LcmPage *page, void *work)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    self->unit = g_steal_pointer(&((LcmStoring *)work)->unit);
    self->store_failed = true;
}

static void start_storing(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(LcmStoring),        lcm_storing_run,
                                     lcm_storing_clear,         .done = on_stored,
                                     .failed = on_store_failed, .again = start_storing};
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    const bool not_counted = self->leaving && lcm_unit_awaits_look(self->unit);
    lcm_page_run(page, &type,
                 &(LcmStoring){.unit = g_steal_pointer(&self->unit), .not_counted = not_counted});
}

void lcm_inspect_finish_unit(LcmInspectPage *self, bool leaving)
{
    self->leaving = leaving;
    lcm_runner_power_down(self->parent.session->runner);
    if (self->changed) {
        start_storing(LCM_PAGE(self));
        return;
    }
    lcm_inspect_forget_unit(self);
    lcm_page_show(LCM_PAGE(self));
}

bool lcm_inspect_leave(LcmPage *page)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    if (self->unmarked) {
        lcm_page_notice(page, LCM_TONE_WARNING, _("The correction of unit %u was not saved."),
                        self->number);
        return true;
    }
    if (self->changed && !self->store_failed) {
        lcm_inspect_finish_unit(self, true);
        return false;
    }
    if (self->changed)
        lcm_page_notice(page, LCM_TONE_WARNING, _("Unit %u was not stored. Test it again."),
                        lcm_inspect_unit_number(self));
    return true;
}
