#include "station/ui/widgets/look.h"

#include <math.h>

/* The room that the pages are laid out for, in rem. */
#define LANDSCAPE_WIDTH 50.0
#define LANDSCAPE_HEIGHT 30.0
#define PORTRAIT_WIDTH 32.0
#define PORTRAIT_HEIGHT 54.0

static int rem_pixels;
static bool portrait;

static const struct {
    const char *style, *icon;
} tones[LCM_TONE_COUNT] = {
    [LCM_TONE_PLAIN] = {"plain", "info"}, [LCM_TONE_GOOD] = {"good", "tick"},
    [LCM_TONE_BAD] = {"bad", "cross"},    [LCM_TONE_WARNING] = {"caution", "warning"},
    [LCM_TONE_BUSY] = {"busy", "clock"},
};

bool lcm_look_fit(int width, int height)
{
    const bool upright = height > width;
    const double fitting = upright ? fmin(width / PORTRAIT_WIDTH, height / PORTRAIT_HEIGHT)
                                   : fmin(width / LANDSCAPE_WIDTH, height / LANDSCAPE_HEIGHT);
    const int pixels = MAX((int)fitting, 8);
    if (pixels == rem_pixels && upright == portrait)
        return false;
    rem_pixels = pixels;
    portrait = upright;
    /* GTK's rem is the size of the default font. */
    g_autofree char *font = g_strdup_printf("WenQuanYi Micro Hei, DejaVu Sans, Sans %dpx", pixels);
    g_object_set(gtk_settings_get_default(), "gtk-font-name", font, NULL);
    return true;
}

bool lcm_look_is_portrait(void)
{
    return portrait;
}

int lcm_rem(double rems)
{
    return (int)lround(rems * rem_pixels);
}

void lcm_widget_set_tone(GtkWidget *widget, LcmTone tone)
{
    for (LcmTone each = 0; each < LCM_TONE_COUNT; each++)
        lcm_widget_set_class(widget, tones[each].style, each == tone);
}

const char *lcm_tone_icon(LcmTone tone)
{
    return tones[tone].icon;
}

LcmTone lcm_tone_of_verdict(LcmVerdict verdict)
{
    static const LcmTone by_verdict[] = {LCM_TONE_GOOD, LCM_TONE_BAD, LCM_TONE_WARNING};
    return by_verdict[verdict];
}

LcmTone lcm_tone_of_release(LcmRelease release)
{
    static const LcmTone by_release[] = {LCM_TONE_BUSY, LCM_TONE_GOOD, LCM_TONE_WARNING,
                                         LCM_TONE_BAD};
    return by_release[release];
}

LcmTone lcm_tone_of_outcome(LcmOutcome outcome)
{
    static const LcmTone by_outcome[] = {LCM_TONE_GOOD, LCM_TONE_BAD, LCM_TONE_WARNING,
                                         LCM_TONE_PLAIN, LCM_TONE_PLAIN};
    return by_outcome[outcome];
}

void lcm_widget_set_class(GtkWidget *widget, const char *name, bool set)
{
    if (set)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void lcm_widget_set_accessible_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void lcm_widget_remove_children(GtkWidget *widget)
{
    while (gtk_widget_get_first_child(widget) != NULL)
        gtk_widget_unparent(gtk_widget_get_first_child(widget));
}

GtkWidget *lcm_box_add_text(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                    "xalign", 0.0, NULL);
    lcm_label_set(label, text);
    if (style != NULL)
        gtk_widget_add_css_class(label, style);
    gtk_box_append(GTK_BOX(box), label);
    return label;
}

GtkRequestedSize lcm_widget_measure(GtkWidget *widget, GtkOrientation orientation, int for_size)
{
    GtkRequestedSize size = {.data = widget};
    int across = -1;
    if (orientation == GTK_ORIENTATION_VERTICAL && for_size >= 0) {
        gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &across, NULL, NULL, NULL);
        across = MAX(across, for_size);
    }
    gtk_widget_measure(widget, orientation, across, &size.minimum_size, &size.natural_size, NULL,
                       NULL);
    return size;
}

void lcm_widget_place(GtkWidget *widget, int x, int y, int width, int height)
{
    const int least_width = lcm_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1).minimum_size;
    const int least_height =
        lcm_widget_measure(widget, GTK_ORIENTATION_VERTICAL, MAX(width, 0)).minimum_size;
    const GtkAllocation room = {x, y, MAX(width, least_width), MAX(height, least_height)};
    gtk_widget_size_allocate(widget, &room, -1);
}

static GtkSizeRequestMode height_for_width(G_GNUC_UNUSED GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void dispose_container(GObject *object)
{
    lcm_widget_remove_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(g_type_class_peek(GTK_TYPE_WIDGET))->dispose(object);
}

void lcm_container_class_init(GtkWidgetClass *widget_class, const char *css_name)
{
    G_OBJECT_CLASS(widget_class)->dispose = dispose_container;
    widget_class->get_request_mode = height_for_width;
    gtk_widget_class_set_css_name(widget_class, css_name);
}

void lcm_class_set_template(void *class, const char *name)
{
    g_autofree char *path = g_strdup_printf(LCM_RESOURCE("%s.ui"), name);
    gtk_widget_class_set_template_from_resource(class, path);
}
