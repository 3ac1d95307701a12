/* What sets one controller apart. A new one is a file in drivers/, listed in driver.c under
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

/* Takes the bus, once VDD is up, and waits out the controller's start. Returns 0, or the errno with
 * which the bus refused. */
int lcm_lcd_connect(LcmLcd *lcd, LcmFixture *fixture, const LcmModule *module, int64_t powered_ns);

/* The driver's own initialisation, for as many data lines as the module has. */
void lcm_lcd_initialise(LcmLcd *lcd);

/* The HD44780's own, which suits most of its relatives. */
void lcm_hd44780_initialise(LcmLcd *lcd, bool four_bit);

extern const LcmDriver lcm_aip31068_driver, lcm_hd44780_driver, lcm_st7032i_driver,
    lcm_st7036_driver, lcm_us2066_driver, lcm_ws0010_driver;
