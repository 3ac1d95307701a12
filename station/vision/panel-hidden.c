/* Tells dust, a film's stripe and its bubbles from faulty dots.
 *
 * A faulty dot only ever looks as a sound one does in one of its two states, or between them, and
 * in the state that it is stuck in it cannot be seen at all. What lies on the glass is there in
 * every pattern, and pays no heed to the edges of the dots. */
#include "station/vision/flaws.h"
#include "station/vision/numbers.h"
#include "station/vision/panel-judge.h"
#include "station/vision/panel-map.h"

/* How many dots to each side give the usual look of a dot. */
enum { REACH = 3, AROUND = (2 * REACH + 1) * (2 * REACH + 1) };

/* Darker than the dark state: by this share of its sRGB code, which is 30 % of its light, by
 * this many codes, and by this many times the scatter of the dots around. */
static const float least_darkening = 0.15F;
static const float least_codes = 6;
static const float least_scatters = 4.5F;
/* Half of each is enough for what covers only part of a dot, and so is thin. */
static const float part_strictness = 0.55F;
/* In levels: of a dot that should rest, of the part of a stuck one that still switches, and of what
 * lies beyond its edge. */
static const float most_resting = 0.28F;
static const float most_switching = 0.25F;
static const float most_spill = 0.4F;
/* Noise and a JPEG's coarse colour make no such difference in any channel. */
static const int32_t other_colour_codes = 60;
/* From the middle of an outer dot to glass that is clear of its shadow. */
static const float beyond_dots = 1.6F;
/* Faults that touch are hidden together, if this share of them are. */
static const float hidden_share = 0.2F;
/* This many hidden dots are a film, through which no dot can be judged. */
enum { FILM_DOTS = 8 };
/* So are as many that have, in both states, only this share of the light two dots away. */
static const float edge_of_film = 0.6F;

/* The lowest grey about a spot, in the dark state, at places so close that no fibre slips between.
 * Grey is used since a blue glass's dark state is bright in blue alone. */
static float darkest(const LcmPanel *panel, LcmSpot middle)
{
    enum { STEPS = 2 };
    const float step = 0.18F;
    const LcmCell cell = lcm_grid_cell(panel->grid, middle.column, middle.row);
    int32_t least = INT32_MAX;
    for (int y = -STEPS; y <= STEPS; y++)
        for (int x = -STEPS; x <= STEPS; x++) {
            const LcmPixel at =
                lcm_cell_place(&cell, middle.x + step * (float)x, middle.y + step * (float)y);
            least = MIN(least, lcm_grey(lcm_frame_nearest(panel->frames[panel->dark], at)));
        }
    return (float)least / LCM_GREY_PER_CODE;
}

/* A dot that nothing drives looks like the glass between the characters, which may be the darker.
 */
static float undriven(const LcmPanel *panel, LcmSpot dot)
{
    const float half_gap = (float)panel->grid->terms[LCM_GRID_GAP_ACROSS] / 2;
    return fmaxf(
        darkest(panel, (LcmSpot){dot.column, dot.row, -half_gap, dot.y}),
        darkest(panel, (LcmSpot){dot.column, dot.row, LCM_CELL_COLUMNS + half_gap, dot.y}));
}

static bool is_darker_than_dark(const LcmPanel *panel, const LcmDots *faults, uint32_t dot)
{
    const uint32_t column = dot % panel->columns;
    const uint32_t row = dot / panel->columns;
    float values[AROUND];
    uint32_t count = 0;
    for (uint32_t y = MAX(row, REACH) - REACH; y < MIN(row + REACH + 1, panel->rows); y++)
        for (uint32_t x = MAX(column, REACH) - REACH; x < MIN(column + REACH + 1, panel->columns);
             x++)
            if (faults->state[y * panel->columns + x] == LCM_DOT_SOUND)
                values[count++] = darkest(panel, lcm_dot_spot(x, y));
    if (count < 2 * REACH)
        return false;
    const float usual = lcm_quantile(values, count, 0.5);
    const float scatter = lcm_quantile(values, count, 0.84) - usual;
    const LcmSpot spot = lcm_dot_spot(column, row);
    const float strictness = faults->state[dot] == LCM_DOT_PARTLY_MISSING ? part_strictness : 1;
    return fminf(usual, undriven(panel, spot)) - darkest(panel, spot) >
           strictness *
               fmaxf(fmaxf(least_darkening * usual, least_codes), least_scatters * scatter);
}

