/* A tone is the square root of the light, signed so that on is the higher: near enough to what the
 * eye sees, so that neither a shadow nor a halo is overrated. */
#include "station/vision/photo-levels.h"

#include "station/vision/advice.h"
#include "station/vision/levels.h"
#include "station/vision/numbers.h"

enum { RIM_PLACES = 2 * (LCM_CELL_COLUMNS + LCM_CELL_ROWS) };
enum { NEAR = 3, FAR = 24, ROUNDS = 3 };

static const float dot_spread = 0.18F;
static const float least_swing = 0.04F;
static const float clear_misfit = 0.03F;
static const LcmPhrase no_dots_advice = LCM_PHRASE(
    "photo-without-dots",
    "No dots can be told from the background. Check the exposure, the corners and the polarity.");

static const LcmPhrase unclear_advice = LCM_PHRASE(
    "photo-dots-unclear",
    "Too many dots are neither on nor off. Check the focus, the lighting and the corners.");

typedef struct {
    const LcmGrid *grid;
    const LcmFrame *frame;
    float sign;
    uint32_t columns, rows, count; /* in dots */
    float *tones, *off, *levels, *carried;
    float *rims; /* the tone of the gap around each character */
    float swing; /* from off to on, over the whole glass */
    float *scratch;
} Reader;

static float measure_rim(const Reader *reader, uint32_t index)
{
    const LcmGrid *grid = reader->grid;
    const LcmCell cell =
        lcm_grid_cell(grid, (int32_t)(index % grid->columns), (int32_t)(index / grid->columns));
    const float out_x = (float)grid->terms[LCM_GRID_GAP_ACROSS] / 2;
    const float out_y = (float)grid->terms[LCM_GRID_GAP_DOWN] / 2;
    float tones[RIM_PLACES];
    for (int i = 0; i < RIM_PLACES; i++) {
        const int along = i / 2;
        const LcmPixel at =
            along < LCM_CELL_ROWS
                ? lcm_cell_place(&cell, i % 2 == 0 ? -out_x : LCM_CELL_COLUMNS + out_x,
                                 (float)along + 0.5F)
                : lcm_cell_place(&cell, (float)(along - LCM_CELL_ROWS) + 0.5F,
                                 i % 2 == 0 ? -out_y : LCM_CELL_ROWS + out_y);
        tones[i] = reader->sign * sqrtf(lcm_light_at(reader->frame, at));
    }
    return lcm_quantile(tones, RIM_PLACES, 0.25);
}

/* The middle of the upper of the two clusters that the values fall into (Otsu's split). */
static float upper_cluster(const float *values, uint32_t count)
{
    enum { BINS = 128 };
    double counts[BINS] = {0};
    double total = 0;
    for (uint32_t i = 0; i < count; i++) {
        const int bin = (int)(CLAMP(values[i], 0, 1) * (BINS - 1) + 0.5F);
        counts[bin]++;
        total += bin;
    }
    double best = 0;
    double upper = total / count;
    double above = 0;
    double sum = 0;
    for (int bin = BINS - 1; bin > 0 && above + counts[bin] < count; bin--) {
        above += counts[bin];
        sum += counts[bin] * bin;
        const double apart = above > 0 ? sum / above - (total - sum) / (count - above) : 0;
        if (above * (count - above) * apart * apart > best) {
            best = above * (count - above) * apart * apart;
            upper = sum / above;
        }
    }
    return (float)upper / (BINS - 1);
}

/* A first guess at off: the lower dots of each character. A solid block has none, and shows it by
 * standing above the gap around it; it is measured from that gap instead. */
