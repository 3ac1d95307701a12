#include "station/vision/patches.h"

#include "station/vision/numbers.h"

enum { TWINS = 4, LEAST_CODES = 7, NOISES = 5, SAMPLED = 2048 };

/* A patch is dark by this share of the grey about it, a quarter of its light, or bright by this
 * share of the dots' swing. It reaches as far as half of that. */
static const float dark_share = 0.125F;
static const float bright_share = 0.25F;
/* Parts of a patch may be this far apart, and a gap between characters more while the dots are on.
 */
static const float joining_mm = 0.2F;

/* For each sample: 0, or these bits and an LcmAgainst. */
enum { AGAINST_BITS = 3, DARK = 4, BRIGHT = 8, STRONG = 16 };

typedef struct {
    const LcmSheet *sheet;
    const LcmPatchSearch *search;
    uint8_t *flags;
    int32_t least_dark, least_bright; /* in grey */
} Finder;

/* `low` and `high` bound what the sample should be. */
static inline void compare(const Finder *finder, size_t at, int32_t low, int32_t high,
                           LcmAgainst against, bool can_be_dark)
{
    const int32_t value = finder->sheet->values[at];
    const int32_t darker = low - value;
    const int32_t brighter = value - high;
    if (2 * darker <= finder->least_dark && 2 * brighter <= finder->least_bright)
        return;
    const int32_t excess = MAX(darker, brighter);
    const int32_t needed = darker > 0 ? MAX(finder->least_dark, (int32_t)(dark_share * (float)low))
                                      : finder->least_bright;
    /* Where the two sides differ as much, this is an edge with a rim, such as the bezel's. */
    if (2 * excess <= needed || (darker > 0 && !can_be_dark) ||
        (against != LCM_AGAINST_TWINS && high - low > excess))
        return;
    const uint8_t flags = (uint8_t)((darker > 0 ? DARK : BRIGHT) | (excess > needed ? STRONG : 0));
    if ((flags & STRONG) > (finder->flags[at] & STRONG) || finder->flags[at] == 0)
        finder->flags[at] = flags | (uint8_t)against;
}

/* For each row and character, the mean over two dots above and below: how the light differs from
 * one character to the next. */
static int32_t *measure_light(const LcmSheet *sheet)
{
    const size_t columns = sheet->grid->columns;
    const uint32_t reach = (uint32_t)(2 / sheet->step.y);
    g_autofree int32_t *above = g_new0(int32_t, columns * (sheet->height + 1));
    for (size_t y = 0; y < sheet->height; y++)
        for (size_t column = 0; column < columns; column++) {
            const int16_t *values =
                sheet->values + y * sheet->width + sheet->first + column * sheet->period;
            int32_t sum = 0;
            for (size_t x = 0; x < sheet->period; x++)
                sum += values[x];
            above[(y + 1) * columns + column] =
                above[y * columns + column] + sum / (int32_t)sheet->period;
        }
    int32_t *means = g_new(int32_t, columns * sheet->height);
    for (size_t y = 0; y < sheet->height; y++) {
        const size_t top = MAX(y, reach) - reach;
        const size_t bottom = MIN(y + reach + 1, sheet->height);
        for (size_t column = 0; column < columns; column++)
            means[y * columns + column] =
                (above[bottom * columns + column] - above[top * columns + column]) /
                (int32_t)(bottom - top);
    }
    return means;
}

static bool is_among_dots(const LcmSheet *sheet, float x, float y)
{
    const LcmPixel place = lcm_sheet_place(sheet, x, y);
    return place.x > -1 && place.y > -1 && place.x < sheet->dots.x + 1 &&
           place.y < sheet->dots.y + 1;
}

static void compare_twins(const Finder *finder)
{
    const LcmSheet *sheet = finder->sheet;
    const uint32_t columns = sheet->grid->columns;
    g_autofree int32_t *light = measure_light(sheet);
    for (uint32_t column = 0; column < columns; column++) {
        int32_t steps[TWINS];
        const uint32_t count = lcm_sheet_twins(sheet, (int32_t)column, 1, TWINS, steps);
        for (size_t y = 0; count > 0 && y < sheet->height; y++) {
            const size_t start = y * sheet->width + sheet->first + (size_t)column * sheet->period;
            const int32_t *own = light + y * columns + column;
            const int16_t *twins[TWINS];
            int32_t offsets[TWINS];
            for (uint32_t i = 0; i < TWINS; i++) {
                twins[i] = sheet->values + start + (ptrdiff_t)steps[i % count] * sheet->period;
                offsets[i] = *own - own[steps[i % count]];
            }
            for (size_t x = 0; x < sheet->period; x++) {
                int32_t low = INT32_MAX;
                int32_t high = INT32_MIN;
                for (int i = 0; i < TWINS; i++) {
                    low = MIN(low, twins[i][x] + offsets[i]);
                    high = MAX(high, twins[i][x] + offsets[i]);
                }
                compare(finder, start + x, low, high, LCM_AGAINST_TWINS,
                        !finder->search->dark_dots);
            }
        }
    }
}

