/* The tests of an HD44780's logic. Each gives what is wrong, as LcmDriver describes. */
#pragma once

#include "station/controller/st7066u.h"

LcmPinsReport lcm_st7066u_test_pins(LcmSt7066u *lcd, LcmFixture *fixture); /* st7066u-pins.c */
LcmMessage *
lcm_st7066u_test_instructions(LcmSt7066u *lcd,
                              LcmInstructionsReport *report); /* st7066u-instructions.c */
LcmMessage *lcm_st7066u_test_memory(LcmSt7066u *lcd);         /* st7066u-memory.c */
