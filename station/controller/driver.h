/* What sets one controller apart. A new one is a file in drivers/, listed in drivers/all.c under
 * the name that its data file gives. The test steps reach it only through display.h. */
#pragma once

#include "station/controller/lcd.h"

struct LcmDriver {
    const char *name;
    /* Sets the interface and the module's line mode, with the display off and the address counting
     * up. It need not clear. */
    void (*initialise)(LcmLcd *lcd, bool four_bit);

    /* The rest may be NULL. */

    /* Follows that once in each test. One that makes its own Vop does so from this VDD. */
    void (*start)(LcmLcd *lcd, int64_t vdd_uv);
    /* Sends a byte on SPI, if that is not simply its eight bits beside RS. */
    void (*put_spi)(LcmLcd *lcd, LcmRegister target, uint8_t byte);
};

const LcmDriver *lcm_driver_find(const char *name);

/* The HD44780's own, which suits most of its relatives. */
void lcm_hd44780_initialise(LcmLcd *lcd, bool four_bit);

extern const LcmDriver lcm_aip31068_driver, lcm_hd44780_driver, lcm_st7032i_driver,
    lcm_st7036_driver, lcm_us2066_driver, lcm_ws0010_driver;
