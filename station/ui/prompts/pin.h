/* Has a PIN typed. */
#pragma once

#include "station/ui/prompts/keypad.h"

void lcm_pin_ask(LcmPage *page, const char *title, const char *hint, LcmEntered entered);

/* A new one, twice. */
void lcm_pin_choose(LcmPage *page, LcmEntered chosen);
