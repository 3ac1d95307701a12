/* One dot, place by place, against the same dot of the characters beside it, which have the same
 * neighbours, blur, shadows and bands. */
#pragma once

#include "station/vision/panel.h"

enum { LCM_MAP_SIDE = 14 };

/* The map is this many dots across, to hold what blur spreads beyond the dot. */
#define LCM_MAP_EXTENT 1.4F

typedef struct {
    float lack[LCM_MAP_SIDE][LCM_MAP_SIDE]; /* how much less on it is, in levels */
    float full;                             /* their level, in the middle */
} LcmDotMap;

/* How many dots from the middle a step of the map is. */
static inline float lcm_map_place(int step)
{
    return (((float)step + 0.5F) / LCM_MAP_SIDE - 0.5F) * LCM_MAP_EXTENT;
}

/* In the frame of that pair in which the dot is on. False if it has no sound twins. */
bool lcm_panel_map(const LcmPanel *panel, LcmPair pair, uint32_t dot, LcmDotMap *map);

/* The size of the part of a dot that stays off, (length + width) / 2, over the dot's own size.
 * 0 if no part stands out, as when the whole dot is evenly weak. `noise` is a dot's, in levels. */
float lcm_map_hole_size(const LcmDotMap *map, const LcmGlass *glass, float noise);
