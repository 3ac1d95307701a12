#include "station/ui/pages/defect-page.h"

#include "rules/verdict/mark-entry.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/criteria-page.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/widgets/module-view.h"
#include "station/ui/widgets/scroller.h"
#include "station/ui/widgets/tiles.h"

#define SMALLEST_NM (LCM_SCALE / 1000)
#define LARGEST_NM (300 * LCM_SCALE)

struct _LcmDefectPage {
    LcmPage parent;
    GtkWidget *drawing, *remove, *prompt, *scroller, *choices;
    LcmPage *owner;
    LcmMarked marked;
    GArray *earlier;  /* a copy of the owner's */
    bool owes_answer; /* even if it is left */
    bool is_placed_exactly;
    LcmMark mark;
    GArray *bands; /* NULL until the kind is chosen */

    /* While the questions about it are asked. */
    GArray *marks;
    LcmDoubtKind doubt_kind;
    LcmPoint places[2]; /* if no, if yes */
    uint32_t ruled_mark;
};

G_DEFINE_FINAL_TYPE(LcmDefectPage, lcm_defect_page, LCM_TYPE_PAGE)

static const LcmCriteria *criteria_of(const LcmDefectPage *self)
{
    return self->parent.lot->criteria;
}

static const LcmGlass *glass_of(const LcmDefectPage *self)
{
    return &self->parent.lot->module->glass;
}

static void ask(LcmDefectPage *self, const LcmMessage *question, LcmPicked answered)
{
    g_autofree char *text = lcm_say(question);
    LcmDialog *dialog =
        lcm_dialog_open(LCM_PAGE(self), LCM_TONE_BUSY, N_("This decides the verdict"), text);
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("No"), "primary", answered, false);
    lcm_dialog_add(dialog, N_("Yes"), "primary", answered, true);
}

static void settle_rulings(LcmDefectPage *self);
static void settle_doubts(LcmDefectPage *self);

static void on_ruled(LcmPage *page, uint32_t yes)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    g_array_index(self->marks, LcmMark, self->ruled_mark).ruling =
        yes ? LCM_RULING_BEYOND : LCM_RULING_WITHIN;
    settle_rulings(self);
}

static void settle_rulings(LcmDefectPage *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmJudgement) judgement =
        lcm_cosmetic_judge(criteria_of(self), glass_of(self), self->marks, &error);
    if (judgement == NULL) {
        lcm_dialog_for_error(LCM_PAGE(self), error);
    } else if (judgement->question != NULL) {
        self->ruled_mark = judgement->question_mark;
        ask(self, judgement->question, on_ruled);
    } else {
        self->owes_answer = false;
        lcm_page_close(LCM_PAGE(self));
        self->marked(self->owner, self->marks);
    }
}

static void on_doubt_answered(LcmPage *page, uint32_t yes)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    g_array_index(self->marks, LcmMark, self->marks->len - 1).place = self->places[yes];
    self->doubt_kind++;
    settle_doubts(self);
}

static void settle_doubts(LcmDefectPage *self)
{
    for (; !self->is_placed_exactly && self->doubt_kind <= LCM_DOUBT_SPACING; self->doubt_kind++) {
        g_autoptr(LcmDoubt) doubt =
            lcm_mark_doubt(criteria_of(self), glass_of(self), self->marks, self->doubt_kind,
                           lcm_module_view_reach_nm(self->drawing));
        if (doubt != NULL) {
            self->places[false] = doubt->if_no;
            self->places[true] = doubt->if_yes;
            ask(self, doubt->question, on_doubt_answered);
            return;
        }
    }
    settle_rulings(self);
}

static void start_from_earlier(LcmDefectPage *self)
{
    g_array_set_size(self->marks, 0);
    g_array_append_vals(self->marks, self->earlier->data, self->earlier->len);
}

static void add(LcmDefectPage *self, const LcmMark *mark)
{
    start_from_earlier(self);
    /* A finger may land just past the module's edge. */
    LcmMark placed = *mark;
    placed.place = lcm_glass_nearest_on_module(glass_of(self), mark->place);
    g_array_append_val(self->marks, placed);
    self->doubt_kind = LCM_DOUBT_ZONE;
    settle_doubts(self);
}

