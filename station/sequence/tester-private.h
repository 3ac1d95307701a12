/* The inside of a tester, for the files of this folder. */
#pragma once

#include "fixtures/virtual/bench.h"
#include "station/sequence/sequencer.h"

typedef struct LcmTester LcmTester;
struct LcmTester {
    LcmFixture *fixture;
    LcmBench *bench; /* the fixture's port, if that is virtual; no step is ever given it */
    LcmOperator virtual_operator;

    LcmModule *lit;       /* the module that is kept lit, or NULL */
    int64_t lit_until_ns; /* unless someone shows an interest in it before then */
    LcmDisplay *display;  /* of that module */

    bool polled, pressed_virtually;
    LcmLines inputs; /* at the last poll */
    int64_t started_us;
};

/* Gives the link the cancellable and the trace, with no module lit. */
void lcm_tester_begin(LcmTester *tester, GCancellable *cancellable, LcmTrace *trace);

/* Keeps the run's module lit if that is asked and safe, or powers down. `run` may be NULL. Returns
 * whether all went well since lcm_tester_begin(). */
bool lcm_tester_end(LcmTester *tester, LcmRun *run, bool keep_lit, GError **error);

/* virtual-operator.c; its data is the bench. */
void lcm_virtual_operator_ask(const LcmQuestion *question, LcmAnswer *answer, void *data);
