/* Every acknowledged unit is there exactly once, whatever happens to the program or the disk. */
#include "tests/records/disk.h"
#include "tests/records/kills.h"
#include "tests/records/released.h"
#include "tests/support/lots.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <sqlite3.h>
#include <stdlib.h>

static void test_kills(void)
{
    g_assert_cmpuint(test_kill_at_random(8), >=, 6);
}

/* Steps, each acknowledged in turn: open a lot of two, store each unit, and close it. */
enum { STEPS = 4 };

static uint32_t steps_stored(const char *file)
{
    const char *count =
        test_sql(file, "SELECT (SELECT count(*) FROM openings) + (SELECT count(*) FROM attempts) + "
                       "(SELECT count(*) FROM closings)");
    g_assert_true(g_ascii_isdigit(*count));
    return (uint32_t)strtoul(count, NULL, 10);
}

static bool take_step(LcmStation *station, uint32_t step, GError **error)
{
    g_autoptr(LcmLot) lot =
        step == 0 ? test_open_lot(station, 2, error) : lcm_lot_get(station, "1", error);
    if (lot == NULL || step == 0)
        return lot != NULL;
    g_autoptr(LcmUnit) unit = step < STEPS - 1 ? test_next_unit(station, lot, NULL, NULL) : NULL;
    g_autoptr(LcmLot) after =
        unit != NULL ? lcm_unit_store(unit, error) : lcm_lot_close(station, "1", error);
    return after != NULL;
}

static void run_steps(const char *file, uint32_t *acknowledged)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmStation) station = test_station(file, &error);
    while (station != NULL && *acknowledged < STEPS && take_step(station, *acknowledged, &error))
        ++*acknowledged;
    if (*acknowledged < STEPS)
        g_assert_error(error, LCM_ERROR, LCM_ERROR_STORAGE);
}

/* The step under way may have reached the disk unacknowledged. */
static void check_and_resume(const char *file, uint32_t acknowledged)
{
    TestDisk sound = {0};
    test_disk_attach(&sound);
    lcm_station_free(test_station(file, NULL));
    uint32_t stored = steps_stored(file);
    g_assert_cmpuint(stored, >=, acknowledged);
    g_assert_cmpuint(stored, <=, acknowledged + 1);
    run_steps(file, &stored);
    g_assert_cmpuint(steps_stored(file), ==, STEPS);
    test_assert_sound(file);
    test_disk_detach();
    test_remove_database(file);
}

/* Quick runs take every so-manyth moment; "-m thorough" takes each. */
static uint32_t stride(void)
{
    return g_test_thorough() ? 1 : 11;
}

typedef struct {
    TestDisk disk;
    uint32_t acknowledged;
    GArray *cuts; /* how many steps had been acknowledged at each */
    GRand *random;
} Outage;

static void cut_power(void *data)
{
    Outage *outage = data;
    const uint32_t cuts = outage->cuts->len;
    const bool just_acknowledged =
        cuts > 0 && g_array_index(outage->cuts, uint32_t, cuts - 1) < outage->acknowledged;
    if (!just_acknowledged && outage->disk.operations % stride() != 0)
        return;
    g_autofree char *suffix = g_strdup_printf("-%u", cuts);
    test_disk_cut_power(suffix, just_acknowledged ? NULL : outage->random);
    g_array_append_val(outage->cuts, outage->acknowledged);
}

static void test_power_loss(void)
{
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_autoptr(GRand) random = g_rand_new_with_seed(230);
    Outage outage = {
        .disk = {.before_each = cut_power, .data = &outage}, .cuts = cuts, .random = random};
    test_disk_attach(&outage.disk);
    run_steps("lots.db", &outage.acknowledged);
    test_disk_detach();
    g_assert_cmpuint(g_array_index(cuts, uint32_t, cuts->len - 1), ==, STEPS);
    for (uint32_t i = 0; i < cuts->len; i++) {
        g_autofree char *file = g_strdup_printf("lots-%u.db", i);
        check_and_resume(file, g_array_index(cuts, uint32_t, i));
    }
    g_print("# %u power cuts\n", cuts->len);
}

