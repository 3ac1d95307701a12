/* A rendered unit with faults put in by hand, for testing vision without the bench. */
#pragma once

#include "fixtures/virtual/camera-render.h"
#include "station/vision/sight.h"
#include "tests/support/support.h"

enum { TEST_PART_COUNT = 5, TEST_MOST_HOLES = 4 };
extern const char *const test_parts[TEST_PART_COUNT];

typedef struct {
    LcmModule *module;
    uint32_t columns, rows; /* in dots */
    uint64_t seed;
    GRand *random;
    LcmView view;
    LcmScene scene;
    LcmHole holes[TEST_MOST_HOLES];
    float *levels[LCM_PATTERN_COUNT];
    LcmFrame *frames[LCM_PATTERN_COUNT];
} TestUnit;

/* A good unit, with its own contrast, brightness and scatter from dot to dot. */
TestUnit *test_unit_new(const char *part, uint64_t seed);
void test_unit_free(TestUnit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestUnit, test_unit_free)

/* Makes a block of dots show `off` where they should be off, and `on` where they should be on. */
void test_unit_spoil(TestUnit *unit, uint32_t column, uint32_t row, uint32_t columns, uint32_t rows,
                     float off, float on);

void test_unit_add_hole(TestUnit *unit, LcmHole hole);

/* Gives the camera as many more pixels as that takes. */
void test_unit_zoom(TestUnit *unit, double pixels_per_mm);

void test_unit_render(TestUnit *unit);

/* Renders it, and judges its dots and its font. A doubt gets a second look. */
LcmSight *test_unit_look(TestUnit *unit);

/* The flaws' texts joined by "; ", or the advice if the unit was not judged. */
char *test_sight_words(const LcmSight *sight);

typedef enum {
    TEST_GOOD,
    TEST_MISSING,
    TEST_STUCK,
    TEST_WEAK,
    TEST_PARTLY_MISSING,
    TEST_TRIAL_COUNT,
} TestTrial;

/* One unit with one such fault at a seeded place. True if that was found, there, and nothing else;
 * otherwise it prints what was. */
bool test_trial(const char *part, TestTrial trial, uint64_t seed);
