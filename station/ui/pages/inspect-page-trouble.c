/* The unit that cannot be tested, and the one that has to be replaced. */
#include "station/ui/pages/inspect-page-private.h"

#include "station/ui/page-task.h"
#include "station/ui/pages/defect-page.h"
#include "station/ui/pages/inspect-page.h"
#include "station/ui/pages/unit-tasks.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"

/* Offered beside each LcmReplacementCause. */
enum { UNTESTABLE = LCM_REPLACED_WRONG_PIECE + 1 };

static void fail_untested(LcmPage *page, const GArray *marks)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    g_autoptr(GError) error = NULL;
    if (lcm_unit_fail_untested(self->unit, marks, &error))
        self->changed = true;
    else
        lcm_dialog_for_error(page, error);
    lcm_page_show(page);
}

static void log_defect(LcmInspectPage *self)
{
    lcm_defect_page_open(LCM_PAGE(self), lcm_unit_marks(self->unit), NULL, fail_untested);
}

static void on_taken_up(LcmPage *page, void *work)
{
    lcm_inspect_take_unit(LCM_INSPECT_PAGE(page), g_steal_pointer(&((LcmReopening *)work)->unit));
    log_defect(LCM_INSPECT_PAGE(page));
}

typedef struct {
    char *lot_number;
    LcmReplacement replacement;
    LcmUnit *unit; /* NULL unless it has attempts to store */
} Replacing;

static void clear_replacing(void *work)
{
    Replacing *replacing = work;
    g_free(replacing->lot_number);
    lcm_unit_free(replacing->unit);
}

static bool replace(void *work, LcmStation *station, GError **error)
{
    Replacing *replacing = work;
    if (replacing->unit != NULL) {
        g_autoptr(LcmLot) stored = lcm_unit_set_down(replacing->unit, error);
        if (stored == NULL)
            return false;
        replacing->replacement.unit = lcm_unit_number(replacing->unit);
    }
    g_autoptr(LcmLot) lot =
        lcm_lot_replace_unit(station, replacing->lot_number, &replacing->replacement, NULL, error);
    return lot != NULL;
}

static void on_replaced(LcmPage *page, void *work)
{
    lcm_page_notice(page, LCM_TONE_PLAIN, _("Unit %u has left the sample."),
                    ((const Replacing *)work)->replacement.unit);
    lcm_page_refresh(page);
}

static void on_sure(LcmPage *page, uint32_t cause)
{
    static const LcmTaskType type = {sizeof(Replacing), replace, clear_replacing,
                                     .done = on_replaced};
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    const Replacing replacing = {g_strdup(page->lot_number),
                                 {lcm_inspect_unit_number(self), (LcmReplacementCause)cause},
                                 self->changed ? g_steal_pointer(&self->unit) : NULL};
    lcm_runner_power_down(page->session->runner);
    lcm_inspect_forget_unit(self);
    self->last_stored = 0;
    lcm_page_run(page, &type, &replacing);
}

static void on_trouble(LcmPage *page, uint32_t trouble)
{
    static const LcmTaskType type = {sizeof(LcmReopening), lcm_reopening_run, lcm_reopening_clear,
                                     .done = on_taken_up};
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    if (trouble != UNTESTABLE) {
        const bool failed = lcm_inspect_step(self) == LCM_STEP_JUDGED &&
                            lcm_inspect_result(self)->findings->len > 0;
        g_autofree char *text = g_strjoin(
            "\n",
            trouble == LCM_REPLACED_DROPPED
                ? _("It will not count, and is held as damaged. The next pick takes its place.")
                : _("It will not count. The next pick takes its place."),
            failed
                ? _("Its failure stays on record, and holds the lot if it would have rejected it.")
                : NULL,
            NULL);
        LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_WARNING, N_("Replace this unit?"), text);
        lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
        lcm_dialog_add(dialog, N_("Replace it"), "primary", on_sure, trouble);
    } else if (self->unit != NULL) {
        log_defect(self);
    } else {
        lcm_page_run(page, &type, &(LcmReopening){.lot_number = g_strdup(page->lot_number)});
    }
}

void lcm_inspect_offer_trouble(LcmInspectPage *self)
{
    g_autofree char *title = g_strdup_printf(_("Unit %u"), lcm_inspect_unit_number(self));
    LcmChoice *choice = lcm_choice_open(LCM_PAGE(self), title, on_trouble);
    if (lcm_inspect_step(self) != LCM_STEP_JUDGED)
        lcm_choice_add(choice,
                       &(LcmFaceText){"cross", _("It is defective, and cannot be tested"),
                                      _("It counts against the supplier"), NULL, LCM_TONE_BAD},
                       UNTESTABLE);
    for (LcmReplacementCause cause = 0; cause <= LCM_REPLACED_WRONG_PIECE; cause++) {
        g_autoptr(LcmMessage) message = lcm_replacement_describe(cause);
        g_autofree char *text = lcm_say(message);
        lcm_choice_add(
            choice,
            &(LcmFaceText){"again", text, _("The next pick takes its place"), NULL, LCM_TONE_BUSY},
            cause);
    }
}
