/* The fixture as the screen sees it. Its tasks run one at a time, and between them it watches the
 * lid. Main thread only. */
#pragma once

#include "station/ui/relay.h"

typedef struct LcmRunner LcmRunner;

typedef enum {
    LCM_RUNNER_CHANGED,  /* see lcm_runner_state() */
    LCM_RUNNER_QUESTION, /* see lcm_relay_question() */
    LCM_RUNNER_START,    /* the lid was closed, or the start button pressed */
} LcmRunnerEvent;

typedef struct {
    LcmCheckKind check; /* these four while a test runs; otherwise `total` is 0 */
    uint32_t done, total;
    LcmResult *so_far;
    LcmDots *showing; /* what the glass was told to show; NULL while it is dark */
    LcmDots *glass;   /* what the virtual glass does show; NULL on a real fixture */
} LcmRunnerState;

LcmRunner *lcm_runner_new(LcmStation *station, LcmRelay *relay,
                          void (*listener)(void *data, LcmRunnerEvent event), void *data);

/* Cancels its tasks, and runs the main loop until they have ended. */
void lcm_runner_free(LcmRunner *runner);

const LcmRunnerState *lcm_runner_state(const LcmRunner *runner);

/* Why the fixture cannot be watched, or NULL. */
const LcmMessage *lcm_runner_trouble(const LcmRunner *runner);

/* What a task is given while the fixture is its own. */
typedef struct {
    LcmStation *station;
    const LcmOperator *operator; /* the person at the screen */
    GCancellable *cancellable;
} LcmFixtureAccess;

typedef bool (*LcmFixtureRun)(void *work, const LcmFixtureAccess *fixture, GError **error);
typedef void (*LcmFixtureDone)(void *data, const GError *error);

/* Calls `run` on another thread when the fixture is free, and then `done`, unless that is NULL, on
 * this one. */
void lcm_runner_add(LcmRunner *runner, LcmFixtureRun run, void *work, LcmFixtureDone done,
                    void *data);

/* Whether to hold the fixture and watch its lid and button. */
void lcm_runner_watch(LcmRunner *runner, bool watching);
void lcm_runner_power_down(LcmRunner *runner);

/* Stops the tasks that have been added so far, and takes back any question. */
void lcm_runner_cancel(LcmRunner *runner);
