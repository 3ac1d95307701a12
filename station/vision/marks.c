/* A patch is measured afresh in the frame itself, in linear light, against what it was found to
 * differ from. Its outline is where it has half of its greatest depth, which blur does not move
 * as long as the patch is a few times wider than the blur. */
#include "station/vision/marks.h"

#include "station/vision/numbers.h"
#include "station/vision/patches.h"

enum { MOST_STEPS = 96, TWINS = 3, MOST_PATCHES = 200, ROUNDING_NM = 10000 };

/* The smallest size that can be measured, in pixels and in standard deviations of the blur. */
static const float least_pixels = 3.4F;
static const float least_blurs = 3;
/* A dark mark takes this share of the light, and a bright one adds this share of the dots' swing.
 */
static const float least_dark = 0.3F;
static const float least_bright = 0.35F;
/* On lit dots it keeps this share of its depth in a checker, and if the grid is out by these dots.
 */
static const float least_repeat = 0.4F;
static const LcmPixel slips[] = {{-0.15F, 0}, {0.15F, 0}, {0, -0.1F}, {0, 0.1F}};
static const LcmPixel no_slip = {0, 0};
/* Of the glass all round a mark, no more than this share may be as deep, or be the bezel. */
static const float most_unclear = 0.12F;
/* A line is this many times as long as wide, and a bubble's rim at least this far across. */
static const double line_ratio = 3.5;
static const double least_bubble_mm = 0.6;
/* Up to this length, a seam between characters would be a large share of a mark. */
static const float seamless_mm = 1;

typedef struct {
    const LcmPanel *panel;
    const LcmSheet *sheet;
    LcmPattern pattern;
    float pixels_per_mm, least_mm;
} Scene;

/* The depths over a patch and a border, on steps that run along it and aside. */
typedef struct {
    uint32_t along, aside;
    LcmPixel start, step; /* in mm from the patch's middle */
    float depths[MOST_STEPS * MOST_STEPS];
} Relief;

static LcmPixel place_of(const Scene *scene, const LcmPatch *patch, double along, double aside)
{
    const double cosine = cosf(patch->angle);
    const double sine = sinf(patch->angle);
    return (LcmPixel){
        patch->middle.x + (float)(along * cosine - aside * sine) / scene->sheet->dot_mm.x,
        patch->middle.y + (float)(along * sine + aside * cosine) / scene->sheet->dot_mm.y};
}

/* Each character is aligned by itself, so there is a seam between two. A small patch on glass that
 * is off has no edges to keep to, and is measured from one character alone. */
static LcmSpot spot_of(const Scene *scene, const LcmPatch *patch, LcmPixel mm)
{
    const LcmPixel place = place_of(scene, patch, mm.x, mm.y);
    if (scene->pattern != LCM_PATTERN_ALL_OFF || patch->along[0] + patch->along[1] > seamless_mm)
        return lcm_sheet_spot(scene->sheet, place);
    LcmSpot spot = lcm_sheet_spot(scene->sheet, patch->middle);
    spot.x += place.x - patch->middle.x;
    spot.y += place.y - patch->middle.y;
    return spot;
}

static float light_of(const Scene *scene, LcmPattern pattern, LcmSpot spot)
{
    return lcm_light_at(scene->panel->frames[pattern], lcm_grid_place(scene->sheet->grid, spot));
}

/* In a checker, only every other character is alike. */
static float usual_light(const Scene *scene, LcmAgainst against, LcmSpot spot)
{
    const bool is_checker =
        scene->pattern == LCM_PATTERN_CHECKER || scene->pattern == LCM_PATTERN_CHECKER_INVERSE;
    float lights[TWINS];
    if (against == LCM_AGAINST_TWINS) {
        int32_t steps[TWINS];
        const uint32_t count =
            lcm_sheet_twins(scene->sheet, spot.column, is_checker ? 2 : 1, TWINS, steps);
        /* Beyond the end of a line there is bare glass, as between characters. */
        const float half_gap = (float)scene->sheet->grid->terms[LCM_GRID_GAP_ACROSS] / 2;
        const float x = CLAMP(spot.x, -half_gap, LCM_CELL_COLUMNS + half_gap);
        for (uint32_t i = 0; i < count; i++)
            lights[i] = light_of(scene, scene->pattern,
                                 (LcmSpot){spot.column + steps[i], spot.row, x, spot.y});
        return lcm_quantile(lights, count, 0.5);
    }
    for (int i = 0; i < 2; i++) {
        LcmSpot beside = spot;
        const float reach = i == 0 ? LCM_PATCH_REACH_MM : -LCM_PATCH_REACH_MM;
        beside.x += against == LCM_AGAINST_SIDES ? reach / scene->sheet->dot_mm.x : 0;
        beside.y += against == LCM_AGAINST_ENDS ? reach / scene->sheet->dot_mm.y : 0;
        lights[i] = light_of(scene, scene->pattern, beside);
    }
    return (lights[0] + lights[1]) / 2;
}

