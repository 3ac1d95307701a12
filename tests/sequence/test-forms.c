/* Backpacks, short connectors, SPI, RGB backlights and OLEDs: a quick share of their campaign, and
 * what is particular to each. */
#include "station/vision/settling.h"
#include "tests/sequence/campaign.h"

enum { PLACES = 3, GOOD_UNITS = 20 };

static void check(char *complaint)
{
    if (complaint != NULL)
        g_test_fail_printf("%s", complaint);
    if (complaint != NULL)
        g_printerr("%s\n", complaint);
    g_free(complaint);
}

static void run_campaign(Rig *rig)
{
    int64_t slowest_ns = 0;
    for (LcmFault fault = 0; fault < LCM_FAULT_COUNT; fault++)
        for (uint64_t seed = 0;
             seed < PLACES && lcm_fault_applies(fault, rig->request.module, rig->profile); seed++)
            check(campaign_try(rig, fault, (uint64_t)fault * PLACES + seed));
    for (uint64_t seed = 0; seed < GOOD_UNITS; seed++)
        check(campaign_try_good(rig, seed, &slowest_ns));
}

static void test_example(const void *part)
{
    g_autoptr(Rig) blind = campaign_rig("virtual-blind", part);
    g_autoptr(Rig) basic = campaign_rig("virtual-basic", part);
    run_campaign(blind);
    if (basic != NULL)
        run_campaign(basic);
    g_assert_cmpint(basic == NULL, ==, g_str_equal(part, "LCM1602-RGB"));
}

#define SPEC(controller, columns, rows, rest)                                                      \
    "[module]\npart = X1\nmaker = M\ncontroller = " controller "\n" rest                           \
    "[glass]\npolarity = negative\ncolumns = " #columns "\nrows = " #rows "\n"
#define SHORT_PINS "[pins]\n1 = VSS\n2 = VDD\n3 = RS\n4 = E\n5 = D4\n6 = D5\n7 = D6\n8 = D7\n"
#define AT_5V "[drive]\nvdd = 5 V\n"

static const char *const variants[] = {
    SPEC("KS0066", 20, 4,
         "pinout = backpack\naddress = 0x27\nexpander = D7 D6 D5 D4 /BL E R/W RS\n") AT_5V
    "[limits]\nidd_max = 5 mA (datasheet)\nbacklight_current_typ = 40 mA\nbacklight_current_max = 50 mA (datasheet)\n",
    SPEC("HD44780", 16, 2, SHORT_PINS) AT_5V "vop_set_by = trimmer\n",
    SPEC("ST7036", 16, 2,
         SHORT_PINS "9 = RW\n") "[drive]\nvdd = 3.3 V\nstart_up = 39 14 55 6D 78 38 0F 01 06\n",
    SPEC("WS0010", 20, 4, SHORT_PINS "9 = RW\n") AT_5V,
    SPEC("US2066", 20, 4, "pinout = backpack\naddress = 0x3d\n") AT_5V,
    SPEC("ST7032i", 8, 2, "pinout = grove\n") AT_5V "vop = 4.5 V\n",
    SPEC("HD44780", 16, 2, "pinout = 18-pin-rgb\n") AT_5V
    "vop = 4.5 V\nbacklight = 5 V\n[limits]\nbacklight_current_typ = 20 mA\nbacklight_current_max = 26 mA (datasheet)\n",
};

static LcmModule *parse(const char *spec, GError **error)
{
    return lcm_module_new(lcm_ini_parse("x.ini", spec, NULL), error);
}

static void test_variant(const void *spec)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *profile = rig_profile_text("virtual-blind");
    LcmModule *module = parse(spec, &error);
    g_assert_no_error(error);
    g_autoptr(Rig) rig = rig_new_from(profile, module);
    run_campaign(rig);
}

/* A controller that is silent because the trip has cut its power is not called dead. */
static void test_trip_is_the_only_finding(void)
{
    g_autofree char *profile = rig_profile_text("virtual-blind");
    g_autoptr(Rig) rig = rig_new_from(profile, parse(variants[0], NULL));
    uint32_t trips = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        g_autoptr(LcmResult) result = rig_test(rig, seed, "backlight-current-high");
        assert_verdict(result, FAIL);
        trips +=
            strstr(lcm_message_english(rig_only_finding(result)->text), "switched off") != NULL;
        check(campaign_try(rig, LCM_FAULT_BACKLIGHT_CURRENT_HIGH, seed));
    }
    g_assert_cmpuint(trips, >, 0);
}

