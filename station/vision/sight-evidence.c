#include "station/vision/draw.h"
#include "station/vision/sight.h"

enum { WIDEST = 1600, QUALITY = 82, RULE_PIXELS = 4 };

static const float margin_dots = 4;

LcmFrame *lcm_sight_draw_grid(const LcmSight *sight, const LcmFrame *frame)
{
    LcmFrame *copy = lcm_frame_crop(frame, 0, 0, frame->width, frame->height);
    if (sight->grid != NULL)
        lcm_draw_grid(copy, sight->grid);
    return copy;
}

static LcmPattern pattern_showing(const LcmSight *sight, const LcmFlaw *flaw)
{
    if (flaw->symptom == LCM_SYMPTOM_WRONG_FONT)
        return LCM_PATTERN_TEXT;
    if (flaw->columns > 0 && sight->shown_by != NULL)
        for (uint32_t row = flaw->row; row < flaw->row + flaw->rows; row++)
            for (uint32_t column = flaw->column; column < flaw->column + flaw->columns; column++) {
                const LcmDotFault fault = (LcmDotFault)lcm_dots_get(sight->faults, column, row);
                if (fault != LCM_DOT_SOUND &&
                    (fault == LCM_DOT_STUCK) == (flaw->symptom == LCM_SYMPTOM_STUCK_DOT))
                    return (LcmPattern)lcm_dots_get(sight->shown_by, column, row);
            }
    return LCM_PATTERN_ALL_ON;
}

/* One pattern's frame, cut down to the glass and upright, with the flaws that it shows ringed. */
static LcmFrame *make_strip(const LcmSight *sight, const LcmFrame *frame, LcmPattern pattern)
{
    if (sight->grid == NULL || sight->state != LCM_SIGHT_JUDGED)
        return lcm_frame_crop(frame, 0, 0, frame->width, frame->height);
    const LcmArea area = lcm_grid_area(sight->grid, frame, margin_dots);
    g_autoptr(LcmFrame) strip = lcm_frame_crop(frame, area.x, area.y, area.width, area.height);
    LcmGrid grid = *sight->grid;
    grid.terms[LCM_GRID_X] -= area.x;
    grid.terms[LCM_GRID_Y] -= area.y;
    for (uint32_t i = 0; i < sight->flaws->len; i++) {
        const LcmFlaw *flaw = g_ptr_array_index(sight->flaws, i);
        if (flaw->columns > 0 && pattern_showing(sight, flaw) == pattern)
            lcm_draw_ring(strip, &grid,
                          (LcmArea){flaw->column, flaw->row, flaw->columns, flaw->rows});
    }
    return grid.terms[LCM_GRID_ACROSS_X] < 0 ? lcm_frame_turn_over(strip) : g_steal_pointer(&strip);
}

static LcmFrame *stack(const GPtrArray *strips)
{
    uint32_t width = 0;
    uint32_t height = 0;
    for (uint32_t i = 0; i < strips->len; i++) {
        const LcmFrame *strip = g_ptr_array_index(strips, i);
        width = MAX(width, strip->width);
        height += strip->height + (i > 0 ? RULE_PIXELS : 0);
    }
    LcmFrame *sheet = lcm_frame_new(width, height);
    memset(sheet->pixels, 255, sheet->stride * height);
    for (uint32_t i = 0, top = 0; i < strips->len; i++) {
        const LcmFrame *strip = g_ptr_array_index(strips, i);
        for (uint32_t y = 0; y < strip->height; y++)
            memcpy(lcm_frame_pixel(sheet, 0, top + y), lcm_frame_pixel(strip, 0, y),
                   (size_t)strip->width * 3);
        top += strip->height + RULE_PIXELS;
    }
    return sheet;
}

GBytes *lcm_sight_evidence(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT],
                           GError **error)
{
    bool wanted[LCM_PATTERN_COUNT] = {[LCM_PATTERN_TEXT] = sight->flaws->len == 0};
    for (uint32_t i = 0; i < sight->flaws->len; i++)
        wanted[pattern_showing(sight, g_ptr_array_index(sight->flaws, i))] = true;
    g_autoptr(GPtrArray) strips = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_frame_unref);
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++)
        if (wanted[pattern])
            g_ptr_array_add(strips, make_strip(sight, frames[pattern], pattern));
    g_autoptr(LcmFrame) sheet = stack(strips);
    g_autoptr(LcmFrame) fitted =
        sheet->width > WIDEST
            ? lcm_frame_scale(sheet, WIDEST, MAX(sheet->height * WIDEST / sheet->width, 1))
            : lcm_frame_ref(sheet);
    return lcm_frame_encode_jpeg(fitted, QUALITY, error);
}
