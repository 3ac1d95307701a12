/* What the widgets share: the screen's scale, the tones of a result, and small helpers. */
#pragma once

#include "station/ui/widgets/label-text.h"
#include "station/ui/wording.h"

#include <adwaita.h>

#define LCM_RESOURCE(name) "/lcm/station/" name

/* Sizes everything for a window of this many pixels. Returns whether anything changed. */
bool lcm_look_fit(int width, int height);

bool lcm_look_is_portrait(void);

/* Pixels, from the style sheet's unit: 16 to the rem at 800x480, and more on a larger screen. */
int lcm_rem(double rems);

typedef enum {
    LCM_TONE_PLAIN,
    LCM_TONE_GOOD,
    LCM_TONE_BAD,
    LCM_TONE_WARNING,
    LCM_TONE_BUSY,
    LCM_TONE_COUNT,
} LcmTone;

/* Each tone is a CSS class, and has an icon, so that colour is never the only sign. */
void lcm_widget_set_tone(GtkWidget *widget, LcmTone tone);
const char *lcm_tone_icon(LcmTone tone);
LcmTone lcm_tone_of_verdict(LcmVerdict verdict);
LcmTone lcm_tone_of_release(LcmRelease release);
LcmTone lcm_tone_of_outcome(LcmOutcome outcome);

void lcm_widget_set_class(GtkWidget *widget, const char *name, bool set);
void lcm_widget_set_accessible_name(GtkWidget *widget, const char *name);
void lcm_widget_remove_children(GtkWidget *widget);

/* Appends a paragraph, which wraps, to a box. `style` is a CSS class or NULL. */
GtkWidget *lcm_box_add_text(GtkWidget *box, const char *text, const char *style);

/* The least and the natural size of a child across `orientation`, never asking for less than it
 * needs the other way. */
GtkRequestedSize lcm_widget_measure(GtkWidget *widget, GtkOrientation orientation, int for_size);

/* Allocates a child that rectangle, or more if it needs more. */
void lcm_widget_place(GtkWidget *widget, int x, int y, int width, int height);

/* For a container that is a plain GtkWidget: its height depends on its width, and it takes its
 * children with it. */
void lcm_container_class_init(GtkWidgetClass *widget_class, const char *css_name);

/* Gives a widget's class the .ui file of that name, such as "pages/lot-page". */
void lcm_class_set_template(void *class, const char *name);

/* Binds a template's object to the field of the same name, and a handler to its function. */
#define LCM_BIND(Type, field)                                                                      \
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), Type, field)
#define LCM_HANDLE(function)                                                                       \
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), function)
