#include "station/vision/grid.h"

#include "station/vision/numbers.h"

/* What lenses, mounts and glasses are usually like. A deviation of 0 leaves a term free. */
static const struct {
    double value, deviation;
} usual[LCM_GRID_TERMS] = {
    [LCM_GRID_KEYSTONE_ACROSS] = {0, 0.1}, [LCM_GRID_KEYSTONE_DOWN] = {0, 0.2},
    [LCM_GRID_BARREL] = {0, 0.01},         [LCM_GRID_STRETCH] = {0, 0.005},
    [LCM_GRID_BOW] = {0, 0.003},           [LCM_GRID_GAP_ACROSS] = {0.9, 0.25},
    [LCM_GRID_GAP_DOWN] = {0.8, 0.35},
};

static void project(const LcmGrid *grid, LcmSpot spot, double pixel[2])
{
    const double *terms = grid->terms;
    const double half = MAX(grid->columns, 2 * grid->rows) * 3.0;
    const double u =
        (spot.column * (LCM_CELL_COLUMNS + terms[LCM_GRID_GAP_ACROSS]) + spot.x - grid->origin_x) /
        half;
    const double v =
        (spot.row * (LCM_CELL_ROWS + terms[LCM_GRID_GAP_DOWN]) + spot.y - grid->origin_y) / half;
    const double barrel = 1 + terms[LCM_GRID_BARREL] * (u * u + v * v);
    const double x = u * barrel + terms[LCM_GRID_STRETCH] * u * u;
    const double y = v * barrel + terms[LCM_GRID_BOW] * u * u;
    const double scale =
        half / (1 + terms[LCM_GRID_KEYSTONE_ACROSS] * x + terms[LCM_GRID_KEYSTONE_DOWN] * y);
    for (int i = 0; i < 2; i++)
        pixel[i] = terms[LCM_GRID_X + i] +
                   scale * (x * terms[LCM_GRID_ACROSS_X + i] + y * terms[LCM_GRID_DOWN_X + i]);
}

LcmPixel lcm_grid_place(const LcmGrid *grid, LcmSpot spot)
{
    if (grid->offsets != NULL) {
        const LcmCellOffset offset =
            grid->offsets[CLAMP(spot.row, 0, (int32_t)grid->rows - 1) * grid->columns +
                          CLAMP(spot.column, 0, (int32_t)grid->columns - 1)];
        spot.x += offset.x +
                  offset.stretch * (CLAMP(spot.x, 0, LCM_CELL_COLUMNS) - LCM_CELL_COLUMNS / 2.0F);
        spot.y += offset.y;
    }
    double pixel[2];
    project(grid, spot, pixel);
    return (LcmPixel){(float)pixel[0], (float)pixel[1]};
}

LcmCell lcm_grid_cell(const LcmGrid *grid, int32_t column, int32_t row)
{
    const float width = LCM_CELL_COLUMNS;
    const float height = LCM_CELL_ROWS;
    const LcmPixel left = lcm_grid_place(grid, (LcmSpot){column, row, 0, height / 2});
    const LcmPixel right = lcm_grid_place(grid, (LcmSpot){column, row, width, height / 2});
    const LcmPixel top = lcm_grid_place(grid, (LcmSpot){column, row, width / 2, 0});
    const LcmPixel bottom = lcm_grid_place(grid, (LcmSpot){column, row, width / 2, height});
    return (LcmCell){
        .corner = {left.x - (bottom.x - top.x) / 2, left.y - (bottom.y - top.y) / 2},
        .across = {(right.x - left.x) / width, (right.y - left.y) / width},
        .down = {(bottom.x - top.x) / height, (bottom.y - top.y) / height},
    };
}

LcmSpot lcm_grid_corner(const LcmGrid *grid, int corner, float margin)
{
    const bool right = corner == 1 || corner == 2;
    const bool bottom = corner >= 2;
    return (LcmSpot){right ? (int32_t)grid->columns - 1 : 0, bottom ? (int32_t)grid->rows - 1 : 0,
                     right ? LCM_CELL_COLUMNS + margin : -margin,
                     bottom ? LCM_CELL_ROWS + margin : -margin};
}

LcmGrid lcm_grid_reframe(const LcmGrid *grid, LcmPixel corner, double scale_x, double scale_y)
{
    LcmGrid moved = *grid;
    moved.terms[LCM_GRID_X] -= corner.x;
    moved.terms[LCM_GRID_Y] -= corner.y;
    for (int i = LCM_GRID_X; i <= LCM_GRID_DOWN_Y; i++)
        moved.terms[i] *= i % 2 == 0 ? scale_x : scale_y;
    return moved;
}

