/* What should come of a lot, worked out from what was done to it and with none of the station's
 * rules. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { MODEL_UNITS = 200 };

typedef enum { MODEL_FINISH, MODEL_SKIP, MODEL_ABORT, MODEL_FIXTURE_ERROR } ModelEnding;

typedef struct {
    bool high_current, fails_at_low_supply; /* how the piece behaves this time */
    bool varies_supply;                     /* the fixture can */
    ModelEnding ending;                     /* a skip or an abort comes after both checks */
} ModelTest;

typedef struct {
    bool current_stands, supply_stands; /* failures whose checks have not passed since */
    bool has_verdict, major, skipped;   /* of the test that stands for it */
    bool minor, unjudged;               /* its marks */
    bool is_unstored;                   /* that test, of the unit in hand */
    bool left_unjudged; /* such a mark on a pass that was left, and does not count */
    bool ever_major, ever_minor;
    bool failed_unfinished; /* in a test with no verdict, since its last verdict */
    bool replaced, dropped;
} ModelUnit;

typedef struct {
    uint32_t n[2], re[2];         /* major, then minor: the plans are taken from the station */
    ModelUnit units[MODEL_UNITS]; /* by number, as on record */
    bool check_failed, rejection_amended;
} Model;

/* Returns whether the test itself found a failure. */
bool model_test(ModelUnit *unit, const ModelTest *test);

typedef struct {
    uint32_t inspected, next_unit, found[2], defective;
    bool rejected;
    bool must_hold;
    bool may_hold; /* minors lie outside their sample, and the tables decide */
} ModelOutcome;

ModelOutcome model_outcome(const Model *model);
