#include "rules/verdict/explain.h"
#include "rules/verdict/tally.h"
#include "tests/support/support.h"

enum { UNITS = 200 };

typedef struct {
    LcmAqlGroups groups;
    LcmPlan plans[LCM_MAX_PLANS];
    LcmTallyUnit units[UNITS];
    LcmStanding standings[LCM_MAX_PLANS];
} Lot;

static Lot lot_of(uint32_t size, LcmPlanType type, LcmSeverity severity, const char *major,
                  const char *minor)
{
    Lot lot = {0};
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        LcmScheme scheme = {.level = LCM_LEVEL_II, .type = type};
        g_assert_true(lcm_aql_parse(c == LCM_CLASS_MAJOR ? major : minor, &scheme.aql, NULL));
        lot.plans[c] = lcm_plan_for_lot(&scheme, severity, size);
    }
    return lot;
}

static LcmDecision verdict(Lot *lot, uint32_t inspected, bool every_defect)
{
    lcm_tally(&lot->groups, lot->plans, every_defect, lot->units, inspected, lot->standings);
    return lcm_tally_verdict(&lot->groups, lot->standings);
}

static GPtrArray *explain(const Lot *lot, LcmLot whole)
{
    whole.planned = true;
    whole.aql_groups = lot->groups;
    for (size_t c = 0; c < LCM_MAX_PLANS; c++) {
        whole.plans[c] = lot->plans[c];
        whole.standings[c] = lot->standings[c];
    }
    return lcm_lot_reasons(&whole);
}

static void test_accepting_needs_the_whole_sample(void)
{
    Lot lot = lot_of(1200, LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, "0.65", "2.5");
    lot.units[0].findings[LCM_CLASS_MAJOR] = 3;
    g_assert_cmpint(verdict(&lot, 79, false), ==, LCM_DECISION_NONE);
    g_assert_cmpint(verdict(&lot, 80, false), ==, LCM_DECISION_ACCEPT);
    g_assert_cmpint(verdict(&lot, 1, true), ==, LCM_DECISION_REJECT);
    lot.units[1].findings[LCM_CLASS_MAJOR] = 1;
    g_assert_cmpint(verdict(&lot, 2, false), ==, LCM_DECISION_REJECT);
}

static void test_worst_class_still_sampled(void)
{
    Lot lot = lot_of(400, LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, "0.40", "1.5"); /* n 32 and 50 */
    lot.units[31] = lot.units[32] = lot.units[50] = (LcmTallyUnit){.findings = {1, 1}};
    verdict(&lot, 60, false);
    g_assert_cmpuint(lot.standings[LCM_CLASS_MAJOR].found, ==, 1);
    g_assert_cmpuint(lot.standings[LCM_CLASS_MAJOR].sampled, ==, 32);
    g_assert_cmpuint(lot.standings[LCM_CLASS_MINOR].found, ==, 1);
    g_assert_cmpuint(lot.units[32].counted[LCM_CLASS_MINOR], ==, 1);
}

static void test_one_unit(void)
{
    Lot lot = lot_of(400, LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, "0.40", "1.5");
    lot.units[0].findings[LCM_CLASS_MAJOR] = 1;
    g_assert_cmpint(verdict(&lot, 1, false), ==, LCM_DECISION_REJECT);
    g_autoptr(GPtrArray) reasons = explain(&lot, (LcmLot){.closed_early = true, .inspected = 1});
    assert_contains(lcm_message_english(reasons->pdata[0]), "1 found in 1 unit,");
    assert_contains(lcm_message_english(reasons->pdata[2]), "after 1 unit:");
}

