/* The PCA9632 that switches an RGB backlight, on the module's own I2C bus. */
#pragma once

#include "station/controller/lcd.h"

/* Turns that lamp fully on and the others off. Returns whether the chip took the setting. */
bool lcm_pca9632_light(const LcmLcd *lcd, LcmLamp lamp);
