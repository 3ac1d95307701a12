/* What a unit's two halves share: unit.c tests it and judges it, and unit-store.c stores it. */
#pragma once

#include "station/inspection/private.h"

typedef struct LcmUnit LcmUnit;
struct LcmUnit {
    LcmStation *station;
    LcmLot *lot; /* as it stood when the unit was taken up */
    uint32_t number;
    bool wiring_confirmed;
    char *calibration, *approved_sample;
    LcmExposure exposure;
    LcmFound found;
    LcmMessage *frames_note; /* of its last test, or NULL */
    bool frames_lost;
    /* LcmAttempt: the stored one that counted when it was taken up, if any, and all since. One that
     * is not yet stored has an id of 0. */
    GPtrArray *attempts;
    GPtrArray *standing;   /* LcmFinding: the failures whose checks have still to pass */
    LcmMessage *reopening; /* why it was taken up again, or NULL */
    LcmMessage *reason;    /* why it is being tested again, or NULL */
    GArray *marks;
    bool corrected; /* the marks of a stored attempt have been changed */
    bool blames_socket;
};

/* The attempt that stands for the unit, or NULL. */
LcmAttempt *lcm_unit_counting(const LcmUnit *unit);

bool lcm_unit_check_wanted(const LcmLot *lot, GError **error);
