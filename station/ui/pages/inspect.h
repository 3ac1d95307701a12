/* Takes an open lot through its sample, one unit at a time. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_INSPECT_PAGE (lcm_inspect_page_get_type())
G_DECLARE_FINAL_TYPE(LcmInspectPage, lcm_inspect_page, LCM, INSPECT_PAGE, LcmPage)

/* Goes back to the inspection under `from`, or starts one in place of the lot's own page. */
void lcm_inspect_resume(LcmPage *from);

/* The same, with a stored unit taken up again to be corrected or retested. */
void lcm_inspect_reopen(LcmPage *from, uint32_t number, const char *reason);
