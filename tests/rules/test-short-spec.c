/* What a spec may leave out, and the names and faults that it may have. */
#include "rules/builtin.h"
#include "rules/criteria/rule.h"
#include "rules/verdict/cosmetic.h"
#include "station/inspection/catalog.h"
#include "tests/support/support.h"

static LcmModule *load(const char *module, uint32_t columns, uint32_t rows, const char *rest,
                       GError **error)
{
    g_autofree char *text = g_strdup_printf(
        "[module]\npart = X\nmaker = M\n%s\n[drive]\nvdd = 5 V\n[glass]\ncolumns = %u\nrows = %u\n%s\n",
        module, columns, rows, rest);
    return lcm_module_new(lcm_ini_parse("x.ini", text, NULL), error);
}

static const char usual[] = "controller = HD44780\npinout = 16-pin";

static void test_addresses_follow_the_geometry(void)
{
    static const struct {
        uint32_t columns, rows;
        const char *addresses;
    } cases[] = {{8, 1, "\x00"},
                 {8, 2, "\x00\x40"},
                 {12, 2, "\x00\x40"},
                 {16, 2, "\x00\x40"},
                 {16, 4, "\x00\x40\x10\x50"},
                 {20, 2, "\x00\x40"},
                 {20, 4, "\x00\x40\x14\x54"},
                 {24, 2, "\x00\x40"},
                 {40, 2, "\x00\x40"},
                 {40, 4, "\x00\x40\x00\x40"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        const bool two = cases[i].columns * cases[i].rows > 80;
        g_autoptr(LcmModule) module =
            load(two ? "controller = KS0066\npinout = 18-pin-40x4" : usual, cases[i].columns,
                 cases[i].rows, "", &error);
        g_assert_no_error(error);
        g_assert_cmpmem(module->run_address, module->runs, cases[i].addresses, cases[i].rows);
    }
    g_autoptr(GError) one_row = NULL;
    g_assert_null(load(usual, 16, 1, "", &one_row));
    assert_contains(one_row->message, "addresses is needed for one row");
    g_autoptr(LcmModule) halves = load(usual, 16, 1, "addresses = 0x00 0x40", NULL);
    g_assert_cmpuint(lcm_module_locate(halves, 8, 0).address, ==, 0x40);
}

static void test_sizes_scale_to_what_is_given(void)
{
    static const char *const given[] = {"active_area = 118.84 x 38.47 mm",
                                        "viewing_area = 123.5 x 43 mm",
                                        "character_pitch = 6.0 x 9.75 mm", "dot = 0.92 x 1.10 mm"};
    for (size_t i = 0; i < G_N_ELEMENTS(given); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LcmModule) module = load(usual, 20, 4, given[i], &error);
        g_assert_no_error(error);
        g_assert_cmpfloat_with_epsilon(lcm_quantity_to_double(module->glass.dot_pitch.x_nm), 0.98,
                                       0.04);
        g_assert_cmpint(module->glass.size_assumed, ==, i % 2 != 0);
    }
}

static void test_stored_source_assumes_nothing_anew(void)
{
    g_autoptr(LcmModule) module = load(usual, 16, 2, "", NULL);
    g_assert_true(lcm_module_assumes(module, "ratings", "backlight"));
    g_autofree char *older =
        test_replace(module->source->str, "glass.rise_time = 350 ms", "glass.rise_time = 300 ms");
    g_autoptr(LcmModule) stored = lcm_module_new(lcm_ini_parse("x", older, NULL), NULL);
    g_assert_cmpstr(stored->source->str, ==, older);
    g_assert_cmpint(stored->glass.rise_ns, ==, 300 * LCM_SCALE);
    g_assert_cmpuint(stored->assumptions->len, ==, module->assumptions->len);

    g_autoptr(LcmModule) half =
        lcm_module_complete(module, &(LcmFound){0, true, LCM_POLARITY_NEGATIVE});
    g_autoptr(LcmModule) whole =
        lcm_module_complete(half, &(LcmFound){4200000, true, LCM_POLARITY_POSITIVE});
    g_assert_cmpint(whole->glass.polarity, ==, LCM_POLARITY_NEGATIVE);
    g_assert_cmpint(whole->drive.vop_uv, ==, 4200000);

    g_autoptr(LcmModule) full = test_module("RC4004A");
    g_assert_cmpstr(full->source->str, ==, lcm_ini_source(full->file));
}

static void test_format_1_has_only_the_backlight_that_it_names(void)
{
    g_autoptr(LcmModule) old =
        load("format = 1\ncontroller = ST7066U\npinout = 16-pin", 16, 2, "", NULL);
    g_assert_cmpint(old->drive.backlight_na, ==, 0);
    g_autoptr(LcmModule) now = load(usual, 16, 2, "", NULL);
    g_assert_cmpint(now->drive.backlight_na, ==, 15 * LCM_SCALE);
}

