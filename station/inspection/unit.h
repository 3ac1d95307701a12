/* One unit, from the socket to the database. A test that leaves a failure standing is stored at
 * once, so that switching off cannot lose it. All else waits for lcm_unit_store(). */
#pragma once

#include "rules/verdict/cosmetic.h"
#include "station/inspection/lot.h"
#include "station/sequence/operator.h"

#include <gio/gio.h>

typedef struct LcmUnit LcmUnit;

/* The next unit of an open lot, with any failure and marks that an unfinished test of it left.
 * Fails if the sample is complete, if sampling was discontinued before it began, or if the disk
 * could not take the result. */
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

/* With the `frames` setting, after a test that did not pass: where its frames are, or why they are
 * `lost`. Otherwise NULL. */
const LcmMessage *lcm_unit_frames_note(const LcmUnit *unit, bool *lost);

/* For a unit that cannot be seated, or always ends in error. Fails unless `marks` fail it. */
bool lcm_unit_fail_untested(LcmUnit *unit, const GArray *marks, GError **error);

/* Whether its last test ended in error because a known good module failed too. Earlier units may
 * then have lost their places as well. */
bool lcm_unit_blames_socket(const LcmUnit *unit);

/* An array of LcmMessage: the holds that it would put on its lot as it is. */
GPtrArray *lcm_unit_holds(const LcmUnit *unit);

/* The latest attempt, with the findings of the marks; NULL before the first. It lasts until the
 * unit is next tested or freed, and its findings until the marks change. */
const LcmResult *lcm_unit_result(const LcmUnit *unit);

/* The attempt that stands for the unit: the last that gave a verdict, which is an earlier one if
 * the latest ended in error. NULL if none has. */
const LcmResult *lcm_unit_counting_result(const LcmUnit *unit);

/* An array of LcmMark. */
const GArray *lcm_unit_marks(const LcmUnit *unit);

/* Replaces them with a copy of `marks` and judges them. Fails, changing nothing, if one of them
 * still needs a ruling (see LcmJudgement), or if an untested unit would pass. Taking every mark
 * from one that is not yet stored undoes lcm_unit_fail_untested(). */
bool lcm_unit_set_marks(LcmUnit *unit, const GArray *marks, GError **error);

/* Stores every attempt in one durable transaction, and returns the lot as it then stands. A unit
 * that has only ever ended in error is stored too, and fills no place in the sample. After a
 * failure the unit is unchanged and the call can be repeated; after success it can only be read and
 * freed. */
LcmLot *lcm_unit_store(LcmUnit *unit, GError **error);

/* Whether it has passed its test, and nobody has yet said that it looks good. */
bool lcm_unit_awaits_look(const LcmUnit *unit);

/* As lcm_unit_store(), for an operator who leaves. A pass that awaits its look goes on record and
 * does not count. */
LcmLot *lcm_unit_set_down(LcmUnit *unit, GError **error);

/* Every LcmAttempt of the lot, in brief, oldest first. */
GPtrArray *lcm_lot_attempts(LcmStation *station, const LcmLot *lot, GError **error);

/* The same with the checks, readings and marks that lcm_release_doubts() needs. */
GPtrArray *lcm_lot_attempts_with_readings(LcmStation *station, const LcmLot *lot, GError **error);

/* One of them whole: readings, checks, marks and picture. */
LcmAttempt *lcm_attempt_get(LcmStation *station, int64_t id, GError **error);

/* The supplier's yes-or-no criteria (each a const LcmCriterion), most used of late first. */
GPtrArray *lcm_lot_yes_no_criteria(LcmStation *station, const LcmLot *lot, GError **error);
