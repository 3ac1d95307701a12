#include "tests/support/support.h"

static void test_spellings(void)
{
    static const char *const same[] = {"1.5 mA",   "1,5mA",    "1500 uA",   "1500 µA",    "1500 μA",
                                       "0.0015 A", "+1.50 MA", "１．５ mA", "1.5\u00a0mA"};
    for (size_t i = 0; i < G_N_ELEMENTS(same); i++) {
        int64_t value = 0;
        g_assert_true(lcm_quantity_parse(same[i], LCM_SYMBOL_MILLIAMPERE, &value, NULL));
        g_assert_cmpint(value, ==, 1500000);
    }
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"1.5", "\"1.5\" has no unit; write \"1.5 mA\""},
        {"1.5 V", "is not a number of mA"},
        {"1,500 mA", "thousands separator"},
        {"1.2.3 mA", "is not a number"},
        {". mA", "is not a number"},
        {"", "is not a number"},
        {"0.0000001 mA", "too many decimals"},
        {"99999999999 A", "too large"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        int64_t value = 0;
        g_assert_false(lcm_quantity_parse(cases[i][0], LCM_SYMBOL_MILLIAMPERE, &value, &error));
        assert_contains(error->message, cases[i][1]);
    }
}

static void test_pair(void)
{
    int64_t width = 0;
    int64_t height = 0;
    g_assert_true(
        lcm_quantity_parse_pair("550 × 650 µm", LCM_SYMBOL_MILLIMETRE, &width, &height, NULL));
    g_assert_cmpint(width, ==, 550000);
    g_assert_cmpint(height, ==, 650000);
    g_assert_false(lcm_quantity_parse_pair("1 x 2", LCM_SYMBOL_MILLIMETRE, &width, &height, NULL));
}

static void test_format(void)
{
    static const struct {
        int64_t value;
        uint32_t least, most;
        const char *text;
    } cases[] = {{100000, 2, 3, "0.10"}, {1213500, 0, 3, "1.214"}, {-600000, 0, 6, "-0.6"},
                 {-100, 0, 2, "0"},      {130000000, 0, 3, "130"}, {999999, 1, 2, "1.0"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = lcm_number_format(cases[i].value, cases[i].least, cases[i].most);
        g_assert_cmpstr(text, ==, cases[i].text);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/quantity/spellings", test_spellings);
    test_add("/quantity/refusals", test_refusals);
    test_add("/quantity/pair", test_pair);
    test_add("/quantity/format", test_format);
    return g_test_run();
}
