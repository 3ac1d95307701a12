/* The real GStreamer pipeline, fed from files and test sources. */
#include "fixtures/linux/camera-lock.h"
#include "fixtures/linux/camera-name.h"
#include "fixtures/linux/camera.h"
#include "tests/support/support.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <gst/gst.h>
#include <linux/videodev2.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

typedef struct {
    LcmIni *ini;
    LcmCameraSettings settings;
    LcmCamera *camera;
    GError *error;
} Rig;

static const LcmExposure usual = {2 * LCM_SCALE, false};

static void rig_clear(Rig *rig)
{
    lcm_camera_free(rig->camera);
    lcm_ini_free(rig->ini);
    g_clear_error(&rig->error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rig, rig_clear)

static bool rig_read(Rig *rig, const char *keys)
{
    g_autofree char *text =
        g_strconcat("[camera]\nexposure = 2 ms\nframe_rate = 100\n", keys, NULL);
    rig->ini = lcm_ini_parse("a.ini", text, NULL);
    rig->settings = lcm_camera_settings_read(rig->ini);
    return lcm_ini_finish(rig->ini, &rig->error);
}

static void rig_open(Rig *rig, const char *keys)
{
    rig_read(rig, keys);
    g_assert_no_error(rig->error);
    rig->camera = lcm_linux_camera_open(&rig->settings, &rig->error);
}

static int64_t now_ns(void)
{
    return g_get_monotonic_time() * 1000;
}

static void show(uint8_t grey)
{
    g_autofree char *path = test_path("glass.jpg");
    g_autoptr(LcmFrame) frame = lcm_frame_new(70, 64);
    memset(frame->pixels, grey, frame->stride * frame->height);
    g_assert_true(lcm_frame_save(frame, path, NULL));
}

/* A camera whose glass is a file, read afresh for each frame, behind a queue of stale frames. */
static void open_file_camera(Rig *rig)
{
    show(0);
    g_autofree char *path = test_path("glass.jpg");
    g_autofree char *keys = g_strdup_printf(
        "kind = pipeline\nlatency = 60 ms\ndevice = multifilesrc location=\"%s\" caps=image/jpeg,framerate=100/1 "
        "! queue max-size-buffers=3 ! jpegdec\n",
        path);
    rig_open(rig, keys);
    g_assert_no_error(rig->error);
}

static void test_never_stale(void)
{
    g_auto(Rig) rig = {0};
    open_file_camera(&rig);
    for (uint8_t grey = 40; grey < 240; grey += 40) {
        show(grey);
        const int64_t settled_ns = now_ns();
        g_autoptr(LcmFrame) frame = lcm_camera_take(rig.camera, settled_ns, &rig.error);
        g_assert_no_error(rig.error);
        g_assert_cmpint(frame->exposed_ns, >=, settled_ns);
        g_assert_cmpint(frame->exposed_ns, <, now_ns());
        g_assert_cmpuint(frame->width, ==, 70);
        g_assert_cmpfloat_with_epsilon(lcm_frame_pixel(frame, 69, 63)[1], grey, 3);
    }
}

static void test_pulled_and_plugged_in(void)
{
    g_auto(Rig) rig = {0};
    open_file_camera(&rig);
    g_autofree char *path = test_path("glass.jpg");
    g_unlink(path);
    for (int i = 0; i < 2; i++) {
        g_assert_null(lcm_camera_take(rig.camera, now_ns(), &rig.error));
        g_assert_error(rig.error, LCM_ERROR, LCM_ERROR_FIXTURE);
        assert_contains(rig.error->message, "Check its cable");
        g_clear_error(&rig.error);
    }
    g_assert_false(lcm_camera_prepare(rig.camera, usual, NULL));
    show(200);
    g_assert_true(lcm_camera_prepare(rig.camera, usual, NULL));
    g_autoptr(LcmFrame) frame = lcm_camera_take(rig.camera, now_ns(), NULL);
    g_assert_cmpuint(frame->pixels[0], >, 190);
}

static bool stop_at_third(void *data, GError **error)
{
    return ++*(int *)data < 3 || lcm_fail_english(error, LCM_ERROR_CANCELLED, "stopped");
}

static void test_waiting(void)
{
    g_auto(Rig) rig = {0};
    open_file_camera(&rig);
    int calls = 0;
    rig.camera->waiting = stop_at_third;
    rig.camera->waiting_data = &calls;
    g_assert_null(lcm_camera_take(rig.camera, now_ns() + 60000 * LCM_SCALE, &rig.error));
    g_assert_error(rig.error, LCM_ERROR, LCM_ERROR_CANCELLED);
}

static void test_bad_settings(void)
{
    static const char *const cases[][2] = {
        {"kind = usb\ndevice = /no/such/video\nwidth = 640\nheight = 480\n",
         "/no/such/video cannot be opened"},
        {"kind = pipeline\ndevice = nosuchsrc\n", "GStreamer cannot drive the camera"},
        {"kind = pipeline\ndevice = videotestsrc num-buffers=1\n", "sends no pictures"},
        {"kind = usb\ndevice = a\n", "width"},
        {"kind = ribbon\nwidth = 640\nheight = 480\ngain = 1\n", "red_gain"},
        {"kind = pipeline\ndevice = a\n[camera exposure]\nAB = 11 ms\n",
         "a.ini:7: AB must be from 0.1 ms to one frame"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Rig) rig = {0};
        if (rig_read(&rig, cases[i][0]))
            g_assert_null(lcm_linux_camera_open(&rig.settings, &rig.error));
        assert_contains(rig.error->message, cases[i][1]);
    }
}

/* A USB camera's controls. As on a real one, a value is refused while its automatic mode is on. */
typedef struct {
    uint32_t id, mode;
    int32_t value, maximum;
    bool deaf;
    int32_t minimum, usual;
    uint32_t absent; /* of a menu: a bit for each entry that it leaves out */
} Control;

static Control *find_control(Control *controls, uint32_t id)
{
    for (; controls->id != 0; controls++)
        if (controls->id == id)
            return controls;
    return NULL;
}

static int answer(void *data, unsigned long request, void *argument)
{
    Control *control = find_control(data, *(uint32_t *)argument);
    struct v4l2_control *value = argument;
    const Control *mode = control != NULL ? find_control(data, control->mode) : NULL;
    const int32_t manual =
        mode != NULL && mode->id == V4L2_CID_EXPOSURE_AUTO ? V4L2_EXPOSURE_MANUAL : 0;
    errno = control == NULL ? EINVAL : EACCES;
    if (control == NULL || (request == VIDIOC_S_CTRL && mode != NULL && mode->value != manual))
        return -1;
    /* As in uvc_ctrl_set(): an integer is clamped to its range, and a menu refuses what it lacks.
     */
    const int32_t index = request == VIDIOC_QUERYMENU
                              ? (int32_t)((struct v4l2_querymenu *)argument)->index
                              : value->value;
    errno = EINVAL;
    if (control->absent != 0 && (request == VIDIOC_QUERYMENU || request == VIDIOC_S_CTRL) &&
        (control->absent >> index & 1) != 0)
        return -1;
    if (request == VIDIOC_QUERYCTRL)
        *(struct v4l2_queryctrl *)argument = (struct v4l2_queryctrl){
            .id = control->id,
            .type = control->absent != 0 ? V4L2_CTRL_TYPE_MENU : V4L2_CTRL_TYPE_INTEGER,
            .name = "Knob",
            .minimum = control->minimum,
            .default_value = control->usual,
            .maximum = control->maximum,
            .step = 1};
    else if (request == VIDIOC_G_CTRL)
        value->value = control->value;
    else if (request == VIDIOC_S_CTRL && !control->deaf)
        control->value = CLAMP(value->value, control->minimum, control->maximum);
    return 0;
}

static void check_usb_refuses(const LcmCameraSettings *settings, Control *controls,
                              const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(lcm_usb_camera_lock(settings, usual, answer, controls, &error));
    assert_contains(error->message, words);
}

static void test_usb_lock(void)
{
    g_auto(Rig) rig = {0};
    g_assert_true(rig_read(
        &rig,
        "kind = usb\ndevice = a\nwidth = 640\nheight = 480\nfocus = 35\nwhite_balance = 5000\n"));
    Control controls[] = {
        {V4L2_CID_EXPOSURE_ABSOLUTE, V4L2_CID_EXPOSURE_AUTO, 300, 2047, .deaf = false},
        {V4L2_CID_FOCUS_ABSOLUTE, V4L2_CID_FOCUS_AUTO, 0, 250, .deaf = false},
        {V4L2_CID_WHITE_BALANCE_TEMPERATURE, V4L2_CID_AUTO_WHITE_BALANCE, 3000, 6500,
         .deaf = false},
        {V4L2_CID_EXPOSURE_AUTO, 0, V4L2_EXPOSURE_APERTURE_PRIORITY, 3, .deaf = false},
        {V4L2_CID_FOCUS_AUTO, 0, 1, 1, .deaf = false},
        {V4L2_CID_AUTO_WHITE_BALANCE, 0, 1, 1, .deaf = false},
        {0},
    };
    g_assert_true(lcm_usb_camera_lock(&rig.settings, usual, answer, controls, NULL));
    g_assert_cmpint(controls[0].value, ==, 20);
    g_assert_cmpint(controls[1].value, ==, 35);
    g_assert_cmpint(controls[2].value, ==, 5000);

    rig.settings.focus = 251 * LCM_SCALE;
    check_usb_refuses(&rig.settings, controls, "focus must be locked at a value from 0 to 250");
    rig.settings.gain = LCM_SCALE;
    check_usb_refuses(&rig.settings, controls, "has no gain control");
    controls[4] = (Control){V4L2_CID_FOCUS_AUTO, 0, 1, 1, .deaf = true};
    check_usb_refuses(&rig.settings, controls, "will not lock its control \"Knob\"");
}

static void test_own_ranges(void)
{
    g_auto(Rig) rig = {0};
    g_assert_true(rig_read(&rig, "kind = usb\nwidth = 640\nheight = 480\ngain = 0\n"));
    Control controls[] = {
        {V4L2_CID_BACKLIGHT_COMPENSATION, 0, 90, 160, .minimum = 36},
        {V4L2_CID_GAIN, 0, 64, 255, .minimum = 16},
        {V4L2_CID_POWER_LINE_FREQUENCY, 0, 2, 2,
         .absent = 1 << V4L2_CID_POWER_LINE_FREQUENCY_DISABLED},
        {V4L2_CID_SHARPNESS, 0, 4, 7, .minimum = 1, .usual = 3},
        {V4L2_CID_GAMMA, 0, 300, 500, .minimum = 72, .usual = 100},
        {V4L2_CID_WHITE_BALANCE_TEMPERATURE, 0, 6000, 6500, .minimum = 2800, .usual = 4600},
        {V4L2_CID_EXPOSURE_ABSOLUTE, 0, 300, 2047, .minimum = 3},
        {0},
    };
    static const int32_t locked[] = {36, 16, V4L2_CID_POWER_LINE_FREQUENCY_50HZ, 1, 100, 4600, 20};
    lcm_usb_camera_lock(&rig.settings, usual, answer, controls, &rig.error);
    g_assert_no_error(rig.error);
    for (size_t i = 0; i < G_N_ELEMENTS(locked); i++)
        g_assert_cmpint(controls[i].value, ==, locked[i]);
}

static char *plug_in(const char *name, const char *node)
{
    g_autofree char *target = test_write(node, "");
    g_autofree char *folder = test_path("by-id");
    char *link = g_build_filename(folder, name, NULL);
    g_mkdir(folder, 0700);
    g_unlink(link);
    g_assert_cmpint(symlink(target, link), ==, 0);
    return link;
}

static void check_name(const char *device, const char *expected)
{
    g_autofree char *names = test_path("by-id");
    g_autofree char *path = device != NULL ? test_path(device) : NULL;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = lcm_camera_stable_name(names, path, &error);
    assert_contains(name != NULL ? name : error->message, expected);
}

static void test_stable_name(void)
{
    check_name(NULL, "No USB camera is plugged in");
    g_autofree char *first = plug_in("usb-A-video-index0", "video0");
    g_free(plug_in("usb-A-video-index1", "video1"));
    check_name(NULL, first);
    check_name("video0", first);
    check_name("video7", "video7 is not there. Check its cable, or give one of these");
    g_autofree char *second = plug_in("usb-B-video-index0", "video2");
    check_name("video2", second);
    check_name("by-id/usb-A-video-index0", first);
    check_name(NULL, "Several cameras are plugged in");
}

/* Stand-ins for libcamerasrc and v4l2src: live test sources that note the properties they are
 * given. */
static GString *properties_set;

static void note_property(GObject *object G_GNUC_UNUSED, guint id G_GNUC_UNUSED,
                          const GValue *value, GParamSpec *property)
{
    g_autofree char *text = gst_value_serialize(value);
    g_string_append_printf(properties_set, "%s=%s ", property->name, text);
}

static void set_up_source_class(void *class, void *data G_GNUC_UNUSED)
{
    G_OBJECT_CLASS(class)->set_property = note_property;
    GParamSpec *properties[] = {
        NULL,
        g_param_spec_string("device", NULL, NULL, NULL, G_PARAM_WRITABLE),
        g_param_spec_boolean("ae-enable", NULL, NULL, TRUE, G_PARAM_WRITABLE),
        g_param_spec_int("exposure-time", NULL, NULL, 0, G_MAXINT, 0, G_PARAM_WRITABLE),
        g_param_spec_float("analogue-gain", NULL, NULL, 0, 99, 0, G_PARAM_WRITABLE),
        g_param_spec_boolean("awb-enable", NULL, NULL, TRUE, G_PARAM_WRITABLE),
        gst_param_spec_array("colour-gains", "", "",
                             g_param_spec_float("gain", NULL, NULL, 0, 99, 0, G_PARAM_WRITABLE),
                             G_PARAM_WRITABLE),
    };
    g_object_class_install_properties(class, G_N_ELEMENTS(properties), properties);
    gst_element_class_set_static_metadata(class, "Camera", "Source/Video", "A test double",
                                          "lcm-station");
}

static void set_up_source(GTypeInstance *instance, void *class)
{
    const bool usb = g_str_equal(G_OBJECT_CLASS_NAME(class), "v4l2src");
    GstElement *source =
        gst_parse_bin_from_description(usb ? "videotestsrc is-live=true pattern=red ! jpegenc"
                                           : "videotestsrc is-live=true pattern=red",
                                       TRUE, NULL);
    gst_bin_add((GstBin *)instance, source);
    g_autoptr(GstPad) pad = gst_element_get_static_pad(source, "src");
    gst_element_add_pad((GstElement *)instance, gst_ghost_pad_new("src", pad));
}

static void stand_in_for(const char *element)
{
    gst_init(NULL, NULL);
    const GType type =
        g_type_register_static_simple(GST_TYPE_BIN, element, sizeof(GstBinClass),
                                      set_up_source_class, sizeof(GstBin), set_up_source, 0);
    g_assert_true(gst_element_register(NULL, element, GST_RANK_NONE, type));
}

static Control *node_controls;

/* Takes the place of the C library's, for the station's code in this program. */
int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if (node_controls != NULL && _IOC_TYPE(request) == 'V')
        return answer(node_controls, request, argument);
    return (int)syscall(SYS_ioctl, fd, request, argument);
}

