/* Backups, their rotation, and restoring one. */
#include "tests/support/lots.h"

#include <glib/gstdio.h>

static bool exists(const char *name)
{
    g_autofree char *path = test_path(name);
    return g_file_test(g_path_is_absolute(name) ? name : path, G_FILE_TEST_EXISTS);
}

static const char *back_up(const char *database, uint32_t keep)
{
    g_autoptr(TestRun) run = test_ctl(0, "--db %s backup saved/ --keep %u", database, keep);
    return g_intern_string(test_member(run, "file"));
}

static void test_restore_keeps_what_was_there(void)
{
    g_autoptr(LcmStation) live = test_station("lots.db", NULL);
    lcm_lot_free(test_open_lot(live, 50, NULL));
    test_do(0, "backup one.db");
    test_do(2, "backup one.db");
    test_do(2, "restore lots.db");
    lcm_lot_free(test_open_lot(live, 60, NULL));
    g_clear_pointer(&live, lcm_station_free);

    g_autoptr(TestRun) restored = test_ctl(0, "restore one.db");
    g_assert_cmpstr(test_sql(test_member(restored, "kept"), "SELECT count(*) FROM lots"), ==, "2;");
    test_do(2, "lot show 2");
    test_do(0, "lot inspect 1");
    test_assert_sound("lots.db");

    test_do(0, "--db production.db --fixture manual people add QE");
    test_do(2, "--db production.db restore one.db");
    g_free(test_write("ruined.db",
                      "what a worn-out card gave back in place of the database's first page"));
    test_do(0, "--db ruined.db restore one.db");
    test_do(0, "--db ruined.db lot inspect 1");
    g_assert_cmpstr(test_sql("ruined.db", "PRAGMA journal_mode"), ==, "wal;");
}

/* Between two units, with no transaction open, a station holds no lock for writing. */
static void test_no_restore_under_a_running_station(void)
{
    g_autoptr(LcmStation) live = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(live, 50, NULL);
    test_do(0, "backup one.db");
    g_autoptr(LcmUnit) first = test_next_unit(live, lot, NULL, NULL);
    lcm_lot_free(lcm_unit_store(first, NULL));
    g_autoptr(LcmUnit) second = test_next_unit(live, lot, NULL, NULL);

    g_autoptr(TestRun) refused = test_ctl(3, "restore one.db");
    assert_contains(refused->err, "is in use, so nothing was restored");
    g_assert_false(exists("lots.db.before-restore-1"));
    g_autoptr(LcmLot) after = lcm_unit_store(second, NULL);
    g_assert_cmpuint(after->inspected, ==, 2);
    test_assert_sound("lots.db");
}

static void test_damage_spares_the_backups(void)
{
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 2");
    g_autoptr(TestRun) sound = test_ctl(0, "backup saved/ --keep 1");
    g_autofree char *path = test_path("lots.db");
    g_autofree char *bytes = NULL;
    size_t size = 0;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    memset(bytes + 12288, 0xff, 12288);
    for (size_t length = size; length > 20000; length /= 8) {
        g_assert_true(g_file_set_contents(path, bytes, (gssize)length, NULL));
        test_do(3, "backup saved/ --keep 1");
        g_autoptr(TestRun) verified = test_ctl(1, "verify");
        assert_contains(test_member(verified, "problems"), "damaged");
        g_assert_null(strstr(test_member(verified, "problems"), "trigger"));
        test_do(0, "restore %s", test_member(sound, "file"));
        test_assert_sound("lots.db");
    }
}

static void test_a_folder_keeps_the_newest(void)
{
    test_do(0, "people add QE");
    g_free(test_write("saved/notes.txt", ""));
    test_do(0, "backup saved/lots-backup-000007-2099-01-01.db");
    const char *first = back_up("lots.db", 2);
    g_assert_true(exists("saved/lots-backup-000007-2099-01-01.db"));
    assert_contains(back_up("lots.db", 2), "lots-backup-000009-");
    g_assert_false(exists("saved/lots-backup-000007-2099-01-01.db"));
    g_assert_true(exists("saved/notes.txt"));
    test_assert_sound(first);
}

static void test_rotation_knows_a_database_by_its_identity(void)
{
    static const char *const others[] = {"line.1.db", "elsewhere/line.2.db"};
    const char *theirs[G_N_ELEMENTS(others)];
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
        test_do(0, "--db %s people add QE", others[i]);
        theirs[i] = back_up(others[i], 1);
    }
    g_free(test_write("saved/line.2-backup-000001-2020-01-01.db", "nobody can say whose"));
    test_do(0, "--db line.2.db people add QE");
    const char *older = back_up("line.2.db", 1);

    g_autofree char *from = test_path("line.2.db");
    g_autofree char *to = test_path("renamed.db");
    g_assert_no_errno(g_rename(from, to));
    const char *newer = back_up("renamed.db", 1);
    g_assert_false(exists(older));
    g_assert_true(exists(newer) && exists(theirs[0]) && exists(theirs[1]));
    g_assert_true(exists("saved/line.2-backup-000001-2020-01-01.db"));
}

static void test_rotation_spares_records_that_are_nowhere_else(void)
{
    test_do(0, "people add QE");
    test_do(0, "backup clone.db");
    test_do(0, "people add A");
    test_do(0, "--db clone.db people add B");
    const char *original = back_up("lots.db", 1);
    const char *clone = back_up("clone.db", 1);
    g_assert_true(exists(original) && exists(clone));
}

static void set_mode(const char *name, int mode)
{
    g_autofree char *path = test_path(name);
    g_assert_no_errno(g_chmod(path, mode));
}

static void test_writable_again_after_chmod(void)
{
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 50");
    set_mode("lots.db", 0444);
    g_auto(TestUser) user G_GNUC_UNUSED = test_become_ordinary_user();
    g_autoptr(LcmStation) reader = test_station("lots.db", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(test_open_lot(reader, 60, &error));
    assert_contains(error->message, "cannot be written");
    g_clear_pointer(&reader, lcm_station_free);
    g_assert_true(exists("lots.db-shm"));

    set_mode("lots.db", 0644);
    g_autoptr(LcmStation) writer = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(writer, 60, NULL);
    g_assert_cmpstr(lot->number, ==, "L-000002");
}

static void test_a_running_station_notices_chmod(void)
{
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 50");
    set_mode("lots.db", 0444);
    g_auto(TestUser) user G_GNUC_UNUSED = test_become_ordinary_user();
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_assert_null(test_open_lot(station, 60, NULL));
    set_mode("lots.db", 0644);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmLot) lot = test_open_lot(station, 60, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(lot->number, ==, "L-000002");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/backup/restore-keeps-what-was-there", test_restore_keeps_what_was_there);
    test_add("/backup/no-restore-under-a-running-station", test_no_restore_under_a_running_station);
    test_add("/backup/damage-spares-the-backups", test_damage_spares_the_backups);
    test_add("/backup/a-folder-keeps-the-newest", test_a_folder_keeps_the_newest);
    test_add("/backup/rotation-by-identity", test_rotation_knows_a_database_by_its_identity);
    test_add("/backup/rotation-spares-clones", test_rotation_spares_records_that_are_nowhere_else);
    test_add("/backup/writable-again", test_writable_again_after_chmod);
    test_add("/backup/running-station-notices-chmod", test_a_running_station_notices_chmod);
    return g_test_run();
}