static void test_specs_that_are_refused(void)
{
    static const char *const cases[][2] = {
        {SPEC("HD44780", 16, 2, SHORT_PINS) AT_5V, "if the module sets its own contrast"},
        {SPEC("HD44780", 16, 2, SHORT_PINS "9 = D0\n10 = V0\n11 = RW\n") AT_5V, "has no DB1"},
        {SPEC("WS0010", 16, 2, "pinout = backpack\n") AT_5V, "is not covered on I2C"},
        {SPEC("HD44780", 16, 2, "pinout = backpack\naddress = 0x4e\n") AT_5V, "seven bits"},
        {SPEC("HD44780", 16, 2, "pinout = backpack\nexpander = RS RW E\n") AT_5V, "P0 to P7"},
        {SPEC("ST7036", 16, 3, "pinout = dogm\n") AT_5V, "or the sheet's own bytes"},
        {SPEC("ST7036", 20, 3, "pinout = dogm\n") AT_5V "vop = 4.8 V\n", "rows"},
        {SPEC("ST7036", 16, 3, "pinout = dogm\n") AT_5V "start_up = 39 1G\n", "\"1G\""},
        {SPEC("ST7036", 16, 3, "pinout = dogm\n") AT_5V "start_up = 38 0C 01\n", "follower"},
        {SPEC("ST7036", 16, 3, "pinout = dogm\n") AT_5V "start_up = 39 15 55 6E 72\n",
         "turns the booster on"},
        {SPEC("AiP31068", 16, 2, "pinout = grove\naddress = 0x7c\n") AT_5V,
         "leave it out for 0x3E"},
        {SPEC("US2066", 16, 2, "pinout = grove\nfont = A02\n") AT_5V, "leave it out"},
        {SPEC("HD44780", 16, 2, "pinout = 16-pin\n") AT_5V "backlight_switch = PCA9632\n",
         "cannot be reached"},
        {SPEC("HD44780", 16, 2, "pinout = 18-pin-rgb\n") AT_5V
         "[limits]\nbacklight_voltage_typ = 3 V\n",
         "differs by colour"},
        {SPEC("HD44780", 16, 2, "pinout = 16-pin\n") AT_5V "[limits]\nred_voltage_typ = 2 V\n",
         "no RED"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(parse(cases[i][0], &error));
        assert_contains(error->message, cases[i][1]);
    }
}

static void test_light_part_needs_no_relays(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RC1602D");
    LcmFaults faults = {{false}};
    faults.has[LCM_FAULT_RELAYS_ABSENT] = true;
    lcm_bench_seat(rig->bench, rig->request.module, 1, &faults);
    g_autoptr(LcmResult) result = rig_run(rig);
    assert_verdict(result, PASS);
}

static void test_oled_is_turned_off_first(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-basic", "NHD-0216MW-SB3");
    g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
    assert_verdict(result, PASS);
    g_assert_false(lcm_bench_was_left_showing(rig->bench));
    g_autoptr(Rig) lcd = rig_new("virtual-basic", "RC1602D");
    g_autoptr(LcmResult) other = rig_test(lcd, 1, NULL);
    g_assert_true(lcm_bench_was_left_showing(lcd->bench));
}

static void test_first_article_has_every_lamp(void)
{
    g_autoptr(TestRun) opened = test_lcmctl(
        "--fixture virtual-basic lot open --module JHD1313 --supplier S --quantity 9 --first-article");
    g_autoptr(TestRun) tested = test_lcmctl("--fixture virtual-basic lot inspect 1");
    g_autoptr(TestRun) sheet = test_lcmctl("lot article 1");
    assert_status(tested, 0);
    g_assert_true(
        g_regex_match_simple("Backlight current +recorded .* to .* mA", sheet->out, 0, 0));
}

static void test_backpack_is_found(void)
{
    g_autoptr(Rig) rig = campaign_rig("virtual-basic", "LCM1602-I2C");
    g_autoptr(GString) found = g_string_new(NULL);
    for (uint64_t seed = 0; seed < 30; seed++) {
        g_autoptr(LcmResult) result = rig_test(rig, seed, NULL);
        const LcmSpecimen *specimen = lcm_bench_specimen(rig->bench);
        assert_verdict(result, PASS);
        g_assert_cmpfloat_with_epsilon(rig_reading(result, "backlight_current"),
                                       specimen->lamps[LCM_LAMP_GREEN].resistor_ma, 0.4);
        g_assert_cmpfloat_with_epsilon(rig_reading(result, "idd"), specimen->idd_ma, 0.03);
        g_string_append(found, lcm_message_english(rig_check(result, "Connector pins")->detail));
    }
    static const char *const kinds[] = {"At 0x2", "At 0x3", "RS RW E BL DB4", "DB7 E RW RS BL",
                                        "DB7 RS RW E BL"};
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        assert_contains(found->str, kinds[i]);
}

static void test_backpack_names_its_own_pin(void)
{
    g_autofree char *profile = rig_profile_text("virtual-basic");
    g_autoptr(Rig) rig = rig_new_from(profile, parse(variants[0], NULL));
    g_autoptr(LcmResult) result = rig_test(rig, 1, "data-line-open");
    const int line = g_bit_nth_lsf(
        lcm_specimen_lines(lcm_bench_specimen(rig->bench), LCM_FAULT_DATA_LINE_OPEN), -1);
    g_autofree char *expected = g_strdup_printf("DB%d (pin P%d) is open", line, 7 - line);
    g_assert_cmpstr(lcm_message_english(rig_only_finding(result)->text), ==, expected);
}

static void test_each_colour_is_measured(void)
{
    g_autoptr(Rig) rig = campaign_rig("virtual-blind", "LCM1602-RGB");
    g_autoptr(LcmResult) good = rig_test(rig, 1, NULL);
    g_autoptr(LcmResult) open = rig_test(rig, 1, "backlight-open");
    const LcmSpecimen *specimen = lcm_bench_specimen(rig->bench);
    for (LcmLamp lamp = 0; lamp < LCM_LAMP_COUNT; lamp++)
        g_assert_cmpfloat_with_epsilon(
            rig_reading(good, lcm_readings[LCM_READING_RED_VOLTAGE + lamp].name),
            specimen->lamps[lamp].forward_v, 0.03);
    assert_contains(lcm_message_english(rig_only_finding(open)->text),
                    lcm_lamp_names[lcm_specimen_lamp(specimen, LCM_FAULT_BACKLIGHT_OPEN)]);
}

static void test_camera_sees_colours(void)
{
    g_autoptr(Rig) rig = campaign_rig("virtual", "JHD1313");
    g_autoptr(LcmResult) good = rig_test(rig, 1, NULL);
    assert_verdict(good, PASS);
    g_assert_cmpstr(rig->asked->str, ==, "");
    check(campaign_try(rig, LCM_FAULT_COLOURS_SWAPPED, 1));
}

/* The dust of seed 30 darkens two dots wholly. */
static void test_camera_sees_oled(void)
{
    static const LcmFault faults[] = {LCM_FAULT_DUST, LCM_FAULT_MISSING_DOT, LCM_FAULT_BLANK_GLASS,
                                      LCM_FAULT_SOCKET_EMPTY};
    g_autoptr(Rig) rig = campaign_rig("virtual", "NHD-0216MW-SB3");
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
        check(campaign_try(rig, faults[i], 30));
    /* The evidence is the frame with all dots on, and not the text page. */
    g_autoptr(LcmResult) dot = rig_test(rig, 30, "missing-dot");
    g_autoptr(LcmResult) current = rig_test(rig, 30, "idd-high");
    g_autoptr(LcmFrame) ringed = lcm_frame_decode(dot->picture, NULL);
    g_autoptr(LcmFrame) plain = lcm_frame_decode(current->picture, NULL);
    g_assert_cmpfloat(lcm_frame_mean_light(ringed), >, 2 * lcm_frame_mean_light(plain));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (size_t part = 0; part < RIG_FORMS; part++) {
        g_autofree char *path = g_strconcat("/forms/example/", rig_forms[part], NULL);
        test_add_data(path, rig_forms[part], test_example);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
        g_autofree char *path = g_strdup_printf("/forms/variant/%zu", i);
        test_add_data(path, variants[i], test_variant);
    }
    test_add("/forms/trip-is-the-only-finding", test_trip_is_the_only_finding);
    test_add("/forms/specs-that-are-refused", test_specs_that_are_refused);
    test_add("/forms/light-part-needs-no-relays", test_light_part_needs_no_relays);
    test_add("/forms/oled-is-turned-off-first", test_oled_is_turned_off_first);
    test_add("/forms/first-article-has-every-lamp", test_first_article_has_every_lamp);
    test_add("/forms/backpack-is-found", test_backpack_is_found);
    test_add("/forms/backpack-names-its-own-pin", test_backpack_names_its_own_pin);
    test_add("/forms/each-colour-is-measured", test_each_colour_is_measured);
    test_add("/forms/camera-sees-colours", test_camera_sees_colours);
    test_add("/forms/camera-sees-oled", test_camera_sees_oled);
    return g_test_run();
}
