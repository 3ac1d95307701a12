/* Spots, pinholes, bubbles and lines, found in the all-on and all-off frames and measured. Whether
 * one is dust is for a person to say, and whether it is a defect for the supplier's criteria. */
#pragma once

#include "rules/criteria/mark.h"
#include "station/vision/panel.h"

typedef struct {
    LcmMark mark;       /* a length or a width of 0 is too small to be measured */
    LcmPattern pattern; /* in which it shows */
    LcmPixel centre;    /* in the frames */
    float reach_pixels; /* from there to its furthest end */
} LcmSeenMark;

typedef struct {
    GArray *seen;     /* LcmSeenMark, the largest first */
    int64_t least_nm; /* the smallest size that these pictures can give */
    bool whole;       /* all of the viewing area is in them, and was clear enough to search */
} LcmSeenMarks;

/* Nothing is looked for on the dots that are not 0 in `ignored`. */
LcmSeenMarks lcm_marks_find(const LcmPanel *panel, float blur_dots, const LcmDots *ignored);
