#include "station/controller/display.h"

#include <string.h>

static const LcmDriver *const drivers[LCM_CONTROLLER_COUNT] = {
    [LCM_CONTROLLER_ST7066U] = &lcm_st7066u_driver,
    [LCM_CONTROLLER_ST7032I] = &lcm_st7032i_driver,
};

static const LcmDriver no_driver = {.size = sizeof(LcmController)};

struct LcmDisplay {
    const LcmDriver *driver;
    LcmController *controller;
    bool started;
    LcmShown shown;
};

LcmDisplay *lcm_display_new(LcmFixture *fixture, const LcmModule *module)
{
    LcmDisplay *display = g_new0(LcmDisplay, 1);
    display->driver = fixture->profile->is_manual ? &no_driver : drivers[module->controller];
    display->controller = g_malloc0(display->driver->size);
    *display->controller = (LcmController){fixture, module};
    return display;
}

void lcm_display_free(LcmDisplay *display)
{
    if (display == NULL)
        return;
    g_free(display->shown.dots);
    g_free(display->controller);
    g_free(display);
}

int lcm_display_connect(LcmDisplay *display, int64_t powered_ns)
{
    return display->driver->connect(display->controller, powered_ns);
}

LcmPinsReport lcm_display_test_pins(LcmDisplay *display)
{
    return display->driver->test_pins(display->controller);
}

void lcm_display_start(LcmDisplay *display, int64_t vdd_uv)
{
    display->driver->start(display->controller, vdd_uv);
    display->started = true;
}

bool lcm_display_works(LcmDisplay *display)
{
    return display->driver->works(display->controller);
}

int lcm_display_failure(const LcmDisplay *display)
{
    return display->driver->failure != NULL ? display->driver->failure(display->controller) : 0;
}

bool lcm_display_slow_down(LcmDisplay *display)
{
    return display->driver->slow_down != NULL &&
           display->driver->slow_down(display->controller, display->started);
}

void lcm_display_park(LcmDisplay *display)
{
    if (display->driver->park != NULL)
        display->driver->park(display->controller);
}

bool lcm_display_hold_low(LcmDisplay *display)
{
    if (display->driver->hold_low != NULL)
        display->driver->hold_low(display->controller);
    return display->driver->hold_low != NULL;
}

LcmMessage *lcm_display_test_instructions(LcmDisplay *display, LcmInstructionsReport *report)
{
    return display->driver->test_instructions(display->controller, report);
}

LcmMessage *lcm_display_test_memory(LcmDisplay *display)
{
    return display->driver->test_memory(display->controller);
}

static void command_all(LcmDisplay *display, uint8_t instruction)
{
    display->driver->command(display->controller, instruction);
}

static void write_all(LcmDisplay *display, uint8_t set_address, const LcmBlock *block)
{
    command_all(display, set_address);
    display->driver->write(display->controller, block);
}

static void write_glyphs(LcmDisplay *display, LcmPattern pattern)
{
    LcmBlock block = {.size = LCM_CGRAM_SIZE};
    for (size_t code = 0; code < LCM_CUSTOM_GLYPHS; code++) {
        const LcmGlyph glyph = lcm_pattern_glyph(pattern, (uint8_t)code);
        for (size_t controller = 0; controller < LCM_MAX_CONTROLLERS; controller++)
            memcpy(&block.bytes[controller][code * LCM_CELL_ROWS], glyph.rows, LCM_CELL_ROWS);
    }
    write_all(display, LCM_SET_CGRAM, &block);
}

/* The address counter runs through all of DDRAM, so it is written whole, spaces and all. */
static void write_codes(LcmDisplay *display, LcmPattern pattern, uint32_t offset)
{
    const LcmModule *module = display->controller->module;
    const uint32_t length = module->two_line ? LCM_LINE_LENGTH : LCM_DDRAM_SIZE;
    LcmBlock block = {.size = LCM_DDRAM_SIZE};
    memset(block.bytes, ' ', sizeof block.bytes);
    for (uint32_t row = 0; row < module->glass.rows; row++)
        for (uint32_t column = 0; column < module->glass.columns; column++) {
            const LcmCellAddress at = lcm_module_locate(module, column, row);
            const uint32_t line = module->two_line && at.address >= LCM_SECOND_LINE;
            const uint32_t place = (at.address - line * LCM_SECOND_LINE + offset) % length;
            block.bytes[at.controller][line * length + place] =
                lcm_pattern_code(module, pattern, column, row);
        }
    write_all(display, LCM_SET_DDRAM, &block);
}

static void write_pattern(LcmDisplay *display, LcmPattern pattern)
{
    const bool showing = display->shown.dots != NULL;
    const bool is_text = lcm_pattern_is_text(pattern);
    const bool was_text = showing && lcm_pattern_is_text(display->shown.pattern);
    if (was_text)
        command_all(display, LCM_HOME);
    write_glyphs(display, pattern);
    /* Either way the counter leaves CGRAM, where it would swallow the next text. */
    if (is_text || was_text || !showing)
        write_codes(display, pattern, is_text);
    else
        command_all(display, LCM_SET_DDRAM);
    if (is_text)
        command_all(display, LCM_SHIFT_LEFT);
    command_all(display, LCM_DISPLAY_ON);
}

void lcm_display_show(LcmDisplay *display, LcmPattern pattern)
{
    const LcmController *controller = display->controller;
    if (display->driver != &no_driver)
        write_pattern(display, pattern);
    g_free(display->shown.dots);
    display->shown = (LcmShown){lcm_pattern_dots(controller->module, pattern), pattern,
                                lcm_link_now(&controller->fixture->link)};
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
