#include "station/ui/pages/checks-page.h"

#include "station/ui/page-load.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/picks-page.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/keypad.h"

struct _LcmChecksPage {
    LcmPage parent;
    GtkWidget *questions, *notes, *begin;
    LcmChecked answers[LCM_LOT_CHECK_COUNT];
    LcmMessage *reason; /* for changing an earlier answer, or NULL */
};

G_DEFINE_FINAL_TYPE(LcmChecksPage, lcm_checks_page, LCM_TYPE_PAGE)

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true, .calibration_warning = true});
}

static void opened(LcmPage *page)
{
    LcmChecksPage *self = LCM_CHECKS_PAGE(page);
    memcpy(self->answers, page->lot->lot_checks, sizeof self->answers);
}

static void on_yes(LcmPage *page, uint32_t check)
{
    LCM_CHECKS_PAGE(page)->answers[check] = LCM_CHECKED_OK;
    lcm_page_show(page);
}

static void on_no(LcmPage *page, uint32_t check)
{
    LCM_CHECKS_PAGE(page)->answers[check] = LCM_CHECKED_WRONG;
    lcm_page_show(page);
}

static void add_question(LcmChecksPage *self, LcmLotCheck check)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_set_css_classes(row, (const char *[]){"card", "question", NULL});
    gtk_widget_set_hexpand(lcm_box_add_text(row, _(lcm_lot_check_questions[check]), NULL), TRUE);
    for (LcmChecked answer = LCM_CHECKED_OK; answer <= LCM_CHECKED_WRONG; answer++) {
        const bool is_yes = answer == LCM_CHECKED_OK;
        GtkWidget *button =
            lcm_button_new(LCM_FACE_LINE, &(LcmFaceText){.text = is_yes ? _("Yes") : _("No")});
        gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
        lcm_widget_set_tone(button, is_yes ? LCM_TONE_GOOD : LCM_TONE_BAD);
        lcm_button_set_chosen(button, self->answers[check] == answer);
        lcm_button_on_tap(button, is_yes ? on_yes : on_no, LCM_PAGE(self), check);
        gtk_box_append(GTK_BOX(row), button);
    }
    gtk_box_append(GTK_BOX(self->questions), row);
}

static void add_note(const LcmChecksPage *self, const LcmFaceText *text)
{
    GtkWidget *face = lcm_face_new(text);
    gtk_widget_set_css_classes(face, (const char *[]){"card", "note", NULL});
    gtk_widget_set_vexpand(face, TRUE);
    gtk_box_append(GTK_BOX(self->notes), face);
}

static void show_notes(const LcmChecksPage *self)
{
    const LcmLot *lot = self->parent.lot;
    const LcmModule *module = lot->module;
    const uint32_t sample = lcm_lot_sample_size(lot);
    g_autofree char *draw =
        g_strdup_printf(lcm_ui_plural("Draw %u unit", "Draw %u units", sample), sample);
    g_autofree char *panel = module->panel != lcm_not_stated ? lcm_say_word(module->panel) : NULL;
    g_autofree char *warning = lcm_say(self->parent.calibration_warning);
    const char *viewing = lcm_say_criteria_text(lot->criteria->viewing, lot);
    lcm_widget_remove_children(self->notes);
    if (warning != NULL)
        add_note(self,
                 &(LcmFaceText){"warning", _("Calibration"), warning, NULL, LCM_TONE_WARNING});
    add_note(self,
             &(LcmFaceText){"box", draw, _("The pick list says which, so that they are random."),
                            NULL, LCM_TONE_BUSY});
    if (viewing != NULL)
        add_note(self, &(LcmFaceText){"eye", _("How to look"), viewing, NULL, LCM_TONE_BUSY});
    add_note(self, &(LcmFaceText){"module", module->part, panel, NULL, LCM_TONE_BUSY});
}

static bool any_wrong(const LcmChecksPage *self)
{
    for (LcmLotCheck check = 0; check < LCM_LOT_CHECK_COUNT; check++)
        if (self->answers[check] == LCM_CHECKED_WRONG)
            return true;
    return false;
}

static void show(LcmPage *page)
{
    LcmChecksPage *self = LCM_CHECKS_PAGE(page);
    lcm_page_set_lot_title(page, _("Check the delivery"));
    lcm_widget_remove_children(self->questions);
    for (LcmLotCheck check = 0; check < LCM_LOT_CHECK_COUNT; check++)
        add_question(self, check);
    show_notes(self);
    lcm_button_set(self->begin, &(LcmFaceText){.icon = "tick",
                                               .text = any_wrong(self) ? _("Yes to the rest")
                                                                       : _("Yes to all")});
}

