/* A message or a question, over the page that it belongs to. Any of its buttons closes it. */
#pragma once

#include "station/inspection/picture.h"
#include "station/ui/navigator.h"

#define LCM_TYPE_DIALOG (lcm_dialog_get_type())
G_DECLARE_FINAL_TYPE(LcmDialog, lcm_dialog, LCM, DIALOG, LcmPage)

/* Headings and the texts of buttons are English, marked with N_(). `text` is ready to read. */
LcmDialog *lcm_dialog_open(LcmPage *page, LcmTone tone, const char *heading, const char *text);

/* `picked`, which may be NULL, gets the dialog's page. `style` is a CSS class or NULL. */
void lcm_dialog_add(LcmDialog *self, const char *text, const char *style, LcmPicked picked,
                    uint32_t index);

/* Called with the dialog's page if it closes with no button tapped. */
void lcm_dialog_on_dismissal(LcmDialog *self, LcmPageCall dismissed);

void lcm_dialog_set_drawing(LcmDialog *self, const LcmGlass *glass, const LcmDots *dots);

void lcm_dialog_set_picture(LcmDialog *self, const LcmFrame *frame);

/* With one button. */
LcmDialog *lcm_dialog_tell(LcmPage *page, LcmTone tone, const char *heading, const char *text);
LcmDialog *lcm_dialog_for_error(LcmPage *page, const GError *error);

/* After a task on the fixture: its error, nothing if it was stopped, or else a notice of `success`.
 */
void lcm_dialog_for_outcome(LcmPage *page, const GError *error, const char *success);
