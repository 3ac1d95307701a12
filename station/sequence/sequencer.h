/* The test procedure: its steps in order, and whose fault a failure is. */
#pragma once

#include "station/sequence/steps.h"

/* An attempt that has been made. */
typedef struct {
    LcmStep step;
    LcmGlassSeen glass;
    LcmResult *result;
    LcmModule *first_module; /* which the display goes on using */
    LcmModule *module;       /* the step's, with what has been found */
} LcmRun;

void lcm_run_clear(LcmRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmRun, lcm_run_clear)

/* Tests the unit, with the reseat and the question about seating that a failure may need. The last
 * attempt is returned, with the module still powered if it can be. `fixture`'s link has the
 * cancellable and the trace. */
LcmRun lcm_sequencer_test(LcmFixture *fixture, const LcmTestRequest *request, bool teaching);

/* Only the steps that it takes to light a module safely. Any failure breaks the link. */
LcmRun lcm_sequencer_light(LcmFixture *fixture, const LcmTestRequest *request);

/* The steps that judge frames, on saved ones. Takes `set`. `fixture` is a manual one. */
LcmRun lcm_sequencer_replay(LcmFixture *fixture, const LcmTestRequest *request, LcmFrameSet *set);
