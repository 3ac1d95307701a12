/* A camera's picture, no larger than a screen needs. */
#pragma once

#include "fixtures/frame.h"

typedef struct {
    uint32_t width, height;
    size_t stride;  /* in bytes */
    GBytes *pixels; /* red, green and blue in sRGB, from the top left */
} LcmPicture;

LcmPicture *lcm_picture_new(const LcmFrame *frame);

/* From a result's `picture`. */
LcmPicture *lcm_picture_decode(GBytes *jpeg, GError **error);

void lcm_picture_free(LcmPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmPicture, lcm_picture_free)
