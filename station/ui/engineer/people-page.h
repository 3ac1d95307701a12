/* Who works at the station: their badges, languages and PINs. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_PEOPLE_PAGE (lcm_people_page_get_type())
G_DECLARE_FINAL_TYPE(LcmPeoplePage, lcm_people_page, LCM, PEOPLE_PAGE, LcmListPage)
