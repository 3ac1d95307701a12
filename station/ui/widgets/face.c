#include "station/ui/widgets/face.h"

#include "station/ui/widgets/icon.h"

struct _LcmFace {
    GtkBox parent;
    GtkWidget *icon, *words, *text, *detail, *value;
};

G_DEFINE_FINAL_TYPE(LcmFace, lcm_face, GTK_TYPE_BOX)

GtkWidget *lcm_face_new(const LcmFaceText *text)
{
    GtkWidget *face = g_object_new(LCM_TYPE_FACE, NULL);
    lcm_face_set(face, text);
    return face;
}

void lcm_face_set(GtkWidget *face, const LcmFaceText *text)
{
    LcmFace *self = LCM_FACE(face);
    lcm_icon_set(self->icon, text->icon);
    lcm_label_set(self->text, text->text);
    lcm_label_set(self->detail, text->detail);
    lcm_label_set(self->value, text->value);
    lcm_widget_set_tone(self->icon, text->tone);
    lcm_widget_set_tone(self->value, text->tone);
}

void lcm_face_set_shape(GtkWidget *face, LcmFaceShape shape)
{
    LcmFace *self = LCM_FACE(face);
    const bool centred = shape != LCM_FACE_ROW && shape != LCM_FACE_FIELD;
    GtkWidget *const labels[] = {self->text, self->detail};
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++)
        g_object_set(labels[i], "wrap", shape == LCM_FACE_ROW || shape == LCM_FACE_TILE,
                     "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", centred ? 0.5 : 0.0, "justify",
                     centred ? GTK_JUSTIFY_CENTER : GTK_JUSTIFY_LEFT, "ellipsize",
                     shape == LCM_FACE_FIELD ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
    const bool fills = !centred || shape == LCM_FACE_TILE;
    gtk_widget_set_halign(face, fills ? GTK_ALIGN_FILL : GTK_ALIGN_CENTER);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(face), shape == LCM_FACE_STACK
                                                             ? GTK_ORIENTATION_VERTICAL
                                                             : GTK_ORIENTATION_HORIZONTAL);
    gtk_widget_set_valign(face, shape == LCM_FACE_STACK ? GTK_ALIGN_CENTER : GTK_ALIGN_FILL);
    gtk_widget_set_hexpand(self->words, fills);
    gtk_widget_set_visible(self->words, shape != LCM_FACE_SYMBOL);
}

GtkWidget *lcm_face_icon(GtkWidget *face)
{
    return LCM_FACE(face)->icon;
}

GtkWidget *lcm_face_label(GtkWidget *face)
{
    return LCM_FACE(face)->text;
}

static void lcm_face_class_init(LcmFaceClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "face");
    lcm_class_set_template(class, "widgets/face");
    LCM_BIND(LcmFace, icon);
    LCM_BIND(LcmFace, words);
    LCM_BIND(LcmFace, text);
    LCM_BIND(LcmFace, detail);
    LCM_BIND(LcmFace, value);
}

static void lcm_face_init(LcmFace *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_hexpand(GTK_WIDGET(self), FALSE);
    lcm_face_set_shape(GTK_WIDGET(self), LCM_FACE_ROW);
}