typedef struct {
    char *lot_number, *note;
    LcmMessage *reason;
    LcmLot *lot;
    LcmChecked answers[LCM_LOT_CHECK_COUNT];
} Answering;

static void clear_answering(void *work)
{
    Answering *answering = work;
    g_free(answering->lot_number);
    g_free(answering->note);
    lcm_message_unref(answering->reason);
    lcm_lot_free(answering->lot);
}

static bool store(void *work, LcmStation *station, GError **error)
{
    Answering *answering = work;
    answering->lot = lcm_lot_answer_checks(station, answering->lot_number, answering->answers,
                                           answering->note, answering->reason, error);
    return answering->lot != NULL;
}

static void on_inspect(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_flow_after_checks(page);
}

static void on_reject(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_flow_close_lot(page);
}

static void on_stored(LcmPage *page, void *work)
{
    lcm_page_take_lot(page, &((Answering *)work)->lot);
    if (!lcm_release_delivery_rejects(page->lot) || lcm_lot_remaining(page->lot) == 0) {
        lcm_flow_after_checks(page);
        return;
    }
    LcmDialog *dialog = lcm_dialog_open(
        page, LCM_TONE_WARNING, N_("The delivery is wrong"),
        _("It can be rejected with no more units tested. If you inspect it all the same, its goods will be held."));
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Inspect it"), NULL, on_inspect, 0);
    lcm_dialog_add(dialog, N_("Reject now"), "bad", on_reject, 0);
}

/* What is to be stored: nothing, where the answer is the one on record. */
static LcmChecked news_of(const LcmChecksPage *self, LcmLotCheck check)
{
    const LcmChecked answer =
        self->answers[check] == LCM_CHECKED_WRONG ? LCM_CHECKED_WRONG : LCM_CHECKED_OK;
    return answer != self->parent.lot->lot_checks[check] ? answer : LCM_CHECKED_NOT_YET;
}

static void on_noted(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    static const LcmTaskType type = {sizeof(Answering), store, clear_answering, .done = on_stored};
    const LcmChecksPage *self = LCM_CHECKS_PAGE(page);
    Answering answering = {.lot_number = g_strdup(page->lot_number),
                           .note = g_strdup(text),
                           .reason = lcm_message_ref(self->reason)};
    for (LcmLotCheck check = 0; check < LCM_LOT_CHECK_COUNT; check++)
        answering.answers[check] = news_of(self, check);
    lcm_page_run(page, &type, &answering);
}

static void took_reason(LcmPage *page, const LcmMessage *reason)
{
    LcmChecksPage *self = LCM_CHECKS_PAGE(page);
    bool newly_wrong = false;
    for (LcmLotCheck check = 0; check < LCM_LOT_CHECK_COUNT; check++)
        newly_wrong |= news_of(self, check) == LCM_CHECKED_WRONG;
    lcm_message_replace(&self->reason, lcm_message_ref(reason));
    if (newly_wrong)
        lcm_keypad_open(page,
                        &(LcmKeypadRequest){.title = _("What is wrong?"),
                                            .hint = _("For the report. It may be left empty."),
                                            .optional = true,
                                            .entered = on_noted});
    else
        on_noted(page, NULL, 0);
}

static void on_begin(LcmChecksPage *self)
{
    static const LcmPhrase reasons[] = {
        LCM_PHRASE("reason-tapped-by-mistake", "The first answer was tapped by mistake"),
        LCM_PHRASE("reason-looked-again", "A second look showed otherwise"),
        LCM_PHRASE("reason-put-right", "It has been put right since"),
        {0}};
    bool changes = false;
    for (LcmLotCheck check = 0; check < LCM_LOT_CHECK_COUNT; check++)
        changes |= lcm_lot_changes_answer(self->parent.lot, check, self->answers[check]);
    if (changes)
        lcm_choose_reason(LCM_PAGE(self), _("Why change the answer?"), reasons, took_reason);
    else
        took_reason(LCM_PAGE(self), NULL);
}

static void on_picks(LcmChecksPage *self)
{
    lcm_page_open(LCM_TYPE_PICKS_PAGE, LCM_PAGE(self));
}

static void finalize(GObject *object)
{
    lcm_message_unref(LCM_CHECKS_PAGE(object)->reason);
    G_OBJECT_CLASS(lcm_checks_page_parent_class)->finalize(object);
}

static void lcm_checks_page_class_init(LcmChecksPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->show = show;
    lcm_class_set_template(class, "pages/checks-page");
    LCM_BIND(LcmChecksPage, questions);
    LCM_BIND(LcmChecksPage, notes);
    LCM_BIND(LcmChecksPage, begin);
    LCM_HANDLE(on_picks);
    LCM_HANDLE(on_begin);
}

static void lcm_checks_page_init(LcmChecksPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
