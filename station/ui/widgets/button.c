#include "station/ui/widgets/button.h"

#include "station/ui/widgets/icon.h"
#include "textio/words.h"

enum { PROP_TEXT = 1, PROP_ICON, PROP_SHAPE };

static const char *const shape_names[] = {"row", "tile", "line", "field", "symbol", "stack", NULL};

struct _LcmButton {
    GtkButton parent;
    GtkWidget *face;
    LcmPicked picked;
    LcmPage *page;
    uint32_t index;
};

G_DEFINE_FINAL_TYPE(LcmButton, lcm_button, GTK_TYPE_BUTTON)

GtkWidget *lcm_button_new(LcmFaceShape shape, const LcmFaceText *text)
{
    GtkWidget *button = g_object_new(LCM_TYPE_BUTTON, NULL);
    lcm_button_set_shape(button, shape);
    lcm_button_set(button, text);
    return button;
}

void lcm_button_set(GtkWidget *button, const LcmFaceText *text)
{
    lcm_face_set(LCM_BUTTON(button)->face, text);
    g_autofree char *description = lcm_join(text->detail, text->value);
    g_autofree char *valid = g_utf8_make_valid(description, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   valid, -1);
}

void lcm_button_set_shape(GtkWidget *button, LcmFaceShape shape)
{
    lcm_face_set_shape(LCM_BUTTON(button)->face, shape);
    for (LcmFaceShape each = 0; shape_names[each] != NULL; each++)
        lcm_widget_set_class(button, shape_names[each], each == shape);
}

void lcm_button_on_tap(GtkWidget *button, LcmPicked picked, LcmPage *page, uint32_t index)
{
    LcmButton *self = LCM_BUTTON(button);
    self->picked = picked;
    self->page = page;
    self->index = index;
}

void lcm_button_set_chosen(GtkWidget *button, bool chosen)
{
    lcm_widget_set_class(button, "chosen", chosen);
    gtk_accessible_update_state(
        GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_STATE_PRESSED,
        chosen ? GTK_ACCESSIBLE_TRISTATE_TRUE : GTK_ACCESSIBLE_TRISTATE_FALSE, -1);
}

const char *lcm_button_text(GtkWidget *button)
{
    return gtk_label_get_text(GTK_LABEL(lcm_face_label(LCM_BUTTON(button)->face)));
}

static void on_text_changed(GtkWidget *button)
{
    lcm_widget_set_accessible_name(button, lcm_button_text(button));
}

static void clicked(GtkButton *button)
{
    const LcmButton *self = LCM_BUTTON(button);
    if (self->picked != NULL)
        self->picked(self->page, self->index);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    LcmButton *self = LCM_BUTTON(object);
    const char *text = g_value_get_string(value);
    if (id == PROP_TEXT)
        lcm_label_set(lcm_face_label(self->face), text);
    else if (id == PROP_ICON)
        lcm_icon_set(lcm_face_icon(self->face), text);
    else
        lcm_button_set_shape(GTK_WIDGET(self), (LcmFaceShape)lcm_words_find(shape_names, text));
}

static void lcm_button_class_init(LcmButtonClass *class)
{
    static const char *const names[] = {
        [PROP_TEXT] = "text", [PROP_ICON] = "icon", [PROP_SHAPE] = "shape"};
    GTK_BUTTON_CLASS(class)->clicked = clicked;
    G_OBJECT_CLASS(class)->set_property = set_property;
    for (guint id = PROP_TEXT; id <= PROP_SHAPE; id++)
        g_object_class_install_property(
            G_OBJECT_CLASS(class), id,
            g_param_spec_string(names[id], NULL, NULL, NULL, G_PARAM_WRITABLE));
}

static void lcm_button_init(LcmButton *self)
{
    self->face = g_object_new(LCM_TYPE_FACE, NULL);
    gtk_button_set_child(GTK_BUTTON(self), self->face);
    gtk_widget_set_focus_on_click(GTK_WIDGET(self), FALSE);
    lcm_button_set_shape(GTK_WIDGET(self), LCM_FACE_LINE);
    g_signal_connect_object(lcm_face_label(self->face), "notify::label",
                            G_CALLBACK(on_text_changed), self, G_CONNECT_SWAPPED);
}
