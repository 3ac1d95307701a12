#include "station/vision/draw.h"
#include "station/vision/sight.h"

enum { WIDEST = 1600, QUALITY = 82, RULE_PIXELS = 4 };
enum { CLOSE_WIDTH = 600, CLOSE_HEIGHT = 200, MOST_CLOSE_UPS = 3 };

static const float margin_dots = 4;
/* A close-up is at least this many dots high. */
static const float close_dots = 6;

LcmFrame *lcm_sight_draw_grid(const LcmSight *sight, const LcmFrame *frame)
{
    LcmFrame *copy = lcm_frame_crop(frame, 0, 0, frame->width, frame->height);
    if (sight->grid != NULL)
        lcm_draw_grid(copy, sight->grid);
    return copy;
}

static LcmDotFault suspected_fault(const LcmSight *sight, uint32_t column, uint32_t row)
{
    const LcmDotFault fault = (LcmDotFault)lcm_dots_get(sight->faults, column, row);
    return fault != LCM_DOT_UNSEEN ? fault
                                   : (LcmDotFault)MAX(lcm_dots_get(sight->doubts, column, row),
                                                      lcm_dots_get(sight->hidden, column, row));
}

LcmPattern lcm_sight_pattern_of(const LcmSight *sight, const LcmFlaw *flaw)
{
    if (flaw->symptom == LCM_SYMPTOM_WRONG_FONT)
        return LCM_PATTERN_TEXT;
    if (flaw->columns > 0 && sight->shown_by != NULL)
        for (uint32_t row = flaw->row; row < flaw->row + flaw->rows; row++)
            for (uint32_t column = flaw->column; column < flaw->column + flaw->columns; column++) {
                const LcmDotFault fault = suspected_fault(sight, column, row);
                if (fault != LCM_DOT_SOUND &&
                    (fault == LCM_DOT_STUCK) == (flaw->symptom == LCM_SYMPTOM_STUCK_DOT))
                    return (LcmPattern)lcm_dots_get(sight->shown_by, column, row);
            }
    return LCM_PATTERN_ALL_ON;
}

static LcmFrame *upright(const LcmSight *sight, LcmFrame *frame)
{
    return sight->grid->terms[LCM_GRID_ACROSS_X] < 0 ? lcm_frame_turn_over(frame)
                                                     : lcm_frame_ref(frame);
}

/* The part of a frame that holds all within `reach` of `middle`, and some more. */
static LcmArea close_area(const LcmSight *sight, const LcmFrame *frame, LcmPixel middle,
                          LcmPixel reach)
{
    const float dot = (float)lcm_grid_pitch(sight->grid);
    const float aspect = (float)CLOSE_WIDTH / CLOSE_HEIGHT;
    const float height =
        fmaxf(close_dots * dot, 2 * fmaxf(reach.y + 2 * dot, (reach.x + 2 * dot) / aspect));
    const LcmPixel size = {fminf(height * aspect, (float)frame->width),
                           fminf(height, (float)frame->height)};
    return (LcmArea){(uint32_t)CLAMP(middle.x - size.x / 2, 0, (float)frame->width - size.x),
                     (uint32_t)CLAMP(middle.y - size.y / 2, 0, (float)frame->height - size.y),
                     (uint32_t)size.x, (uint32_t)size.y};
}

static LcmFrame *enlarge(const LcmFrame *frame, LcmArea area, float *scale)
{
    g_autoptr(LcmFrame) part = lcm_frame_crop(frame, area.x, area.y, area.width, area.height);
    *scale =
        fminf((float)CLOSE_WIDTH / (float)area.width, (float)CLOSE_HEIGHT / (float)area.height);
    return lcm_frame_scale(part, MAX((uint32_t)lroundf((float)area.width * *scale), 1),
                           MAX((uint32_t)lroundf((float)area.height * *scale), 1));
}

static LcmFrame *show_area(const LcmSight *sight, const LcmFrame *frame, LcmArea dots)
{
    const LcmPixel first = lcm_grid_place(sight->grid, lcm_dot_spot(dots.x, dots.y));
    const LcmPixel last = lcm_grid_place(
        sight->grid, lcm_dot_spot(dots.x + dots.width - 1, dots.y + dots.height - 1));
    const LcmArea area =
        close_area(sight, frame, (LcmPixel){(first.x + last.x) / 2, (first.y + last.y) / 2},
                   (LcmPixel){fabsf(first.x - last.x) / 2, fabsf(first.y - last.y) / 2});
    float scale = 1;
    g_autoptr(LcmFrame) close = enlarge(frame, area, &scale);
    const LcmGrid grid =
        lcm_grid_reframe(sight->grid, (LcmPixel){(float)area.x, (float)area.y}, scale, scale);
    lcm_draw_ring(close, &grid, dots);
    return upright(sight, close);
}

