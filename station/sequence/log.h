/* What the steps of one attempt have recorded so far: for step.c and the sequencer alone. */
#pragma once

#include "rules/verdict/result.h"

typedef struct LcmStep LcmStep;

struct LcmLog {
    LcmResult *result;
    LcmCheckKind check; /* of the step under way */
    uint32_t steps_done, steps;
    uint32_t earlier_findings, earlier_measurements; /* before this step */
    const LcmPhrase *doubt;
    bool could_be_contact, stopped;
};

void lcm_step_report_progress(const LcmStep *step);
