/* Every piece is accounted for. */
#include "tests/support/lots.h"

#define OPEN "lot open --module RC1602D --supplier Raystar "
#define DISPOSE "lot dispose 1 --reason why --approver QE --action "
#define RESULT "lot result 1 --approver QE --good "

static void test_defective_units_are_held_back(void)
{
    test_do(0, OPEN "--quantity 1200");
    test_do(1, "lot inspect 1 --fault idd-high");
    test_do(1, "lot inspect 1 --units 5 --defect 10.5");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "released 1194/6/0/0", "", "lot close 1");
    assert_refused("known to be defective", DISPOSE "accept --quantity 1200");
    assert_lot(0, "released 1194/5/0/1", "", DISPOSE "scrap --quantity 1");
    assert_lot(0, "released 1194/5/0/1", "", DISPOSE "rework --quantity 3");
    assert_lot(0, "released 1196/3/0/1", "", RESULT "2");
    assert_lot(0, "released 1196/0/3/1", "", DISPOSE "return --quantity 3");
    g_assert_cmpstr(test_sql("lots.db", "SELECT released, held, returned, scrapped FROM v_goods"),
                    ==, "1196|0|3|1;");
}

static void reject_two_of(uint32_t quantity, const char *options)
{
    test_do(0, OPEN "--quantity %u %s", quantity, options);
    test_do(1, "lot inspect 1 --units 2 --fault idd-high");
}

static void test_a_full_inspection_needs_no_concession(void)
{
    reject_two_of(30, "--type full");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(1, "rejected 0/30/0/0", "", "lot close 1");
    assert_lot(0, "rejected 28/2/0/0", "", DISPOSE "accept");
    assert_refused("known to be defective", DISPOSE "accept");
}

static void test_a_concession_spares_the_defective(void)
{
    reject_two_of(30, "--type full");
    test_do(1, "lot close 1");
    assert_refused("choose use-as-is", DISPOSE "accept --quantity 1");
    assert_lot(0, "rejected 28/2/0/0", "", DISPOSE "use-as-is");
    assert_lot(0, "rejected 30/0/0/0", "", DISPOSE "use-as-is");
    assert_refused("has a disposition already", DISPOSE "return");
}

static void test_sorting_takes_its_result(void)
{
    reject_two_of(1200, "");
    test_do(1, "lot close 1");
    assert_refused("no such sorting", RESULT "1");
    assert_refused("only sorting and rework", DISPOSE "return --good 1");
    assert_lot(0, "rejected 0/1200/0/0", "", DISPOSE "sort");
    assert_refused("at most 1198", RESULT "1199");
    assert_lot(0, "rejected 1150/50/0/0", "", RESULT "1150");
    assert_lot(0, "rejected 1150/0/50/0", "", DISPOSE "return");
    assert_refused("amend that one first", RESULT "1160 --of 2");
    assert_lot(0, "rejected 1140/10/50/0", "", RESULT "1140 --of 2");
    g_assert_cmpstr(
        test_sql("lots.db", "SELECT number, action, quantity, good FROM v_dispositions ORDER BY 1"),
        ==, "3|return|50|;4|sort|1200|1140;");
    assert_contains(test_report_text("report 1", "_report.pdf"),
                    "(1140 good, 60 bad, in place of #2)");
    test_assert_sound("lots.db");
}

static void test_a_hold_is_settled_and_amended(void)
{
    test_do(0, OPEN "--quantity 4");
    test_do(0, "lot check 1 --wrong rohs");
    test_do(0, "lot inspect 1 --units all");
    assert_lot(0, "held 0/4/0/0", "rohs-missing", "lot close 1");
    assert_lot(0, "held 1/3/0/0", "rohs-missing", DISPOSE "accept --quantity 1");
    assert_lot(0, "released 4/0/0/0", "", DISPOSE "accept");
    g_assert_cmpstr(test_sql("lots.db", "SELECT hold FROM v_lots"), ==, ";");
    assert_contains(test_report_text("report 1", "_report.pdf"),
                    "Held at the closing, and settled since: there is no RoHS");
    assert_lot(0, "held 1/3/0/0", "rohs-missing", DISPOSE "accept --amends 2 --quantity 0");
    assert_refused("has been amended already", DISPOSE "return --amends 2");
    assert_refused("has no disposition 9", DISPOSE "return --amends 9");
    assert_lot(0, "held 0/3/1/0", "rohs-missing", DISPOSE "return --amends 1");
    assert_lot(0, "rejected 0/0/1/3", "", DISPOSE "scrap");
    test_assert_sound("lots.db");
}

static void test_a_void_releases_nothing(void)
{
    test_do(0, OPEN "--quantity 2");
    test_do(0, "lot inspect 1 --units all");
    test_do(0, "lot close 1");
    test_do(0, DISPOSE "return --quantity 1");
    assert_lot(0, "held 0/1/1/0", "", "lot void 1 --reason 'the fixture was faulty'");
    test_do(0, OPEN "--quantity 2");
    assert_lot(0, "held 0/2/0/0", "", "lot void 2 --reason twice");
    test_assert_sound("lots.db");
}

static void test_bad_pieces_are_not_amended_away(void)
{
    test_do(0, OPEN "--quantity 50");
    test_do(0, "lot inspect 1 --units all");
    test_do(0, "lot close 1");
    assert_lot(0, "released 10/40/0/0", "", DISPOSE "sort --good 10");
    assert_refused("bad pieces were found", DISPOSE "accept --amends 1");
    assert_refused("bad pieces were found", DISPOSE "return --amends 1 --quantity 1");
    assert_refused("bad pieces were found",
                   "lot dispose 1 --reason why --approver QE --amends 1 --quantity 0");
    assert_lot(0, "released 40/10/0/0", "", RESULT "40 --of 1");
    assert_lot(0, "rejected 0/0/50/0", "", DISPOSE "return --amends 2");
    assert_refused("bad pieces were found", DISPOSE "return --amends 3 --quantity 0");
    assert_lot(0, "held 0/50/0/0", "", DISPOSE "sort --amends 3");
    assert_refused("bad pieces were found", DISPOSE "accept --amends 4");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/goods/defective-units-are-held-back", test_defective_units_are_held_back);
    test_add("/goods/a-full-inspection-needs-no-concession",
             test_a_full_inspection_needs_no_concession);
    test_add("/goods/a-concession-spares-the-defective", test_a_concession_spares_the_defective);
    test_add("/goods/sorting-takes-its-result", test_sorting_takes_its_result);
    test_add("/goods/a-hold-is-settled-and-amended", test_a_hold_is_settled_and_amended);
    test_add("/goods/a-void-releases-nothing", test_a_void_releases_nothing);
    test_add("/goods/bad-pieces-are-not-amended-away", test_bad_pieces_are_not_amended_away);
    return g_test_run();
}
