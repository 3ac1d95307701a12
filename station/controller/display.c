#include "station/controller/display.h"

#include "fixtures/supply.h"
#include "station/controller/buses/backpack.h"
#include "station/controller/pca9632.h"

#include <string.h>

/* How many instructions must be acknowledged by a controller that cannot be read. */
enum { ACKNOWLEDGEMENTS = 8 };

/* What a US2066's sheet gives as typical, from the display's going off to VDD's. */
#define OLED_DISCHARGE_NS (100 * LCM_MS)

struct LcmDisplay {
    LcmFixture *fixture;
    const LcmModule *module;
    LcmLcd lcd; /* zeroed until it is connected */
    bool started;
    LcmShown shown;
};

LcmDisplay *lcm_display_new(LcmFixture *fixture, const LcmModule *module)
{
    LcmDisplay *display = g_new0(LcmDisplay, 1);
    display->fixture = fixture;
    display->module = module;
    return display;
}

void lcm_display_free(LcmDisplay *display)
{
    if (display == NULL)
        return;
    g_free(display->shown.dots);
    g_free(display);
}

int lcm_display_connect(LcmDisplay *display, int64_t powered_ns)
{
    return lcm_lcd_connect(&display->lcd, display->fixture, display->module, powered_ns);
}

LcmPinsReport lcm_display_test_pins(LcmDisplay *display)
{
    return display->lcd.bus->test_pins(&display->lcd);
}

void lcm_display_start(LcmDisplay *display, int64_t vdd_uv)
{
    LcmLcd *lcd = &display->lcd;
    lcm_lcd_initialise(lcd);
    if (lcd->driver->start != NULL)
        lcd->driver->start(lcd, vdd_uv);
    /* Any other has had these by the time that its instructions have been tested. */
    if (!display->module->form.readable) {
        lcm_lcd_command_all(lcd, LCM_CLEAR);
        lcm_lcd_command_all(lcd, LCM_HOME);
    }
    display->started = true;
}

void lcm_display_stop(LcmDisplay *display)
{
    if (display == NULL || !display->started || !lcm_module_is_oled(display->module) ||
        !lcm_supply_is_on(display->fixture))
        return;
    lcm_lcd_command_all(&display->lcd, LCM_DISPLAY_OFF);
    lcm_link_pause(display->lcd.link, OLED_DISCHARGE_NS);
    display->started = false;
}

bool lcm_display_works(LcmDisplay *display)
{
    LcmLcd *lcd = &display->lcd;
    if (display->module->form.readable)
        return lcm_check_keeps_bytes(lcd);
    for (uint32_t i = 0; i < ACKNOWLEDGEMENTS; i++)
        lcm_lcd_command_all(lcd, LCM_SET_DDRAM);
    return lcd->failure == 0;
}

int lcm_display_failure(const LcmDisplay *display)
{
    return display->lcd.failure;
}

bool lcm_display_slow_down(LcmDisplay *display)
{
    LcmLcd *lcd = &display->lcd;
    const int64_t slow_ns = display->fixture->profile->timing.slow_instruction_ns;
    if (lcd->bus == NULL || !display->module->form.readable || lcd->pace_ns >= slow_ns ||
        lcd->failure != 0)
        return false;
    lcd->pace_ns = slow_ns;
    if (display->started)
        lcm_lcd_initialise(lcd);
    return true;
}

static bool is_parallel(const LcmDisplay *display)
{
    return display->lcd.bus == &lcm_parallel_bus;
}

void lcm_display_park(LcmDisplay *display)
{
    if (is_parallel(display))
        lcm_parallel_park(&display->lcd.parallel);
    else if (display->lcd.bus == &lcm_backpack_bus)
        lcm_backpack_park(&display->lcd);
}

bool lcm_display_hold_low(LcmDisplay *display)
{
    if (is_parallel(display))
        lcm_parallel_hold(&display->lcd.parallel, 0);
    return is_parallel(display);
}

