/* Checks the fixture piece by piece. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_DOCTOR_PAGE (lcm_doctor_page_get_type())
G_DECLARE_FINAL_TYPE(LcmDoctorPage, lcm_doctor_page, LCM, DOCTOR_PAGE, LcmListPage)
