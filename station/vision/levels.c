#include "station/vision/levels.h"

#include "station/vision/numbers.h"

enum { NEIGHBOURS = 8, SURROUNDINGS = 1 << NEIGHBOURS, READING_ROUNDS = 4 };

static const float deepest_shadow = 0.75F;
static const float faintest_dot = 0.5F;
static const float least_margin = 0.3F;

typedef struct {
    float red[256], green[256], blue[256];
} Luminances;

static const Luminances *luminances(void)
{
    static Luminances table;
    static gsize made;
    if (g_once_init_enter(&made)) {
        for (int code = 0; code < 256; code++) {
            const float light = lcm_srgb_table()[code];
            table.red[code] = lcm_luminance((float[]){light, 0, 0});
            table.green[code] = lcm_luminance((float[]){0, light, 0});
            table.blue[code] = lcm_luminance((float[]){0, 0, light});
        }
        g_once_init_leave(&made, 1);
    }
    return &table;
}

static inline float pixel_light(const Luminances *table, const uint8_t *pixel)
{
    return table->red[pixel[0]] + table->green[pixel[1]] + table->blue[pixel[2]];
}

static inline float light_at(const Luminances *table, const LcmFrame *frame, LcmPixel place)
{
    float right = 0;
    float down = 0;
    const uint8_t *above = frame->pixels + lcm_straddle(place.x, frame->width, &right) * 3 +
                           lcm_straddle(place.y, frame->height, &down) * frame->stride;
    const uint8_t *below = above + frame->stride;
    const float top =
        pixel_light(table, above) * (1 - right) + pixel_light(table, above + 3) * right;
    const float bottom =
        pixel_light(table, below) * (1 - right) + pixel_light(table, below + 3) * right;
    return top + down * (bottom - top);
}

float lcm_light_at(const LcmFrame *frame, LcmPixel place)
{
    return light_at(luminances(), frame, place);
}

static LcmDotLight measure_dot(const Luminances *table, const LcmFrame *frame, const LcmCell *cell,
                               float x, float y, float spread)
{
    LcmDotLight dot = {.least = INFINITY};
    for (int j = -1; j <= 1; j++)
        for (int i = -1; i <= 1; i++) {
            const float light = light_at(
                table, frame, lcm_cell_place(cell, x + (float)i * spread, y + (float)j * spread));
            dot.mean += light / 9;
            dot.least = MIN(dot.least, light);
            dot.most = MAX(dot.most, light);
            if (i == 0 && j == 0)
                dot.middle = light;
        }
    return dot;
}

LcmDotLight *lcm_dots_measure(const LcmGrid *grid, const LcmFrame *frame, float spread)
{
    const Luminances *table = luminances();
    const size_t columns = (size_t)grid->columns * LCM_CELL_COLUMNS;
    LcmDotLight *dots = g_new(LcmDotLight, columns * grid->rows * LCM_CELL_ROWS);
    for (size_t row = 0; row < grid->rows; row++)
        for (size_t column = 0; column < grid->columns; column++) {
            const LcmCell cell = lcm_grid_cell(grid, (int32_t)column, (int32_t)row);
            LcmDotLight *first = dots + row * LCM_CELL_ROWS * columns + column * LCM_CELL_COLUMNS;
            for (size_t y = 0; y < LCM_CELL_ROWS; y++)
                for (size_t x = 0; x < LCM_CELL_COLUMNS; x++)
                    first[y * columns + x] =
                        measure_dot(table, frame, &cell, (float)x + 0.5F, (float)y + 0.5F, spread);
        }
    return dots;
}

/* A bit for each neighbour that is on. Those in other characters are too far off to matter. */
static uint8_t surrounding(const LcmDots *read, uint32_t column, uint32_t row)
{
    uint32_t bits = 0;
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++) {
            if (dx == 0 && dy == 0)
                continue;
            const bool inside = column % LCM_CELL_COLUMNS + dx < LCM_CELL_COLUMNS &&
                                row % LCM_CELL_ROWS + dy < LCM_CELL_ROWS;
            bits = bits << 1 | (inside && lcm_dots_get(read, column + dx, row + dy) == LCM_DOT_ON);
        }
    return (uint8_t)bits;
}

