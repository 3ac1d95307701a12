/* Marks of known sizes, laid on rendered units and on saved frames, and what is made of them. */
#pragma once

#include "station/vision/frame-set.h"
#include "tests/vision/unit.h"

typedef enum {
    TEST_SPOT,
    TEST_PINHOLE,
    TEST_BUBBLE,
    TEST_LINE,
    TEST_STRIPE /* of a film */
} TestMarkKind;

typedef struct {
    uint32_t tried;
    uint32_t found;           /* offered at its place, or failed as a dot there */
    uint32_t others;          /* offered anywhere else, beyond what the clean glass has */
    uint32_t blamed;          /* glasses on which it lay, and was taken for a faulty dot */
    uint32_t sized;           /* of those found */
    double worst_mm, squares; /* of the sizes' errors */
    double least_mm; /* the largest of the smallest sizes that the pictures were said to give */
} TestMarkTally;

/* One mark at a seeded place on a rendered unit. A line is `size_mm` wide and 3 mm long. */
void test_mark_on_render(const char *part, double pixels_per_mm, TestMarkKind kind, double size_mm,
                         uint64_t seed, TestMarkTally *tally);

/* Saved frames, and what was made of them as they are. */
typedef struct {
    LcmFrameSet *set;
    LcmSight *clean;
} TestGlass;

TestGlass test_glass_load(const char *folder);
void test_glass_clear(TestGlass *glass);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TestGlass, test_glass_clear)

/* Judges copies of its frames with that blemish on them. */
LcmSight *test_glass_look(const TestGlass *glass, const LcmBlemish *blemish);

void test_mark_on_glass(const TestGlass *glass, TestMarkKind kind, double size_mm, uint64_t seed,
                        TestMarkTally *tally);

/* A row of the reference material's frames/frames.csv. */
typedef struct {
    char *folder, *right, *faults;
    bool is_plain; /* a good glass, with nothing added */
} TestFrameCase;

/* Empty where the reference material is absent. */
GPtrArray *test_frame_cases(void);
