/* Databases of format 1 open whole, and go on being used. */
#include "station/inspection/paperwork.h"
#include "tests/records/disk.h"
#include "tests/records/released.h"
#include "textio/words.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sqlite3.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *const released[] = {"training", "production", "stopped-retest"};

static void upgrade(const char *file)
{
    g_autoptr(GError) error = NULL;
    lcm_station_free(test_station(file, &error));
    g_assert_no_error(error);
}

/* Every row of each of format 1's views, in format 1's columns and with their types. */
static const char *views_of(const char *file)
{
    static const char *query;
    if (query == NULL) {
        test_copy_released("training", "model.db");
        query = test_sql(
            "model.db",
            "SELECT 'SELECT ' || (SELECT group_concat('quote(' || name || ')', ' || ''|'' || ') "
            "                     FROM pragma_table_info(v.name)) || ' FROM ' || name || ' ORDER BY 1' "
            "FROM sqlite_schema v WHERE type = 'view'");
        g_auto(GStrv) views = lcm_words_split(query, ";");
        g_assert_cmpuint(g_strv_length(views), ==, 16);
    }
    const char *rows = test_sql(file, query);
    assert_contains(rows, "'L-000001'|");
    return rows;
}

static void test_every_row_of_every_view_survives(void)
{
    static const char schema[] = "SELECT type, name, sql FROM sqlite_schema ORDER BY name";
    upgrade("new.db");
    for (size_t i = 0; i < G_N_ELEMENTS(released); i++) {
        test_copy_released(released[i], "lots.db");
        const char *before = views_of("lots.db");
        upgrade("lots.db");
        g_assert_cmpstr(test_sql("lots.db", "PRAGMA user_version"), ==, "2;");
        g_assert_true(views_of("lots.db") == before);
        g_assert_cmpstr(test_sql("lots.db", schema), ==, test_sql("new.db", schema));
        g_autoptr(TestRun) verified = test_ctl(0, "verify");
        assert_member(verified, "problems", "[]");
        g_assert_cmpstr(test_sql("lots.db.version-1.backup", "PRAGMA user_version"), ==, "1;");
        g_assert_true(views_of("lots.db.version-1.backup") == before);
    }
}

static void test_its_lots_are_finished(void)
{
    test_copy_released("training", "lots.db");
    const char *last_seal = test_sql("lots.db", "SELECT seal FROM v_lots WHERE lot = 'L-000013'");
    test_do(0, "lot inspect 6 --units all");
    test_do(1, "lot correct 6 10 --reason again --defect 10.5");
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 6");
    assert_member(closed, "inspected", "20");
    g_assert_cmpstr(test_sql("lots.db", "SELECT previous_seal FROM v_lots WHERE lot = 'L-000006'"),
                    ==, last_seal);
    g_assert_cmpstr(
        test_sql("lots.db",
                 "SELECT DISTINCT digest_version FROM v_records WHERE lot = 'L-000006' ORDER BY 1"),
        ==, "1;2;");

    /* The first unit's checks have no stored ids, and must still fill the sheet in. */
    g_autoptr(TestRun) sheet = test_ctl(0, "lot article 5");
    assert_member(sheet, "items.2.result", "pass");
    test_do(0, "lot inspect 5");
    test_do(0, "lot close 5");
    test_do(0, "lot open 4");
    test_do(0, "lot dispose 2 --action accept --reason dry --approver Engineer");
    g_autoptr(TestRun) next =
        test_ctl(0, "lot open --module RC1602D --supplier Other --quantity 5");
    assert_member(next, "lot", "L-000014");
    assert_member(next, "classes.0.why_id", "resumed");
    for (uint32_t lot = 1; lot <= 6; lot++)
        test_do(0, "report %u --out out --language zh", lot);
    test_assert_sound("lots.db");
}

static void test_production_stays_production(void)
{
    test_copy_released("production", "lots.db");
    test_do(2, "lot inspect 3");
    test_do(0, "--fixture manual lot open 5");
    test_do(0, "--fixture manual lot dispose 2 --action return --reason current --approver QE");
    test_assert_sound("lots.db");
}

static void test_a_failure_that_was_not_counted_holds_its_lot(void)
{
    test_copy_released("stopped-retest", "lots.db");
    test_do(0, "lot inspect 1");
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 1");
    assert_member(closed, "release", "held");
    assert_member(closed, "holds.1.cause", "failure-not-counted");
    g_autoptr(TestRun) verified = test_ctl(0, "verify");
    assert_contains(test_member(verified, "differences.0"), "L-000001: a piece failed as unit 1");
}

static void test_verify_and_restore_leave_a_backup_as_it_is(void)
{
    test_copy_released("training", "backup.db");
    const char *before = test_file_digest("backup.db");
    test_do(0, "--db backup.db verify");
    test_do(0, "people add QE");
    test_do(0, "restore backup.db");
    g_assert_cmpstr(test_file_digest("backup.db"), ==, before);
    g_assert_true(views_of("lots.db") == views_of("backup.db"));
    test_do(0, "lot inspect 6");
    test_assert_sound("lots.db");
}

