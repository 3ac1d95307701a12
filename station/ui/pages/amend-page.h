/* Corrects the quantity, supplier, code or order of a lot that is not closed. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_AMEND_PAGE (lcm_amend_page_get_type())
G_DECLARE_FINAL_TYPE(LcmAmendPage, lcm_amend_page, LCM, AMEND_PAGE, LcmListPage)