/* Against the usual light `slip` dots further on. */
static float depth_at(const Scene *scene, const LcmPatch *patch, LcmSpot spot, LcmPixel slip)
{
    const LcmCellLight *cell =
        &scene->panel->cells[spot.row * scene->sheet->grid->columns + spot.column];
    const float light = light_of(scene, scene->pattern, spot);
    const float usual = usual_light(
        scene, patch->against, (LcmSpot){spot.column, spot.row, spot.x + slip.x, spot.y + slip.y});
    const float level = scene->pattern == scene->panel->dark ? cell->dark : cell->bright;
    return patch->bright ? (light - usual) / cell->swing
                         : (usual - light) / fmaxf(usual, level / 2);
}

static bool is_border(const Relief *relief, uint32_t index)
{
    const uint32_t along = index % relief->along;
    const uint32_t aside = index / relief->along;
    return along == 0 || aside == 0 || along == relief->along - 1 || aside == relief->aside - 1;
}

static LcmPixel step_mm(const Relief *relief, uint32_t index)
{
    const uint32_t aside = index / relief->along;
    return (LcmPixel){relief->start.x + relief->step.x * (float)(index % relief->along),
                      relief->start.y + relief->step.y * (float)aside};
}

/* Returns the greatest depth, or 0 if the patch does not stand clear of the glass about it. */
static float survey_patch(const Scene *scene, const LcmPatch *patch, Relief *relief)
{
    const float border = 0.8F * scene->least_mm;
    const LcmPixel size = {patch->along[0] + patch->along[1] + 2 * border,
                           patch->aside[0] + patch->aside[1] + 2 * border};
    relief->along = MIN((uint32_t)(2.5F * size.x * scene->pixels_per_mm) + 2, MOST_STEPS);
    relief->aside = MIN((uint32_t)(2.5F * size.y * scene->pixels_per_mm) + 2, MOST_STEPS / 2);
    relief->start = (LcmPixel){-patch->along[0] - border, -patch->aside[0] - border};
    relief->step =
        (LcmPixel){size.x / (float)(relief->along - 1), size.y / (float)(relief->aside - 1)};
    float rim[4 * MOST_STEPS];
    uint32_t rim_count = 0;
    uint32_t bezel = 0;
    float deepest = 0;
    for (uint32_t i = 0; i < relief->along * relief->aside; i++) {
        const LcmPixel mm = step_mm(relief, i);
        const LcmSpot spot = spot_of(scene, patch, mm);
        relief->depths[i] = depth_at(scene, patch, spot, no_slip);
        deepest = fmaxf(deepest, relief->depths[i]);
        if (!is_border(relief, i))
            continue;
        rim[rim_count++] = relief->depths[i];
        bezel += light_of(scene, LCM_PATTERN_ALL_OFF, spot) <
                 scene->panel->cells[spot.row * scene->sheet->grid->columns + spot.column].off / 3;
    }
    const float ground = lcm_quantile(rim, rim_count, 0.5);
    const float rough = lcm_quantile(rim, rim_count, 1 - most_unclear) - ground;
    for (uint32_t i = 0; i < relief->along * relief->aside; i++)
        relief->depths[i] -= ground;
    deepest -= ground;
    return (float)bezel > most_unclear * (float)rim_count || rough > deepest / 3 ? 0 : deepest;
}

static int64_t measured_nm(const Scene *scene, double mm)
{
    return mm < scene->least_mm || scene->panel->glass->size_assumed
               ? 0
               : llround(mm * LCM_SCALE / ROUNDING_NM) * ROUNDING_NM;
}

