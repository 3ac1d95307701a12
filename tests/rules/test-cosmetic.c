#include "rules/verdict/mark-entry.h"
#include "tests/support/support.h"
#include "textio/words.h"

typedef struct {
    LcmModule *module;
    LcmCriteria *criteria;
    LcmGlass glass;
} Part;

static Part part_of(const char *name)
{
    LcmModule *module = test_module(name);
    return (Part){module, test_criteria(module), module->glass};
}

static void part_clear(Part *part)
{
    lcm_module_unref(part->module);
    lcm_criteria_unref(part->criteria);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Part, part_clear)

static GArray *marks_of(const char *defects)
{
    GArray *marks = lcm_marks_new();
    g_auto(GStrv) each = lcm_words_split(defects, ";");
    for (size_t i = 0; each[i] != NULL; i++) {
        LcmMark mark = {0};
        g_assert_true(lcm_mark_parse(each[i], &mark, NULL));
        g_array_append_val(marks, mark);
    }
    return marks;
}

/* The criteria broken, "?" for an open question, and with `texts` the reasons too. */
static char *judge(const Part *part, const GArray *marks, bool texts)
{
    g_autoptr(LcmJudgement) judgement =
        lcm_cosmetic_judge(part->criteria, &part->glass, marks, NULL);
    GString *all = g_string_new(judgement->question != NULL ? "? " : "");
    for (uint32_t i = 0; i < judgement->findings->len; i++) {
        const LcmFinding *finding = judgement->findings->pdata[i];
        g_string_append_printf(all, "%s ",
                               texts ? lcm_message_english(finding->text) : finding->criterion);
    }
    return g_strchomp(g_string_free(all, FALSE));
}

static void assert_judged(const Part *part, const char *defects, const char *expected)
{
    g_autoptr(GArray) marks = marks_of(defects);
    g_autofree char *found = judge(part, marks, false);
    g_test_message("%s", defects);
    g_assert_cmpstr(found, ==, expected);
}

static void assert_cases(const Part *part, const char *const cases[][2])
{
    for (size_t i = 0; cases[i][0] != NULL; i++)
        assert_judged(part, cases[i][0], cases[i][1]);
}

static void test_raystar(void)
{
    g_auto(Part) part = part_of("RC1602D");
    assert_cases(&part,
                 (const char *const[][2]){
                     {"lit-spot 0.251x0.25 at 9,8", "2.1"},
                     {"spot 0.2x0.2 at 9,8; spot 0.2x0.2 at 20,8; spot 0.25x0.25 at 40,8", ""},
                     {"spot 0.21x0.21 at 9,8; spot 0.25x0.25 at 40,8", "3.1"},
                     {"spot 0.3x0.3 at 0,0", "3.1"},
                     {"spot 0.3x0.3 at 66.001,8", ""},
                     {"spot 0.1x0.1 at 9,8; line 1x0.01 at 12,8; bubble 0.1x0.1 at 10,9", "2.2"},
                     {"spot 0.1x0.1 at 9,8; spot 0.1x0.1 at 11,8; spot 0.1x0.1 at 13,8", ""},
                     {"line 1x0.03 at 9,8; line 1x0.04 at 20,8; line 1x0.05 at 40,8", "3.2"},
                     {"line 0.03x3.1 at 9,8", "3.2"},
                     {"line 30x0.02 at 30,8", ""},
                     {"line 0.5x0.06 at 9,8", "3.1"},
                     {"bubble 1.1x1 at 9,8", "4"},
                     {"solder-ball 0.1x0.1", "11.3"},
                     {"12.10; 9.1; 9.1", "9.1 12.10"},
                     {"pad-chip 1x0.6", "6.2.1"},
                     {"chip 1x1 at 1,1", "6.1.1"},
                     {"chip 1x1", "?"},
                     {"chip 1x1 within", ""},
                     {"crack 1x1 beyond", "6.1.1"},
                     {NULL, NULL}});
    g_autoptr(GArray) marks =
        marks_of("spot 0.2x0.2 at 9,8; spot 0.15x0.15 at 20,8; spot 0.2x0.1 at 40,8");
    g_autofree char *reason = judge(&part, marks, true);
    g_assert_cmpstr(reason, ==, "3 spots of 0.10-0.20 mm; Raystar 3.1 allows 2");
}

