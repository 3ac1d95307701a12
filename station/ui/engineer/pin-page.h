/* Asks for an engineer's PIN, or has the first one chosen. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_PIN_PAGE (lcm_pin_page_get_type())
G_DECLARE_FINAL_TYPE(LcmPinPage, lcm_pin_page, LCM, PIN_PAGE, LcmListPage)

/* Opens a page of that type behind the PIN. While it is open, records are in the engineer's name.
 */
void lcm_page_open_behind_pin(LcmPage *from, GType type);

/* Asks for a PIN for one decision. `approved` gets the page `from`, and the engineer's name. */
typedef void (*LcmApproved)(LcmPage *page, const char *engineer);
void lcm_page_ask_approval(LcmPage *from, LcmApproved approved);
