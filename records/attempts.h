/* Units in the store. */
#pragma once

#include "records/store.h"

typedef enum {
    LCM_CALIBRATION_VALID,
    LCM_CALIBRATION_OVERDUE,
    LCM_CALIBRATION_MISSING,
    LCM_CALIBRATION_NOT_NEEDED,
} LcmCalibrationState;

/* What a unit was tested on. The last three texts may be NULL. */
typedef struct {
    const char *fixture, *profile;
    bool simulated;
    LcmCalibrationState calibration_state;
    const char *calibration, *calibration_due, *approved_sample;
} LcmSetup;

/* Stores it in the name of its own operator, and returns its id. A correction takes its set-up from
 * the attempt that it corrects, and needs none. */
int64_t lcm_store_add_attempt(LcmStore *store, const LcmLot *lot, const LcmAttempt *attempt,
                              const LcmSetup *setup);

/* The id of the attempt that counts for the unit, or 0. */
int64_t lcm_store_counting_attempt(LcmStore *store, const LcmLot *lot, uint32_t unit);

/* Whether the very last test was at this lot, on a fixture that has given one of its verdicts. */
bool lcm_store_was_last_tested(LcmStore *store, const LcmLot *lot);

/* Each has all that the one before it has. */
typedef enum { LCM_DETAIL_BRIEF, LCM_DETAIL_READINGS, LCM_DETAIL_PICTURE } LcmDetail;

/* An array of LcmAttempt, oldest first: the lot's, or one unit's with their pictures. */
GPtrArray *lcm_store_attempts(LcmStore *store, const LcmLot *lot, LcmDetail detail);
GPtrArray *lcm_store_unit_attempts(LcmStore *store, const LcmLot *lot, uint32_t unit);

/* NULL if there is none. */
LcmAttempt *lcm_store_attempt(LcmStore *store, int64_t id);

/* The yes-or-no criteria named on recent units of this part, most often first. */
GStrv lcm_store_criteria_by_use(LcmStore *store, const LcmLot *lot);
