/* The module files against their datasheets, the loader's refusals, and the patterns. */
#include "rules/module/pattern.h"
#include "tests/support/support.h"

static void append_limit(GString *text, const LcmLimit *limit)
{
    static const char *const marks[] = {"", "", " agreed", " assumed", " advisory"};
    if (limit->origin == LCM_ORIGIN_NONE)
        g_string_append(text, "-");
    else
        g_string_append_printf(text, "%g%s", lcm_quantity_to_double(limit->value),
                               marks[limit->origin]);
}

static char *summarise(const LcmModule *module)
{
    static const LcmReading readings[] = {LCM_READING_IDD, LCM_READING_VOP,
                                          LCM_READING_BACKLIGHT_VOLTAGE, LCM_READING_CONTRAST};
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(readings); i++) {
        const LcmLimits *limits = &module->limits[readings[i]];
        append_limit(text, &limits->min);
        g_string_append_printf(text, "/%g/", lcm_quantity_to_double(limits->typical));
        append_limit(text, &limits->max);
        g_string_append(text, "; ");
    }
    g_string_append_printf(text, "%g of %g mA; %g/%g ms;",
                           lcm_quantity_to_double(module->drive.backlight_na),
                           lcm_quantity_to_double(module->ratings.backlight_na),
                           lcm_quantity_to_double(module->glass.rise_ns),
                           lcm_quantity_to_double(module->glass.fall_ns));
    for (uint32_t pin = 0; pin < module->pin_count; pin++)
        g_string_append_printf(text, " %s", lcm_signal_names[module->pins[pin]]);
    return g_string_free(text, FALSE);
}

#define BUS " V0 RS RW E1 DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"

