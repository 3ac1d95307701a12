/* Teaches the camera how a good module of each part looks. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_SAMPLES_PAGE (lcm_samples_page_get_type())
G_DECLARE_FINAL_TYPE(LcmSamplesPage, lcm_samples_page, LCM, SAMPLES_PAGE, LcmListPage)
