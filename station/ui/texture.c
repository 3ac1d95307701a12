#include "station/ui/texture.h"

GdkTexture *lcm_texture_new(const LcmPicture *picture)
{
    return gdk_memory_texture_new((int)picture->width, (int)picture->height, GDK_MEMORY_R8G8B8,
                                  picture->pixels, picture->stride);
}