/* How far the characters of a glass that is off stand out from their gaps, at the most. */
static int32_t measure_structure(const LcmSheet *sheet, size_t reach)
{
    float values[SAMPLED];
    size_t count = 0;
    const size_t size = (size_t)sheet->width * sheet->height;
    for (size_t at = reach; at + reach < size && count < SAMPLED; at += size / SAMPLED + 1)
        if (is_among_dots(sheet, (float)(at % sheet->width),
                          (float)(uint32_t)(at / sheet->width))) {
            const int32_t sides[] = {sheet->values[at] - sheet->values[at - reach],
                                     sheet->values[at] - sheet->values[at + reach]};
            values[count++] =
                sides[0] * sides[1] > 0 ? (float)MIN(abs(sides[0]), abs(sides[1])) : 0;
        }
    return (int32_t)(1.5F * lcm_quantile(values, count, 0.97));
}

/* This finds what twins cannot: anything beside the lines, and a scratch that runs along them. */
static void compare_sides(const Finder *finder, LcmAgainst against)
{
    const LcmSheet *sheet = finder->sheet;
    const uint32_t samples = (uint32_t)ceilf(LCM_PATCH_REACH_MM / sheet->dot_mm.x / sheet->step.x);
    const uint32_t across = against == LCM_AGAINST_SIDES ? samples : 0;
    const uint32_t down = samples - across;
    const size_t reach = across + (size_t)down * sheet->width;
    const int32_t structure = measure_structure(sheet, reach);
    const float left = (-1 - sheet->origin.x) / sheet->step.x - (float)across;
    const float right = (float)sheet->width - left;
    const float top = (-1 - sheet->origin.y) / sheet->step.y - (float)down;
    for (uint32_t y = down; y + down < sheet->height; y++) {
        const bool in_lines = (float)y > top && (float)y < (float)sheet->height - top;
        for (uint32_t x = across; x + across < sheet->width; x++) {
            const size_t at = (size_t)y * sheet->width + x;
            const int32_t slack = in_lines && (float)x > left && (float)x < right ? structure : 0;
            const int32_t first = sheet->values[at - reach];
            const int32_t second = sheet->values[at + reach];
            const int32_t value = sheet->values[at];
            if (value < MIN(first, second) - slack)
                compare(finder, at, MIN(first, second) - slack, MAX(first, second) - slack, against,
                        true);
            else if (value > MAX(first, second) + slack)
                compare(finder, at, MIN(first, second) + slack, MAX(first, second) + slack, against,
                        true);
        }
    }
}

static int32_t measure_noise(const LcmSheet *sheet)
{
    float values[SAMPLED];
    size_t count = 0;
    const size_t size = (size_t)sheet->width * sheet->height;
    for (size_t at = 0; at + sheet->period < size && count < SAMPLED; at += size / SAMPLED + 1)
        values[count++] = (float)abs(sheet->values[at] - sheet->values[at + sheet->period]);
    return (int32_t)lcm_quantile(values, count, 0.5);
}

/* Takes the samples that are joined to `start` out of the flags, and into `members`. */
static void gather(const Finder *finder, uint32_t start, uint32_t reach, GArray *members,
                   uint32_t votes[AGAINST_BITS])
{
    const LcmSheet *sheet = finder->sheet;
    const uint8_t shade = finder->flags[start] & (DARK | BRIGHT);
    g_array_append_val(members, start);
    for (uint32_t done = 0; done < members->len; done++) {
        const uint32_t from = g_array_index(members, uint32_t, done);
        const uint32_t column = from % sheet->width;
        const uint32_t row = from / sheet->width;
        for (uint32_t y = MAX(row, reach) - reach; y < MIN(row + reach + 1, sheet->height); y++)
            for (uint32_t x = MAX(column, reach) - reach; x < MIN(column + reach + 1, sheet->width);
                 x++) {
                const uint32_t at = y * sheet->width + x;
                if ((finder->flags[at] & shade) == 0)
                    continue;
                votes[finder->flags[at] & AGAINST_BITS]++;
                finder->flags[at] = 0;
                if (at != start)
                    g_array_append_val(members, at);
            }
    }
}

