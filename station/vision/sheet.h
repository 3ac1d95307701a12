/* The viewing area of one frame, laid flat, so that each character is a whole number of samples
 * from the next. Places on it are in dots from the first dot's corner, gaps included. */
#pragma once

#include "rules/module/module.h"
#include "station/vision/grid.h"

typedef struct {
    const LcmGrid *grid;
    uint32_t width, height;
    uint32_t period;  /* samples from one character to the next */
    uint32_t first;   /* the sample at which the gap before the first character has its middle */
    LcmPixel origin;  /* the place of the first sample */
    LcmPixel step;    /* dots from one sample to the next */
    LcmPixel dots;    /* the size of the active area */
    LcmPixel dot_mm;  /* the dot pitch */
    int16_t values[]; /* grey, a little smoothed */
} LcmSheet;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmSheet, g_free)

LcmSheet *lcm_sheet_new(const LcmGrid *grid, const LcmGlass *glass, const LcmFrame *frame);

static inline LcmPixel lcm_sheet_place(const LcmSheet *sheet, float x, float y)
{
    return (LcmPixel){sheet->origin.x + x * sheet->step.x, sheet->origin.y + y * sheet->step.y};
}

/* The nearest character, and the place from its corner. */
LcmSpot lcm_sheet_spot(const LcmSheet *sheet, LcmPixel place);

static inline LcmPixel lcm_sheet_pixel(const LcmSheet *sheet, LcmPixel place)
{
    return lcm_grid_place(sheet->grid, lcm_sheet_spot(sheet, place));
}

/* The characters to which one is compared, as steps along its line that are multiples of `period`,
 * nearest first. Returns how many there are, which is less than asked for on a short line only. */
uint32_t lcm_sheet_twins(const LcmSheet *sheet, int32_t column, int32_t period, uint32_t most,
                         int32_t *steps);

/* Whether the camera sees the whole viewing area. */
bool lcm_sheet_is_inside(const LcmSheet *sheet, const LcmFrame *frame);
