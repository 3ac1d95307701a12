#include "tests/vision/spots.h"

/* A mark lies this far inside the viewing area, or more. */
static const double inset_mm = 1;
static const double near_mm = 0.6;
static const double line_mm = 3;
static const double stripe_mm = 150;
/* That of a camera that is in focus. */
static const double glass_blur_pixels = 0.8;

static double between(GRand *random, int64_t from_nm, int64_t to_nm, double inset)
{
    return g_rand_double_range(random, lcm_quantity_to_double(from_nm) + inset,
                               lcm_quantity_to_double(to_nm) - inset);
}

/* A pinhole is in a dot, and anything else anywhere. */
static LcmBlemish make_blemish(const LcmGlass *glass, TestMarkKind kind, double size_mm,
                               uint64_t seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)seed);
    const float passes = (float)g_rand_double_range(random, 0.02, 0.25);
    LcmBlemish blemish = {
        .length_mm = size_mm, .width_mm = size_mm, .passes = {passes, passes, passes}};
    blemish.angle = g_rand_double_range(random, 0, G_PI);
    if (kind == TEST_BUBBLE) {
        blemish.shape = LCM_BLEMISH_RING;
        blemish.width_mm = 0.15;
    } else if (kind == TEST_LINE) {
        blemish.shape = LCM_BLEMISH_BAR;
        blemish.length_mm = line_mm;
    }
    blemish.x_mm = between(random, 0, glass->viewing_area.x_nm, inset_mm + blemish.length_mm / 2);
    blemish.y_mm = between(random, 0, glass->viewing_area.y_nm, inset_mm + blemish.length_mm / 2);
    if (kind == TEST_STRIPE) {
        blemish.shape = LCM_BLEMISH_BAR;
        blemish.length_mm = stripe_mm;
        blemish.passes[0] = 0.9F;
    }
    if (kind == TEST_PINHOLE) {
        const uint32_t column =
            (uint32_t)g_rand_int_range(random, 0, (int32_t)glass->columns * LCM_CELL_COLUMNS);
        const LcmPoint dot = lcm_glass_dot_centre(
            glass, column,
            (uint32_t)g_rand_int_range(random, 0, (int32_t)glass->rows * LCM_CELL_ROWS));
        blemish.effect = LCM_BLEMISH_STAYS_OFF;
        blemish.x_mm = lcm_quantity_to_double(dot.x_nm) + g_rand_double_range(random, -0.05, 0.05);
        blemish.y_mm = lcm_quantity_to_double(dot.y_nm) + g_rand_double_range(random, -0.05, 0.05);
    }
    return blemish;
}

static bool is_near(const LcmBlemish *blemish, LcmPoint place)
{
    return hypot(lcm_quantity_to_double(place.x_nm) - blemish->x_mm,
                 lcm_quantity_to_double(place.y_nm) - blemish->y_mm) <
           near_mm + blemish->length_mm / 2;
}

static void count(const LcmGlass *glass, const LcmSight *sight, const LcmBlemish *blemish,
                  uint32_t known, TestMarkTally *tally)
{
    tally->tried++;
    if (!sight->measured)
        return;
    const LcmMark *found = NULL;
    uint32_t others = 0;
    for (uint32_t i = 0; i < sight->marks.seen->len; i++) {
        const LcmMark *mark = &g_array_index(sight->marks.seen, LcmSeenMark, i).mark;
        if (!is_near(blemish, mark->place))
            others++;
        else if (found == NULL)
            found = mark;
    }
    bool as_dot = false;
    for (uint32_t i = 0; blemish->effect == LCM_BLEMISH_STAYS_OFF && i < sight->dots; i++)
        as_dot |= sight->faults->state[i] != LCM_DOT_SOUND &&
                  is_near(blemish, lcm_glass_dot_centre(glass, i % sight->faults->columns,
                                                        i / sight->faults->columns));
    tally->blamed += blemish->effect == LCM_BLEMISH_FILTERS && sight->flaws->len > 0;
    tally->found += found != NULL || as_dot;
    tally->others += MAX(others, known) - known;
    tally->least_mm = fmax(tally->least_mm, lcm_quantity_to_double(sight->marks.least_nm));
    if (found == NULL || found->width_nm == 0)
        return;
    const double error = blemish->shape == LCM_BLEMISH_BAR
                             ? lcm_quantity_to_double(found->width_nm) - blemish->width_mm
                             : lcm_quantity_to_double(lcm_mark_size(found)) - blemish->length_mm;
    tally->sized++;
    tally->squares += error * error;
    tally->worst_mm = fmax(tally->worst_mm, fabs(error));
}

