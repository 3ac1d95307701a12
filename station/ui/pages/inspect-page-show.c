#include "station/ui/pages/inspect-page-private.h"

#include "station/ui/pages/lot-row.h"
#include "station/ui/prompts/question.h"
#include "station/ui/widgets/banner.h"
#include "station/ui/widgets/module-view.h"
#include "station/ui/widgets/plan-view.h"
#include "station/ui/widgets/readings.h"

enum { USUAL_LINES = 3, ERROR_LINES = 7, TALLIES_IN_A_ROW = 2 };

/* All that one showing of the page depends on. */
typedef struct {
    LcmInspectPage *page;
    LcmInspectStep step;
    const LcmLot *lot;
    const LcmProfile *profile;
    const LcmRunnerState *runner;
    const LcmResult *result; /* these two are NULL unless the unit has been tested */
    const GArray *marks;
    const LcmMessage *error; /* of its last attempt, even if an earlier verdict stands */
    const GPtrArray *holds;  /* LcmMessage: what a judged unit would hold its lot for */
    uint32_t number;
    bool will_be_rejected; /* whatever the other units are like */
} View;

static void guide(const View *view, LcmTone tone, const char *heading, const char *advice)
{
    lcm_widget_set_tone(view->page->heading, tone);
    lcm_label_set(view->page->heading, heading);
    lcm_label_set(view->page->advice, advice);
}

static const char *how_to_start(const LcmProfile *profile)
{
    if (profile->is_virtual)
        return _("A simulated module is already in the socket. Tap Test.");
    if (profile->has_lid)
        return _("Close the lid to start the test.");
    return profile->has_button ? _("Press the start button, or tap Test.") : _("Then tap Test.");
}

static char *say_pick(const View *view)
{
    g_autoptr(GArray) picks = lcm_lot_picks(view->lot);
    if (view->number > picks->len || lcm_lot_inspects_all(view->lot))
        return NULL;
    const LcmPick *pick = &g_array_index(picks, LcmPick, view->number - 1);
    return view->lot->carton_size > 0
               ? g_strdup_printf(_("carton %u, piece %u"), pick->carton, pick->position)
               : g_strdup_printf(_("piece %u"), pick->position);
}

static void guide_ready(const View *view)
{
    g_autofree char *trouble = lcm_say(lcm_runner_trouble(view->page->parent.session->runner));
    g_autofree char *unit = g_strdup_printf(_("Seat unit %u"), view->number);
    g_autofree char *place = say_pick(view);
    g_autofree char *seat = lcm_join(unit, place);
    const LcmSession *session = view->page->parent.session;
    const LcmFaultInfo *chosen =
        session->training.has_next
            ? lcm_simulation_fault(session->station, NULL, session->training.next)
            : NULL;
    g_autofree char *aside =
        chosen != NULL ? g_strdup_printf(_("Chosen for training: %s."), _(chosen->description))
                       : lcm_say(view->page->parent.calibration_warning);
    g_autofree char *advice = g_strjoin(" ", how_to_start(view->profile), aside, NULL);
    if (trouble != NULL)
        guide(view, LCM_TONE_WARNING, _("The fixture needs attention"), trouble);
    else if (view->will_be_rejected)
        guide(
            view, LCM_TONE_BAD, _("This lot will be rejected"),
            _("Reject it now, or test the rest of the sample to give the supplier the whole picture."));
    else
        guide(view, LCM_TONE_PLAIN, seat, advice);
}

static void guide_testing(const View *view)
{
    const LcmRunnerState *state = view->runner;
    g_autoptr(LcmMessage) check = lcm_message_of(&lcm_checks[state->check]);
    g_autofree char *name = lcm_say(check);
    g_autofree char *count =
        g_strdup_printf(_("Step %u of %u"), MIN(state->done + 1, state->total), state->total);
    g_autofree char *advice = state->total > 0 ? lcm_join(count, name) : NULL;
    guide(view, LCM_TONE_PLAIN, _("Leave the module where it is"), advice);
}

static char *say_findings(const View *view)
{
    GString *texts = g_string_new(NULL);
    for (uint32_t i = 0; i < view->result->findings->len; i++) {
        g_autofree char *text = lcm_say_finding_text(view->result->findings->pdata[i], view->lot);
        g_string_append_printf(texts, "%s%s", i > 0 ? " · " : "", text);
    }
    return g_string_free(texts, FALSE);
}

static void guide_failed(const View *view)
{
    const GPtrArray *findings = view->result->findings;
    const LcmFinding *worst = findings->pdata[0];
    for (uint32_t i = 0; i < findings->len; i++) {
        const LcmFinding *finding = findings->pdata[i];
        worst = finding->defect_class < worst->defect_class ? finding : worst;
    }
    const LcmCriterion *criterion = lcm_criteria_find(view->lot->criteria, worst->criterion);
    g_autofree char *heading =
        lcm_join(_(lcm_class_titles[worst->defect_class]), lcm_say_criterion_id(worst->criterion),
                 criterion != NULL ? lcm_say_criteria_text(criterion->text, view->lot) : NULL);
    g_autofree char *texts = say_findings(view);
    guide(view, LCM_TONE_BAD, heading, texts);
}

