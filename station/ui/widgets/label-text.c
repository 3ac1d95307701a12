#include "station/ui/widgets/label-text.h"

#include "station/ui/wording.h"

#define ENGLISH_KEY "lcm-english"

static void translate_labels(GtkWidget *widget, bool adopt)
{
    if (GTK_IS_LABEL(widget)) {
        GtkLabel *label = GTK_LABEL(widget);
        if (adopt && *gtk_label_get_text(label) != '\0')
            g_object_set_data(G_OBJECT(label), ENGLISH_KEY,
                              (char *)g_intern_string(gtk_label_get_text(label)));
        const char *english = g_object_get_data(G_OBJECT(label), ENGLISH_KEY);
        if (english != NULL)
            gtk_label_set_text(label, _(english));
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        translate_labels(child, adopt);
}

void lcm_labels_adopt(GtkWidget *widget)
{
    translate_labels(widget, true);
}

void lcm_labels_translate(GtkWidget *widget)
{
    translate_labels(widget, false);
}

void lcm_label_set(GtkWidget *label, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    g_object_set_data(G_OBJECT(label), ENGLISH_KEY, NULL);
    if (!g_str_equal(gtk_label_get_text(GTK_LABEL(label)), valid))
        gtk_label_set_text(GTK_LABEL(label), valid);
    gtk_widget_set_visible(label, *valid != '\0');
}

void lcm_label_take(GtkWidget *label, char *text)
{
    lcm_label_set(label, text);
    g_free(text);
}
