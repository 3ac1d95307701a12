/* Takes an open lot through its sample, one unit at a time.
 *
 * Its action "inspect.reopen" takes a stored unit's number, and a reason's English and
 * id, for its next load. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_INSPECT_PAGE (lcm_inspect_page_get_type())
G_DECLARE_FINAL_TYPE(LcmInspectPage, lcm_inspect_page, LCM, INSPECT_PAGE, LcmPage)