static void guess_off(Reader *reader)
{
    const uint32_t cells = reader->grid->columns * reader->grid->rows;
    g_autofree float *lows = g_new(float, cells);
    for (uint32_t cell = 0; cell < cells; cell++) {
        reader->rims[cell] = measure_rim(reader, cell);
        float tones[LCM_CELL_DOTS];
        for (uint32_t i = 0; i < LCM_CELL_DOTS; i++)
            tones[i] = reader->tones[lcm_grid_dot_of(reader->grid, cell, i)];
        lows[cell] = lcm_quantile(tones, LCM_CELL_DOTS, 0.12);
    }
    /* Dots that are off may stand above the gap too, but not as far as those that are on. */
    for (uint32_t i = 0; i < reader->count; i++)
        reader->scratch[i] = reader->tones[i] - reader->rims[lcm_grid_cell_of(reader->grid, i)];
    const float tallest = lcm_quantile(reader->scratch, reader->count, 1 - 6.0 / reader->count);
    for (uint32_t i = 0; i < reader->count; i++) {
        const uint32_t cell = lcm_grid_cell_of(reader->grid, i);
        const bool solid = lows[cell] - reader->rims[cell] > tallest * 0.45F;
        reader->off[i] = solid ? reader->rims[cell] : lows[cell];
        reader->scratch[i] = reader->tones[i] - reader->off[i];
    }
    reader->swing = fmaxf(upper_cluster(reader->scratch, reader->count), tallest / 2);
}

/* The median tone of the nearest dots that were read as `state`, other than this one. */
static float nearby(const Reader *reader, const LcmDots *read, uint32_t dot, LcmDot state,
                    uint32_t wanted, float otherwise)
{
    const uint32_t column = dot % reader->columns;
    const uint32_t row = dot / reader->columns;
    for (uint32_t reach = NEAR; reach <= FAR; reach *= 2) {
        uint32_t count = 0;
        for (uint32_t y = MAX(row, reach) - reach; y <= MIN(row + reach, reader->rows - 1); y++)
            for (uint32_t x = MAX(column, reach) - reach;
                 x <= MIN(column + reach, reader->columns - 1); x++)
                if (lcm_dots_get(read, x, y) == state && (x != column || y != row))
                    reader->scratch[count++] =
                        reader->tones[y * reader->columns + x] -
                        reader->swing * reader->carried[y * reader->columns + x];
        if (count >= wanted)
            return lcm_quantile(reader->scratch, count, 0.5);
    }
    return otherwise;
}

static float read_again(Reader *reader, LcmDots *read)
{
    for (uint32_t i = 0; i < reader->count; i++) {
        const float off = nearby(reader, read, i, LCM_DOT_OFF, 16, reader->off[i]);
        const float on = nearby(reader, read, i, LCM_DOT_ON, 12, off + reader->swing);
        reader->levels[i] = (reader->tones[i] - off) / fmaxf(on - off, reader->swing / 2);
    }
    return lcm_levels_read(reader->levels, read, reader->carried);
}

/* Returns how badly the reading explains the tones. */
static float read_from(Reader *reader, float threshold, LcmDots *read)
{
    for (uint32_t i = 0; i < reader->count; i++)
        reader->levels[i] = (reader->tones[i] - reader->off[i]) / reader->swing;
    lcm_levels_split(reader->levels, threshold, read);
    lcm_levels_read(reader->levels, read, reader->carried);
    float misfit = 0;
    for (int round = 0; round < ROUNDS; round++)
        misfit = read_again(reader, read);
    return misfit;
}

/* A shadow over half as deep as a dot is first taken for one, and that reading confirms itself.
 * So others start from the strongest dots only, and the one that fits best is kept. */
static void read_best(Reader *reader, LcmDots *read)
{
    static const float thresholds[] = {0.5F, 0.7F, 0.85F, 1};
    float least = INFINITY;
    size_t best = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(thresholds); i++) {
        const float misfit = read_from(reader, thresholds[i], read);
        if (i == 0 && misfit < clear_misfit)
            return;
        if (misfit < 0.95F * least) {
            least = misfit;
            best = i;
        }
    }
    read_from(reader, thresholds[best], read);
}

