/* Before the first unit: the checks of the whole lot, what to draw, and how to look. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_CHECKS_PAGE (lcm_checks_page_get_type())
G_DECLARE_FINAL_TYPE(LcmChecksPage, lcm_checks_page, LCM, CHECKS_PAGE, LcmPage)
