/* How quickly a glass follows its drive, from frames taken on the way. */
#pragma once

#include "fixtures/frame.h"

/* The mean light of a frame, some time after a pattern was changed. */
typedef struct {
    double light;
    int64_t after_ns;
} LcmGlimpse;

double lcm_frame_mean_light(const LcmFrame *frame);
void lcm_frame_mean_colour(const LcmFrame *frame, double rgb[3]);

/* The time constant of the change from `before` that has those two on its way, or 0 if the glass
 * hardly changed. A glass that is slow to start seems slower than it is, which errs on the safe
 * side. */
int64_t lcm_settling_constant(double before, LcmGlimpse early, LcmGlimpse late);
