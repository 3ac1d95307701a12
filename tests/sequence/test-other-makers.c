/* Parts that are unlike the first five: short specs, other backlights and other currents. */
#include "fixtures/suitability.h"
#include "tests/sequence/campaign.h"

#define SHORT_SPEC                                                                                 \
    "[module]\npart = X1\nmaker = M\ncontroller = SPLC780D\npinout = 16-pin\n"                     \
    "[glass]\ncolumns = 16\nrows = 2\n"
#define KNOWN                                                                                      \
    SHORT_SPEC                                                                                     \
    "polarity = positive\nrise_time = 100 ms\nfall_time = 100 ms\n[drive]\nvdd = 5 V\nvop = 4.5 V\n"

static const char *const profiles[] = {"virtual-blind", "virtual-basic"};

static LcmModule *parse(const char *spec)
{
    g_autoptr(GError) error = NULL;
    LcmModule *module = lcm_module_new(lcm_ini_parse("x.ini", spec, NULL), &error);
    g_assert_no_error(error);
    return module;
}

/* `wide` fits a shunt that reads to 82 mA. */
static Rig *new_rig(const char *profile, bool wide, const char *spec)
{
    g_autofree char *text = rig_profile_text(profile);
    g_autofree char *changed =
        test_replace(text, "shunt = 5.0 ohm", wide ? "shunt = 1.0 ohm" : "shunt = 5 ohm");
    return rig_new_from(changed, parse(spec));
}

static void check_good_units(Rig *rig)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        int64_t time_ns = 0;
        g_assert_cmpstr(campaign_try_good(rig, seed, &time_ns), ==, NULL);
    }
}

static void check_fault(Rig *rig, const char *fault, LcmVerdict verdict, const char *words)
{
    for (uint64_t seed = 0; seed < 4; seed++) {
        g_autoptr(LcmResult) result = rig_test(rig, seed, fault);
        g_autofree char *outcome = rig_describe(result);
        assert_contains(outcome, words);
        g_assert_cmpint(lcm_result_verdict(result), ==, verdict);
    }
}

static void test_backlight_with_its_own_resistor(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(profiles); i++) {
        g_autoptr(Rig) rig = new_rig(profiles[i], false,
                                     KNOWN "backlight = 20 mA\n[ratings]\nbacklight = 25 mA\n"
                                           "[limits]\nbacklight_voltage_typ = 5.0 V\n");
        check_good_units(rig);
        g_autoptr(LcmResult) good = rig_test(rig, 1, NULL);
        g_assert_cmpfloat_with_epsilon(rig_reading(good, "backlight_voltage"), 5, 0.05);
        g_assert_cmpfloat_with_epsilon(
            rig_reading(good, "backlight_current"),
            lcm_bench_specimen(rig->bench)->lamps[LCM_LAMP_GREEN].resistor_ma, 0.4);
        check_fault(rig, "backlight-current-high", LCM_VERDICT_FAIL,
                    "At 5 V the backlight draws more than 25 mA");
        check_fault(rig, "backlight-open", LCM_VERDICT_FAIL, "is open");
        check_fault(rig, "backlight-short", LCM_VERDICT_FAIL, "is shorted");
    }
}

static void test_assumed_ceiling_fails_nothing(void)
{
    g_autoptr(Rig) rig = new_rig("virtual-blind", false, KNOWN "backlight = 5 V\n");
    check_good_units(rig);
    check_fault(rig, "backlight-current-high", LCM_VERDICT_ERROR, "assumed to be safe");
    g_autoptr(Rig) limited =
        new_rig("virtual-blind", false,
                KNOWN "backlight = 5 V\n[limits]\nbacklight_current_typ = 40 mA\n"
                      "backlight_current_max = 48 mA (datasheet)\n");
    check_good_units(limited);
    check_fault(limited, "backlight-current-high", LCM_VERDICT_FAIL, "F7");
}

static void test_current_that_the_fixture_sets_fails_nothing(void)
{
    g_autoptr(Rig) rig =
        new_rig("virtual-blind", false,
                KNOWN "backlight = 15 mA\n[limits]\nbacklight_current_min = 100 mA (datasheet)\n");
    g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
    assert_verdict(result, PASS);
    g_assert_cmpint(rig_check(result, "Backlight")->outcome, ==, LCM_OUTCOME_WARN);
}