static void shape_mark(const Scene *scene, const Relief *relief, float deepest,
                       const LcmSpread *spread, double area, LcmMark *mark)
{
    const uint32_t middle =
        (uint32_t)lround((spread->y - relief->start.y) / relief->step.y) * relief->along +
        (uint32_t)lround((spread->x - relief->start.x) / relief->step.x);
    const double rim = 2 * sqrt(spread->along + spread->aside);
    const double stretched = sqrt(12 * (spread->along + spread->aside));
    double length = 4 * sqrt(spread->along);
    double width = 4 * sqrt(spread->aside);
    mark->kind = scene->pattern == LCM_PATTERN_ALL_OFF ? LCM_MARK_SPOT : LCM_MARK_LIT_SPOT;
    if (relief->depths[middle] < deepest / 2 && spread->along < 4 * spread->aside &&
        rim > least_bubble_mm) {
        mark->kind = LCM_MARK_BUBBLE;
        length = sqrt(8 * spread->along) + area / (G_PI * rim);
        width = sqrt(8 * spread->aside) + area / (G_PI * rim);
    } else if (stretched * stretched > (line_ratio + 1) * area) {
        mark->kind = LCM_MARK_LINE;
        length = sqrt(12 * spread->along);
        width = area / stretched;
    }
    mark->length_nm = measured_nm(scene, length);
    mark->width_nm = measured_nm(scene, width);
}

/* Lit dots and their edges are never quite alike. But a mark on them is there again in the checker
 * that has them on, and is more than an edge out of its place. */
static bool stands_scrutiny(const Scene *scene, const LcmPatch *patch, const Relief *relief,
                            float depth)
{
    float in_checker = 0;
    float slipped = 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < relief->along * relief->aside; i++) {
        if (relief->depths[i] < 0.7F * depth)
            continue;
        const LcmSpot spot = lcm_sheet_spot(
            scene->sheet, place_of(scene, patch, step_mm(relief, i).x, step_mm(relief, i).y));
        const int32_t dot = spot.column * LCM_CELL_COLUMNS +
                            (int32_t)CLAMP(spot.x, 0, LCM_CELL_COLUMNS - 1) +
                            (int32_t)CLAMP(spot.y, 0, LCM_CELL_ROWS - 1);
        Scene checker = *scene;
        checker.pattern = dot % 2 == 0 ? LCM_PATTERN_CHECKER : LCM_PATTERN_CHECKER_INVERSE;
        in_checker += depth_at(&checker, patch, spot, no_slip);
        float least = depth;
        for (size_t j = 0; j < G_N_ELEMENTS(slips); j++)
            least = fminf(least, depth_at(scene, patch, spot, slips[j]));
        slipped += least;
        count++;
    }
    return fminf(in_checker, slipped) >= least_repeat * depth * (float)count;
}

static bool measure_patch(const Scene *scene, const LcmPatch *patch, Relief *relief,
                          LcmSeenMark *seen)
{
    const float deepest = survey_patch(scene, patch, relief);
    if (deepest < (patch->bright ? least_bright : least_dark))
        return false;
    /* The deepest of many noisy steps is too deep, so the depth is that of the patch's floor. */
    double floor_sum = 0;
    uint32_t floor_count = 0;
    for (uint32_t i = 0; i < relief->along * relief->aside; i++) {
        floor_sum += relief->depths[i] > 0.85F * deepest ? relief->depths[i] : 0;
        floor_count += relief->depths[i] > 0.85F * deepest;
    }
    const float depth = (float)(floor_sum / MAX(floor_count, 1));
    LcmMoments moments = {0};
    for (uint32_t i = 0; i < relief->along * relief->aside; i++)
        if (relief->depths[i] > depth / 2)
            lcm_moments_add(&moments, step_mm(relief, i).x, step_mm(relief, i).y);
    if (scene->pattern == LCM_PATTERN_ALL_ON && !stands_scrutiny(scene, patch, relief, depth))
        return false;
    const LcmSpread spread = lcm_moments_spread(&moments);
    const LcmPixel place = place_of(scene, patch, spread.x, spread.y);
    const LcmGlass *glass = scene->panel->glass;
    const LcmPoint first = lcm_glass_dot_centre(glass, 0, 0);
    *seen = (LcmSeenMark){.mark = {.has_place = true},
                          .pattern = scene->pattern,
                          .centre = lcm_sheet_pixel(scene->sheet, place),
                          .reach_pixels =
                              scene->pixels_per_mm *
                              (fmaxf(patch->along[0], patch->along[1]) + scene->least_mm / 2)};
    const LcmPoint exact = {first.x_nm + llroundf((place.x - 0.5F) * (float)glass->dot_pitch.x_nm),
                            first.y_nm + llroundf((place.y - 0.5F) * (float)glass->dot_pitch.y_nm)};
    seen->mark.place = (LcmPoint){CLAMP((exact.x_nm + ROUNDING_NM / 2) / ROUNDING_NM * ROUNDING_NM,
                                        0, glass->viewing_area.x_nm),
                                  CLAMP((exact.y_nm + ROUNDING_NM / 2) / ROUNDING_NM * ROUNDING_NM,
                                        0, glass->viewing_area.y_nm)};
    shape_mark(scene, relief, depth, &spread, moments.count * relief->step.x * relief->step.y,
               &seen->mark);
    return true;
}