static void test_chips_against_the_glass(void)
{
    g_auto(Part) part = part_of("RC1602D");
    part.glass.thickness_nm = 1100000;
    part.glass.seal_width_nm = 900000;
    part.glass.side_length_nm = 72 * LCM_SCALE;
    part.glass.pad_length_nm = 3 * LCM_SCALE;
    assert_cases(&part, (const char *const[][2]){{"chip 9x2x0.55", ""},
                                                 {"chip 9.001x2x0.55", "6.1.1"},
                                                 {"chip 5x1x0.2; chip 5x1x0.2", "6.1.1"},
                                                 {"corner-chip 2x0.3x2.2", ""},
                                                 {"corner-chip 2x0.31x0.56", "6.1.2"},
                                                 {"corner-chip 2x0.3x2.3 within", "6.1.2"},
                                                 {"chip 2x0.3", "?"},
                                                 {"back-chip 2x3.1x1", "6.2.2"},
                                                 {"protrusion 70x1", ""},
                                                 {"protrusion 70x1.1", "6.2.3"},
                                                 {NULL, NULL}});
}

static void test_okaya(void)
{
    g_auto(Part) part = part_of("RC1602LRS");
    assert_cases(&part,
                 (const char *const[][2]){
                     {"lit-spot 0.305x0.305 at 20,8", ""},
                     {"lit-spot 0.306x0.305 at 20,8", "3.3"},
                     {"lit-spot 0.4x0.4 at 1,8", ""},
                     {"lit-spot 0.5x0.4 at 1,8", "4.5"},
                     {"line 9x0.01 at 20,8", ""},
                     {"line 2.9x0.05 at 20,8", ""},
                     {"line 2.9x0.06 at 20,8", "4.5"},
                     {"bubble 1x1 at 9,8; bubble 1x1 at 20,8", ""},
                     {"bubble 1.1x1 at 9,8; bubble 1.1x1 at 20,8", "4.10"},
                     {"solder-ball 0.3x0.3; solder-ball 0.4x0.4; solder-ball 0.2x0.2", ""},
                     {"solder-ball 0.3x0.3; solder-ball 0.4x0.4; solder-ball 0.3x0.2", "5.8"},
                     {"bare-patch 1.2x1", "5.3"},
                     {NULL, NULL}});
}

static void test_easterntronic(void)
{
    g_auto(Part) part = part_of("CS1602H");
    assert_cases(
        &part,
        (const char *const[][2]){
            {"spot 0.26x0.26 at 9,8", "11"},
            {"spot 0.375x0.375 at 2,8", ""},
            {"spot 0.38x0.38 at 2,8", "11"},
            {"lit-spot 0.3x0.3 at 9,8", ""},
            {"lit-spot 0.35x0.35 at 2,8", "10"},
            {"spot 0.2x0.2 at 9,8; lit-spot 0.2x0.2 at 29,8", ""},
            {"spot 0.2x0.2 at 9,8; line 1x0.03 at 28.9,8", "remark"},
            {"spot 0.2x0.2 at 9,8; spot 0.15x0.15 at 10,8", ""},
            {"spot 0.2x0.2 at 2,8; spot 0.2x0.2 at 22,8; spot 0.2x0.2 at 42,8; spot 0.2x0.2 at 63,8",
             ""},
            {"line 3x0.04 at 2,8", ""},
            {"line 3.1x0.04 at 2,8", "12"},
            {"bubble 0.05x0.05 at 9,8", "15"},
            {"deformed-dot 0.5x0.16 at 9,8", "9"},
            {"deformed-dot 0.1x0.5 at 9,8", ""},
            {"crack 30x0.05 at 20,8 within", "23"},
            {"b2.5", "B2.5"},
            {NULL, NULL}});
    part.glass.polarity = LCM_POLARITY_POSITIVE;
    assert_judged(&part, "spot 0.3x0.3 at 9,8; line 4x0.03 at 40,8", "");
    part.glass.panel_size = LCM_PANEL_LARGE;
    assert_judged(&part, "spot 0.3x0.3 at 9,8", "?");
    part.glass.polarity = LCM_POLARITY_NEGATIVE;
    assert_judged(&part, "spot 0.5x0.5 at 9,8", "");
}

