#include "station/ui/pages/attempt-page.h"

#include "station/inspection/unit.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/texture.h"
#include "station/ui/widgets/banner.h"
#include "station/ui/widgets/module-view.h"
#include "station/ui/widgets/readings.h"

struct _LcmAttemptPage {
    LcmPage parent;
    GtkWidget *banner, *findings, *picture, *drawing, *readings, *correct;
    int64_t id;
    LcmAttempt *attempt; /* NULL for the unit in hand */
    uint32_t number;
    const LcmResult *result;
    const GArray *marks;
    GdkTexture *evidence;
};

G_DEFINE_FINAL_TYPE(LcmAttemptPage, lcm_attempt_page, LCM_TYPE_PAGE)

typedef struct {
    int64_t id;   /* 0 for the unit in hand */
    GBytes *jpeg; /* of that unit, or NULL */
    LcmAttempt *attempt;
    LcmPicture *picture;
} Fetching;

static void clear_fetching(void *work)
{
    Fetching *fetching = work;
    g_bytes_unref(fetching->jpeg);
    lcm_attempt_free(fetching->attempt);
    lcm_picture_free(fetching->picture);
}

static bool fetch(void *work, LcmStation *station, GError **error)
{
    Fetching *fetching = work;
    fetching->attempt = fetching->id != 0 ? lcm_attempt_get(station, fetching->id, error) : NULL;
    if (fetching->id != 0 && fetching->attempt == NULL)
        return false;
    GBytes *jpeg = fetching->attempt != NULL ? fetching->attempt->result->picture : fetching->jpeg;
    /* A damaged picture need not hide the readings. */
    fetching->picture = jpeg != NULL ? lcm_picture_decode(jpeg, NULL) : NULL;
    return true;
}

static void on_fetched(LcmPage *page, void *work)
{
    LcmAttemptPage *self = LCM_ATTEMPT_PAGE(page);
    Fetching *fetching = work;
    self->attempt = g_steal_pointer(&fetching->attempt);
    if (self->attempt != NULL) {
        self->number = self->attempt->unit;
        self->result = self->attempt->result;
        self->marks = self->attempt->marks;
    }
    self->evidence = fetching->picture != NULL ? lcm_texture_new(fetching->picture) : NULL;
    lcm_page_load_lot(page);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Fetching), fetch, clear_fetching, .done = on_fetched};
    const LcmAttemptPage *self = LCM_ATTEMPT_PAGE(page);
    GBytes *jpeg = self->result != NULL ? self->result->picture : NULL;
    if (page->loaded)
        lcm_page_load_lot(page);
    else
        lcm_page_run(page, &type,
                     &(Fetching){.id = self->id, .jpeg = jpeg != NULL ? g_bytes_ref(jpeg) : NULL});
}

/* Takes `text`. */
static void add_line(const LcmAttemptPage *self, char *text, const char *style)
{
    if (text != NULL)
        lcm_box_add_text(self->findings, text, style);
    g_free(text);
}

static void show_findings(const LcmAttemptPage *self)
{
    lcm_widget_remove_children(self->findings);
    add_line(self, lcm_say(self->result->error), "caution");
    for (uint32_t i = 0; i < self->result->findings->len; i++)
        add_line(self, lcm_say_finding(self->result->findings->pdata[i], self->parent.lot),
                 self->result->error == NULL ? "bad" : "caution");
    for (uint32_t i = 0; i < self->marks->len; i++)
        add_line(self, lcm_say_mark(&g_array_index(self->marks, LcmMark, i), self->parent.lot),
                 NULL);
    if (self->attempt != NULL) {
        g_autofree char *at = lcm_say_time(self->attempt->at);
        g_autofree char *reason = lcm_say(self->attempt->reason);

        add_line(self,
                 lcm_join(_(lcm_attempt_titles[self->attempt->kind]), reason, at,
                          self->attempt->operator_name, lcm_say_standing(self->attempt)),
                 "detail");
    }
    gtk_widget_set_visible(self->findings, gtk_widget_get_first_child(self->findings) != NULL);
}

