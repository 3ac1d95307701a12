/* Checks a fixture piece by piece, and says how to mend what is wrong. */
#pragma once

#include "station/sequence/tester.h"

typedef struct {
    const char *piece; /* a word: "Supply meter" */
    bool ok;
    LcmMessage
        *advice; /* what is wrong and what to do; for a piece that is ok, what was found or NULL */
} LcmDiagnosis;

/* Returns an LcmDiagnosis for each piece. It never gives a module more than the probe's voltage.
 *
 * `tester` is the one that has claimed the fixture. With NULL the doctor claims it for itself, and
 * explains why if it cannot. `calibration` is the stored text, or NULL. */
GPtrArray *lcm_doctor_examine(LcmProfile *profile, LcmTester *tester, const char *calibration);