static void test_reference_cases(void)
{
    g_autofree char *path = test_shared_path("cases/cosmetic.csv");
    g_autoptr(GPtrArray) rows = path != NULL ? test_read_csv(path) : g_ptr_array_new();
    for (uint32_t i = 1; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        g_autoptr(TestRun) run =
            test_lcmctl("judge --json --module %s --defect '%s'", row[0], row[1]);
        g_test_message("%s", row[3]);
        g_assert_cmpstr(json_object_get_string_member(run->json, "verdict"), ==, row[2]);
        assert_status(run, g_str_equal(row[2], "fail"));
    }
}

static LcmMark random_mark(GRand *random)
{
    LcmMark mark = {.kind = g_rand_int_range(random, 0, LCM_MARK_BUBBLE + 1), .has_place = true};
    const bool line = mark.kind == LCM_MARK_LINE;
    mark.length_nm = (int64_t)g_rand_int_range(random, 1, 9) * (line ? 500000 : 50000);
    mark.width_nm = (int64_t)g_rand_int_range(random, 1, 7) * (line ? 10000 : 50000);
    mark.place = (LcmPoint){g_rand_int_range(random, -2, 30) * LCM_SCALE,
                            g_rand_int_range(random, 0, 9) * LCM_SCALE};
    return mark;
}

static void test_properties(void)
{
    static const char *const parts[] = {"RC1602D", "RC1602LRS", "CS1602H"};
    g_autoptr(GRand) random = g_rand_new_with_seed(31);
    for (size_t p = 0; p < G_N_ELEMENTS(parts); p++) {
        g_auto(Part) part = part_of(parts[p]);
        uint32_t failing = 0;
        for (uint32_t round = 0; round < 300; round++) {
            g_autoptr(GArray) marks = lcm_marks_new();
            g_autoptr(GArray) shuffled = lcm_marks_new();
            g_auto(GStrv) before = g_new0(char *, 1);
            while (marks->len < 6) {
                const LcmMark mark = random_mark(random);
                g_array_append_val(marks, mark);
                g_array_insert_val(shuffled, g_rand_int_range(random, 0, (int32_t)marks->len),
                                   mark);
                g_autofree char *broken = judge(&part, marks, false);
                g_auto(GStrv) earlier = before;
                before = lcm_words_split(broken, " ");
                for (size_t i = 0; earlier[i] != NULL; i++)
                    g_assert_true(g_strv_contains((const char *const *)before, earlier[i]));
            }
            g_autofree char *in_order = judge(&part, marks, true);
            g_autofree char *out_of_order = judge(&part, shuffled, true);
            g_assert_cmpstr(in_order, ==, out_of_order);
            failing += *in_order != '\0';
        }
        g_assert_cmpuint(failing, >, 30);
        g_assert_cmpuint(failing, <, 300);
    }
}

static char *band_labels(const Part *part, LcmMarkKind kind)
{
    g_autoptr(GArray) bands = lcm_mark_bands(part->criteria, &part->glass, kind);
    GString *text = g_string_new(NULL);
    for (uint32_t i = 0; i < bands->len; i++) {
        const LcmBand *band = &g_array_index(bands, LcmBand, i);
        g_string_append_printf(text, "%s%s|", lcm_message_english(band->label),
                               band->length_nm == 0 ? " (exact)" : "");
    }
    return g_string_free(text, FALSE);
}

