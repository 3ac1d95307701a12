/* The supplier's yes-or-no criteria, by part of the module, the most used first; and what no list
 * has. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_CRITERIA_PAGE (lcm_criteria_page_get_type())
G_DECLARE_FINAL_TYPE(LcmCriteriaPage, lcm_criteria_page, LCM, CRITERIA_PAGE, LcmListPage)

void lcm_criteria_page_open(LcmPage *from, void (*picked)(LcmPage *page, const LcmMark *mark));