static void test_voltage_is_read_despite_flicker(void)
{
    g_autoptr(Rig) rig = new_rig("virtual-blind", false, KNOWN "[ratings]\nbacklight = 25 mA\n");
    for (uint64_t seed = 0; seed < 10; seed++) {
        g_autoptr(LcmResult) result = rig_test(rig, seed, "backlight-flicker");
        g_assert_cmpint(rig_check(result, "Backlight")->outcome, ==, LCM_OUTCOME_WARN);
        g_assert_cmpfloat(rig_reading(result, "backlight_voltage"), >, 1);
    }
}

static void test_backlight_fed_from_vdd(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(profiles); i++) {
        g_autoptr(Rig) rig = new_rig(
            profiles[i], true,
            KNOWN
            "vdd_low = 4.5 V\nvdd_high = 5.5 V\nbacklight_feed = vdd\n[limits]\nidd_max = 2 mA (datasheet)\n"
            "backlight_current_typ = 30 mA\nbacklight_current_max = 36 mA (datasheet)\n");
        check_good_units(rig);
        g_assert_null(strstr(rig->asked->str, "CC"));
        check_fault(rig, "backlight-current-high", LCM_VERDICT_FAIL, "F6");
        check_fault(rig, "backlight-open", LCM_VERDICT_FAIL, "dark");
    }
}

static void test_thresholds_follow_the_part(void)
{
    static const char *const specs[] = {
        KNOWN "vdd_high = 5.3 V\n[limits]\nidd_typ = 8 mA\nidd_max = 10 mA (datasheet)\n",
        KNOWN "[limits]\nidd_typ = 35 mA\nidd_max = 40 mA (datasheet)\n"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(profiles); i++) {
        g_autoptr(Rig) rig = new_rig(profiles[i / 2], i % 2 != 0, specs[i % 2]);
        check_good_units(rig);
        check_fault(rig, "idd-high", LCM_VERDICT_FAIL, "supply current");
        check_fault(rig, "supply-short", LCM_VERDICT_FAIL, "is shorted to VSS");
        check_fault(rig, "module-reversed", LCM_VERDICT_ERROR, "the right way round");
    }
}

static void test_no_limit_neither_passes_nor_fails(void)
{
    g_autoptr(Rig) rig = new_rig("virtual", false, KNOWN);
    g_autoptr(LcmResult) result = rig_test(rig, 1, "low-contrast");
    g_assert_cmpint(rig_check(result, "Contrast")->outcome, ==, LCM_OUTCOME_RECORDED);
    g_assert_cmpint(rig_check(result, "Supply current")->outcome, ==, LCM_OUTCOME_RECORDED);
    g_assert_cmpint(rig_check(result, "Supply range")->outcome, ==, LCM_OUTCOME_NOT_TESTED);
    check_fault(rig, "supply-overload", LCM_VERDICT_ERROR, "Give idd_max");
    check_fault(rig, "supply-short", LCM_VERDICT_FAIL, "is shorted to VSS");
}

static void test_what_a_fixture_lacks(void)
{
    static const char *const cases[][3] = {
        {"virtual", KNOWN "[limits]\nidd_max = 300 mA (datasheet)\n", "shunt allows 248.2 mA"},
        {"virtual", KNOWN "backlight = 900 mA\n", "its backlight needs 900 mA"},
        {"virtual", KNOWN "backlight = 12 V\n", "its backlight needs 12 V"},
        {"virtual-basic", SHORT_SPEC "[drive]\nvdd = 3.3 V\nvop = 4.5 V\n",
         "a negative V0 of -1.2 V"},
        {"virtual-basic", SHORT_SPEC "[drive]\nvdd = 4 V\n", "a supply of 4 V"},
        {"virtual", KNOWN "[limits]\nbacklight_voltage_max = 13 V (datasheet)\n",
         "its backlight needs 13 V"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig = new_rig(cases[i][0], false, cases[i][1]);
        check_fault(rig, NULL, LCM_VERDICT_ERROR, cases[i][2]);
        g_assert_cmpfloat(lcm_bench_peaks(rig->bench).vdd_v, ==, 0);
    }
    g_autoptr(Rig) able = new_rig("virtual-blind", false, cases[3][1]);
    check_good_units(able);
}

static void test_supply_range_harms_nothing(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "CS1602H");
    g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
    g_assert_cmpint(rig_check(result, "Supply range")->outcome, ==, LCM_OUTCOME_PASS);
    g_assert_cmpfloat(lcm_bench_peaks(rig->bench).negative_v0_v, <, 0.1);

    g_autoptr(Rig) wide = new_rig("virtual-blind", false,
                                  SHORT_SPEC "[drive]\nvdd = 3 V\nvdd_high = 5.3 V\nvop = 4.5 V\n"
                                             "[limits]\nidd_max = 10 mA (datasheet)\n");
    check_good_units(wide);
    g_autoptr(LcmResult) cut_short = rig_test(wide, 1, NULL);
    assert_contains(lcm_message_english(rig_check(cut_short, "Supply range")->detail),
                    "Only up to 3.5 V");
}

