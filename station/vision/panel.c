#include "station/vision/panel.h"

#include "station/vision/numbers.h"

static const float dot_spread = 0.27F;
/* A dot works if it has this share of the best ones' swing; or, where the light is dim, the second
 * share of that and the third of their depth. */
static const float working_share = 0.3F;
static const float dim_share = 0.12F;
static const float dim_depth = 0.6F;

/* The swing as a share of the bright state, which does not change with the backlight. */
static float depth_of(const LcmPanel *panel, uint32_t dot)
{
    return lcm_panel_swing(panel, LCM_PAIR_SOLID, dot) /
           fmaxf(panel->dots[panel->bright][dot].mean, lcm_srgb_table()[1]);
}

static void find_working(LcmPanel *panel)
{
    const uint32_t count = panel->columns * panel->rows;
    const double all_but_few = 1 - 15.0 / count;
    g_autofree float *values = g_new(float, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = lcm_panel_swing(panel, LCM_PAIR_SOLID, i);
    const float best = fmaxf(lcm_quantile(values, count, all_but_few), 0);
    for (uint32_t i = 0; i < count; i++)
        values[i] = depth_of(panel, i);
    const float deepest = lcm_quantile(values, count, all_but_few);
    for (uint32_t i = 0; i < count; i++) {
        const float swing = lcm_panel_swing(panel, LCM_PAIR_SOLID, i);
        panel->works[i] = swing > working_share * best ||
                          (swing > dim_share * best && depth_of(panel, i) > dim_depth * deepest);
    }
}

static LcmCellLight measure_cell(const LcmPanel *panel, uint32_t cell)
{
    float values[4][LCM_CELL_DOTS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < LCM_CELL_DOTS; i++) {
        const uint32_t dot = lcm_grid_dot_of(panel->grid, cell, i);
        if (!panel->works[dot])
            continue;
        values[0][count] = panel->dots[LCM_PATTERN_ALL_OFF][dot].mean;
        values[1][count] = lcm_panel_swing(panel, LCM_PAIR_SOLID, dot);
        values[2][count] = panel->dots[panel->bright][dot].middle;
        values[3][count++] = panel->dots[panel->dark][dot].middle;
    }
    /* No camera tells less light than one code's. */
    const float least = lcm_srgb_table()[1];
    return (LcmCellLight){count, fmaxf(lcm_quantile(values[0], count, 0.5), least),
                          lcm_quantile(values[1], count, 0.5),
                          fmaxf(lcm_quantile(values[2], count, 0.5), least),
                          fmaxf(lcm_quantile(values[3], count, 0.5), least)};
}

/* The glass beside a character, which no dot covers, shows how strong the backlight is there. */
static float light_beside(const LcmPanel *panel, uint32_t index)
{
    const LcmGrid *grid = panel->grid;
    const LcmCell cell =
        lcm_grid_cell(grid, (int32_t)(index % grid->columns), (int32_t)(index / grid->columns));
    const float half_gap = (float)grid->terms[LCM_GRID_GAP_ACROSS] / 2;
    float values[2 * LCM_CELL_ROWS];
    for (int i = 0; i < 2 * LCM_CELL_ROWS; i++)
        values[i] = lcm_light_at(
            panel->frames[LCM_PATTERN_ALL_OFF],
            lcm_cell_place(&cell, i < LCM_CELL_ROWS ? -half_gap : LCM_CELL_COLUMNS + half_gap,
                           (float)(i % LCM_CELL_ROWS) + 0.5F));
    return fmaxf(lcm_quantile(values, G_N_ELEMENTS(values), 0.5), lcm_srgb_table()[1]);
}

static void copy_nearest_cell(LcmPanel *panel, uint32_t column, uint32_t row)
{
    const uint32_t index = row * panel->grid->columns + column;
    uint32_t nearest = index;
    int32_t least = INT32_MAX;
    for (uint32_t y = 0, i = 0; y < panel->grid->rows; y++)
        for (uint32_t x = 0; x < panel->grid->columns; x++, i++) {
            const int32_t distance = abs((int32_t)(x - column)) + abs((int32_t)(y - row));
            if (panel->cells[i].working >= LCM_PANEL_LEAST_WORKING && distance < least) {
                least = distance;
                nearest = i;
            }
        }
    const LcmCellLight *from = &panel->cells[nearest];
    const float ratio = light_beside(panel, index) / light_beside(panel, nearest);
    const float scale = CLAMP(ratio, 0.6F, 1.6F);
    panel->cells[index] =
        (LcmCellLight){panel->cells[index].working, from->off * scale, from->swing * scale,
                       from->bright * scale, from->dark * scale};
}

static void measure_cells(LcmPanel *panel)
{
    const uint32_t count = panel->grid->columns * panel->grid->rows;
    const LcmCellLight *own = panel->cells;
    g_autofree float *brights = g_new(float, count);
    g_autofree float *darks = g_new(float, count);
    uint32_t working = 0;
    for (uint32_t i = 0; i < count; i++)
        panel->cells[i] = measure_cell(panel, i);
    for (uint32_t i = 0; i < count; i++)
        if (own[i].working >= LCM_PANEL_LEAST_WORKING) {
            brights[working] = own[i].bright;
            darks[working++] = own[i].dark;
        }
    for (uint32_t row = 0, i = 0; row < panel->grid->rows; row++)
        for (uint32_t column = 0; column < panel->grid->columns; column++, i++)
            if (own[i].working < LCM_PANEL_LEAST_WORKING)
                copy_nearest_cell(panel, column, row);
    panel->bright_light = lcm_quantile(brights, working, 0.5);
    panel->dark_light = lcm_quantile(darks, working, 0.5);
}

LcmPanel *lcm_panel_new(const LcmGrid *grid, const LcmGlass *glass,
                        LcmFrame *const frames[LCM_PATTERN_COUNT], bool on_is_bright)
{
    LcmPanel *panel = g_new(LcmPanel, 1);
    *panel = (LcmPanel){
        .grid = grid,
        .glass = glass,
        .frames = frames,
        .columns = grid->columns * LCM_CELL_COLUMNS,
        .rows = grid->rows * LCM_CELL_ROWS,
        .sign = on_is_bright ? 1 : -1,
        .bright = on_is_bright ? LCM_PATTERN_ALL_ON : LCM_PATTERN_ALL_OFF,
        .dark = on_is_bright ? LCM_PATTERN_ALL_OFF : LCM_PATTERN_ALL_ON,
        .works = g_new(bool, (size_t)grid->columns * grid->rows * LCM_CELL_DOTS),
        .cells = g_new(LcmCellLight, (size_t)grid->columns * grid->rows),
    };
    for (int i = 0; i < LCM_PATTERN_COUNT; i++)
        panel->dots[i] = lcm_dots_measure(grid, frames[i], dot_spread);
    find_working(panel);
    measure_cells(panel);
    lcm_panel_expect(panel);
    return panel;
}

void lcm_panel_free(LcmPanel *panel)
{
    if (panel == NULL)
        return;
    for (int i = 0; i < LCM_PATTERN_COUNT; i++)
        g_free(panel->dots[i]);
    for (int i = 0; i < LCM_PAIR_COUNT; i++)
        g_free(panel->full[i]);
    g_free(panel->works);
    g_free(panel->cells);
    g_free(panel);
}
