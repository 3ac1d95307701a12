/* Lots for tests, through lcmctl or in the test's own process. The database is lots.db in the
 * test's folder, and the fixture virtual-basic, unless a command says otherwise. */
#pragma once

#include "station/inspection/private.h"
#include "station/inspection/references.h"
#include "station/inspection/unit.h"
#include "tests/support/support.h"

/* Runs lcmctl with --json, and checks its exit status. */
TestRun *test_ctl(int status, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same, where the answer does not matter. */
#define test_do(...) test_run_free(test_ctl(__VA_ARGS__))

/* A value by its dotted path, such as "classes.0.n", as JSON would print it but without quotes. */
const char *test_member(const TestRun *run, const char *path);
#define assert_member(run, path, expected) g_assert_cmpstr(test_member(run, path), ==, expected)

/* Runs SQL on a file in the test's folder, and returns its rows as "a|b;c|d;" or its error.
 * The string is interned. */
const char *test_sql(const char *file, const char *sql);

LcmStation *test_station(const char *file, GError **error);
LcmStation *test_station_on(const char *file, const char *fixture, GError **error);

/* Writes the reference fixture's profile without its camera, as blind.ini, and returns the path. */
char *test_blind_fixture(void);

/* Runs `report 1` or the like, and gives the words of the PDF whose name ends so, in one line. */
const char *test_report_text(const char *command, const char *document);

/* From a lot's JSON: its release with the pieces released, held, returned and scrapped, as
 * "released 1194/6/0/0"; and the causes of its holds, with spaces between. */
const char *test_goods(const TestRun *run);
const char *test_causes(const TestRun *run);

/* Runs lcmctl, and checks both of those. */
#define assert_lot(status, goods, causes, ...)                                                     \
    do {                                                                                           \
        g_autoptr(TestRun) lot_run = test_ctl(status, __VA_ARGS__);                                \
        g_assert_cmpstr(test_goods(lot_run), ==, goods);                                           \
        g_assert_cmpstr(test_causes(lot_run), ==, causes);                                         \
    } while (0)

/* Checks that lcmctl takes it for bad input, in words that contain `part`. */
#define assert_refused(part, ...)                                                                  \
    do {                                                                                           \
        g_autoptr(TestRun) refused_run = test_ctl(2, __VA_ARGS__);                                 \
        assert_contains(refused_run->err, part);                                                   \
    } while (0)

/* Opens a lot of RC1602D from Raystar. */
LcmLot *test_open_lot(LcmStation *station, uint32_t quantity, GError **error);

/* The lot's next unit, tested and not yet stored. `fault` may be NULL. */
LcmUnit *test_next_unit(LcmStation *station, const LcmLot *lot, const char *fault, GError **error);

/* Checks that lcmctl verify would find nothing in the file. */
void test_assert_sound(const char *file);
