/* The meters' calibration, and making a new one. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_CALIBRATION_PAGE (lcm_calibration_page_get_type())
G_DECLARE_FINAL_TYPE(LcmCalibrationPage, lcm_calibration_page, LCM, CALIBRATION_PAGE, LcmListPage)
