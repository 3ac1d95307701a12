/* Samples one lot otherwise than its supplier's criteria say. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_SAMPLING_PAGE (lcm_sampling_page_get_type())
G_DECLARE_FINAL_TYPE(LcmSamplingPage, lcm_sampling_page, LCM, SAMPLING_PAGE, LcmListPage)

/* Changes `options`, which belong to the page `from`. `scheme` is what they now come to, or NULL.
 */
void lcm_sampling_open(LcmPage *from, LcmLotOptions *options, const LcmScheme *scheme);