static void ask_size(LcmDefectPage *self, const char *title, const char *skip, LcmEntered entered)
{
    g_autofree char *kind = lcm_say_word(lcm_mark_info[self->mark.kind].one);
    lcm_keypad_open(LCM_PAGE(self), &(LcmKeypadRequest){.keys = LCM_KEYS_QUANTITY,
                                                        .title = title,
                                                        .hint = kind,
                                                        .skip = skip,
                                                        .least = SMALLEST_NM,
                                                        .most = LARGEST_NM,
                                                        .symbol = LCM_SYMBOL_MILLIMETRE,
                                                        .entered = entered});
}

static void took_depth(LcmPage *page, G_GNUC_UNUSED const char *text, int64_t value)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    self->mark.depth_nm = value;
    add(self, &self->mark);
}

static void took_width(LcmPage *page, const char *text, int64_t value)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    self->mark.width_nm = text != NULL ? value : self->mark.length_nm;
    if (lcm_mark_info[self->mark.kind].has_depth)
        ask_size(self, _("Depth"), _("Not measured"), took_depth);
    else
        took_depth(page, NULL, 0);
}

static void took_length(LcmPage *page, G_GNUC_UNUSED const char *text, int64_t value)
{
    LCM_DEFECT_PAGE(page)->mark.length_nm = value;
    ask_size(LCM_DEFECT_PAGE(page), _("Width"), _("Same as the length"), took_width);
}

static void on_exact(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    ask_size(LCM_DEFECT_PAGE(page), _("Length"), NULL, took_length);
}

static void on_band(LcmPage *page, uint32_t index)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    const LcmBand *band = &g_array_index(self->bands, LcmBand, index);
    LcmMark mark = self->mark;
    mark.length_nm = band->length_nm;
    mark.width_nm = band->width_nm;
    mark.band = band->label;
    if (band->length_nm > 0)
        add(self, &mark);
    else
        on_exact(page, 0);
}

static void on_other_kind(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    g_clear_pointer(&LCM_DEFECT_PAGE(page)->bands, g_array_unref);
    lcm_page_show(page);
}

static void on_kind(LcmPage *page, uint32_t kind)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    self->mark.kind = (LcmMarkKind)kind;
    self->bands = lcm_mark_bands(criteria_of(self), glass_of(self), self->mark.kind);
    lcm_scroller_rewind(self->scroller);
    lcm_page_show(page);
    if (self->bands->len == 0)
        on_exact(page, 0);
}

static void on_placed(LcmDefectPage *self, const LcmPoint *place)
{
    self->mark.has_place = true;
    self->mark.place = *place;
    self->is_placed_exactly = false;
    lcm_page_show(LCM_PAGE(self));
}

static void took_criterion(LcmPage *page, const LcmMark *named)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    LcmMark mark = *named;
    mark.has_place = self->mark.has_place;
    mark.place = self->mark.place;
    add(self, &mark);
}

static void on_other(LcmDefectPage *self)
{
    lcm_criteria_page_open(LCM_PAGE(self), took_criterion);
}

static void remove_mark(LcmPage *page, uint32_t index)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    start_from_earlier(self);
    g_array_remove_index(self->marks, index);
    settle_rulings(self);
}

static void on_remove(LcmDefectPage *self)
{
    LcmChoice *choice = lcm_choice_open(LCM_PAGE(self), _("Remove which?"), remove_mark);
    for (uint32_t i = 0; i < self->earlier->len; i++) {
        g_autofree char *text =
            lcm_say_mark(&g_array_index(self->earlier, LcmMark, i), self->parent.lot);
        lcm_choice_add(choice, &(LcmFaceText){.icon = "erase", .text = text}, i);
    }
}

static GtkWidget *offer(LcmDefectPage *self, const char *text, LcmPicked picked, uint32_t index)
{
    GtkWidget *tile = lcm_button_new(LCM_FACE_TILE, &(LcmFaceText){.text = text});
    lcm_button_on_tap(tile, picked, LCM_PAGE(self), index);
    lcm_tiles_append(self->choices, tile);
    return tile;
}

/* Those that the supplier has a rule for come first. */
static void offer_kinds(LcmDefectPage *self, bool ruled)
{
    for (LcmMarkKind kind = 0; kind < LCM_MARK_CRITERION; kind++) {
        g_autofree char *name = lcm_say_word(lcm_mark_info[kind].one);
        if (lcm_cosmetic_has_rule(criteria_of(self), glass_of(self), kind) == ruled)
            gtk_widget_set_sensitive(offer(self, name, on_kind, kind),
                                     self->mark.has_place || !lcm_mark_info[kind].needs_place);
    }
}

