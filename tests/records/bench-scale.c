/* Whether ten years of records make the station slower than one. */
#include "station/inspection/paperwork.h"
#include "station/inspection/private.h"
#include "tests/support/lots.h"

#include <stdlib.h>

enum { SAMPLE = 80, ROUNDS = 21, SIZES = 2 };

static const char *const files[SIZES] = {"year.db", "decade.db"};
static const uint32_t units[SIZES] = {20000, 200000};

/* One real result stands for each good unit, and another for the failed one in every lot. */
static void add_lot(LcmStation *station, const LcmResult *good, const LcmResult *bad)
{
    g_autoptr(LcmLot) lot = test_open_lot(station, 1200, NULL);
    g_autoptr(GArray) marks = lcm_marks_new();
    const LcmSetup setup = {.fixture = "virtual-basic",
                            .profile = lcm_ini_source(station->profile->file),
                            .simulated = true,
                            .calibration_state = LCM_CALIBRATION_NOT_NEEDED};
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    for (uint32_t unit = 1; unit <= SAMPLE; unit++) {
        const LcmResult *result = unit == 7 ? bad : good;
        const LcmAttempt attempt = {.unit = unit,
                                    .final = true,
                                    .operator_name = (char *)lcm_store_operator(station->store),
                                    .verdict = lcm_result_verdict(result),
                                    .result = (LcmResult *)result,
                                    .marks = marks};
        lcm_store_add_attempt(station->store, lot, &attempt, &setup);
    }
    g_assert_true(lcm_store_end(station->store, true, NULL));
    g_autoptr(LcmLot) closed = lcm_lot_close(station, lot->number, NULL);
    g_assert_cmpint(closed->verdict, ==, LCM_DECISION_ACCEPT);
}

static void fill(const char *file, uint32_t count)
{
    g_autoptr(LcmStation) station = test_station(file, NULL);
    g_autoptr(LcmLot) open = test_open_lot(station, 1200, NULL);
    g_autoptr(LcmUnit) good = test_next_unit(station, open, NULL, NULL);
    g_autoptr(LcmUnit) bad = test_next_unit(station, open, "idd-high", NULL);
    for (uint32_t i = 0; i < count / SAMPLE; i++)
        add_lot(station, lcm_unit_result(good), lcm_unit_result(bad));
}

typedef enum { TASK_OPEN, TASK_STORE, TASK_EXPORT, TASK_SCORECARD, TASK_COUNT } Task;

static double time_ms(Task task, const char *file)
{
    const LcmReportOptions options = {0};
    g_autofree char *folder = test_path("out");
    int64_t start_us = g_get_monotonic_time();
    g_autoptr(LcmStation) station = test_station(file, NULL);
    g_autoptr(GPtrArray) unfinished =
        lcm_lot_list(station, &(LcmLotFilter){.unfinished = true}, NULL);
    g_autoptr(LcmLot) lot = lcm_lot_get(station, "1", NULL);
    g_autoptr(LcmUnit) unit = task == TASK_STORE ? test_next_unit(station, lot, NULL, NULL) : NULL;
    if (task != TASK_OPEN)
        start_us = g_get_monotonic_time();
    g_autoptr(LcmLot) stored = task == TASK_STORE ? lcm_unit_store(unit, NULL) : NULL;
    g_auto(GStrv) written = NULL;
    if (task == TASK_EXPORT)
        written = lcm_paperwork_report(station, "200", folder, &options, NULL);
    if (task == TASK_SCORECARD)
        written = lcm_paperwork_scorecard(station, NULL, NULL, NULL, folder, &options, NULL);
    g_assert_true(task == TASK_OPEN ? unfinished->len == 1 : stored != NULL || written != NULL);
    return (double)(g_get_monotonic_time() - start_us) / 1000;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void bench_scale(void)
{
    static const char *const names[] = {"open the station", "store a unit", "export a lot",
                                        "scorecard"};
    for (size_t size = 0; size < SIZES; size++)
        fill(files[size], units[size]);
    for (Task task = TASK_OPEN; task < TASK_COUNT; task++) {
        double times[SIZES][ROUNDS];
        for (size_t round = 0; round < ROUNDS; round++)
            for (size_t size = 0; size < SIZES; size++)
                times[size][round] = time_ms(task, files[size]);
        for (size_t size = 0; size < SIZES; size++)
            qsort(times[size], ROUNDS, sizeof(double), compare_times);
        const double year = times[0][ROUNDS / 2];
        const double decade = times[1][ROUNDS / 2];
        g_print("# %-17s 20,000 units: %6.1f ms; 200,000: %6.1f ms; ratio %.2f\n", names[task],
                year, decade, decade / year);
        if (task == TASK_SCORECARD ? decade >= 1000 : decade > 1.5 * year)
            g_test_fail();
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/scale", bench_scale);
    return g_test_run();
}
