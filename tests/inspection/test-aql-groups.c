/* Criteria with an AQL of their own. Raystar's classes are at 0.65 and 2.5. Its 1.4 (a dead unit),
 * 10.3 and 10.6 are major, and 10.5 is minor. */
#include "tests/support/lots.h"

#define OPEN "--specs specs lot open --module RC1602D --supplier Raystar --operator QE "

static void give_aqls(const char *pairs)
{
    g_free(test_write_own_aqls(pairs));
}

/* "80 2/3 found 1" */
static const char *count_of(const TestRun *run, const char *plan)
{
    static const char *const keys[] = {"n", "ac", "re", "found"};
    const char *values[G_N_ELEMENTS(keys)];
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *path = g_strjoin(".", plan, keys[i], NULL);
        values[i] = test_member(run, path);
    }
    g_autofree char *all =
        g_strdup_printf("%s %s/%s found %s", values[0], values[1], values[2], values[3]);
    return g_intern_string(all);
}
#define assert_count(run, plan, expected) g_assert_cmpstr(count_of(run, plan), ==, expected)

static void assert_verified(void)
{
    g_autoptr(TestRun) run = test_ctl(0, "verify");
    assert_member(run, "problems", "[]");
    assert_member(run, "differences", "[]");
}

static void test_accepted_by_its_own_plan(void)
{
    give_aqls("10.3=1.0 10.6=1.0");
    test_do(0, OPEN "--quantity 1200");
    give_aqls("10.5=4.0");
    g_autoptr(TestRun) unit = test_ctl(1, "--specs specs lot inspect 1 --defect 10.3");
    assert_member(unit, "findings.0.class", "major");
    test_do(1, "lot inspect 1 --defect 10.6 --fault dead");
    test_do(0, "lot inspect 1 --units all");
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 1");
    g_assert_cmpstr(test_goods(closed), ==, "released 1198/2/0/0");
    assert_count(closed, "classes.0", "80 1/2 found 1");
    assert_count(closed, "aql_groups.0", "80 2/3 found 2");
    assert_member(closed, "aql_groups.0.class", "major");
    assert_member(closed, "aql_groups.0.criteria.1", "10.6");
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(closed->json, "classes")),
                     ==, 2);
    g_assert_cmpstr(test_sql("lots.db",
                             "SELECT class, found FROM v_classes; SELECT count(*) FROM v_stages;"
                             "SELECT class, aql, criteria, found FROM v_aql_groups;"
                             "SELECT coalesce(counted_as, '-'), counted_in_groups FROM v_units "
                             "WHERE counts AND verdict = 'fail' ORDER BY unit"),
                    ==, "major|1;minor|0;2;major|1.0|10.3 10.6|2;-|major/1.0;major|major/1.0;");
    assert_verified();
}

static void test_rejected_and_reported(void)
{
    give_aqls("10.3=1.0");
    g_autoptr(TestRun) list = test_lcmctl("--specs specs criteria --module RC1602D");
    g_assert_true(g_regex_match_simple("\n10\\.3 +major +1\\.0 \\(own\\)", list->out, 0, 0));
    test_do(0, OPEN "--quantity 1200");
    test_do(1, "lot inspect 1 --units 2 --defect 10.3");
    assert_refused("cannot be decided yet", "lot close 1");
    test_do(1, "lot inspect 1 --defect 10.3");
    assert_lot(1, "rejected 0/1200/0/0", "", "lot close 1");
    const char *report = test_report_text("report 1", "_report.pdf");
    assert_contains(report, "Major (AQL 1.0): 3 found in 3 units, and 3 or more rejects the lot.");
    assert_contains(report, "criterion 10.3 is counted apart from its class");
    g_autoptr(TestRun) files = test_ctl(0, "report 1 --out tables");
    g_autofree char *path = test_path(test_member(files, "files.4"));
    g_autofree char *table = test_read(path);
    assert_contains(table, "major,1,\"10.3\",normal,80,2,3,3,3,reject,");
    assert_verified();
}

static void test_the_sample_grows(void)
{
    give_aqls("10.3=0.25");
    g_autoptr(TestRun) opened = test_ctl(0, OPEN "--quantity 150");
    assert_count(opened, "classes.0", "20 0/1 found 0");
    assert_member(opened, "remaining", "50");
    test_do(0, "lot inspect 1 --units 20");
    assert_refused("20 of 50", "lot close 1");
    test_do(1, "lot inspect 1 --defect 10.6");
    test_do(1, "lot inspect 1 --units 4 --defect 10.5");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "held 0/150/0/0", "major-outside-sample minors-outside-sample", "lot close 1");
    assert_verified();
}

