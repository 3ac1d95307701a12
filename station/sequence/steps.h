/* The steps of the test procedure. sequencer.c has their order. */
#pragma once

#include "station/sequence/run.h"

/* steps/fixture.c: the self-check, and the adapter or the wiring. */
void lcm_step_fixture(LcmRun *run);
void lcm_step_room(LcmRun *run);

/* steps/power.c: the probe, then full power. */
void lcm_step_power(LcmRun *run);
void lcm_step_supply_current(LcmRun *run);
void lcm_step_drive_voltage(LcmRun *run);

/* Switches VDD off and on again. */
void lcm_power_cycle(LcmRun *run);

/* The logic of a parallel module. A test returns what is wrong, or NULL. */
typedef char *(*LcmLogicTest)(LcmRun *run);

/* steps/logic.c: makes a test, and once more at the slow pace if it fails. */
void lcm_logic_judge(LcmRun *run, LcmLogicTest test);
void lcm_step_instructions(LcmRun *run);

void lcm_step_pins(LcmRun *run);         /* steps/pins.c */
void lcm_step_memory(LcmRun *run);       /* steps/memory.c */
void lcm_step_supply_range(LcmRun *run); /* steps/range.c */

/* steps/serial.c: an I2C module, which can only be written. */
void lcm_step_serial_pins(LcmRun *run);
void lcm_step_serial_drive(LcmRun *run);
void lcm_step_write_only(LcmRun *run);

/* steps/backlight.c: lights it; measures it later, while the glass settles. */
void lcm_step_light(LcmRun *run);
void lcm_step_backlight(LcmRun *run);

/* steps/camera.c. The first takes all-off and shows all-on, and the meters are read meanwhile. */
void lcm_step_camera_start(LcmRun *run);
void lcm_step_camera_dots(LcmRun *run);
void lcm_step_camera_contrast(LcmRun *run);
void lcm_step_camera_font(LcmRun *run);
void lcm_step_camera_colour(LcmRun *run);

/* Takes every pattern afresh, each after `patience` times its usual wait, and sets the sight. */
void lcm_camera_look(LcmRun *run, int64_t patience);

/* steps/operator.c: the same checks, by eye. */
void lcm_step_operator_start(LcmRun *run);
void lcm_step_operator_dots(LcmRun *run);
void lcm_step_operator_contrast(LcmRun *run);
void lcm_step_operator_font(LcmRun *run);
void lcm_step_operator_colour(LcmRun *run);

/* steps/manual.c: a plant's own tester. */
void lcm_step_manual_function(LcmRun *run);
void lcm_step_manual_logic(LcmRun *run);
void lcm_step_manual_font(LcmRun *run);

/* steps/text-page.c: how the text page, as it was seen, differs from the pattern. */
typedef enum { LCM_PAGE_SOUND, LCM_PAGE_MISPLACED, LCM_PAGE_OTHER_FONT } LcmPageState;
LcmPageState lcm_page_compare(const LcmModule *module, const LcmDots *seen);
void lcm_page_find_misplaced(LcmRun *run, LcmJudge judge);

/* Skips the step, and returns true, if the glass could not be judged. */
bool lcm_page_skip_unless_judged(LcmRun *run);

#define LCM_BACKLIGHT_FAILED N_("The backlight has failed")
#define LCM_NO_ANSWER N_("Nothing answers. Seat the module again: is it now properly seated?")