static void offer_sizes(LcmDefectPage *self)
{
    for (uint32_t i = 0; i < self->bands->len; i++) {
        g_autofree char *label = lcm_say(g_array_index(self->bands, LcmBand, i).label);
        gtk_widget_add_css_class(offer(self, label, on_band, i), "size");
    }
    offer(self, _("Exact size"), on_exact, 0);
    offer(self, _("Another kind"), on_other_kind, 0);
}

static void show(LcmPage *page)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    const LcmRunnerState *runner = lcm_runner_state(page->session->runner);
    const LcmDrawing drawing = {.glass = glass_of(self),
                                .dots = runner->glass != NULL ? runner->glass : runner->showing,
                                .zones = true,
                                .marks = self->earlier,
                                .cursor = self->mark.has_place ? &self->mark.place : NULL};
    lcm_page_set_lot_title(page, _("Add defect"));
    lcm_module_view_set(self->drawing, &drawing, _("The module"));
    gtk_widget_set_sensitive(self->remove, self->earlier->len > 0);
    g_autofree char *zone =
        g_strdup_printf(_("Zone %s"), lcm_zone_names[lcm_mark_zone(&self->mark, glass_of(self))]);
    lcm_widget_remove_children(self->choices);
    if (self->bands != NULL) {
        g_autofree char *kind = lcm_say_word(lcm_mark_info[self->mark.kind].one);
        lcm_label_take(self->prompt, lcm_join(zone, kind, _("How big?")));
        offer_sizes(self);
    } else {
        lcm_label_take(self->prompt, self->mark.has_place
                                         ? lcm_join(zone, _("What is it?"))
                                         : g_strdup(_("Tap its place on the drawing")));
        offer_kinds(self, true);
        offer_kinds(self, false);
    }
}

void lcm_defect_page_open(LcmPage *from, const GArray *marks, const LcmPoint *place,
                          LcmMarked marked)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(lcm_page_new(LCM_TYPE_DEFECT_PAGE, from));
    self->owner = from;
    self->marked = marked;
    g_array_append_vals(self->earlier, marks->data, marks->len);
    self->mark.has_place = place != NULL;
    if (place != NULL)
        self->mark.place = *place;
    lcm_page_push(LCM_PAGE(self));
}

void lcm_defect_page_describe(LcmPage *from, const LcmMark *seen, bool keeps_kind, LcmMarked marked)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(lcm_page_new(LCM_TYPE_DEFECT_PAGE, from));
    self->owner = from;
    self->marked = marked;
    self->owes_answer = self->is_placed_exactly = true;
    self->mark = (LcmMark){.kind = seen->kind, .has_place = true, .place = seen->place};
    if (keeps_kind)
        self->bands = lcm_mark_bands(from->lot->criteria, &from->lot->module->glass, seen->kind);
    lcm_page_push(LCM_PAGE(self));
}

static void closed(LcmPage *page)
{
    const LcmDefectPage *self = LCM_DEFECT_PAGE(page);
    if (self->owes_answer && page->navigator->unwind_to != 0)
        self->marked(self->owner, NULL);
}

static void finalize(GObject *object)
{
    LcmDefectPage *self = LCM_DEFECT_PAGE(object);
    g_clear_pointer(&self->bands, g_array_unref);
    g_array_unref(self->marks);
    g_array_unref(self->earlier);
    G_OBJECT_CLASS(lcm_defect_page_parent_class)->finalize(object);
}

static void lcm_defect_page_class_init(LcmDefectPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = lcm_page_load_lot;
    LCM_PAGE_CLASS(class)->show = show;
    LCM_PAGE_CLASS(class)->closed = closed;
    lcm_class_set_template(class, "pages/defect-page");
    LCM_BIND(LcmDefectPage, drawing);
    LCM_BIND(LcmDefectPage, remove);
    LCM_BIND(LcmDefectPage, prompt);
    LCM_BIND(LcmDefectPage, scroller);
    LCM_BIND(LcmDefectPage, choices);
    LCM_HANDLE(on_placed);
    LCM_HANDLE(on_other);
    LCM_HANDLE(on_remove);
}

static void lcm_defect_page_init(LcmDefectPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->parent.kind = LCM_PAGE_PROMPT;
    self->marks = lcm_marks_new();
    self->earlier = lcm_marks_new();
}
