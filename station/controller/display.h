/* A module as the test steps see it, whichever controller it has. */
#pragma once

#include "rules/module/pattern.h"
#include "station/controller/driver.h"

typedef struct LcmDisplay LcmDisplay;

/* Touches no line. On a manual fixture it only keeps track of the pattern. */
LcmDisplay *lcm_display_new(LcmFixture *fixture, const LcmModule *module);
void lcm_display_free(LcmDisplay *display);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmDisplay, lcm_display_free)

/* These are the LcmDriver's. Where it has none, they do nothing and give false or 0. */
int lcm_display_connect(LcmDisplay *display, int64_t powered_ns);
LcmPinsReport lcm_display_test_pins(LcmDisplay *display);
void lcm_display_start(LcmDisplay *display, int64_t vdd_uv);
bool lcm_display_works(LcmDisplay *display);
int lcm_display_failure(const LcmDisplay *display);
bool lcm_display_slow_down(LcmDisplay *display);
void lcm_display_park(LcmDisplay *display);
bool lcm_display_hold_low(LcmDisplay *display);
LcmMessage *lcm_display_test_instructions(LcmDisplay *display, LcmInstructionsReport *report);
LcmMessage *lcm_display_test_memory(LcmDisplay *display);

/* Writes what differs from the last pattern, and turns the display on. The controller has been
 * started, and its display is not shifted.
 *
 * The text is written one place to the right and then shifted back, because only the glass can
 * show that the shift works. */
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