static LcmPixel member_place(const LcmSheet *sheet, const GArray *members, uint32_t index)
{
    const uint32_t at = g_array_index(members, uint32_t, index);
    const uint32_t row = at / sheet->width;
    return lcm_sheet_place(sheet, (float)(at % sheet->width), (float)row);
}

static bool touches_ignored(const Finder *finder, const GArray *members)
{
    for (uint32_t i = 0; i < members->len; i++) {
        const LcmSpot spot = lcm_sheet_spot(finder->sheet, member_place(finder->sheet, members, i));
        if (spot.x > -1 && spot.y > -1 && spot.x < LCM_CELL_COLUMNS + 1 &&
            spot.y < LCM_CELL_ROWS + 1 &&
            lcm_dots_get(
                finder->search->ignored,
                spot.column * LCM_CELL_COLUMNS + (int32_t)CLAMP(spot.x, 0, LCM_CELL_COLUMNS - 1),
                spot.row * LCM_CELL_ROWS + (int32_t)CLAMP(spot.y, 0, LCM_CELL_ROWS - 1)) != 0)
            return true;
    }
    return false;
}

static void outline(const LcmSheet *sheet, const GArray *members, LcmPatch *patch)
{
    LcmMoments moments = {0};
    for (uint32_t i = 0; i < members->len; i++) {
        const LcmPixel place = member_place(sheet, members, i);
        lcm_moments_add(&moments, place.x * sheet->dot_mm.x, place.y * sheet->dot_mm.y);
    }
    const LcmSpread spread = lcm_moments_spread(&moments);
    patch->middle =
        (LcmPixel){(float)spread.x / sheet->dot_mm.x, (float)spread.y / sheet->dot_mm.y};
    patch->angle = (float)spread.angle;
    const LcmPixel axis = {cosf(patch->angle), sinf(patch->angle)};
    for (uint32_t i = 0; i < members->len; i++) {
        const LcmPixel place = member_place(sheet, members, i);
        const LcmPixel mm = {(place.x - patch->middle.x) * sheet->dot_mm.x,
                             (place.y - patch->middle.y) * sheet->dot_mm.y};
        const float along = mm.x * axis.x + mm.y * axis.y;
        const float aside = mm.y * axis.x - mm.x * axis.y;
        patch->along[along > 0] = fmaxf(patch->along[along > 0], fabsf(along));
        patch->aside[aside > 0] = fmaxf(patch->aside[aside > 0], fabsf(aside));
    }
}

GArray *lcm_patches_find(const LcmSheet *sheet, const LcmPatchSearch *search)
{
    const size_t size = (size_t)sheet->width * sheet->height;
    g_autofree uint8_t *flags = g_new0(uint8_t, size);
    const int32_t least = MAX(LEAST_CODES * LCM_GREY_PER_CODE, NOISES * measure_noise(sheet));
    const Finder finder = {sheet, search, flags, least,
                           MAX(least, (int32_t)(bright_share * (float)search->swing))};
    compare_twins(&finder);
    if (!search->dots_on) {
        compare_sides(&finder, LCM_AGAINST_SIDES);
        compare_sides(&finder, LCM_AGAINST_ENDS);
    }
    const float gap_dots = search->dots_on ? (float)sheet->grid->terms[LCM_GRID_GAP_ACROSS] : 0;
    const uint32_t reach =
        (uint32_t)ceilf((joining_mm / sheet->dot_mm.x + gap_dots) / sheet->step.x);
    GArray *patches = g_array_new(FALSE, FALSE, sizeof(LcmPatch));
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (uint32_t at = 0; at < size; at++) {
        if ((flags[at] & STRONG) == 0)
            continue;
        LcmPatch patch = {.bright = (flags[at] & BRIGHT) != 0};
        uint32_t votes[AGAINST_BITS] = {0};
        gather(&finder, at, reach, g_array_set_size(members, 0), votes);
        if (touches_ignored(&finder, members))
            continue;
        for (LcmAgainst against = LCM_AGAINST_SIDES; against <= LCM_AGAINST_ENDS; against++)
            patch.against = votes[against] > votes[patch.against] ? against : patch.against;
        outline(sheet, members, &patch);
        g_array_append_val(patches, patch);
    }
    return patches;
}
