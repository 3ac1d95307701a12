/* What many tests need. */
#pragma once

#include "station/inspection/catalog.h"

#include <json-glib/json-glib.h>

/* g_test_init(), with a home and XDG folders of its own for each test, removed after it. */
void test_init(int *argc, char ***argv);

/* In place of g_test_add_func() and g_test_add_data_func(), which would upset LeakSanitizer. */
void test_add(const char *path, GTestFunc test);
void test_add_data(const char *path, const void *data, GTestDataFunc test);

/* A path in the running test's own folder. */
char *test_path(const char *name);

/* Writes `text` there and returns the path. */
char *test_write(const char *name, const char *text);

char *test_read(const char *path);

/* A path in the reference material beside the checkout. Where that is absent, marks the test as
 * skipped and returns NULL. */
char *test_shared_path(const char *name);

/* The rows of a CSV file, each a GStrv, the header first. */
GPtrArray *test_read_csv(const char *path);

/* An installed spec, and its supplier's criteria. */
LcmModule *test_module(const char *part);
LcmCriteria *test_criteria(const LcmModule *module);

/* `text` with the one occurrence of `from` changed to `to`. */
char *test_replace(const char *text, const char *from, const char *to);

/* Writes specs/criteria/raystar.ini with AQLs for some criteria, given as "10.3=1.0 10.5=4.0", and
 * returns its path. */
char *test_write_own_aqls(const char *pairs);

/* Until it is cleared, permissions bind this thread even if the tests are run by root. */
typedef struct {
    uint32_t capabilities;
} TestUser;
TestUser test_become_ordinary_user(void);
void test_user_clear(TestUser *user);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TestUser, test_user_clear)

typedef struct {
    int status;
    char *out;
    char *err;
    JsonObject *json; /* the last line of `out`, if it is JSON */
} TestRun;

/* Runs the built lcmctl in the test's folder, with shell-quoted arguments. */
TestRun *test_lcmctl(const char *format, ...) G_GNUC_PRINTF(1, 2);
void test_run_free(TestRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestRun, test_run_free)

/* The environment that gives a child the test's own folders. */
GStrv test_environment(void);

void test_check_contains(const char *text, const char *part, const char *file, int line);
#define assert_contains(text, part) test_check_contains(text, part, __FILE__, __LINE__)

void test_check_status(const TestRun *run, int status, const char *file, int line);
#define assert_status(run, status) test_check_status(run, status, __FILE__, __LINE__)
