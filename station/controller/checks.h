/* The tests of a controller that can be read. Each gives what is wrong, or NULL. */
#pragma once

#include "station/controller/driver.h"

/* What a test of the instructions shows besides a fault. It starts zeroed. */
typedef struct {
    int64_t clear_ns;   /* 0 if it could not be timed */
    LcmMessage *remark; /* something odd that no datasheet forbids, or NULL */
} LcmInstructionsReport;

/* check-pins.c. A module with four data lines is left initialised, and any other awake. */
LcmPinsReport lcm_check_lines(LcmLcd *lcd);

LcmMessage *lcm_check_instructions(LcmLcd *lcd, LcmInstructionsReport *report);
LcmMessage *lcm_check_describe_four_bit(uint32_t controller);
LcmMessage *lcm_check_memory(LcmLcd *lcd);

/* check-memory.c: a few bytes only. */
bool lcm_check_keeps_bytes(LcmLcd *lcd);
