#include "tests/records/kills.h"

#include "tests/support/lots.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_RUN_US = 90000, ROUNDS_TO_A_DATABASE = 25 };

/* Returns the number of the last unit that it acknowledged, or `before`. */
static uint32_t run_and_kill(const char *lot, uint32_t before, bool await_a_unit, uint32_t delay_us)
{
    g_autofree char *path = test_path("lots.db");
    g_autoptr(GSubprocess) child =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, g_getenv("LCMCTL"), "--db", path,
                         "--fixture", "virtual-basic", "--json", "lot", "inspect", lot, "--units",
                         "all", "--defect", "spot 0.1x0.1 at 5,5", NULL);
    g_autoptr(GDataInputStream) lines =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(child));
    if (await_a_unit)
        g_buffered_input_stream_fill(G_BUFFERED_INPUT_STREAM(lines), 1, NULL, NULL);
    g_usleep(delay_us);
    g_subprocess_force_exit(child);
    g_assert_true(g_subprocess_wait(child, NULL, NULL));
    for (char *line; (line = g_data_input_stream_read_line(lines, NULL, NULL, NULL)) != NULL;
         g_free(line))
        g_assert_cmpuint(strtoul(line + strlen("{\"unit\":"), NULL, 10), ==, ++before);
    return before;
}

static uint32_t check_lot(const char *lot, uint32_t acknowledged)
{
    g_autofree char *sql = g_strdup_printf("SELECT count(*) FROM v_units WHERE lot = '%s'", lot);
    const uint32_t stored = (uint32_t)strtoul(test_sql("lots.db", sql), NULL, 10);
    /* The kill may fall between a unit's commit and its line. */
    g_assert_cmpuint(stored, >=, acknowledged);
    g_assert_cmpuint(stored, <=, acknowledged + 1);
    g_assert_cmpstr(
        test_sql("lots.db", "SELECT count(*) FROM v_units u WHERE NOT counts "
                            "OR NOT EXISTS (SELECT 1 FROM marks WHERE attempt = u.attempt) "
                            "OR NOT EXISTS (SELECT 1 FROM measurements WHERE attempt = u.attempt)"),
        ==, "0;");
    test_assert_sound("lots.db");
    return stored;
}

static void finish_lot(const char *lot)
{
    test_do(0, "lot inspect %s --units all", lot);
    g_autoptr(TestRun) closed = test_ctl(0, "lot close %s", lot);
    assert_member(closed, "inspected", "80");
}

uint32_t test_kill_at_random(uint32_t rounds)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    g_autofree char *path = test_path("lots.db");
    const char *lot = NULL;
    uint32_t stored = 0;
    uint32_t total = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        if (lot != NULL && (stored == 80 || round % ROUNDS_TO_A_DATABASE == 0)) {
            finish_lot(g_steal_pointer(&lot));
            g_assert_cmpint(g_unlink(path), ==, 0);
        }
        if (lot == NULL) {
            g_autoptr(TestRun) opened =
                test_ctl(0, "lot open --module RC1602D --supplier Raystar --quantity 1200");
            lot = test_member(opened, "lot");
            stored = 0;
        }
        const uint32_t acknowledged = run_and_kill(
            lot, stored, round % 4 != 0, (uint32_t)g_rand_int_range(random, 0, LONGEST_RUN_US));
        total += acknowledged - stored;
        stored = check_lot(lot, acknowledged);
    }
    finish_lot(lot);
    return total;
}
