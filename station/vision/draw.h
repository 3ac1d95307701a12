/* Marks drawn on a picture, in the glass's own perspective. */
#pragma once

#include "rules/module/module.h"
#include "station/vision/grid.h"

/* The outline of each character, and a point in each dot. */
void lcm_draw_grid(LcmFrame *frame, const LcmGrid *grid);

/* A ring of that radius. */
void lcm_draw_circle(LcmFrame *frame, LcmPixel middle, float radius);

/* A ring around some dots, clear of them so that they can still be seen. */
void lcm_draw_ring(LcmFrame *frame, const LcmGrid *grid, LcmArea dots);
