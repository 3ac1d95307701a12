/* The HD44780 and its clones, and the AiP31068, which is one with an I2C port. */
#include "station/controller/driver.h"

void lcm_hd44780_initialise(LcmLcd *lcd, bool four_bit)
{
    lcm_lcd_wake(lcd);
    if (four_bit)
        lcm_lcd_command_for(lcd, LCM_FUNCTION_SET, lcd->module->chip->later_pause_ns);
    lcd->four_bit = four_bit;
    lcm_lcd_command_all(lcd, lcm_lcd_function(lcd));
    lcm_lcd_command_all(lcd, LCM_DISPLAY_OFF);
    lcm_lcd_command_all(lcd, LCM_ENTRY_MODE | LCM_ENTRY_INCREMENT);
}

const LcmDriver lcm_hd44780_driver = {.name = "HD44780", .initialise = lcm_hd44780_initialise};
const LcmDriver lcm_aip31068_driver = {.name = "AiP31068", .initialise = lcm_hd44780_initialise};
