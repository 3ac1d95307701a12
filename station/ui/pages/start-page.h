/* Opens the station and goes back to where the screen was, or says why it cannot. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_START_PAGE (lcm_start_page_get_type())
G_DECLARE_FINAL_TYPE(LcmStartPage, lcm_start_page, LCM, START_PAGE, LcmListPage)

void lcm_start_page_open(LcmNavigator *navigator);