static bool stands_alone(const LcmDots *faults, uint32_t dot)
{
    const uint32_t column = dot % faults->columns;
    const uint32_t row = dot / faults->columns;
    uint32_t count = 0;
    for (uint32_t y = MAX(row, 1) - 1; y < MIN(row + 2, faults->rows); y++)
        for (uint32_t x = MAX(column, 1) - 1; x < MIN(column + 2, faults->columns); x++)
            count += faults->state[y * faults->columns + x] != LCM_DOT_SOUND;
    return count == 1;
}

/* In the checker that has it on, a stuck dot ends where any other does. */
static bool spills_over(const LcmPanel *panel, uint32_t dot)
{
    enum { DEEP = 2, LONG = 6, FIRST = (LCM_MAP_SIDE - LONG) / 2, LAST = LCM_MAP_SIDE - 1 };
    LcmDotMap map;
    if (!lcm_panel_map(panel, LCM_PAIR_CHECKER, dot, &map))
        return false;
    float sides[4] = {0};
    for (int in = 0; in < DEEP; in++)
        for (int along = FIRST; along < FIRST + LONG; along++) {
            sides[0] -= map.lack[in][along];
            sides[1] -= map.lack[LAST - in][along];
            sides[2] -= map.lack[along][in];
            sides[3] -= map.lack[along][LAST - in];
        }
    return fmaxf(fmaxf(sides[0], sides[1]), fmaxf(sides[2], sides[3])) > most_spill * DEEP * LONG;
}

static int32_t colour_distance(const LcmPanel *panel, LcmSpot a, LcmSpot b)
{
    const LcmFrame *frame = panel->frames[LCM_PATTERN_ALL_OFF];
    const uint8_t *first = lcm_frame_nearest(frame, lcm_grid_place(panel->grid, a));
    const uint8_t *second = lcm_frame_nearest(frame, lcm_grid_place(panel->grid, b));
    return MAX(MAX(abs(first[0] - second[0]), abs(first[1] - second[1])),
               abs(first[2] - second[2]));
}

/* Pale lint can be as bright as the glass, but not of its colour: neither that of a dot which is
 * off, nor that of the glass between the characters. */
static bool has_other_colour(const LcmPanel *panel, uint32_t dot)
{
    g_assert(panel->columns > 0);
    const LcmSpot spot = lcm_dot_spot(dot % panel->columns, dot / panel->columns);
    const float half_gap = (float)panel->grid->terms[LCM_GRID_GAP_ACROSS] / 2;
    const LcmSpot others[] = {
        {spot.column, spot.row, spot.x, fmodf(spot.y + LCM_CELL_ROWS / 2.0F, LCM_CELL_ROWS)},
        {spot.column, spot.row, spot.x < 2 ? LCM_CELL_COLUMNS + half_gap : -half_gap, spot.y}};
    return MIN(colour_distance(panel, spot, others[0]), colour_distance(panel, spot, others[1])) >
           other_colour_codes;
}

/* Above and below the lines there are no dots, so what goes on there is a stripe. */
static bool runs_beyond_lines(const LcmPanel *panel, uint32_t dot)
{
    const uint32_t row = dot / panel->columns;
    if (row != 0 && row != panel->rows - 1)
        return false;
    LcmSpot spot = lcm_dot_spot(dot % panel->columns, row);
    spot.y += row == 0 ? -beyond_dots : beyond_dots;
    const float own = darkest(panel, spot);
    float sides[2];
    for (int i = 0; i < 2; i++)
        sides[i] = darkest(
            panel, (LcmSpot){spot.column, spot.row, spot.x + (i == 0 ? -REACH : REACH), spot.y});
    return own < (1 - least_darkening) * fminf(sides[0], sides[1]) - least_codes;
}

/* How much of its mean the least on place of a dot has. */
static float evenness(const LcmPanel *panel, LcmPattern pattern, uint32_t dot)
{
    const float off = panel->sign * lcm_panel_cell(panel, dot)->off;
    return (lcm_panel_faintest(panel, pattern, dot) - off) /
           fmaxf(panel->sign * panel->dots[pattern][dot].mean - off, 1e-6F);
}

