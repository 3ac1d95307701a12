#include "rules/module/pattern.h"
#include "station/vision/dots-file.h"
#include "station/vision/flaws.h"
#include "tests/support/support.h"

static char *join(const GPtrArray *flaws)
{
    GString *words = g_string_new(NULL);
    for (uint32_t i = 0; i < flaws->len; i++)
        g_string_append_printf(words, "%s\n",
                               lcm_message_english(((const LcmFlaw *)flaws->pdata[i])->text));
    return g_string_free(words, FALSE);
}

static void fill(LcmDots *dots, uint32_t column, uint32_t row, uint32_t columns, uint32_t rows,
                 int state)
{
    for (uint32_t i = 0; i < columns * rows; i++)
        lcm_dots_set(dots, column + i % columns, row + i / columns, (LcmDot)state);
}

static void test_crossing(void)
{
    g_autoptr(LcmDots) faults = lcm_dots_new(80, 16);
    fill(faults, 0, 10, 80, 1, LCM_DOT_MISSING);
    fill(faults, 32, 8, 1, 8, LCM_DOT_MISSING);
    fill(faults, 5, 8, 5, 8, LCM_DOT_MISSING);
    fill(faults, 40, 2, 40, 1, LCM_DOT_STUCK);
    fill(faults, 0, 4, 5, 1, LCM_DOT_WEAK);
    fill(faults, 9, 0, 1, 1, LCM_DOT_PARTLY_MISSING);
    g_autoptr(GPtrArray) flaws = lcm_flaws_group(faults);
    g_autofree char *words = join(flaws);
    g_assert_cmpstr(words, ==,
                    "Line 2, character 2 is missing\n"
                    "Line 2, dot row 3 is missing\n"
                    "Line 2, character 7, dot column 3 is missing\n"
                    "Line 1, dot row 3 is stuck on in characters 9 to 16\n"
                    "Line 1, character 2: over half of the dot in column 5, row 1 is missing\n"
                    "Line 1, character 1, dot row 5 is weak\n");
    static const LcmSymptom symptoms[] = {LCM_SYMPTOM_MISSING_CHARACTER, LCM_SYMPTOM_MISSING_LINE,
                                          LCM_SYMPTOM_MISSING_LINE,      LCM_SYMPTOM_STUCK_DOT,
                                          LCM_SYMPTOM_MISSING_DOT,       LCM_SYMPTOM_WEAK_DOT};
    for (uint32_t i = 0; i < flaws->len; i++)
        g_assert_cmpint(((LcmFlaw *)flaws->pdata[i])->symptom, ==, symptoms[i]);
}

static bool is_covered(const GPtrArray *flaws, uint32_t column, uint32_t row)
{
    for (uint32_t i = 0; i < flaws->len; i++) {
        const LcmFlaw *flaw = flaws->pdata[i];
        if (column - flaw->column < flaw->columns && row - flaw->row < flaw->rows)
            return true;
    }
    return false;
}

static void test_every_fault_is_told(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 200; round++) {
        g_autoptr(LcmDots) faults = lcm_dots_new(100, 32);
        for (int i = 0; i < round; i++)
            fill(faults, g_rand_int_range(random, 0, 90), g_rand_int_range(random, 0, 24),
                 g_rand_int_range(random, 1, 12), g_rand_int_range(random, 1, 10),
                 g_rand_int_range(random, LCM_DOT_UNSEEN, LCM_DOT_WEAK + 1));
        g_autoptr(GPtrArray) flaws = lcm_flaws_group(faults);
        g_assert_cmpuint(flaws->len, <=, 60);
        for (uint32_t i = 0; i < 3200; i++)
            if (faults->state[i] >= LCM_DOT_MISSING)
                g_assert_true(is_covered(flaws, i % 100, i / 100));
    }
}

static void check_compare(LcmPattern pattern, uint32_t column, uint32_t row, uint32_t columns,
                          uint32_t rows, LcmDot state, const char *expected_words)
{
    g_autoptr(LcmModule) module = test_module("RC1602D-YKY-CSX");
    g_autoptr(LcmDots) expected = lcm_pattern_dots(module, pattern);
    g_autoptr(LcmDots) seen = lcm_dots_copy(expected);
    fill(seen, column, row, columns, rows, (int)state);
    g_autoptr(GPtrArray) flaws = lcm_flaws_compare(expected, seen);
    g_autofree char *words = join(flaws);
    g_assert_cmpstr(words, ==, expected_words);
}

