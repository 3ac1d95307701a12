/* Where each dot is in a picture: a perspective map of the glass, bent by the lens. */
#pragma once

#include "rules/module/dots.h"
#include "station/vision/plane.h"

#include <math.h>

typedef enum {
    LCM_GRID_X, /* the origin in the picture */
    LCM_GRID_Y,
    LCM_GRID_ACROSS_X, /* pixels to a dot along a line, there */
    LCM_GRID_ACROSS_Y,
    LCM_GRID_DOWN_X,
    LCM_GRID_DOWN_Y,
    LCM_GRID_KEYSTONE_ACROSS,
    LCM_GRID_KEYSTONE_DOWN,
    LCM_GRID_BARREL,
    LCM_GRID_STRETCH, /* this and the next are what a barrel centred elsewhere adds */
    LCM_GRID_BOW,
    LCM_GRID_GAP_ACROSS, /* between characters, in dots */
    LCM_GRID_GAP_DOWN,
    LCM_GRID_TERMS,
} LcmGridTerm;

/* How many dots a character lies from where the terms put it, and by what share it is wider. */
typedef struct {
    float x, y, stretch;
} LcmCellOffset;

typedef struct LcmGrid {
    uint32_t columns, rows;    /* in characters */
    double origin_x, origin_y; /* in dots from the top left of the glass, gaps included */
    double terms[LCM_GRID_TERMS];
    bool gaps_known;
    const LcmCellOffset *offsets; /* for each character, or NULL */
} LcmGrid;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmGrid, g_free)

enum { LCM_CELL_DOTS = LCM_CELL_COLUMNS * LCM_CELL_ROWS };

/* Characters, dots and the places in a character are each numbered in reading order. */
static inline uint32_t lcm_grid_cell_of(const LcmGrid *grid, uint32_t dot)
{
    return dot / (grid->columns * LCM_CELL_DOTS) * grid->columns +
           dot / LCM_CELL_COLUMNS % grid->columns;
}

static inline uint32_t lcm_grid_dot_of(const LcmGrid *grid, uint32_t cell, uint32_t place)
{
    const uint32_t row = cell / grid->columns * LCM_CELL_ROWS + place / LCM_CELL_COLUMNS;
    return (row * grid->columns + cell % grid->columns) * LCM_CELL_COLUMNS +
           place % LCM_CELL_COLUMNS;
}

/* A place on the glass: a character, and dots from its top left. Either may be off the glass. */
typedef struct {
    int32_t column, row;
    float x, y;
} LcmSpot;

/* The middle of a dot, counted over the whole glass. */
static inline LcmSpot lcm_dot_spot(uint32_t column, uint32_t row)
{
    return (LcmSpot){(int32_t)(column / LCM_CELL_COLUMNS), (int32_t)(row / LCM_CELL_ROWS),
                     (float)(column % LCM_CELL_COLUMNS) + 0.5F,
                     (float)(row % LCM_CELL_ROWS) + 0.5F};
}

LcmPixel lcm_grid_place(const LcmGrid *grid, LcmSpot spot);

/* One character, small enough to be taken as a parallelogram. */
typedef struct {
    LcmPixel corner, across, down;
} LcmCell;

LcmCell lcm_grid_cell(const LcmGrid *grid, int32_t column, int32_t row);

static inline LcmPixel lcm_cell_place(const LcmCell *cell, float x, float y)
{
    return (LcmPixel){cell->corner.x + x * cell->across.x + y * cell->down.x,
                      cell->corner.y + x * cell->across.y + y * cell->down.y};
}

/* For a picture that has been cut at `corner` and then scaled. */
LcmGrid lcm_grid_reframe(const LcmGrid *grid, LcmPixel corner, double scale_x, double scale_y);

/* The fewest pixels that a dot has, across or down. */
double lcm_grid_pitch(const LcmGrid *grid);

/* The outer corners of the dots, clockwise from the top left, `margin` dots further out. */
LcmSpot lcm_grid_corner(const LcmGrid *grid, int corner, float margin);

/* Whether all the dots are in the frame. */
bool lcm_grid_is_inside(const LcmGrid *grid, const LcmFrame *frame);

/* The smallest area of the frame that holds the dots and `margin` more all round. */
LcmArea lcm_grid_area(const LcmGrid *grid, const LcmFrame *frame, float margin);

/* A spot was seen at `pixel`, which is trusted in one direction of the glass only. */
typedef struct {
    LcmSpot spot;
    LcmPixel pixel;
    bool down;
    float deviation; /* how far out it may well be, in dots */
} LcmMatch;

/* Adds a match for each direction to a GArray of them. */
void lcm_matches_add(GArray *matches, LcmSpot spot, LcmPixel pixel, float deviation);

/* One step towards the grid that best fits the matches. Those that are over `reach` dots out count
 * for less and less. What they leave open stays as it is, or goes to a plain rectangle. */
void lcm_grid_fit(LcmGrid *grid, const GArray *matches, double reach);

/* Moves a grid that is within half a dot onto the edges of the dots that are on in `shown`.
 * An edge that the plane does not have counts for nothing. `anchors` are more matches, or NULL. */
void lcm_grid_refine(LcmGrid *grid, const LcmPlane *plane, const LcmDots *shown,
                     const GArray *anchors, int rounds);

/* A copy of a refined grid in which each character is moved from `start` onto its own edges, since
 * no formula fits every lens. One that shows none moves with its neighbours. */
LcmGrid *lcm_grid_align(const LcmGrid *grid, const LcmCellOffset *start, const LcmPlane *plane,
                        const LcmDots *shown);
