/* The switching rules on stored lots, and the people at the station. */
#include "station/inspection/people.h"
#include "tests/support/lots.h"

#define SWITCH "--supplier Raystar --module RC1602D --reason why"

static TestRun *open_lot(int status, const char *supplier, const char *options)
{
    return test_ctl(status, "lot open --module RC1602D --supplier '%s' --quantity 2 %s", supplier,
                    options);
}

static void reject_lot(const char *supplier, const char *options)
{
    g_autoptr(TestRun) opened = open_lot(0, supplier, options);
    test_do(1, "lot inspect %s --fault dead", test_member(opened, "lot"));
    test_do(1, "lot close %s", test_member(opened, "lot"));
}

static void assert_next(const char *supplier, const char *major, const char *minor)
{
    g_autoptr(TestRun) opened = open_lot(0, supplier, "");
    assert_contains(test_member(opened, "classes.0.why"), major);
    assert_member(opened, "classes.1.severity", minor);
}

static void test_names_and_aliases_share_a_history(void)
{
    reject_lot("Raystar", "");
    reject_lot("0000100234", "");
    assert_next("Raystar", "normal", "normal");
    test_do(0, "supplier alias 'Raystar Optronics, Inc' 100234");
    test_do(2, "supplier alias Other raystar");
    assert_next("  RAY star ", "tightened: L-000001 and L-000002 were rejected", "normal");
    assert_next("曜凌光電", "tightened", "normal");
    assert_next("Somebody else", "normal", "normal");
    test_do(0, "supplier alias 100234 100234");
    assert_next("Raystar", "normal", "normal");
}

static void test_some_lots_stay_out_of_the_history(void)
{
    reject_lot("Raystar", "");
    reject_lot("Raystar", "--resubmits 1");
    reject_lot("Raystar", "--first-article");
    reject_lot("Raystar", "--type full");
    assert_next("Raystar", "normal", "normal");
    reject_lot("Raystar", "");
    assert_next("Raystar", "tightened: L-000001 and L-000006", "normal");
    test_do(0, "lot void 6 --reason 'wrong carton'");
    test_do(2, "lot void 6 --reason again");
    assert_next("Raystar", "normal", "normal");
    test_run_free(open_lot(2, "Okaya", "--resubmits 2"));
    test_run_free(open_lot(2, "Raystar", "--resubmits 1"));
    test_run_free(open_lot(2, "Raystar", "--resubmits 2 --quantity 3"));
}

static void test_discontinued_until_a_corrective_action(void)
{
    for (uint32_t i = 0; i < 7; i++)
        reject_lot("Raystar", "");
    g_autoptr(TestRun) refused = open_lot(2, "Raystar", "");
    assert_contains(refused->err, "discontinued: L-000007");
    test_do(2, "supplier switch reduce " SWITCH);
    test_do(0, "supplier switch resume --operator QE " SWITCH);
    assert_next("Raystar", "tightened: QE resumed", "normal");
}

static void test_reduced_on_approval(void)
{
    g_autoptr(LcmCriteria) criteria = lcm_catalog_criteria(NULL, "raystar", NULL);
    g_autofree char *agreed =
        test_replace(lcm_ini_source(criteria->file), "major_aql = 0.65\nminor_aql = 2.5",
                     "major_aql = 10\nminor_aql = 10");
    g_free(test_write("specs/raystar.ini", agreed));
    const char *plan = "--specs specs";
    for (uint32_t i = 1; i <= 10; i++) {
        test_do(2, "supplier switch reduce " SWITCH);
        test_run_free(open_lot(0, "Raystar", plan));
        test_do(0, "lot inspect %u --units all", i);
        test_do(0, "lot close %u", i);
    }
    g_autoptr(TestRun) list = test_ctl(0, "supplier list");
    assert_member(list, "sources.0.classes.0.may_reduce", "true");
    assert_next("Raystar", "normal", "normal");
    test_do(0, "supplier switch reduce --class minor " SWITCH);
    assert_next("Raystar", "normal", "reduced");
    test_do(0, "supplier switch normal " SWITCH);
    assert_next("Raystar", "normal", "normal");
}

static void test_pins(void)
{
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_assert_true(lcm_people_save(station, "Engineer A", "B1", NULL, NULL));
    g_assert_true(lcm_people_save(station, "Engineer B", NULL, "zh", NULL));
    g_assert_false(lcm_people_save(station, "Engineer B", "B1", NULL, NULL));
    g_assert_false(lcm_people_check_pin(station, "Engineer B", "", NULL));
    g_assert_false(lcm_people_set_pin(station, "Engineer A", "123", NULL));
    g_assert_true(lcm_people_set_pin(station, "engineer a", "2468", NULL));
    g_assert_true(lcm_people_set_pin(station, "Engineer B", "2468", NULL));
    g_assert_cmpstr(
        test_sql("lots.db",
                 "SELECT count(DISTINCT pin_hash), max(pin_hash LIKE '$y$%') FROM people"),
        ==, "2|1;");
    g_assert_true(lcm_people_check_pin(station, "Engineer A", "2468", NULL));
    for (uint32_t i = 0; i < 3; i++)
        g_assert_false(lcm_people_check_pin(station, "Engineer A", "1357", NULL));

    g_autoptr(LcmStation) restarted = test_station("lots.db", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(lcm_people_check_pin(restarted, "Engineer A", "2468", &error));
    assert_contains(error->message, "too many wrong PINs; wait");
    g_assert_true(lcm_people_remove(station, "Engineer B", NULL));
    g_assert_false(lcm_people_check_pin(station, "Engineer B", "2468", NULL));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/suppliers/names-and-aliases-share-a-history",
             test_names_and_aliases_share_a_history);
    test_add("/suppliers/some-lots-stay-out-of-the-history",
             test_some_lots_stay_out_of_the_history);
    test_add("/suppliers/discontinued", test_discontinued_until_a_corrective_action);
    test_add("/suppliers/reduced-on-approval", test_reduced_on_approval);
    test_add("/people/pins", test_pins);
    return g_test_run();
}
