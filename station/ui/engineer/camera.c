#include "station/ui/engineer/camera.h"

#include "station/sequence/teach.h"
#include "station/ui/engineer/seating.h"
#include "station/ui/picture.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/question.h"

/* Fitting the grid takes every pattern, so between fits the last grid is drawn on live frames. */
enum { FRAMES_PER_FIT = 20, FRAME_MS = 100 };

struct _LcmCameraPage {
    LcmPage parent;
    GtkWidget *picture, *advice, *again, *checks;
    guint timer;
    LcmMessage *problem;
    LcmSnapshot *snapshot; /* changed only while the bench has no work of this page's */

    /* The bench thread's, while it has. */
    LcmSeating seating;
    uint32_t frames;
    LcmSnapshot *fresh;
    GdkTexture *texture;
};

G_DEFINE_FINAL_TYPE(LcmCameraPage, lcm_camera_page, LCM_TYPE_PAGE)

static bool look(void *data, G_GNUC_UNUSED LcmStation *station, GError **error)
{
    LcmCameraPage *self = data;
    LcmSession *session = self->parent.session;
    LcmTestRequest request;
    LcmTester *tester = lcm_seating_prepare(&self->seating, session, &request, error);
    if (tester == NULL)
        return false;
    g_autoptr(LcmFrame) frame = NULL;
    if (self->frames++ % FRAMES_PER_FIT == 0) {
        self->fresh =
            lcm_tester_snapshot(tester, &request, lcm_runner_cancellable(session->runner), error);
        frame = self->fresh != NULL ? lcm_frame_ref(self->fresh->frame) : NULL;
    } else {
        frame = lcm_tester_live_frame(tester, error);
    }
    if (frame == NULL)
        return false;
    const LcmSnapshot *latest = self->fresh != NULL ? self->fresh : self->snapshot;
    g_autoptr(LcmFrame) drawn = lcm_sight_draw_grid(latest->sight, frame);
    self->texture = lcm_texture_from_frame(drawn);
    return true;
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
    g_autoptr(GdkTexture) texture = g_steal_pointer(&self->texture);
    const bool has_news = self->fresh != NULL || error != NULL;
    gtk_picture_set_paintable(GTK_PICTURE(self->picture), GDK_PAINTABLE(texture));
    if (self->fresh != NULL) {
        g_clear_pointer(&self->snapshot, lcm_snapshot_free);
        self->snapshot = g_steal_pointer(&self->fresh);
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
    g_clear_pointer(&self->snapshot, lcm_snapshot_free);
    self->frames = 0;
    lcm_seating_start(&self->seating, self->parent.session, self->seating.module);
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
    const LcmSight *sight = self->snapshot != NULL ? self->snapshot->sight : NULL;
    g_autoptr(LcmMessage) remedy =
        sight != NULL && sight->advice != NULL ? lcm_message_of(sight->advice) : NULL;
    g_autofree char *problem = lcm_say(self->problem != NULL ? self->problem : remedy);
    LcmFaceText advice = {.icon = "clock", .text = _("Lighting the module…")};
    if (problem != NULL)
        advice = (LcmFaceText){.icon = "warning", .text = problem, .tone = LCM_TONE_WARNING};
    else if (sight != NULL)
        advice =
            (LcmFaceText){.icon = "tick", .text = _("The picture is good."), .tone = LCM_TONE_GOOD};
    lcm_page_set_title(self, _("Camera set-up"), self->seating.module->part);
    lcm_face_set(self->advice, &advice);
    gtk_picture_set_alternative_text(GTK_PICTURE(self->picture), _("The camera's picture"));
    gtk_widget_set_visible(self->again, self->problem != NULL);
    lcm_widget_remove_children(self->checks);
    for (LcmPictureCheck check = 0; sight != NULL && check < LCM_PICTURE_CHECK_COUNT; check++)
        add_check(self, &sight->checks[check]);
}

static void on_module(void *from, uint32_t index)
{
    LcmCameraPage *self = lcm_page_new(LCM_TYPE_CAMERA_PAGE, from);
    LcmSession *session = self->parent.session;
    lcm_seating_start(&self->seating, session, session->modules->pdata[index]);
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
    g_clear_pointer(&self->snapshot, lcm_snapshot_free);
    g_clear_pointer(&self->fresh, lcm_snapshot_free);
    g_clear_object(&self->texture);
    lcm_seating_clear(&self->seating);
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