static void guide_verdict_stands(const View *view, const char *error)
{
    g_autofree char *cause = g_strdup_printf(_("The last test gave no verdict: %s"), error);
    g_autofree char *findings = say_findings(view);
    g_autofree char *advice = g_strchomp(g_strjoin("\n", cause, findings, NULL));
    guide(view, LCM_TONE_WARNING, _("The earlier verdict stands"), advice);
}

static void guide_passed(const View *view)
{
    g_autoptr(LcmJudgement) judgement =
        lcm_cosmetic_judge(view->lot->criteria, &view->lot->module->glass, view->marks, NULL);
    if (view->holds->len > 0) {
        g_autofree char *why = lcm_say_all(view->holds);
        guide(view, LCM_TONE_WARNING, _("This will hold the goods"), why);
        return;
    }
    if (view->marks->len == 0 || judgement == NULL) {
        guide(
            view, LCM_TONE_PLAIN, _("Now look it over"),
            _("Check the glass, bezel, board and pins. To log a defect, tap its place on the drawing."));
        return;
    }
    g_autofree char *last =
        judgement->notes->len > 0
            ? lcm_say(judgement->notes->pdata[judgement->notes->len - 1])
            : lcm_say_mark(&g_array_index(view->marks, LcmMark, view->marks->len - 1), view->lot);
    guide(view, LCM_TONE_GOOD,
          judgement->all_have_limits ? _("Within tolerance") : _("No criterion is broken"), last);
}

static void show_guidance(const View *view)
{
    g_autofree char *said = lcm_say(view->error);
    lcm_widget_set_class(view->page->advice, "caution",
                         view->step == LCM_STEP_READY &&
                             view->page->parent.calibration_warning != NULL);
    lcm_widget_set_class(view->page->advice, "loud", view->step == LCM_STEP_ERROR);
    gtk_label_set_lines(GTK_LABEL(view->page->advice),
                        view->error != NULL ? ERROR_LINES : USUAL_LINES);
    if (view->step == LCM_STEP_READY)
        guide_ready(view);
    else if (view->step == LCM_STEP_COMPLETE && view->lot->first_article)
        guide(view, LCM_TONE_PLAIN, _("The sample is complete"),
              _("Fill in the first article's sheet, then close the lot."));
    else if (view->step == LCM_STEP_COMPLETE)
        guide(view, LCM_TONE_PLAIN, _("The sample is complete"),
              _("Closing the lot gives the verdict. After that, no unit can be corrected."));
    else if (view->step == LCM_STEP_ERROR)
        guide(view, LCM_TONE_WARNING, _("This does not count against the supplier"), said);
    else if (view->step != LCM_STEP_JUDGED)
        guide_testing(view);
    else if (view->error != NULL)
        guide_verdict_stands(view, said);
    else if (view->result->findings->len > 0)
        guide_failed(view);
    else
        guide_passed(view);
}

static bool shows_pattern(const View *view, LcmPattern pattern)
{
    const LcmDots *showing = view->runner->showing;
    g_autoptr(LcmDots) dots = lcm_pattern_dots(view->lot->module, pattern);
    return showing != NULL && showing->columns == dots->columns && showing->rows == dots->rows &&
           memcmp(showing->state, dots->state, (size_t)dots->columns * dots->rows) == 0;
}

static void show_module(const View *view)
{
    const LcmRunnerState *runner = view->runner;
    const LcmQuestion *question = lcm_relay_question(view->page->parent.session->relay);
    const LcmLamp lamp =
        question != NULL && question->is_about_lamp ? question->lamp : LCM_LAMP_GREEN;
    const LcmGlass glass = lcm_glass_by_lamp(&view->lot->module->glass, lamp);
    const LcmDots *dots = runner->glass != NULL ? runner->glass : runner->showing;
    const LcmDrawing drawing = {.glass = &glass,
                                .dots = lamp != LCM_LAMP_NONE ? dots : NULL,
                                .zones = view->step == LCM_STEP_JUDGED,
                                .findings = view->result != NULL && view->result->error == NULL
                                                ? view->result->findings
                                                : NULL,
                                .marks = view->marks};
    lcm_module_view_set(view->page->drawing, &drawing, _("The module"));
    gtk_widget_set_visible(view->page->patterns, view->error == NULL && !view->profile->is_manual);
    gtk_widget_set_sensitive(view->page->patterns,
                             view->step == LCM_STEP_JUDGED && runner->showing != NULL);
    GtkWidget *button = gtk_widget_get_first_child(view->page->patterns);
    for (LcmPattern pattern = 0; button != NULL; button = gtk_widget_get_next_sibling(button))
        lcm_button_set_chosen(button, shows_pattern(view, pattern++));
}

