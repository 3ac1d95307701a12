#include "station/ui/pages/inspect-private.h"

#include "station/inspection/fixture-control.h"
#include "station/inspection/meters.h"
#include "station/ui/bookmark.h"
#include "station/ui/pages/article.h"
#include "station/ui/pages/attempt.h"
#include "station/ui/pages/defect.h"
#include "station/ui/pages/dots.h"
#include "station/ui/pages/lot.h"
#include "station/ui/pages/picks.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/question.h"

/* A second tap this soon is a glove's bounce. It would test the module that was just stored. */
#define DOUBLE_TAP_US (400 * G_TIME_SPAN_MILLISECOND)

G_DEFINE_FINAL_TYPE(LcmInspectPage, lcm_inspect_page, LCM_TYPE_PAGE)

static LcmRunner *runner_of(const LcmInspectPage *self)
{
    return self->parent.session->runner;
}

LcmInspectStep lcm_inspect_step(const LcmInspectPage *self)
{
    if (self->parent.at_bench) {
        const LcmQuestion *question = lcm_runner_question(runner_of(self));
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
    return self->number > 0 ? self->number : self->parent.lot->inspected + 1;
}

const LcmResult *lcm_inspect_result(const LcmInspectPage *self)
{
    const LcmResult *counting = lcm_unit_counting_result(self->unit);
    return counting != NULL ? counting : lcm_unit_result(self->unit);
}

static void forget_unit(LcmInspectPage *self)
{
    g_clear_pointer(&self->unit, lcm_unit_free);
    g_clear_pointer(&self->reason, g_free);
    self->number = 0;
    self->changed = self->store_failed = false;
    self->fault = NULL;
}

static bool load(void *data, LcmStation *station, GError **error)
{
    LcmInspectPage *self = data;
    g_clear_pointer(&self->calibration_warning, lcm_message_unref);
    if (!lcm_page_load_lot(self, station, error) ||
        !lcm_station_calibration_warning(station, &self->calibration_warning, error))
        return false;
    if (self->number == 0 || self->unit != NULL)
        return true;
    self->unit = lcm_unit_reopen(station, self->parent.lot, self->number, self->reason, error);
    g_clear_pointer(&self->reason, g_free);
    self->number = self->unit != NULL ? self->number : 0;
    return self->unit != NULL;
}

static bool store(void *data, G_GNUC_UNUSED LcmStation *station, GError **error)
{
    LcmInspectPage *self = data;
    self->known_sample = lcm_lot_sample_size(self->parent.lot);
    const LcmResult *counting = lcm_unit_counting_result(self->unit);
    self->store_failed = !lcm_page_keep_lot(self, lcm_unit_store(self->unit, error));
    if (self->store_failed)
        return false;
    self->last_stored = counting != NULL ? lcm_unit_number(self->unit) : 0;
    self->stood = counting != NULL && counting != lcm_unit_result(self->unit)
                      ? lcm_verdict_titles[lcm_result_verdict(counting)]
                      : NULL;
    forget_unit(self);
    return true;
}

static void on_pick_list(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_open(LCM_TYPE_PICKS_PAGE, data);
}

static void on_stored(void *data)
{
    LcmInspectPage *self = data;
    const uint32_t sample = lcm_lot_sample_size(self->parent.lot);
    self->last_tap_us = g_get_monotonic_time();
    lcm_page_show(self);
    if (self->stood != NULL)
        lcm_page_notice(self, LCM_TONE_WARNING, _("Unit %u keeps its earlier verdict: %s"),
                        self->last_stored, _(self->stood));
    if (sample <= self->known_sample)
        return;
    const uint32_t more = sample - self->known_sample;
    g_autofree char *text = g_strdup_printf(
        lcm_ui_plural("The units so far neither accept nor reject the lot. Draw %u more.",
                      "The units so far neither accept nor reject the lot. Draw %u more.", more),
        more);
    LcmDialog *dialog = lcm_dialog_open(self, LCM_TONE_PLAIN, N_("Another sample is needed"), text);
    lcm_dialog_add(dialog, N_("Pick list"), NULL, on_pick_list, 0);
    lcm_dialog_add(dialog, N_("OK"), "primary", NULL, 0);
}

static void finish_unit(LcmInspectPage *self)
{
    lcm_runner_power_down(runner_of(self));
    if (self->changed) {
        lcm_page_run(self, store, on_stored);
        return;
    }
    forget_unit(self);
    lcm_page_show(self);
}

/* Leaving is no way to lose a failure: the unit in hand is stored first. */
static bool leave(void *data)
{
    LcmInspectPage *self = data;
    if (self->changed && !self->store_failed) {
        finish_unit(self);
        return false;
    }
    if (self->changed)
        lcm_page_notice(self, LCM_TONE_WARNING, _("Unit %u was not stored. Test it again."),
                        lcm_inspect_unit_number(self));
    return true;
}

static void closed(void *data)
{
    const LcmPage *page = data;
    lcm_runner_watch(page->session->runner, false);
    lcm_runner_power_down(page->session->runner);
    if (page->navigator->unwind_to != 0)
        lcm_bookmark_save(page->session, NULL);
}

static bool has_placed_finding(const LcmResult *result)
{
    for (uint32_t i = 0; i < result->findings->len; i++)
        if (((const LcmFinding *)result->findings->pdata[i])->has_place)
            return true;
    return false;
}

static bool test_unit(void *data, LcmStation *station, GError **error)
{
    LcmInspectPage *self = data;
    LcmRunner *runner = runner_of(self);
    if (self->reopen_fixture)
        lcm_station_release_fixture(station);
    self->reopen_fixture = true;
    if (self->unit == NULL)
        self->unit = lcm_unit_next(station, self->parent.lot, error);
    const char *faults[3] = {self->fault != NULL ? self->fault->name : NULL};
    if (self->fixture_fault != NULL)
        faults[self->fault != NULL] = self->fixture_fault->name;
    const LcmUnitTest test = {.operator= lcm_runner_operator(runner),
                              .keep_lit = true,
                              .reason = self->reason,
                              .cancellable = lcm_runner_cancellable(runner)};
    if (self->unit == NULL || !lcm_unit_seat_virtual(self->unit, faults, NULL, error) ||
        !lcm_unit_test(self->unit, &test, error))
        return false;
    const LcmResult *result = lcm_unit_result(self->unit);
    self->reopen_fixture = result->error != NULL;
    if (has_placed_finding(result))
        (void)lcm_station_show_pattern(station, LCM_PATTERN_ALL_ON, NULL);
    return true;
}

static void start_test(void *data, uint32_t index);

static void on_tested(void *data, const GError *error)
{
    LcmInspectPage *self = data;
    self->changed |= error == NULL;
    /* A fault of the virtual fixture is mended by the next try. */
    self->fixture_fault = NULL;
    lcm_page_show(self);
    if (error != NULL)
        lcm_dialog_add(lcm_dialog_for_error(self, error), N_("Try again"), "primary", start_test,
                       0);
}

static void take_fault(LcmInspectPage *self)
{
    LcmSession *session = self->parent.session;
    const LcmFaultInfo *fault =
        lcm_training_take(&session->training, session->station, lcm_inspect_unit_number(self),
                          self->parent.lot->module);
    if (fault != NULL && fault->owner == LCM_OWNER_FIXTURE)
        self->fixture_fault = fault;
    else
        self->fault = fault;
}

static void start_test(void *data, G_GNUC_UNUSED uint32_t index)
{
    LcmInspectPage *self = data;
    LcmSession *session = self->parent.session;
    if (self->parent.at_bench)
        return;
    if (self->unit == NULL || session->training.has_next)
        take_fault(self);
    lcm_page_run_at_bench(self, test_unit, on_tested);
    lcm_page_show(self);
}

static bool is_on_top(LcmInspectPage *self)
{
    return lcm_navigator_top(self->parent.navigator) == &self->parent &&
           self->parent.navigator->jobs == 0;
}

static void on_started(LcmInspectPage *self)
{
    const LcmInspectStep step = lcm_inspect_step(self);
    if (step == LCM_STEP_READY || step == LCM_STEP_ERROR)
        start_test(self, 0);
    else if (step == LCM_STEP_JUDGED)
        lcm_page_notice(self, LCM_TONE_WARNING, _("Finish unit %u on the screen first."),
                        lcm_inspect_unit_number(self));
}

static void runner_event(void *data, LcmRunnerEvent event)
{
    LcmInspectPage *self = data;
    if (event == LCM_RUNNER_START && is_on_top(self))
        on_started(self);
    else if (event == LCM_RUNNER_QUESTION && lcm_inspect_step(self) == LCM_STEP_TESTING)
        lcm_question_show(self, &self->parent.lot->module->glass);
    lcm_page_show(self);
}

static void on_close_lot(LcmInspectPage *self)
{
    lcm_lot_page_decide(self);
}

static void reply(LcmInspectPage *self, LcmReply given)
{
    lcm_runner_answer(runner_of(self), &(LcmAnswer){.reply = given});
    lcm_page_show(self);
}

static void on_no(LcmInspectPage *self)
{
    reply(self, LCM_REPLY_NO);
}

static void on_skip(LcmInspectPage *self)
{
    reply(self, LCM_REPLY_SKIP);
}

static void on_next(LcmInspectPage *self)
{
    const int64_t now_us = g_get_monotonic_time();
    if (self->parent.session->options.paced && now_us - self->last_tap_us < DOUBLE_TAP_US)
        return;
    self->last_tap_us = now_us;
    switch (lcm_inspect_step(self)) {
    case LCM_STEP_READY:
    case LCM_STEP_ERROR:
        start_test(self, 0);
        break;
    case LCM_STEP_LOOKING:
    case LCM_STEP_CHECKING:
        reply(self, LCM_REPLY_YES);
        break;
    case LCM_STEP_JUDGED:
        finish_unit(self);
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
    if (self->parent.at_bench)
        lcm_runner_cancel(runner_of(self));
}

static void on_fault_tapped(LcmInspectPage *self, const LcmPoint *place)
{
    if (lcm_inspect_step(self) == LCM_STEP_LOOKING)
        lcm_dots_page_open(self, place);
}

static void on_mark_fault(LcmInspectPage *self)
{
    on_fault_tapped(self, NULL);
}

static void set_marks(void *data, const GArray *marks)
{
    LcmInspectPage *self = data;
    g_autoptr(GError) error = NULL;
    if (lcm_unit_set_marks(self->unit, marks, &error))
        self->changed = true;
    else
        lcm_dialog_for_error(self, error);
    lcm_page_show(self);
}

static void on_drawing_tapped(LcmInspectPage *self, const LcmPoint *place)
{
    if (lcm_inspect_step(self) == LCM_STEP_JUDGED)
        lcm_defect_page_open(self, lcm_unit_marks(self->unit), place, set_marks);
}

static void on_add_defect(LcmInspectPage *self)
{
    on_drawing_tapped(self, NULL);
}

static void on_undo(LcmInspectPage *self)
{
    if (lcm_inspect_step(self) != LCM_STEP_JUDGED) {
        lcm_inspect_reopen(self, self->last_stored, _("Undone straight after it was stored"));
        return;
    }
    g_autoptr(GArray) marks = g_array_copy((GArray *)lcm_unit_marks(self->unit));
    if (marks->len > 0)
        set_marks(self, g_array_set_size(marks, marks->len - 1));
}

static void retest(void *data, const char *reason, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_INSPECT_PAGE(data)->reason, reason);
    start_test(data, 0);
}

static void on_retest(LcmInspectPage *self)
{
    static const char *const reasons[] = {
        N_("To confirm the result"), N_("Bad contact is suspected"),
        N_("The wrong module was seated"), N_("A question was answered wrongly"), NULL};
    lcm_choose_text(self, _("Why test it again?"), reasons, true, retest);
}

static void on_overview(LcmInspectPage *self)
{
    lcm_page_open(LCM_TYPE_LOT_PAGE, self);
}

static void on_article(LcmInspectPage *self)
{
    lcm_page_open(LCM_TYPE_ARTICLE_PAGE, self);
}

static void on_details(LcmInspectPage *self)
{
    const LcmInspectStep step = lcm_inspect_step(self);
    if (step == LCM_STEP_JUDGED || step == LCM_STEP_ERROR)
        lcm_attempt_page_open_unstored(self, lcm_inspect_unit_number(self),
                                       lcm_inspect_result(self), lcm_unit_marks(self->unit));
}

typedef struct {
    LcmInspectPage *page;
    LcmPattern pattern;
    GError *error;
} Showing;

static void show_pattern(void *data)
{
    Showing *showing = data;
    (void)lcm_station_show_pattern(showing->page->parent.session->station, showing->pattern,
                                   &showing->error);
}

static void on_pattern_shown(void *data)
{
    g_autofree Showing *showing = data;
    if (showing->error != NULL && !showing->page->parent.closed)
        lcm_dialog_for_error(showing->page, showing->error);
    g_clear_error(&showing->error);

    g_object_unref(showing->page);
}

static void on_pattern(void *data, uint32_t pattern)
{
    LcmInspectPage *self = data;
    const Showing showing = {g_object_ref(self), (LcmPattern)pattern, NULL};
    lcm_runner_post(runner_of(self), show_pattern, on_pattern_shown,
                    g_memdup2(&showing, sizeof showing));
}

void lcm_inspect_reopen(void *from, uint32_t number, const char *reason)
{
    LcmNavigator *navigator = LCM_PAGE(from)->navigator;
    LcmInspectPage *self = lcm_navigator_find(navigator, LCM_TYPE_INSPECT_PAGE);
    const bool is_new = self == NULL;
    if (is_new)
        self = lcm_page_new(LCM_TYPE_INSPECT_PAGE, from);
    if (number > 0) {
        forget_unit(self);
        self->number = number;
        self->reason = g_strdup(reason);
    }
    if (is_new)
        lcm_page_replace(lcm_navigator_find(navigator, LCM_TYPE_LOT_PAGE), self);
    else if (from == self)
        lcm_page_refresh(self);
    else
        lcm_page_close_above(self);
}

void lcm_inspect_resume(void *from)
{
    lcm_inspect_reopen(from, 0, NULL);
}

static void opened(void *data)
{
    const LcmPage *page = data;
    lcm_runner_watch(page->session->runner, true);
    lcm_bookmark_save(page->session, page->lot_number);
}

static void finalize(GObject *object)
{
    LcmInspectPage *self = LCM_INSPECT_PAGE(object);
    forget_unit(self);
    lcm_message_unref(self->calibration_warning);
    G_OBJECT_CLASS(lcm_inspect_page_parent_class)->finalize(object);
}

static void lcm_inspect_page_class_init(LcmInspectPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = lcm_inspect_show;
    LCM_PAGE_CLASS(class)->leave = leave;
    LCM_PAGE_CLASS(class)->closed = closed;
    LCM_PAGE_CLASS(class)->runner_event = runner_event;
    lcm_class_set_template(class, "pages/inspect");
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
    LCM_HANDLE(on_next);
}

static void lcm_inspect_page_init(LcmInspectPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        GtkWidget *button =
            lcm_button_new(LCM_FACE_TILE, &(LcmFaceText){.text = lcm_pattern_titles[pattern]});
        lcm_button_on_tap(button, on_pattern, self, pattern);
        gtk_box_append(GTK_BOX(self->patterns), button);
    }
    for (LcmClass each = 0; each < LCM_CLASS_COUNT; each++)
        gtk_box_append(GTK_BOX(self->tallies),
                       g_object_new(LCM_TYPE_FACE, "css-classes",
                                    (const char *[]){"card", "tally", NULL}, NULL));
}
