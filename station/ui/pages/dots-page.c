#include "station/ui/pages/dots-page.h"

#include "station/ui/prompts/choice.h"
#include "station/ui/widgets/module-view.h"

static const struct {
    LcmSymptom symptom;
    const char *text;
} other_faults[] = {
    {LCM_SYMPTOM_NO_FUNCTION, N_("It shows nothing")},
    {LCM_SYMPTOM_LOGIC, N_("It shows something else")},
    {LCM_SYMPTOM_CONTRAST, N_("Too faint, too dark or uneven")},
    {LCM_SYMPTOM_WEAK_DOT, N_("Some dots are faint")},
    {LCM_SYMPTOM_WRONG_FONT, N_("The characters are different")},
    {LCM_SYMPTOM_MISSING_CHARACTER, N_("Many characters are missing")},
    {LCM_SYMPTOM_BACKLIGHT_DARK, N_("The backlight is off")},
    {LCM_SYMPTOM_BACKLIGHT_FLICKER, N_("The backlight flickers")},
    {LCM_SYMPTOM_BACKLIGHT_COLOUR, N_("The backlight is dim or the wrong colour")},
};

struct _LcmDotsPage {
    LcmPage parent;
    GtkWidget *drawing, *character, *position, *clear, *done;
    LcmGlass glass;
    LcmDots *expected, *seen;
    LcmGlassDot dot;
};

G_DEFINE_FINAL_TYPE(LcmDotsPage, lcm_dots_page, LCM_TYPE_PAGE)

static void show(LcmPage *page)
{
    LcmDotsPage *self = LCM_DOTS_PAGE(page);
    const LcmPoint cursor = lcm_glass_dot_centre(&self->glass, self->dot.column, self->dot.row);
    LcmDrawing drawing = {
        .glass = &self->glass, .framing = LCM_FRAMING_GLASS, .dots = self->seen, .cursor = &cursor};
    lcm_page_set_title(page, _("Mark the fault"), _("Make it look like the module"));
    lcm_module_view_set(self->drawing, &drawing, _("The module"));
    drawing.framing = LCM_FRAMING_CHARACTER;
    lcm_module_view_set(self->character, &drawing, _("The character, enlarged"));
    lcm_label_take(self->position,
                   g_strdup_printf(
                       _("Line %u, character %u: dot row %u, column %u"),
                       self->dot.row / LCM_CELL_ROWS + 1, self->dot.column / LCM_CELL_COLUMNS + 1,
                       self->dot.row % LCM_CELL_ROWS + 1, self->dot.column % LCM_CELL_COLUMNS + 1));
    const bool differs = memcmp(self->seen->state, self->expected->state,
                                (size_t)self->seen->columns * self->seen->rows) != 0;
    gtk_widget_set_sensitive(self->clear, differs);
    gtk_widget_set_sensitive(self->done, differs);
}

static void on_placed(LcmDotsPage *self, const LcmPoint *place)
{
    self->dot = lcm_nearest_dot(&self->glass, *place);
    lcm_page_show(LCM_PAGE(self));
}

static void move(LcmDotsPage *self, int32_t right, int32_t down)
{
    self->dot.column = (self->dot.column + self->seen->columns + right) % self->seen->columns;
    self->dot.row = (self->dot.row + self->seen->rows + down) % self->seen->rows;
    lcm_page_show(LCM_PAGE(self));
}

static void on_up(LcmDotsPage *self)
{
    move(self, 0, -1);
}

static void on_down(LcmDotsPage *self)
{
    move(self, 0, 1);
}

static void on_left(LcmDotsPage *self)
{
    move(self, -1, 0);
}

static void on_right(LcmDotsPage *self)
{
    move(self, 1, 0);
}

/* Takes the block of that size which holds the cursor. If it has been changed, puts it back;
 * otherwise turns it all off, or all on if it is off already. */
