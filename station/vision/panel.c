#include "station/vision/panel.h"

#include "station/vision/numbers.h"

static const float dot_spread = 0.27F;
static const float working_share = 0.3F;

static void find_working(LcmPanel *panel)
{
    const uint32_t count = panel->columns * panel->rows;
    g_autofree float *swings = g_new(float, count);
    for (uint32_t i = 0; i < count; i++)
        swings[i] = lcm_panel_swing(panel, i);
    const float best = lcm_quantile(swings, count, 1 - 15.0 / count);
    for (uint32_t i = 0; i < count; i++)
        panel->works[i] = lcm_panel_swing(panel, i) > MAX(working_share * best, 0);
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
        values[1][count] = lcm_panel_swing(panel, dot);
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

/* A character that is weak all over must not be its own standard, so it is held to the characters
 * around it: to their swing, or, where the backlight is dimmer, to their contrast. */
static float expected_swing(const LcmPanel *panel, const LcmCellLight *cells, uint32_t index)
{
    const uint32_t columns = panel->grid->columns;
    const uint32_t column = index % columns;
    g_autofree float *swings = g_new(float, (size_t)5 * panel->grid->rows);
    g_autofree float *scaled = g_new(float, (size_t)5 * panel->grid->rows);
    uint32_t count = 0;
    for (uint32_t row = 0; row < panel->grid->rows; row++)
        for (uint32_t i = MAX(column, 2) - 2; i < MIN(column + 3, columns); i++) {
            const LcmCellLight *other = &cells[row * columns + i];
            if (other->working < LCM_PANEL_LEAST_WORKING)
                continue;
            swings[count] = other->swing;
            scaled[count++] = other->swing * cells[index].off / other->off;
        }
    return fmaxf(cells[index].swing,
                 fminf(lcm_quantile(swings, count, 0.6), lcm_quantile(scaled, count, 0.6)));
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
    g_autofree LcmCellLight *own = g_new(LcmCellLight, count);
    g_autofree float *brights = g_new(float, count);
    g_autofree float *darks = g_new(float, count);
    uint32_t working = 0;
    for (uint32_t i = 0; i < count; i++)
        own[i] = panel->cells[i] = measure_cell(panel, i);
    for (uint32_t i = 0; i < count; i++)
        if (own[i].working >= LCM_PANEL_LEAST_WORKING) {
            panel->cells[i].swing = expected_swing(panel, own, i);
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

/* The two checkers together hold the same light as all on and all off together, so what is left
 * over, less what is left over at the dot two before, is the noise of eight measurements. */
static float measure_noise(const LcmPanel *panel)
{
    const uint32_t count = panel->columns * panel->rows;
    g_autofree float *leftovers = g_new(float, count);
    LcmDotLight *const *dots = panel->dots;
    float before[2] = {0, 0};
    uint32_t working = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!panel->works[i])
            continue;
        const float leftover =
            dots[LCM_PATTERN_ALL_ON][i].mean + dots[LCM_PATTERN_ALL_OFF][i].mean -
            dots[LCM_PATTERN_CHECKER][i].mean - dots[LCM_PATTERN_CHECKER_INVERSE][i].mean;
        leftovers[working++] = fabsf(leftover - before[i % 2]);
        before[i % 2] = leftover;
    }
    return lcm_quantile(leftovers, working, 0.5) * 1.48F / sqrtf(8);
}

/* Blur, or a grid that is out of place, draws a checker's dots towards half on. A fault of the
 * module leaves them on or off, even if wrongly. */
static float measure_sharpness(const LcmPanel *panel, uint32_t cell)
{
    float values[LCM_CELL_DOTS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < LCM_CELL_DOTS; i++) {
        const uint32_t dot = lcm_grid_dot_of(panel->grid, cell, i);
        const float half_on = (panel->dots[LCM_PATTERN_ALL_ON][dot].mean +
                               panel->dots[LCM_PATTERN_ALL_OFF][dot].mean) /
                              2;
        if (panel->works[dot])
            values[count++] =
                (fabsf(panel->dots[LCM_PATTERN_CHECKER][dot].mean - half_on) +
                 fabsf(panel->dots[LCM_PATTERN_CHECKER_INVERSE][dot].mean - half_on)) /
                lcm_panel_swing(panel, dot);
    }
    return count >= LCM_PANEL_LEAST_WORKING ? lcm_quantile(values, count, 0.5) : INFINITY;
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
    panel->noise = measure_noise(panel);
    float sharpness = INFINITY;
    for (uint32_t i = 0; i < grid->columns * grid->rows; i++)
        sharpness = fminf(sharpness, measure_sharpness(panel, i));
    panel->sharpness = isfinite(sharpness) ? fminf(sharpness, 1) : 0;
    return panel;
}

void lcm_panel_free(LcmPanel *panel)
{
    if (panel == NULL)
        return;
    for (int i = 0; i < LCM_PATTERN_COUNT; i++)
        g_free(panel->dots[i]);
    g_free(panel->works);
    g_free(panel->cells);
    g_free(panel);
}
