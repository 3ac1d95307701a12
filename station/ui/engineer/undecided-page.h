/* The rejected and held lots whose goods still wait for a disposition. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_UNDECIDED_PAGE (lcm_undecided_page_get_type())
G_DECLARE_FINAL_TYPE(LcmUndecidedPage, lcm_undecided_page, LCM, UNDECIDED_PAGE, LcmListPage)
