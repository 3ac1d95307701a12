/* The time to the first frame, the memory in use, and whether it grows from unit to unit. */
#include "tests/ui/program.h"
#include "tests/ui/steps.h"

#include <malloc.h>
#include <signal.h>
#include <sqlite3.h>

#define MOST_SECONDS 1.0
#define MOST_MB 150.0
/* A leak of 250 bytes a unit would come to this. */
#define MOST_GROWTH_MB 0.5

enum { STARTS = 7, UNITS = 2000, WARM_UP = 200 };

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* From the fork until the home page's New lot button is on the X server. */
static void bench_first_frame(void)
{
    double seconds[STARTS];
    for (size_t i = 0; i < STARTS; i++) {
        const int64_t since_us = g_get_monotonic_time();
        g_autoptr(GSubprocess) program = program_start((const char *[]){NULL});
        program_await_main_button();
        seconds[i] = (double)(g_get_monotonic_time() - since_us) / G_TIME_SPAN_SECOND;
        g_free(program_end(program, SIGTERM));
    }
    g_print("# first frame with a new database: %.2f s\n", seconds[0]);
    qsort(seconds, STARTS, sizeof seconds[0], compare_doubles);
    g_print("# first frame, median of %d: %.2f s (target %.0f s)\n", STARTS, seconds[STARTS / 2],
            MOST_SECONDS);
    g_assert_cmpfloat(seconds[STARTS / 2], <, MOST_SECONDS);
}

/* The largest module, with the camera. */
static void bench_memory(void)
{
    ui_start(NULL);
    ui_type(OTHER_LABEL);
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    ui_see("READY");
    ui_stop();
    g_autoptr(TestRun) taught = test_lcmctl("--db station.db sample teach --module RC4004A");
    assert_status(taught, 0);
    g_autofree char *database = test_path("station.db");
    g_autoptr(GSubprocess) program = program_start((const char *[]){"--db", database, NULL});
    program_tap_main_button();
    program_await_pass();
    const double peak = program_memory(g_subprocess_get_identifier(program), "VmHWM");
    g_free(program_end(program, SIGTERM));
    g_print("# peak memory, testing a 40x4: %.0f MB (target %.0f MB)\n", peak, MOST_MB);
    g_assert_cmpfloat(peak, <, MOST_MB);
}

/* Less SQLite's own, whose page cache fills up to a fixed size as the database grows. */
static double heap_mb(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd - sqlite3_memory_used()) / 1e6;
}

static void bench_growth(void)
{
    static const char *const buttons[] = {"Looks good: next unit", "Set it aside: next unit",
                                          "Keep the failure",      "Yes",
                                          "It is seated",          NULL};
    double heap = 0;
    double resident = 0;
    ui_start(NULL);
    ui_tap("New lot");
    ui_tap("Quantity");
    ui_type("2500\n");
    ui_tap("Sampling");
    ui_tap("Every unit");
    ui_tap("Done");
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    for (uint32_t unit = 0; unit < WARM_UP + UNITS; unit++) {
        ui_see("READY");
        if (unit == WARM_UP) {
            heap = heap_mb();
            resident = program_memory("self", "VmRSS");
        }
        ui_tap("Test");
        uint32_t button = 0;
        do {
            button = ui_await(buttons);
            ui_tap(buttons[button]);
        } while (button > 1);
    }
    ui_see("Unit 2201 of 2500");
    const double growth = heap_mb() - heap;
    const double peak = program_memory("self", "VmHWM");
    g_print("# over %d units, the heap in use went from %.2f to %.2f MB\n", UNITS, heap,
            heap + growth);
    g_print("# and resident memory from %.0f to %.0f MB, with a peak of %.0f MB\n", resident,
            program_memory("self", "VmRSS"), peak);
    g_assert_cmpfloat(growth, <, MOST_GROWTH_MB);
    g_assert_cmpfloat(peak, <, MOST_MB);
    ui_stop();
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add("/ui/first-frame", bench_first_frame);
    test_add("/ui/memory", bench_memory);
    test_add("/ui/growth", bench_growth);
    return g_test_run();
}
