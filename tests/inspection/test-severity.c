/* Severity cannot be dodged. */
#include "station/inspection/people.h"
#include "tests/support/lots.h"

#define OPEN "lot open --module RC1602D --supplier Raystar "
#define LOOSE "--major-aql 10 --minor-aql 10 --level S-1 "

static void reject(uint32_t lot)
{
    test_do(1, "lot inspect %u --units 2 --fault idd-high", lot);
    test_do(1, "lot close %u", lot);
}

static void assert_in_force(const char *severity)
{
    g_autoptr(TestRun) list = test_ctl(0, "supplier list");
    assert_member(list, "sources.0.classes.0.severity", severity);
}

static void open_and_reject(uint32_t count)
{
    for (uint32_t lot = 1; lot <= count; lot++)
        test_do(0, OPEN "--quantity 50");
    for (uint32_t lot = 1; lot <= count; lot++)
        reject(lot);
}

static void test_lots_opened_beforehand(void)
{
    for (uint32_t lot = 1; lot <= 8; lot++)
        test_do(0, OPEN "--quantity 50");
    reject(1);
    reject(2);
    g_autoptr(TestRun) waiting = test_ctl(0, "lot show 8");
    assert_member(waiting, "classes.0.severity", "tightened");
    assert_member(waiting, "classes.0.n", "32");
    for (uint32_t lot = 3; lot <= 7; lot++)
        reject(lot);
    assert_in_force("discontinued");
    assert_refused("discontinued", "lot inspect 8");
    assert_refused("discontinued", "lot inspect 8 --no-test --defect 10.5");
    test_do(0, "lot amend 8 --every-unit --reason discontinued");
    test_do(0, "lot inspect 8");
    assert_contains(test_report_text("report 3", "_report.pdf"),
                    "Planned again: The severity changed before its first unit");
    test_assert_sound("lots.db");
}

static void test_lots_begun_beforehand(void)
{
    for (uint32_t lot = 1; lot <= 7; lot++) {
        test_do(0, OPEN "--quantity 50");
        test_do(0, "lot inspect %u", lot);
    }
    for (uint32_t lot = 1; lot <= 7; lot++)
        reject(lot);
    g_assert_cmpstr(test_sql("lots.db", "SELECT DISTINCT severity FROM v_classes"), ==, "normal;");
    assert_in_force("discontinued");
}

static void test_a_looser_plan_earns_no_credit(void)
{
    open_and_reject(2);
    for (uint32_t lot = 3; lot <= 7; lot++) {
        test_do(0, OPEN "--quantity 50 --operator QE " LOOSE);
        test_do(0, "lot inspect %u --units all", lot);
        assert_lot(0, "released 50/0/0/0", "", "lot close %u", lot);
    }
    assert_in_force("tightened");
    const char *report = test_report_text("report 7", "_report.pdf");
    assert_contains(report, "as QE approved");
    assert_contains(report, "The usual plan for major defects is stricter");
}

static void test_its_rejection_counts(void)
{
    test_do(0, OPEN "--quantity 50 --major-plan 2/0");
    test_do(0, OPEN "--quantity 50 --first-article");
    reject(1);
    reject(2);
    assert_in_force("tightened");
}

static void test_which_plans_are_looser(void)
{
    static const char *const cases[][2] = {{"--level S-1", "true"},
                                           {"--level I", "true"},
                                           {"--major-aql 1.0", "true"},
                                           {"--major-plan 80/2", "true"},
                                           {"--major-plan 20/0", "true"},
                                           {"--first-article", "true"},
                                           {"--type full --major-aql 10", "true"},
                                           {"", "false"},
                                           {"--level III", "false"},
                                           {"--major-aql 0.25", "false"},
                                           {"--major-plan 80/1", "false"},
                                           {"--major-plan 50/0", "false"},
                                           {"--type double", "false"},
                                           {"--type multiple", "false"},
                                           {"--type full", "false"},
                                           {"--standard iso-2859-1", "false"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestRun) run = test_ctl(0, OPEN "--quantity 1200 %s", cases[i][0]);
        assert_member(run, "classes.0.looser", cases[i][1]);
    }
}

