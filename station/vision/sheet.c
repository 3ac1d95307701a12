#include "station/vision/sheet.h"

/* With the smoothing, this loses nothing that could be measured. */
static const float pixels_per_sample = 1.5F;
/* Finer than this, a large picture costs time and shows nothing that a criterion counts. */
static const float finest_mm = 0.04F;
/* The glass may lie this far off the middle of its bezel. */
static const float slack_dots = 0.5F;

static LcmPixel character_pitch(const LcmGrid *grid)
{
    return (LcmPixel){LCM_CELL_COLUMNS + (float)grid->terms[LCM_GRID_GAP_ACROSS],
                      LCM_CELL_ROWS + (float)grid->terms[LCM_GRID_GAP_DOWN]};
}

static int32_t nearest_character(float place, float pitch, float dots, uint32_t count)
{
    const float index = floorf((place + (pitch - dots) / 2) / pitch);
    return (int32_t)CLAMP(index, 0, (float)count - 1);
}

LcmSpot lcm_sheet_spot(const LcmSheet *sheet, LcmPixel place)
{
    const LcmPixel pitch = character_pitch(sheet->grid);
    const int32_t column =
        nearest_character(place.x, pitch.x, LCM_CELL_COLUMNS, sheet->grid->columns);
    const int32_t row = nearest_character(place.y, pitch.y, LCM_CELL_ROWS, sheet->grid->rows);
    return (LcmSpot){column, row, place.x - (float)column * pitch.x,
                     place.y - (float)row * pitch.y};
}

uint32_t lcm_sheet_twins(const LcmSheet *sheet, int32_t column, int32_t period, uint32_t most,
                         int32_t *steps)
{
    const int32_t columns = (int32_t)sheet->grid->columns;
    uint32_t count = 0;
    for (int32_t i = 2; i < 2 * columns && count < most; i++) {
        const int32_t step = period * (i % 2 == 0 ? i / 2 : -(i / 2));
        if (column + step >= 0 && column + step < columns)
            steps[count++] = step;
    }
    return count;
}

bool lcm_sheet_is_inside(const LcmSheet *sheet, const LcmFrame *frame)
{
    for (int corner = 0; corner < 4; corner++) {
        LcmPixel place = lcm_sheet_place(sheet, corner % 2 == 0 ? 0 : (float)sheet->width - 1,
                                         corner < 2 ? 0 : (float)sheet->height - 1);
        place.x += corner % 2 == 0 ? slack_dots : -slack_dots;
        place.y += corner < 2 ? slack_dots : -slack_dots;
        const LcmPixel at = lcm_sheet_pixel(sheet, place);
        if (!(at.x >= 0 && at.y >= 0 && at.x <= (float)frame->width &&
              at.y <= (float)frame->height))
            return false;
    }
    return true;
}

/* Within one character's width, a row of the sheet is a straight line in the picture. */
static void fill_row(LcmSheet *sheet, const LcmPlane *plane, uint32_t y)
{
    int16_t *row = sheet->values + (size_t)y * sheet->width;
    for (uint32_t start = 0, end = 0; start < sheet->width; start = end) {
        end = MIN(start + sheet->period -
                      (start + sheet->period - sheet->first % sheet->period) % sheet->period,
                  sheet->width);
        const float half = (float)(end - start) / 2;
        LcmSpot spot = lcm_sheet_spot(sheet, lcm_sheet_place(sheet, (float)start + half, (float)y));
        spot.x -= half * sheet->step.x;
        const LcmPixel from = lcm_grid_place(sheet->grid, spot);
        spot.x += 2 * half * sheet->step.x;
        const LcmPixel to = lcm_grid_place(sheet->grid, spot);
        const LcmPixel step = {(to.x - from.x) / (2 * half), (to.y - from.y) / (2 * half)};
        for (uint32_t x = start; x < end; x++)
            row[x] = (int16_t)lcm_plane_at(plane, (LcmPixel){from.x + (float)(x - start) * step.x,
                                                             from.y + (float)(x - start) * step.y});
    }
}

LcmSheet *lcm_sheet_new(const LcmGrid *grid, const LcmGlass *glass, const LcmFrame *frame)
{
    const LcmPixel pitch = character_pitch(grid);
    const LcmPoint corner = lcm_glass_active_corner(glass);
    LcmSheet shape = {.grid = grid,
                      .dots = {(float)(grid->columns - 1) * pitch.x + LCM_CELL_COLUMNS,
                               (float)(grid->rows - 1) * pitch.y + LCM_CELL_ROWS},
                      .dot_mm = {(float)lcm_quantity_to_double(glass->dot_pitch.x_nm),
                                 (float)lcm_quantity_to_double(glass->dot_pitch.y_nm)}};
    const LcmPixel margin = {fmaxf((float)corner.x_nm / (float)glass->dot_pitch.x_nm, 1),
                             fmaxf((float)corner.y_nm / (float)glass->dot_pitch.y_nm, 1)};
    const float per_dot =
        fminf((float)lcm_grid_pitch(grid) / pixels_per_sample, shape.dot_mm.x / finest_mm);
    shape.period = (uint32_t)ceilf(fmaxf(per_dot, 1) * pitch.x);
    shape.step.x = pitch.x / (float)shape.period;
    shape.step.y = shape.step.x * shape.dot_mm.x / shape.dot_mm.y;
    const float half_gap = (pitch.x - LCM_CELL_COLUMNS) / 2;
    shape.first = (uint32_t)(fmaxf(margin.x - half_gap, 0) / shape.step.x);
    shape.origin = (LcmPixel){-half_gap - (float)shape.first * shape.step.x, -margin.y};
    shape.width = 2 * shape.first + grid->columns * shape.period;
    shape.height = (uint32_t)((shape.dots.y + 2 * margin.y) / shape.step.y) + 1;

    LcmSheet *sheet =
        g_malloc(sizeof *sheet + (size_t)shape.width * shape.height * sizeof(int16_t));
    *sheet = shape;
    g_autoptr(LcmPlane) plane =
        lcm_plane_new(frame, NULL, lcm_grid_area(grid, frame, fmaxf(margin.x, margin.y)), 1);
    for (uint32_t y = 0; y < sheet->height; y++)
        fill_row(sheet, plane, y);
    return sheet;
}
