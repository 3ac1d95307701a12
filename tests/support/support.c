#include "tests/support/support.h"

#include <csv.h>
#include <errno.h>
#include <glib/gstdio.h>
#include <linux/capability.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

void test_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

/* GLib gives up each isolated test's folder names on purpose. Held here, they are not leaks. */
static void hold_folder_names(void)
{
    static GSList *held;
    const void *const names[] = {g_get_home_dir(),           g_get_user_cache_dir(),
                                 g_get_user_config_dir(),    g_get_user_data_dir(),
                                 g_get_user_state_dir(),     g_get_user_runtime_dir(),
                                 g_get_system_config_dirs(), g_get_system_data_dirs()};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        held = g_slist_prepend(held, (void *)names[i]);
}

typedef struct {
    GTestFunc plain;
    GTestDataFunc with_data;
    const void *data;
} Case;

static void run_case(const void *data)
{
    const Case *test = data;
    hold_folder_names();
    if (test->plain != NULL)
        test->plain();
    else
        test->with_data(test->data);
}

static void add_case(const char *path, Case test)
{
    /* GLib would free only the cases that it runs. */
    static GSList *cases;
    cases = g_slist_prepend(cases, g_memdup2(&test, sizeof test));
    g_test_add_data_func(path, cases->data, run_case);
}

void test_add(const char *path, GTestFunc test)
{
    add_case(path, (Case){.plain = test});
}

void test_add_data(const char *path, const void *data, GTestDataFunc test)
{
    add_case(path, (Case){.with_data = test, .data = data});
}

char *test_path(const char *name)
{
    g_assert_cmpint(g_mkdir_with_parents(g_get_home_dir(), 0700), ==, 0);
    return g_build_filename(g_get_home_dir(), name, NULL);
}

char *test_write(const char *name, const char *text)
{
    char *path = test_path(name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_unlink(path);
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return path;
}

char *test_read(const char *path)
{
    g_autoptr(GError) error = NULL;
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

char *test_shared_path(const char *name)
{
    const char *source = g_getenv("LCM_SOURCE");
    g_autofree char *path = g_build_filename(source ? source : ".", "..", "shared", name, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_canonicalize_filename(path, NULL);
    if (g_test_initialized())
        g_test_skip("the reference material is not beside the checkout");
    return NULL;
}

typedef struct {
    GPtrArray *rows;
    GStrvBuilder *row;
} CsvReader;

static void end_field(void *field, size_t size, void *data)
{
    g_autofree char *text = g_strndup(size > 0 ? field : "", size);
    g_strv_builder_add(((CsvReader *)data)->row, text);
}

static void end_row(int character G_GNUC_UNUSED, void *data)
{
    CsvReader *reader = data;
    g_ptr_array_add(reader->rows, g_strv_builder_end(reader->row));
}

GPtrArray *test_read_csv(const char *path)
{
    g_autofree char *text = test_read(path);
    const char *start = text + (g_str_has_prefix(text, "\xef\xbb\xbf") ? 3 : 0);
    g_autoptr(GStrvBuilder) row = g_strv_builder_new();
    CsvReader reader = {g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev), row};
    struct csv_parser parser;
    g_assert_cmpint(csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI), ==, 0);
    g_assert_cmpuint(csv_parse(&parser, start, strlen(start), end_field, end_row, &reader), ==,
                     strlen(start));
    g_assert_cmpint(csv_fini(&parser, end_field, end_row, &reader), ==, 0);
    csv_free(&parser);
    return reader.rows;
}

LcmModule *test_module(const char *part)
{
    g_autoptr(GError) error = NULL;
    LcmModule *module = lcm_catalog_module(NULL, part, &error);
    g_assert_no_error(error);
    return module;
}

LcmCriteria *test_criteria(const LcmModule *module)
{
    g_autoptr(GError) error = NULL;
    LcmCriteria *criteria = lcm_catalog_criteria(NULL, module->criteria, &error);
    g_assert_no_error(error);
    return criteria;
}

char *test_replace(const char *text, const char *from, const char *to)
{
    GString *changed = g_string_new(text);
    if (g_string_replace(changed, from, to, 0) != 1)
        g_error("\"%s\" is not there exactly once", from);
    return g_string_free(changed, FALSE);
}

GStrv test_environment(void)
{
    GStrv environment = g_get_environ();
    environment = g_environ_setenv(environment, "HOME", g_get_home_dir(), TRUE);
    environment = g_environ_setenv(environment, "XDG_CONFIG_HOME", g_get_user_config_dir(), TRUE);
    environment = g_environ_setenv(environment, "XDG_CONFIG_DIRS", g_get_user_config_dir(), TRUE);
    environment = g_environ_setenv(environment, "XDG_CACHE_HOME", g_get_user_cache_dir(), TRUE);
    return g_environ_setenv(environment, "XDG_DATA_HOME", g_get_user_data_dir(), TRUE);
}

static JsonObject *parse_last_line(const char *out)
{
    g_autofree char *text = g_strchomp(g_strdup(out));
    const char *line = strrchr(text, '\n') != NULL ? strrchr(text, '\n') + 1 : text;
    g_autoptr(JsonNode) node = *line == '{' ? json_from_string(line, NULL) : NULL;
    return node != NULL ? json_node_dup_object(node) : NULL;
}

TestRun *test_lcmctl(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    g_autofree char *arguments = g_strdup_vprintf(format, list);
    va_end(list);
    g_assert_nonnull(g_getenv("LCMCTL"));
    g_autofree char *program = g_shell_quote(g_getenv("LCMCTL"));
    g_autofree char *line = g_strjoin(" ", program, arguments, NULL);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));

    g_auto(GStrv) environment = test_environment();
    g_autofree char *folder = test_path(".");
    g_autoptr(GError) error = NULL;
    TestRun *run = g_new0(TestRun, 1);
    int status = 0;
    g_spawn_sync(folder, argv, environment, G_SPAWN_DEFAULT, NULL, NULL, &run->out, &run->err,
                 &status, &error);
    g_assert_no_error(error);
    if (!WIFEXITED(status))
        g_error("lcmctl %s crashed: %s", arguments, run->err);
    run->status = WEXITSTATUS(status);
    run->json = parse_last_line(run->out);
    return run;
}