void test_mark_on_render(const char *part, double pixels_per_mm, TestMarkKind kind, double size_mm,
                         uint64_t seed, TestMarkTally *tally)
{
    g_autoptr(TestUnit) unit = test_unit_new(part, seed);
    const LcmBlemish blemish = make_blemish(&unit->module->glass, kind, size_mm, seed);
    test_unit_zoom(unit, pixels_per_mm);
    unit->scene.blemishes = &blemish;
    unit->scene.blemish_count = size_mm > 0;
    g_autoptr(LcmSight) sight = test_unit_look(unit);
    count(&unit->module->glass, sight, &blemish, 0, tally);
}

TestGlass test_glass_load(const char *folder)
{
    g_autoptr(GError) error = NULL;
    LcmFrameSet *set = lcm_frame_set_load(folder, &error);
    g_assert_no_error(error);
    return (TestGlass){set, lcm_sight_new(set->module, set->frames, set->page)};
}

void test_glass_clear(TestGlass *glass)
{
    lcm_frame_set_free(glass->set);
    lcm_sight_free(glass->clean);
}

static LcmPixel pixel_of(const TestGlass *glass, double x_mm, double y_mm)
{
    const LcmGlass *spec = &glass->set->module->glass;
    const LcmPoint first = lcm_glass_dot_centre(spec, 0, 0);
    return lcm_grid_place(
        glass->clean->grid,
        (LcmSpot){
            0, 0,
            (float)((x_mm * LCM_SCALE - (double)first.x_nm) / (double)spec->dot_pitch.x_nm + 0.5),
            (float)((y_mm * LCM_SCALE - (double)first.y_nm) / (double)spec->dot_pitch.y_nm + 0.5)});
}

LcmSight *test_glass_look(const TestGlass *glass, const LcmBlemish *blemish)
{
    const LcmPixel at = pixel_of(glass, blemish->x_mm, blemish->y_mm);
    const LcmPixel right = pixel_of(glass, blemish->x_mm + 1, blemish->y_mm);
    const LcmPixel below = pixel_of(glass, blemish->x_mm, blemish->y_mm + 1);
    LcmBlemishPlace place = {at.x,
                             at.y,
                             {right.x - at.x, right.y - at.y},
                             {below.x - at.x, below.y - at.y},
                             .blur_pixels = glass_blur_pixels};
    for (int channel = 0; channel < 3; channel++)
        place.off[channel] = lcm_srgb_table()[lcm_frame_nearest(
            glass->set->frames[LCM_PATTERN_ALL_OFF], at)[channel]];
    LcmFrame *frames[LCM_PATTERN_COUNT];
    for (int i = 0; i < LCM_PATTERN_COUNT; i++) {
        const LcmFrame *clean = glass->set->frames[i];
        frames[i] = lcm_frame_crop(clean, 0, 0, clean->width, clean->height);
        lcm_blemish_paint(frames[i], blemish, &place);
    }
    LcmSight *sight = lcm_sight_new(glass->set->module, frames, glass->set->page);
    for (int i = 0; i < LCM_PATTERN_COUNT; i++)
        lcm_frame_unref(frames[i]);
    return sight;
}

void test_mark_on_glass(const TestGlass *glass, TestMarkKind kind, double size_mm, uint64_t seed,
                        TestMarkTally *tally)
{
    const LcmBlemish blemish = make_blemish(&glass->set->module->glass, kind, size_mm, seed);
    g_autoptr(LcmSight) sight = test_glass_look(glass, &blemish);
    count(&glass->set->module->glass, sight, &blemish, glass->clean->marks.seen->len, tally);
}

static void free_case(void *data)
{
    TestFrameCase *each = data;
    g_free(each->folder);
    g_free(each->right);
    g_free(each->faults);
    g_free(each);
}

GPtrArray *test_frame_cases(void)
{
    GPtrArray *cases = g_ptr_array_new_with_free_func(free_case);
    g_autofree char *folder = test_shared_path("frames");
    g_autofree char *list = folder != NULL ? g_build_filename(folder, "frames.csv", NULL) : NULL;
    g_autoptr(GPtrArray) rows = list != NULL ? test_read_csv(list) : g_ptr_array_new();
    for (uint32_t i = 1; i < rows->len; i++) {
        char **row = rows->pdata[i];
        const TestFrameCase each = {g_build_filename(folder, row[0], NULL), g_strdup(row[2]),
                                    g_strdup(row[3] != NULL ? row[3] : ""),
                                    g_str_equal(row[0], row[1])};
        g_ptr_array_add(cases, g_memdup2(&each, sizeof each));
    }
    return cases;
}
