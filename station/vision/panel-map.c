#include "station/vision/panel-map.h"

enum { TWINS = 4 };

static const float twin_level = 0.8F;
/* A hole must be this deep and this large, and more in a noisy picture, to be believed. */
static const float least_depth = 0.3F;
static const float least_area = 0.08F;

static void add_levels(const LcmPanel *panel, LcmPair pair, uint32_t dot, float weight,
                       float levels[LCM_MAP_SIDE][LCM_MAP_SIDE])
{
    const LcmSpot middle = lcm_dot_spot(dot % panel->columns, dot / panel->columns);
    const LcmCell cell = lcm_grid_cell(panel->grid, middle.column, middle.row);
    const LcmFrame *frame = panel->frames[lcm_panel_pattern(panel, pair, dot, true)];
    const float off = lcm_panel_cell(panel, dot)->off;
    const float per_light = weight * panel->sign / panel->full[LCM_PAIR_SOLID][dot];
    for (int y = 0; y < LCM_MAP_SIDE; y++)
        for (int x = 0; x < LCM_MAP_SIDE; x++) {
            const LcmPixel at =
                lcm_cell_place(&cell, middle.x + lcm_map_place(x), middle.y + lcm_map_place(y));
            levels[y][x] += per_light * (lcm_light_at(frame, at) - off);
        }
}

bool lcm_panel_map(const LcmPanel *panel, LcmPair pair, uint32_t dot, LcmDotMap *map)
{
    /* In a checker, every other character is alike. */
    const int32_t period = (pair == LCM_PAIR_CHECKER ? 2 : 1) * LCM_CELL_COLUMNS;
    const int32_t column = (int32_t)(dot % panel->columns);
    uint32_t twins[TWINS];
    uint32_t count = 0;
    for (int32_t i = 2; i < 2 * (int32_t)panel->grid->columns && count < TWINS; i++) {
        const int32_t step = (i % 2 == 0 ? i / 2 : -(i / 2)) * period;
        if (column + step >= 0 && column + step < (int32_t)panel->columns &&
            lcm_panel_level(panel, pair, dot + step) > twin_level)
            twins[count++] = dot + step;
    }
    *map = (LcmDotMap){0};
    for (uint32_t i = 0; i < count; i++)
        add_levels(panel, pair, twins[i], 1 / (float)count, map->lack);
    map->full = map->lack[LCM_MAP_SIDE / 2][LCM_MAP_SIDE / 2];
    add_levels(panel, pair, dot, -1, map->lack);
    return map->full > 0.4F;
}

/* The length, in dots, over which a profile is above half its height. */
static float half_height_length(const float profile[LCM_MAP_SIDE])
{
    float height = 0;
    for (int i = 0; i < LCM_MAP_SIDE; i++)
        height = fmaxf(height, profile[i]);
    float length = 0;
    for (int i = 0; i < LCM_MAP_SIDE; i++) {
        const float share = (profile[i] / height - 0.3F) / 0.4F;
        length += CLAMP(share, 0, 1);
    }
    return length * LCM_MAP_EXTENT / LCM_MAP_SIDE;
}

/* What a dot lacks keeps its area under blur, and its longer side can be read at half height; the
 * shorter side follows from the two. */
float lcm_map_hole_size(const LcmDotMap *map, const LcmGlass *glass, float noise)
{
    const float step = LCM_MAP_EXTENT / LCM_MAP_SIDE;
    float across[LCM_MAP_SIDE] = {0};
    float down[LCM_MAP_SIDE] = {0};
    float depth = 0;
    float area = 0;
    for (int y = 0; y < LCM_MAP_SIDE; y++)
        for (int x = 0; x < LCM_MAP_SIDE; x++) {
            const float lack = map->lack[y][x] / map->full;
            across[x] += lack;
            down[y] += lack;
            area += lack * step * step;
            if (fabsf(lcm_map_place(x)) < 0.4F && fabsf(lcm_map_place(y)) < 0.4F)
                depth = fmaxf(depth, lack);
        }
    if (depth < least_depth + 6 * noise || area < least_area + 2.5F * noise)
        return 0;

    const double dot_x = (double)glass->dot.x_nm / (double)glass->dot_pitch.x_nm;
    const double dot_y = (double)glass->dot.y_nm / (double)glass->dot_pitch.y_nm;
    double width = fmin(half_height_length(across), dot_x);
    double height = fmin(half_height_length(down), dot_y);
    /* The wider a hole, the deeper it is even when blurred. What is wide and shallow is weakness.
     */
    const double spread = width * height / (dot_x * dot_y);
    if ((spread > 0.64 && depth < 0.75F) || (spread > 0.45 && depth < 0.65F))
        return 0;
    if (width > height)
        height = area / width;
    else
        width = area / height;
    return (
        float)((width * (double)glass->dot_pitch.x_nm + height * (double)glass->dot_pitch.y_nm) /
               (double)(glass->dot.x_nm + glass->dot.y_nm));
}