void test_run_free(TestRun *run)
{
    g_free(run->out);
    g_free(run->err);
    g_clear_pointer(&run->json, json_object_unref);
    g_free(run);
}

void test_check_contains(const char *text, const char *part, const char *file, int line)
{
    if (text == NULL || strstr(text, part) == NULL)
        g_error("%s:%d: \"%s\" is not in \"%s\"", file, line, part, text ? text : "(null)");
}

void test_check_status(const TestRun *run, int status, const char *file, int line)
{
    if (run->status != status)
        g_error("%s:%d: exit status %d, not %d\n%s%s", file, line, run->status, status, run->out,
                run->err);
}

/* Returns what the thread's first 32 effective capabilities were. */
static uint32_t change_capabilities(uint32_t dropped, uint32_t added)
{
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = {{0}};
    g_assert_no_errno((int)syscall(SYS_capget, &header, sets));
    const uint32_t before = sets[0].effective;
    sets[0].effective = (before & ~dropped) | added;
    g_assert_no_errno((int)syscall(SYS_capset, &header, sets));
    return before;
}

char *test_write_own_aqls(const char *pairs)
{
    g_autoptr(LcmCriteria) criteria = lcm_catalog_criteria(NULL, "raystar", NULL);
    g_autoptr(GString) text = g_string_new(lcm_ini_source(criteria->file));
    g_auto(GStrv) words = g_strsplit_set(pairs, " =", -1);
    for (size_t i = 0; words[i] != NULL; i += 2) {
        g_autofree char *heading = g_strdup_printf("[criterion %s]", words[i]);
        g_autofree char *with_aql = g_strdup_printf("%s\naql = %s", heading, words[i + 1]);
        g_assert_cmpuint(g_string_replace(text, heading, with_aql, 0), ==, 1);
    }
    return test_write("specs/criteria/raystar.ini", text->str);
}

TestUser test_become_ordinary_user(void)
{
    return (TestUser){change_capabilities(1U << CAP_DAC_OVERRIDE, 0)};
}

void test_user_clear(TestUser *user)
{
    change_capabilities(0, user->capabilities);
}
