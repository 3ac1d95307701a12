#include "station/ui/engineer/camera.h"

#include "station/inspection/camera-setup.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/question.h"
#include "station/ui/texture.h"

enum { FRAME_MS = 100 };

struct _LcmCameraPage {
    LcmPage parent;
    GtkWidget *picture, *advice, *again, *checks;
    guint timer;
    LcmMessage *problem;
    LcmModule *module;
    const LcmFaultInfo *fault;
    LcmCameraSetup *setup;
    LcmCameraView *view, *fresh;
};

G_DEFINE_FINAL_TYPE(LcmCameraPage, lcm_camera_page, LCM_TYPE_PAGE)

static bool look(void *data, LcmStation *station, GError **error)
{
    LcmCameraPage *self = data;
    LcmRunner *runner = self->parent.session->runner;
    if (self->setup == NULL) {
        LcmLooseUnit *unit = lcm_training_unit(station, self->module, self->fault, error);
        if (unit == NULL)
            return false;
        self->setup = lcm_camera_setup_new(unit);
    }
    self->fresh = lcm_camera_setup_look(self->setup, station, lcm_runner_operator(runner),
                                        lcm_runner_cancellable(runner), error);
    return self->fresh != NULL;
}

static void on_looked(void *data, const GError *error);

static gboolean look_again(void *data)
{
    LCM_CAMERA_PAGE(data)->timer = 0;
    lcm_page_run_at_bench(data, look, on_looked);
    return G_SOURCE_REMOVE;
}

static void on_looked(void *data, const GError *error)
{
    LcmCameraPage *self = data;
    g_autoptr(GdkTexture) texture = error == NULL ? lcm_texture_new(self->fresh->picture) : NULL;
    const bool has_news = error != NULL || self->fresh->is_fresh_fit;
    gtk_picture_set_paintable(GTK_PICTURE(self->picture), GDK_PAINTABLE(texture));
    if (self->fresh != NULL) {
        g_clear_pointer(&self->view, lcm_camera_view_free);
        self->view = g_steal_pointer(&self->fresh);
    }
    if (error == NULL)
        self->timer = g_timeout_add(FRAME_MS, look_again, self);
    else
        lcm_message_replace(&self->problem, lcm_error_message(error));
    if (has_news)
        lcm_page_show(self);
}

static void opened(void *data)
{
    (void)look_again(data);
}

static void on_again(LcmCameraPage *self)
{
    g_clear_pointer(&self->problem, lcm_message_unref);
    g_clear_pointer(&self->view, lcm_camera_view_free);
    g_clear_pointer(&self->setup, lcm_camera_setup_free);
    self->fault = lcm_training_take(&self->parent.session->training, self->parent.session->station,
                                    0, self->module);
    opened(self);
    lcm_page_show(self);
}

static void closed(void *data)
{
    LcmCameraPage *self = data;
    g_clear_handle_id(&self->timer, g_source_remove);
    lcm_runner_power_down(self->parent.session->runner);
}

static void runner_event(void *data, LcmRunnerEvent event)
{
    if (event == LCM_RUNNER_QUESTION)
        lcm_question_show(data, NULL);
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

static void show(void *data)
{
    LcmCameraPage *self = data;
    const LcmCameraView *view = self->view;
    g_autofree char *problem =
        lcm_say(self->problem == NULL && view != NULL ? view->advice : self->problem);
    LcmFaceText advice = {.icon = "clock", .text = _("Lighting the module…")};
    if (problem != NULL)
        advice = (LcmFaceText){.icon = "warning", .text = problem, .tone = LCM_TONE_WARNING};
    else if (view != NULL)
        advice =
            (LcmFaceText){.icon = "tick", .text = _("The picture is good."), .tone = LCM_TONE_GOOD};
    lcm_page_set_title(self, _("Camera set-up"), self->module->part);
    lcm_face_set(self->advice, &advice);
    gtk_picture_set_alternative_text(GTK_PICTURE(self->picture), _("The camera's picture"));
    gtk_widget_set_visible(self->again, self->problem != NULL);
    lcm_widget_remove_children(self->checks);
    for (LcmPictureCheck check = 0; view != NULL && check < LCM_PICTURE_CHECK_COUNT; check++)
        add_check(self, &view->checks[check]);
}

static void on_module(void *from, uint32_t index)
{
    LcmCameraPage *self = lcm_page_new(LCM_TYPE_CAMERA_PAGE, from);
    LcmSession *session = self->parent.session;
    self->module = session->modules->pdata[index];
    self->fault = lcm_training_take(&session->training, session->station, 0, self->module);
    lcm_page_push(self);
}

void lcm_camera_page_start(void *from)
{
    lcm_choose_module(from, on_module);
}

static void finalize(GObject *object)
{
    LcmCameraPage *self = LCM_CAMERA_PAGE(object);
    lcm_message_unref(self->problem);
    g_clear_pointer(&self->view, lcm_camera_view_free);
    g_clear_pointer(&self->fresh, lcm_camera_view_free);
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
    lcm_class_set_template(class, "engineer/camera");
    LCM_BIND(LcmCameraPage, picture);
    LCM_BIND(LcmCameraPage, advice);
    LCM_BIND(LcmCameraPage, again);
    LCM_BIND(LcmCameraPage, checks);
    LCM_HANDLE(on_again);
}

static void lcm_camera_page_init(LcmCameraPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
