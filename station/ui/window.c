#include "station/ui/window.h"

#include "station/inspection/carton.h"
#include "station/ui/pages/checks-page.h"
#include "station/ui/pages/inspect-page.h"
#include "station/ui/pages/lot-page.h"
#include "station/ui/pages/new-lot-page.h"
#include "station/ui/pages/sign-in-page.h"
#include "station/ui/pages/start-page.h"
#include "station/ui/pages/training-page.h"
#include "station/ui/prompts/quit.h"
#include "station/ui/scanner.h"
#include "station/ui/scans.h"
#include "station/ui/widgets/theme.h"

#include <glib-unix.h>
#include <signal.h>

/* On the window from a press of Tab until the next scan. */
#define KEYBOARD_CLASS "keyboard"

enum { NOTICE_MS = 4000, SAY_WAITING_MS = 500, LOCK_CHECK_S = 15, MOST_WAITING_SCANS = 8 };
enum { USUAL_WIDTH = 1280, USUAL_HEIGHT = 720, DESKTOP_MARGIN = 80, NAME_CHARACTERS = 14 };

struct _LcmWindow {
    GtkWindow parent;
    GtkWidget *layers, *content, *back, *logo, *title, *subtitle, *training, *person, *progress;
    GtkWidget *pages, *notice;
    LcmSession *session;
    LcmNavigator *navigator;
    LcmScanner *scanner;
    GQueue scans;   /* those that came while a task was under way */
    uint32_t typed; /* the characters of this scan that a page has taken */
    guint notice_timer, waiting_timer, lock_timer, scan_idle;
    const char *language_class; /* interned */
    bool waiting, finished;
};

G_DEFINE_FINAL_TYPE(LcmWindow, lcm_window, GTK_TYPE_WINDOW)

static bool has_session_bus(void)
{
    g_autofree char *socket = g_build_filename(g_get_user_runtime_dir(), "bus", NULL);
    return g_getenv("DBUS_SESSION_BUS_ADDRESS") != NULL || g_file_test(socket, G_FILE_TEST_EXISTS);
}

bool lcm_screen_init(GError **error)
{
    /* Nothing here moves fast, and starting OpenGL can cost more than all the rest. */
    if (g_getenv("GSK_RENDERER") == NULL) {
        g_setenv("GSK_RENDERER", "cairo", TRUE);
        if (gtk_get_minor_version() >= 16)
            g_setenv("GDK_DISABLE", "gl,vulkan", FALSE);
        else
            g_setenv("GDK_DEBUG", "gl-disable", FALSE);
    }
    if (!has_session_bus()) {
        g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", FALSE);
        g_setenv("GTK_A11Y", "none", FALSE);
    }
    /* Told these, libadwaita asks no portal and needs no desktop's settings. */
    g_setenv("ADW_DISABLE_PORTAL", "1", FALSE);
    g_setenv("ADW_DEBUG_COLOR_SCHEME", "prefer-dark", FALSE);
    g_setenv("ADW_DEBUG_HIGH_CONTRAST", "0", FALSE);
    g_setenv("GSETTINGS_BACKEND", "memory", FALSE);
    gtk_disable_setlocale();
    if (!gtk_init_check())
        return lcm_fail_english(
            error, LCM_ERROR_INPUT,
            "there is no display; set DISPLAY or WAYLAND_DISPLAY, or use lcmctl");
    adw_init();
    gtk_widget_set_default_direction(GTK_TEXT_DIR_LTR);
    lcm_theme_init();
    return true;
}

static gboolean hide_notice(void *data)
{
    LcmWindow *self = data;
    self->notice_timer = 0;
    gtk_widget_set_visible(self->notice, FALSE);
    return G_SOURCE_REMOVE;
}

static void show_notice(void *data, LcmTone tone, const char *text)
{
    LcmWindow *self = data;
    lcm_face_set(self->notice,
                 &(LcmFaceText){.icon = lcm_tone_icon(tone), .text = text, .tone = tone});
    gtk_widget_set_visible(self->notice, TRUE);
    gtk_widget_insert_before(self->notice, self->layers, NULL);
    g_clear_handle_id(&self->notice_timer, g_source_remove);
    self->notice_timer = g_timeout_add(NOTICE_MS, hide_notice, self);
    self->waiting = false;
}

