/* The unit of each part that this fixture compares font, brightness and colour with. */
#pragma once

#include "station/inspection/loose-unit.h"

typedef struct {
    char *camera;          /* the settings that it was taught with */
    bool camera_unchanged; /* otherwise its light no longer holds */
    double luminance;      /* as a share of the camera's full scale */
    double u, v;           /* CIE 1976 u' and v' */
    LcmDots *page;         /* what its text pattern showed */
    char *page_text;       /* the same, as a .dots file */
} LcmApprovedSample;

void lcm_approved_sample_free(LcmApprovedSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmApprovedSample, lcm_approved_sample_free)

bool lcm_approved_sample_is_taught(LcmStation *station, const LcmModule *module, bool *taught,
                                   GError **error);

/* Fails if none has been taught. */
LcmApprovedSample *lcm_approved_sample_get(LcmStation *station, const LcmModule *module,
                                           GError **error);

/* Tests the unit, has the operator confirm its font, and stores it as its part's approved sample.
 * Fails without a camera, or if the unit does not pass. */
bool lcm_approved_sample_teach(LcmStation *station, const LcmLooseUnit *unit,
                               const LcmOperator *operator, GCancellable * cancellable,
                               GError **error);
