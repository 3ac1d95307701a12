/* The station's dot reading, on a saved photograph. */
#pragma once

#include "rules/verdict/result.h"

typedef struct {
    const char *path;          /* a JPEG or a PNG */
    const char *expected_path; /* a .dots file */
    LcmPolarity polarity;
    float corners[4][2]; /* x and y of the dot array's, in pixels, clockwise from its top left */
    const char *marked_path; /* for a copy with the faults ringed, or else the grid; may be NULL */
} LcmPhotographRequest;

typedef struct {
    LcmVerdict verdict;
    LcmMessage *error;       /* why it is too poor to judge, or NULL */
    uint32_t judged, right;  /* dots */
    GArray *missing, *extra; /* LcmDotPlace */
    GPtrArray *findings;     /* LcmMessage */
} LcmPhotograph;

LcmPhotograph *lcm_photograph_judge(const LcmPhotographRequest *request, GError **error);
void lcm_photograph_free(LcmPhotograph *photograph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmPhotograph, lcm_photograph_free)
