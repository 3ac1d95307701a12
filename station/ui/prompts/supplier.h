/* Choosing a supplier, without making a new one by a slip of the finger. */
#pragma once

#include "station/ui/prompts/keypad.h"

/* From an array of LcmSource and the makers of the parts, or typed. */
void lcm_choose_supplier(LcmPage *page, const GPtrArray *sources, LcmEntered entered);

/* Gives `settled` that name; or, if it is near a known one and the operator says so, the known one.
 */
void lcm_confirm_supplier(LcmPage *page, const char *name, LcmEntered settled);
