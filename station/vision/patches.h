/* The places on a sheet that are darker or brighter than the glass about them. */
#pragma once

#include "station/vision/sheet.h"

/* What a place was found to differ from. */
typedef enum {
    LCM_AGAINST_TWINS, /* the same place in the characters beside it */
    LCM_AGAINST_SIDES, /* the glass LCM_PATCH_REACH_MM to its left and right */
    LCM_AGAINST_ENDS,  /* the same above and below */
} LcmAgainst;

#define LCM_PATCH_REACH_MM 0.9F

typedef struct {
    bool bright;
    LcmAgainst against;
    LcmPixel middle;          /* a place */
    float angle;              /* of its longer side */
    float along[2], aside[2]; /* its extent from the middle, in mm */
} LcmPatch;

typedef struct {
    bool dots_on;           /* so that the characters stand out, and only twins can be compared */
    bool dark_dots;         /* nothing darker could be seen on them */
    int32_t swing;          /* from off to on, in grey */
    const LcmDots *ignored; /* no patch that touches a dot which is not 0 here is wanted */
} LcmPatchSearch;

/* An array of LcmPatch. */
GArray *lcm_patches_find(const LcmSheet *sheet, const LcmPatchSearch *search);