static bool shows_cover(const LcmPanel *panel, const LcmDotVerdicts *verdicts, uint32_t dot)
{
    const LcmDots *faults = verdicts->faults;
    if (verdicts->shown_by->state[dot] != LCM_PATTERN_ALL_OFF)
        return fabsf(lcm_panel_resting_level(panel, dot)) > most_resting ||
               is_darker_than_dark(panel, faults, dot) || has_other_colour(panel, dot);
    const LcmPattern lit = lcm_panel_pattern(panel, LCM_PAIR_CHECKER, dot, true);
    return evenness(panel, lit, dot) - evenness(panel, LCM_PATTERN_ALL_OFF, dot) > most_switching ||
           is_darker_than_dark(panel, faults, dot) ||
           (stands_alone(faults, dot) && spills_over(panel, dot));
}

/* Fills `patch` with the faulty dots that touch `start` and each other, and returns their number.
 */
static uint32_t gather_patch(const LcmDots *faults, uint32_t start, bool *taken, uint32_t *patch)
{
    uint32_t count = 0;
    patch[count++] = start;
    taken[start] = true;
    for (uint32_t done = 0; done < count; done++) {
        const uint32_t column = patch[done] % faults->columns;
        const uint32_t row = patch[done] / faults->columns;
        for (uint32_t y = MAX(row, 1) - 1; y < MIN(row + 2, faults->rows); y++)
            for (uint32_t x = MAX(column, 1) - 1; x < MIN(column + 2, faults->columns); x++) {
                const uint32_t dot = y * faults->columns + x;
                if (!taken[dot] && faults->state[dot] != LCM_DOT_SOUND) {
                    taken[dot] = true;
                    patch[count++] = dot;
                }
            }
    }
    return count;
}

/* Whole characters, or a dot row of them, all wrong in one way, are no speck or stripe. */
static bool follows_grid(const LcmDots *faults, const uint32_t *patch, uint32_t size)
{
    LcmDotPlace least = {UINT32_MAX, UINT32_MAX};
    LcmDotPlace most = {0, 0};
    for (uint32_t i = 0; i < size; i++) {
        if (faults->state[patch[i]] != faults->state[patch[0]])
            return false;
        least = (LcmDotPlace){MIN(least.column, patch[i] % faults->columns),
                              MIN(least.row, patch[i] / faults->columns)};
        most = (LcmDotPlace){MAX(most.column, patch[i] % faults->columns),
                             MAX(most.row, patch[i] / faults->columns)};
    }
    const bool whole_across =
        least.column % LCM_CELL_COLUMNS == 0 && (most.column + 1) % LCM_CELL_COLUMNS == 0;
    const bool whole_down = least.row % LCM_CELL_ROWS == 0 && (most.row + 1) % LCM_CELL_ROWS == 0;
    return size == (most.column - least.column + 1) * (most.row - least.row + 1) && whole_across &&
           (whole_down ||
            (most.row == least.row && faults->state[patch[0]] != LCM_DOT_PARTLY_MISSING &&
             faults->state[patch[0]] != LCM_DOT_WEAK));
}

/* Sound dots around a patch that do not rest where they should. A dot's shadow falls on one only.
 */
static uint32_t count_touched(const LcmPanel *panel, const LcmDots *faults, const uint32_t *patch,
                              uint32_t size)
{
    uint32_t most = 0;
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t column = patch[i] % faults->columns;
        const uint32_t row = patch[i] / faults->columns;
        uint32_t count = 0;
        for (uint32_t y = MAX(row, 1) - 1; y < MIN(row + 2, faults->rows); y++)
            for (uint32_t x = MAX(column, 1) - 1; x < MIN(column + 2, faults->columns); x++)
                count += faults->state[y * faults->columns + x] == LCM_DOT_SOUND &&
                         lcm_panel_resting_level(panel, y * faults->columns + x) > most_resting;
        most = MAX(most, count);
    }
    return most;
}

static bool is_hidden(const LcmPanel *panel, const LcmDotVerdicts *verdicts, const uint32_t *patch,
                      uint32_t size)
{
    uint32_t covered = 0;
    for (uint32_t i = 0; i < size; i++) {
        if (size > 1 && verdicts->faults->state[patch[i]] == LCM_DOT_STUCK &&
            runs_beyond_lines(panel, patch[i]))
            return true;
        covered += shows_cover(panel, verdicts, patch[i]);
    }
    return (float)covered >= hidden_share * (float)size ||
           (size < LCM_CELL_DOTS && count_touched(panel, verdicts->faults, patch, size) > 1);
}