static void test_vop_and_polarity_are_found(void)
{
    static const char *const all[] = {"virtual", "virtual-blind", "virtual-basic"};
    uint32_t negatives = 0;
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(all); i++) {
        g_autofree char *spec =
            test_replace(SHORT_SPEC "[drive]\nvdd = 5 V\n", "X1", i % 2 == 0 ? "X1" : "XA");
        g_autoptr(Rig) rig = new_rig(all[i / 2], false, spec);
        g_autoptr(LcmResult) first = rig_test(rig, i, NULL);
        const LcmSpecimen *truth = lcm_bench_specimen(rig->bench);
        assert_verdict(first, PASS);
        g_assert_true(first->found.has_polarity && first->found.polarity == truth->glass.polarity);
        negatives += first->found.polarity == LCM_POLARITY_NEGATIVE;
        if (rig->profile->dac.address != 0)
            g_assert_cmpfloat_with_epsilon(lcm_quantity_to_double(first->found.vop_uv),
                                           truth->vop_v, 0.2);
        g_assert_cmpfloat(lcm_bench_peaks(rig->bench).negative_v0_v, <, 0.1);
        check_fault(rig, "blank-glass", LCM_VERDICT_ERROR, "Test a good unit");

        rig->request.found = first->found;
        rig->request.wiring_confirmed = true;
        g_assert_cmpstr(campaign_try(rig, LCM_FAULT_MISSING_DOT, i), ==, NULL);
        g_assert_null(strpbrk(rig->asked->str, "VL"));
        g_assert_cmpstr(campaign_try(rig, LCM_FAULT_BLANK_GLASS, i), ==, NULL);
    }
    g_assert_cmpuint(negatives, ==, G_N_ELEMENTS(all));
}

static double seconds_of(const char *arguments)
{
    g_autoptr(TestRun) run = test_lcmctl("%s --json", arguments);
    assert_status(run, 0);
    return json_object_get_double_member(run->json, "seconds");
}

static void test_first_good_unit_is_kept(void)
{
    g_autoptr(TestRun) opened = test_lcmctl("lot open --module 1602A --supplier S --quantity 50");
    assert_status(opened, 0);
    g_autoptr(TestRun) faulty = test_lcmctl("lot inspect 1 --fault missing-dot");
    assert_status(faulty, 1);
    g_assert_cmpfloat(seconds_of("test --module 1602A"), >, 10);
    g_autoptr(TestRun) good = test_lcmctl("lot inspect 1");
    assert_status(good, 0);
    g_assert_cmpfloat(seconds_of("test --module 1602A --save-frames f"), <, 5);
    g_autoptr(TestRun) looked = test_lcmctl("look f");
    assert_status(looked, 0);
}

/* Opens a lot of one piece, and checks why it is held. */
static void check_held(const char *spec, const char *fault, const char *reason)
{
    g_free(test_write("x.ini", spec));
    g_autoptr(TestRun) opened =
        test_lcmctl("--specs . lot open --module X1 --supplier S --quantity 1");
    assert_status(opened, 0);
    g_autoptr(TestRun) tested = test_lcmctl("lot inspect 1 %s", fault);
    assert_status(tested, 0);
    g_autoptr(TestRun) closed = test_lcmctl("lot close 1");
    assert_contains(closed->out, reason);
}

static void test_required_check_needs_a_limit(void)
{
    check_held(KNOWN "[checks]\nrequired = supply-current\n", "",
               "Supply current (the spec has no limit)");
}

static void test_flicker_holds_without_a_limit(void)
{
    check_held(KNOWN "[ratings]\nbacklight = 25 mA\n", "--fault backlight-flicker",
               "over twice its advisory maximum of 10");
}

