/* A lot's life, through lcmctl. */
#include "tests/support/lots.h"

#include <string.h>

#define OPEN "lot open --module RC1602D-YKY-CSX --supplier Raystar "

static void test_one_dead_unit_accepts(void)
{
    g_autoptr(TestRun) opened = test_ctl(0, OPEN "--quantity 1200 --code 004417 --order PO-1");
    static const char *const expected[][2] = {
        {"lot", "L-000001"},       {"code", "004417"},
        {"order", "PO-1"},         {"quantity", "1200"},
        {"state", "open"},         {"verdict", "null"},
        {"inspected", "0"},        {"classes.0.class", "major"},
        {"classes.0.aql", "0.65"}, {"classes.0.n", "80"},
        {"classes.0.ac", "1"},     {"classes.0.re", "2"},
        {"classes.1.aql", "2.5"},  {"classes.1.n", "80"},
        {"classes.1.ac", "5"},     {"classes.1.severity", "normal"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        assert_member(opened, expected[i][0], expected[i][1]);
    g_autoptr(TestRun) dead = test_ctl(1, "lot inspect L-000001 --fault dead");
    assert_member(dead, "unit", "1");
    assert_member(dead, "findings.0.criterion", "1.4");
    g_autoptr(TestRun) early = test_ctl(2, "lot close 1");
    assert_contains(early->err, "1 of 80 units");
    g_autoptr(TestRun) rest = test_ctl(0, "lot inspect 1 --units all");
    assert_member(rest, "unit", "80");
    test_do(2, "lot inspect 1");
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 1");
    assert_member(closed, "verdict", "accept");
    assert_member(closed, "classes.0.found", "1");
    test_do(2, "lot close 1");
    test_assert_sound("lots.db");
}

static void test_two_reject_and_are_disposed_of(void)
{
    test_do(0, OPEN "--quantity 1200");
    test_do(1, "lot inspect 1 --units 2 --fault dead");
    test_do(2, "lot dispose 1 --action return --reason x --approver QE");
    g_autoptr(TestRun) closed = test_ctl(1, "lot close 1");
    assert_member(closed, "verdict", "reject");
    assert_member(closed, "closed_early", "true");
    test_do(2, "lot inspect 1");
    test_do(2, "lot dispose 1 --action accept --reason x --approver QE");
    test_do(
        0,
        "lot dispose 1 --action use-as-is --quantity 200 --reason 'line is waiting' --approver QE");
    test_do(2, "lot dispose 1 --action return --quantity 1001 --reason x --approver QE");
    g_autoptr(TestRun) done =
        test_ctl(0, "lot dispose 1 --action return --reason dead --approver QE");
    assert_member(done, "dispositions.1.quantity", "1000");
    assert_member(done, "verdict", "reject");
}

static void test_an_error_fills_no_place(void)
{
    test_do(0, OPEN "--quantity 8");
    g_autoptr(TestRun) fault =
        test_ctl(3, "lot inspect 1 --units 3 --fault meter-absent --defect 'spot 0.1x0.1 at 5,5'");
    assert_member(fault, "verdict", "error");
    assert_member(fault, "findings", "[]");
    g_autoptr(TestRun) next = test_ctl(0, "lot inspect 1 --defect 'spot 0.1x0.1 at 5,5'");
    assert_member(next, "unit", "1");
    test_do(0, "lot inspect 1 --fault bad-contact");
    g_assert_cmpstr(
        test_sql("lots.db", "SELECT unit, kind, verdict, counts FROM v_units ORDER BY attempt"), ==,
        "1|test|error|0;1|test|pass|1;2|test|fail|0;2|reseat|pass|1;");
    g_assert_cmpstr(test_sql("lots.db", "SELECT defect FROM v_marks WHERE counts"), ==,
                    "spot 0.1x0.1 at 5,5;");
}

static void test_corrections_and_retests_are_added(void)
{
    test_do(0, OPEN "--quantity 2");
    test_do(1, "lot inspect 1 --defect 9.2");
    test_do(1, "lot inspect 1 --fault idd-high --defect 10.5");
    test_do(2, "lot correct 1 1");
    test_do(2, "lot correct 1 3 --clear --reason x");
    test_do(0, "lot correct 1 1 --clear --reason 'wrong button' --operator QE");
    g_autoptr(TestRun) added = test_ctl(1, "lot correct 1 2 --defect 9.1 --reason overlooked");
    assert_member(added, "findings.2.criterion", "10.5");
    g_autoptr(TestRun) still = test_ctl(1, "lot correct 1 2 --clear --reason 'only dust'");
    assert_member(still, "findings.0.criterion", "1.5");
    test_do(3, "lot retest 1 2 --reason again --fault meter-absent");
    g_assert_cmpstr(test_sql("lots.db", "SELECT found FROM v_classes ORDER BY class"), ==, "1;0;");
    test_do(0, "lot retest 1 2 --reason 'probe was bent'");
    test_do(0, "lot close 1");
    g_assert_cmpstr(
        test_sql("lots.db", "SELECT unit, kind, reason FROM v_units WHERE counts ORDER BY 1"), ==,
        "1|correction|wrong button;2|retest|probe was bent;");
    test_do(2, "lot correct 1 1 --clear --reason late");
    test_assert_sound("lots.db");
}

static void abort_test(const LcmQuestion *question G_GNUC_UNUSED, LcmAnswer *answer,
                       void *data G_GNUC_UNUSED)
{
    answer->reply = LCM_REPLY_ABORT;
}

static void retest_and_abort(LcmUnit *unit, const char *reason)
{
    g_autoptr(LcmMessage) why = lcm_message_verbatim(reason);
    const LcmUnitTest test = {.operator= &(LcmOperator){.ask = abort_test}, .reason = why};
    g_assert_true(lcm_unit_test(unit, &test, NULL));
    g_assert_cmpint(lcm_result_verdict(lcm_unit_result(unit)), ==, LCM_VERDICT_ERROR);
}

static void test_the_last_verdict_counts(void)
{
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(station, 8, NULL);
    g_autoptr(LcmUnit) failed = test_next_unit(station, lot, "idd-high", NULL);
    g_assert_false(lcm_unit_test(failed, &(LcmUnitTest){0}, NULL));
    retest_and_abort(failed, "doubt");
    retest_and_abort(failed, NULL);
    g_assert_cmpint(lcm_result_verdict(lcm_unit_counting_result(failed)), ==, LCM_VERDICT_FAIL);
    lcm_lot_free(lcm_unit_store(failed, NULL));

    /* A mark that is logged after the error belongs to the attempt that counts. */
    g_autoptr(LcmUnit) marked = test_next_unit(station, lot, NULL, NULL);
    g_autoptr(GArray) marks = lcm_marks_new();
    g_array_append_vals(marks, &(LcmMark){.kind = LCM_MARK_CRITERION, .criterion = "10.5"}, 1);
    retest_and_abort(marked, "doubt");
    g_assert_true(lcm_unit_set_marks(marked, marks, NULL));
    lcm_lot_free(lcm_unit_store(marked, NULL));

    /* So does a correction that an aborted retest follows. */
    test_do(0, "lot inspect 1");
    g_autoptr(LcmMessage) why = lcm_message_verbatim("missed");
    g_autoptr(LcmUnit) reopened = lcm_unit_reopen(station, lot, 3, why, NULL);
    g_assert_true(lcm_unit_set_marks(reopened, marks, NULL));
    retest_and_abort(reopened, NULL);
    lcm_lot_free(lcm_unit_store(reopened, NULL));

    g_assert_cmpstr(
        test_sql("lots.db", "SELECT unit, kind, verdict, counts FROM v_units ORDER BY attempt"), ==,
        "1|test|fail|1;1|retest|error|0;1|retest|error|0;2|test|fail|1;2|retest|error|0;"
        "3|test|pass|0;3|correction|fail|1;3|retest|error|0;");
    g_autoptr(TestRun) errored = test_ctl(3, "lot retest 1 1 --reason again --fault meter-absent");
    assert_member(errored, "counts_as", "fail");
    test_do(1, "lot close 1");
    test_assert_sound("lots.db");
}

typedef struct {
    const LcmOperator *stand_in;
    GCancellable *cancellable;
} Leaver;

/* Answers as the virtual operator would, and walks off once the module has been handled. */
static void handle_and_leave(const LcmQuestion *question, LcmAnswer *answer, void *data)
{
    Leaver *leaver = data;
    leaver->stand_in->ask(question, answer, leaver->stand_in->data);
    if (question->kind == LCM_QUESTION_RESEAT || question->kind == LCM_QUESTION_SEATED)
        leaver->stand_in = NULL;
}

static void leave_when_due(const LcmProgress *progress G_GNUC_UNUSED, void *data)
{
    const Leaver *leaver = data;
    if (leaver->stand_in == NULL)
        g_cancellable_cancel(leaver->cancellable);
}

/* Silence is not the module's fault until it has come again with the seating confirmed. */
static void test_an_unfinished_reseat(void)
{
    static const char *const faults[][2] = {{"dead", NULL}, {"data-line-open", NULL}};
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(station, 8, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(LcmUnit) unit = lcm_unit_next(station, lot, NULL);
        g_assert_true(lcm_unit_seat_virtual(unit, faults[i], NULL, NULL));
        Leaver leaver = {lcm_tester_virtual_operator(lcm_station_tester(station, NULL)),
                         cancellable};
        const LcmOperator person = {handle_and_leave, leave_when_due, &leaver};
        g_assert_true(lcm_unit_test(
            unit, &(LcmUnitTest){.operator= & person, .cancellable = cancellable}, NULL));
        lcm_lot_free(lcm_unit_store(unit, NULL));
    }
    g_assert_cmpstr(
        test_sql("lots.db", "SELECT unit, kind, verdict, counts FROM v_units ORDER BY attempt"), ==,
        "1|test|fail|0;1|reseat|error|0;1|test|fail|1;1|reseat|error|0;");
}

static void stop_at_reseat(const LcmQuestion *question, LcmAnswer *answer, void *data)
{
    const Leaver *leaver = data;
    if (question->kind != LCM_QUESTION_RESEAT)
        leaver->stand_in->ask(question, answer, leaver->stand_in->data);
    else if (leaver->cancellable != NULL)
        g_cancellable_cancel(leaver->cancellable);
    else
        answer->reply = LCM_REPLY_ABORT;
}

/* By the answer "Stop", and by leaving. */
static void test_stopping_at_the_offer_of_a_reseat(void)
{
    static const char *const faults[] = {"data-line-open", NULL};
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(station, 8, NULL);
    for (uint32_t leaves = 0; leaves < 2; leaves++) {
        g_autoptr(GCancellable) cancellable = leaves ? g_cancellable_new() : NULL;
        g_autoptr(LcmUnit) unit = lcm_unit_next(station, lot, NULL);
        g_assert_true(lcm_unit_seat_virtual(unit, faults, NULL, NULL));
        Leaver leaver = {lcm_tester_virtual_operator(lcm_station_tester(station, NULL)),
                         cancellable};
        const LcmOperator person = {stop_at_reseat, NULL, &leaver};
        g_assert_true(lcm_unit_test(
            unit, &(LcmUnitTest){.operator= & person, .cancellable = cancellable}, NULL));
        lcm_lot_free(lcm_unit_store(unit, NULL));
    }
    g_assert_cmpstr(
        test_sql("lots.db", "SELECT unit, kind, verdict, counts FROM v_units ORDER BY attempt"), ==,
        "1|test|fail|1;1|reseat|error|0;2|test|fail|1;2|reseat|error|0;");
    test_assert_sound("lots.db");
}

static void test_records_hold_ids_and_values(void)
{
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 2");
    test_do(3, "lot inspect 1 --fault meter-absent");
    g_autoptr(TestRun) unit = test_ctl(1, "lot inspect 1 --fault idd-high");
    assert_member(unit, "findings.0.text_id", "idd-high");
    assert_member(unit, "findings.0.text_values.limit.millionths", "1500000");
    test_do(0, "lot check 1 --wrong part --wrong rohs");
    g_autoptr(TestRun) closed = test_ctl(1, "lot close 1");
    assert_member(closed, "hold",
                  "the part is not the one ordered; and there is no RoHS declaration");
    assert_member(closed, "holds.1.cause", "rohs-missing");
    assert_member(closed, "reasons_ids.0", "class-rejects");
    g_assert_cmpstr(
        test_sql("lots.db",
                 "SELECT text_id, text_values ->> '$.limit.symbol' FROM v_findings;"
                 "SELECT error_id FROM v_units WHERE verdict = 'error';"
                 "SELECT name_id, detail_id FROM v_checks WHERE counts AND name = 'Supply range';"
                 "SELECT DISTINCT why_id FROM v_classes; SELECT text_id FROM v_holds ORDER BY seq"),
        ==,
        "idd-high|mA;chip-absent;check-supply-range|one-supply-voltage;normal-without-record;"
        "part-wrong;rohs-missing;");
}

static void test_a_staged_lot_asks_for_more(void)
{
    test_do(0, OPEN "--quantity 150 --type double --major-aql 2.5 --minor-aql 2.5");
    test_do(1, "lot inspect 1 --defect 10.5");
    test_do(0, "lot inspect 1 --units 12");
    g_autoptr(TestRun) between = test_ctl(0, "lot show 1");
    assert_member(between, "remaining", "13");
    assert_member(between, "classes.0.decision", "accept");
    assert_member(between, "classes.1.n", "26");
    test_do(2, "lot close 1");
    test_do(1, "lot inspect 1 --fault idd-high");
    test_do(0, "lot inspect 1 --units all");
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 1");
    assert_member(closed, "classes.0.found", "0");
    assert_member(closed, "hold", "unit 14 has a major defect that falls outside the major sample");
    test_assert_sound("lots.db");
}

static void test_plan_options(void)
{
    g_autoptr(TestRun) own = test_ctl(0, OPEN "--quantity 400 --minor-aql 1.5");
    g_autoptr(TestRun) common = test_ctl(0, OPEN "--quantity 400 --minor-aql 1.5 --common-letter");
    g_autoptr(TestRun) fixed = test_ctl(0, OPEN "--quantity 400 --major-plan 20/0");
    g_autoptr(TestRun) iso = test_ctl(0, "lot open --module CS1602H --supplier E --quantity 1200");
    assert_member(own, "classes.1.n", "50");
    assert_member(common, "classes.1.n", "80");
    assert_member(common, "classes.1.ac", "3");
    assert_member(fixed, "classes.0.n", "20");
    assert_member(iso, "classes.0.standard", "iso-2859-1");
    assert_member(iso, "classes.0.n", "125");
    test_do(0, OPEN "--quantity 1200 --carton-size 100 --seed 1");
    g_autoptr(TestRun) picks = test_ctl(0, "lot picks 5");
    assert_member(picks, "picks.79.carton", "12");
    test_assert_sound("lots.db");
}

static void test_lot_checks_hold_the_goods(void)
{
    test_do(0, OPEN "--quantity 2");
    test_do(0, "lot check 1 --ok part,rohs --wrong quantity,packaging --note short");
    test_do(0, "lot check 1 --ok packaging");
    test_do(0, "lot inspect 1 --units all");
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 1");
    assert_member(closed, "verdict", "accept");
    assert_member(closed, "hold", "the quantity does not match the order");
}

static void test_a_lot_keeps_its_criteria(void)
{
    g_autoptr(LcmCriteria) criteria = lcm_catalog_criteria(NULL, "raystar", NULL);
    g_autofree char *strict = test_replace(lcm_ini_source(criteria->file),
                                           "3 where size <= 0.25 mm", "0 where size <= 0.25 mm");
    g_free(test_write("specs/raystar.ini", strict));
    test_do(0, OPEN "--quantity 2");
    test_do(0, "--specs specs " OPEN "--quantity 2");
    test_do(0, "--specs specs lot inspect 1 --defect 'lit-spot 0.2x0.2 at 9,8'");
    test_do(1, "lot inspect 2 --defect 'lit-spot 0.2x0.2 at 9,8'");
}

static void test_production_takes_no_simulation(void)
{
    test_do(0, "--fixture manual " OPEN "--quantity 2");
    g_autoptr(TestRun) refused = test_ctl(2, "lot inspect 1");
    assert_contains(refused->err, "is a production database");
    test_do(2, OPEN "--quantity 2");
    g_autoptr(TestRun) shown = test_ctl(0, "lot show 1");
    assert_member(shown, "training", "false");
}

static void test_first_article(void)
{
    test_do(0, OPEN "--quantity 100 --first-article");
    test_do(0, "lot inspect 1 --units all");
    test_do(2, "lot article 1 --pass 2.1,9.9");
    test_do(0, "lot article 1 --fail 2.9 --note '13.9 mm'");
    g_autoptr(TestRun) closed = test_ctl(1, "lot close 1");
    assert_member(closed, "grounds", "first-article");
    assert_member(closed, "inspected", "5");
    assert_contains(test_member(closed, "hold"), "has an item that failed");
    assert_contains(test_member(closed, "hold"), "were not checked");
    g_assert_cmpstr(
        test_sql("lots.db", "SELECT item, result, judge FROM v_article WHERE item IN "
                            "('1.3', '2.1', '2.9', '5.2', '5.7') ORDER BY seq"),
        ==,
        "1.3|pass|operator;2.1|not-tested|nobody;2.9|fail|operator;5.2|pass|fixture;5.7|pass|fixture;");
}

static void test_bad_input_stores_nothing(void)
{
    g_autofree char *long_name = g_strnfill(501, 'x');
    const char *const cases[][2] = {
        {OPEN, "--quantity is needed"},
        {OPEN "--quantity 0", "from 1 to 10000000"},
        {OPEN "--quantity 10000001", "from 1 to 10000000"},
        {OPEN "--quantity 30000 --type full", "at most 20000 units"},
        {OPEN "--quantity 5 --shipped 03/04/2026", "day first or month first"},
        {OPEN "--quantity 5 --standard iso-2859-1 --type double", "only single plans"},
        {OPEN "--quantity 5 --supplier ' '", "the supplier is missing"},
        {"lot open --module XYZ --supplier A --quantity 5", "the known modules are"},
        {"lot show 7", "there is no lot"},
        {"lot", "after \"lot\" write open"},
        {"plan --lot-size 5 --aql 3", "not one of the standard's AQLs"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestRun) run = test_ctl(2, "%s", cases[i][0]);
        assert_contains(run->err, cases[i][1]);
    }
    test_do(2, OPEN "--quantity 5 --code %s", long_name);
    g_autofree char *path = test_path("lots.db");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

static void test_settings(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_config_dir(), "lcm-station", NULL);
    g_autofree char *path = g_build_filename(folder, "station.ini", NULL);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(
        path, "[station]\ndb = ours.db\nname = Bench 2\noperator = Shift A\n", -1, NULL));
    g_autoptr(TestRun) run = test_lcmctl(OPEN "--quantity 2 --operator QE");
    assert_status(run, 0);
    g_assert_cmpstr(
        test_sql("../config/lcm-station/ours.db", "SELECT station, opened_by FROM v_lots"), ==,
        "Bench 2|QE;");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/lots/one-dead-unit-accepts", test_one_dead_unit_accepts);
    test_add("/lots/two-reject-and-are-disposed-of", test_two_reject_and_are_disposed_of);
    test_add("/lots/an-error-fills-no-place", test_an_error_fills_no_place);
    test_add("/lots/corrections-and-retests-are-added", test_corrections_and_retests_are_added);
    test_add("/lots/a-staged-lot-asks-for-more", test_a_staged_lot_asks_for_more);
    test_add("/lots/plan-options", test_plan_options);
    test_add("/lots/lot-checks-hold-the-goods", test_lot_checks_hold_the_goods);
    test_add("/lots/a-lot-keeps-its-criteria", test_a_lot_keeps_its_criteria);
    test_add("/lots/production-takes-no-simulation", test_production_takes_no_simulation);
    test_add("/lots/first-article", test_first_article);
    test_add("/lots/bad-input-stores-nothing", test_bad_input_stores_nothing);
    test_add("/lots/settings", test_settings);
    test_add("/lots/the-last-verdict-counts", test_the_last_verdict_counts);
    test_add("/lots/an-unfinished-reseat", test_an_unfinished_reseat);
    test_add("/lots/stopping-at-a-reseat", test_stopping_at_the_offer_of_a_reseat);
    test_add("/lots/ids-and-values", test_records_hold_ids_and_values);
    return g_test_run();
}
