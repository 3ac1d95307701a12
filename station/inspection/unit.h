/* One unit, from the socket to the database. Nothing of it is stored until lcm_unit_store(). */
#pragma once

#include "rules/verdict/cosmetic.h"
#include "station/inspection/lot.h"
#include "station/sequence/operator.h"

#include <gio/gio.h>

typedef struct LcmUnit LcmUnit;

/* The next unit of an open lot. Fails if the sample is complete, or if the disk could not take
 * the result. */
LcmUnit *lcm_unit_next(LcmStation *station, const LcmLot *lot, GError **error);

/* A stored unit of an open lot, with its result and marks. Store it after changing its marks, as a
 * correction, or after lcm_unit_test(), as a retest. */
LcmUnit *lcm_unit_reopen(LcmStation *station, const LcmLot *lot, uint32_t number,
                         const LcmMessage *reason, GError **error);

void lcm_unit_free(LcmUnit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmUnit, lcm_unit_free)

uint32_t lcm_unit_number(const LcmUnit *unit);

/* Claims the fixture, and on a virtual one seats a unit with these faults (NULL-ended, or NULL).
 * With a NULL `seed`, each unit of a lot has one of its own. */
bool lcm_unit_seat_virtual(LcmUnit *unit, const char *const *faults, const uint64_t *seed,
                           GError **error);

typedef struct {
    const LcmOperator *operator;
    bool keep_lit;
    const LcmMessage *reason; /* needed to test again a unit that has passed or failed */
    GCancellable *cancellable;
} LcmUnitTest;

/* Runs the sequence, and keeps every attempt. A fixture fault is no failure of this call: it is a
 * result with an error. */
bool lcm_unit_test(LcmUnit *unit, const LcmUnitTest *test, GError **error);

/* The latest attempt, with the findings of the marks; NULL before the first. It lasts until the
 * unit is next tested or freed, and its findings until the marks change. */
const LcmResult *lcm_unit_result(const LcmUnit *unit);

/* The attempt that stands for the unit: the last that gave a verdict, which is an earlier one if
 * the latest ended in error. NULL if none has. */
const LcmResult *lcm_unit_counting_result(const LcmUnit *unit);

/* An array of LcmMark. */
const GArray *lcm_unit_marks(const LcmUnit *unit);

/* Replaces them with a copy of `marks` and judges them. Fails, changing nothing, if one of them
 * still needs a ruling (see LcmJudgement). */
bool lcm_unit_set_marks(LcmUnit *unit, const GArray *marks, GError **error);

/* Stores every attempt in one durable transaction, and returns the lot as it then stands. A unit
 * that has only ever ended in error is stored too, and fills no place in the sample. After a
 * failure the unit is unchanged and the call can be repeated; after success it can only be read and
 * freed. */
LcmLot *lcm_unit_store(LcmUnit *unit, GError **error);

/* Every LcmAttempt of the lot, in brief, oldest first. */
GPtrArray *lcm_lot_attempts(LcmStation *station, const LcmLot *lot, GError **error);

/* One of them whole: readings, checks, marks and picture. */
LcmAttempt *lcm_attempt_get(LcmStation *station, int64_t id, GError **error);

/* The supplier's yes-or-no criteria (each a const LcmCriterion), most used of late first. */
GPtrArray *lcm_lot_yes_no_criteria(LcmStation *station, const LcmLot *lot, GError **error);
