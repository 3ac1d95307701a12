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

/* An attempt that `counts` is stored with the standings that `lot` holds. A correction takes its
 * set-up from the attempt that it corrects, and needs none. */
void lcm_store_add_attempt(LcmStore *store, const LcmLot *lot, const LcmAttempt *attempt,
                           const LcmSetup *setup);

/* An array of LcmTallyUnit with their findings filled in, by unit. */
GArray *lcm_store_tally_units(LcmStore *store, const LcmLot *lot);

/* The id of the attempt that counts for the unit, or 0. */
int64_t lcm_store_counting_attempt(LcmStore *store, const LcmLot *lot, uint32_t unit);

/* Whether the latest attempt of all was at this lot. */
bool lcm_store_was_last_tested(LcmStore *store, const LcmLot *lot);

/* An array of LcmAttempt, oldest first; in brief unless `whole`. */
GPtrArray *lcm_store_attempts(LcmStore *store, const LcmLot *lot, bool whole);

/* NULL if there is none. */
LcmAttempt *lcm_store_attempt(LcmStore *store, int64_t id);

/* The yes-or-no criteria named on recent units of this part, most often first. */
GStrv lcm_store_criteria_by_use(LcmStore *store, const LcmLot *lot);

/* Release 0.1 did not count a failure whose retest ended in error. This gives the numbers of the
 * units that it happened to, as uint32_t. */
GArray *lcm_store_uncounted_failures(LcmStore *store, const LcmLot *lot);