/* Returns how many dots it has marked. */
static uint32_t mark_patches(const LcmPanel *panel, const LcmDotVerdicts *verdicts, bool under_film)
{
    const uint32_t count = panel->columns * panel->rows;
    g_autofree bool *taken = g_new0(bool, count);
    g_autofree uint32_t *patch = g_new(uint32_t, count);
    uint32_t marked = 0;
    for (uint32_t start = 0; start < count; start++) {
        if (taken[start] || verdicts->faults->state[start] == LCM_DOT_SOUND)
            continue;
        const uint32_t size = gather_patch(verdicts->faults, start, taken, patch);
        if (!under_film && (follows_grid(verdicts->faults, patch, size) ||
                            !is_hidden(panel, verdicts, patch, size)))
            continue;
        for (uint32_t i = 0; i < size; i++)
            verdicts->certainty->state[patch[i]] = LCM_FAULT_IS_HIDDEN;
        marked += size;
    }
    return marked;
}

/* The rim of a bubble or a stripe may touch a dot too lightly to be told by itself. */
static void spread_to_neighbours(const LcmDotVerdicts *verdicts)
{
    const LcmDots *faults = verdicts->faults;
    g_autoptr(LcmDots) before = lcm_dots_copy(verdicts->certainty);
    g_assert(faults->columns > 0);
    for (uint32_t dot = 0; dot < faults->columns * faults->rows; dot++) {
        const uint32_t column = dot % faults->columns;
        const uint32_t row = dot / faults->columns;
        for (uint32_t y = MAX(row, REACH) - REACH;
             before->state[dot] == LCM_FAULT_IS_HIDDEN && y < MIN(row + REACH + 1, faults->rows);
             y++)
            for (uint32_t x = MAX(column, REACH) - REACH;
                 x < MIN(column + REACH + 1, faults->columns); x++) {
                const uint8_t fault = faults->state[y * faults->columns + x];
                if (fault == LCM_DOT_PARTLY_MISSING || fault == LCM_DOT_WEAK)
                    verdicts->certainty->state[y * faults->columns + x] = LCM_FAULT_IS_HIDDEN;
            }
    }
}

static bool is_shaded(const LcmPanel *panel, uint32_t dot, uint32_t other)
{
    const LcmDotLight *bright = panel->dots[panel->bright];
    const LcmDotLight *dark = panel->dots[panel->dark];
    return bright[dot].mean < edge_of_film * bright[other].mean &&
           dark[dot].mean < edge_of_film * dark[other].mean;
}

/* A wide stripe is its own surroundings, and only its edges give it away. Both states fall there,
 * which no fault of a dot can do. */
static uint32_t mark_edges_of_film(const LcmPanel *panel, const LcmDotVerdicts *verdicts)
{
    const uint32_t count = panel->columns * panel->rows;
    g_autoptr(GArray) shaded = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (uint32_t dot = 0; dot < count; dot++) {
        const uint32_t column = dot % panel->columns;
        const uint32_t down = 2 * panel->columns;
        /* Bands can make a stuck dot darker than the lit ones near it. */
        if (verdicts->faults->state[dot] == LCM_DOT_STUCK)
            continue;
        if ((column >= 2 && is_shaded(panel, dot, dot - 2)) ||
            (column + 2 < panel->columns && is_shaded(panel, dot, dot + 2)) ||
            (dot >= down && is_shaded(panel, dot, dot - down)) ||
            (dot + down < count && is_shaded(panel, dot, dot + down)))
            g_array_append_val(shaded, dot);
    }
    for (uint32_t i = 0; shaded->len >= FILM_DOTS && i < shaded->len; i++) {
        uint8_t *fault = &verdicts->faults->state[g_array_index(shaded, uint32_t, i)];
        *fault = *fault == LCM_DOT_SOUND ? LCM_DOT_WEAK : *fault;
    }
    return shaded->len;
}

void lcm_panel_find_hidden(const LcmPanel *panel, const LcmDotVerdicts *verdicts)
{
    const uint32_t hidden = mark_patches(panel, verdicts, false);
    if (mark_edges_of_film(panel, verdicts) >= FILM_DOTS || hidden >= FILM_DOTS)
        mark_patches(panel, verdicts, true);
    else if (hidden > 0)
        spread_to_neighbours(verdicts);
}
