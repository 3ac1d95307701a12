#include "tests/ui/driver.h"

#include "station/inspection/references.h"
#include "station/sequence/exposure.h"
#include "station/sequence/teach.h"
#include "station/ui/widgets/module-view.h"
#include "tests/ui/xvfb.h"
#include "textio/message-json.h"

#define PAUSE_US (400 * G_TIME_SPAN_MILLISECOND)
#define PATIENCE_US (40 * G_TIME_SPAN_SECOND)

static struct {
    LcmConfig config;
    char *mounts;
    LcmWindow *window;
    uint32_t taps;
    uint32_t releases; /* of buttons and keys, that the window has had */
    uint32_t frames;
    GPtrArray *alive; /* the window, and each page that has been on top */
} ui;

void ui_init(int *argc, char ***argv)
{
    xvfb_start();
    test_init(argc, argv);
    xvfb_connect();
}

static void on_freed(void *object)
{
    g_ptr_array_remove(ui.alive, object);
}

/* ui_stop() checks that it has been freed. */
static void track(void *object)
{
    if (g_object_get_data(object, "tracked") != NULL)
        return;
    g_ptr_array_add(ui.alive, object);
    g_object_set_data_full(object, "tracked", object, on_freed);
}

LcmWindow *ui_window(void)
{
    return ui.window;
}

LcmSession *ui_session(void)
{
    return lcm_window_navigator(ui.window)->session;
}

typedef void (*Visit)(GtkWidget *widget, void *data);

static void visit_shown(GtkWidget *widget, Visit visit, void *data)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    visit(widget, data);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        visit_shown(child, visit, data);
}

static void append_label(GtkWidget *widget, void *text)
{
    if (GTK_IS_LABEL(widget))
        g_string_append_printf(text, "%s | ", gtk_label_get_text(GTK_LABEL(widget)));
}

static char *screen_text(void)
{
    GString *text = g_string_new(NULL);
    visit_shown(GTK_WIDGET(ui.window), append_label, text);
    return g_string_free(text, FALSE);
}

static gboolean wake(G_GNUC_UNUSED void *data)
{
    return G_SOURCE_CONTINUE;
}

/* One turn of the main loop, while waiting since `since_us` for `what`. */
static void turn(int64_t since_us, const char *what)
{
    if (g_get_monotonic_time() - since_us > PATIENCE_US) {
        g_autofree char *text = screen_text();
        g_error("waited in vain for \"%s\"; the screen shows: %s", what, text);
    }
    const guint waker = g_timeout_add(20, wake, NULL);
    g_main_context_iteration(NULL, TRUE);
    g_source_remove(waker);
}

static bool is_busy(void)
{
    const LcmNavigator *navigator = lcm_window_navigator(ui.window);
    return navigator->tasks > 0 || navigator->settling != 0;
}

