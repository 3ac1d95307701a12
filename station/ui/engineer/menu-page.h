/* The engineer's pages. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_MENU_PAGE (lcm_menu_page_get_type())
G_DECLARE_FINAL_TYPE(LcmMenuPage, lcm_menu_page, LCM, MENU_PAGE, LcmListPage)
