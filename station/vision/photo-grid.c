#include "station/vision/photo-grid.h"

/* A character and the gap around it. */
enum { SIGHT_COLUMNS = LCM_CELL_COLUMNS + 2, SIGHT_ROWS = LCM_CELL_ROWS + 2 };
enum { STEPS_PER_DOT = 4, MOST_STEPS = 2 * STEPS_PER_DOT };
enum {
    PATCH_COLUMNS = (SIGHT_COLUMNS - 1) * STEPS_PER_DOT + 2 * MOST_STEPS + 1,
    PATCH_ROWS = (SIGHT_ROWS - 1) * STEPS_PER_DOT + 2 * MOST_STEPS + 1,
};

static const float corner_deviation = 0.5F;
static const float least_likeness = 0.55F;
static const double wide_line_gap = 1.7;

static void fit_corners(LcmGrid *grid, const GArray *anchors)
{
    for (int round = 0; round < 4; round++)
        lcm_grid_fit(grid, anchors, 100);
}

LcmGrid lcm_grid_through(uint32_t columns, uint32_t rows, const LcmPixel corners[4],
                         GArray *anchors)
{
    LcmGrid grid = {.columns = columns,
                    .rows = rows,
                    .gaps_known = true,

                    .terms = {[LCM_GRID_GAP_ACROSS] = 0.9, [LCM_GRID_GAP_DOWN] = 0.8}};
    const double width = columns * (LCM_CELL_COLUMNS + 0.9) - 0.9;
    const double height = rows * (LCM_CELL_ROWS + 0.8) - 0.8;
    grid.origin_x = width / 2;
    grid.origin_y = height / 2;
    for (int i = 0; i < 4; i++) {
        const double at[] = {corners[i].x, corners[i].y};
        for (int axis = 0; axis < 2; axis++) {
            grid.terms[LCM_GRID_X + axis] += at[axis] / 4;
            grid.terms[LCM_GRID_ACROSS_X + axis] +=
                (i == 1 || i == 2 ? 1 : -1) * at[axis] / 2 / width;
            grid.terms[LCM_GRID_DOWN_X + axis] += (i >= 2 ? 1 : -1) * at[axis] / 2 / height;
        }
        lcm_matches_add(anchors, lcm_grid_corner(&grid, i, 0), corners[i], corner_deviation);
    }
    fit_corners(&grid, anchors);
    return grid;
}

typedef float Patch[PATCH_ROWS][PATCH_COLUMNS];

static LcmDot wanted_at(const LcmDots *shown, LcmSpot cell, int x, int y)
{
    if (x == 0 || y == 0 || x == SIGHT_COLUMNS - 1 || y == SIGHT_ROWS - 1)
        return LCM_DOT_OFF;
    return lcm_dots_get(shown, cell.column * LCM_CELL_COLUMNS + x - 1,
                        cell.row * LCM_CELL_ROWS + y - 1);
}

/* The correlation, from -1 to 1, of a character with the patch at one offset. */
static float correlation_at(Patch patch, const LcmDots *shown, LcmSpot cell, int left, int top)
{
    double count = 0;
    double lit = 0;
    double sum = 0;
    double squares = 0;
    double sum_lit = 0;
    for (int y = 0; y < SIGHT_ROWS; y++)
        for (int x = 0; x < SIGHT_COLUMNS; x++) {
            const LcmDot wanted = wanted_at(shown, cell, x, y);
            if (wanted == LCM_DOT_ANY)
                continue;
            const double value = patch[top + y * STEPS_PER_DOT][left + x * STEPS_PER_DOT];
            count++;
            sum += value;
            squares += value * value;
            lit += wanted == LCM_DOT_ON;
            sum_lit += wanted == LCM_DOT_ON ? value : 0;
        }
    const double spread = (squares - sum * sum / count) * (lit - lit * lit / count);
    return spread > 0 ? (float)((sum_lit - sum * lit / count) / sqrt(spread)) : 0;
}

static uint32_t count_lit(const LcmDots *shown, LcmSpot cell)
{
    uint32_t count = 0;
    for (int y = 0; y < SIGHT_ROWS; y++)
        for (int x = 0; x < SIGHT_COLUMNS; x++)
            count += wanted_at(shown, cell, x, y) == LCM_DOT_ON;
    return count;
}

/* Returns the likeness of the match that it adds, or 0. */
static float seek_cell(const LcmGrid *grid, const LcmPlane *plane, const LcmDots *shown,
                       LcmSpot spot, GArray *matches)
{
    const LcmCell cell = lcm_grid_cell(grid, spot.column, spot.row);
    Patch patch;
    for (int y = 0; y < PATCH_ROWS; y++)
        for (int x = 0; x < PATCH_COLUMNS; x++)
            patch[y][x] = lcm_plane_at(
                plane, lcm_cell_place(&cell, (float)(x - MOST_STEPS) / STEPS_PER_DOT - 0.5F,
                                      (float)(y - MOST_STEPS) / STEPS_PER_DOT - 0.5F));
    float best = least_likeness;
    LcmSpot seen = spot;
    for (int top = 0; top <= 2 * MOST_STEPS; top++)
        for (int left = 0; left <= 2 * MOST_STEPS; left++) {
            const float score = correlation_at(patch, shown, spot, left, top);
            if (score > best) {
                best = score;
                seen.x = spot.x + (float)(left - MOST_STEPS) / STEPS_PER_DOT;
                seen.y = spot.y + (float)(top - MOST_STEPS) / STEPS_PER_DOT;
            }
        }
    if (best <= least_likeness)
        return 0;
    lcm_matches_add(matches, spot, lcm_grid_place(grid, seen), 0.2F);
    return best;
}

/* Returns how well the characters were found. */
static float seek_cells(LcmGrid *grid, const LcmPlane *plane, const LcmDots *shown,
                        const GArray *anchors)
{
    float sum = 0;
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LcmMatch));
    g_array_append_vals(matches, anchors->data, anchors->len);
    for (int32_t row = 0; row < (int32_t)grid->rows; row++)
        for (int32_t column = 0; column < (int32_t)grid->columns; column++) {
            const LcmSpot spot = {column, row, LCM_CELL_COLUMNS / 2.0F, LCM_CELL_ROWS / 2.0F};
            if (count_lit(shown, spot) >= 4)
                sum += seek_cell(grid, plane, shown, spot, matches);
        }
    static const double reaches[] = {4, 2, 1, 0.6, 0.6};
    for (size_t i = 0; i < G_N_ELEMENTS(reaches); i++)
        lcm_grid_fit(grid, matches, reaches[i]);
    return sum;
}

/* The gap between lines changes the height of a character too much for one guess to serve all. */
void lcm_grid_seek(LcmGrid *grid, const LcmPlane *plane, const LcmDots *shown,
                   const GArray *anchors)
{
    LcmGrid spaced = *grid;
    spaced.terms[LCM_GRID_GAP_DOWN] = wide_line_gap;
    fit_corners(&spaced, anchors);
    const float usual = seek_cells(grid, plane, shown, anchors);
    if (grid->rows > 1 && seek_cells(&spaced, plane, shown, anchors) > usual)
        *grid = spaced;

    grid->gaps_known = false;
}
