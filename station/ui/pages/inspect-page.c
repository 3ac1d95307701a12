#include "station/ui/pages/inspect-page.h"

#include "station/inspection/fixture-control.h"
#include "station/ui/bookmark.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/article-page.h"
#include "station/ui/pages/attempt-page.h"
#include "station/ui/pages/defect-page.h"
#include "station/ui/pages/dots-page.h"
#include "station/ui/pages/inspect-page-private.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/lot-page.h"
#include "station/ui/pages/mark-offer.h"
#include "station/ui/pages/unit-tasks.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/question.h"
#include "textio/message-json.h"

/* A second tap this soon is a glove's bounce. It would test, or undo, the unit that was just
 * stored. */
#define DOUBLE_TAP_US (400 * G_TIME_SPAN_MILLISECOND)

G_DEFINE_FINAL_TYPE(LcmInspectPage, lcm_inspect_page, LCM_TYPE_PAGE)

static LcmRunner *runner_of(const LcmInspectPage *self)
{
    return self->parent.session->runner;
}

LcmInspectStep lcm_inspect_step(const LcmInspectPage *self)
{
    if (self->parent.uses_fixture) {
        const LcmQuestion *question = lcm_relay_question(self->parent.session->relay);
        if (question != NULL && question->kind == LCM_QUESTION_CHECK)
            return LCM_STEP_CHECKING;
        return question != NULL && question->kind == LCM_QUESTION_PATTERN ? LCM_STEP_LOOKING
                                                                          : LCM_STEP_TESTING;
    }
    if (self->unit != NULL && lcm_unit_result(self->unit) != NULL)
        return lcm_unit_counting_result(self->unit) != NULL ? LCM_STEP_JUDGED : LCM_STEP_ERROR;
    return lcm_lot_remaining(self->parent.lot) > 0 ? LCM_STEP_READY : LCM_STEP_COMPLETE;
}

uint32_t lcm_inspect_unit_number(const LcmInspectPage *self)
{
    return self->in_hand > 0 ? self->in_hand : self->parent.lot->next_unit;
}

const LcmResult *lcm_inspect_result(const LcmInspectPage *self)
{
    const LcmResult *counting = lcm_unit_counting_result(self->unit);
    return counting != NULL ? counting : lcm_unit_result(self->unit);
}

void lcm_inspect_take_unit(LcmInspectPage *self, LcmUnit *unit)
{
    if (self->in_hand == 0)
        self->known_sample = lcm_lot_sample_size(self->parent.lot);
    self->unit = unit;
    self->in_hand = unit != NULL ? lcm_unit_number(unit) : 0;
}

void lcm_inspect_forget_unit(LcmInspectPage *self)
{
    g_clear_pointer(&self->unit, lcm_unit_free);
    g_clear_pointer(&self->reason, lcm_message_unref);
    self->number = self->in_hand = 0;
    self->changed = self->store_failed = self->leaving = self->unmarked = false;
    self->fault = NULL;
}

static void on_reopened(LcmPage *page, void *work)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    LcmReopening *reopening = work;
    lcm_inspect_forget_unit(self);
    lcm_page_take_lot(page, &reopening->lot);
    lcm_inspect_take_unit(self, g_steal_pointer(&reopening->unit));
    self->number = reopening->number;
    self->last_tap_us = g_get_monotonic_time();
    lcm_page_refresh(page);
    if (g_strcmp0(lcm_message_id(reopening->reason), "reason-to-be-replaced") == 0)
        lcm_inspect_offer_trouble(self);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(LcmReopening), lcm_reopening_run, lcm_reopening_clear,
                                     .done = on_reopened};
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    if (self->number == 0 || self->unit != NULL) {
        lcm_page_load(page, (LcmPageWants){.lot = true, .calibration_warning = true});
        return;
    }
    const LcmReopening reopening = {g_strdup(page->lot_number), lcm_message_ref(self->reason),
                                    self->number, NULL, NULL};
    lcm_inspect_forget_unit(self);
    lcm_page_run(page, &type, &reopening);
}

static void closed(LcmPage *page)
{
    lcm_runner_watch(page->session->runner, false);
    lcm_runner_power_down(page->session->runner);
    if (page->navigator->unwind_to != 0)
        lcm_bookmark_save(page->session, NULL);
}

static void start_test(LcmPage *page, uint32_t index);

/* Earlier units may have lost their places, so the lot is loaded again. */
static void blame_socket(LcmInspectPage *self)
{
    g_autofree char *text = lcm_say(lcm_unit_result(self->unit)->error);
    lcm_inspect_forget_unit(self);
    self->last_stored = 0;
    lcm_page_refresh(LCM_PAGE(self));
    lcm_dialog_tell(LCM_PAGE(self), LCM_TONE_WARNING,
                    N_("The socket is at fault, not the supplier"), text);
}

