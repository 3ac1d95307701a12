/* Sets the camera up: its live picture, the fitted grid, and the checks of the picture. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_CAMERA_PAGE (lcm_camera_page_get_type())
G_DECLARE_FINAL_TYPE(LcmCameraPage, lcm_camera_page, LCM, CAMERA_PAGE, LcmPage)

/* Asks first which part is seated. */
void lcm_camera_page_start(LcmPage *from);
