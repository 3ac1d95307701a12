/* The compiler checks a message's values by type. This reads the source to check their number, even
 * on paths that no test takes, and that an id means one sentence. */
#include "tests/support/support.h"

#include <string.h>

static const struct {
    const char *name;
    uint32_t before_id, wordings;
    bool has_values;
} calls[] = {
    {"lcm_message(", 0, 1, true},     {"lcm_message_plural(", 0, 2, true},
    {"lcm_fail(", 2, 1, true},        {"lcm_link_fail(", 1, 1, true},
    {"lcm_link_blame(", 2, 1, false}, {"LCM_PHRASE(", 0, 1, false},
    {"LCM_PLURAL(", 0, 2, false},
};

/* The arguments after a call's bracket, each as just the contents of the strings at its top. */
static GPtrArray *split_arguments(const char *at)
{
    GPtrArray *arguments = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) strings = g_string_new(NULL);
    for (uint32_t depth = 1; depth > 0; at++) {
        if (*at == '"' || *at == '\'')
            for (const char quote = *at++; *at != quote; at += *at == '\\' ? 2 : 1)
                g_string_append_len(strings, at, depth == 1);
        depth += strchr("([{", *at) != NULL;
        depth -= strchr(")]}", *at) != NULL;
        if (depth == 0 || (depth == 1 && *at == ',')) {
            g_ptr_array_add(arguments, g_strdup(strings->str));
            g_string_truncate(strings, 0);
        }
    }
    return arguments;
}

static uint32_t count_names(const char *wording)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *at = strchr(wording, '{'); at != NULL; at = strchr(at + 1, '{'))
        g_hash_table_add(names, g_strndup(at, strcspn(at, "}")));
    return g_hash_table_size(names);
}

/* Returns the first fault, or NULL. `wordings` gathers each id's. */
static char *check_source(const char *source, GHashTable *wordings)
{
    for (size_t i = 0; i < G_N_ELEMENTS(calls); i++)
        for (const char *at = source; (at = strstr(at, calls[i].name)) != NULL;) {
            at += strlen(calls[i].name);
            g_autoptr(GPtrArray) arguments = split_arguments(at);
            const uint32_t first_value = calls[i].before_id + 1 + calls[i].wordings;
            if (arguments->len < first_value ||
                *(char *)arguments->pdata[calls[i].before_id] == '\0')
                continue;
            const char *id = arguments->pdata[calls[i].before_id];
            const char *wording = arguments->pdata[first_value - 1];
            const char *earlier = g_hash_table_lookup(wordings, id);
            if (id[strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789-")] != '\0')
                return g_strdup_printf("\"%s\" is no id", id);
            if (earlier != NULL && !g_str_equal(earlier, wording))
                return g_strdup_printf("%s has two wordings", id);
            if (calls[i].has_values && count_names(wording) != arguments->len - first_value)
                return g_strdup_printf("%s has the wrong number of values", id);
            if (calls[i].wordings == 2 && strstr(wording, "{count}") == NULL)
                return g_strdup_printf("%s has no {count}", id);
            g_hash_table_insert(wordings, g_strdup(id), g_strdup(wording));
        }
    return NULL;
}

static void check_folder(const char *folder, GHashTable *wordings)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *source = g_str_has_suffix(name, ".c") ? test_read(path) : NULL;
        g_autofree char *fault = source != NULL ? check_source(source, wordings) : NULL;
        if (fault != NULL)
            g_test_fail_printf("%s: %s", path, fault);
        check_folder(path, wordings);
    }
}

static void test_the_source(void)
{
    static const char *const folders[] = {"textio",   "rules",   "records",
                                          "fixtures", "reports", "station"};
    g_autoptr(GHashTable) wordings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *folder = g_build_filename(g_getenv("LCM_SOURCE"), folders[i], NULL);
        check_folder(folder, wordings);
    }
    g_assert_cmpuint(g_hash_table_size(wordings), >, 400);
}

static void test_faults_are_found(void)
{
    static const char *const cases[][2] = {
        {"lcm_message(\"a\", \"{x} \" \"{y}, {x}\", f(1, \")\"), ',');", NULL},
        {"lcm_fail(error, CODE, \"a\", \"{x} {y}\", 1);", "a has the wrong number of values"},
        {"lcm_message(\"a\", \"one\"); LCM_PHRASE(\"a\", \"two\");", "a has two wordings"},
        {"lcm_link_fail(link, \"It failed\", \"twice\");", "\"It failed\" is no id"},
        {"LCM_PLURAL(\"a\", \"{n} dot\", \"{n} dots\");", "a has no {count}"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GHashTable) wordings =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
        g_autofree char *fault = check_source(cases[i][0], wordings);
        g_assert_cmpstr(fault, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/message-calls/source", test_the_source);
    test_add("/message-calls/faults", test_faults_are_found);
    return g_test_run();
}