static bool is_wrong(const LcmDots *expected, const LcmDots *read, uint32_t dot)
{
    return expected->state[dot] != LCM_DOT_ANY && expected->state[dot] != read->state[dot];
}

/* A character that is wrong where even the gaps are far brighter than elsewhere lies under glare.
 */
static bool is_hidden(const Reader *reader, const LcmDots *expected, const LcmDots *read)
{
    const uint32_t cells = reader->grid->columns * reader->grid->rows;
    memcpy(reader->scratch, reader->rims, cells * sizeof(float));
    const float usual = lcm_quantile(reader->scratch, cells, 0.5);
    for (uint32_t cell = 0; cell < cells; cell++) {
        uint32_t wrong = 0;
        for (uint32_t i = 0; i < LCM_CELL_DOTS; i++)
            wrong += is_wrong(expected, read, lcm_grid_dot_of(reader->grid, cell, i));
        const float brighter = reader->sign * (reader->rims[cell] - usual);
        const float headroom = fmaxf(1 - fabsf(usual), 0.05F);
        if (wrong >= 3 && brighter > 0.6F * fminf(reader->swing, headroom))
            return true;
    }
    return false;
}

/* With the wrong polarity the background is read as on, and then looks just like the gaps. */
static bool is_inverted(const Reader *reader, const LcmDots *read)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < reader->count; i++)
        if (read->state[i] == LCM_DOT_ON)
            reader->scratch[count++] =
                reader->tones[i] - reader->rims[lcm_grid_cell_of(reader->grid, i)];
    return lcm_quantile(reader->scratch, count, 0.5) < 0.35F * reader->swing;
}

/* Many dots are neither on nor off, or several of those that would be reported are. */
static bool is_doubtful(const Reader *reader, const LcmDots *expected, const LcmDots *read)
{
    uint32_t doubtful = 0;
    uint32_t lit = 0;
    uint32_t wrong = 0;
    uint32_t doubtfully_wrong = 0;
    for (uint32_t i = 0; i < reader->count; i++) {
        const float certainty = fabsf(reader->levels[i] - 0.5F);
        doubtful += certainty < 0.15F;
        lit += read->state[i] == LCM_DOT_ON;
        wrong += is_wrong(expected, read, i);
        doubtfully_wrong += is_wrong(expected, read, i) && certainty < 0.25F;
    }
    return doubtful > 2 + lit / 25 || doubtfully_wrong > 2 + wrong / 10;
}

static const LcmPhrase *check_reading(const Reader *reader, const LcmDots *expected,
                                      const LcmDots *read)
{
    if (is_inverted(reader, read))
        return &no_dots_advice;
    if (is_hidden(reader, expected, read))
        return &lcm_advice_glare;
    if (is_doubtful(reader, expected, read))
        return &unclear_advice;
    return NULL;
}

const LcmPhrase *lcm_photo_read_dots(const LcmGrid *grid, const LcmFrame *frame,
                                     LcmPolarity polarity, const LcmDots *expected, LcmDots *read)
{
    const size_t count = (size_t)read->columns * read->rows;
    g_autofree float *arrays = g_new(float, 6 * count);
    Reader reader = {.grid = grid,
                     .frame = frame,
                     .sign = polarity == LCM_POLARITY_NEGATIVE ? 1 : -1,
                     .columns = read->columns,
                     .rows = read->rows,
                     .count = (uint32_t)count,
                     .tones = arrays,
                     .off = arrays + count,
                     .levels = arrays + 2 * count,
                     .rims = arrays + 3 * count,
                     .carried = arrays + 4 * count,
                     .scratch = arrays + 5 * count};
    g_autofree LcmDotLight *dots = lcm_dots_measure(grid, frame, dot_spread);
    for (size_t i = 0; i < count; i++)
        reader.tones[i] = reader.sign * sqrtf(dots[i].mean);
    guess_off(&reader);
    if (reader.swing < least_swing)
        return &no_dots_advice;
    read_best(&reader, read);
    return check_reading(&reader, expected, read);
}
