/* The first thing to be found in a picture: the spacing and direction of a checker's dots. */
#pragma once

#include "station/vision/plane.h"

enum { LCM_LATTICE_SEEDS = 6 };

typedef struct {
    LcmPixel across, down;             /* from one dot to the next */
    LcmPixel seeds[LCM_LATTICE_SEEDS]; /* the centres of dots, near the middle of them all */
} LcmLattice;

/* `checker` is one checker less its inverse, so that every dot that works is a peak or a pit on its
 * own. The lines must run within 45 degrees of the picture's rows. False if there is no checker. */
bool lcm_lattice_find(const LcmPlane *checker, LcmLattice *lattice);
