#include "station/vision/draw.h"

static const LcmColour grid_colour = {255, 0, 255};
static const LcmColour ring_colour = {235, 0, 20};
/* Red alone is lost on a dark or a blue glass, and in a grey print. */
static const LcmColour halo_colour = {255, 255, 255};

static const float thickest_ring = 3; /* half its width, in pixels */

static void draw_line(LcmFrame *frame, LcmPixel from, LcmPixel to, float radius, LcmColour colour)
{
    const float left = fmaxf(fminf(from.x, to.x) - radius - 1, 0);
    const float top = fmaxf(fminf(from.y, to.y) - radius - 1, 0);
    const float right = fminf(fmaxf(from.x, to.x) + radius + 1, (float)frame->width);
    const float bottom = fminf(fmaxf(from.y, to.y) + radius + 1, (float)frame->height);
    if (!(left < right && top < bottom))
        return;
    const LcmPixel along = {to.x - from.x, to.y - from.y};
    const float square = along.x * along.x + along.y * along.y + 1e-6F;
    const uint8_t ink[] = {colour.red, colour.green, colour.blue};
    for (uint32_t y = (uint32_t)top; y < (uint32_t)bottom; y++)
        for (uint32_t x = (uint32_t)left; x < (uint32_t)right; x++) {
            const LcmPixel at = {(float)x + 0.5F - from.x, (float)y + 0.5F - from.y};
            const float share = CLAMP((at.x * along.x + at.y * along.y) / square, 0, 1);
            const LcmPixel off = {at.x - share * along.x, at.y - share * along.y};
            const float cover = radius + 0.5F - sqrtf(off.x * off.x + off.y * off.y);
            uint8_t *pixel = lcm_frame_pixel(frame, x, y);
            for (int i = 0; cover > 0 && i < 3; i++)
                pixel[i] = (uint8_t)((float)pixel[i] + MIN(cover, 1) * (float)(ink[i] - pixel[i]));
        }
}

void lcm_draw_grid(LcmFrame *frame, const LcmGrid *grid)
{
    static const float corners[5][2] = {{0, 0},
                                        {LCM_CELL_COLUMNS, 0},
                                        {LCM_CELL_COLUMNS, LCM_CELL_ROWS},
                                        {0, LCM_CELL_ROWS},
                                        {0, 0}};
    const float radius = fmaxf((float)lcm_grid_pitch(grid) / 12, 0.5F);
    for (uint32_t i = 0; i < grid->columns * grid->rows; i++) {
        const LcmCell cell =
            lcm_grid_cell(grid, (int32_t)(i % grid->columns), (int32_t)(i / grid->columns));
        for (int side = 0; side < 4; side++)
            draw_line(frame, lcm_cell_place(&cell, corners[side][0], corners[side][1]),
                      lcm_cell_place(&cell, corners[side + 1][0], corners[side + 1][1]), radius,
                      grid_colour);
        for (int y = 0; y < LCM_CELL_ROWS; y++)
            for (int x = 0; x < LCM_CELL_COLUMNS; x++) {
                const LcmPixel middle = lcm_cell_place(&cell, (float)x + 0.5F, (float)y + 0.5F);
                draw_line(frame, middle, middle, radius * 1.5F, grid_colour);
            }
    }
}

/* The ring is a quarter circle about each corner dot, and those joined up: for one dot, a circle.
 */
static GArray *trace_ring(const LcmGrid *grid, LcmArea dots)
{
    enum { ARC_STEPS = 6 };
    const float clearance = 1.9F;
    GArray *points = g_array_new(FALSE, FALSE, sizeof(LcmPixel));
    for (int corner = 0; corner < 4; corner++) {
        const bool right = corner == 1 || corner == 2;
        const LcmSpot middle = lcm_dot_spot(dots.x + (right ? dots.width - 1 : 0),
                                            dots.y + (corner >= 2 ? dots.height - 1 : 0));
        LcmSpot spot = middle;
        for (int step = 0; step <= ARC_STEPS; step++) {
            const float angle = (float)G_PI_2 * ((float)corner + 2 + (float)step / ARC_STEPS);
            spot.x = middle.x + clearance * cosf(angle);
            spot.y = middle.y + clearance * sinf(angle);
            const LcmPixel point = lcm_grid_place(grid, spot);
            g_array_append_val(points, point);
        }
        /* A long side bends with the lens. */
        const int32_t span = (int32_t)dots.width / LCM_CELL_COLUMNS - 1;
        for (int32_t i = 0; corner % 2 == 0 && i < span; i++) {
            spot.column += corner == 0 ? 1 : -1;
            const LcmPixel point = lcm_grid_place(grid, spot);
            g_array_append_val(points, point);
        }
    }
    return points;
}

static void draw_loop(LcmFrame *frame, const LcmPixel *points, uint32_t count, float radius)
{
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < count; i++)
            draw_line(frame, points[i], points[(i + 1) % count], pass == 0 ? radius * 1.9F : radius,
                      pass == 0 ? halo_colour : ring_colour);
}

void lcm_draw_ring(LcmFrame *frame, const LcmGrid *grid, LcmArea dots)
{
    g_autoptr(GArray) points = trace_ring(grid, dots);
    draw_loop(frame, (const LcmPixel *)points->data, points->len,
              CLAMP((float)lcm_grid_pitch(grid) / 5, 1, thickest_ring));
}

void lcm_draw_circle(LcmFrame *frame, LcmPixel middle, float radius)
{
    LcmPixel points[48];
    for (size_t i = 0; i < G_N_ELEMENTS(points); i++) {
        const float angle = 2 * (float)G_PI * (float)i / (float)G_N_ELEMENTS(points);
        points[i] = (LcmPixel){middle.x + radius * cosf(angle), middle.y + radius * sinf(angle)};
    }
    draw_loop(frame, points, G_N_ELEMENTS(points), thickest_ring / 2);
}
