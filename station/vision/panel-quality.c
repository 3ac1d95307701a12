#include "station/vision/panel-quality.h"

#include "station/vision/numbers.h"

enum { FULL_SCALE = 254, EDGE_STEPS = 9 };

/* No shadow or blur takes this share of a dot's swing beyond its edge. */
static const float beyond_swing = 0.7F;
/* More than one dot in so many is more than noise. */
enum { REVERSED_SHARE = 50 };
/* A colour may clip if the others have most of the brightness, as with the blue of a blue glass. */
static const float most_clipped_luminance = 0.35F;
/* An edge is read at places this many dots apart, and its rise taken over four of those steps. */
static const float edge_step = 0.1F;

/* Of the middles of the working dots, in the bright state. */
static void measure_colour(const LcmPanel *panel, LcmPanelQuality *quality)
{
    const LcmFrame *frame = panel->frames[panel->bright];
    const float *linear = lcm_srgb_table();
    double rgb[3] = {0};
    uint64_t codes = 0;
    uint32_t count = 0;
    g_assert(panel->columns > 0);
    for (uint32_t i = 0; i < panel->columns * panel->rows; i++) {
        if (!panel->works[i])
            continue;
        const uint8_t *pixel = lcm_frame_nearest(
            frame,
            lcm_grid_place(panel->grid, lcm_dot_spot(i % panel->columns, i / panel->columns)));
        float light[3];
        float clipped[3];
        for (int channel = 0; channel < 3; channel++) {
            light[channel] = linear[pixel[channel]];
            clipped[channel] = pixel[channel] >= FULL_SCALE ? light[channel] : 0;
            rgb[channel] += light[channel];
        }
        codes += MAX(pixel[0], MAX(pixel[1], pixel[2]));
        quality->clipped +=
            (float)(lcm_luminance(clipped) > most_clipped_luminance * lcm_luminance(light));
        quality->tinted += (float)(lcm_luminance(clipped) > 0);
        count++;
    }
    const double x = 0.4124 * rgb[0] + 0.3576 * rgb[1] + 0.1805 * rgb[2];
    const double y = 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
    const double z = 0.0193 * rgb[0] + 0.1192 * rgb[1] + 0.9505 * rgb[2];
    const double sum = fmax(x + 15 * y + 3 * z, 1e-9);
    count = MAX(count, 1);
    quality->brightest = (uint32_t)(codes / count);
    quality->clipped /= (float)count;
    quality->tinted /= (float)count;
    quality->u = (float)(4 * x / sum);
    quality->v = (float)(9 * y / sum);
}

/* A reflection adds the same light to both states. A brighter patch of backlight multiplies them,
 * and a fault of the glass brings them together: neither is taken for it. */
static uint32_t count_glare(const LcmPanel *panel)
{
    const float usual = panel->bright_light;
    const float usual_swing = usual - panel->dark_light;
    uint32_t count = 0;
    for (uint32_t i = 0; i < panel->columns * panel->rows; i++) {
        const float bright = panel->dots[panel->bright][i].middle;
        const float dark = panel->dots[panel->dark][i].middle;
        const float added = dark - (bright - dark) * panel->dark_light / usual_swing;
        const bool both_raised = MIN(bright - usual, dark - panel->dark_light) > 0.2F * usual;
        const bool swing_kept =
            bright - dark > 0.75F * usual_swing || bright > 1.5F * usual || bright > 0.95F;
        count += both_raised && swing_kept && added > 0.2F * usual;
    }
    return count;
}

/* The two checkers together hold the same light as all on and all off together, so what is left
 * over, less what is left over at the dot two before, is the noise of eight measurements. */
static float measure_noise(const LcmPanel *panel)
{
    const uint32_t count = panel->columns * panel->rows;
    g_autofree float *leftovers = g_new(float, count);
    LcmDotLight *const *dots = panel->dots;
    float before[2] = {0, 0};
    uint32_t working = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!panel->works[i])
            continue;
        const float leftover =
            dots[LCM_PATTERN_ALL_ON][i].mean + dots[LCM_PATTERN_ALL_OFF][i].mean -
            dots[LCM_PATTERN_CHECKER][i].mean - dots[LCM_PATTERN_CHECKER_INVERSE][i].mean;
        leftovers[working++] = fabsf(leftover - before[i % 2]);
        before[i % 2] = leftover;
    }
    return lcm_quantile(leftovers, working, 0.5) * 1.48F / sqrtf(8);
}

