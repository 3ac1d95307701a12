#include "station/inspection/picture.h"

enum { WIDEST_PIXELS = 960, CHANNELS = 3 };

LcmPicture *lcm_picture_new(const LcmFrame *frame)
{
    g_autoptr(LcmFrame) smaller =
        frame->width > WIDEST_PIXELS
            ? lcm_frame_scale(frame, WIDEST_PIXELS,
                              MAX(frame->height * WIDEST_PIXELS / frame->width, 1))
            : NULL;
    const LcmFrame *shown = smaller != NULL ? smaller : frame;
    const size_t size = shown->stride * (shown->height - 1) + (size_t)shown->width * CHANNELS;
    LcmPicture *picture = g_new(LcmPicture, 1);
    *picture =
        (LcmPicture){shown->width, shown->height, shown->stride, g_bytes_new(shown->pixels, size)};
    return picture;
}

LcmPicture *lcm_picture_decode(GBytes *jpeg, GError **error)
{
    g_autoptr(LcmFrame) frame = lcm_frame_decode(jpeg, error);
    return frame != NULL ? lcm_picture_new(frame) : NULL;
}

void lcm_picture_free(LcmPicture *picture)
{
    if (picture == NULL)
        return;
    g_bytes_unref(picture->pixels);
    g_free(picture);
}