/* What shows with the dots off is seen again with them on, and a bubble may have a rim of each
 * shade. */
static bool is_known(const GArray *marks, const LcmSeenMark *seen)
{
    for (uint32_t i = 0; i < marks->len; i++) {
        const LcmSeenMark *other = &g_array_index(marks, LcmSeenMark, i);
        const float apart =
            hypotf(other->centre.x - seen->centre.x, other->centre.y - seen->centre.y);
        if (apart < (other->pattern != seen->pattern
                         ? fmaxf(other->reach_pixels, seen->reach_pixels)
                         : fminf(other->reach_pixels, seen->reach_pixels)))
            return true;
    }
    return false;
}

static int by_extent(const void *a, const void *b)
{
    const LcmPatch *patches[] = {a, b};
    const float more =
        patches[1]->along[0] + patches[1]->along[1] - patches[0]->along[0] - patches[0]->along[1];
    return (more > 0) - (more < 0);
}

static int by_reach(const void *a, const void *b)
{
    const float more =
        ((const LcmSeenMark *)b)->reach_pixels - ((const LcmSeenMark *)a)->reach_pixels;
    return (more > 0) - (more < 0);
}

/* The same for the usual dot as the sheets have it. */
static int32_t grey_swing(const LcmPanel *panel)
{
    const uint32_t cells = panel->grid->columns * panel->grid->rows;
    g_autofree float *swings = g_new(float, cells);
    uint32_t count = 0;
    for (uint32_t cell = 0; cell < cells; cell++) {
        const uint32_t dot = lcm_grid_dot_of(panel->grid, cell, LCM_CELL_DOTS / 2 + 2);
        const LcmPixel at =
            lcm_grid_place(panel->grid, lcm_dot_spot(dot % panel->columns, dot / panel->columns));
        if (panel->works[dot])
            swings[count++] =
                (float)(lcm_grey(lcm_frame_nearest(panel->frames[panel->bright], at)) -
                        lcm_grey(lcm_frame_nearest(panel->frames[panel->dark], at)));
    }
    return (int32_t)lcm_quantile(swings, count, 0.5);
}

LcmSeenMarks lcm_marks_find(const LcmPanel *panel, float blur_dots, const LcmDots *ignored)
{
    static const LcmPattern patterns[] = {LCM_PATTERN_ALL_OFF, LCM_PATTERN_ALL_ON};
    const float dot_mm = (float)lcm_quantity_to_double(
        MIN(panel->glass->dot_pitch.x_nm, panel->glass->dot_pitch.y_nm));
    Scene scene = {.panel = panel, .pixels_per_mm = (float)lcm_grid_pitch(panel->grid) / dot_mm};
    const float least_mm =
        fmaxf(least_pixels / scene.pixels_per_mm, least_blurs * blur_dots * dot_mm);
    LcmSeenMarks marks = {g_array_new(FALSE, FALSE, sizeof(LcmSeenMark)),
                          (int64_t)ceilf(least_mm * LCM_SCALE / ROUNDING_NM) * ROUNDING_NM, true};
    scene.least_mm = (float)lcm_quantity_to_double(marks.least_nm);
    g_autofree Relief *relief = g_new(Relief, 1);
    const int32_t swing = grey_swing(panel);
    for (size_t i = 0; i < G_N_ELEMENTS(patterns); i++) {
        g_autoptr(LcmSheet) sheet =
            lcm_sheet_new(panel->grid, panel->glass, panel->frames[patterns[i]]);
        const bool on = patterns[i] == LCM_PATTERN_ALL_ON;
        g_autoptr(GArray) patches =
            lcm_patches_find(sheet, &(LcmPatchSearch){on, on && panel->sign < 0, swing, ignored});
        scene.sheet = sheet;
        scene.pattern = patterns[i];
        marks.whole &=
            lcm_sheet_is_inside(sheet, panel->frames[patterns[i]]) && patches->len <= MOST_PATCHES;
        g_array_sort(patches, by_extent);
        for (uint32_t j = 0; j < MIN(patches->len, MOST_PATCHES); j++) {
            LcmSeenMark seen;
            if (measure_patch(&scene, &g_array_index(patches, LcmPatch, j), relief, &seen) &&
                !is_known(marks.seen, &seen))
                g_array_append_val(marks.seen, seen);
        }
    }
    g_array_sort(marks.seen, by_reach);
    marks.least_nm = panel->glass->size_assumed ? 0 : marks.least_nm;
    return marks;
}