static void await_frame(void)
{
    const int64_t since_us = g_get_monotonic_time();
    const uint32_t before = ui.frames;
    gdk_frame_clock_request_phase(gtk_widget_get_frame_clock(GTK_WIDGET(ui.window)),
                                  GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    while (ui.frames == before)
        turn(since_us, "a frame");
}

void ui_settle(void)
{
    const int64_t since_us = g_get_monotonic_time();
    do {
        while (is_busy())
            turn(since_us, "the end of the work");
        await_frame();
    } while (is_busy());
}

static gboolean on_event(G_GNUC_UNUSED GtkEventController *controller, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    ui.releases += type == GDK_BUTTON_RELEASE || type == GDK_KEY_RELEASE;
    return FALSE;
}

static void on_painted(void)
{
    ui.frames++;
}

typedef struct {
    char *exposure, *sample;
} Taught;

static Taught teach_one(LcmStation *station, LcmModule *module)
{
    g_autoptr(LcmTester) tester =
        lcm_tester_open((LcmProfile *)lcm_station_profile(station), NULL, NULL);
    g_autoptr(LcmCriteria) criteria = test_criteria(module);
    LcmTestRequest request = {module, criteria, .operator= lcm_tester_virtual_operator(tester)};
    g_assert_true(lcm_tester_seat_virtual(tester, module, 1, NULL, NULL));
    g_assert_true(lcm_tester_find_exposure(tester, &request, NULL, &request.exposure, NULL));
    return (Taught){lcm_exposure_format(request.exposure),
                    lcm_tester_teach(tester, &request, NULL, NULL)};
}

static void teach(const LcmConfig *config)
{
    static const char *const parts[] = {"RC1602D", "RC1602LRS", "RC4004A"};
    static Taught taught[G_N_ELEMENTS(parts)];
    g_autoptr(LcmStation) station = lcm_station_open(config, LCM_DATABASE_CREATE, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autoptr(LcmModule) module = test_module(parts[i]);
        if (taught[i].sample == NULL)
            taught[i] = teach_one(station, module);
        g_assert_true(lcm_station_set_reference(station, LCM_REFERENCE_EXPOSURE, module->part,
                                                taught[i].exposure, NULL));
        g_assert_true(lcm_station_set_reference(station, LCM_REFERENCE_APPROVED_SAMPLE,
                                                module->part, taught[i].sample, NULL));
    }
}

void ui_start(const UiSetup *setup)
{
    const UiSetup given = setup != NULL ? *setup : (UiSetup){0};
    /* Not before, or GTK would look in the folders that every test replaces. */
    g_assert_true(gtk_is_initialized() || lcm_screen_init(NULL));
    ui.config = (LcmConfig){.database = given.database != NULL ? g_strdup(given.database)
                                                               : test_path("station.db"),
                            .specs_dir = g_strdup(given.specs),
                            .fixture = g_strdup(given.fixture),
                            .language = g_strdup(given.language),
                            .operator_name = g_strdup("Operator 1"),
                            .station_name = g_strdup("IQC-1")};
    g_assert_true(lcm_config_complete(&ui.config, NULL));
    if (!given.untaught && given.database == NULL && g_str_equal(ui.config.fixture, "virtual"))
        teach(&ui.config);
    ui.mounts = test_path("mounts");
    ui.window = lcm_window_open(&(LcmScreenOptions){.config = &ui.config,
                                                    .kiosk = given.kiosk,
                                                    .width = 800,
                                                    .height = 480,
                                                    .paced = given.paced,
                                                    .mounts = ui.mounts});
    ui.alive = g_ptr_array_new();
    track(ui.window);
    GtkEventController *watcher = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(watcher, GTK_PHASE_CAPTURE);
    g_signal_connect(watcher, "event", G_CALLBACK(on_event), NULL);
    gtk_widget_add_controller(GTK_WIDGET(ui.window), watcher);
    g_signal_connect(gtk_widget_get_frame_clock(GTK_WIDGET(ui.window)), "after-paint", on_painted,
                     NULL);
    const int64_t since_us = g_get_monotonic_time();
    while (gtk_widget_get_width(GTK_WIDGET(ui.window)) == 0)
        turn(since_us, "the window");
    ui_settle();
    xvfb_point(1, 1);
    ui.taps = 0;
}

int ui_stop(void)
{
    lcm_window_quit(ui.window);
    const int status = lcm_window_run(g_steal_pointer(&ui.window));
    if (ui.alive->len > 0)
        g_error("%s was not freed", G_OBJECT_TYPE_NAME(ui.alive->pdata[0]));
    g_clear_pointer(&ui.alive, g_ptr_array_unref);
    lcm_config_clear(&ui.config);
    g_clear_pointer(&ui.mounts, g_free);
    return status;
}

char *ui_plug_stick(bool plugged)
{
    char *path = test_path("media/STICK");
    g_assert_cmpint(g_mkdir_with_parents(path, 0700), ==, 0);
    g_autofree char *line = g_strdup_printf("/dev/sda1 %s vfat rw 0 0\n", path);
    g_free(test_write("mounts", plugged ? line : "/dev/mmcblk0p2 / ext4 rw 0 0\n"));
    return path;
}

void ui_resize(int width, int height)
{
    const int64_t since_us = g_get_monotonic_time();
    GtkWidget *window = GTK_WIDGET(ui.window);
    gtk_window_set_default_size(GTK_WINDOW(window), width, height);
    while (gtk_widget_get_width(window) != width || gtk_widget_get_height(window) != height)
        turn(since_us, "the new size");
    /* One frame rescales, and the next shows or hides a list's arrows. */
    await_frame();
    await_frame();
    ui_settle();
}

static void await_releases(uint32_t count, const char *what)
{
    const int64_t since_us = g_get_monotonic_time();
    while (ui.releases < count)
        turn(since_us, what);
}

static void tap_at(GtkWidget *widget, graphene_point_t point)
{
    graphene_point_t place;
    g_assert_true(gtk_widget_compute_point(widget, GTK_WIDGET(ui.window), &point, &place));
    GtkWidget *hit = gtk_widget_pick(GTK_WIDGET(ui.window), place.x, place.y, GTK_PICK_DEFAULT);
    g_assert_true(hit == widget || (hit != NULL && gtk_widget_is_ancestor(hit, widget)));
    ui.releases = 0;
    xvfb_click((int)place.x, (int)place.y);
    ui.taps++;
    await_releases(1, "the tap");
}

static graphene_point_t centre_of(GtkWidget *widget)
{
    return GRAPHENE_POINT_INIT((float)gtk_widget_get_width(widget) / 2,
                               (float)gtk_widget_get_height(widget) / 2);
}

typedef struct {
    const char *text; /* NULL for a drawing of the module */
    uint32_t skip;
    GtkWidget *found;
} Search;

static bool is_called(GtkWidget *widget, const char *english)
{
    if (english == NULL)
        return LCM_IS_MODULE_VIEW(widget);
    if (!LCM_IS_BUTTON(widget))
        return GTK_IS_BUTTON(widget) && g_str_equal(english, "All readings");
    g_autofree char *lower = g_ascii_strdown(english, -1);
    g_autofree char *said = lcm_say_word(lower);

    return g_str_equal(lcm_button_text(widget), said) ||
           g_str_equal(lcm_button_text(widget), _(english));
}

static void consider(GtkWidget *widget, void *data)
{
    Search *search = data;
    if (search->found == NULL && gtk_widget_is_sensitive(widget) &&
        is_called(widget, search->text) && search->skip-- == 0)
        search->found = widget;
}

static GtkWidget *find(const char *text, uint32_t skip)
{
    LcmPage *top = lcm_navigator_top(lcm_window_navigator(ui.window));
    Search search = {text, skip, NULL};
    track(top);
    if (!is_busy())
        visit_shown(top->kind == LCM_PAGE_DIALOG ? GTK_WIDGET(top) : GTK_WIDGET(ui.window),
                    consider, &search);
    return search.found;
}

static GtkWidget *await_widget(const char *text, uint32_t skip)
{
    const int64_t since_us = g_get_monotonic_time();
    for (;;) {
        while (find(text, skip) == NULL)
            turn(since_us, text != NULL ? text : "a drawing");
        g_autoptr(GtkWidget) before = g_object_ref(find(text, skip));
        await_frame();
        /* In a list, the arrows may yet appear and move it. */
        if (gtk_widget_get_ancestor(before, GTK_TYPE_VIEWPORT) != NULL)
            await_frame();
        if (find(text, skip) == before)
            return before;
    }
}

static void scroll_to(GtkWidget *widget)
{
    GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    while (viewport != NULL) {
        const graphene_point_t centre = centre_of(widget);
        graphene_point_t place;
        g_assert_true(gtk_widget_compute_point(widget, viewport, &centre, &place));
        if (place.y > 0 && place.y < (float)gtk_widget_get_height(viewport))
            return;
        GtkWidget *arrow = await_widget(place.y <= 0 ? "Scroll up" : "Scroll down", 0);
        tap_at(arrow, centre_of(arrow));
        await_frame();
    }
}

void ui_tap_nth(const char *text, uint32_t skip)
{
    GtkWidget *button = await_widget(text, skip);
    scroll_to(button);
    tap_at(button, centre_of(button));
}

void ui_tap_message(const char *id, const char *english)
{
    g_autoptr(LcmMessage) message = lcm_message_load(english, id, NULL);
    g_autofree char *said = lcm_say(message);
    ui_tap(said);
}

void ui_tap(const char *text)
{
    ui_tap_nth(text, 0);
}

void ui_double_tap(const char *text)
{
    GtkWidget *button = await_widget(text, 0);
    tap_at(button, centre_of(button));
    ui_settle();
    tap_at(button, centre_of(button));
    ui_settle();
}

void ui_tap_module(double x_mm, double y_mm)
{
    GtkWidget *view = await_widget(NULL, 0);
    const LcmPoint place = {lcm_quantity_from_double(x_mm), lcm_quantity_from_double(y_mm)};
    tap_at(view, lcm_module_view_locate(view, place));
}

void ui_tap_keys(const char *text)
{
    for (; *text != '\0'; text++)
        ui_tap(*text == ' ' ? "Space" : (const char[]){*text, '\0'});
    ui_tap("OK");
}

uint32_t ui_count_taps(void)
{
    const uint32_t taps = ui.taps;
    ui.taps = 0;
    return taps;
}

void ui_type(const char *text)
{
    ui_settle();
    ui.releases = 0;
    await_releases(xvfb_type(text), "the keys");
    ui_settle();
}

void ui_pause(void)
{
    const int64_t since_us = g_get_monotonic_time();
    while (g_get_monotonic_time() - since_us < PAUSE_US || g_main_context_pending(NULL))
        turn(since_us, "a pause");
}

static bool has_label(const char *text)
{
    g_autofree char *shown = screen_text();

    return strstr(shown, _(text)) != NULL;
}

bool ui_shows(const char *text)
{
    return !is_busy() && has_label(text);
}

void ui_see_while_busy(const char *text)
{
    const int64_t since_us = g_get_monotonic_time();
    while (!is_busy() || !has_label(text))
        turn(since_us, text);
}

void ui_see(const char *text)
{
    const int64_t since_us = g_get_monotonic_time();
    while (!ui_shows(text))
        turn(since_us, text);
}

bool ui_offers(const char *button)
{
    return find(button, 0) != NULL;
}

uint32_t ui_await(const char *const *texts)
{
    const int64_t since_us = g_get_monotonic_time();
    for (;; turn(since_us, texts[0]))
        for (uint32_t i = 0; texts[i] != NULL; i++)
            if (ui_offers(texts[i]))
                return i;
}

void ui_save_screenshot(const char *path)
{
    await_frame();
    await_frame();
    gdk_display_sync(gdk_display_get_default());
    xvfb_save(path, gtk_widget_get_width(GTK_WIDGET(ui.window)),
              gtk_widget_get_height(GTK_WIDGET(ui.window)));
}
