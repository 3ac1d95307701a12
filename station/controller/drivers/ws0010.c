/* The WS0010 OLED controller. It is an HD44780 but for its start-up and a graphic mode. */
#include "station/controller/driver.h"

enum { SYNCHRONISING_NIBBLES = 5, TEXT_WITH_POWER = 0x17 };

/* The function set's two low bits choose the font, and are left at Japanese.
 * Five zeros bring four lines into step from any state. */
static void initialise(LcmLcd *lcd, bool four_bit)
{
    const LcmControllerData *chip = lcd->module->chip;
    lcd->four_bit = false;
    for (uint32_t i = 0; four_bit && i < SYNCHRONISING_NIBBLES; i++)
        lcm_lcd_command_for(lcd, 0, chip->later_pause_ns);
    /* If it has four lines already, this completes Home. */
    if (four_bit)
        lcm_lcd_command_for(lcd, LCM_FUNCTION_SET, chip->first_pause_ns);
    lcd->four_bit = four_bit;
    lcm_lcd_command_for(lcd, lcm_lcd_function(lcd), chip->later_pause_ns);
    lcm_lcd_command_all(lcd, LCM_DISPLAY_OFF);
    lcm_lcd_command_all(lcd, LCM_ENTRY_MODE | LCM_ENTRY_INCREMENT);
}

static void start(LcmLcd *lcd, int64_t vdd_uv G_GNUC_UNUSED)
{
    lcm_lcd_command_all(lcd, TEXT_WITH_POWER);
}

const LcmDriver lcm_ws0010_driver = {"WS0010", initialise, start, NULL};
