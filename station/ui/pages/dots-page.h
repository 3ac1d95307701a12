/* Marks the dots that differ from the pattern, and answers the sequencer's question with them. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_DOTS_PAGE (lcm_dots_page_get_type())
G_DECLARE_FINAL_TYPE(LcmDotsPage, lcm_dots_page, LCM, DOTS_PAGE, LcmPage)

/* `from` has its lot loaded, and a pattern's question waits. `place` may be NULL. */
void lcm_dots_page_open(LcmPage *from, const LcmPoint *place);