static gboolean say_waiting(void *data)
{
    LcmWindow *self = data;
    show_notice(self, LCM_TONE_BUSY, _("Working…"));
    g_clear_handle_id(&self->notice_timer, g_source_remove);
    self->waiting = true;
    self->waiting_timer = 0;
    return G_SOURCE_REMOVE;
}

static gboolean take_scan(void *data)
{
    LcmWindow *self = data;
    self->scan_idle = 0;
    g_autofree char *scan = self->navigator->tasks == 0 ? g_queue_pop_head(&self->scans) : NULL;
    if (scan != NULL)
        lcm_scans_handle(self->navigator, scan);
    return G_SOURCE_REMOVE;
}

static void show_work(LcmWindow *self)
{
    const bool working = self->navigator->tasks > 0;
    gtk_widget_set_can_target(self->layers, !working);
    if (working && self->waiting_timer == 0 && !self->waiting)
        self->waiting_timer = g_timeout_add(SAY_WAITING_MS, say_waiting, self);
    if (working)
        return;
    g_clear_handle_id(&self->waiting_timer, g_source_remove);
    if (self->waiting)
        gtk_widget_set_visible(self->notice, FALSE);
    self->waiting = false;
    if (self->scans.length > 0 && self->scan_idle == 0)
        self->scan_idle = g_idle_add(take_scan, self);
}

/* For the style sheet: "lang-pt" for the tag pt_BR. */
static void show_language(LcmWindow *self)
{
    const char *tag = lcm_language_tag(lcm_ui_language());
    g_autofree char *name = g_strdup_printf("lang-%.*s", (int)strcspn(tag, "_-@"), tag);
    if (g_strcmp0(name, self->language_class) == 0)
        return;
    if (self->language_class != NULL)
        gtk_widget_remove_css_class(GTK_WIDGET(self), self->language_class);
    self->language_class = g_intern_string(name);
    gtk_widget_add_css_class(GTK_WIDGET(self), name);
}

static void show_header(LcmWindow *self, const LcmPage *page)
{
    const LcmSession *session = self->session;
    const bool is_first = page == self->navigator->pages->pdata[0];
    const bool is_free =
        page->kind == LCM_PAGE_PLAIN && !lcm_navigator_uses_fixture(self->navigator);
    const char *name = session->engineer != NULL ? session->engineer : session->operator_name;
    show_language(self);
    lcm_labels_translate(self->back);
    lcm_labels_translate(self->training);
    lcm_label_set(self->title, page->title);
    lcm_label_set(self->subtitle, page->subtitle);
    gtk_widget_set_visible(self->back, !is_first);
    gtk_widget_set_visible(self->logo, is_first);
    gtk_widget_set_visible(self->training,
                           session->runner != NULL && lcm_station_is_training(session->station));
    gtk_widget_set_can_target(self->training, is_free && lcm_session_is_virtual(session));
    gtk_widget_set_visible(self->person, name != NULL);
    gtk_widget_set_can_target(self->person, is_free && session->engineer == NULL);
    lcm_button_set(
        self->person,
        &(LcmFaceText){.icon = session->engineer != NULL ? "lock" : "person", .text = name});
    if (gtk_progress_bar_get_fraction(GTK_PROGRESS_BAR(self->progress)) != page->progress)
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), page->progress);
}

static void on_changed(void *data)
{
    LcmWindow *self = data;
    const LcmPage *page = lcm_navigator_in_view(self->navigator);
    const LcmPage *top = lcm_navigator_top(self->navigator);
    show_work(self);
    gtk_widget_set_can_focus(self->content, top == NULL || top->kind != LCM_PAGE_DIALOG);
    if (page != NULL)
        show_header(self, page);
}

static void on_finished(void *data)
{
    LCM_WINDOW(data)->finished = true;
}

static void on_back(LcmWindow *self)
{
    if (self->navigator->pages->len > 1)
        lcm_navigator_unwind(self->navigator, self->navigator->pages->len - 1);
}

/* From the keyboard these two can be reached while they take no taps. */
static void open_from_header(LcmWindow *self, GtkWidget *button, GType type)
{
    if (gtk_widget_get_can_target(button) && lcm_navigator_find(self->navigator, type) == NULL)
        lcm_page_open(type, lcm_navigator_top(self->navigator));
}

static void on_training(LcmWindow *self)
{
    open_from_header(self, self->training, LCM_TYPE_TRAINING_PAGE);
}