static void on_tested(LcmPage *page, void *work, const GError *error)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    lcm_inspect_take_unit(self, g_steal_pointer(&((LcmTesting *)work)->unit));
    self->reopen_fixture = error != NULL || lcm_unit_result(self->unit)->error != NULL;
    self->changed |= error == NULL;
    self->unmarked &= error != NULL;
    const bool blames_socket = error == NULL && lcm_unit_blames_socket(self->unit);
    /* A fault of the virtual fixture is mended by the next try, once it has been found. */
    if (blames_socket ||
        (self->fixture_fault != NULL && self->fixture_fault->owner != LCM_OWNER_SOCKET))
        self->fixture_fault = NULL;
    if (blames_socket) {
        blame_socket(self);
        return;
    }
    lcm_page_show(page);
    bool lost = false;
    g_autofree char *frames =
        error == NULL ? lcm_say(lcm_unit_frames_note(self->unit, &lost)) : NULL;
    if (lost)
        lcm_page_notice(page, LCM_TONE_WARNING, "%s", frames);
    LcmDialog *dialog = error != NULL ? lcm_dialog_for_error(page, error) : NULL;
    if (dialog != NULL && error->code != LCM_ERROR_INPUT)
        lcm_dialog_add(dialog, N_("Try again"), "primary", start_test, 0);
}

static void take_fault(LcmInspectPage *self)
{
    LcmSession *session = self->parent.session;
    const LcmFaultInfo *fault =
        lcm_training_take(&session->training, session->station, lcm_inspect_unit_number(self),
                          self->parent.lot->module);
    if (fault != NULL && (fault->owner == LCM_OWNER_FIXTURE || fault->owner == LCM_OWNER_SOCKET))
        self->fixture_fault = fault;
    else
        self->fault = fault;
}

static void start_test(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmFixtureTaskType type = {sizeof(LcmTesting), lcm_testing_run, lcm_testing_clear,
                                            .done = on_tested};
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    LcmSession *session = page->session;
    if (page->uses_fixture)
        return;
    if (self->unit == NULL || lcm_unit_result(self->unit) == NULL || session->training.has_next)
        take_fault(self);
    LcmTesting testing = {.lot_number = g_strdup(page->lot_number),
                          .reason = lcm_message_ref(self->reason),
                          .faults = {self->fault != NULL ? self->fault->name : NULL},
                          .reopen_fixture = self->reopen_fixture,
                          .unit = g_steal_pointer(&self->unit)};
    if (self->fixture_fault != NULL)
        testing.faults[self->fault != NULL] = self->fixture_fault->name;
    lcm_page_run_on_fixture(page, &type, &testing);
    lcm_page_show(page);
}

static bool is_on_top(LcmInspectPage *self)
{
    return lcm_navigator_top(self->parent.navigator) == &self->parent &&
           self->parent.navigator->tasks == 0;
}

static void on_started(LcmInspectPage *self)
{
    const LcmInspectStep step = lcm_inspect_step(self);
    if (step == LCM_STEP_READY || step == LCM_STEP_ERROR)
        start_test(LCM_PAGE(self), 0);
    else if (step == LCM_STEP_JUDGED)
        lcm_page_notice(LCM_PAGE(self), LCM_TONE_WARNING, _("Finish unit %u on the screen first."),
                        lcm_inspect_unit_number(self));
}

static void ask(LcmPage *page)
{
    const LcmQuestion *question = lcm_relay_question(page->session->relay);
    if (question != NULL && question->kind == LCM_QUESTION_MARK)
        lcm_mark_offer_show(page);
    else
        lcm_question_show(page, &page->lot->module->glass);
}

static void runner_event(LcmPage *page, LcmRunnerEvent event)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    if (event == LCM_RUNNER_START && is_on_top(self))
        on_started(self);
    else if (event == LCM_RUNNER_QUESTION && lcm_inspect_step(self) == LCM_STEP_TESTING)
        ask(page);
    lcm_page_show(page);
}

static void on_close_lot(LcmInspectPage *self)
{
    lcm_flow_close_lot(LCM_PAGE(self));
}

static void reply(LcmInspectPage *self, LcmReply given)
{
    lcm_relay_answer(self->parent.session->relay, &(LcmAnswer){.reply = given});
    lcm_page_show(LCM_PAGE(self));
}

static void on_no(LcmInspectPage *self)
{
    reply(self, LCM_REPLY_NO);
}

