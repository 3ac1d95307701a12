#include "tests/vision/unit.h"

const char *const test_parts[TEST_PART_COUNT] = {
    "RC1602D-YKY-CSX", "RC1602LRS-CWA-H", "CS1602H-D-BSXTSWN-100",
    "RX1602A5-TIW-TS", "RC4004A-GHY-ESX",
};

static float between(TestUnit *unit, double least, double most)
{
    return (float)g_rand_double_range(unit->random, least, most);
}

TestUnit *test_unit_new(const char *part, uint64_t seed)
{
    TestUnit *unit = g_new0(TestUnit, 1);
    unit->module = test_module(part);
    const LcmGlass *glass = &unit->module->glass;
    unit->columns = glass->columns * LCM_CELL_COLUMNS;
    unit->rows = glass->rows * LCM_CELL_ROWS;
    unit->seed = seed;
    unit->random = g_rand_new_with_seed((guint32)seed);
    unit->view = lcm_view_new(glass, 0, 0, seed);
    const LcmLimits *contrast = &unit->module->limits[LCM_READING_CONTRAST];
    unit->scene = (LcmScene){.glass = glass, .holes = unit->holes};
    unit->scene.contrast = between(unit, lcm_quantity_to_double(contrast->min.value),
                                   1.2 * lcm_quantity_to_double(contrast->typical));
    unit->scene.backlight = between(unit, 0.85, 1.15);
    unit->scene.crosstalk = between(unit, 0, 0.15);
    unit->view.band = between(unit, 0, 0.2);
    unit->view.bands = between(unit, 1.5, 6);

    const size_t count = (size_t)unit->columns * unit->rows;
    g_autofree float *strengths = g_new(float, count);
    for (size_t i = 0; i < count; i++)
        strengths[i] = between(unit, 0.96, 1);
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        g_autoptr(LcmDots) dots = lcm_pattern_dots(unit->module, pattern);
        unit->levels[pattern] = g_new(float, count);
        for (size_t i = 0; i < count; i++)
            unit->levels[pattern][i] = dots->state[i] == LCM_DOT_ON ? strengths[i] : 0;
    }
    return unit;
}

void test_unit_free(TestUnit *unit)
{
    for (int i = 0; i < LCM_PATTERN_COUNT; i++) {
        g_free(unit->levels[i]);
        lcm_frame_unref(unit->frames[i]);
    }
    g_rand_free(unit->random);
    lcm_module_unref(unit->module);
    g_free(unit);
}

void test_unit_spoil(TestUnit *unit, uint32_t column, uint32_t row, uint32_t columns, uint32_t rows,
                     float off, float on)
{
    for (int pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++)
        for (size_t y = row; y < row + rows; y++)
            for (size_t x = column; x < column + columns; x++) {
                float *level = &unit->levels[pattern][y * unit->columns + x];
                *level = *level > 0 ? on : off;
            }
}

void test_unit_add_hole(TestUnit *unit, LcmHole hole)
{
    g_assert_cmpuint(unit->scene.hole_count, <, TEST_MOST_HOLES);
    unit->holes[unit->scene.hole_count++] = hole;
}

void test_unit_zoom(TestUnit *unit, double pixels_per_mm)
{
    LcmView *view = &unit->view;
    view->width = (uint32_t)(view->width * pixels_per_mm / view->pixels_per_mm);
    view->height = (uint32_t)(view->height * pixels_per_mm / view->pixels_per_mm);
    view->pixels_per_mm = pixels_per_mm;
}

void test_unit_render(TestUnit *unit)
{
    for (int i = 0; i < LCM_PATTERN_COUNT; i++) {
        unit->scene.levels = unit->levels[i];
        unit->view.band_phase = between(unit, 0, 2 * G_PI);
        lcm_frame_unref(unit->frames[i]);
        unit->frames[i] = lcm_view_render(&unit->view, &unit->scene, g_rand_int(unit->random));
    }
}

