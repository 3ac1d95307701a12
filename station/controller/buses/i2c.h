/* What the chips on a module's I2C bus share. */
#pragma once

#include "station/controller/lcd.h"

/* Returns 0 or the errno. A failure that no module could cause breaks the link. */
int lcm_i2c_transfer(const LcmLcd *lcd, const LcmTransfer *transfer);

/* Whether SDA or SCL is held low, or nothing has answered. */
LcmPinsReport lcm_i2c_test_lines(LcmLcd *lcd);