static void test_trip_holds_without_a_limit(void)
{
    g_free(test_write("x.ini", KNOWN));
    g_autoptr(TestRun) opened =
        test_lcmctl("--specs . lot open --module X1 --supplier S --quantity 1");
    g_autoptr(TestRun) tripped = test_lcmctl("lot inspect 1 --fault supply-overload");
    g_autoptr(TestRun) passed = test_lcmctl("lot inspect 1");
    g_autoptr(TestRun) closed = test_lcmctl("lot close 1");
    assert_status(tripped, 3);
    assert_status(passed, 0);
    assert_contains(closed->out, "switched off for drawing too much");
}

static void test_lot_is_refused(void)
{
    g_free(test_write("x.ini", KNOWN "[limits]\nidd_max = 300 mA (datasheet)\n"));
    g_autoptr(TestRun) refused =
        test_lcmctl("--specs . lot open --module X1 --supplier S --quantity 50");
    assert_status(refused, 2);
    assert_contains(refused->err, "cannot test X1: it may draw 302.5 mA");
    g_autoptr(TestRun) by_hand = test_lcmctl(
        "--specs . --fixture manual --db own.db lot open --module X1 --supplier S --quantity 50");
    assert_status(by_hand, 0);
}

static void test_unfinished_spec_stops_its_own_part(void)
{
    g_free(test_write("draft.ini", "[module]\npart = RC1602LRS-CWA-H\nmaker\n"));
    g_autoptr(TestRun) other = test_lcmctl("--specs . modules RC1602D");
    assert_status(other, 0);
    g_autoptr(TestRun) own = test_lcmctl("--specs . modules RC1602LRS");
    assert_status(own, 2);
    assert_contains(own->err, "draft.ini:3: ");
    g_autoptr(TestRun) all = test_lcmctl("--specs . modules");
    assert_status(all, 2);
    assert_contains(all->out, "RC1602D");
    assert_contains(all->err, "controller is missing");
}

static void test_reference_specs(void)
{
    static const struct {
        const char *file;
        bool suits_basic;
    } cases[] = {{"jhd659", true},
                 {"lcd-020n004l", true},
                 {"lcd-020n004l-3v", false},
                 {"tc1602a-09t", true},
                 {"wo1602i", true}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases) * G_N_ELEMENTS(profiles); i++) {
        g_autofree char *name = g_strdup_printf("cases/modules/%s.ini", cases[i / 2].file);
        g_autofree char *path = test_shared_path(name);
        if (path == NULL)
            return;
        g_autofree char *spec = test_read(path);
        g_autoptr(Rig) rig = new_rig(profiles[i % 2], false, spec);
        const bool suits = lcm_profile_check_suits(rig->profile, rig->request.module, NULL);
        g_assert_cmpint(suits, ==, i % 2 == 0 || cases[i / 2].suits_basic);
        if (suits)
            check_good_units(rig);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/other-makers/backlight-with-its-own-resistor", test_backlight_with_its_own_resistor);
    test_add("/other-makers/assumed-ceiling-fails-nothing", test_assumed_ceiling_fails_nothing);
    test_add("/other-makers/backlight-fed-from-vdd", test_backlight_fed_from_vdd);
    test_add("/other-makers/thresholds-follow-the-part", test_thresholds_follow_the_part);
    test_add("/other-makers/no-limit-neither-passes-nor-fails",
             test_no_limit_neither_passes_nor_fails);
    test_add("/other-makers/trip-holds-without-a-limit", test_trip_holds_without_a_limit);
    test_add("/other-makers/what-a-fixture-lacks", test_what_a_fixture_lacks);
    test_add("/other-makers/supply-range-harms-nothing", test_supply_range_harms_nothing);
    test_add("/other-makers/vop-and-polarity-are-found", test_vop_and_polarity_are_found);
    test_add("/other-makers/first-good-unit-is-kept", test_first_good_unit_is_kept);
    test_add("/other-makers/current-that-the-fixture-sets-fails-nothing",
             test_current_that_the_fixture_sets_fails_nothing);
    test_add("/other-makers/required-check-needs-a-limit", test_required_check_needs_a_limit);
    test_add("/other-makers/flicker-holds-without-a-limit", test_flicker_holds_without_a_limit);
    test_add("/other-makers/voltage-is-read-despite-flicker", test_voltage_is_read_despite_flicker);
    test_add("/other-makers/lot-is-refused", test_lot_is_refused);
    test_add("/other-makers/unfinished-spec-stops-its-own-part",
             test_unfinished_spec_stops_its_own_part);
    test_add("/other-makers/reference-specs", test_reference_specs);
    return g_test_run();
}
