/* What goes wrong with a lot on an ordinary day. */
#include "tests/support/lots.h"

#define OPEN "lot open --module RC1602D --supplier Raystar "

static void test_a_defect_that_no_list_has(void)
{
    test_do(0, OPEN "--quantity 2");
    assert_refused("other major", "lot inspect 1 --defect 'other bent'");
    assert_refused("other major", "lot inspect 1 --defect 'other major'");
    assert_refused("other major", "lot inspect 1 --defect other-major");
    g_autoptr(TestRun) unit =
        test_ctl(1, "lot inspect 1 --defect 'other major <b>Smells</b>; burnt {x} %%s; 10.5'");
    assert_member(unit, "findings.0.class", "major");
    assert_member(unit, "findings.0.text", "<b>Smells</b>; burnt {x} %s");
    assert_member(unit, "findings.1.criterion", "10.5");
    test_do(1, "lot close 1");
    assert_contains(test_report_text("report 1", "_report.pdf"),
                    "The customer's own major <b>Smells</b>; burnt {x} %s");
    test_assert_sound("lots.db");
}

static void test_a_unit_that_cannot_be_tested(void)
{
    test_do(0, OPEN "--quantity 2");
    test_do(3, "lot inspect 1 --fault meter-absent");
    assert_refused("cannot pass", "lot inspect 1 --no-test");
    assert_refused("cannot pass", "lot inspect 1 --no-test --defect 'spot 0.1x0.1 at 5,5'");
    assert_refused("takes no --fault", "lot inspect 1 --no-test --defect 10.5 --fault dead");
    g_autoptr(TestRun) unit =
        test_ctl(1, "lot inspect 1 --no-test --defect 'other major pins bent'");
    assert_member(unit, "unit", "1");
    assert_refused("cannot pass", "lot correct 1 1 --clear --reason x");
    test_do(1, "lot correct 1 1 --defect 10.5 --reason x");
    assert_refused("cannot pass", "lot correct 1 1 --clear --reason x");
    assert_lot(1, "rejected 0/2/0/0", "", "lot close 1");
    assert_contains(test_report_text("report 1", "_report.pdf"),
                    "Unit 1 could not be tested, and was failed by eye.");
    test_assert_sound("lots.db");
}

/* The module is 85 x 30 mm, about a viewing area of 66 x 16 mm. */
static void test_a_mark_off_the_module(void)
{
    static const char *const off[] = {"75.6,8", "-9.6,8", "30,23.1", "30,-7.1", "500,500"};
    test_do(0, "judge --module RC1602D --defect 'spot 1x1 at 75.5,23; spot 1x1 at -9.5,-7'");
    for (size_t i = 0; i < G_N_ELEMENTS(off); i++)
        assert_refused("is off the module", "judge --module RC1602D --defect 'spot 1x1 at %s'",
                       off[i]);
    assert_refused("larger than the module",
                   "judge --module RC1602D --defect 'line 300x0.01 at 9,8'");
    test_do(0, OPEN "--quantity 2");
    assert_refused("is off the module", "lot inspect 1 --defect 'spot 1x1 at 200,8'");
    g_assert_cmpstr(test_sql("lots.db", "SELECT count(*) FROM v_units"), ==, "0;");
}

static void test_a_wrong_delivery_is_rejected_untested(void)
{
    test_do(0, OPEN "--quantity 100");
    test_do(0, "lot check 1 --wrong quantity,rohs");
    test_do(2, "lot close 1");
    test_do(0, "lot check 1 --ok quantity,rohs --reason 'counted again'");
    test_do(0, "lot check 1 --wrong part --note 'blue, not yellow'");
    assert_lot(1, "rejected 0/100/0/0", "part-wrong", "lot close 1");
    const char *report = test_report_text("report 1", "_report.pdf");
    assert_contains(report, "Rejected on the checks of the delivery");
    assert_contains(report, "match the order? No. Changed to: Yes. Reason given: counted again");
    assert_contains(test_report_text("report 1", "_corrective-action.pdf"), "blue, not yellow");
    assert_contains(test_report_text("scorecard", "_report.pdf"), "0 / 1 (0.0%)");

    test_do(0, OPEN "--quantity 2");
    test_do(0, "lot check 2 --wrong packaging");
    test_do(0, "lot inspect 2 --units all");
    assert_lot(0, "held 0/2/0/0", "packaging-wrong", "lot close 2");
    test_assert_sound("lots.db");
}

static void test_a_replacement_inherits_nothing(void)
{
    test_do(0, OPEN "--quantity 50 --seed 1");
    test_do(0, "lot inspect 1 --defect 'spot 0.1x0.1 at 5,5'");
    test_do(0, "lot inspect 1 --units 4");
    assert_refused("has no unit 7", "lot replace 1 7 --cause dropped");
    test_do(0, "lot replace 1 1 --cause wrong-piece");
    test_do(0, "lot replace 1 6 --cause dropped --note 'slid off the bench'");
    assert_refused("has been replaced", "lot replace 1 1 --cause dropped");
    assert_refused("has been replaced", "lot retest 1 1 --reason x");
    g_autoptr(TestRun) picks = test_ctl(0, "lot picks 1");
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(picks->json, "picks")), ==,
                     22);

    /* It is the fifth that counts, and so in the minor sample. */
    g_autoptr(TestRun) next = test_ctl(1, "lot inspect 1 --defect 10.5");
    assert_member(next, "unit", "7");
    g_assert_cmpstr(
        test_sql(
            "lots.db",
            "SELECT found FROM v_classes WHERE class = 'minor'; SELECT defect FROM v_marks WHERE counts"),
        ==, "1;10.5;");
    g_autoptr(TestRun) last = test_ctl(0, "lot inspect 1 --units all");
    assert_member(last, "unit", "22");
    test_do(1, "lot close 1");
    g_assert_cmpstr(
        test_sql(
            "lots.db",
            "SELECT inspected, withheld FROM v_lots; SELECT unit FROM v_units WHERE counted_as = 'minor'"),
        ==, "20|2;7;");
    assert_contains(test_report_text("report 1", "_report.pdf"),
                    "We dropped or damaged it. slid off the bench");
    test_assert_sound("lots.db");
}

