/* Ends the program, after asking. */
#pragma once

#include "station/ui/navigator.h"

void lcm_quit_ask(LcmPage *page);