static void show_question(const View *view)
{
    const LcmInspectPage *page = view->page;
    const LcmQuestion *question = lcm_relay_question(page->parent.session->relay);
    LcmDrawing drawing = {.glass = &view->lot->module->glass,
                          .framing = LCM_FRAMING_GLASS,
                          .dots = question->expected};
    lcm_module_view_set(page->expected, &drawing, _("It should look like this"));
    drawing.dots = view->runner->glass;
    lcm_module_view_set(page->virtual_glass, &drawing, _("The virtual module shows"));
    gtk_widget_set_visible(page->virtual_side, view->profile->is_virtual);
}

static void show_banner(const View *view)
{
    GtkWidget *banner = view->page->banner;
    if (view->result != NULL) {
        const LcmLook look = lcm_unit_look(view->lot, view->result, view->marks);
        lcm_banner_set(banner, look.tone, look.icon, look.word);
    } else if (view->step == LCM_STEP_READY)
        lcm_banner_set(banner, LCM_TONE_PLAIN, "module", _("READY"));
    else if (view->step == LCM_STEP_COMPLETE)
        lcm_banner_set(banner, LCM_TONE_PLAIN, "box", _("COMPLETE"));
    else if (view->step == LCM_STEP_LOOKING || view->step == LCM_STEP_CHECKING)
        lcm_banner_set(banner, LCM_TONE_BUSY, "eye", _("LOOK"));
    else
        lcm_banner_set(banner, LCM_TONE_BUSY, NULL, _("TESTING"));
}

void lcm_inspect_add_tallies(LcmInspectPage *self)
{
    GtkWidget *row = NULL;
    for (uint32_t p = 0; p < LCM_MAX_PLANS; p++) {
        if (p % TALLIES_IN_A_ROW == 0) {
            row = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
            gtk_box_append(GTK_BOX(self->tallies), row);
        }
        self->tally_faces[p] = g_object_new(LCM_TYPE_FACE, "css-classes",
                                            (const char *[]){"card", "tally", NULL}, NULL);
        gtk_box_append(GTK_BOX(row), self->tally_faces[p]);
    }
}

static void show_tally(GtkWidget *face, const LcmLot *lot, uint32_t plan)
{
    const LcmStage *stage = lcm_current_stage(lot, plan);
    const LcmStanding *standing = &lot->standings[plan];
    const LcmAqlGroup *group = lcm_plan_group(&lot->aql_groups, plan);
    const char *class_title = _(lcm_class_titles[lcm_plan_class(&lot->aql_groups, plan)]);
    g_autofree char *title = group != NULL
                                 ? g_strdup_printf("%s %s", class_title, lcm_aql_names[group->aql])
                                 : g_strdup(class_title);
    g_autofree char *ac = lcm_ac_format(stage->ac);
    g_autofree char *limits = g_strdup_printf("Ac %s · Re %d", ac, stage->re);
    g_autofree char *found = g_strdup_printf("%u", standing->found);
    lcm_face_set_shape(face, LCM_FACE_FIELD);
    lcm_face_set(face, &(LcmFaceText){NULL, title, limits, found, lcm_tone_of_standing(standing)});
}

/* A question needs the room that the groups take. */
static void show_tallies(const View *view, bool with_groups)
{
    const uint32_t shown = with_groups ? lcm_plan_count(&view->lot->aql_groups) : LCM_CLASS_COUNT;
    for (uint32_t p = 0; p < LCM_MAX_PLANS; p++) {
        GtkWidget *face = view->page->tally_faces[p];
        gtk_widget_set_visible(face, p < shown);
        if (p % TALLIES_IN_A_ROW == 0)
            gtk_widget_set_visible(gtk_widget_get_parent(face), p < shown);
        if (p < shown)
            show_tally(face, view->lot, p);
    }
}

static LcmFaceText next_action(const View *view)
{
    static const LcmFaceText by_step[] = {
        [LCM_STEP_READY] = {.icon = "play", .text = N_("Test")},
        [LCM_STEP_TESTING] = {.text = N_("Testing…")},
        [LCM_STEP_LOOKING] = {.icon = "tick", .text = N_("OK")},
        [LCM_STEP_CHECKING] = {.icon = "tick", .text = N_("Yes")},
        [LCM_STEP_JUDGED] = {.icon = "tick", .text = N_("Looks good: next unit")},
        [LCM_STEP_ERROR] = {.icon = "again", .text = N_("Test again")},
        [LCM_STEP_COMPLETE] = {.icon = "lock", .text = N_("Close the lot")},
    };
    LcmFaceText text = by_step[view->step];
    if (view->step == LCM_STEP_JUDGED && view->page->number > 0 && view->error == NULL)
        text.text = view->page->changed ? N_("Save the correction") : N_("Keep it as it was");
    else if (view->step == LCM_STEP_JUDGED && view->result->findings->len > 0)
        text = (LcmFaceText){.icon = "forward", .text = N_("Set it aside: next unit")};
    else if (view->step == LCM_STEP_JUDGED && view->holds->len > 0)
        text = (LcmFaceText){.icon = "forward", .text = N_("Next unit")};
    text.text = _(text.text);
    return text;
}

