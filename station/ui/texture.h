/* A camera's pictures, for the screen. */
#pragma once

#include "station/inspection/picture.h"

#include <gdk/gdk.h>

GdkTexture *lcm_texture_new(const LcmPicture *picture);
