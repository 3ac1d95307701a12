#include "rules/sampling/picks.h"
#include "rules/sampling/risk.h"
#include "tests/support/support.h"
#include "textio/words.h"

#include <stdlib.h>

static LcmScheme scheme_of(LcmStandard standard, LcmPlanType type, const char *aql)
{
    LcmScheme scheme = {.standard = standard, .level = LCM_LEVEL_II, .type = type};
    g_assert_true(lcm_aql_parse(aql, &scheme.aql, NULL));
    return scheme;
}

static void assert_stages(LcmPlan plan, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint32_t i = 0; i < plan.stage_count; i++) {
        g_autofree char *ac = lcm_ac_format(plan.stages[i].ac);
        g_string_append_printf(text, "%s%u:%s/%d", i > 0 ? " " : "", plan.stages[i].n, ac,
                               plan.stages[i].re);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_known_plans(void)
{
    static const struct {
        LcmPlanType type;
        LcmSeverity severity;
        uint32_t lot;
        const char *aql, *stages;
    } cases[] = {
        {LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, 1200, "0.65", "80:1/2"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, 1200, "2.5", "80:5/6"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, 1201, "2.5", "125:7/8"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, 400, "0.65", "80:1/2"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, 400, "0.4", "32:0/1"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_TIGHTENED, 1200, "0.65", "125:1/2"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_REDUCED, 1200, "2.5", "32:2/5"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, 15, "0.65", "15:0/1"},
        {LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, 1, "0.65", "1:0/1"},
        {LCM_PLAN_DOUBLE, LCM_SEVERITY_NORMAL, 1200, "2.5", "50:2/5 50:6/7"},
        {LCM_PLAN_DOUBLE, LCM_SEVERITY_NORMAL, 1200, "0.15", "80:0/1"},
        {LCM_PLAN_DOUBLE, LCM_SEVERITY_TIGHTENED, 9, "10", "8:1/2"},
        {LCM_PLAN_MULTIPLE, LCM_SEVERITY_NORMAL, 1200, "0.65",
         "20:#/2 20:#/2 20:0/2 20:0/3 20:1/3 20:1/3 20:2/3"},
        {LCM_PLAN_FULL, LCM_SEVERITY_NORMAL, 1200, "0.65", "1200:7/8"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LcmScheme scheme = scheme_of(LCM_STANDARD_MIL_STD_105E, cases[i].type, cases[i].aql);
        const LcmPlan plan = lcm_plan_for_lot(&scheme, cases[i].severity, cases[i].lot);
        assert_stages(plan, cases[i].stages);
        g_assert_true(plan.inspect_all == (plan.stages[0].n == cases[i].lot));
    }
    const LcmScheme iso = scheme_of(LCM_STANDARD_ISO_2859_1, LCM_PLAN_SINGLE, "2.5");
    assert_stages(lcm_plan_for_lot(&iso, LCM_SEVERITY_REDUCED, 1200), "32:3/4");
}

static void test_refusals(void)
{
    LcmScheme scheme = scheme_of(LCM_STANDARD_ISO_2859_1, LCM_PLAN_DOUBLE, "1,0");
    g_assert_false(lcm_scheme_check(&scheme, NULL));
    g_assert_false(lcm_aql_parse("0.5", &scheme.aql, NULL));
    g_assert_false(lcm_scheme_fix(&scheme, "5/5", NULL));
    g_assert_true(lcm_scheme_fix(&scheme, "50/1", NULL));
    assert_stages(lcm_plan_for_lot(&scheme, LCM_SEVERITY_NORMAL, 1200), "50:1/2");
}

static GPtrArray *read_table(const char *name)
{
    g_autofree char *file = g_strconcat("sampling/", name, ".csv", NULL);
    g_autofree char *path = test_shared_path(file);
    if (path == NULL)
        return g_ptr_array_new();
    GPtrArray *rows = test_read_csv(path);
    g_ptr_array_remove_index(rows, 0);
    g_assert_cmpuint(rows->len, >=, 40);
    return rows;
}

static int32_t number(const char *text)
{
    return *text == '#' || *text == '*' ? -1 : (int32_t)strtol(text, NULL, 10);
}

static void test_every_code_letter(void)
{
    g_autoptr(GPtrArray) rows = read_table("code-letters");
    for (uint32_t i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        const LcmLevel level = lcm_words_find(lcm_level_names, row[2]);
        g_assert_cmpint(lcm_code_letter(number(row[0]), level), ==, row[3][0]);
        g_assert_cmpint(lcm_code_letter(*row[1] ? number(row[1]) : LCM_MAX_LOT_SIZE, level), ==,
                        row[3][0]);
    }
}

static LcmPlan plan_of_row(LcmStandard standard, LcmPlanType type, const char *const *row)
{
    const LcmScheme scheme = scheme_of(standard, type, row[2]);
    return lcm_plan_for_letter(&scheme, lcm_words_find(lcm_severity_names, row[0]),
                               LCM_MAX_LOT_SIZE, row[1][0]);
}

static void assert_stage(const LcmStage *stage, const char *const *cells)
{
    g_assert_cmpuint(stage->n, ==, number(cells[0]));
    g_assert_cmpint(stage->ac, ==, number(cells[1]));
    g_assert_cmpint(stage->re, ==, number(cells[2]));
}

static void test_every_single_plan(void)
{
    for (LcmStandard standard = 0; lcm_standard_names[standard] != NULL; standard++) {
        g_autofree char *name = g_strconcat(lcm_standard_names[standard], "-single", NULL);
        g_autoptr(GPtrArray) rows = read_table(name);
        for (uint32_t i = 0; i < rows->len; i++) {
            const char *const *row = rows->pdata[i];
            const LcmPlan plan = plan_of_row(standard, LCM_PLAN_SINGLE, row);
            g_assert_cmpuint(plan.stage_count, ==, 1);
            assert_stage(&plan.stages[0], row + 3);
            g_assert_cmpint(plan.plan_letter, ==, row[6][0]);
        }
    }
}

static void test_every_staged_plan(void)
{
    for (LcmPlanType type = LCM_PLAN_DOUBLE; type <= LCM_PLAN_MULTIPLE; type++) {
        g_autofree char *name = g_strconcat("mil-std-105e-", lcm_plan_type_names[type], NULL);
        g_autoptr(GPtrArray) rows = read_table(name);
        for (uint32_t i = 0; i < rows->len; i++) {
            const char *const *row = rows->pdata[i];
            const LcmPlan plan = plan_of_row(LCM_STANDARD_MIL_STD_105E, type, row);
            if (*row[7] != '\0') {
                const LcmPlan instead = plan_of_row(
                    LCM_STANDARD_MIL_STD_105E, lcm_words_find(lcm_plan_type_names, row[7]), row);
                g_assert_cmpmem(plan.stages, sizeof plan.stages, instead.stages,
                                sizeof instead.stages);
                continue;
            }
            g_assert_cmpuint(plan.stage_count, ==, type == LCM_PLAN_DOUBLE ? 2 : 7);
            assert_stage(&plan.stages[number(row[3]) - 1], row + 4);
        }
    }
}

static void test_every_limit_number(void)
{
    g_autoptr(GPtrArray) rows = read_table("mil-std-105e-limit-numbers");
    for (uint32_t i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        const LcmAql aql = scheme_of(0, 0, row[2]).aql;
        g_assert_cmpint(lcm_limit_number(number(row[0]), aql), ==, number(row[3]));
        g_assert_cmpint(lcm_limit_number(*row[1] ? number(row[1]) : 999999, aql), ==,
                        number(row[3]));
    }
}

static double published_quantity(const char *const *row)
{
    LcmPlan plan = {.scheme = scheme_of(0, 0, g_str_equal(row[4], "poisson") ? "15" : "1.0"),
                    .stage_count = 1,
                    .stages = {{number(row[1]), number(row[2]), number(row[2]) + 1}}};
    const double x = g_ascii_strtod(row[6], NULL);
    if (g_str_equal(row[5], "pa_at_p"))
        return lcm_risk_acceptance(&plan, x);
    if (g_str_equal(row[5], "p_at_pa"))
        return lcm_risk_quality_at(&plan, x);
    if (g_str_equal(row[5], "ati_at_p"))
        return lcm_risk_ati(&plan, number(row[3]), x);
    if (g_str_equal(row[5], "aoq_at_p"))
        return lcm_risk_aoq(&plan, number(row[3]), x);
    return lcm_risk_aoql(&plan, number(row[3]));
}

static void test_published_curves(void)
{
    g_autoptr(GPtrArray) rows = read_table("oc-points");
    for (uint32_t i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        g_test_message("%s %s at %s: %.10g", row[0], row[5], row[6], published_quantity(row));
        g_assert_cmpfloat_with_epsilon(published_quantity(row), g_ascii_strtod(row[7], NULL),
                                       g_ascii_strtod(row[8], NULL));
    }
}

/* 50:0/2 50:1/2 accepts on no defective, or on one and then none. */
static void test_staged_curve(void)
{
    const LcmScheme scheme = scheme_of(LCM_STANDARD_MIL_STD_105E, LCM_PLAN_DOUBLE, "0.65");
    const LcmPlan plan = lcm_plan_for_lot(&scheme, LCM_SEVERITY_NORMAL, 1200);
    const double none = 0.36416968008711675; /* 0.98 to the 50th */
    const double second = 50 * 0.02 * none / 0.98 * none;
    g_assert_cmpfloat_with_epsilon(lcm_risk_acceptance(&plan, 0.02), none + second, 1e-12);
    g_assert_cmpfloat_with_epsilon(lcm_risk_ati(&plan, 1200, 0.02),
                                   50 * none + 100 * second + 1200 * (1 - none - second), 1e-9);
}

static void test_risk_sentence(void)
{
    const LcmScheme scheme = scheme_of(LCM_STANDARD_MIL_STD_105E, LCM_PLAN_SINGLE, "0.65");
    const LcmPlan plan = lcm_plan_for_lot(&scheme, LCM_SEVERITY_NORMAL, 1200);
    g_autoptr(LcmMessage) sentence = lcm_risk_sentence(&plan);
    g_assert_cmpstr(lcm_message_english(sentence), ==,
                    "a lot with 4.8% defective is accepted one time in ten");
}

static void test_picks(void)
{
    g_autoptr(GArray) all = lcm_picks_draw(7, 250, 100, 250);
    g_autoptr(GArray) some = lcm_picks_draw(7, 250, 100, 32);
    g_autoptr(GArray) other = lcm_picks_draw(8, 250, 100, 32);
    g_assert_cmpmem(some->data, 32 * sizeof(LcmPick), all->data, 32 * sizeof(LcmPick));
    g_assert_true(memcmp(some->data, other->data, 32 * sizeof(LcmPick)) != 0);
    lcm_picks_sort_by_place(all);
    for (uint32_t i = 0; i < 250; i++) {
        g_assert_cmpuint(g_array_index(all, LcmPick, i).carton, ==, i / 100 + 1);
        g_assert_cmpuint(g_array_index(all, LcmPick, i).position, ==, i % 100 + 1);
    }
    uint32_t hits[10] = {0};
    for (uint32_t seed = 0; seed < 2000; seed++) {
        g_autoptr(GArray) picks = lcm_picks_draw(seed, 10, 0, 3);
        hits[g_array_index(picks, LcmPick, 2).position - 1]++;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(hits); i++)
        g_assert_cmpfloat_with_epsilon(hits[i], 200, 55);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/plan/known", test_known_plans);
    test_add("/plan/refusals", test_refusals);
    test_add("/plan/every-code-letter", test_every_code_letter);
    test_add("/plan/every-single-plan", test_every_single_plan);
    test_add("/plan/every-staged-plan", test_every_staged_plan);
    test_add("/plan/every-limit-number", test_every_limit_number);
    test_add("/risk/published-curves", test_published_curves);
    test_add("/risk/staged-curve", test_staged_curve);
    test_add("/risk/sentence", test_risk_sentence);
    test_add("/picks/draw", test_picks);
    return g_test_run();
}
