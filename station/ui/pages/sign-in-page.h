/* Who is at the station, by a tap on a name, and in which language. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_SIGN_IN_PAGE (lcm_sign_in_page_get_type())
G_DECLARE_FINAL_TYPE(LcmSignInPage, lcm_sign_in_page, LCM, SIGN_IN_PAGE, LcmListPage)

/* Signs the person in from any page, as a badge does. */
void lcm_sign_in(LcmPage *page, const LcmPerson *person);
