/* What a scan does, on whichever page it arrives. */
#pragma once

#include "station/ui/navigator.h"

/* A badge signs its owner in. A label, or a part's plain bar code, is checked against the lot that
 * is being inspected, and anywhere else it starts a lot. No task may be under way. */
void lcm_scans_handle(LcmNavigator *navigator, const char *text);