double lcm_grid_pitch(const LcmGrid *grid)
{
    float least = INFINITY;
    for (int corner = 0; corner < 4; corner++) {
        const LcmSpot spot = lcm_grid_corner(grid, corner, 0);
        const LcmCell cell = lcm_grid_cell(grid, spot.column, spot.row);
        least = fminf(least, hypotf(cell.across.x, cell.across.y));
        least = fminf(least, hypotf(cell.down.x, cell.down.y));
    }
    return least;
}

bool lcm_grid_is_inside(const LcmGrid *grid, const LcmFrame *frame)
{
    for (int corner = 0; corner < 4; corner++) {
        const LcmPixel at = lcm_grid_place(grid, lcm_grid_corner(grid, corner, -0.4F));
        if (!(at.x >= 0 && at.y >= 0 && at.x <= (float)frame->width &&
              at.y <= (float)frame->height))
            return false;
    }
    return true;
}

LcmArea lcm_grid_area(const LcmGrid *grid, const LcmFrame *frame, float margin)
{
    LcmPixel least = {(float)frame->width - 2, (float)frame->height - 2};
    LcmPixel most = {0, 0};
    for (int corner = 0; corner < 4; corner++) {
        const LcmPixel at = lcm_grid_place(grid, lcm_grid_corner(grid, corner, margin));
        least = (LcmPixel){fminf(least.x, at.x), fminf(least.y, at.y)};
        most = (LcmPixel){fmaxf(most.x, at.x), fmaxf(most.y, at.y)};
    }
    const uint32_t x = (uint32_t)fmaxf(least.x, 0);
    const uint32_t y = (uint32_t)fmaxf(least.y, 0);
    return (LcmArea){x, y, MAX((uint32_t)fminf(most.x + 1, (float)frame->width), x + 2) - x,
                     MAX((uint32_t)fminf(most.y + 1, (float)frame->height), y + 2) - y};
}

void lcm_matches_add(GArray *matches, LcmSpot spot, LcmPixel pixel, float deviation)
{
    const LcmMatch both[] = {{spot, pixel, false, deviation}, {spot, pixel, true, deviation}};
    g_array_append_vals(matches, both, 2);
}

static const double nudge = 1e-5;

/* `nudged` holds the grid with each term in turn a little larger. */
static void add_match(LcmLeastSquares *problem, const LcmGrid *grid, const LcmGrid *nudged,
                      const LcmMatch *match, double reach)
{
    /* What a pixel's step in x and in y is, in dots in the match's direction. */
    const double *own = grid->terms + (match->down ? LCM_GRID_DOWN_X : LCM_GRID_ACROSS_X);
    const double *other = grid->terms + (match->down ? LCM_GRID_ACROSS_X : LCM_GRID_DOWN_X);
    const double area = own[0] * other[1] - own[1] * other[0];
    const double along[2] = {other[1] / area, -other[0] / area};

    double at[2];
    project(grid, match->spot, at);
    double slopes[LCM_GRID_TERMS];
    for (int i = 0; i < problem->size; i++) {
        double moved[2];
        project(&nudged[i], match->spot, moved);
        slopes[i] = ((moved[0] - at[0]) * along[0] + (moved[1] - at[1]) * along[1]) / nudge;
    }
    const double miss = (match->pixel.x - at[0]) * along[0] + (match->pixel.y - at[1]) * along[1];
    const double tolerance = fmax(reach, 3 * match->deviation);
    const double doubt = 1 + miss * miss / (tolerance * tolerance);
    lcm_least_squares_add(problem, slopes, miss,
                          1 / (match->deviation * match->deviation * doubt * doubt));
}

void lcm_grid_fit(LcmGrid *grid, const GArray *matches, double reach)
{
    LcmLeastSquares problem = {.size = grid->gaps_known ? LCM_GRID_GAP_ACROSS : LCM_GRID_TERMS};
    LcmGrid nudged[LCM_GRID_TERMS];
    const double pitch = hypot(grid->terms[LCM_GRID_ACROSS_X], grid->terms[LCM_GRID_ACROSS_Y]);
    for (int i = 0; i < problem.size; i++) {
        nudged[i] = *grid;
        nudged[i].terms[i] += nudge;
        const double stride = i < LCM_GRID_ACROSS_X ? 10 * pitch : pitch / 10;
        if (usual[i].deviation > 0)
            lcm_least_squares_pull(&problem, i, usual[i].value - grid->terms[i],
                                   1 / (usual[i].deviation * usual[i].deviation));
        else
            lcm_least_squares_pull(&problem, i, 0, 1 / (stride * stride));
    }
    for (uint32_t i = 0; i < matches->len; i++)
        add_match(&problem, grid, nudged, &g_array_index(matches, LcmMatch, i), reach);
    double step[LCM_GRID_TERMS];
    if (lcm_least_squares_solve(&problem, step))
        for (int i = 0; i < problem.size; i++)
            grid->terms[i] += step[i];
}