/* Blur, crosstalk or a grid that is out of place draws a checker's dots towards half on. A fault
 * of the module leaves them on or off, even if wrongly. */
static float measure_checker(const LcmPanel *panel, uint32_t cell)
{
    float values[LCM_CELL_DOTS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < LCM_CELL_DOTS; i++) {
        const uint32_t dot = lcm_grid_dot_of(panel->grid, cell, i);
        const float half_on = (panel->dots[LCM_PATTERN_ALL_ON][dot].mean +
                               panel->dots[LCM_PATTERN_ALL_OFF][dot].mean) /
                              2;
        if (panel->works[dot])
            values[count++] =
                (fabsf(panel->dots[LCM_PATTERN_CHECKER][dot].mean - half_on) +
                 fabsf(panel->dots[LCM_PATTERN_CHECKER_INVERSE][dot].mean - half_on)) /
                lcm_panel_swing(panel, LCM_PAIR_SOLID, dot);
    }
    return lcm_quantile(values, count, 0.5);
}

/* How much of its swing a solid character makes within 0.4 dot of one of its sides. Crosstalk
 * cannot change that. */
static float measure_edge(const LcmPanel *panel, uint32_t index)
{
    const LcmCell cell = lcm_grid_cell(panel->grid, (int32_t)(index % panel->grid->columns),
                                       (int32_t)(index / panel->grid->columns));
    float steepest = 0;
    for (int side = 0; side < 2; side++) {
        float profile[EDGE_STEPS] = {0};
        for (int step = 0; step < EDGE_STEPS; step++)
            for (int row = 1; row < LCM_CELL_ROWS; row += 2) {
                const float inwards = ((float)step - (EDGE_STEPS - 1) / 2.0F) * edge_step;
                const LcmPixel at = lcm_cell_place(
                    &cell, side == 0 ? inwards : LCM_CELL_COLUMNS - inwards, (float)row + 0.5F);
                profile[step] += lcm_light_at(panel->frames[LCM_PATTERN_ALL_ON], at) -
                                 lcm_light_at(panel->frames[LCM_PATTERN_ALL_OFF], at);
            }
        for (int step = 4; step < EDGE_STEPS; step++)
            steepest = fmaxf(steepest, panel->sign * (profile[step] - profile[step - 4]));
    }
    return steepest / (LCM_CELL_ROWS / 2.0F) / panel->cells[index].swing;
}

/* The blur that leaves an edge that share of its rise. */
static float blur_of_edge(float rise)
{
    float blur = 0.02F;
    while (blur < 1 && erff(2 * edge_step / (blur * (float)G_SQRT2)) > rise)
        blur *= 1.03F;
    return blur;
}

static void measure_focus(const LcmPanel *panel, LcmPanelQuality *quality)
{
    const uint32_t cells = panel->grid->columns * panel->grid->rows;
    g_autofree float *edges = g_new(float, cells);
    uint32_t count = 0;
    quality->checker = quality->sharpness = 1;
    for (uint32_t i = 0; i < cells; i++) {
        if (panel->cells[i].working < LCM_PANEL_LEAST_WORKING)
            continue;
        const float checker = measure_checker(panel, i);
        edges[count] = measure_edge(panel, i);
        quality->checker = fminf(quality->checker, checker);
        quality->sharpness = fminf(quality->sharpness, fmaxf(checker, edges[count++]));
    }
    quality->sharpness = count > 0 ? quality->sharpness : 0;
    quality->blur_dots = blur_of_edge(lcm_quantile(edges, count, 0.5));
}

/* Bands lie along the picture's rows, and elsewhere in each frame. Each stretch of a dot row is
 * compared with itself in a checker, so that nothing which stays in its place counts. */
