#include "station/ui/engineer/camera-page.h"

#include "station/inspection/camera-setup.h"
#include "station/ui/page-task.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/question.h"
#include "station/ui/texture.h"

enum { FRAME_MS = 100 };

struct _LcmCameraPage {
    LcmPage parent;
    GtkWidget *picture, *advice, *again, *find, *checks;
    guint timer;
    LcmMessage *problem;
    LcmModule *module; /* one of the session's */
    const LcmFaultInfo *fault;
    bool afresh;           /* the exposure is to be found again */
    LcmCameraSetup *setup; /* NULL at first, and while a task has it */
    LcmCameraView *view;   /* from the last fit of the grid */
};

G_DEFINE_FINAL_TYPE(LcmCameraPage, lcm_camera_page, LCM_TYPE_PAGE)

typedef struct {
    LcmModule *module;
    const LcmFaultInfo *fault;
    LcmCameraSetup *setup;
    LcmCameraView *view;
    bool afresh;
} Looking;

static void clear_looking(void *work)
{
    Looking *looking = work;
    lcm_module_unref(looking->module);
    lcm_camera_setup_free(looking->setup);
    lcm_camera_view_free(looking->view);
}

static bool look(void *work, const LcmFixtureAccess *fixture, GError **error)
{
    Looking *looking = work;
    if (looking->setup == NULL) {
        LcmLooseUnit *unit =
            lcm_training_unit(fixture->station, looking->module, looking->fault, error);
        if (unit == NULL)
            return false;
        looking->setup = lcm_camera_setup_new(unit, looking->afresh);
    }
    looking->view = lcm_camera_setup_look(looking->setup, fixture->station, fixture->operator,
                                          fixture->cancellable, error);
    return looking->view != NULL;
}

static void on_looked(LcmPage *page, void *work, const GError *error);

static gboolean look_again(gpointer user_data)
{
    static const LcmFixtureTaskType type = {sizeof(Looking), look, clear_looking,
                                            .done = on_looked};
    LcmCameraPage *self = user_data;
    self->timer = 0;
    if (self->afresh) {
        g_clear_pointer(&self->setup, lcm_camera_setup_free);
        g_clear_pointer(&self->view, lcm_camera_view_free);
        lcm_page_show(LCM_PAGE(self));
    }
    lcm_page_run_on_fixture(LCM_PAGE(self), &type,
                            &(Looking){lcm_module_ref(self->module), self->fault,
                                       g_steal_pointer(&self->setup), NULL, self->afresh});
    self->afresh = false;
    return G_SOURCE_REMOVE;
}

static void on_looked(LcmPage *page, void *work, const GError *error)
{
    LcmCameraPage *self = LCM_CAMERA_PAGE(page);
    Looking *looking = work;
    g_autoptr(GdkTexture) texture = error == NULL ? lcm_texture_new(looking->view->picture) : NULL;
    gtk_picture_set_paintable(GTK_PICTURE(self->picture), GDK_PAINTABLE(texture));
    if (error != NULL) {
        lcm_message_replace(&self->problem, lcm_error_message(error));
        lcm_page_show(page);
        return;
    }
    self->setup = g_steal_pointer(&looking->setup);
    self->timer = g_timeout_add(FRAME_MS, look_again, self);
    if (looking->view->is_fresh_fit) {
        lcm_camera_view_free(self->view);
        self->view = g_steal_pointer(&looking->view);
        lcm_page_show(page);
    }
}

static void opened(LcmPage *page)
{
    LcmCameraPage *self = LCM_CAMERA_PAGE(page);
    self->fault =
        lcm_training_take(&page->session->training, page->session->station, 0, self->module);
    (void)look_again(self);
}

static void on_again(LcmCameraPage *self)
{
    g_clear_pointer(&self->problem, lcm_message_unref);
    g_clear_pointer(&self->view, lcm_camera_view_free);
    opened(LCM_PAGE(self));
    lcm_page_show(LCM_PAGE(self));
}

/* The next look does it. */
static void on_find(LcmCameraPage *self)
{
    self->afresh = true;
}

static void closed(LcmPage *page)
{
    LcmCameraPage *self = LCM_CAMERA_PAGE(page);
    g_clear_handle_id(&self->timer, g_source_remove);
    lcm_runner_power_down(page->session->runner);
}

static void runner_event(LcmPage *page, LcmRunnerEvent event)
{
    if (event == LCM_RUNNER_QUESTION)
        lcm_question_show(page, NULL);
}