static void on_skip(LcmInspectPage *self)
{
    reply(self, LCM_REPLY_SKIP);
}

static void on_retype(LcmInspectPage *self)
{
    reply(self, LCM_REPLY_RETYPE);
}

static bool is_bounce(LcmInspectPage *self)
{
    const int64_t now_us = g_get_monotonic_time();
    if (self->parent.session->options.paced && now_us - self->last_tap_us < DOUBLE_TAP_US)
        return true;
    self->last_tap_us = now_us;
    return false;
}

static void on_next(LcmInspectPage *self)
{
    if (is_bounce(self))
        return;
    switch (lcm_inspect_step(self)) {
    case LCM_STEP_READY:
    case LCM_STEP_ERROR:
        start_test(LCM_PAGE(self), 0);
        break;
    case LCM_STEP_LOOKING:
    case LCM_STEP_CHECKING:
        reply(self, LCM_REPLY_YES);
        break;
    case LCM_STEP_JUDGED:
        lcm_inspect_finish_unit(self, false);
        break;
    case LCM_STEP_COMPLETE:
        on_close_lot(self);
        break;
    case LCM_STEP_TESTING:
        break;
    }
}

static void on_stop(LcmInspectPage *self)
{
    if (self->parent.uses_fixture)
        lcm_runner_cancel(runner_of(self));
}

static void on_fault_tapped(LcmInspectPage *self, const LcmPoint *place)
{
    if (lcm_inspect_step(self) == LCM_STEP_LOOKING)
        lcm_dots_page_open(LCM_PAGE(self), place);
}

static void on_mark_fault(LcmInspectPage *self)
{
    on_fault_tapped(self, NULL);
}

static void set_marks(LcmPage *page, const GArray *marks)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(page);
    g_autoptr(GError) error = NULL;
    self->unmarked |= self->number > 0 && marks->len < lcm_unit_marks(self->unit)->len;
    if (lcm_unit_set_marks(self->unit, marks, &error))
        self->changed = lcm_unit_result(self->unit) != NULL;
    else
        lcm_dialog_for_error(page, error);
    lcm_page_show(page);
}

static void on_drawing_tapped(LcmInspectPage *self, const LcmPoint *place)
{
    if (lcm_inspect_step(self) == LCM_STEP_JUDGED)
        lcm_defect_page_open(LCM_PAGE(self), lcm_unit_marks(self->unit), place, set_marks);
}

static void on_add_defect(LcmInspectPage *self)
{
    on_drawing_tapped(self, NULL);
}

static void on_undo(LcmInspectPage *self)
{
    if (is_bounce(self))
        return;
    if (lcm_inspect_step(self) != LCM_STEP_JUDGED) {
        g_autoptr(LcmMessage) why =
            lcm_message("reason-undone", "Undone straight after it was stored");
        lcm_flow_reopen_unit(LCM_PAGE(self), self->last_stored, why);
        return;
    }
    g_autoptr(GArray) marks = g_array_copy((GArray *)lcm_unit_marks(self->unit));
    if (marks->len > 0)
        set_marks(LCM_PAGE(self), g_array_set_size(marks, marks->len - 1));
}

static void retest(LcmPage *page, const LcmMessage *reason)
{
    lcm_message_replace(&LCM_INSPECT_PAGE(page)->reason, lcm_message_ref(reason));
    start_test(page, 0);
}

static void on_retest(LcmInspectPage *self)
{
    static const LcmPhrase reasons[] = {
        LCM_PHRASE("reason-confirm-result", "To confirm the result"),
        LCM_PHRASE("reason-bad-contact-suspected", "Bad contact is suspected"),
        LCM_PHRASE("reason-question-answered-wrongly", "A question was answered wrongly"),
        {0}};
    lcm_choose_reason(LCM_PAGE(self), _("Why test it again?"), reasons, retest);
}

static void on_overview(LcmInspectPage *self)
{
    lcm_page_open(LCM_TYPE_LOT_PAGE, LCM_PAGE(self));
}

static void on_article(LcmInspectPage *self)
{
    lcm_page_open(LCM_TYPE_ARTICLE_PAGE, LCM_PAGE(self));
}

static void on_details(LcmInspectPage *self)
{
    const LcmInspectStep step = lcm_inspect_step(self);
    if (step == LCM_STEP_JUDGED || step == LCM_STEP_ERROR)
        lcm_attempt_page_open_unstored(LCM_PAGE(self), lcm_inspect_unit_number(self),
                                       lcm_inspect_result(self), lcm_unit_marks(self->unit));
}