static void test_stages(void)
{
    Lot lot = lot_of(1200, LCM_PLAN_DOUBLE, LCM_SEVERITY_NORMAL, "0.65", "2.5");
    g_assert_cmpint(verdict(&lot, 50, false), ==, LCM_DECISION_ACCEPT);
    lot.units[9].findings[LCM_CLASS_MAJOR] = 1;
    g_assert_cmpint(verdict(&lot, 50, false), ==, LCM_DECISION_NONE);
    g_autoptr(GPtrArray) reasons = explain(&lot, (LcmLot){0});
    assert_contains(lcm_message_english(reasons->pdata[0]), "draw sample 2, of 50 more units");
    g_assert_cmpint(verdict(&lot, 100, false), ==, LCM_DECISION_ACCEPT);
    g_assert_cmpuint(lot.standings[LCM_CLASS_MINOR].sampled, ==, 50);
    lot.units[99].findings[LCM_CLASS_MAJOR] = 1;
    g_assert_cmpint(verdict(&lot, 100, false), ==, LCM_DECISION_REJECT);

    Lot barred = lot_of(1200, LCM_PLAN_MULTIPLE, LCM_SEVERITY_NORMAL, "0.65", "2.5");
    g_assert_cmpint(verdict(&barred, 40, false), ==, LCM_DECISION_NONE);
    g_assert_cmpint(verdict(&barred, 60, false), ==, LCM_DECISION_ACCEPT);
}

static void test_gap(void)
{
    Lot lot = lot_of(1200, LCM_PLAN_SINGLE, LCM_SEVERITY_REDUCED, "0.65", "2.5"); /* 32: 0/2 */
    lot.units[3].findings[LCM_CLASS_MAJOR] = 1;
    g_assert_cmpint(verdict(&lot, 32, false), ==, LCM_DECISION_ACCEPT);
    g_assert_true(lcm_standing_in_gap(&lot.plans[0], &lot.standings[0]));
    g_assert_false(lcm_standing_in_gap(&lot.plans[1], &lot.standings[1]));
}

static void test_high_aql_counts_defects(void)
{
    Lot lot = lot_of(1200, LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, "0.65", "15");
    lot.units[0].findings[LCM_CLASS_MINOR] = 4;
    verdict(&lot, 80, false);
    g_assert_cmpuint(lot.standings[LCM_CLASS_MINOR].found, ==, 4);
}

enum { GROUP = LCM_CLASS_COUNT };

/* Of 1,200 pieces: 80 units, with Re 2 for majors and Re 6 for minors. */
static Lot lot_with_group(LcmClass defect_class, const char *aql_text)
{
    Lot lot = lot_of(1200, LCM_PLAN_SINGLE, LCM_SEVERITY_NORMAL, "0.65", "2.5");
    LcmAql aql = 0;
    g_assert_true(lcm_aql_parse(aql_text, &aql, NULL));
    g_assert_true(lcm_aql_groups_add(&lot.groups, defect_class, aql, "4.1"));
    const LcmScheme scheme = lcm_scheme_at_aql(&lot.plans[defect_class].scheme, aql);
    lot.plans[GROUP] = lcm_plan_for_lot(&scheme, LCM_SEVERITY_NORMAL, 1200);
    return lot;
}

static void test_a_group_has_its_own_count(void)
{
    Lot lot = lot_with_group(LCM_CLASS_MAJOR, "1.0"); /* 80: 2/3 */
    lot.units[0].findings[GROUP] = lot.units[1].findings[GROUP] = 2;
    lot.units[2].findings[LCM_CLASS_MAJOR] = 1;
    g_assert_cmpint(verdict(&lot, 80, false), ==, LCM_DECISION_ACCEPT);
    g_assert_cmpint(verdict(&lot, 2, true), ==, LCM_DECISION_REJECT);
    lot.units[2].findings[GROUP] = 1;
    g_assert_cmpint(verdict(&lot, 3, false), ==, LCM_DECISION_REJECT);
    g_assert_cmpuint(lot.standings[LCM_CLASS_MAJOR].found, ==, 1);
    g_autoptr(GPtrArray) reasons = explain(&lot, (LcmLot){0});
    g_assert_cmpstr(lcm_message_english(reasons->pdata[GROUP]), ==,
                    "Major (AQL 1.0): 3 found in 3 units, and 3 or more rejects the lot.");

    Lot larger = lot_with_group(LCM_CLASS_MAJOR, "0.10"); /* 125: 0/1 */
    g_assert_cmpint(verdict(&larger, 124, false), ==, LCM_DECISION_NONE);
    g_assert_cmpint(verdict(&larger, 125, false), ==, LCM_DECISION_ACCEPT);
}