static void on_person(LcmWindow *self)
{
    open_from_header(self, self->person, LCM_TYPE_SIGN_IN_PAGE);
}

/* The top page, if it takes typing. */
static LcmPage *typing_page(const LcmWindow *self)
{
    LcmPage *top = lcm_navigator_top(self->navigator);
    return top != NULL && self->navigator->tasks == 0 && LCM_PAGE_GET_CLASS(top)->typed != NULL
               ? top
               : NULL;
}

static void on_scanned(void *data, const char *scan)
{
    LcmWindow *self = data;
    LcmPage *typing = typing_page(self);
    const uint32_t typed = self->typed;
    self->typed = 0;
    if (typed > 0 && !lcm_scan_is_label(scan))
        return;
    if (typing != NULL)
        LCM_PAGE_GET_CLASS(typing)->untyped(typing, typed);
    if (self->scans.length < MOST_WAITING_SCANS)
        g_queue_push_tail(&self->scans, g_strdup(scan));
    show_work(self);
}

/* In the capture phase, so that no widget drops a label's separators or takes its Enter. */
static gboolean on_key(LcmWindow *self, guint keyval, G_GNUC_UNUSED guint keycode,
                       GdkModifierType modifiers)
{
    LcmPage *typing = typing_page(self);
    const bool in_label = lcm_scanner_in_label(self->scanner);
    const bool in_scan = lcm_scanner_press(self->scanner, keyval, modifiers);
    gunichar key = (modifiers & GDK_CONTROL_MASK) == 0 ? gdk_keyval_to_unicode(keyval) : 0;
    if (key == '\r' || keyval == GDK_KEY_KP_Enter)
        key = '\n';
    const bool is_character = key != 0 && !g_unichar_iscntrl(key);
    if (typing != NULL && !in_label && (is_character || key == '\n' || key == '\b')) {
        self->typed += in_scan && is_character;
        LCM_PAGE_GET_CLASS(typing)->typed(typing, key);
        return TRUE;
    }
    if (in_scan || keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab)
        lcm_widget_set_class(GTK_WIDGET(self), KEYBOARD_CLASS, !in_scan);
    if (keyval == GDK_KEY_Escape && self->navigator->tasks == 0)
        on_back(self);
    /* A stray Enter must not press whichever button happens to have the focus. */
    const bool presses = key == '\n' || key == ' ';
    return in_scan || self->navigator->tasks > 0 ||
           (presses && !gtk_widget_has_css_class(GTK_WIDGET(self), KEYBOARD_CLASS));
}

static gboolean on_any_event(LcmWindow *self, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    if ((type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN) && self->notice_timer != 0) {
        g_source_remove(self->notice_timer);
        hide_notice(self);
    }
    self->navigator->touched_us = g_get_monotonic_time();
    return FALSE;
}

static gboolean check_lock(void *data)
{
    lcm_navigator_lock_if_idle(LCM_WINDOW(data)->navigator, g_get_monotonic_time());
    return G_SOURCE_CONTINUE;
}

/* Over a test or another question there is no place to ask, and the test is stopped as Back stops
 * it. */
static gboolean close_request(GtkWindow *window)
{
    LcmWindow *self = LCM_WINDOW(window);
    LcmPage *top = lcm_navigator_top(self->navigator);
    if (self->session->options.kiosk)
        return TRUE;
    if (top != NULL && top->loaded && top->kind != LCM_PAGE_DIALOG && self->navigator->tasks == 0 &&
        !lcm_navigator_uses_fixture(self->navigator))
        lcm_quit_ask(top);
    else
        lcm_window_quit(self);
    return TRUE;
}

static void choose_size(LcmWindow *self, const LcmScreenOptions *options)
{
    GListModel *monitors = gdk_display_get_monitors(gdk_display_get_default());
    g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, 0);
    GdkRectangle size = {.width = USUAL_WIDTH, .height = USUAL_HEIGHT};
    if (monitor != NULL)
        gdk_monitor_get_geometry(monitor, &size);
    const bool roomy =
        size.width >= USUAL_WIDTH + DESKTOP_MARGIN && size.height >= USUAL_HEIGHT + DESKTOP_MARGIN;
    if (options->width > 0)
        size = (GdkRectangle){.width = options->width, .height = options->height};
    else if (options->kiosk)
        g_object_set(self, "decorated", FALSE, "fullscreened", TRUE, NULL);
    else if (roomy)
        size = (GdkRectangle){.width = USUAL_WIDTH, .height = USUAL_HEIGHT};
    else
        gtk_window_maximize(GTK_WINDOW(self));
    /* With no window manager, this alone fills the screen. */
    gtk_window_set_default_size(GTK_WINDOW(self), size.width, size.height);
    (void)lcm_look_fit(size.width, size.height);
    lcm_widget_set_class(self->layers, "portrait", lcm_look_is_portrait());
}

