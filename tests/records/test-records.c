/* Guards, digests and seals. */
#include "records/audit.h"
#include "records/lots.h"
#include "records/suppliers.h"
#include "station/inspection/people.h"
#include "station/inspection/upkeep.h"
#include "tests/records/released.h"
#include "textio/words.h"

#include <glib/gstdio.h>

/* Puts a row in every table but `switches`, which takes ten lots. */
static void fill_database(void)
{
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 2 --first-article");
    test_do(1, "--fixture virtual lot inspect 1 --units 2 --fault missing-dot --defect 10.5");
    test_do(0, "lot check 1 --ok part --wrong packaging");
    test_do(0, "lot article 1 --pass 2.1");
    test_do(1, "lot close 1");
    test_do(0, "lot dispose 1 --action return --reason dots --approver QE");
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 2");
    test_do(0, "lot void 2 --reason twice");
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 9");
    test_do(3, "lot inspect 3 --fault socket-data-open");
    test_do(0, "lot replace 3 1 --cause dropped");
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
static void change_copy(const char *table, const char *change)
{
    copy_database("changed.db");
    g_autofree char *find = g_strdup_printf(
        "SELECT sql FROM sqlite_schema WHERE name IN ('%1$s_no_update', '%1$s_no_delete')", table);
    g_autofree char *sql = g_strdup_printf(
        "PRAGMA ignore_check_constraints = ON; DROP TRIGGER %1$s_no_update; DROP TRIGGER %1$s_no_delete; %2$s; %3$s",
        table, change, test_sql("changed.db", find));
    g_assert_cmpstr(test_sql("changed.db", sql), ==, "");
}

static const char *problems_after(const char *table, const char *change)
{
    change_copy(table, change);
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
    g_assert_cmpuint(g_strv_length(tables), >=, 35);
    g_assert_cmpstr(
        test_sql("lots.db",
                 "SELECT name FROM pragma_table_list WHERE type = 'table' AND NOT strict "
                 "AND name NOT LIKE 'sqlite%'"),
        ==, "");
    for (size_t i = 0; tables[i] != NULL; i++) {
        g_test_message("%s", tables[i]);
        g_autofree char *find = g_strdup_printf(
            "SELECT name || ' = ' || name FROM pragma_table_info('%s') LIMIT 1", tables[i]);
        g_autofree char *update =
            g_strdup_printf("UPDATE %s SET %s", tables[i], test_sql("lots.db", find));
        g_autofree char *delete = g_strdup_printf("DELETE FROM %s", tables[i]);
        g_assert_cmpstr(test_sql("lots.db", update), ==, "records are only added");
        g_assert_cmpstr(test_sql("lots.db", delete), ==, "records are only added");
        g_autofree char *replace =
            g_strdup_printf("REPLACE INTO %1$s SELECT * FROM %1$s", tables[i]);
        g_assert_cmpstr(test_sql("lots.db", replace), ==, "records are only added");
        g_assert_cmpstr(problems_after(tables[i], delete), !=, "");
    }
}

static bool passes_audit(const char *file)
{
    g_autofree char *path = test_path(file);
    g_autoptr(LcmStore) store = lcm_store_open_unchanged(path, NULL);
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    lcm_store_begin(store, LCM_STORE_READ);
    lcm_store_audit(store, problems);
    return lcm_store_end(store, true, NULL) && problems->len == 0;
}

/* So a column that is added to schema.sql, and to no digest, fails here. The audit is asked alone,
 * since recomputing a verdict would notice some changes without any digest. */
static void check_every_column_is_sealed(void)
{
    g_auto(GStrv) changes = lcm_words_split(
        test_sql("lots.db",
                 "SELECT printf('%s:UPDATE %s SET %s = %s', t.name, t.name, c.name, "
                 "  CASE c.type WHEN 'BLOB' THEN 'zeroblob(1)' "
                 "  WHEN 'TEXT' THEN printf('coalesce(%s, 0) || 1', c.name) "
                 "  ELSE printf('coalesce(%s, 0) + 1000', c.name) END) "
                 "FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'"),
        ";");
    uint32_t tried = 0;
    g_assert_true(passes_audit("lots.db"));
    for (size_t i = 0; changes[i] != NULL; i++) {
        g_auto(GStrv) parts = g_strsplit(changes[i], ":", 2);
        g_autofree char *any = g_strdup_printf("SELECT 1 FROM %s LIMIT 1", parts[0]);
        if (*test_sql("lots.db", any) == '\0')
            continue;
        change_copy(parts[0], parts[1]);
        if (passes_audit("changed.db"))
            g_error("no digest notices: %s", parts[1]);
        tried++;
    }
    g_assert_cmpuint(tried, >, 230);
}

static void test_every_column_is_sealed(void)
{
    fill_database();
    g_autofree char *path = test_path("lots.db");
    g_autoptr(LcmStore) store = lcm_store_open(path, true, NULL);
    lcm_store_sign(store, "line-1", "QE");
    lcm_store_begin(store, LCM_STORE_WRITE);
    g_autoptr(LcmMessage) why = lcm_message_verbatim("mended");
    lcm_store_add_switch(store, "Raystar", "X", LCM_CLASS_MAJOR, LCM_SWITCH_RESUME, why);
    g_assert_true(lcm_store_end(store, true, NULL));
    check_every_column_is_sealed();
}

static void test_every_column_of_format_1_is_sealed(void)
{
    test_copy_released("training", "lots.db");
    test_do(0, "lot show 1");
    check_every_column_is_sealed();
    assert_contains(
        problems_after("holds", "INSERT INTO holds SELECT id, 0, 'x', 'x', NULL FROM closings"),
        "has been altered");
}

static void test_a_new_column_breaks_no_digest(void)
{
    fill_database();
    g_assert_cmpstr(test_sql("lots.db", "ALTER TABLE attempts ADD COLUMN shift TEXT DEFAULT 'day';"
                                        "ALTER TABLE entries ADD COLUMN synced INTEGER DEFAULT 0"),
                    ==, "");
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 2");
    test_do(0, "lot inspect 4");
    test_assert_sound("lots.db");
    test_do(0, "--db restored.db restore lots.db");
}

/* The lot is stored as an earlier release with a slip in its tables would have stored it. */
static void test_a_corrected_rule_is_a_difference(void)
{
    g_autofree char *path = test_path("lots.db");
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    const LcmDelivery delivery = {
        .module = (char *)"RC1602D", .supplier = (char *)"Raystar", .quantity = 50};
    g_autoptr(LcmLot) lot = lcm_lot_preview(station, &delivery, &(LcmLotOptions){0}, NULL);
    lot->plans[LCM_CLASS_MAJOR].stages[0].n++;
    g_autoptr(LcmStore) store = lcm_store_open(path, true, NULL);
    lcm_store_sign(store, "line-1", "QE");
    lcm_store_begin(store, LCM_STORE_WRITE);
    g_free(lcm_store_add_lot(store, &lot->delivery));
    lot->id = 1;
    lcm_store_open_lot(store, lot, NULL, NULL);
    g_assert_true(lcm_store_end(store, true, NULL));

    g_autoptr(TestRun) run = test_ctl(0, "verify");
    assert_member(run, "ok", "true");
    assert_member(run, "problems", "[]");
    assert_member(run, "differences.0", "L-000001: its major plan is not the standard's");
    test_do(0, "--db restored.db restore lots.db");
    test_do(0, "--db restored.db report 1 --out out");
}

/* As a server would hand them over: the same records, under other ids. */
static void copy_records_in(const char *from)
{
    g_autofree char *path = test_path(from);
    g_autofree char *attach = g_strdup_printf(
        "ATTACH '%s' AS other; %s", path,
        test_sql(
            from,
            "SELECT printf('INSERT INTO %s SELECT %s FROM other.%s', t.name, "
            "  (SELECT group_concat(name || iif(name IN ('id', 'lot', 'entry', 'opening', 'attempt', "
            "          'closing', 'resubmits', 'chain'), ' + 500', '')) FROM pragma_table_info(t.name)), t.name) "
            "FROM sqlite_schema t WHERE type = 'table' AND name != 'station' "
            "ORDER BY name IN ('closings', 'voids')"));
    g_assert_cmpstr(test_sql("lots.db", attach), ==, "");
}

static void test_another_stations_chain_verifies_here(void)
{
    static const char records[] =
        "SELECT * FROM v_records WHERE station = 'line-1' OR lot = 'L-000006' ORDER BY position";
    test_copy_released("training", "other.db");
    test_do(0, "--db other.db lot inspect 6 --units all");
    test_do(0, "--db other.db lot close 6");
    test_do(0, "people add QE");
    copy_records_in("other.db");
    g_assert_cmpstr(test_sql("lots.db", records), ==, test_sql("other.db", records));
    test_assert_sound("lots.db");

    /* A delivery that was recorded there is inspected here, on this station's own chain. */
    test_do(0, "lot open 4");
    test_do(0, "lot inspect 4 --units all");
    test_do(0, "lot close 4");
    g_assert_cmpstr(test_sql("lots.db",
                             "SELECT previous_seal IS NULL FROM v_lots WHERE lot = 'L-000004';"
                             "SELECT count(DISTINCT chain) FROM v_records WHERE lot = 'L-000004';"
                             "SELECT count(*) = max(position) FROM v_records GROUP BY chain"),
                    ==, "1;2;1;1;");
    test_assert_sound("lots.db");
    assert_contains(problems_after("entries", "DELETE FROM entries WHERE id = 501"),
                    "record 1 of chain");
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
    assert_contains(problems_after("voids", "INSERT INTO voids VALUES (3, 1, 'forged', NULL)"),
                    "was not written by the station");
    assert_contains(
        problems_after(
            "standings",
            "INSERT INTO standings SELECT 1, 'major', id, '', 1, 2, 0, 'accept' FROM dispositions"),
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
        const char *before = test_file_digest(cases[i][0]);
        g_autoptr(TestRun) run =
            test_ctl(3, "--db %s lot open --module RC1602D --supplier A --quantity 5", cases[i][0]);
        const char *after = test_file_digest(cases[i][0]);
        assert_contains(run->err, cases[i][1]);
        g_assert_cmpstr(before, ==, after);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/records/every-table-is-guarded", test_every_table_is_guarded);
    test_add("/records/every-column-is-sealed", test_every_column_is_sealed);
    test_add("/records/every-column-of-format-1", test_every_column_of_format_1_is_sealed);
    test_add("/records/a-new-column", test_a_new_column_breaks_no_digest);
    test_add("/records/a-corrected-rule", test_a_corrected_rule_is_a_difference);
    test_add("/records/another-chain", test_another_stations_chain_verifies_here);
    test_add("/records/verify-says-what-changed", test_verify_says_what_changed);
    test_add("/records/seals-are-chained", test_seals_are_chained);
    test_add("/records/other-files-are-refused-untouched", test_other_files_are_refused_untouched);
    return g_test_run();
}