static void add_check(const LcmCameraPage *self, const LcmPictureVerdict *check)
{
    const LcmTone tone = lcm_tone_of_outcome(check->outcome);
    g_autofree char *detail = lcm_say(check->detail);
    GtkWidget *face = lcm_face_new(&(LcmFaceText){
        tone == LCM_TONE_PLAIN ? "dash" : lcm_tone_icon(tone), _(check->name), detail, NULL, tone});
    gtk_widget_set_css_classes(face, (const char *[]){"card", "slim", NULL});
    gtk_box_append(GTK_BOX(self->checks), face);
}

static char *say_figures(const LcmCameraView *view)
{
    const LcmValue exposure = lcm_decimals(view->exposure.time_ns, LCM_SYMBOL_MILLISECOND, 1, 1);
    g_autoptr(LcmMessage) figures =
        view->least_mark_nm == 0
            ? lcm_message("setup-exposure", "Exposed for {exposure}.", exposure)
            : lcm_message("setup-figures",
                          "Exposed for {exposure}. Marks are measured from {least}.", exposure,
                          lcm_decimals(view->least_mark_nm, LCM_SYMBOL_MILLIMETRE, 2, 2));
    return lcm_say(figures);
}

static void show(LcmPage *page)
{
    LcmCameraPage *self = LCM_CAMERA_PAGE(page);
    const LcmCameraView *view = self->view;
    g_autofree char *problem =
        lcm_say(self->problem == NULL && view != NULL ? view->advice : self->problem);
    g_autofree char *notes = view != NULL ? lcm_say_all(view->notes) : NULL;
    g_autofree char *figures = view != NULL ? say_figures(view) : NULL;
    LcmFaceText advice = {.icon = "clock",
                          .text = _("Lighting the module and finding its exposure…")};
    if (problem != NULL)
        advice = (LcmFaceText){.icon = "warning", .text = problem, .tone = LCM_TONE_WARNING};
    else if (view != NULL && view->notes->len > 0)
        advice = (LcmFaceText){.icon = "warning", .text = notes, .tone = LCM_TONE_WARNING};
    else if (view != NULL)
        advice = (LcmFaceText){"tick", _("The picture is good."), figures, NULL, LCM_TONE_GOOD};
    gtk_widget_set_visible(self->find,
                           self->problem == NULL && view != NULL && view->can_find_exposure);
    lcm_page_set_title(page, _("Camera set-up"), self->module->part);
    lcm_face_set(self->advice, &advice);
    gtk_picture_set_alternative_text(GTK_PICTURE(self->picture), _("The camera's picture"));
    gtk_widget_set_visible(self->again, self->problem != NULL);
    lcm_widget_remove_children(self->checks);
    for (LcmPictureCheck check = 0; view != NULL && check < LCM_PICTURE_CHECK_COUNT; check++)
        add_check(self, &view->checks[check]);
}

static void on_module(LcmPage *from, uint32_t index)
{
    LcmCameraPage *self = LCM_CAMERA_PAGE(lcm_page_new(LCM_TYPE_CAMERA_PAGE, from));
    LcmSession *session = self->parent.session;
    self->module = session->modules->pdata[index];

    lcm_page_push(LCM_PAGE(self));
}

void lcm_camera_page_start(LcmPage *from)
{
    lcm_choose_module(from, on_module);
}

static void finalize(GObject *object)
{
    LcmCameraPage *self = LCM_CAMERA_PAGE(object);
    lcm_message_unref(self->problem);
    g_clear_pointer(&self->view, lcm_camera_view_free);

    lcm_camera_setup_free(self->setup);
    G_OBJECT_CLASS(lcm_camera_page_parent_class)->finalize(object);
}

static void lcm_camera_page_class_init(LcmCameraPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->show = show;
    LCM_PAGE_CLASS(class)->closed = closed;
    LCM_PAGE_CLASS(class)->runner_event = runner_event;
    lcm_class_set_template(class, "engineer/camera-page");
    LCM_BIND(LcmCameraPage, picture);
    LCM_BIND(LcmCameraPage, advice);
    LCM_BIND(LcmCameraPage, again);
    LCM_BIND(LcmCameraPage, checks);
    LCM_BIND(LcmCameraPage, find);
    LCM_HANDLE(on_again);
    LCM_HANDLE(on_find);
}

static void lcm_camera_page_init(LcmCameraPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
