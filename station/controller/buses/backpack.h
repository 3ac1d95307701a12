/* A PCF8574 or PCF8574A that drives a controller's four data lines and its backlight.
 *
 * A port pin that is written high is only pulled up, so the controller can be read through it. */
#pragma once

#include "station/controller/lcd.h"

void lcm_backpack_light(LcmLcd *lcd, bool lit);

/* Leaves every line but E high, so that none of the controller's pull-ups conducts. */
void lcm_backpack_park(LcmLcd *lcd);

/* "P4": the expander's pin for RS, RW, E1 or DB4 to DB7. */
const char *lcm_backpack_pin(const LcmLcd *lcd, LcmSignal signal);

/* For a controller that gives nothing back through it. */
LcmMessage *lcm_backpack_describe_silence(const LcmLcd *lcd);
