/* A button big enough for a glove, whose text is also its accessible name.
 *
 * A .ui file sets "text", "icon" and "shape": row, tile, line (the default), field or symbol.
 */
#pragma once

#include "station/ui/widgets/face.h"

#define LCM_TYPE_BUTTON (lcm_button_get_type())
G_DECLARE_FINAL_TYPE(LcmButton, lcm_button, LCM, BUTTON, GtkButton)

typedef struct LcmPage LcmPage;

/* `index` says which of several things was tapped. */
typedef void (*LcmPicked)(LcmPage *page, uint32_t index);

GtkWidget *lcm_button_new(LcmFaceShape shape, const LcmFaceText *text);
void lcm_button_set(GtkWidget *button, const LcmFaceText *text);
void lcm_button_set_shape(GtkWidget *button, LcmFaceShape shape);
void lcm_button_on_tap(GtkWidget *button, LcmPicked picked, LcmPage *page, uint32_t index);

/* Marks it as the one of several that is in force. */
void lcm_button_set_chosen(GtkWidget *button, bool chosen);

const char *lcm_button_text(GtkWidget *button);