static void capture(LcmWindow *self, GtkEventController *controller, const char *signal,
                    GCallback handler)
{
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
}

LcmWindow *lcm_window_open(const LcmScreenOptions *options)
{
    LcmWindow *self = g_object_new(LCM_TYPE_WINDOW, NULL);
    const LcmLotPages lot_pages = {LCM_TYPE_NEW_LOT_PAGE, LCM_TYPE_CHECKS_PAGE,
                                   LCM_TYPE_INSPECT_PAGE, LCM_TYPE_LOT_PAGE};
    const LcmNavigatorHost host = {self->pages, self->layers, on_changed, show_notice,
                                   on_finished, self,         lot_pages};
    choose_size(self, options);
    self->session = lcm_session_new(options);
    self->navigator = lcm_navigator_new(self->session, &host);
    self->scanner = lcm_scanner_new(on_scanned, self);
    self->lock_timer = g_timeout_add_seconds(LOCK_CHECK_S, check_lock, self);
    capture(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    capture(self, gtk_event_controller_legacy_new(), "event", G_CALLBACK(on_any_event));
    lcm_start_page_open(self->navigator);
    gtk_window_present(GTK_WINDOW(self));
    return self;
}

void lcm_window_quit(LcmWindow *self)
{
    lcm_navigator_unwind(self->navigator, 0);
}

static gboolean on_signal(void *data)
{
    lcm_window_quit(data);
    return G_SOURCE_CONTINUE;
}

static void run_until_closed(LcmWindow *self)
{
    const guint handlers[] = {g_unix_signal_add(SIGTERM, on_signal, self),
                              g_unix_signal_add(SIGINT, on_signal, self),
                              g_unix_signal_add(SIGHUP, on_signal, self)};
    while (!self->finished)
        g_main_context_iteration(NULL, TRUE);
    for (size_t i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_source_remove(handlers[i]);
}

int lcm_window_run(LcmWindow *self)
{
    run_until_closed(self);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    guint *const sources[] = {&self->notice_timer, &self->waiting_timer, &self->lock_timer,
                              &self->scan_idle, &self->navigator->settling};
    for (size_t i = 0; i < G_N_ELEMENTS(sources); i++)
        g_clear_handle_id(sources[i], g_source_remove);
    lcm_scanner_free(self->scanner);
    g_queue_clear_full(&self->scans, g_free);
    LcmSession *session = self->session;
    LcmNavigator *navigator = self->navigator;
    const int status = session->status;
    gtk_window_destroy(GTK_WINDOW(self));
    while (g_main_context_iteration(NULL, FALSE))
        continue;
    lcm_session_free(session);
    lcm_navigator_free(navigator);
    return status;
}

LcmNavigator *lcm_window_navigator(LcmWindow *self)
{
    return self->navigator;
}

static void lcm_window_class_init(LcmWindowClass *class)
{
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    lcm_class_set_template(class, "window");
    LCM_BIND(LcmWindow, layers);
    LCM_BIND(LcmWindow, content);
    LCM_BIND(LcmWindow, back);
    LCM_BIND(LcmWindow, logo);
    LCM_BIND(LcmWindow, title);
    LCM_BIND(LcmWindow, subtitle);
    LCM_BIND(LcmWindow, training);
    LCM_BIND(LcmWindow, person);
    LCM_BIND(LcmWindow, progress);
    LCM_BIND(LcmWindow, pages);
    LCM_BIND(LcmWindow, notice);
    LCM_HANDLE(on_back);
    LCM_HANDLE(on_training);
    LCM_HANDLE(on_person);
}

static void lcm_window_init(LcmWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcm_labels_adopt(self->content);
    GtkWidget *name = lcm_face_label(gtk_button_get_child(GTK_BUTTON(self->person)));
    gtk_label_set_max_width_chars(GTK_LABEL(name), NAME_CHARACTERS);
    lcm_widget_set_accessible_name(self->progress, _("Progress"));
}