static float measure_bands(const LcmPanel *panel)
{
    enum { STRETCH = 4 * LCM_CELL_COLUMNS };
    const uint32_t across = (panel->columns + STRETCH - 1) / STRETCH;
    g_autofree float *ratios = g_new(float, (size_t)across * panel->rows);
    uint32_t count = 0;
    for (uint32_t row = 0; row < panel->rows; row++)
        for (uint32_t start = 0; start < panel->columns; start += STRETCH) {
            float values[STRETCH];
            uint32_t found = 0;
            for (uint32_t column = start + row % 2; column < MIN(start + STRETCH, panel->columns);
                 column += 2) {
                const uint32_t dot = row * panel->columns + column;
                if (panel->works[dot])
                    values[found++] = lcm_panel_swing(panel, LCM_PAIR_CHECKER, dot) /
                                      lcm_panel_swing(panel, LCM_PAIR_SOLID, dot);
            }
            if (found >= STRETCH / 4)
                ratios[count++] = lcm_quantile(values, found, 0.5);
        }
    const float high = lcm_quantile(ratios, count, 0.9);
    const float low = lcm_quantile(ratios, count, 0.1);
    return high + low > 0 ? (high - low) / (high + low) : 0;
}

LcmPanelQuality lcm_panel_quality(const LcmPanel *panel)
{
    LcmPanelQuality quality = {
        .noise = measure_noise(panel), .bands = measure_bands(panel), .glare = count_glare(panel)};
    measure_colour(panel, &quality);
    measure_focus(panel, &quality);
    return quality;
}

/* From 0 for all off to 1 for all on, over the whole glass. */
static double share_on(const LcmPanel *panel, LcmPattern pattern)
{
    double change = 0;
    double swing = 0;
    for (uint32_t dot = 0; dot < panel->columns * panel->rows; dot++) {
        const float off = panel->dots[LCM_PATTERN_ALL_OFF][dot].mean;
        change += panel->dots[pattern][dot].mean - off;
        swing += panel->dots[LCM_PATTERN_ALL_ON][dot].mean - off;
    }
    return change / swing;
}

bool lcm_panel_frames_agree(const LcmPanel *panel, bool with_text)
{
    const double checkers =
        (share_on(panel, LCM_PATTERN_CHECKER) + share_on(panel, LCM_PATTERN_CHECKER_INVERSE)) / 2;
    return checkers > 0 && checkers < 1 && (!with_text || share_on(panel, LCM_PATTERN_TEXT) < 0.5);
}

static bool switches_at(const LcmPanel *panel, LcmSpot spot)
{
    const LcmPixel at = lcm_grid_place(panel->grid, spot);
    const LcmFrame *on = panel->frames[LCM_PATTERN_ALL_ON];
    if (!(at.x >= 1 && at.y >= 1 && at.x < (float)on->width - 1 && at.y < (float)on->height - 1))
        return false;
    const float swing =
        panel->sign * (lcm_light_at(on, at) - lcm_light_at(panel->frames[LCM_PATTERN_ALL_OFF], at));
    return swing > beyond_swing * panel->cells[spot.row * panel->grid->columns + spot.column].swing;
}

/* Whether the next character's place, on some side of the glass, has dots. */
static bool has_more_characters(const LcmPanel *panel, bool down, bool far_side)
{
    const float out = (float)panel->grid->terms[down ? LCM_GRID_GAP_DOWN : LCM_GRID_GAP_ACROSS] + 3;
    const uint32_t places = down ? panel->columns : panel->rows;
    const uint32_t edge = far_side ? (down ? panel->rows : panel->columns) - 1 : 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < places; i++) {
        LcmSpot spot = down ? lcm_dot_spot(i, edge) : lcm_dot_spot(edge, i);
        *(down ? &spot.y : &spot.x) += far_side ? out : -out;
        count += switches_at(panel, spot);
    }
    return count > places / 2;
}

/* No fault of a dot makes it follow the other checker. */
static bool has_checkers_reversed(const LcmPanel *panel)
{
    const uint32_t dots = panel->columns * panel->rows;
    uint32_t reversed = 0;
    for (uint32_t dot = 0; dot < dots; dot++)
        reversed += panel->works[dot] && lcm_panel_swing(panel, LCM_PAIR_CHECKER, dot) <
                                             -lcm_panel_swing(panel, LCM_PAIR_SOLID, dot) / 3;
    return reversed > dots / REVERSED_SHARE;
}

bool lcm_panel_is_out_of_place(const LcmPanel *panel)
{
    for (int side = 0; side < 4; side++)
        if (has_more_characters(panel, side % 2 != 0, side >= 2))
            return true;
    return has_checkers_reversed(panel);
}
