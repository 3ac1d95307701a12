/* Every lot, the latest first, with a search. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_HISTORY_PAGE (lcm_history_page_get_type())
G_DECLARE_FINAL_TYPE(LcmHistoryPage, lcm_history_page, LCM, HISTORY_PAGE, LcmListPage)
