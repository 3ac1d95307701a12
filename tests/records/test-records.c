/* Guards, digests and seals. */
#include "station/inspection/people.h"
#include "station/inspection/upkeep.h"
#include "tests/support/lots.h"
#include "textio/words.h"

#include <glib/gstdio.h>

/* Puts a row in every table but `switches`, which takes ten lots. */
static void fill_database(void)
{
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 2 --first-article");
    test_do(1, "--fixture virtual lot inspect 1 --units 2 --fault missing-dot --defect 10.5");
    test_do(0, "lot check 1 --ok part");
    test_do(0, "lot article 1 --pass 2.1");
    test_do(1, "lot close 1");
    test_do(0, "lot dispose 1 --action return --reason dots --approver QE");
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 2");
    test_do(0, "lot void 2 --reason twice");
    test_do(0, "supplier alias Raystar 100234");
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_assert_true(lcm_people_save(station, "QE", NULL, NULL, NULL));
    g_assert_false(lcm_people_check_pin(station, "QE", "0000", NULL));
    g_assert_true(
        lcm_station_set_reference(station, LCM_REFERENCE_APPROVED_SAMPLE, "X", "text", NULL));
}

static void copy_database(const char *to)
{
    g_autofree char *path = test_path(to);
    g_autofree char *sql = g_strdup_printf("VACUUM INTO '%s'", path);
    g_unlink(path);
    g_assert_cmpstr(test_sql("lots.db", sql), ==, "");
}

/* Someone who knows the schema drops the guards, makes the change and puts them back. */
static const char *problems_after(const char *table, const char *change)
{
    copy_database("changed.db");
    g_autofree char *find = g_strdup_printf(
        "SELECT sql FROM sqlite_schema WHERE name IN ('%1$s_no_update', '%1$s_no_delete')", table);
    g_autofree char *sql = g_strdup_printf(
        "PRAGMA ignore_check_constraints = ON; DROP TRIGGER %1$s_no_update; DROP TRIGGER %1$s_no_delete; %2$s; %3$s",
        table, change, test_sql("changed.db", find));
    g_assert_cmpstr(test_sql("changed.db", sql), ==, "");
    g_auto(LcmConfig) config = {.database = test_path("changed.db")};
    g_assert_true(lcm_config_complete(&config, NULL));
    g_autoptr(LcmVerification) found = lcm_upkeep_verify(&config, NULL);
    g_autofree char *all = g_strjoinv("\n", (GStrv)found->problems->pdata);
    return g_intern_string(all);
}

static void test_every_table_is_guarded(void)
{
    fill_database();
    test_assert_sound("lots.db");
    g_auto(GStrv) tables = lcm_words_split(
        test_sql("lots.db",
                 "SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'switches'"),
        ";");
    g_assert_cmpuint(g_strv_length(tables), >=, 28);
    g_assert_cmpstr(
        test_sql("lots.db",
                 "SELECT name FROM pragma_table_list WHERE type = 'table' AND NOT strict "
                 "AND name NOT LIKE 'sqlite%'"),
        ==, "");
    for (size_t i = 0; tables[i] != NULL; i++) {
        g_test_message("%s", tables[i]);
        g_autofree char *find = g_strdup_printf(
            "SELECT name || ' = ' || iif(type = 'TEXT', name || ' || 1', iif(type = 'BLOB', 'zeroblob(1)', name || ' + 1')) "
            "FROM pragma_table_info('%s') WHERE \"notnull\" AND NOT pk ORDER BY cid DESC LIMIT 1",
            tables[i]);
        g_autofree char *update =
            g_strdup_printf("UPDATE %s SET %s", tables[i], test_sql("lots.db", find));
        g_autofree char *delete = g_strdup_printf("DELETE FROM %s", tables[i]);
        g_assert_cmpstr(test_sql("lots.db", update), ==, "records are only added");
        g_assert_cmpstr(test_sql("lots.db", delete), ==, "records are only added");
        g_autofree char *replace =
            g_strdup_printf("REPLACE INTO %1$s SELECT * FROM %1$s", tables[i]);
        g_assert_cmpstr(test_sql("lots.db", replace), ==, "records are only added");
        g_assert_cmpstr(problems_after(tables[i], update), !=, "");
        g_assert_cmpstr(problems_after(tables[i], delete), !=, "");
    }
}

static void test_verify_says_what_changed(void)
{
    fill_database();
    g_assert_cmpstr(problems_after("lots", "SELECT 1 WHERE 0"), ==, "");
    assert_contains(problems_after("measurements",
                                   "UPDATE measurements SET value = value + 1 WHERE name = 'idd'"),
                    "L-000001: unit 2, record");
    assert_contains(problems_after("closings", "UPDATE closings SET verdict = 'accept'"),
                    "the verdict is stored as accept, but its units give reject");
    g_autoptr(TestRun) report = test_ctl(3, "report 1 --out out --db changed.db");
    assert_contains(report->err, "have been altered");
    assert_contains(problems_after("stages", "UPDATE stages SET n = 1"),
                    "L-000002: its major plan is not the standard's");
    assert_contains(problems_after("voids", "INSERT INTO voids VALUES (3, 1, 'forged')"),
                    "was not written by the station");
    assert_contains(problems_after("voids", "DROP TRIGGER lots_no_update"),
                    "the trigger lots_no_update has been removed");
    g_autoptr(TestRun) run = test_ctl(1, "verify --db changed.db");
    assert_member(run, "ok", "false");
    g_autoptr(TestRun) refused = test_ctl(2, "restore changed.db");
    assert_contains(refused->err, "nothing was restored");
}

static void test_seals_are_chained(void)
{
    for (uint32_t lot = 1; lot <= 2; lot++) {
        test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 1");
        test_do(0, "lot inspect %u", lot);
        test_do(0, "lot close %u", lot);
    }
    g_assert_cmpstr(test_sql("lots.db", "SELECT previous_seal FROM v_lots WHERE lot = 'L-000002'"),
                    ==, test_sql("lots.db", "SELECT seal FROM v_lots WHERE lot = 'L-000001'"));
    assert_contains(
        problems_after("seals", "UPDATE seals SET sha256 = upper(sha256) WHERE closing = 4"),
        "L-000002: its seal does not match");
}

static char *digest_of(const char *file)
{
    g_autofree char *path = test_path(file);
    g_autoptr(GMappedFile) mapped = g_mapped_file_new(path, FALSE, NULL);
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(mapped);
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
}

static void test_other_files_are_refused_untouched(void)
{
    static const char *const cases[][2] = {{"lots.db", "from a newer release"},
                                           {"other.db", "another program's"},
                                           {"letter.txt", "not a database"}};
    test_do(0, "people add QE");
    test_sql("lots.db", "PRAGMA user_version = 99");
    test_sql("other.db", "CREATE TABLE t (x)");
    g_free(test_write("letter.txt",
                      "Dear supplier, this text is long enough to fill a database's header."));
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *before = digest_of(cases[i][0]);
        g_autoptr(TestRun) run =
            test_ctl(3, "--db %s lot open --module RC1602D --supplier A --quantity 5", cases[i][0]);
        g_autofree char *after = digest_of(cases[i][0]);
        assert_contains(run->err, cases[i][1]);
        g_assert_cmpstr(before, ==, after);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/records/every-table-is-guarded", test_every_table_is_guarded);
    test_add("/records/verify-says-what-changed", test_verify_says_what_changed);
    test_add("/records/seals-are-chained", test_seals_are_chained);
    test_add("/records/other-files-are-refused-untouched", test_other_files_are_refused_untouched);
    return g_test_run();
}
