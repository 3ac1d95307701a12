/* Every attempt at every unit of a lot, the latest first. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_UNITS_PAGE (lcm_units_page_get_type())
G_DECLARE_FINAL_TYPE(LcmUnitsPage, lcm_units_page, LCM, UNITS_PAGE, LcmListPage)