/* IDD, Vop, forward voltage and contrast as min/typ/max; the backlight; the response; the pins. */
static void test_figures(void)
{
    static const char *const sheets[][2] = {
        {"RC1602D", "1 advisory/1.2/1.5; -/3.7/-; 3.9 advisory/4.1/4.3 advisory; 2 assumed/3/-; "
                    "130 of 156 mA; 200/200 ms; VDD VSS" BUS},
        {"RC1602LRS",
         "-/1.5/3; 4.3/4.5/4.7; -/4.2/4.6; 5/7/-; 90 of 225 mA; 150/300 ms; VSS VDD" BUS " A K"},
        {"CS1602H", "0.9 advisory/1/1.5; 4.7/4.9/5.1; 2.9/3.1/3.3; 6 advisory/12/-; "
                    "15 of 25 mA; 240/150 ms; VSS VDD" BUS " K A"},
        {"RC4004A",
         "1 advisory/1.2/1.5; 4.2/4.35/4.5; 3.85 advisory/4.2/4.35 advisory; 2 assumed/3/-; "
         "600 of 720 mA; 200/200 ms; DB7 DB6 DB5 DB4 DB3 DB2 DB1 DB0 E1 RW RS V0 VSS VDD E2 NC A K"},
        {"RX1602A5", "-/0.17/0.34 advisory; -/4.5/-; 3.4 advisory/3.5/3.6 advisory; 2 assumed/5/-; "
                     "32 of 50 mA; 400/250 ms; VOUT CAP1N CAP1P VDD VSS SDA SCL RST"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(sheets); i++) {
        g_autoptr(LcmModule) module = test_module(sheets[i][0]);
        g_autofree char *summary = summarise(module);
        g_assert_cmpstr(summary, ==, sheets[i][1]);
    }
}

static void test_refusals(void)
{
    static const char *const cases[][4] = {
        {"RC1602D", "idd_max = 1.5 mA (datasheet)", "idd_max = 1.5 (datasheet)", "has no unit"},
        {"RC1602D", "idd_max = 1.5 mA (datasheet)", "idd_max = 1.5 mA", "has no origin"},
        {"RC1602D", "idd_max = 1.5 mA", "idd_maximum = 1.5 mA", "idd_maximum is not a known key"},
        {"RC1602D", "vdd_high = 5.5 V", "vdd_high = 7.5 V", "above the maximum rating of 7 V"},
        {"RC1602D", "vop = 3.7 V", "vop = 14 V", "above the maximum rating of 13 V"},
        {"RC1602D", "2 = VSS", "2 = VDD", "[pins] has no VSS"},
        {"RC1602D", "5 = RW", "5 = RS", "is RS, and so is pin 4"},
        {"RC1602D", "0x00 0x40", "0x00 0x08", "another has too"},
        {"RC1602D", "0x00 0x40", "0x20 0x40", "is not in DDRAM"},
        {"RC1602D", "columns = 16", "columns = 20", "does not match the dots"},
        {"CS1602H", "backlight = 15 mA", "backlight = 20 mA",
         "above backlight_current_max of 15 mA"},
        {"RX1602A5", "vdd = 3.3 V", "vdd = 4.0 V", "too high for the booster"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcmModule) sound = test_module(cases[i][0]);
        g_autofree char *text = test_replace(lcm_ini_source(sound->file), cases[i][1], cases[i][2]);
        g_autoptr(GError) error = NULL;
        g_assert_null(lcm_module_new(lcm_ini_parse("own.ini", text, NULL), &error));
        g_assert_true(g_regex_match_simple("^own.ini:[0-9]+: ", error->message, 0, 0));
        assert_contains(error->message, cases[i][3]);
    }
}

static void test_two_controllers(void)
{
    g_autoptr(LcmModule) module = test_module("RC4004A");
    const LcmCellAddress upper = lcm_module_locate(module, 39, 1);
    const LcmCellAddress lower = lcm_module_locate(module, 0, 2);
    g_assert_true(upper.controller == 0 && upper.address == 0x67);
    g_assert_true(lower.controller == 1 && lower.address == 0x00);
}

/* So that a short between any two neighbours shows, across the gaps between characters too. */
static void test_checkers(void)
{
    g_autoptr(LcmModule) module = test_module("RC4004A");
    g_autoptr(LcmDots) on = lcm_pattern_dots(module, LCM_PATTERN_ALL_ON);
    g_autoptr(LcmDots) off = lcm_pattern_dots(module, LCM_PATTERN_ALL_OFF);
    g_autoptr(LcmDots) checker = lcm_pattern_dots(module, LCM_PATTERN_CHECKER);
    g_autoptr(LcmDots) inverse = lcm_pattern_dots(module, LCM_PATTERN_CHECKER_INVERSE);
    g_assert_cmpuint((size_t)on->columns * on->rows, ==, 6400);
    for (uint32_t i = 0; i < on->columns * on->rows; i++) {
        g_assert_true(on->state[i] == LCM_DOT_ON && off->state[i] == LCM_DOT_OFF);
        g_assert_cmpint(checker->state[i] == LCM_DOT_ON, ==,
                        (i % on->columns + i / on->columns) % 2 == 0);
        g_assert_cmpint(inverse->state[i], !=, checker->state[i]);
    }
}

static void test_page_tells_roms_apart(void)
{
    g_autoptr(LcmModule) module = test_module("RC1602D");
    for (LcmRom one = 0; lcm_rom_names[one] != NULL; one++)
        for (LcmRom other = 0; other < one; other++) {
            int most = 0;
            /* An 8x1 has room for only these. */
            for (uint32_t column = 1; column < 7; column++) {
                const uint8_t code = lcm_pattern_code(module, LCM_PATTERN_TEXT, column, 0);
                int dots = 0;
                for (size_t row = 0; row < LCM_CELL_ROWS; row++)
                    dots += __builtin_popcount(lcm_font_glyph(one, code).rows[row] ^
                                               lcm_font_glyph(other, code).rows[row]);
                most = MAX(most, dots);
            }
            g_assert_cmpint(most, >=, 10);
        }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/module/figures", test_figures);
    test_add("/module/refusals", test_refusals);
    test_add("/module/two-controllers", test_two_controllers);
    test_add("/pattern/checkers", test_checkers);
    test_add("/pattern/page-tells-roms-apart", test_page_tells_roms_apart);
    return g_test_run();
}
