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
/* The same between the two dot rows that face each other across the gap between two lines, in the
 * mean of all the frames and in each pair. The lines as a whole must differ too, and
 * by more than the slope within each of them explains. */
static const float least_edge_step = 0.74F;
static const float least_step_in_each = 0.82F;
/* What keeps less than this of its swing in the checkers is shorted, and is no standard for others.
 */
static const float least_checker_share = 0.2F;
/* A dot row is its own standard as long as it has this share of the one beside it. */
static const float least_row_step = 0.88F;
static const float most_row_gain = 1.25F;

typedef struct {
    float own;                 /* the median of its dots' swings */
    float rows[LCM_CELL_ROWS]; /* the same about each dot row, as a share of that */
    /* Its first and its last dot row, as such a share; and the same carried on into the gap. */
    float edges[2], beyond[2];
    float full;
} Character;

/* `values` are the working dots', and `starts` has where each dot row begins among them. */
static void measure_edge(Character *character, float *values, const uint32_t *starts, uint32_t edge)
{
    float rows[2] = {character->own, character->own};
    uint32_t found = 0;
    for (uint32_t i = 0; i < LCM_CELL_ROWS && found < 2; i++) {
        const uint32_t row = edge == 0 ? i : LCM_CELL_ROWS - 1 - i;
        if (starts[row + 1] - starts[row] > LCM_CELL_COLUMNS / 2)
            rows[found++] = lcm_quantile(values + starts[row], starts[row + 1] - starts[row], 0.5);
    }
    const float slope = rows[1] > 0 ? rows[0] / rows[1] : 1;
    character->edges[edge] = fmaxf(rows[0] / character->own, 0.01F);
    character->beyond[edge] =
        character->edges[edge] * CLAMP(slope, least_edge_step, 1 / least_edge_step);
}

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
    float near[LCM_CELL_DOTS];
    memcpy(near, values, count * sizeof *near);
    Character character = {
        .own = count >= LCM_PANEL_LEAST_WORKING ? fmaxf(lcm_quantile(near, count, 0.5), 0) : 0};
    for (uint32_t row = 0; row < LCM_CELL_ROWS; row++) {
        const uint32_t first = starts[MAX(row, 1) - 1];
        const uint32_t found = starts[MIN(row + 2, LCM_CELL_ROWS)] - first;
        memcpy(near, values + first, found * sizeof *near);
        character.rows[row] =
            character.own > 0 && found >= LCM_CELL_COLUMNS
                ? fminf(lcm_quantile(near, found, 0.5) / character.own, most_row_gain)
                : 1;
    }
    for (uint32_t row = 1; row < LCM_CELL_ROWS; row++)
        character.rows[row] = fmaxf(character.rows[row], least_row_step * character.rows[row - 1]);
    for (uint32_t row = LCM_CELL_ROWS - 1; row-- > 0;)
        character.rows[row] = fmaxf(character.rows[row], least_row_step * character.rows[row + 1]);
    for (uint32_t edge = 0; character.own > 0 && edge < 2; edge++)
        measure_edge(&character, values, starts, edge);
    return character;
}

/* A character that is weak all over must not be its own standard, so it is held to those beside
 * it: to their swing, or, where the backlight is dimmer, to their contrast. */
