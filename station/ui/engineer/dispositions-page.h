/* What happens to one lot's goods, by quantity; and voiding it. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_DISPOSITIONS_PAGE (lcm_dispositions_page_get_type())
G_DECLARE_FINAL_TYPE(LcmDispositionsPage, lcm_dispositions_page, LCM, DISPOSITIONS_PAGE,
                     LcmListPage)