static void show_actions(const View *view)
{
    const LcmInspectPage *page = view->page;
    const LcmInspectStep step = view->step;
    const bool judged = step == LCM_STEP_JUDGED;
    const bool between = step == LCM_STEP_READY || step == LCM_STEP_COMPLETE;
    gtk_widget_set_visible(page->stop, page->parent.uses_fixture);
    gtk_widget_set_visible(page->mark_fault, step == LCM_STEP_LOOKING);
    gtk_widget_set_visible(page->skip, step == LCM_STEP_CHECKING);
    gtk_widget_set_visible(page->no, step == LCM_STEP_CHECKING);
    const LcmQuestion *question = lcm_relay_question(page->parent.session->relay);
    gtk_widget_set_visible(page->retype, (step == LCM_STEP_LOOKING || step == LCM_STEP_CHECKING) &&
                                             question != NULL && question->can_retype);
    gtk_widget_set_visible(page->trouble,
                           judged || step == LCM_STEP_READY || step == LCM_STEP_ERROR);
    gtk_widget_set_visible(page->add_defect, judged);
    gtk_widget_set_visible(page->retest, judged);
    gtk_widget_set_visible(page->undo, judged || between);
    gtk_widget_set_sensitive(page->undo, judged ? view->marks->len > 0 : page->last_stored > 0);
    gtk_widget_set_visible(page->overview, between);
    const bool may_reject = step == LCM_STEP_READY && view->will_be_rejected;
    gtk_widget_set_visible(page->reject, may_reject);
    gtk_widget_set_visible(page->article, between && !may_reject && view->lot->first_article);
    const LcmFaceText next = next_action(view);
    lcm_button_set(page->next, &next);
    gtk_widget_set_sensitive(page->next, step != LCM_STEP_TESTING);
}

static void show_title(const View *view)
{
    const uint32_t sample = lcm_lot_sample_size(view->lot);
    const uint32_t last = sample + view->lot->replaced;
    g_autofree char *title = NULL;
    if (view->page->number > 0)
        title = g_strdup_printf(_("Correcting unit %u"), view->number);
    else
        title = g_strdup_printf(_("Unit %u of %u"), MIN(view->number, last), last);
    lcm_page_set_lot_title(LCM_PAGE(view->page), title);
    view->page->parent.progress = MIN((double)view->lot->inspected / MAX(sample, 1), 1);
}

void lcm_inspect_show(LcmInspectPage *self)
{
    const LcmPage *page = LCM_PAGE(self);
    const LcmSession *session = page->session;
    View view = {.page = self,
                 .step = lcm_inspect_step(self),
                 .lot = page->lot,
                 .profile = lcm_station_profile(session->station),
                 .runner = lcm_runner_state(session->runner),
                 .number = lcm_inspect_unit_number(self),
                 .will_be_rejected = lcm_lot_stands_rejected(page->lot)};
    g_autoptr(GPtrArray) holds = view.step == LCM_STEP_JUDGED ? lcm_unit_holds(self->unit) : NULL;
    view.holds = holds;
    if (view.step == LCM_STEP_JUDGED || view.step == LCM_STEP_ERROR) {
        view.result = lcm_inspect_result(self);
        view.error = lcm_unit_result(self->unit)->error;
        view.marks = lcm_unit_marks(self->unit);
    }
    const bool looking = view.step == LCM_STEP_LOOKING;
    const bool asking = looking || view.step == LCM_STEP_CHECKING;
    gtk_widget_set_visible(self->module_side, !looking);
    gtk_widget_set_visible(self->details, !asking);
    gtk_widget_set_visible(self->question_side, looking);
    lcm_label_take(self->question, asking ? lcm_question_text(session->relay) : NULL);
    if (looking) {
        show_question(&view);
    } else {
        show_module(&view);
        show_guidance(&view);
    }
    lcm_readings_set(self->readings, view.result != NULL ? view.result : view.runner->so_far,
                     view.lot->module);
    lcm_widget_set_accessible_name(self->details, _("All readings"));
    show_title(&view);
    show_banner(&view);
    show_tallies(&view, !asking);
    show_actions(&view);
}
