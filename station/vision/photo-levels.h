/* The levels of on and off across a photograph, found from the photograph alone. */
#pragma once

#include "rules/module/module.h"
#include "station/vision/grid.h"

/* Reads every dot into `read`. Returns NULL, or advice if the reading cannot be trusted.
 * `expected` changes no dot: it only tells whether glare or doubt touches the verdict. */
const LcmPhrase *lcm_photo_read_dots(const LcmGrid *grid, const LcmFrame *frame,
                                     LcmPolarity polarity, const LcmDots *expected, LcmDots *read);