static float hold_to_neighbours(const LcmPanel *panel, const Character *characters, uint32_t cell)
{
    g_assert(panel->grid->columns > 0);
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

typedef struct {
    float whole, edge, beyond;
} Step;

/* The swing of the line below over that of this one, about a character. */
static Step step_below(const LcmPanel *panel, const Character *characters, uint32_t cell)
{
    enum { COMPARED = 3 };
    const uint32_t columns = panel->grid->columns;
    const uint32_t column = cell % columns;
    float wholes[COMPARED];
    float edges[COMPARED];
    float beyond[COMPARED];
    uint32_t count = 0;
    const uint32_t first = MIN(MAX(column, 1) - 1, MAX(columns, COMPARED) - COMPARED);
    for (uint32_t i = first; i < MIN(first + COMPARED, columns); i++) {
        const Character *upper = &characters[cell - column + i];
        const Character *lower = upper + columns;
        if (upper->own <= 0 || lower->own <= 0)
            continue;
        wholes[count] = lower->full / upper->full;
        edges[count] = wholes[count] * lower->edges[0] / upper->edges[1];
        beyond[count] = wholes[count] * lower->beyond[0] / upper->beyond[1];
        count++;
    }
    return count > 0 ? (Step){lcm_quantile(wholes, count, 0.5), lcm_quantile(edges, count, 0.5),
                              lcm_quantile(beyond, count, 0.5)}
                     : (Step){1, 1, 1};
}

/* 1 unless the lines differ sharply in every frame. Bands are elsewhere in each, and the checkers
 * are two of the three. */
static float sharp_step_below(const LcmPanel *panel, Character *const characters[LCM_PAIR_COUNT],
                              uint32_t cell)
{
    const Step solid = step_below(panel, characters[LCM_PAIR_SOLID], cell);
    const Step checker = step_below(panel, characters[LCM_PAIR_CHECKER], cell);
    const float edge = cbrtf(solid.edge * checker.edge * checker.edge);
    const float whole = cbrtf(solid.whole * checker.whole * checker.whole);
    const float beyond = cbrtf(solid.beyond * checker.beyond * checker.beyond);
    const bool falls =
        edge < least_edge_step &&
        fmaxf(fmaxf(whole, beyond), fmaxf(solid.edge, checker.edge)) < least_step_in_each;
    const bool rises =
        edge > 1 / least_edge_step &&
        fminf(fminf(whole, beyond), fminf(solid.edge, checker.edge)) > 1 / least_step_in_each;
    return falls || rises ? sqrtf(edge * whole) : 1;
}

/* For each character: by how much the steps between the lines leave it below the best line. */
static float *measure_line_losses(const LcmPanel *panel,
                                  Character *const characters[LCM_PAIR_COUNT])
{
    const uint32_t columns = panel->grid->columns;
    const uint32_t cells = columns * panel->grid->rows;
    float *heights = g_new(float, cells);
    for (uint32_t column = 0; column < columns; column++) {
        float best = heights[column] = 1;
        for (uint32_t cell = column + columns; cell < cells; cell += columns) {
            heights[cell] =
                heights[cell - columns] * sharp_step_below(panel, characters, cell - columns);
            best = fmaxf(best, heights[cell]);
        }
        for (uint32_t cell = column; cell < cells; cell += columns)
            heights[cell] /= best;
    }
    return heights;
}

/* A checker's two colours are on in different frames, with other bands and other times to settle.
 * This gives each dot its colour's share of the two, along some characters of its dot row. */
static void measure_colour_shares(const LcmPanel *panel, uint32_t row, float *shares)
{
    enum { REACH_DOTS = 2 * LCM_CELL_COLUMNS };
    const uint32_t first = row * panel->columns;
    for (uint32_t start = 0; start < panel->columns; start += LCM_CELL_COLUMNS) {
        float sums[2][LCM_PAIR_COUNT] = {0};
        for (uint32_t column = MAX(start, REACH_DOTS) - REACH_DOTS;
             column < MIN(start + LCM_CELL_COLUMNS + REACH_DOTS, panel->columns); column++) {
            const float solid = lcm_panel_swing(panel, LCM_PAIR_SOLID, first + column);
            const float checker = lcm_panel_swing(panel, LCM_PAIR_CHECKER, first + column);
            const float counts =
                (float)(panel->works[first + column] && checker > least_checker_share * solid);
            sums[column % 2][LCM_PAIR_SOLID] += counts * solid;
            sums[column % 2][LCM_PAIR_CHECKER] += counts * checker;
        }
        const float kept[2] = {sums[0][LCM_PAIR_CHECKER] * sums[1][LCM_PAIR_SOLID],
                               sums[1][LCM_PAIR_CHECKER] * sums[0][LCM_PAIR_SOLID]};
        for (uint32_t column = start; column < start + LCM_CELL_COLUMNS; column++)
            shares[first + column] =
                kept[0] > 0 && kept[1] > 0 ? 2 * kept[column % 2] / (kept[0] + kept[1]) : 1;
    }
}

/* `shares` has one for each dot. */
static Character *measure_characters(const LcmPanel *panel, LcmPair pair, const float *shares)
{
    const uint32_t cells = panel->grid->columns * panel->grid->rows;
    g_autofree float *values = g_new0(float, cells *(size_t)LCM_CELL_DOTS);
    for (uint32_t i = 0; i < cells * LCM_CELL_DOTS; i++)
        values[i] = lcm_panel_swing(panel, pair, i) / shares[i];
    Character *characters = g_new0(Character, cells);
    for (uint32_t cell = 0; cell < cells; cell++)
        characters[cell] = measure_character(panel, values, cell);
    uint32_t count = 0;
    for (uint32_t cell = 0; cell < cells; cell++)
        if (characters[cell].own > 0)
            values[count++] = characters[cell].own / panel->cells[cell].swing;
    const float usual = count > 0 ? lcm_quantile(values, count, 0.5) : 1;
    for (uint32_t cell = 0; cell < cells; cell++) {
        const bool switches =
            characters[cell].own > least_checker_share * usual * panel->cells[cell].swing;
        characters[cell].own = switches ? characters[cell].own : 0;
    }
    for (uint32_t cell = 0; cell < cells; cell++)
        characters[cell].full = characters[cell].own > 0
                                    ? hold_to_neighbours(panel, characters, cell)
                                    : usual * panel->cells[cell].swing;
    return characters;
}

void lcm_panel_expect(LcmPanel *panel)
{
    const uint32_t count = panel->columns * panel->rows;
    Character *characters[LCM_PAIR_COUNT];
    for (LcmPair pair = 0; pair < LCM_PAIR_COUNT; pair++) {
        float *shares = panel->full[pair] = g_new0(float, count);
        for (uint32_t i = 0; i < count; i++)
            shares[i] = 1;
        for (uint32_t row = 0; pair == LCM_PAIR_CHECKER && row < panel->rows; row++)
            measure_colour_shares(panel, row, shares);
        characters[pair] = measure_characters(panel, pair, shares);
    }
    g_autofree float *losses = measure_line_losses(panel, characters);
    for (LcmPair pair = 0; pair < LCM_PAIR_COUNT; pair++) {
        for (uint32_t cell = 0; cell < count / LCM_CELL_DOTS; cell++)
            for (uint32_t i = 0; i < LCM_CELL_DOTS; i++) {
                const Character *character = &characters[pair][cell];
                panel->full[pair][lcm_grid_dot_of(panel->grid, cell, i)] *= fmaxf(
                    character->full / losses[cell] * character->rows[i / LCM_CELL_COLUMNS], 1e-6F);
            }
        g_free(characters[pair]);
    }
}