static void test_a_major_never_hides_a_stricter_minor(void)
{
    static const struct {
        const char *aql;
        LcmClass group_class;
        uint32_t major, minor, minors_counted;
    } cases[] = {
        {"2.5", LCM_CLASS_MAJOR, GROUP, LCM_CLASS_MINOR, 0},
        {"4.0", LCM_CLASS_MAJOR, GROUP, LCM_CLASS_MINOR, 1},
        {"1.0", LCM_CLASS_MINOR, LCM_CLASS_MAJOR, GROUP, 0},
        {"0.40", LCM_CLASS_MINOR, LCM_CLASS_MAJOR, GROUP, 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Lot lot = lot_with_group(cases[i].group_class, cases[i].aql);
        lot.units[0].findings[cases[i].major] = lot.units[0].findings[cases[i].minor] = 1;
        verdict(&lot, 1, false);
        g_assert_cmpuint(lot.standings[cases[i].major].found, ==, 1);
        g_assert_cmpuint(lot.standings[cases[i].minor].found, ==, cases[i].minors_counted);
    }
}

/* Where a unit counts once, one that gains a major defect leaves the minor count: that is the
 * rule, so there only the major count is sure not to fall. */
static void test_a_worse_unit_never_helps(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(105);
    uint32_t rejected = 0;
    for (uint32_t round = 0; round < 1500; round++) {
        const bool every_defect = round % 2 == 0;
        Lot lot = lot_of((uint32_t)g_rand_int_range(random, 100, 1200), round % 3,
                         round / 3 % 2 * 2, "0.65", "2.5");
        for (uint32_t i = 0; i < UNITS; i++) {
            lot.units[i].findings[LCM_CLASS_MAJOR] = g_rand_double(random) < 0.012;
            lot.units[i].findings[LCM_CLASS_MINOR] = g_rand_double(random) < 0.05;
        }
        const LcmDecision before = verdict(&lot, UNITS, every_defect);
        const bool major_rejected = lot.standings[LCM_CLASS_MAJOR].decision == LCM_DECISION_REJECT;
        const LcmClass added = g_rand_boolean(random) ? LCM_CLASS_MAJOR : LCM_CLASS_MINOR;
        lot.units[g_rand_int_range(random, 0, 80)].findings[added]++;
        const LcmDecision after = verdict(&lot, UNITS, every_defect);
        if (before == LCM_DECISION_REJECT &&
            (every_defect || added == LCM_CLASS_MINOR || major_rejected)) {
            g_assert_cmpint(after, ==, LCM_DECISION_REJECT);
            rejected++;
        }
    }
    g_assert_cmpuint(rejected, >, 100);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/tally/accepting-needs-the-whole-sample", test_accepting_needs_the_whole_sample);
    test_add("/tally/worst-class-still-sampled", test_worst_class_still_sampled);
    test_add("/tally/stages", test_stages);
    test_add("/tally/gap", test_gap);
    test_add("/tally/high-aql-counts-defects", test_high_aql_counts_defects);
    test_add("/tally/a-worse-unit-never-helps", test_a_worse_unit_never_helps);
    test_add("/tally/a-group-has-its-own-count", test_a_group_has_its_own_count);
    test_add("/tally/a-major-never-hides-a-stricter-minor",
             test_a_major_never_hides_a_stricter_minor);
    test_add("/tally/one-unit", test_one_unit);
    return g_test_run();
}