static void test_compare(void)
{
    check_compare(LCM_PATTERN_ALL_ON, 0, 0, 80, 16, LCM_DOT_ON, "");
    check_compare(LCM_PATTERN_ALL_ON, 0, 0, 80, 16, LCM_DOT_ANY, "");
    check_compare(LCM_PATTERN_ALL_ON, 0, 0, 80, 16, LCM_DOT_OFF, "Every dot is missing\n");
    check_compare(LCM_PATTERN_CHECKER, 0, 9, 80, 1, LCM_DOT_OFF, "Line 2, dot row 2 is missing\n");
    check_compare(LCM_PATTERN_CHECKER, 5, 0, 5, 8, LCM_DOT_ON, "Line 1, character 2 is stuck on\n");
    check_compare(LCM_PATTERN_TEXT, 5, 8, 5, 8, LCM_DOT_OFF, "Line 2, character 2 is missing\n");
    check_compare(LCM_PATTERN_TEXT, 0, 8, 80, 8, LCM_DOT_OFF, "Line 2 is missing\n");
    check_compare(LCM_PATTERN_ALL_OFF, 79, 15, 1, 1, LCM_DOT_ON,
                  "Line 2, character 16: the dot in column 5, row 8 is stuck on\n");
}

static void test_report(void)
{
    g_autoptr(LcmModule) module = test_module("RC1602D-YKY-CSX");
    g_autoptr(LcmCriteria) criteria = test_criteria(module);
    g_autoptr(LcmDots) faults = lcm_dots_new(80, 16);
    fill(faults, 0, 0, 5, 8, LCM_DOT_MISSING);
    g_autoptr(GPtrArray) flaws = lcm_flaws_group(faults);
    lcm_flaws_add(flaws, LCM_SYMPTOM_CONTRAST, lcm_message_verbatim("Faint"));
    g_autoptr(LcmResult) result = lcm_result_new();
    lcm_flaws_report(flaws, &module->glass, criteria, LCM_JUDGE_CAMERA, result);
    const LcmFinding *finding = result->findings->pdata[0];
    g_assert_cmpstr(finding->criterion, ==,
                    lcm_criteria_for_symptom(criteria, LCM_SYMPTOM_MISSING_CHARACTER)->id);
    /* A character is 2.95 x 5.55 mm, and the first is 4.9 and 2.25 mm into the viewing area. */
    g_assert_cmpint(finding->size.x_nm, ==, 2950000);
    g_assert_cmpint(finding->size.y_nm, ==, 5550000);
    g_assert_cmpint(finding->place.x_nm, ==, 6375000);
    g_assert_cmpint(finding->place.y_nm, ==, 5025000);
    g_assert_false(((LcmFinding *)result->findings->pdata[1])->has_place);
}

static void test_dots_file(void)
{
    static const char text[] = "#.?..\r\n.....\n.....\n.....\n.....\n.....\n.....\n....# \n\n";
    g_autoptr(LcmDots) dots = lcm_dots_parse("a.dots", text, strlen(text), NULL);
    g_autofree char *again = lcm_dots_format(dots);
    g_assert_cmpstr(again, ==, "#.?..\n.....\n.....\n.....\n.....\n.....\n.....\n....#\n");

    g_autofree char *wide = g_strnfill(405, '.');
    const char *const bad[][2] = {
        {"", "a.dots: 0 x 0 dots do not make whole characters"},
        {".....\n", "5 x 1 dots do not make whole characters"},
        {".....\n..x..\n", "a.dots:2: character 3 is not a dot"},
        {".....\n\n.....\n", "a.dots:2: this row has 0 dots, and the first has 5"},
        {wide, "a.dots:1: the most is 64 rows of 400 dots"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(lcm_dots_parse("a.dots", bad[i][0], strlen(bad[i][0]), &error));
        g_assert_error(error, LCM_ERROR, LCM_ERROR_INPUT);
        assert_contains(error->message, bad[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/flaws/crossing", test_crossing);
    test_add("/flaws/every-fault-is-told", test_every_fault_is_told);
    test_add("/flaws/compare", test_compare);
    test_add("/flaws/report", test_report);
    test_add("/dots-file/parse", test_dots_file);
    return g_test_run();
}