static void test_usb(void)
{
    g_autoptr(GString) noted = properties_set = g_string_new(NULL);
    stand_in_for("v4l2src");
    Control controls[] = {{V4L2_CID_EXPOSURE_ABSOLUTE, 0, 300, 2047, .deaf = false}, {0}};
    node_controls = controls;
    g_autofree char *node = test_write("video0", "");
    g_autofree char *keys =
        g_strdup_printf("kind = usb\ndevice = %s\nwidth = 130\nheight = 64\njpeg = yes\n", node);
    g_auto(Rig) rig = {0};
    rig_open(&rig, keys);
    node_controls = NULL;
    g_assert_no_error(rig.error);
    assert_contains(noted->str, "video0");
    g_assert_cmpint(controls[0].value, ==, 20);
    g_autoptr(LcmFrame) frame = lcm_camera_take(rig.camera, now_ns(), NULL);
    g_assert_cmpuint(lcm_frame_pixel(frame, 129, 63)[0], >,
                     lcm_frame_pixel(frame, 129, 63)[1] + 180U);
}

static void test_ribbon(void)
{
    g_autoptr(GString) noted = properties_set = g_string_new(NULL);
    stand_in_for("libcamerasrc");
    g_auto(Rig) rig = {0};
    rig_open(
        &rig,
        "kind = ribbon\nwidth = 128\nheight = 64\ngain = 2\nred_gain = 1.5\nblue_gain = 1.25\n[camera exposure]\nDIM-1 = 8 ms\n");
    g_assert_no_error(rig.error);
    g_assert_cmpstr(
        noted->str, ==,
        "ae-enable=false exposure-time=2000 analogue-gain=2 awb-enable=false colour-gains=< (float)1.5, (float)1.25 > ");
    const LcmExposure found = {3 * LCM_SCALE, true};
    g_assert_true(lcm_camera_prepare(
        rig.camera, lcm_camera_settings_exposure(&rig.settings, "other", found), NULL));
    assert_contains(noted->str, "exposure-time=3000 analogue-gain=1 ");
    const LcmExposure named = lcm_camera_settings_exposure(&rig.settings, "dim-1", found);
    g_assert_true(lcm_camera_prepare(rig.camera, named, NULL));
    assert_contains(noted->str, "exposure-time=8000");
    g_autoptr(LcmFrame) frame = lcm_camera_take(rig.camera, now_ns(), NULL);
    g_assert_cmpuint(frame->pixels[0], >, frame->pixels[2] + 200U);
    g_autofree char *words = lcm_camera_settings_describe(&rig.settings, named);
    g_assert_cmpstr(words, ==, "ribbon, exposure 8, gain 2, red 1.5, blue 1.25");

    rig.settings.focus = 5 * LCM_SCALE;
    g_assert_false(lcm_camera_prepare(rig.camera, usual, &rig.error));
    assert_contains(rig.error->message, "cannot lock the camera's af-mode");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/linux-camera/never-stale", test_never_stale);
    test_add("/linux-camera/pulled-and-plugged-in", test_pulled_and_plugged_in);
    test_add("/linux-camera/waiting", test_waiting);
    test_add("/linux-camera/bad-settings", test_bad_settings);
    test_add("/linux-camera/usb-lock", test_usb_lock);
    test_add("/linux-camera/own-ranges", test_own_ranges);
    test_add("/linux-camera/stable-name", test_stable_name);
    test_add("/linux-camera/usb", test_usb);
    test_add("/linux-camera/ribbon", test_ribbon);
    return g_test_run();
}