LcmSight *test_unit_look(TestUnit *unit)
{
    g_autoptr(LcmDots) page = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
    test_unit_render(unit);
    LcmSight *sight = lcm_sight_new(unit->module, unit->frames, page);
    if (lcm_sight_has_doubts(sight)) {
        g_autoptr(LcmSight) earlier = sight;
        test_unit_render(unit);
        sight = lcm_sight_new(unit->module, unit->frames, page);
        lcm_sight_confirm(sight, earlier);
    }
    if (sight->measured)
        lcm_sight_check_font(sight, page);
    return sight;
}

char *test_sight_words(const LcmSight *sight)
{
    GString *words = g_string_new(sight->advice != NULL ? sight->advice->english : NULL);
    for (uint32_t i = 0; sight->advice == NULL && i < sight->flaws->len; i++)
        g_string_append_printf(
            words, "%s%s", i > 0 ? "; " : "",
            lcm_message_english(((const LcmFlaw *)g_ptr_array_index(sight->flaws, i))->text));
    if (lcm_sight_has_doubts(sight))
        g_string_append(words, "(doubt)");
    if (lcm_sight_has_hidden_dots(sight))
        g_string_append(words, "(hidden)");
    return g_string_free(words, FALSE);
}

/* From 0.6 to 0.8 of the dot's size, square or up to twice as long as wide, anywhere in the dot. */
static LcmHole large_hole(TestUnit *unit, uint32_t column, uint32_t row)
{
    const float size = between(unit, 0.6, 0.8);
    const float stretch = between(unit, -0.2, 0.2);
    LcmHole hole = {column, row, .width = size + stretch, .height = size - stretch};
    hole.left = between(unit, 0, 1) * (1 - hole.width);
    hole.top = between(unit, 0, 1) * (1 - hole.height);
    return hole;
}

bool test_trial(const char *part, TestTrial trial, uint64_t seed)
{
    static const LcmSymptom symptoms[] = {[TEST_MISSING] = LCM_SYMPTOM_MISSING_DOT,
                                          [TEST_STUCK] = LCM_SYMPTOM_STUCK_DOT,
                                          [TEST_WEAK] = LCM_SYMPTOM_WEAK_DOT,
                                          [TEST_PARTLY_MISSING] = LCM_SYMPTOM_MISSING_DOT};
    g_autoptr(TestUnit) unit = test_unit_new(part, seed * TEST_TRIAL_COUNT + trial);
    const uint32_t column = (uint32_t)g_rand_int_range(unit->random, 0, (int32_t)unit->columns);
    const uint32_t row = (uint32_t)g_rand_int_range(unit->random, 0, (int32_t)unit->rows);
    if (trial == TEST_PARTLY_MISSING)
        test_unit_add_hole(unit, large_hole(unit, column, row));
    else if (trial == TEST_WEAK)
        test_unit_spoil(unit, column, row, 1, 1, 0, between(unit, 0.4, 0.55));
    else if (trial != TEST_GOOD)
        test_unit_spoil(unit, column, row, 1, 1, trial == TEST_STUCK, trial == TEST_STUCK);

    g_autoptr(LcmSight) sight = test_unit_look(unit);
    bool right = sight->measured && sight->sound_dots == sight->dots - (trial != TEST_GOOD) &&
                 sight->flaws->len == (trial != TEST_GOOD);
    if (right && trial != TEST_GOOD) {
        const LcmFlaw *flaw = g_ptr_array_index(sight->flaws, 0);
        right = flaw->symptom == symptoms[trial] && flaw->column == column && flaw->row == row &&
                flaw->columns == 1 && flaw->rows == 1;
    }
    g_autofree char *words = test_sight_words(sight);
    if (!right)
        g_print("# %s, trial %d, seed %" G_GUINT64_FORMAT ", dot %u,%u: \"%s\"\n", part, trial,
                seed, column, row, words);
    return right;
}