static void test_defects_past_a_groups_sample(void)
{
    give_aqls("10.3=1.0 10.5=1.0"); /* 13 units, and Ac 0, where the classes take 20 */
    for (uint32_t lot = 1; lot <= 2; lot++) {
        test_do(0, OPEN "--quantity 150");
        test_do(0, "lot inspect %u --units 13", lot);
        test_do(1, "lot inspect %u --defect %s", lot, lot == 1 ? "10.3" : "10.5");
        test_do(0, "lot inspect %u --units all", lot);
    }
    assert_lot(0, "held 0/150/0/0", "major-outside-sample", "lot close 1");
    assert_lot(0, "held 0/150/0/0", "minors-outside-sample", "lot close 2");
    const char *report = test_report_text("report 1", "_report.pdf");
    assert_contains(report, "past the sample for major (AQL 1.0) defects: unit 14.");
    g_assert_null(strstr(report, "past the sample for major defects"));
}

static void test_a_failure_removed(void)
{
    give_aqls("10.3=1.0 10.6=2.5"); /* 13: 0/1, and 20: 1/2 */
    for (uint32_t lot = 1; lot <= 2; lot++) {
        test_do(0, OPEN "--quantity 150");
        test_do(1, "lot inspect %u --defect %s", lot, lot == 1 ? "10.3" : "10.6");
        test_do(0, "lot correct %u 1 --clear --reason mistaken", lot);
        test_do(0, "lot inspect %u --units all", lot);
    }
    assert_lot(0, "held 0/150/0/0", "failure-removed", "lot close 1");
    assert_lot(0, "released 150/0/0/0", "", "lot close 2");
}

/* Raystar's 8.3 is a dark backlight, which leaves the dots unseen. */
static void test_a_test_cut_short(void)
{
    for (uint32_t lot = 1; lot <= 2; lot++) {
        give_aqls(lot == 1 ? "8.3=4.0" : "8.3=0.40");
        test_do(0, OPEN "--quantity 1200");
        test_do(1, "lot inspect %u --units %u --fault backlight-open --fault missing-dot", lot,
                3 - lot);
        test_do(0, "lot inspect %u --units all", lot);
    }
    assert_lot(0, "held 0/1200/0/0", "untested-could-reject", "lot close 1");
    assert_lot(0, "released 1199/1/0/0", "", "lot close 2");
}

static void test_an_untested_unit(void)
{
    give_aqls("10.6=2.5");
    test_do(0, OPEN "--quantity 150");
    test_do(1, "lot inspect 1 --no-test --defect 10.6");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "held 0/150/0/0", "untested-could-reject", "lot close 1");

    /* The class would take one major. Only a group that a test can fail is in doubt. */
    for (uint32_t lot = 2; lot <= 3; lot++) {
        give_aqls(lot == 2 ? "1.4=1.0" : "10.3=1.0");
        test_do(0, OPEN "--quantity 150 --major-aql 2.5");
        test_do(1, "lot inspect %u --no-test --defect 10.5", lot);
        test_do(0, "lot inspect %u --units all", lot);
    }
    assert_lot(0, "held 0/150/0/0", "untested-could-reject", "lot close 2");
    assert_lot(0, "released 149/1/0/0", "", "lot close 3");
}

static void test_amendments(void)
{
    give_aqls("10.3=1.0");
    test_do(0, OPEN "--quantity 150");
    test_do(1, "lot inspect 1 --defect 10.3");
    g_autoptr(TestRun) amended = test_ctl(0, "lot amend 1 --quantity 400 --reason recounted");
    assert_count(amended, "aql_groups.0", "50 1/2 found 1");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "held 0/400/0/0", "rejection-amended", "lot close 1");

    give_aqls("10.3=0.25");
    test_do(0, OPEN "--quantity 30");
    g_autoptr(TestRun) dropped = test_ctl(0, "lot replace 2 1 --cause dropped");
    assert_count(dropped, "aql_groups.0", "29 0/1 found 0");
    assert_verified();
}

