#include "tests/support/support.h"

static bool load(const char *text, int64_t *value, GError **error)
{
    g_autofree char *path = test_write("a.ini", text);
    g_autoptr(LcmIni) ini = lcm_ini_load(path, error);
    if (ini == NULL)
        return false;
    *value = lcm_ini_quantity(ini, "limits", "idd_max", LCM_SYMBOL_MILLIAMPERE);
    return lcm_ini_finish(ini, error);
}

static void test_as_people_save_it(void)
{
    static const char *const files[] = {
        "[limits]\nidd_max = 1.5 mA\n",
        "[limits]\nidd_max = \"1.5 mA\"\n",
        "\xef\xbb\xbf[Limits]\r\n\r\n  IDD_max=1,5 mA  # measured\r\n",
        "; from Notepad\r[ limits ]\ridd_max = 1500 \xb5"
        "A",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GError) error = NULL;
        int64_t value = 0;
        load(files[i], &value, &error);
        g_assert_no_error(error);
        g_assert_cmpint(value, ==, 1500000);
    }
}

static void test_errors_name_the_line(void)
{
    static const char *const cases[][2] = {
        {"[limits]\n\nidd_max = 1.5\n", "a.ini:3: idd_max \"1.5\" has no unit; write \"1.5 mA\""},
        {"[limits]\nidd_mxa = 1.5 mA\n", "a.ini:2: idd_mxa is not a known key of [limits]"},
        {"[limits]\nidd_max = 1 mA\nidd_max = 2 mA\n", "a.ini:3: idd_max is already on line 2"},
        {"[limits]\nidd_max = 1 mA\n[more]\n", "a.ini:3: [more] is not a known section"},
        {"\xef\xbb\xbf[limits]\n# \xff\n", "a.ini:2: this is not UTF-8 text"},
        {"#\n[limits]\n", "a.ini:2: idd_max is missing from [limits]"},
        {"idd_max = 1 mA\n", "a.ini:1: idd_max comes before any [section]"},
        {"[limits]\nidd_max\n", "a.ini:2: \"idd_max\" is not a [section]"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        int64_t value = 0;
        g_assert_false(load(cases[i][0], &value, &error));
        assert_contains(error->message, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/ini/as-people-save-it", test_as_people_save_it);
    test_add("/ini/errors-name-the-line", test_errors_name_the_line);
    return g_test_run();
}
