/* A worn socket must not reject a lot. */
#include "tests/support/lots.h"

#define OPEN "lot open --module RC1602D --supplier Raystar "
#define CHECKS "SELECT unit, result FROM v_socket_checks ORDER BY seq"

static void test_successive_failures_become_errors(void)
{
    test_do(0, OPEN "--quantity 3000");
    test_do(1, "lot inspect 1 --fault data-line-open");
    test_do(0, "lot inspect 1");
    test_do(1, "lot inspect 1 --fault socket-data-open --defect 10.5");
    test_do(1, "lot inspect 1 --no-test --defect 10.5");
    g_autoptr(TestRun) second = test_ctl(3, "lot inspect 1 --units 9 --fault socket-data-open");
    assert_member(second, "error_id", "socket-faulty");
    assert_contains(second->err, "test 2 units again: 3, 5");
    g_assert_cmpstr(
        test_sql(
            "lots.db",
            "SELECT DISTINCT unit, verdict FROM v_units WHERE unit IN (3, 5); SELECT inspected FROM v_lots"),
        ==, "3|error;5|error;3;");

    /* The piece is the same, and still has its mark. */
    g_autoptr(TestRun) third = test_ctl(1, "lot inspect 1 --defect 10.5");
    assert_member(third, "unit", "3");
    g_autoptr(TestRun) fifth = test_ctl(0, "lot inspect 1");
    assert_member(fifth, "unit", "5");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "released 2997/3/0/0", "", "lot close 1");
    g_assert_cmpstr(test_sql("lots.db", "SELECT count(*) FROM v_marks WHERE counts AND unit = 3"),
                    ==, "1;");
    assert_contains(test_report_text("report 1", "_report.pdf"),
                    "Check of the socket after unit 5: A known good module fails too");
    test_assert_sound("lots.db");
}

/* At Ac 0 there would be no second unit. */
static void test_one_failure_that_would_reject(void)
{
    static const char *const faults[] = {"socket-data-open", "socket-enable-open", "socket-bridged",
                                         "socket-backlight-open"};
    test_do(0, OPEN "--quantity 8");
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        test_do(3, "lot inspect 1 --fault %s", faults[i]);
        test_do(0, "lot inspect 1");
    }
    test_do(3, "lot retest 1 1 --reason again --fault socket-bridged");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "released 8/0/0/0", "", "lot close 1");
    test_assert_sound("lots.db");
}

static void test_dead_units_are_the_suppliers(void)
{
    test_do(0, OPEN "--quantity 3000");
    test_do(1, "lot inspect 1 --units 5 --fault dead");
    g_assert_cmpstr(test_sql("lots.db", CHECKS), ==, "2|pass;");
    test_do(1, "lot inspect 1 --units 3 --fault idd-high");
    g_assert_cmpstr(test_sql("lots.db", CHECKS), ==, "2|pass;");
    test_do(1, "lot close 1");
}

static void have_none(const LcmQuestion *question, LcmAnswer *answer, void *data)
{
    const LcmOperator *stand_in = lcm_tester_virtual_operator(lcm_station_tester(data, NULL));
    stand_in->ask(question, answer, stand_in->data);
    if (question->kind == LCM_QUESTION_GOOD_MODULE)
        answer->reply = LCM_REPLY_NO;
}

static LcmVerdict inspect_with_none(const char *fault)
{
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = lcm_lot_get(station, "1", NULL);
    g_autoptr(LcmUnit) unit = lcm_unit_next(station, lot, NULL);
    g_assert_true(lcm_unit_seat_virtual(unit, (const char *const[]){fault, NULL}, NULL, NULL));
    g_assert_true(lcm_unit_test(
        unit, &(LcmUnitTest){.operator= &(LcmOperator){have_none, NULL, station}}, NULL));
    lcm_lot_free(lcm_unit_store(unit, NULL));
    return lcm_result_verdict(lcm_unit_result(unit));
}

static void test_with_no_good_module(void)
{
    test_do(0, OPEN "--quantity 8");
    test_do(3, "lot inspect 1 --fault socket-bridged");
    g_assert_cmpint(inspect_with_none("socket-bridged"), ==, LCM_VERDICT_ERROR);
    g_assert_cmpint(inspect_with_none(NULL), ==, LCM_VERDICT_PASS);
    g_assert_cmpint(inspect_with_none("dead"), ==, LCM_VERDICT_FAIL);
    g_assert_cmpstr(test_sql("lots.db", CHECKS), ==, "1|fail;1|fail;2|not-tested;");
    test_do(1, "lot close 1");
    assert_contains(test_report_text("report 1", "_report.pdf"), "No known good module was tried");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/socket/successive-failures-become-errors", test_successive_failures_become_errors);
    test_add("/socket/one-failure-that-would-reject", test_one_failure_that_would_reject);
    test_add("/socket/dead-units-are-the-suppliers", test_dead_units_are_the_suppliers);
    test_add("/socket/with-no-good-module", test_with_no_good_module);
    return g_test_run();
}