static void test_drive_follows_from_limits(void)
{
    g_autoptr(LcmModule) both = load(
        usual, 16, 2,
        "[limits]\nvop_min = 4.2 V (datasheet)\nvop_max = 4.6 V (datasheet)\n"
        "backlight_current_min = 100 mA (datasheet)\nbacklight_current_max = 140 mA (datasheet)",
        NULL);
    g_assert_cmpint(both->drive.vop_uv, ==, 4400000);
    g_assert_cmpint(both->drive.backlight_na, ==, 120 * LCM_SCALE);
    g_assert_true(lcm_module_assumes(both, "drive", "vop") &&
                  lcm_module_assumes(both, "drive", "backlight"));
    g_autoptr(LcmModule) resistor = load(
        usual, 16, 2,
        "[limits]\nbacklight_voltage_min = 4.8 V (datasheet)\nbacklight_voltage_max = 5.2 V (datasheet)\n"
        "backlight_current_min = 30 mA (datasheet)",
        NULL);
    g_assert_cmpint(resistor->drive.backlight_uv, ==, 5 * LCM_SCALE);
    g_assert_cmpint(resistor->drive.backlight_na, ==, 33 * LCM_SCALE);
    g_autoptr(GError) error = NULL;
    g_assert_null(load(usual, 16, 2, "[limits]\nvop_min = 4.2 V (datasheet)", &error));
    assert_contains(error->message, "vop_min alone does not say what to apply");
}

static void test_kept_vop_is_for_its_supply(void)
{
    g_autoptr(LcmModule) module = load(usual, 16, 2, "", NULL);
    g_autofree char *kept =
        lcm_found_format(module, &(LcmFound){4200000, true, LCM_POLARITY_NEGATIVE});
    g_autofree char *other = test_replace(kept, "vdd = 5", "vdd = 3");
    LcmFound found;
    g_assert_true(lcm_found_parse(module, kept, &found, NULL));
    g_assert_cmpint(found.vop_uv, ==, 4200000);
    g_assert_true(lcm_found_parse(module, other, &found, NULL));
    g_assert_cmpint(found.vop_uv, ==, 0);
    g_assert_true(found.has_polarity);
}

static void test_repeated_pin_is_blamed_where_written(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(load(usual, 16, 2, "[pins]\n3 = D/I", &error));
    assert_contains(error->message, "x.ini:12: 3 is RS, and so is pin 4");
}

static void test_names_of_datasheets(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmModule) module = load(
        "controller = splc780d1-001A", 16, 2,
        "[pins]\n1 = GND\n2 = Vcc\n3 = Vo\n4 = RS\n5 = R/W\n6 = E\n7 = D0\n8 = D1\n9 = D2\n10 = D3\n11 = D4\n"
        "12 = D5\n13 = D6\n14 = D7\n15 = LED+\n16 = LED-\n17 = VEE\n18 = GND",
        &error);
    g_assert_no_error(error);
    g_autoptr(LcmModule) preset = load(usual, 16, 2, "[pins]\n17 = NC\n18 = VSS", NULL);
    g_assert_cmpmem(module->pins, sizeof module->pins, preset->pins, sizeof preset->pins);
    g_assert_cmpstr(module->chip->name, ==, "SPLC780D");
    g_autoptr(LcmModule) vee = load(usual, 16, 2, "[pins]\n3 = VEE", NULL);
    g_assert_cmpuint(lcm_module_pin(vee, LCM_SIGNAL_V0), ==, 3);
}