typedef struct {
    double count, sum;
} Tally;

/* The level of a dot that is on, or off, in each surrounding: its own, plus so much for each
 * neighbour. With little to go by it stays near `plain`. */
static void fit_levels(const Tally tallies[SURROUNDINGS], double plain, float levels[SURROUNDINGS])
{
    LcmLeastSquares problem = {.size = NEIGHBOURS + 1};
    for (int i = 0; i <= NEIGHBOURS; i++)
        lcm_least_squares_pull(&problem, i, i == NEIGHBOURS ? plain : 0, 3);
    for (int bits = 0; bits < SURROUNDINGS; bits++) {
        if (tallies[bits].count == 0)
            continue;
        double terms[NEIGHBOURS + 1];
        for (int i = 0; i <= NEIGHBOURS; i++)
            terms[i] = (bits | SURROUNDINGS) >> i & 1;
        lcm_least_squares_add(&problem, terms, tallies[bits].sum / tallies[bits].count,
                              tallies[bits].count);
    }
    double shares[NEIGHBOURS + 1];
    const bool solved = lcm_least_squares_solve(&problem, shares);
    levels[0] = (float)(solved ? shares[NEIGHBOURS] : plain);
    for (int i = 0; i < NEIGHBOURS; i++)
        for (int bits = 0; bits < 1 << i; bits++)
            levels[bits | 1 << i] = levels[bits] + (float)(solved ? shares[i] : 0);
}

bool lcm_levels_split(const float *levels, float threshold, LcmDots *read)
{
    bool changed = false;
    for (size_t i = 0; i < (size_t)read->columns * read->rows; i++) {
        const uint8_t state = isnan(levels[i])        ? LCM_DOT_ANY
                              : levels[i] > threshold ? LCM_DOT_ON
                                                      : LCM_DOT_OFF;
        changed |= state != read->state[i];
        read->state[i] = state;
    }
    return changed;
}

float lcm_levels_read(float *levels, LcmDots *read, float *carried)
{
    const size_t count = (size_t)read->columns * read->rows;
    g_autofree float *raw = g_memdup2(levels, count * sizeof *levels);
    g_autofree uint8_t *around = g_new(uint8_t, count);
    float squares = 0;
    for (int round = 0; round < READING_ROUNDS; round++) {
        Tally tallies[LCM_DOT_ANY + 1][SURROUNDINGS] = {0};
        for (uint32_t row = 0, i = 0; row < read->rows; row++)
            for (uint32_t column = 0; column < read->columns; column++, i++) {
                around[i] = surrounding(read, column, row);
                tallies[read->state[i]][around[i]].count++;
                tallies[read->state[i]][around[i]].sum += CLAMP(raw[i], -0.5F, 1.5F);
            }
        float off[SURROUNDINGS];
        float on[SURROUNDINGS];
        fit_levels(tallies[LCM_DOT_OFF], 0, off);
        fit_levels(tallies[LCM_DOT_ON], 1, on);
        /* Without bounds, a few misread dots could teach that all of their kind are the same. */
        for (int bits = 0; bits < SURROUNDINGS; bits++) {
            off[bits] = MIN(off[bits], deepest_shadow);
            on[bits] = MAX(on[bits], MAX(faintest_dot, off[bits] + least_margin));
        }
        squares = 0;
        for (size_t i = 0; i < count; i++) {
            const float *model = read->state[i] == LCM_DOT_ON ? on : off;
            levels[i] = (raw[i] - off[around[i]]) / (on[around[i]] - off[around[i]]);
            squares += (raw[i] - model[around[i]]) * (raw[i] - model[around[i]]);
            if (carried != NULL)
                carried[i] = model[around[i]] - model[0];
        }
        if (!lcm_levels_split(levels, 0.5F, read))
            break;
    }
    return sqrtf(squares / (float)count);
}
