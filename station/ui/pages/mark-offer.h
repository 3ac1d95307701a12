/* Offers the operator a mark that the camera has found, and sends their answer. */
#pragma once

#include "station/ui/navigator.h"

/* `page` has its lot loaded, and a question about a mark waits. */
void lcm_mark_offer_show(LcmPage *page);
