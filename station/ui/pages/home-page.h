/* The lots that are open or waiting, and the way to everything else. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_HOME_PAGE (lcm_home_page_get_type())
G_DECLARE_FINAL_TYPE(LcmHomePage, lcm_home_page, LCM, HOME_PAGE, LcmListPage)
