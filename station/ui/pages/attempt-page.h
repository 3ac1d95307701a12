/* One attempt at one unit, whole: findings, marks, picture and every reading. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_ATTEMPT_PAGE (lcm_attempt_page_get_type())
G_DECLARE_FINAL_TYPE(LcmAttemptPage, lcm_attempt_page, LCM, ATTEMPT_PAGE, LcmPage)

void lcm_attempt_page_open(LcmPage *from, int64_t id);

/* For the unit in hand. `result` and `marks` stay those of the page `from`. */
void lcm_attempt_page_open_unstored(LcmPage *from, uint32_t number, const LcmResult *result,
                                    const GArray *marks);