static void test_one_that_cannot_be_written_is_read(void)
{
    test_copy_released("training", "lots.db");
    const char *before = test_file_digest("lots.db");
    g_autofree char *path = test_path("lots.db");
    g_autofree char *folder = test_path("out");
    g_assert_no_errno(g_chmod(path, 0444));
    g_auto(TestUser) user G_GNUC_UNUSED = test_become_ordinary_user();
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmStation) station = test_station("lots.db", &error);
    g_assert_no_error(error);
    g_autoptr(LcmLot) lot = lcm_lot_get(station, "6", NULL);
    g_assert_cmpuint(lot->inspected, ==, 10);
    g_auto(GStrv) files =
        lcm_paperwork_report(station, "1", folder, &(LcmReportOptions){0}, &error);
    g_assert_no_error(error);
    g_assert_null(test_open_lot(station, 5, &error));
    assert_contains(error->message, "cannot be written");
    g_assert_cmpstr(test_file_digest("lots.db"), ==, before);

    g_assert_no_errno(g_chmod(path, 0644));
    g_autoptr(LcmLot) opened = test_open_lot(station, 5, NULL);
    g_assert_cmpstr(opened->number, ==, "L-000014");
    g_assert_cmpstr(test_sql("lots.db", "SELECT count(*) FROM v_lots"), ==, "14;");
}

static void test_a_plants_additions_are_kept(void)
{
    test_copy_released("training", "lots.db");
    g_assert_cmpstr(
        test_sql(
            "lots.db",
            "CREATE TABLE notes (text); INSERT INTO notes VALUES ('ours');"
            "CREATE VIEW rejects AS SELECT lot FROM v_lots WHERE verdict = 'reject';"
            "CREATE VIEW currents AS SELECT value, unit FROM measurements WHERE name = 'idd';"
            "CREATE VIEW broken AS SELECT * FROM gone;"
            "CREATE INDEX \"our index\" ON findings (criterion);"
            "ALTER TABLE attempts ADD COLUMN \"our shift\" TEXT DEFAULT 'day';"
            "CREATE TRIGGER ours AFTER INSERT ON attempts BEGIN INSERT INTO notes VALUES ('unit'); END"),
        ==, "");
    const char *currents = test_sql("lots.db", "SELECT * FROM currents");
    upgrade("lots.db");
    g_assert_cmpstr(test_sql("lots.db", "SELECT * FROM currents"), ==, currents);
    test_do(0, "lot inspect 6");
    g_assert_cmpstr(
        test_sql("lots.db",
                 "SELECT * FROM notes; SELECT count(*) FROM rejects;"
                 "SELECT DISTINCT \"our shift\" FROM attempts;"
                 "SELECT name FROM sqlite_schema WHERE name IN ('broken', 'our index') ORDER BY 1"),
        ==, "ours;unit;8;day;broken;our index;");
    test_assert_sound("lots.db");
}

static void test_one_in_use_is_left_alone(void)
{
    test_copy_released("training", "lots.db");
    g_autofree char *path = test_path("lots.db");
    sqlite3 *other = NULL;
    g_assert_cmpint(sqlite3_open(path, &other), ==, SQLITE_OK);
    g_assert_cmpint(
        sqlite3_exec(other, "PRAGMA journal_mode = WAL; SELECT * FROM station", NULL, NULL, NULL),
        ==, SQLITE_OK);
    g_autoptr(TestRun) run = test_ctl(3, "lot list");
    assert_contains(run->err, "cannot be upgraded while it is in use");
    g_assert_cmpstr(test_sql("lots.db", "PRAGMA user_version"), ==, "1;");

    sqlite3_close(other);
    test_do(0, "lot list");
    g_assert_cmpstr(test_sql("lots.db", "PRAGMA user_version"), ==, "2;");
}

static void test_another_databases_copy_is_kept(void)
{
    static const char *const in_the_way[] = {"production", "training"};
    test_copy_released("production", "other.db");
    const char *before = test_file_digest("other.db");
    for (size_t i = 0; i < G_N_ELEMENTS(in_the_way); i++) {
        test_copy_released("training", "lots.db");
        test_copy_released(in_the_way[i], "lots.db.version-1.backup");
        test_do(0, "lot list");
    }
    g_assert_cmpstr(test_file_digest("lots.db.version-1.backup.1"), ==, before);
    g_assert_cmpstr(test_sql("lots.db.version-1.backup", "SELECT purpose FROM station"), ==,
                    "training;");
    g_autofree char *needless = test_path("lots.db.version-1.backup.2");
    g_assert_false(g_file_test(needless, G_FILE_TEST_EXISTS));
}

