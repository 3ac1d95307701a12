/* Judges saved frames, by the very steps that judge a unit's. */
#pragma once

#include "station/vision/frame-set.h"
#include "station/vision/sight.h"

typedef struct {
    LcmResult *result;
    LcmSight *sight;
} LcmReplay;

/* Takes `set`, whose criteria have been filled in. */
LcmReplay lcm_replay(LcmFrameSet *set);
