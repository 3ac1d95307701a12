/* Reads the dots in a single photograph, with the station's grid fitting and dot reading.
 *
 * With no all-on and all-off frames to go by, the levels of on and off come from the photograph
 * itself. The expectation helps to lay the grid, but no dot's reading depends on it. */
#pragma once

#include "rules/module/module.h"
#include "station/vision/grid.h"

typedef struct {
    const LcmPhrase *advice; /* why it is too poor to judge; NULL if it was read */
    LcmGrid grid;
    LcmDots *dots; /* NULL with advice */
} LcmPhoto;

/* `corners` are those of the dot array, clockwise from its top left, good to a dot or so. Fails,
 * as bad input, only if they make no such array in this frame. */
LcmPhoto *lcm_photo_read(const LcmFrame *frame, const LcmDots *expected, LcmPolarity polarity,
                         const LcmPixel corners[4], GError **error);
void lcm_photo_free(LcmPhoto *photo);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmPhoto, lcm_photo_free)
