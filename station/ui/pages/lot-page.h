/* One lot: its verdict and the reasons, what arrived, its plan, and what can be done with it. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_LOT_PAGE (lcm_lot_page_get_type())
G_DECLARE_FINAL_TYPE(LcmLotPage, lcm_lot_page, LCM, LOT_PAGE, LcmPage)
