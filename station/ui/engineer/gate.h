/* Asks for an engineer's PIN, or has the first one chosen. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_GATE_PAGE (lcm_gate_page_get_type())
G_DECLARE_FINAL_TYPE(LcmGatePage, lcm_gate_page, LCM, GATE_PAGE, LcmListPage)

/* Opens a page of that type behind the PIN. While it is open, records are in the engineer's name.
 */
void lcm_gate_open(LcmPage *from, GType type);