static void test_every_fault_in_one_run(void)
{
    g_autofree char *path = test_write(
        "x.ini",
        "[module]\npart = X\nmakr = M\ncontroller = Z80\npinout = 16-pin\n[glass]\ncolumns = 16\n"
        "rows = two\nnonsense\n[drive]\nvdd = 5\n[limits]\nidd_max = 2 mA\n");
    static const char *const expected[] = {":3: makr is not a known key",
                                           ":4: controller \"Z80\"",
                                           ":8: rows",
                                           ":9: \"nonsense\"",
                                           ":11: vdd",
                                           ":13: idd_max",
                                           ":1: maker is missing"};
    g_autoptr(GError) error = NULL;
    g_assert_null(lcm_module_new(lcm_ini_load_as_it_is(path, NULL), &error));
    g_auto(GStrv) lines = g_strsplit(error->message, "\n", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        assert_contains(lines[i], expected[i]);
    g_assert_cmpuint(g_strv_length(lines), ==, G_N_ELEMENTS(expected));
}

static void test_each_controller_completes_a_spec(void)
{
    g_auto(GStrv) files = lcm_builtin_list("controllers");
    for (size_t i = 0; files[i] != NULL; i++) {
        g_autoptr(LcmIni) file = lcm_builtin_open("controllers", files[i]);
        const LcmControllerData *chip =
            lcm_controller_find(lcm_ini_peek(file, "controller", "name"), NULL);
        const char *pinout = !chip->interfaces[LCM_INTERFACE_PARALLEL] ? "grove"
                             : chip->vop == LCM_VOP_PIN                ? "14-pin"
                                                                       : "16-pin-oled";
        g_autofree char *keys = g_strdup_printf("controller = %s\npinout = %s", chip->name, pinout);
        g_autoptr(GError) error = NULL;
        g_autoptr(LcmModule) module = load(
            keys, 16, 2, chip->vop == LCM_VOP_COMMAND ? "[limits]\nvop_typ = 4.5 V" : "", &error);
        g_assert_no_error(error);
        g_assert_true(module->chip == chip && lcm_module_assumes(module, "timing", "clear"));
    }
}

/* The findings for marks that are separated by semicolons, under the generic criteria with this
 * rule added. */
static char *judge(const char *rule, const char *defects)
{
    g_autoptr(LcmCriteria) generic = lcm_catalog_criteria(NULL, "generic", NULL);
    g_autofree char *text =
        g_strdup_printf("%s\n[rule own]\ncriterion = F3\nmarks = deformed-dot\n%s\n",
                        lcm_ini_source(generic->file), rule);
    g_autoptr(LcmCriteria) criteria = lcm_criteria_new(lcm_ini_parse("x", text, NULL), NULL);
    g_autoptr(LcmModule) module = test_module("RC1602D");
    g_autoptr(GArray) marks = lcm_marks_new();
    g_auto(GStrv) each = g_strsplit(defects, ";", -1);
    for (size_t i = 0; each[i] != NULL; i++) {
        g_autofree char *defect = g_strconcat("deformed-dot ", each[i], NULL);
        g_array_set_size(marks, marks->len + 1);
        g_assert_true(lcm_mark_parse(defect, &g_array_index(marks, LcmMark, i), NULL));
    }
    g_autoptr(LcmJudgement) judgement = lcm_cosmetic_judge(criteria, &module->glass, marks, NULL);
    return g_strdup(judgement->findings->len == 0
                        ? ""
                        : lcm_message_english(((LcmFinding *)judgement->findings->pdata[0])->text));
}

static void test_criteria_forms(void)
{
    static const char *const cases[][3] = {
        {"allow1 = 0 where size >= 0.2 mm", "0.2x0.2 at 6,3", "of 0.20 mm or more;"},
        {"allow1 = 0 where size >= 0.2 mm", "0.2x0.199 at 6,3", ""},
        {"allow1 = 0 where size < 0.2 mm", "0.2x0.2 at 6,3", ""},
        {"allow1 = 0 where size < 0.2 mm", "0.2x0.199 at 6,3", "of under 0.20 mm;"},
        {"allow1 = 0 where 0.15 ≤ size < 0.2 mm", "0.15x0.15 at 6,3", "of 0.15 to under 0.20 mm;"},
        {"allow1 = 0 where 0.15 < size < 0.2 mm", "0.15x0.15 at 6,3", ""},
        {"allow1 = 0 where size >= 1/2 dot", "0.3x0.3 at 6,3", "of 0.30 mm or more;"},
        {"per_dot = 1", "0.1x0.1 at 5.0,2.4;0.1x0.1 at 5.4,2.8", "in one dot;"},
        {"per_dot = 1", "0.1x0.1 at 5.4,2.4;0.1x0.1 at 5.6,2.4", ""},
        {"per_character = 2", "0.1x0.1 at 5,3;0.1x0.1 at 6,5;0.1x0.1 at 7.5,7",
         "in one character;"},
        {"per_character = 2", "0.1x0.1 at 5,3;0.1x0.1 at 6,5;0.1x0.1 at 8.6,7", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *finding = judge(cases[i][0], cases[i][1]);
        assert_contains(finding, cases[i][2]);
        g_assert_cmpint(*finding == '\0', ==, *cases[i][2] == '\0');
    }
}

static void test_criteria_may_need_more(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmModule) module = load(usual, 16, 2, "polarity = negative", NULL);
    g_autoptr(LcmCriteria) criteria = lcm_catalog_criteria(NULL, "easterntronic", NULL);
    g_assert_false(lcm_rules_check_module(criteria, module, &error));
    assert_contains(error->message, "panel_size is missing");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/short-spec/addresses-follow-the-geometry", test_addresses_follow_the_geometry);
    test_add("/short-spec/sizes-scale-to-what-is-given", test_sizes_scale_to_what_is_given);
    test_add("/short-spec/stored-source-assumes-nothing-anew",
             test_stored_source_assumes_nothing_anew);
    test_add("/short-spec/format-1-has-only-the-backlight-that-it-names",
             test_format_1_has_only_the_backlight_that_it_names);
    test_add("/short-spec/drive-follows-from-limits", test_drive_follows_from_limits);
    test_add("/short-spec/kept-vop-is-for-its-supply", test_kept_vop_is_for_its_supply);
    test_add("/short-spec/repeated-pin-is-blamed-where-written",
             test_repeated_pin_is_blamed_where_written);
    test_add("/short-spec/names-of-datasheets", test_names_of_datasheets);
    test_add("/short-spec/every-fault-in-one-run", test_every_fault_in_one_run);
    test_add("/short-spec/each-controller-completes-a-spec", test_each_controller_completes_a_spec);
    test_add("/short-spec/criteria-forms", test_criteria_forms);
    test_add("/short-spec/criteria-may-need-more", test_criteria_may_need_more);
    return g_test_run();
}
