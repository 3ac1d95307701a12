/* Which pieces to draw from which carton. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_PICKS_PAGE (lcm_picks_page_get_type())
G_DECLARE_FINAL_TYPE(LcmPicksPage, lcm_picks_page, LCM, PICKS_PAGE, LcmListPage)
