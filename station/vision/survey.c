#include "station/vision/survey.h"

#include "station/vision/numbers.h"

#include <math.h>
#include <stdlib.h>

/* Each tile is looked at through a patch of PATCH x PATCH pixels, to average the noise away. */
enum { PATCH = 3, MOST_TILES_ACROSS = 240, LEAST_CHANGES = 12, FULL_SCALE = 253 };

typedef struct {
    int32_t on, off; /* grey */
    int32_t grain;   /* a sum of eight pixels that cancels but for their noise */
    uint32_t brightest;
} Tile;

static Tile measure_tile(const LcmFrame *on, const LcmFrame *off, uint32_t x, uint32_t y)
{
    int32_t sums[2][3] = {0};
    for (uint32_t row = y; row < y + PATCH; row++) {
        const uint8_t *pixels[2] = {lcm_frame_pixel(on, x, row), lcm_frame_pixel(off, x, row)};
        for (int frame = 0; frame < 2; frame++)
            for (int i = 0; i < 3; i++)
                sums[frame][i] += pixels[frame][i] + pixels[frame][i + 3] + pixels[frame][i + 6];
    }
    int32_t brightest = 0;
    for (int i = 0; i < 3; i++)
        brightest = MAX(brightest, MAX(sums[0][i], sums[1][i]));
    int32_t grain = 0;
    for (uint32_t i = 0; i < 4; i++)
        grain +=
            (i == 0 || i == 3 ? 1 : -1) * (lcm_grey(lcm_frame_pixel(on, x + i % 2, y + i / 2)) -
                                           lcm_grey(lcm_frame_pixel(off, x + i % 2, y + i / 2)));
    return (Tile){(sums[0][0] + 2 * sums[0][1] + sums[0][2]) / (PATCH * PATCH),
                  (sums[1][0] + 2 * sums[1][1] + sums[1][2]) / (PATCH * PATCH), abs(grain),
                  (uint32_t)brightest / (PATCH * PATCH)};
}

static void measure_light(const uint32_t counts[256], uint32_t tiles, LcmSurvey *survey)
{
    survey->brightest = 255;
    for (uint32_t above = counts[255]; survey->brightest > 0 && above <= tiles / 50;)
        above += counts[--survey->brightest];
    uint32_t lit = 0;
    uint32_t clipped = 0;
    for (uint32_t code = survey->brightest / 2; code < 256; code++) {
        lit += counts[code];
        clipped += code >= FULL_SCALE ? counts[code] : 0;
    }
    survey->clipped = (double)clipped / MAX(lit, 1);
}

/* The span of tiles in which several changed, so that one noisy tile widens nothing. */
static bool find_span(const uint32_t *changes, uint32_t tiles, uint32_t step, uint32_t size,
                      uint32_t *start, uint32_t *length)
{
    uint32_t first = 0;
    uint32_t last = tiles - 1;
    while (first < last && changes[first] < 2)
        first++;
    while (last > first && changes[last] < 2)
        last--;
    *start = (MAX(first, 4) - 4) * step;
    *length = MIN((last + 5) * step, size) - *start;
    return first == 0 || last == tiles - 1;
}

/* The whole change over the steepest step between two pixels, along some rows. */
static double measure_edges(const LcmFrame *on, const LcmFrame *off, LcmArea area)
{
    double heights = 0;
    double steps = 1;
    for (uint32_t y = area.y; y < area.y + area.height; y += area.height / 16 + 1) {
        int32_t height = 0;
        int32_t steepest = 0;
        for (uint32_t x = area.x, before = 0; x < area.x + area.width; x++) {
            const uint32_t change = (uint32_t)abs(lcm_grey(lcm_frame_pixel(on, x, y)) -
                                                  lcm_grey(lcm_frame_pixel(off, x, y)));
            height = MAX(height, (int32_t)change);
            steepest = MAX(steepest, abs((int32_t)(change - before)));
            before = change;
        }
        heights += (double)height * height;
        steps += (double)height * steepest;
    }
    return heights / steps;
}

/* A change counts if it is well clear of the noise, and a fair part of the greatest. */
static int32_t least_change(const Tile *tiles, uint32_t count)
{
    g_autofree float *values = g_new(float, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = (float)tiles[i].grain;
    const float noise = lcm_quantile(values, count, 0.5) * 1.48F / 2 / PATCH;
    for (uint32_t i = 0; i < count; i++)
        values[i] = (float)abs(tiles[i].on - tiles[i].off);
    const float greatest = lcm_quantile(values, count, 1 - (double)LEAST_CHANGES / count);
    return (int32_t)fmaxf(fmaxf(4.5F * noise, greatest / 5), 3 * LCM_GREY_PER_CODE);
}

LcmSurvey lcm_survey(const LcmFrame *on, const LcmFrame *off)
{
    const uint32_t step =
        MIN(MAX(PATCH + 1, on->width / MOST_TILES_ACROSS), MIN(on->width, on->height) / 4);
    const uint32_t across = on->width / step;
    const uint32_t down = on->height / step;
    g_autofree Tile *tiles = g_new0(Tile, (size_t)across * down);
    uint32_t counts[256] = {0};
    for (uint32_t i = 0; i < across * down; i++) {
        tiles[i] = measure_tile(on, off, i % across * step, i / across * step);
        counts[tiles[i].brightest]++;
    }
    const int32_t least = least_change(tiles, across * down);
    g_autofree uint32_t *by_column = g_new0(uint32_t, across);
    g_autofree uint32_t *by_row = g_new0(uint32_t, down);
    uint32_t changes = 0;
    int64_t balance = 0;
    for (uint32_t i = 0; i < across * down; i++)
        if (abs(tiles[i].on - tiles[i].off) > MAX(least, MAX(tiles[i].on, tiles[i].off) / 25)) {
            by_column[i % across]++;
            by_row[i / across]++;
            changes++;
            balance += tiles[i].on - tiles[i].off;
        }
    LcmSurvey survey = {.changes = changes >= LEAST_CHANGES, .on_is_bright = balance > 0};
    measure_light(counts, across * down, &survey);
    if (!survey.changes)
        return survey;
    LcmArea *area = &survey.area;
    survey.at_border = find_span(by_column, across, step, on->width, &area->x, &area->width);
    survey.at_border |= find_span(by_row, down, step, on->height, &area->y, &area->height);
    survey.edge_pixels = measure_edges(on, off, *area);
    return survey;
}