static void test_a_looser_plan_needs_an_engineer(void)
{
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_assert_true(lcm_people_save(station, "QE", NULL, NULL, NULL) &&
                  lcm_people_set_pin(station, "QE", "2468", NULL));
    test_do(0, "people add Inspector");
    assert_refused("an engineer must approve",
                   OPEN "--quantity 1200 --operator Inspector --level S-1");
    assert_refused("an engineer must approve",
                   OPEN "--quantity 1200 --level S-1 --approver Nobody");
    test_do(0, OPEN "--quantity 1200 --operator Inspector --level III");
    g_autoptr(TestRun) allowed =
        test_ctl(0, OPEN "--quantity 1200 --operator Inspector --level S-1 --approver QE");
    assert_member(allowed, "approver", "QE");

    /* Nor does an approval stretch to more pieces, or a small first article grow into a lot. */
    test_do(0, OPEN "--quantity 5 --operator Inspector --first-article");
    for (uint32_t lot = 2; lot <= 3; lot++) {
        g_autoptr(TestRun) grown = test_ctl(0, "lot amend %u --quantity 5000 --reason more", lot);
        assert_member(grown, "classes.0.n", "200");
    }
    test_assert_sound("lots.db");
}

static void test_a_rejected_lot_comes_back(void)
{
    test_do(0, OPEN "--quantity 50 --code 0417");
    reject(1);
    g_autoptr(TestRun) again =
        test_ctl(0, "lot open --module RC1602D --supplier ' raystar' --quantity 51 --code 417");
    assert_member(again, "resubmits", "L-000001");
    assert_contains(again->err, "opened as a resubmission");
    test_do(0, "lot inspect 2 --units all");
    test_do(0, "lot close 2");
    g_autoptr(TestRun) later = test_ctl(0, OPEN "--quantity 50 --code 0417");
    assert_member(later, "resubmits", "null");

    test_do(0, OPEN "--quantity 50 --code B");
    reject(4);
    g_autoptr(TestRun) amended = test_ctl(0, "lot amend 3 --code b --reason typo");
    assert_member(amended, "resubmits", "L-000004");
}

static void test_nothing_gets_round_discontinued(void)
{
    open_and_reject(7);
    assert_refused("discontinued", OPEN "--quantity 5000 --first-article");
    assert_refused("discontinued", OPEN "--quantity 5000 --major-plan 20/0");
    test_do(0, OPEN "--quantity 5 --first-article");
    g_autoptr(TestRun) typo =
        test_ctl(0, "lot open --module RC1602D --supplier Raystr --quantity 5000");
    assert_contains(typo->err, "If you meant \"Raystar\"");
    assert_refused("discontinued", "lot amend 9 --supplier Raystar --reason typo");
}

static void test_near_names(void)
{
    static const char *const near[][2] = {{"Raystar", "Raystr"},
                                          {"Raystar", "Rasytar"},
                                          {"Okaya", "Okaia"},
                                          {"Raystar", "Raystar Taiwan"},
                                          {"Easterntronic", "Eastrntronik"}};
    static const char *const apart[][2] = {{"Raystar", "Winstar"},
                                           {"Okaya", "Osaka"},
                                           {"100234", "100235"},
                                           {"V100234", "V100235"},
                                           {"ABC", "ABD"}};
    for (size_t i = 0; i < G_N_ELEMENTS(near); i++) {
        g_assert_true(lcm_supplier_names_are_near(near[i][0], near[i][1]));
        g_assert_false(lcm_supplier_names_are_near(apart[i][0], apart[i][1]));
    }
    g_autoptr(TestRun) known =
        test_ctl(0, "lot open --module RC1602D --supplier 'RAY STAR' --quantity 5");
    g_assert_cmpstr(known->err, ==, "");
}

static void test_voided_lots_are_counted(void)
{
    open_and_reject(1);
    test_do(0, "lot void 1 --reason 'wrong carton'");
    test_do(0, OPEN "--quantity 5");
    test_do(0, "lot void 2 --reason twice");
    assert_contains(test_report_text("scorecard", "_report.pdf"),
                    "2 (1 of them after a rejection)");
    g_autoptr(TestRun) list = test_ctl(0, "supplier list");
    assert_member(list, "sources.0.voided", "2");
    assert_member(list, "sources.0.lots", "0");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/severity/lots-opened-beforehand", test_lots_opened_beforehand);
    test_add("/severity/lots-begun-beforehand", test_lots_begun_beforehand);
    test_add("/severity/a-looser-plan-earns-no-credit", test_a_looser_plan_earns_no_credit);
    test_add("/severity/its-rejection-counts", test_its_rejection_counts);
    test_add("/severity/which-plans-are-looser", test_which_plans_are_looser);
    test_add("/severity/a-looser-plan-needs-an-engineer", test_a_looser_plan_needs_an_engineer);
    test_add("/severity/a-rejected-lot-comes-back", test_a_rejected_lot_comes_back);
    test_add("/severity/nothing-gets-round-discontinued", test_nothing_gets_round_discontinued);
    test_add("/severity/near-names", test_near_names);
    test_add("/severity/voided-lots-are-counted", test_voided_lots_are_counted);
    return g_test_run();
}