static void test_failing_disk(void)
{
    uint32_t failures = 0;
    for (uint32_t n = 1;; n += stride(), failures++) {
        TestDisk disk = {.fail_at = n,
                         .failure = n % 2 ? SQLITE_FULL : SQLITE_IOERR_WRITE,
                         .stays_broken = n % 3 == 0};
        uint32_t acknowledged = 0;
        test_disk_attach(&disk);
        run_steps("lots.db", &acknowledged);
        test_disk_detach();
        check_and_resume("lots.db", acknowledged);
        if (disk.operations < n)
            break;
    }
    g_assert_cmpuint(failures, >, 200 / stride());
    g_print("# %u failed writes and syncs\n", failures);
}

static void test_a_unit_can_be_stored_again(void)
{
    TestDisk disk = {.failure = SQLITE_FULL};
    test_disk_attach(&disk);
    LcmStation *station = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(station, 50, NULL);
    /* A failed test is stored at once, so the disk is made to refuse that too. */
    disk.fail_at = disk.operations + 1;
    LcmUnit *unit = test_next_unit(station, lot, "idd-high", NULL);
    g_autoptr(LcmLot) after = NULL;
    for (uint32_t n = 1; after == NULL; n++) {
        g_autoptr(GError) error = NULL;
        disk.fail_at = disk.operations + n;
        after = lcm_unit_store(unit, &error);
        if (n == 1)
            assert_contains(error->message, "the disk is full");
    }
    g_assert_cmpuint(after->inspected, ==, 1);
    g_assert_cmpuint(after->standings[LCM_CLASS_MAJOR].found, ==, 1);
    lcm_unit_free(unit);
    lcm_station_free(station);
    test_disk_detach();
    test_assert_sound("lots.db");
}

static void test_read_only_stops_before_the_test(void)
{
    if (geteuid() == 0) {
        g_test_skip("root may write to a read-only file");
        return;
    }
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 50");
    g_autofree char *path = test_path("lots.db");
    g_assert_cmpint(g_chmod(path, 0400), ==, 0);
    g_autoptr(TestRun) run = test_ctl(3, "lot inspect 1");
    assert_contains(run->err, "nothing more can be tested");
    test_do(0, "lot show 1");
}

static void test_two_programs_share_a_lot(void)
{
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    g_autoptr(LcmLot) lot = test_open_lot(station, 1200, NULL);
    g_autofree char *path = test_path("lots.db");
    g_autoptr(LcmUnit) overtaken = test_next_unit(station, lot, NULL, NULL);
    g_autoptr(GSubprocess) other = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, g_getenv("LCMCTL"), "--db", path, "--fixture",
        "virtual-basic", "lot", "inspect", "1", "--units", "20", NULL);
    for (uint32_t i = 0; i < 20; i++) {
        g_autoptr(LcmUnit) unit = test_next_unit(station, lot, NULL, NULL);
        g_autoptr(LcmLot) after = lcm_unit_store(unit, NULL);
        g_assert_nonnull(after);
    }
    g_assert_true(g_subprocess_wait_check(other, NULL, NULL));
    g_autoptr(LcmLot) last = lcm_unit_store(overtaken, NULL);
    g_assert_cmpuint(lcm_unit_number(overtaken), ==, 41);
    g_assert_cmpstr(test_sql("lots.db", "SELECT count(DISTINCT unit), count(*) FROM v_units"), ==,
                    "41|41;");
    test_assert_sound("lots.db");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/durability/kills", test_kills);
    test_add("/durability/power-loss", test_power_loss);
    test_add("/durability/failing-disk", test_failing_disk);
    test_add("/durability/a-unit-can-be-stored-again", test_a_unit_can_be_stored_again);
    test_add("/durability/read-only-stops-before-the-test", test_read_only_stops_before_the_test);
    test_add("/durability/two-programs-share-a-lot", test_two_programs_share_a_lot);
    return g_test_run();
}
