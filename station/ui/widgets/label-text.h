/* The texts of labels. */
#pragma once

#include <gtk/gtk.h>

/* Takes the labels under `widget` that have a text as English from a .ui file, and translates
 * them, now and on each lcm_labels_translate(). */
void lcm_labels_adopt(GtkWidget *widget);
void lcm_labels_translate(GtkWidget *widget);

/* Sets a label to plain text, never markup, and hides it while it has none. */
void lcm_label_set(GtkWidget *label, const char *text);

/* The same, and frees the text. */
void lcm_label_take(GtkWidget *label, char *text);