static bool show_pattern(void *work, const LcmFixtureAccess *fixture, GError **error)
{
    return lcm_station_show_pattern(fixture->station, *(const LcmPattern *)work, error);
}

static void on_pattern_shown(LcmPage *page, G_GNUC_UNUSED void *work, const GError *error)
{
    if (error != NULL)
        lcm_dialog_for_error(page, error);
}

static void on_pattern(LcmPage *page, uint32_t pattern)
{
    static const LcmFixtureTaskType type = {sizeof(LcmPattern), show_pattern,
                                            .done = on_pattern_shown, .is_brief = true};
    lcm_page_run_on_fixture(page, &type, &(LcmPattern){pattern});
}

static void on_reopen(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *parameter)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(widget);
    lcm_inspect_forget_unit(self);
    const char *english = NULL;
    const char *id = NULL;
    g_variant_get(parameter, "(u&sm&s)", &self->number, &english, &id);
    self->reason = lcm_message_load(english, id, NULL);
}

static void show(LcmPage *page)
{
    lcm_inspect_show(LCM_INSPECT_PAGE(page));
}

static void opened(LcmPage *page)
{
    lcm_runner_watch(page->session->runner, true);
    lcm_bookmark_save(page->session, page->lot_number);
}

static void finalize(GObject *object)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(object);
    lcm_inspect_forget_unit(self);

    G_OBJECT_CLASS(lcm_inspect_page_parent_class)->finalize(object);
}

static void lcm_inspect_page_class_init(LcmInspectPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
    LCM_PAGE_CLASS(class)->leave = lcm_inspect_leave;
    LCM_PAGE_CLASS(class)->closed = closed;
    LCM_PAGE_CLASS(class)->runner_event = runner_event;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "inspect.reopen", "(usms)", on_reopen);
    lcm_class_set_template(class, "pages/inspect-page");
    LCM_BIND(LcmInspectPage, module_side);
    LCM_BIND(LcmInspectPage, drawing);
    LCM_BIND(LcmInspectPage, patterns);
    LCM_BIND(LcmInspectPage, guidance);
    LCM_BIND(LcmInspectPage, heading);
    LCM_BIND(LcmInspectPage, advice);
    LCM_BIND(LcmInspectPage, question_side);
    LCM_BIND(LcmInspectPage, expected);
    LCM_BIND(LcmInspectPage, virtual_side);
    LCM_BIND(LcmInspectPage, virtual_glass);
    LCM_BIND(LcmInspectPage, question);
    LCM_BIND(LcmInspectPage, banner);
    LCM_BIND(LcmInspectPage, details);
    LCM_BIND(LcmInspectPage, readings);
    LCM_BIND(LcmInspectPage, tallies);
    LCM_BIND(LcmInspectPage, stop);
    LCM_BIND(LcmInspectPage, skip);
    LCM_BIND(LcmInspectPage, no);
    LCM_BIND(LcmInspectPage, mark_fault);
    LCM_BIND(LcmInspectPage, add_defect);
    LCM_BIND(LcmInspectPage, undo);
    LCM_BIND(LcmInspectPage, retest);
    LCM_BIND(LcmInspectPage, overview);
    LCM_BIND(LcmInspectPage, article);
    LCM_BIND(LcmInspectPage, reject);
    LCM_BIND(LcmInspectPage, retype);
    LCM_BIND(LcmInspectPage, trouble);
    LCM_BIND(LcmInspectPage, next);
    LCM_HANDLE(on_drawing_tapped);
    LCM_HANDLE(on_fault_tapped);
    LCM_HANDLE(on_details);
    LCM_HANDLE(on_stop);
    LCM_HANDLE(on_skip);
    LCM_HANDLE(on_no);
    LCM_HANDLE(on_mark_fault);
    LCM_HANDLE(on_add_defect);
    LCM_HANDLE(on_undo);
    LCM_HANDLE(on_retest);
    LCM_HANDLE(on_overview);
    LCM_HANDLE(on_article);
    LCM_HANDLE(on_close_lot);
    LCM_HANDLE(on_retype);
    LCM_HANDLE(lcm_inspect_offer_trouble);
    LCM_HANDLE(on_next);
}

static void lcm_inspect_page_init(LcmInspectPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        GtkWidget *button =
            lcm_button_new(LCM_FACE_TILE, &(LcmFaceText){.text = lcm_pattern_titles[pattern]});
        lcm_button_on_tap(button, on_pattern, LCM_PAGE(self), pattern);
        gtk_box_append(GTK_BOX(self->patterns), button);
    }
    lcm_inspect_add_tallies(self);
}