static LcmArea whole_glass(const LcmSight *sight)
{
    return (LcmArea){0, 0, sight->faults->columns, sight->faults->rows};
}

LcmFrame *lcm_sight_show_dots(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT],
                              const LcmFlaw *flaw)
{
    return show_area(sight, frames[lcm_sight_pattern_of(sight, flaw)],
                     flaw->columns > 0
                         ? (LcmArea){flaw->column, flaw->row, flaw->columns, flaw->rows}
                         : whole_glass(sight));
}

LcmFrame *lcm_sight_show_cover(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT])
{
    uint32_t least[2] = {UINT32_MAX, UINT32_MAX};
    uint32_t most[2] = {0, 0};
    for (uint32_t i = 0; i < sight->dots; i++)
        for (int axis = 0; axis < 2 && sight->hidden->state[i] != LCM_DOT_SOUND; axis++) {
            const uint32_t place =
                axis == 0 ? i % sight->hidden->columns : i / sight->hidden->columns;
            least[axis] = MIN(least[axis], place);
            most[axis] = MAX(most[axis], place);
        }
    const LcmFrame *bright = frames[sight->on_is_bright ? LCM_PATTERN_ALL_ON : LCM_PATTERN_ALL_OFF];
    return show_area(sight, bright,
                     least[0] > most[0] ? whole_glass(sight)
                                        : (LcmArea){least[0], least[1], most[0] - least[0] + 1,
                                                    most[1] - least[1] + 1});
}

LcmFrame *lcm_sight_show_mark(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT],
                              const LcmSeenMark *mark)
{
    const LcmArea area = close_area(sight, frames[mark->pattern], mark->centre,
                                    (LcmPixel){mark->reach_pixels, mark->reach_pixels});
    float scale = 1;
    g_autoptr(LcmFrame) close = enlarge(frames[mark->pattern], area, &scale);
    lcm_draw_circle(close,
                    (LcmPixel){(mark->centre.x - (float)area.x) * scale,
                               (mark->centre.y - (float)area.y) * scale},
                    (mark->reach_pixels + (float)lcm_grid_pitch(sight->grid)) * scale);
    return upright(sight, close);
}

/* One pattern's frame, cut down to the glass and upright, with the flaws that it shows ringed. */
static LcmFrame *make_strip(const LcmSight *sight, const LcmFrame *frame, LcmPattern pattern)
{
    if (sight->grid == NULL || sight->state != LCM_SIGHT_JUDGED)
        return lcm_frame_crop(frame, 0, 0, frame->width, frame->height);
    const LcmArea area = lcm_grid_area(sight->grid, frame, margin_dots);
    g_autoptr(LcmFrame) strip = lcm_frame_crop(frame, area.x, area.y, area.width, area.height);
    const LcmGrid grid =
        lcm_grid_reframe(sight->grid, (LcmPixel){(float)area.x, (float)area.y}, 1, 1);
    for (uint32_t i = 0; i < sight->flaws->len; i++) {
        const LcmFlaw *flaw = g_ptr_array_index(sight->flaws, i);
        if (flaw->columns > 0 && lcm_sight_pattern_of(sight, flaw) == pattern)
            lcm_draw_ring(strip, &grid,
                          (LcmArea){flaw->column, flaw->row, flaw->columns, flaw->rows});
    }
    return upright(sight, strip);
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
                           const GArray *marks, GError **error)
{
    bool wanted[LCM_PATTERN_COUNT] = {[LCM_PATTERN_TEXT] = sight->flaws->len == 0};
    for (uint32_t i = 0; i < sight->flaws->len; i++)
        wanted[lcm_sight_pattern_of(sight, g_ptr_array_index(sight->flaws, i))] = true;
    g_autoptr(GPtrArray) strips = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_frame_unref);
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++)
        if (wanted[pattern])
            g_ptr_array_add(strips, make_strip(sight, frames[pattern], pattern));
    for (uint32_t i = 0; marks != NULL && i < MIN(marks->len, MOST_CLOSE_UPS); i++)
        g_ptr_array_add(strips,
                        lcm_sight_show_mark(sight, frames, &g_array_index(marks, LcmSeenMark, i)));
    g_autoptr(LcmFrame) sheet = stack(strips);
    g_autoptr(LcmFrame) fitted =
        sheet->width > WIDEST
            ? lcm_frame_scale(sheet, WIDEST, MAX(sheet->height * WIDEST / sheet->width, 1))
            : lcm_frame_ref(sheet);
    return lcm_frame_encode_jpeg(fitted, QUALITY, error);
}
