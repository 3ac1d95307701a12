/* Measures frames of a glass for the choice of an exposure. */
#pragma once

#include "station/vision/grid.h"

/* The linear light of the highest colour, at the brightest parts of the picture but for specks. */
double lcm_exposure_peak(const LcmFrame *frame);

/* For each of the `profiles` of a glass with all dots on: by what share its dot rows differ from
 * their mean over all the frames. An exposure of whole frames of the glass has the least. */
void lcm_exposure_bands(const LcmGrid *grid, const GPtrArray *profiles, double *bands);

/* What that needs of one frame. Free it with g_free(). */
float *lcm_exposure_profile(const LcmGrid *grid, const LcmFrame *frame);
