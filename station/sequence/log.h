/* What the steps of one attempt have recorded so far: for step.c, question.c and the sequencer
 * alone. */
#pragma once

#include "rules/verdict/result.h"

typedef struct LcmStep LcmStep;

/* The reading that a person gave as their latest answer. */
typedef struct {
    LcmMessage *question; /* NULL if there is none */
    LcmReading reading;
    LcmCheckKind check;
    uint32_t first, index; /* among the measurements: its step's first, and its own */
} LcmTyped;

struct LcmLog {
    LcmResult *result;
    LcmCheckKind check; /* of the step under way */
    uint32_t steps_done, steps;
    uint32_t earlier_findings, earlier_measurements; /* before this step */
    const LcmPhrase *doubt;
    bool could_be_contact, stopped, needs_wiping;
    bool check_skipped, reading_skipped; /* by a person, in this step */
    LcmTyped typed;
    LcmMessage *retyped; /* for the detail of this step's check, or NULL */
};

void lcm_step_report_progress(const LcmStep *step);

/* Gives the typed reading a new value, and brings its check and its finding into line. */
void lcm_step_revise(const LcmStep *step, const LcmTyped *typed, int64_t value);
