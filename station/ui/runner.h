/* The fixture as the screen sees it. One thread makes every call to the tester, watches the lid
 * between tests, and carries the sequencer's questions and progress to the main thread. */
#pragma once

#include "station/inspection/simulation.h"
#include "station/ui/worker.h"

#include <gio/gio.h>

typedef struct LcmRunner LcmRunner;

typedef enum {
    LCM_RUNNER_CHANGED,  /* see lcm_runner_state() */
    LCM_RUNNER_QUESTION, /* see lcm_runner_question() */
    LCM_RUNNER_START,    /* the lid was closed, or the start button pressed */
} LcmRunnerEvent;

typedef struct {
    LcmCheckKind check; /* these four while a test runs; otherwise `total` is 0 */
    uint32_t done, total;
    LcmResult *so_far;
    LcmDots *showing;    /* what the glass was told to show; NULL while it is dark */
    LcmDots *glass;      /* what the virtual glass does show; NULL on a real fixture */
    LcmMessage *trouble; /* why the fixture cannot be watched, or NULL */
} LcmRunnerState;

/* `listener` is called on the main thread. With `paced`, a virtual bench takes real time. */
LcmRunner *lcm_runner_new(LcmStation *station, bool paced,
                          void (*listener)(void *data, LcmRunnerEvent event), void *data);
void lcm_runner_free(LcmRunner *runner);

/* On the main thread. */

const LcmRunnerState *lcm_runner_state(const LcmRunner *runner);
void lcm_runner_post(LcmRunner *runner, LcmCall work, LcmCall done, void *data);

/* Whether to hold the fixture and watch its lid and button. */
void lcm_runner_watch(LcmRunner *runner, bool watching);
void lcm_runner_power_down(LcmRunner *runner);

/* Stops the work under way, and takes back its question. */
void lcm_runner_cancel(LcmRunner *runner);

/* The question that waits, or NULL. It lasts until it is answered. */
const LcmQuestion *lcm_runner_question(LcmRunner *runner);

/* What a person at the virtual bench would see or read; NULL if there is nothing to tell. */
const LcmAnswer *lcm_runner_hint(LcmRunner *runner);

/* Takes `answer->seen`. Does nothing if no question waits. */
void lcm_runner_answer(LcmRunner *runner, const LcmAnswer *answer);

/* On the bench's thread, in posted work. */

const LcmOperator *lcm_runner_operator(LcmRunner *runner);
GCancellable *lcm_runner_cancellable(LcmRunner *runner);