static void test_bands(void)
{
    g_auto(Part) part = part_of("RC1602D");
    g_autofree char *spots = band_labels(&part, LCM_MARK_SPOT);
    g_autofree char *lines = band_labels(&part, LCM_MARK_LINE);
    g_assert_cmpstr(spots, ==, "up to 0.10 mm|0.10-0.20 mm|0.20-0.25 mm|over 0.25 mm|");
    g_assert_cmpstr(lines, ==,
                    "up to 0.02 mm wide|0.02-0.03 mm wide, up to 3.00 mm long|"
                    "0.02-0.03 mm wide, over 3.00 mm long|0.03-0.05 mm wide, up to 2.50 mm long|"
                    "0.03-0.05 mm wide, over 2.50 mm long|over 0.05 mm wide (exact)|");
}

static void assert_doubt(const Part *part, const char *defects, LcmDoubtKind kind,
                         const char *question, const char *if_yes)
{
    g_autoptr(GArray) marks = marks_of(defects);
    g_autoptr(LcmDoubt) doubt =
        lcm_mark_doubt(part->criteria, &part->glass, marks, kind, 2 * LCM_SCALE);
    g_assert_cmpint(doubt == NULL, ==, question == NULL);
    if (doubt == NULL || question == NULL)
        return;
    assert_contains(lcm_message_english(doubt->question), question);
    g_array_index(marks, LcmMark, marks->len - 1).place = doubt->if_yes;
    g_autofree char *yes = judge(part, marks, false);
    g_array_index(marks, LcmMark, marks->len - 1).place = doubt->if_no;
    g_autofree char *no = judge(part, marks, false);
    g_assert_cmpstr(yes, ==, if_yes);
    g_assert_cmpstr(no, ==, "");
}

static void test_doubts(void)
{
    g_auto(Part) eastern = part_of("CS1602H");
    g_auto(Part) raystar = part_of("RC1602D");
    assert_doubt(&eastern, "bubble 1x1 at 3.5,8", LCM_DOUBT_ZONE, "active area", "15");
    assert_doubt(&eastern, "bubble 1x1 at 30,8", LCM_DOUBT_ZONE, NULL, NULL);
    assert_doubt(&eastern, "spot 0.2x0.2 at 9,8; spot 0.2x0.2 at 30,8", LCM_DOUBT_SPACING, "20 mm",
                 "remark");
    assert_doubt(&eastern, "spot 0.2x0.2 at 9,8; spot 0.2x0.2 at 40,8", LCM_DOUBT_SPACING, NULL,
                 NULL);
    assert_doubt(&raystar, "spot 0.3x0.3 at 0.5,8", LCM_DOUBT_ZONE, "viewing area", "3.1");
    assert_doubt(&raystar, "spot 0.1x0.1 at 0.5,8", LCM_DOUBT_ZONE, NULL, NULL);
}

static void test_bad_defects(void)
{
    static const char *const cases[][2] = {
        {"smudge 1x1 at 1,1", "the kind \"smudge\" is not known"},
        {"spot 1 at 1,1", "LENGTHxWIDTH"},
        {"spot 1x1", "at X,Y"},
        {"spot -1x1 at 1,1", "above zero"},
        {"spot 1xnan at 1,1", "is not a number"},
        {"spot 0,2x0,2 at 1,5,2,5", "at X,Y"},
        {"99.9", "Raystar has no criterion \"99.9\""},
        {"chip 1x1", "needs your judgement"},
        {"", "is missing"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestRun) run = test_lcmctl("judge --module RC1602D --defect '%s'", cases[i][0]);
        assert_status(run, 2);
        assert_contains(run->err, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/cosmetic/raystar", test_raystar);
    test_add("/cosmetic/chips-against-the-glass", test_chips_against_the_glass);
    test_add("/cosmetic/okaya", test_okaya);
    test_add("/cosmetic/easterntronic", test_easterntronic);
    test_add("/cosmetic/reference-cases", test_reference_cases);
    test_add("/cosmetic/more-marks-never-help-and-order-never-matters", test_properties);
    test_add("/cosmetic/bands", test_bands);
    test_add("/cosmetic/doubts", test_doubts);
    test_add("/cosmetic/bad-defects", test_bad_defects);
    return g_test_run();
}
