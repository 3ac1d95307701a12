/* The steps of the test procedure, in steps/. sequencer.c has their order. */
#pragma once

#include "station/sequence/power.h"
#include "station/vision/sample.h"

/* fixture.c: the self-check, and the adapter or the wiring. */
void lcm_step_fixture(const LcmStep *step);
void lcm_step_room(const LcmStep *step);

/* power.c */
void lcm_step_power(const LcmStep *step);
void lcm_step_supply_current(const LcmStep *step);
void lcm_step_drive_voltage(const LcmStep *step);

/* logic.c */
void lcm_step_pins(const LcmStep *step);
void lcm_step_instructions(const LcmStep *step);
void lcm_step_memory(const LcmStep *step);
void lcm_step_supply_range(const LcmStep *step);

/* backlight.c: lights it; measures it later, while the glass settles. */
void lcm_step_light(const LcmStep *step);
void lcm_step_backlight(const LcmStep *step);

/* What has been seen of the glass. Only the steps that look at it are given this. */
typedef struct {
    LcmFrame *frames[LCM_PATTERN_COUNT];
    LcmSight *sight;
    LcmSample *sample;
    LcmDots *marked;  /* an LcmDotFault for each dot, from the dot patterns */
    bool judged;      /* it showed the patterns, so its contrast and font can be judged too */
    bool looks_faint; /* to the operator */
} LcmGlassSeen;

/* camera.c. The start takes all-off and shows all-on, and the meters are read meanwhile. */
void lcm_step_camera_sample(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_start(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_dots(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_contrast(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_font(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_colour(const LcmStep *step, LcmGlassSeen *glass);
/* Takes every pattern afresh, each after `patience` times its usual wait, and sets the sight. */
void lcm_camera_look(const LcmStep *step, LcmGlassSeen *glass, int64_t patience);

/* operator.c: the same checks, by eye. */
void lcm_step_operator_start(const LcmStep *step);
void lcm_step_operator_dots(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_operator_contrast(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_operator_font(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_operator_colour(const LcmStep *step);

/* manual.c: a plant's own tester. */
void lcm_step_manual_function(const LcmStep *step);
void lcm_step_manual_logic(const LcmStep *step);
void lcm_step_manual_font(const LcmStep *step, LcmGlassSeen *glass);

/* text-page.c: how the text page, as it was seen, differs from the pattern. */
typedef enum { LCM_TEXT_SOUND, LCM_TEXT_MISPLACED, LCM_TEXT_OTHER_FONT } LcmTextState;
LcmTextState lcm_text_page_compare(const LcmModule *module, const LcmDots *seen);
void lcm_text_page_find_misplaced(const LcmStep *step, LcmJudge judge);

/* Each skips the step, and returns true, if the glass cannot be judged or was not. */
bool lcm_step_skip_if_dark(const LcmStep *step);
bool lcm_step_skip_unless_judged(const LcmStep *step, const LcmGlassSeen *glass);