static void test_a_name_that_is_taken_stops_it(void)
{
    static const char *const cases[][2] = {
        {"CREATE TABLE holds (x)", "holds already exists"},
        {"CREATE VIEW v_holds AS SELECT 1", "v_holds already exists"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        test_copy_released("training", "lots.db");
        test_sql("lots.db", cases[i][0]);
        const char *before = test_file_digest("lots.db");
        g_autoptr(TestRun) run = test_ctl(3, "lot list");
        assert_contains(run->err, "could not be upgraded from format 1");
        assert_contains(run->err, cases[i][1]);
        g_assert_cmpstr(test_file_digest("lots.db"), ==, before);
    }
}

static void test_damage_is_carried_over(void)
{
    test_copy_released("training", "lots.db");
    test_sql("lots.db", "PRAGMA ignore_check_constraints = ON; DROP TRIGGER attempts_no_update;"
                        "UPDATE attempts SET verdict = 'fine' WHERE unit = 10");
    upgrade("lots.db");
    g_autoptr(TestRun) run = test_ctl(1, "verify");
    assert_contains(test_member(run, "problems"), "L-000006: unit 10, record");
}

/* Whatever became of the upgrade, the next start finds every row and can add more. */
static void check_whole(const char *file, const char *views)
{
    TestDisk sound = {0};
    test_disk_attach(&sound);
    g_assert_true(views_of(file) == views);
    g_autoptr(LcmStation) station = test_station(file, NULL);
    g_assert_true(views_of(file) == views);
    g_autoptr(LcmLot) lot = test_open_lot(station, 5, NULL);
    g_assert_nonnull(lot);
    g_clear_pointer(&station, lcm_station_free);
    test_assert_sound(file);
    test_disk_detach();
}

/* Quick runs take every so-manyth write or sync; "-m thorough" takes each. */
static uint32_t stride(void)
{
    return g_test_thorough() ? 1 : 29;
}

static void kill_when_due(void *data)
{
    const TestDisk *disk = data;
    if (disk->operations + 1 == disk->fail_at)
        (void)raise(SIGKILL);
}

static void test_kills(void)
{
    test_copy_released("training", "lots.db");
    const char *views = views_of("lots.db");
    uint32_t kills = 0;
    for (uint32_t n = 1;; n += stride(), kills++) {
        test_copy_released("training", "lots.db");
        const pid_t child = fork();
        if (child == 0) {
            TestDisk disk = {.fail_at = n, .before_each = kill_when_due, .data = &disk};
            test_disk_attach(&disk);
            upgrade("lots.db");
            _exit(0);
        }
        int status = 0;
        g_assert_cmpint(waitpid(child, &status, 0), ==, child);
        check_whole("lots.db", views);
        if (status == 0)
            break;
        g_assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    }
    g_assert_cmpuint(kills, >, 200 / stride());
    g_print("# %u kills\n", kills);
}

typedef struct {
    TestDisk disk;
    uint32_t cuts;
    GRand *random;
} Outage;

static void cut_power(void *data)
{
    Outage *outage = data;
    if (outage->disk.operations % stride() != 0)
        return;
    g_autofree char *suffix = g_strdup_printf("-%u", outage->cuts++);
    test_disk_cut_power(suffix, outage->random);
}

static void test_power_cuts(void)
{
    test_copy_released("training", "lots.db");
    const char *views = views_of("lots.db");
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    Outage outage = {.disk = {.before_each = cut_power, .data = &outage}, .random = random};
    test_disk_attach(&outage.disk);
    upgrade("lots.db");
    test_disk_detach();
    for (uint32_t i = 0; i < outage.cuts; i++) {
        g_autofree char *file = g_strdup_printf("lots-%u.db", i);
        check_whole(file, views);
        test_remove_database(file);
    }
    g_assert_cmpuint(outage.cuts, >, 200 / stride());
    g_print("# %u power cuts\n", outage.cuts);
}

static void test_full_disk(void)
{
    test_copy_released("training", "lots.db");
    const char *views = views_of("lots.db");
    uint32_t failures = 0;
    for (uint32_t n = 1;; n += stride(), failures++) {
        TestDisk disk = {.fail_at = n, .failure = SQLITE_FULL, .stays_broken = true};
        test_copy_released("training", "lots.db");
        test_disk_attach(&disk);
        lcm_station_free(test_station("lots.db", NULL));
        test_disk_detach();
        check_whole("lots.db", views);
        if (disk.operations < n)
            break;
    }
    g_assert_cmpuint(failures, >, 200 / stride());
    g_print("# %u failed writes and syncs\n", failures);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/migration/every-row-survives", test_every_row_of_every_view_survives);
    test_add("/migration/finished", test_its_lots_are_finished);
    test_add("/migration/production", test_production_stays_production);
    test_add("/migration/failure-not-counted", test_a_failure_that_was_not_counted_holds_its_lot);
    test_add("/migration/backup-untouched", test_verify_and_restore_leave_a_backup_as_it_is);
    test_add("/migration/read-only", test_one_that_cannot_be_written_is_read);
    test_add("/migration/additions", test_a_plants_additions_are_kept);
    test_add("/migration/in-use", test_one_in_use_is_left_alone);
    test_add("/migration/copy-in-the-way", test_another_databases_copy_is_kept);
    test_add("/migration/name-taken", test_a_name_that_is_taken_stops_it);
    test_add("/migration/damage", test_damage_is_carried_over);
    test_add("/migration/kills", test_kills);
    test_add("/migration/power-cuts", test_power_cuts);
    test_add("/migration/full-disk", test_full_disk);
    return g_test_run();
}