bool lcm_display_light(LcmDisplay *display, LcmLamp lamp)
{
    if (display->module->form.dimmer == LCM_DIMMER_PCA9632)
        return lcm_pca9632_light(&display->lcd, lamp);
    lcm_backpack_light(&display->lcd, lamp != LCM_LAMP_NONE);
    return display->lcd.failure == 0;
}

LcmMessage *lcm_display_test_instructions(LcmDisplay *display, LcmInstructionsReport *report)
{
    return lcm_check_instructions(&display->lcd, report);
}

LcmMessage *lcm_display_test_memory(LcmDisplay *display)
{
    return lcm_check_memory(&display->lcd);
}

static void command_all(LcmDisplay *display, uint8_t instruction)
{
    lcm_lcd_command_all(&display->lcd, instruction);
}

static void write_glyphs(LcmDisplay *display, LcmPattern pattern)
{
    uint8_t rows[LCM_CGRAM_SIZE];
    for (size_t code = 0; code < LCM_CUSTOM_GLYPHS; code++)
        memcpy(&rows[code * LCM_CELL_ROWS], lcm_pattern_glyph(pattern, (uint8_t)code).rows,
               LCM_CELL_ROWS);
    command_all(display, LCM_SET_CGRAM);
    lcm_lcd_write_all(&display->lcd, (const uint8_t *[]){rows, rows}, sizeof rows);
}

/* Every line is written whole, spaces and all. */
static void write_codes(LcmDisplay *display, LcmPattern pattern, uint32_t offset)
{
    const LcmModule *module = display->module;
    const LcmLineMode *mode = &module->mode;
    uint8_t codes[LCM_MAX_CONTROLLERS][LCM_MAX_LINES][LCM_DDRAM_SIZE];
    memset(codes, ' ', sizeof codes);
    for (uint32_t row = 0; row < module->glass.rows; row++)
        for (uint32_t column = 0; column < module->glass.columns; column++) {
            const LcmCellAddress at = lcm_module_locate(module, column, row);
            const uint32_t place = (at.address % mode->step + offset) % mode->length;
            codes[at.controller][at.address / mode->step][place] =
                lcm_pattern_code(module, pattern, column, row);
        }
    for (uint32_t line = 0; line < mode->lines; line++) {
        command_all(display, (uint8_t)(LCM_SET_DDRAM | line * mode->step));
        lcm_lcd_write_all(&display->lcd, (const uint8_t *[]){codes[0][line], codes[1][line]},
                          mode->length);
    }
}

static void write_pattern(LcmDisplay *display, LcmPattern pattern)
{
    const bool showing = display->shown.dots != NULL;
    const bool is_text = lcm_pattern_is_text(pattern);
    const bool was_text = showing && lcm_pattern_is_text(display->shown.pattern);
    const bool shifts = is_text && lcm_module_can_shift(display->module);
    if (was_text)
        command_all(display, LCM_HOME);
    write_glyphs(display, pattern);
    /* Either way the counter leaves CGRAM, where it would swallow the next text. */
    if (is_text || was_text || !showing)
        write_codes(display, pattern, shifts);
    else
        command_all(display, LCM_SET_DDRAM);
    if (shifts)
        command_all(display, LCM_SHIFT_LEFT);
    command_all(display, LCM_DISPLAY_ON);
}

void lcm_display_show(LcmDisplay *display, LcmPattern pattern)
{
    if (!display->fixture->profile->is_manual)
        write_pattern(display, pattern);
    g_free(display->shown.dots);
    display->shown = (LcmShown){lcm_pattern_dots(display->module, pattern), pattern,
                                lcm_link_now(&display->fixture->link)};
}

const LcmShown *lcm_display_shown(const LcmDisplay *display)
{
    return &display->shown;
}

bool lcm_display_is_showing(const LcmDisplay *display, LcmPattern pattern)
{
    return display->shown.dots != NULL && display->shown.pattern == pattern;
}

void lcm_display_forget(LcmDisplay *display)
{
    g_clear_pointer(&display->shown.dots, g_free);
}