static void test_other_types_of_plan(void)
{
    static const char *const cases[][3] = {
        {"--type double", "single", "80 2/3 found 0"},
        {"--type full", "full", "1200 12/13 found 0"},
        {"--major-plan 50/0", "single", "80 2/3 found 0"},
        {"--first-article", "fixed", "5 0/1 found 0"},
        {"--level III", "single", "125 3/4 found 0"},
        {"--major-aql 0.10", "single", "80 2/3 found 0"},
        {"--major-aql 0.10 --common-letter", "single", "125 3/4 found 0"},
    };
    give_aqls("10.3=1.0");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestRun) run = test_ctl(0, OPEN "--quantity 1200 %s", cases[i][0]);
        assert_member(run, "aql_groups.0.type", cases[i][1]);
        assert_count(run, "aql_groups.0", cases[i][2]);
    }
    assert_verified();
}

static void assert_in_force(const char *major)
{
    g_autoptr(TestRun) list = test_ctl(0, "supplier list");
    assert_member(list, "sources.0.classes.0.severity", major);
    assert_member(list, "sources.0.classes.1.severity", "normal");
}

static void accept_lot(uint32_t lot)
{
    test_do(0, OPEN "--quantity 8");
    test_do(0, "lot inspect %u --units all", lot);
    test_do(0, "lot close %u", lot);
}

static void test_switching(void)
{
    give_aqls("10.3=1.5");
    for (uint32_t lot = 1; lot <= 2; lot++) {
        test_do(0, OPEN "--quantity 8");
        test_do(0, "lot inspect %u --units 7", lot);
        test_do(1, "lot inspect %u --defect 10.3", lot);
        g_autoptr(TestRun) closed = test_ctl(1, "lot close %u", lot);
        assert_member(closed, "classes.0.decision", "accept");
    }
    assert_in_force("tightened");
    for (uint32_t lot = 3; lot <= 6; lot++)
        accept_lot(lot);

    /* Rejected for a minor before the group's sample is complete: no credit for the major class. */
    give_aqls("10.3=0.10");
    g_autoptr(TestRun) opened = test_ctl(0, OPEN "--quantity 40");
    assert_member(opened, "aql_groups.0.severity", "tightened");
    test_do(1, "lot inspect 7 --units 32 --defect 10.5");
    g_autoptr(TestRun) early = test_ctl(1, "lot close 7");
    assert_member(early, "classes.0.decision", "accept");
    assert_in_force("tightened");
    accept_lot(8);
    assert_in_force("normal");
}

static void test_a_looser_group_needs_an_engineer(void)
{
    give_aqls("10.3=6.5");
    g_autoptr(TestRun) run = test_ctl(0, OPEN "--quantity 150 --level I --minor-aql 0.65");
    assert_member(run, "classes.0.looser", "false");
    assert_member(run, "classes.1.looser", "false");
    assert_member(run, "aql_groups.0.looser", "true");
    assert_member(run, "approver", "QE");
}

static void test_verify_sees_a_changed_group(void)
{
    give_aqls("10.3=1.0");
    test_do(0, OPEN "--quantity 8");
    test_do(1, "lot inspect 1 --defect 10.3");
    test_do(1, "lot close 1");
    g_assert_cmpstr(test_sql("lots.db", "DROP TRIGGER plans_no_update;"
                                        "UPDATE plans SET criteria = '10.6' WHERE own_aql != ''"),
                    ==, "");
    g_autoptr(TestRun) run = test_ctl(1, "verify");
    assert_contains(run->out, "L-000001: record");
    assert_contains(run->out,
                    "the major (AQL 1.0) count is stored as 1 of 1, but its units give 0");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/aql-groups/accepted-by-its-own-plan", test_accepted_by_its_own_plan);
    test_add("/aql-groups/rejected-and-reported", test_rejected_and_reported);
    test_add("/aql-groups/the-sample-grows", test_the_sample_grows);
    test_add("/aql-groups/defects-past-a-groups-sample", test_defects_past_a_groups_sample);
    test_add("/aql-groups/a-failure-removed", test_a_failure_removed);
    test_add("/aql-groups/an-untested-unit", test_an_untested_unit);
    test_add("/aql-groups/a-test-cut-short", test_a_test_cut_short);
    test_add("/aql-groups/amendments", test_amendments);
    test_add("/aql-groups/other-types-of-plan", test_other_types_of_plan);
    test_add("/aql-groups/switching", test_switching);
    test_add("/aql-groups/a-looser-group-needs-an-engineer", test_a_looser_group_needs_an_engineer);
    test_add("/aql-groups/verify-sees-a-changed-group", test_verify_sees_a_changed_group);
    return g_test_run();
}
