/* A dot is compared, place by place, with the same dot of the characters beside it, which have the
 * same neighbours, blur and shadows. What it lacks keeps its area under blur, and its longer side
 * can be read at half height; the shorter side follows from the two. */
#include "station/vision/panel.h"

enum { SIDE = 14, TWINS = 5 };

/* The map is this many dots across, to hold what blur spreads beyond the dot. */
static const float extent = 1.4F;
/* A hole must be this deep and this large, and more in a noisy picture, to be believed. */
static const float least_depth = 0.3F;
static const float least_area = 0.08F;

typedef float Map[SIDE][SIDE];

static float map_place(int step)
{
    return (((float)step + 0.5F) / SIDE - 0.5F) * extent;
}

static void map_dot(const LcmPanel *panel, uint32_t dot, Map levels)
{
    const uint32_t column = dot % panel->columns;
    const uint32_t row = dot / panel->columns;
    const LcmCell cell = lcm_grid_cell(panel->grid, (int32_t)(column / LCM_CELL_COLUMNS),
                                       (int32_t)(row / LCM_CELL_ROWS));
    const LcmCellLight *light = lcm_panel_cell(panel, dot);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            const LcmPixel at =
                lcm_cell_place(&cell, (float)(column % LCM_CELL_COLUMNS) + 0.5F + map_place(x),
                               (float)(row % LCM_CELL_ROWS) + 0.5F + map_place(y));
            levels[y][x] = panel->sign *
                           (lcm_light_at(panel->frames[LCM_PATTERN_ALL_ON], at) - light->off) /
                           light->swing;
        }
}

static bool is_full(const LcmPanel *panel, uint32_t dot)
{
    return lcm_panel_swing(panel, dot) > 0.85F * lcm_panel_cell(panel, dot)->swing;
}

/* False if the dot has no sound twins. */
static bool map_shortfall(const LcmPanel *panel, uint32_t dot, Map lack, float *full)
{
    Map twins[TWINS];
    size_t count = 0;
    const int32_t column = (int32_t)(dot % panel->columns);
    for (int32_t i = 2; i < 2 * (int32_t)panel->grid->columns && count < TWINS; i++) {
        const int32_t step = (i % 2 == 0 ? i / 2 : -(i / 2)) * LCM_CELL_COLUMNS;
        if (column + step >= 0 && column + step < (int32_t)panel->columns &&
            is_full(panel, dot + step))
            map_dot(panel, dot + step, twins[count++]);
    }
    if (count == 0)
        return false;
    map_dot(panel, dot, lack);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            float sum = 0;
            for (size_t i = 0; i < count; i++)
                sum += twins[i][y][x];
            lack[y][x] = sum / (float)count - lack[y][x];
            if (x == SIDE / 2 && y == SIDE / 2)
                *full = sum / (float)count;
        }
    return *full > 0.5F;
}

/* The length, in dots, over which a profile is above half its height. */
static float half_height_length(const float profile[SIDE])
{
    float height = 0;
    for (int i = 0; i < SIDE; i++)
        height = fmaxf(height, profile[i]);
    float length = 0;
    for (int i = 0; i < SIDE; i++) {
        const float share = (profile[i] / height - 0.3F) / 0.4F;
        length += CLAMP(share, 0, 1);
    }
    return length * extent / SIDE;
}

double lcm_panel_hole_size(const LcmPanel *panel, uint32_t dot)
{
    Map lack;
    float full = 1;
    if (!map_shortfall(panel, dot, lack, &full))
        return 0;
    float across[SIDE] = {0};
    float down[SIDE] = {0};
    float depth = 0;
    float area = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            across[x] += lack[y][x];
            down[y] += lack[y][x];
            area += lack[y][x] / full * (extent / SIDE) * (extent / SIDE);
            if (fabsf(map_place(x)) < 0.4F && fabsf(map_place(y)) < 0.4F)
                depth = fmaxf(depth, lack[y][x] / full);
        }
    const float noise = panel->noise / lcm_panel_cell(panel, dot)->swing;
    if (depth < least_depth + 6 * noise || area < least_area + 2.5F * noise)
        return 0;

    const LcmGlass *glass = panel->glass;
    const double dot_x = (double)glass->dot.x_nm / (double)glass->dot_pitch.x_nm;
    const double dot_y = (double)glass->dot.y_nm / (double)glass->dot_pitch.y_nm;
    double width = fmin(half_height_length(across), dot_x);
    double height = fmin(half_height_length(down), dot_y);
    if (width > 0.8 * dot_x && height > 0.8 * dot_y && depth < 0.85F)
        return 0;
    if (width > height)
        height = area / width;
    else
        width = area / height;
    return (width * (double)glass->dot_pitch.x_nm + height * (double)glass->dot_pitch.y_nm) /
           (double)(glass->dot.x_nm + glass->dot.y_nm);
}
