/* The steps of the test procedure, in steps/. sequencer.c has their order. */
#pragma once

#include "station/sequence/power.h"
#include "station/vision/sample.h"
#include "station/vision/settling.h"

/* fixture.c: the self-check, and the adapter or the wiring. */
void lcm_step_fixture(const LcmStep *step);
void lcm_step_room(const LcmStep *step);

/* power.c */
void lcm_step_power(const LcmStep *step);
void lcm_step_supply_current(const LcmStep *step);

/* drive.c. What the spec leaves out is found later, once the backlight is lit. */
void lcm_step_drive_voltage(const LcmStep *step);
void lcm_step_find_drive(const LcmStep *step);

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
    LcmFrameSet *set; /* with a camera: its frames, and what they are judged by */
    LcmSight *sight;
    LcmSample *sample;
    LcmGlimpse glimpse; /* of all the dots on their way on */
    int64_t writing_ns; /* what it took to send that pattern */
    LcmDots *marked;    /* an LcmDotFault for each dot, from the dot patterns */
    bool judged;        /* it showed the patterns, so its contrast and font can be judged too */
    bool looks_faint;   /* to the operator */
} LcmGlassSeen;

/* camera-frames.c. The start takes all-off and shows all-on, and the meters are read meanwhile. */
void lcm_step_camera_references(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_start(const LcmStep *step, LcmGlassSeen *glass);
/* Takes the other frames, each as soon as the glass has settled. */
void lcm_camera_finish(const LcmStep *step, LcmGlassSeen *glass);
/* Takes every pattern afresh, each after `patience` times the profile's wait. */
void lcm_camera_look(const LcmStep *step, LcmGlassSeen *glass, int64_t patience);
/* A frame of what is showing, `delay_ns` after it was shown. NULL if the link has broken. */
LcmFrame *lcm_camera_frame(const LcmStep *step, int64_t delay_ns);
/* The text page that this unit is shown. */
LcmPattern lcm_glass_page(const LcmGlassSeen *glass);

/* camera.c */
void lcm_step_camera_dots(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_contrast(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_font(const LcmStep *step, LcmGlassSeen *glass);
void lcm_step_camera_colour(const LcmStep *step, LcmGlassSeen *glass);

/* camera-doubts.c: puts the marginal and the hidden faults to the operator. Returns how many dots
 * they found sound. */
uint32_t lcm_camera_settle_doubts(const LcmStep *step, const LcmGlassSeen *glass);

/* camera-marks.c, once the attempt is over, since wiping a speck away takes opening the lid: offers
 * each mark that the camera found, and adds the check. */
void lcm_camera_offer_marks(const LcmStep *step, const LcmGlassSeen *glass, LcmResult *result);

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
LcmTextState lcm_text_page_compare(const LcmDots *expected, const LcmDots *seen);
void lcm_text_page_find_misplaced(const LcmStep *step, LcmJudge judge);

/* Each skips the step, and returns true, if the glass cannot be judged or was not. */
bool lcm_step_skip_if_dark(const LcmStep *step);
bool lcm_step_skip_unless_judged(const LcmStep *step, const LcmGlassSeen *glass);
/* The detail of the font's check, or NULL. */
LcmMessage *lcm_text_page_remark(const LcmStep *step);
