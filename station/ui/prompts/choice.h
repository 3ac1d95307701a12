/* One of several things, picked with a tap. */
#pragma once

#include "station/ui/list-page.h"
#include "station/ui/prompts/keypad.h"

#define LCM_TYPE_CHOICE (lcm_choice_get_type())
G_DECLARE_FINAL_TYPE(LcmChoice, lcm_choice, LCM, CHOICE, LcmListPage)

/* `picked` gets `page` and the index of what was tapped, once this has closed. Texts are ready to
 * read. */
LcmChoice *lcm_choice_open(LcmPage *page, const char *title, LcmPicked picked);
GtkWidget *lcm_choice_add(LcmChoice *self, const LcmFaceText *text, uint32_t index);

/* The index is that in the session's modules. */
void lcm_choose_module(LcmPage *page, LcmPicked picked);

/* The index is an LcmLanguage. Where there is only one other than `current`, it is not asked for.
 */
void lcm_choose_language(LcmPage *page, LcmLanguage current, LcmPicked picked);

/* One of some usual texts, or any other from the keys. `usual` is NULL-ended. */
void lcm_choose_text(LcmPage *page, const char *title, const char *const *usual,
                     LcmEntered entered);

/* The same for a reason. A usual one is a message, which is worded for whoever reads it later, and
 * a typed one is verbatim. `usual` ends with an empty phrase, and lasts as long as the program. */
typedef void (*LcmReasonGiven)(LcmPage *page, const LcmMessage *reason);
void lcm_choose_reason(LcmPage *page, const char *title, const LcmPhrase *usual,
                       LcmReasonGiven given);
