/* Puts the patterns on a module, whichever controller it has. */
#pragma once

#include "rules/module/pattern.h"
#include "station/controller/st7032i.h"
#include "station/controller/st7066u.h"

/* Zeroed but for `module`, and then given the one controller that the module has. */
typedef struct {
    const LcmModule *module;
    LcmSt7066u parallel;
    LcmSt7032i serial;
    bool showing;
    LcmPattern pattern;
} LcmDisplay;

static inline bool lcm_display_is_serial(const LcmDisplay *display)
{
    return display->module->controller == LCM_CONTROLLER_ST7032I;
}

/* Writes what differs from the last pattern, and turns the display on. The controller has been
 * initialised, and its display is not shifted.
 *
 * The text is written one place to the right and then shifted back, because only the glass can
 * show that the shift works. */
void lcm_display_show(LcmDisplay *display, LcmPattern pattern);
