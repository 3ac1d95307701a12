#include "station/vision/photo.h"

#include "station/vision/advice.h"
#include "station/vision/photo-grid.h"
#include "station/vision/photo-levels.h"

static const double least_pitch = 2.5;
/* A larger photograph is shrunk to this many pixels a dot, which averages its grain away. */
static const double working_pitch = 8;

static bool check_corners(const LcmFrame *frame, const LcmPixel corners[4], GError **error)
{
    const float slack = (float)MAX(frame->width, frame->height) / 50;
    for (int i = 0; i < 4; i++) {
        const LcmPixel *at = &corners[i];
        const LcmPixel *next = &corners[(i + 1) % 4];
        const LcmPixel *after = &corners[(i + 2) % 4];
        if (!(at->x >= -slack && at->y >= -slack && at->x <= (float)frame->width + slack &&
              at->y <= (float)frame->height + slack))
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "corner %d is outside the picture, which is %u x %u pixels",
                                    i + 1, frame->width, frame->height);
        if ((next->x - at->x) * (after->y - next->y) - (next->y - at->y) * (after->x - next->x) <=
            0)
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "the corners do not go round the dots; give them clockwise from the "
                "top left");
    }
    return true;
}

/* Shadows as deep as the dots read as a second copy of the text, one dot to the side. No fault of
 * a module looks like that, so it is refused rather than failed. */
static bool is_doubled(const LcmDots *expected, const LcmDots *read, int dx, int dy)
{
    uint32_t lit = 0;
    uint32_t off[2] = {0};
    uint32_t extra[2] = {0};
    for (uint32_t row = 0; row < read->rows; row++)
        for (uint32_t column = 0; column < read->columns; column++) {
            lit += lcm_dots_get(expected, column, row) == LCM_DOT_ON;
            if (lcm_dots_get(expected, column, row) != LCM_DOT_OFF)
                continue;
            const bool beside = column % LCM_CELL_COLUMNS + dx < LCM_CELL_COLUMNS &&
                                row % LCM_CELL_ROWS + dy < LCM_CELL_ROWS &&
                                lcm_dots_get(expected, column + dx, row + dy) == LCM_DOT_ON;
            off[beside]++;
            extra[beside] += lcm_dots_get(read, column, row) == LCM_DOT_ON;
        }
    return extra[1] >= MAX(20, lit / 6) && extra[1] * 3 > off[1] &&
           extra[0] * off[1] * 3 < extra[1] * off[0];
}

static const LcmPhrase shadows_advice = LCM_PHRASE(
    "photo-shadows",
    "The dots cannot be told from their shadows. Light the backlight, or photograph from straight above.");

static const LcmPhrase *check_shadows(const LcmDots *expected, const LcmDots *read)
{
    for (int i = 0; i < 9; i++)
        if (is_doubled(expected, read, i % 3 - 1, i / 3 - 1))
            return &shadows_advice;
    return NULL;
}

/* The grid is laid by the expectation, then again by what was read, so that in the end a wrong
 * expectation has moved nothing. */
static const LcmPhrase *fit_and_read(const LcmFrame *frame, const LcmDots *expected,
                                     LcmPolarity polarity, const LcmPixel corners[4], LcmGrid *grid,
                                     LcmDots *read)
{
    g_autoptr(GArray) anchors = g_array_new(FALSE, FALSE, sizeof(LcmMatch));
    *grid = lcm_grid_through(grid->columns, grid->rows, corners, anchors);
    const bool negative = polarity == LCM_POLARITY_NEGATIVE;
    g_autoptr(LcmPlane) plane =
        lcm_plane_new(negative ? frame : NULL, negative ? NULL : frame,
                      lcm_grid_area(grid, frame, 4), (uint32_t)(lcm_grid_pitch(grid) / 4 + 0.1));
    lcm_grid_seek(grid, plane, expected, anchors);
    lcm_grid_refine(grid, plane, expected, anchors, 5);
    lcm_photo_read_dots(grid, frame, polarity, expected, read);
    lcm_grid_refine(grid, plane, read, anchors, 4);
    if (!lcm_grid_is_inside(grid, frame))
        return &lcm_advice_outside;
    const LcmPhrase *advice = lcm_photo_read_dots(grid, frame, polarity, expected, read);
    return advice != NULL ? advice : check_shadows(expected, read);
}

LcmPhoto *lcm_photo_read(const LcmFrame *frame, const LcmDots *expected, LcmPolarity polarity,
                         const LcmPixel corners[4], GError **error)
{
    if (!check_corners(frame, corners, error))
        return NULL;
    LcmPhoto *photo = g_new0(LcmPhoto, 1);
    g_autoptr(GArray) anchors = g_array_new(FALSE, FALSE, sizeof(LcmMatch));
    photo->grid = lcm_grid_through(expected->columns / LCM_CELL_COLUMNS,
                                   expected->rows / LCM_CELL_ROWS, corners, anchors);
    const double pitch = lcm_grid_pitch(&photo->grid);
    if (!(pitch >= least_pitch) || MIN(frame->width, frame->height) < 2 * LCM_CELL_COLUMNS) {
        photo->advice = &lcm_advice_small;
        return photo;
    }

    const double shrink = working_pitch / pitch;
    g_autoptr(LcmFrame) smaller =
        shrink > 0.75 ? NULL
                      : lcm_frame_scale(frame, (uint32_t)(frame->width * shrink) + 2,
                                        (uint32_t)(frame->height * shrink) + 2);
    const LcmFrame *working = smaller != NULL ? smaller : frame;
    const double scale_x = (double)working->width / frame->width;
    const double scale_y = (double)working->height / frame->height;
    LcmPixel scaled[4];
    for (int i = 0; i < 4; i++)
        scaled[i] = (LcmPixel){(float)(corners[i].x * scale_x), (float)(corners[i].y * scale_y)};

    g_autoptr(LcmDots) read = lcm_dots_new(expected->columns, expected->rows);
    photo->advice = fit_and_read(working, expected, polarity, scaled, &photo->grid, read);
    photo->grid = lcm_grid_reframe(&photo->grid, (LcmPixel){0, 0}, 1 / scale_x, 1 / scale_y);
    if (photo->advice == NULL)
        photo->dots = g_steal_pointer(&read);
    return photo;
}

void lcm_photo_free(LcmPhoto *photo)
{
    if (photo != NULL)
        g_free(photo->dots);
    g_free(photo);
}
