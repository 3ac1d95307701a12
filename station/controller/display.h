/* A module as the test steps see it, whichever controller it has. */
#pragma once

#include "rules/module/pattern.h"
#include "station/controller/checks.h"

typedef struct LcmDisplay LcmDisplay;

/* Touches no line. On a manual fixture it only keeps track of the pattern. */
LcmDisplay *lcm_display_new(LcmFixture *fixture, const LcmModule *module);
void lcm_display_free(LcmDisplay *display);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmDisplay, lcm_display_free)

/* As lcm_lcd_connect(). */
int lcm_display_connect(LcmDisplay *display, int64_t powered_ns);

/* Initialises it, with nothing showing. One that makes its own Vop does so from this VDD. */
void lcm_display_start(LcmDisplay *display, int64_t vdd_uv);

/* Before the power goes in the ordinary way: turns an OLED off. `display` may be NULL. */
void lcm_display_stop(LcmDisplay *display);

/* For a module that answers. The second is a short test of its logic, for another supply voltage.
 */
LcmPinsReport lcm_display_test_pins(LcmDisplay *display);
bool lcm_display_works(LcmDisplay *display);

/* For one that can be read. Each returns what is wrong, or NULL. */
LcmMessage *lcm_display_test_instructions(LcmDisplay *display, LcmInstructionsReport *report);
LcmMessage *lcm_display_test_memory(LcmDisplay *display);

/* The errno of the first transfer that failed since it was connected, or 0. */
int lcm_display_failure(const LcmDisplay *display);

/* Allows every instruction longer from now on. Returns false if that would change nothing. */
bool lcm_display_slow_down(LcmDisplay *display);

/* Leaves a parallel bus so that none of the module's pull-ups conducts, or all do. The second
 * returns whether there is such a bus. */
void lcm_display_park(LcmDisplay *display);
bool lcm_display_hold_low(LcmDisplay *display);

/* Has the module's own switch light that lamp alone. Returns false if the switch does not answer.
 */
bool lcm_display_light(LcmDisplay *display, LcmLamp lamp);

/* Writes what differs from the last pattern, and turns the display on. The controller has been
 * started, and its display is not shifted.
 *
 * The text is written one place to the right and then shifted back, because only the glass can
 * show that the shift works. That is left out where it would take a wrap that is not promised. */
void lcm_display_show(LcmDisplay *display, LcmPattern pattern);

typedef struct {
    LcmDots *dots; /* what the glass has been told to show, or NULL */
    LcmPattern pattern;
    int64_t since_ns;
} LcmShown;

const LcmShown *lcm_display_shown(const LcmDisplay *display);
bool lcm_display_is_showing(const LcmDisplay *display, LcmPattern pattern);

/* For a module that has lost its power. */
void lcm_display_forget(LcmDisplay *display);
