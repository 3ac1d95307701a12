/* What a sound dot's swing would be, place by place.
 *
 * Light, viewing angle and shutter bands change it smoothly, and that is followed. A fault of the
 * drive ends sharply at the edge of a dot, a character or a line, and is not. */
#include "station/vision/numbers.h"
#include "station/vision/panel.h"

/* The characters to each side that a character is held to. */
enum { REACH = 2, AROUND = 2 * REACH + 1 };

/* One that has less than this share of its neighbour's swing is not just less well lit. */
static const float least_character_step = 0.78F;
static const float least_line_step = 0.74F;
/* The same between the two dot rows that face each other across the gap. */
static const float least_edge_step = 0.8F;
/* How far a dot row may stray from its character, and still be its own standard. */
static const float most_row_change = 0.18F;

typedef struct {
    float own;                 /* the median of its dots' swings */
    float rows[LCM_CELL_ROWS]; /* the same about each dot row, as a share of that */
    float full;
} Character;

static Character measure_character(const LcmPanel *panel, const float *swings, uint32_t cell)
{
    float values[LCM_CELL_DOTS];
    uint32_t starts[LCM_CELL_ROWS + 1] = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < LCM_CELL_DOTS; i++) {
        const uint32_t dot = lcm_grid_dot_of(panel->grid, cell, i);
        if (panel->works[dot])
            values[count++] = swings[dot];
        starts[i / LCM_CELL_COLUMNS + 1] = count;
    }
    Character character = {0};
    for (uint32_t row = 0; row < LCM_CELL_ROWS; row++) {
        float near[3 * LCM_CELL_COLUMNS];
        const uint32_t first = starts[MAX(row, 1) - 1];
        const uint32_t found = starts[MIN(row + 2, LCM_CELL_ROWS)] - first;
        memcpy(near, values + first, found * sizeof *near);
        character.rows[row] = found >= LCM_CELL_COLUMNS ? lcm_quantile(near, found, 0.5) : NAN;
    }
    character.own = count >= LCM_PANEL_LEAST_WORKING ? lcm_quantile(values, count, 0.5) : 0;
    for (uint32_t row = 0; row < LCM_CELL_ROWS; row++) {
        const float share = character.own > 0 && !isnan(character.rows[row])
                                ? character.rows[row] / character.own
                                : 1;
        character.rows[row] = CLAMP(share, 1 - most_row_change, 1 + most_row_change);
    }
    return character;
}

/* A character that is weak all over must not be its own standard, so it is held to those beside
 * it: to their swing, or, where the backlight is dimmer, to their contrast. */
static float hold_to_neighbours(const LcmPanel *panel, const Character *characters, uint32_t cell)
{
    const uint32_t column = cell % panel->grid->columns;
    float swings[AROUND];
    float scaled[AROUND];
    uint32_t count = 0;
    for (uint32_t i = MAX(column, REACH) - REACH; i < MIN(column + REACH + 1, panel->grid->columns);
         i++) {
        const uint32_t other = cell - column + i;
        if (characters[other].own <= 0)
            continue;
        swings[count] = characters[other].own;
        scaled[count++] = characters[other].own * panel->cells[cell].off / panel->cells[other].off;
    }
    const float usual = fminf(lcm_quantile(swings, count, 0.6), lcm_quantile(scaled, count, 0.6));
    return characters[cell].own < least_character_step * usual ? usual : characters[cell].own;
}

/* The swing of the line below over that of this one, about a character; 1 if it changes smoothly.
 */
static float step_below(const LcmPanel *panel, const Character *characters, uint32_t cell)
{
    const uint32_t columns = panel->grid->columns;
    const uint32_t column = cell % columns;
    float wholes[3];
    float edges[3];
    uint32_t count = 0;
    const uint32_t first = MIN(MAX(column, 1) - 1, MAX(columns, 3) - 3);
    for (uint32_t i = first; i < MIN(first + 3, columns); i++) {
        const Character *upper = &characters[cell - column + i];
        const Character *lower = upper + columns;
        if (upper->own <= 0 || lower->own <= 0)
            continue;
        wholes[count] = lower->full / upper->full;
        edges[count] = wholes[count] * lower->rows[0] / upper->rows[LCM_CELL_ROWS - 1];
        count++;
    }
    const float whole = lcm_quantile(wholes, count, 0.5);
    const float edge = lcm_quantile(edges, count, 0.5);
    const bool falls = whole < least_line_step && edge < least_edge_step;
    const bool rises = whole > 1 / least_line_step && edge > 1 / least_edge_step;
    return count > 0 && (falls || rises) ? whole : 1;
}

/* For each character: by how much the steps between the lines leave it below the best line. */
static float *measure_line_losses(const LcmPanel *panel, const Character *characters)
{
    const uint32_t columns = panel->grid->columns;
    const uint32_t cells = columns * panel->grid->rows;
    float *heights = g_new(float, cells);
    for (uint32_t column = 0; column < columns; column++) {
        float best = heights[column] = 1;
        for (uint32_t cell = column + columns; cell < cells; cell += columns) {
            heights[cell] = heights[cell - columns] * step_below(panel, characters, cell - columns);
            best = fmaxf(best, heights[cell]);
        }
        for (uint32_t cell = column; cell < cells; cell += columns)
            heights[cell] /= best;
    }
    return heights;
}

/* What the dots of each colour of a checker keep of their solid swing. The two differ, having had
 * different times to settle. */
static void measure_shares(const LcmPanel *panel, LcmPair pair, float shares[2])
{
    const uint32_t count = panel->columns * panel->rows;
    g_autofree float *values = g_new(float, count);
    for (uint32_t colour = 0; colour < 2; colour++) {
        uint32_t found = 0;
        for (uint32_t i = 0; pair == LCM_PAIR_CHECKER && i < count; i++)
            if (panel->works[i] && (i % panel->columns + i / panel->columns) % 2 == colour)
                values[found++] =
                    lcm_panel_swing(panel, pair, i) / lcm_panel_swing(panel, LCM_PAIR_SOLID, i);
        shares[colour] = found > 0 ? fmaxf(lcm_quantile(values, found, 0.5), 0.05F) : 1;
    }
}

float *lcm_panel_expect(const LcmPanel *panel, LcmPair pair)
{
    const uint32_t cells = panel->grid->columns * panel->grid->rows;
    const uint32_t count = panel->columns * panel->rows;
    float shares[2];
    measure_shares(panel, pair, shares);
    float *swings = g_new(float, count);
    for (uint32_t i = 0; i < count; i++)
        swings[i] =
            lcm_panel_swing(panel, pair, i) / shares[(i % panel->columns + i / panel->columns) % 2];
    g_autofree Character *characters = g_new(Character, cells);
    for (uint32_t cell = 0; cell < cells; cell++)
        characters[cell] = measure_character(panel, swings, cell);
    for (uint32_t cell = 0; cell < cells; cell++)
        characters[cell].full = characters[cell].own > 0
                                    ? hold_to_neighbours(panel, characters, cell)
                                    : panel->cells[cell].swing;
    g_autofree float *losses = measure_line_losses(panel, characters);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t cell = lcm_grid_cell_of(panel->grid, i);
        const uint32_t row = i / panel->columns;
        const float full =
            characters[cell].full / losses[cell] * characters[cell].rows[row % LCM_CELL_ROWS];
        swings[i] = fmaxf(full, 1e-6F) * shares[(i % panel->columns + row) % 2];
    }
    return swings;
}