static void test_replacing_is_no_way_round_a_failure(void)
{
    test_do(0, OPEN "--quantity 50");
    test_do(1, "lot inspect 1 --fault idd-high");
    test_do(0, "lot replace 1 1 --cause wrong-piece");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "held 0/50/0/0", "failure-removed", "lot close 1");
    assert_lot(0, "released 49/1/0/0", "",
               "lot dispose 1 --action accept --reason seen --approver QE");
}

static void test_a_piece_dropped_from_a_whole_lot(void)
{
    test_do(0, OPEN "--quantity 3");
    test_do(0, "lot inspect 1 --units all");
    test_do(0, "lot replace 1 2 --cause dropped");
    assert_lot(0, "released 2/1/0/0", "", "lot close 1");
    test_do(0, OPEN "--quantity 1");
    assert_refused("no other piece", "lot replace 2 1 --cause dropped");
    test_assert_sound("lots.db");
}

static void test_a_short_delivery_is_amended(void)
{
    test_do(0, OPEN "--quantity 1200 --code A1 --order PO-1");
    test_do(0, "lot inspect 1 --units 12");
    assert_refused("--reason is needed", "lot amend 1 --quantity 12");
    assert_refused("changes nothing", "lot amend 1 --quantity 1200 --reason x");
    assert_refused("fewer than 12", "lot amend 1 --quantity 11 --reason x");
    g_autoptr(TestRun) amended = test_ctl(
        0, "lot amend 1 --quantity 12 --code B2 --order '' --supplier Trader --reason short");
    static const char *const expected[][2] = {
        {"quantity", "12"}, {"inspected", "12"}, {"classes.0.n", "12"}, {"classes.0.ac", "0"},
        {"code", "B2"},     {"order", "null"},   {"supplier", "Trader"}};
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        assert_member(amended, expected[i][0], expected[i][1]);
    assert_lot(0, "released 12/0/0/0", "", "lot close 1");
    assert_refused("already closed", "lot amend 1 --quantity 13 --reason x");
    g_autoptr(TestRun) found = test_ctl(0, "lot list --search B2");
    assert_member(found, "lots.0.lot", "L-000001");
    assert_contains(test_report_text("report 1", "_report.pdf"),
                    "Quantity 1200 → 12; Supplier Raystar → Trader");
    test_assert_sound("lots.db");
}

static void test_an_amendment_keeps_the_kind_of_plan(void)
{
    test_do(0, OPEN "--quantity 10 --type double");
    g_autoptr(TestRun) staged = test_ctl(0, "lot amend 1 --quantity 1200 --reason x");
    assert_member(staged, "classes.0.type", "double");
    test_do(0, OPEN "--quantity 10 --major-plan 200/0");
    g_autoptr(TestRun) fixed = test_ctl(0, "lot amend 2 --quantity 1200 --reason x");
    assert_member(fixed, "classes.0.n", "200");
    test_assert_sound("lots.db");
}

static void test_amending_is_no_way_round_a_rejection(void)
{
    test_do(0, OPEN "--quantity 100");
    test_do(1, "lot inspect 1 --fault idd-high");
    test_do(0, "lot amend 1 --quantity 500 --reason x");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "held 0/500/0/0", "rejection-amended", "lot close 1");
}

static void test_a_unit_is_credited_to_its_tester(void)
{
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(station, 2, NULL);
    g_assert_true(lcm_station_set_operator(station, "Shift A", NULL));
    g_autoptr(LcmUnit) unit = test_next_unit(station, lot, NULL, NULL);
    g_assert_true(lcm_station_set_operator(station, "Shift B", NULL));
    lcm_lot_free(lcm_unit_store(unit, NULL));
    g_assert_cmpstr(test_sql("lots.db", "SELECT operator FROM v_units"), ==, "Shift A;");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/exceptions/a-defect-that-no-list-has", test_a_defect_that_no_list_has);
    test_add("/exceptions/a-unit-that-cannot-be-tested", test_a_unit_that_cannot_be_tested);
    test_add("/exceptions/a-mark-off-the-module", test_a_mark_off_the_module);
    test_add("/exceptions/a-wrong-delivery-is-rejected-untested",
             test_a_wrong_delivery_is_rejected_untested);
    test_add("/exceptions/a-replacement-inherits-nothing", test_a_replacement_inherits_nothing);
    test_add("/exceptions/replacing-is-no-way-round-a-failure",
             test_replacing_is_no_way_round_a_failure);
    test_add("/exceptions/a-piece-dropped-from-a-whole-lot", test_a_piece_dropped_from_a_whole_lot);
    test_add("/exceptions/a-short-delivery-is-amended", test_a_short_delivery_is_amended);
    test_add("/exceptions/an-amendment-keeps-the-kind-of-plan",
             test_an_amendment_keeps_the_kind_of_plan);
    test_add("/exceptions/amending-is-no-way-round-a-rejection",
             test_amending_is_no_way_round_a_rejection);
    test_add("/exceptions/a-unit-is-credited-to-its-tester", test_a_unit_is_credited_to_its_tester);
    return g_test_run();
}