static void toggle(LcmDotsPage *self, uint32_t columns, uint32_t rows)
{
    const uint32_t left = self->dot.column - self->dot.column % columns;
    const uint32_t top = self->dot.row - self->dot.row % rows;
    bool changed = false;
    bool any_on = false;
    for (uint32_t i = 0; i < columns * rows; i++) {
        const LcmDot expected = lcm_dots_get(self->expected, left + i % columns, top + i / columns);
        changed |= expected != lcm_dots_get(self->seen, left + i % columns, top + i / columns);
        any_on |= expected == LCM_DOT_ON;
    }
    const LcmDot wrong = any_on ? LCM_DOT_OFF : LCM_DOT_ON;
    for (uint32_t i = 0; i < columns * rows; i++) {
        const LcmDot expected = lcm_dots_get(self->expected, left + i % columns, top + i / columns);
        lcm_dots_set(self->seen, left + i % columns, top + i / columns,
                     changed || expected == LCM_DOT_ANY ? expected : wrong);
    }
    lcm_page_show(LCM_PAGE(self));
}

static void on_dot(LcmDotsPage *self)
{
    toggle(self, 1, 1);
}

static void on_character(LcmDotsPage *self)
{
    toggle(self, LCM_CELL_COLUMNS, LCM_CELL_ROWS);
}

static void on_row(LcmDotsPage *self)
{
    toggle(self, self->seen->columns, 1);
}

static void on_column(LcmDotsPage *self)
{
    toggle(self, 1, LCM_CELL_ROWS);
}

static void on_clear(LcmDotsPage *self)
{
    g_free(self->seen);
    self->seen = lcm_dots_copy(self->expected);
    lcm_page_show(LCM_PAGE(self));
}

static void answer(LcmDotsPage *self, LcmDots *seen, LcmSymptom symptom)
{
    lcm_relay_answer(self->parent.session->relay,
                     &(LcmAnswer){.reply = LCM_REPLY_NO, .seen = seen, .symptom = symptom});
    lcm_page_close(LCM_PAGE(self));
}

static void on_done(LcmDotsPage *self)
{
    answer(self, lcm_dots_copy(self->seen), LCM_SYMPTOM_MISSING_DOT);
}

static void took_symptom(LcmPage *page, uint32_t symptom)
{
    answer(LCM_DOTS_PAGE(page), NULL, (LcmSymptom)symptom);
}

static void on_other(LcmDotsPage *self)
{
    LcmChoice *choice = lcm_choice_open(LCM_PAGE(self), _("What is wrong?"), took_symptom);
    for (size_t i = 0; i < G_N_ELEMENTS(other_faults); i++)
        lcm_choice_add(choice, &(LcmFaceText){.text = _(other_faults[i].text)},
                       other_faults[i].symptom);
}

void lcm_dots_page_open(LcmPage *from, const LcmPoint *place)
{
    LcmDotsPage *self = LCM_DOTS_PAGE(lcm_page_new(LCM_TYPE_DOTS_PAGE, from));
    self->glass = from->lot->module->glass;
    self->expected = lcm_dots_copy(lcm_relay_question(self->parent.session->relay)->expected);
    self->seen = lcm_dots_copy(self->expected);
    if (place != NULL)
        self->dot = lcm_nearest_dot(&self->glass, *place);
    lcm_page_push(LCM_PAGE(self));
}

static void finalize(GObject *object)
{
    LcmDotsPage *self = LCM_DOTS_PAGE(object);
    g_free(self->expected);
    g_free(self->seen);
    G_OBJECT_CLASS(lcm_dots_page_parent_class)->finalize(object);
}

static void lcm_dots_page_class_init(LcmDotsPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->show = show;
    lcm_class_set_template(class, "pages/dots-page");
    LCM_BIND(LcmDotsPage, drawing);
    LCM_BIND(LcmDotsPage, character);
    LCM_BIND(LcmDotsPage, position);
    LCM_BIND(LcmDotsPage, clear);
    LCM_BIND(LcmDotsPage, done);
    LCM_HANDLE(on_placed);
    LCM_HANDLE(on_up);
    LCM_HANDLE(on_down);
    LCM_HANDLE(on_left);
    LCM_HANDLE(on_right);
    LCM_HANDLE(on_dot);
    LCM_HANDLE(on_character);
    LCM_HANDLE(on_row);
    LCM_HANDLE(on_column);
    LCM_HANDLE(on_other);
    LCM_HANDLE(on_clear);
    LCM_HANDLE(on_done);
}

static void lcm_dots_page_init(LcmDotsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
