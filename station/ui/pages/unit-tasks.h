/* The work of the inspection page's tasks. A unit is the page's or a task's, and never both. */
#pragma once

#include "station/inspection/unit.h"
#include "station/ui/runner.h"

typedef struct {
    char *lot_number;
    LcmMessage *reason;
    const char *faults[3]; /* NULL-ended */
    bool reopen_fixture;
    LcmUnit *unit; /* NULL to take the lot's next */
} LcmTesting;

bool lcm_testing_run(void *work, const LcmFixtureAccess *fixture, GError **error);
void lcm_testing_clear(void *work);

typedef struct {
    LcmUnit *unit;
    bool not_counted; /* it is set down with a pass that has not been looked over */
    LcmLot *lot;      /* as it stands afterwards */
} LcmStoring;

bool lcm_storing_run(void *work, LcmStation *station, GError **error);
void lcm_storing_clear(void *work);

typedef struct {
    char *lot_number;
    LcmMessage *reason;
    uint32_t number; /* of the stored one that is taken up again, or 0 for the lot's next */
    LcmUnit *unit;
    LcmLot *lot;
} LcmReopening;

bool lcm_reopening_run(void *work, LcmStation *station, GError **error);
void lcm_reopening_clear(void *work);