static void show(LcmPage *page)
{
    LcmAttemptPage *self = LCM_ATTEMPT_PAGE(page);
    const LcmLot *lot = page->lot;
    g_autofree char *title = g_strdup_printf(_("Unit %u"), self->number);
    g_autoptr(LcmDots) dots = lcm_pattern_dots(lot->module, LCM_PATTERN_ALL_OFF);
    lcm_page_set_lot_title(page, title);
    const LcmLook look = lcm_unit_look(lot, self->result, self->marks);
    lcm_banner_set(self->banner, look.tone, look.icon, look.word);
    show_findings(self);
    gtk_picture_set_paintable(GTK_PICTURE(self->picture), GDK_PAINTABLE(self->evidence));
    gtk_picture_set_alternative_text(GTK_PICTURE(self->picture), _("The camera's picture"));
    gtk_widget_set_visible(self->picture, self->evidence != NULL);
    lcm_module_view_set(self->drawing,
                        &(LcmDrawing){.glass = &lot->module->glass,
                                      .dots = dots,
                                      .findings = self->result->findings,
                                      .marks = self->marks},
                        _("The module"));
    gtk_widget_set_visible(self->drawing, self->evidence == NULL || self->marks->len > 0);
    lcm_readings_set(self->readings, self->result, lot->module);
    gtk_widget_set_visible(self->correct, self->attempt != NULL && self->attempt->counts &&
                                              lot->state == LCM_LOT_OPEN);
}

static void correct(LcmPage *page, const LcmMessage *reason)
{
    lcm_flow_reopen_unit(page, LCM_ATTEMPT_PAGE(page)->number, reason);
}

static void on_correct(LcmAttemptPage *self)
{
    static const LcmPhrase reasons[] = {
        LCM_PHRASE("reason-defect-missed", "A defect was missed"),
        LCM_PHRASE("reason-defect-logged-mistake", "A defect was logged by mistake"),
        LCM_PHRASE("reason-size-wrong", "The size was wrong"),
        LCM_PHRASE("reason-confirm-result", "To confirm the result"),
        LCM_PHRASE("reason-to-be-replaced", "It was dropped, or is the wrong piece"),
        {0}};
    lcm_choose_reason(LCM_PAGE(self), _("Why correct it?"), reasons, correct);
}

void lcm_attempt_page_open(LcmPage *from, int64_t id)
{
    LcmAttemptPage *self = LCM_ATTEMPT_PAGE(lcm_page_new(LCM_TYPE_ATTEMPT_PAGE, from));
    self->id = id;
    lcm_page_push(LCM_PAGE(self));
}

void lcm_attempt_page_open_unstored(LcmPage *from, uint32_t number, const LcmResult *result,
                                    const GArray *marks)
{
    LcmAttemptPage *self = LCM_ATTEMPT_PAGE(lcm_page_new(LCM_TYPE_ATTEMPT_PAGE, from));
    self->number = number;
    self->result = result;
    self->marks = marks;
    lcm_page_push(LCM_PAGE(self));
}

static void finalize(GObject *object)
{
    LcmAttemptPage *self = LCM_ATTEMPT_PAGE(object);
    g_clear_pointer(&self->attempt, lcm_attempt_free);
    g_clear_object(&self->evidence);
    G_OBJECT_CLASS(lcm_attempt_page_parent_class)->finalize(object);
}

static void lcm_attempt_page_class_init(LcmAttemptPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
    lcm_class_set_template(class, "pages/attempt-page");
    LCM_BIND(LcmAttemptPage, banner);
    LCM_BIND(LcmAttemptPage, findings);
    LCM_BIND(LcmAttemptPage, picture);
    LCM_BIND(LcmAttemptPage, drawing);
    LCM_BIND(LcmAttemptPage, readings);
    LCM_BIND(LcmAttemptPage, correct);
    LCM_HANDLE(on_correct);
}

static void lcm_attempt_page_init(LcmAttemptPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
