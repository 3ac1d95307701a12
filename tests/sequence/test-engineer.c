/* Calibration, the doctor, the approved sample and the camera's part in the sequence. */
#include "station/sequence/calibrate.h"
#include "station/sequence/doctor.h"
#include "station/sequence/teach.h"
#include "tests/sequence/rig.h"

static char *calibrate(Rig *rig, GError **error)
{
    return lcm_tester_calibrate(rig->tester, &(LcmCalibrationRequest){.operator = &rig->operator}, NULL, error);
}

/* A counterfeit meter that reads 1.5 % high. */
static void test_calibration_corrects(const void *profile)
{
    g_autoptr(Rig) rig = rig_new(profile, "RC1602D");
    g_autoptr(LcmResult) truth = rig_test(rig, 1, NULL);
    lcm_bench_set_meter_gain(rig->bench, 1.015);
    g_autoptr(LcmResult) before = rig_test(rig, 1, NULL);
    g_assert_cmpfloat(rig_reading(before, "backlight_voltage"), >,
                      rig_reading(truth, "backlight_voltage") + 0.04);

    g_autofree char *text = calibrate(rig, NULL);
    g_assert_false(lcm_bench_is_powered(rig->bench));
    g_autoptr(LcmResult) after = rig_test(rig, 1, NULL);
    g_assert_cmpfloat_with_epsilon(rig_reading(after, "backlight_voltage"),
                                   rig_reading(truth, "backlight_voltage"), 0.012);
    g_assert_cmpfloat_with_epsilon(rig_reading(after, "idd"), rig_reading(truth, "idd"), 0.005);

    LcmCalibration none;
    LcmCalibration stored;
    g_assert_true(lcm_calibration_parse(NULL, &none, NULL) &&
                  lcm_calibration_parse(text, &stored, NULL));
    g_assert_cmpint(g_date_days_between(&stored.made, &stored.due), ==, 180);
    g_assert_false(lcm_calibration_holds(&none, &stored));
}

static void test_calibration_refuses(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-basic", "RC1602D");
    g_autoptr(GError) error = NULL;
    lcm_bench_set_meter_gain(rig->bench, 1.1);
    g_assert_null(calibrate(rig, &error));
    assert_contains(error->message, "too far out");
    g_assert_false(lcm_bench_is_powered(rig->bench));
    g_autoptr(Rig) manual = rig_new("manual", "RC1602D");
    g_assert_null(calibrate(manual, NULL));
}

static char *ailing_pieces(Rig *rig, const char *calibration)
{
    g_autoptr(GPtrArray) diagnoses = lcm_doctor_examine(rig->profile, rig->tester, calibration);
    GString *pieces = g_string_new(NULL);
    for (uint32_t i = 0; i < diagnoses->len; i++) {
        const LcmDiagnosis *diagnosis = diagnoses->pdata[i];
        if (!diagnosis->ok)
            g_string_append_printf(pieces, "%s%s", pieces->len > 0 ? ", " : "", diagnosis->piece);
    }
    return g_string_free(pieces, FALSE);
}

static void test_doctor_names_the_piece(void)
{
    static const char *const cases[][2] = {
        {NULL, ""},
        {"module-reversed", ""},
        {"meter-absent", "Supply meter"},
        {"supply-stuck-on", "Supply meter, High-range meter"},
        {"dac-absent", "DAC"},
        {"adc-absent", "ADC"},
        {"climate-corrupt", "Room sensor"},
        {"i2c-stuck", "Instruments' bus"},
        {"module-bus-stuck", "Module's I2C bus"},
        {"adapter-blank", "Adapter"},
        {"lid-open", "Lid switch"},
        {"supply-dead", "Supply"},
        {"supply-short", "Supply"},
        {"camera-absent", "Camera"},
    };
    g_autoptr(Rig) rig = rig_new("virtual", "RX1602A5");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        rig_seat(rig, 1, cases[i][0]);
        g_autofree char *pieces = ailing_pieces(rig, NULL);
        g_assert_cmpstr(pieces, ==, cases[i][1]);
    }
    rig_seat(rig, 1, NULL);
    lcm_bench_open_v0_clamp(rig->bench);
    g_autofree char *pieces = ailing_pieces(rig, NULL);
    g_assert_cmpstr(pieces, ==, "V0 switch");
}

static void test_doctor_finds_overdue_calibration(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-basic", "RC1602D");
    LcmCalibration calibration;
    lcm_calibration_parse(NULL, &calibration, NULL);
    g_date_set_dmy(&calibration.made, 1, G_DATE_JANUARY, 2001);
    calibration.due = calibration.made;
    g_autofree char *text = lcm_calibration_format(&calibration);
    g_autofree char *pieces = ailing_pieces(rig, text);
    g_assert_cmpstr(pieces, ==, "Calibration");
}

static void test_font_goes_to_operator_until_taught(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "RC1602D");
    g_autoptr(LcmResult) untaught = rig_test(rig, 1, "wrong-font");
    g_assert_cmpstr(rig->asked->str, ==, "P");
    g_assert_cmpint(rig_only_finding(untaught)->judge, ==, LCM_JUDGE_OPERATOR);
    g_assert_cmpint(rig_check(untaught, "Backlight colour")->outcome, ==, LCM_OUTCOME_NOT_TESTED);

    rig_teach(rig, 2);
    g_autoptr(LcmResult) taught = rig_test(rig, 1, "wrong-font");
    g_assert_cmpstr(rig->asked->str, ==, "");
    g_assert_cmpstr(rig_only_finding(taught)->criterion, ==, "1.7");
    g_assert_cmpint(rig_only_finding(taught)->judge, ==, LCM_JUDGE_CAMERA);
    g_assert_cmpint(rig_check(taught, "Backlight colour")->outcome, ==, LCM_OUTCOME_PASS);

    rig->request.exposure.time_ns += LCM_SCALE;
    g_autoptr(LcmResult) changed = rig_test(rig, 1, NULL);
    assert_contains(lcm_message_english(rig_check(changed, "Backlight colour")->detail),
                    "teach the approved sample again");
}

static void test_only_a_good_unit_is_taught(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "CS1602H");
    const char *const faults[] = {"wrong-font", "idd-high", "dead", "camera-absent"};
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GError) error = NULL;
        rig_seat(rig, 1, faults[i]);
        g_assert_null(lcm_tester_teach(rig->tester, &rig->request, NULL, &error));
        g_assert_nonnull(error);
    }
    rig->request.approved_sample = g_strdup("damaged");
    g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
    assert_verdict(result, ERROR);
}

static void test_colour_has_room_for_good_leds(void)
{
    for (size_t part = 0; part < RIG_PARTS; part++) {
        g_autoptr(Rig) rig = rig_new("virtual", rig_parts[part]);
        rig_teach(rig, 1);
        rig_seat(rig, 2, NULL);
        ((LcmSpecimen *)lcm_bench_specimen(rig->bench))->tint = 0.4;
        g_autoptr(LcmResult) near = rig_run(rig);
        assert_verdict(near, PASS);
        g_assert_cmpfloat(rig_reading(near, "colour_shift"), >, 0.026);
        g_autoptr(LcmResult) wrong = rig_test(rig, 2, "backlight-colour");
        assert_contains(lcm_message_english(rig_only_finding(wrong)->text), "The colour is");
    }
}

static void test_contrast_is_advisory_until_correlated(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "RC1602LRS");
    rig_teach(rig, 1);
    rig->profile->camera.contrast_factor = 0;
    g_autoptr(LcmResult) uncorrelated = rig_test(rig, 1, "low-contrast");
    assert_verdict(uncorrelated, PASS);
    g_assert_cmpint(rig_check(uncorrelated, "Contrast")->outcome, ==, LCM_OUTCOME_WARN);
    rig->profile->camera.contrast_factor = 2 * LCM_SCALE;
    g_autoptr(LcmResult) doubled = rig_test(rig, 1, "low-contrast");
    g_assert_cmpfloat_with_epsilon(rig_reading(doubled, "contrast"),
                                   2 * lcm_bench_specimen(rig->bench)->contrast, 0.4);
}

/* At the datasheet's time its contrast has not come up to a limit that it does meet. */
static void test_cold_glass_is_waited_for(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "RC1602D");
    g_autoptr(LcmResult) warm = rig_test(rig, 1, NULL);
    const double contrast = rig_reading(warm, "contrast");
    rig->request.module->limits[LCM_READING_CONTRAST].min.value =
        lcm_quantity_from_double(contrast * 0.9);
    g_autoptr(LcmResult) cold = rig_test(rig, 1, "slow-glass");
    assert_verdict(cold, PASS);
    g_assert_cmpint(cold->duration_ns, >, 2 * warm->duration_ns);
}

static void test_snapshot(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "RX1602A5");
    rig_seat(rig, 1, "camera-blurred");
    g_autoptr(LcmSnapshot) blurred = lcm_tester_snapshot(rig->tester, &rig->request, NULL, NULL);
    g_assert_cmpint(blurred->sight->checks[LCM_PICTURE_FOCUS].outcome, ==, LCM_OUTCOME_FAIL);
    g_assert_true(lcm_tester_is_lit(rig->tester));
    g_autoptr(LcmFrame) live = lcm_tester_live_frame(rig->tester, NULL);
    g_assert_cmpuint(live->width, ==, blurred->frame->width);

    g_autoptr(GError) error = NULL;
    rig_seat(rig, 1, "supply-short");
    g_assert_null(lcm_tester_snapshot(rig->tester, &rig->request, NULL, &error));
    assert_contains(error->message, "shorted");
    g_assert_false(lcm_bench_is_powered(rig->bench));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add_data("/calibration/corrects/reference", "virtual-blind", test_calibration_corrects);
    test_add_data("/calibration/corrects/basic", "virtual-basic", test_calibration_corrects);
    test_add("/calibration/refuses", test_calibration_refuses);
    test_add("/doctor/names-the-piece", test_doctor_names_the_piece);
    test_add("/doctor/finds-overdue-calibration", test_doctor_finds_overdue_calibration);
    test_add("/sample/font-goes-to-operator-until-taught", test_font_goes_to_operator_until_taught);
    test_add("/sample/only-a-good-unit-is-taught", test_only_a_good_unit_is_taught);
    test_add("/camera/contrast-is-advisory-until-correlated",
             test_contrast_is_advisory_until_correlated);
    test_add("/camera/cold-glass-is-waited-for", test_cold_glass_is_waited_for);
    test_add("/camera/snapshot", test_snapshot);
    test_add("/sample/colour-has-room-for-good-leds", test_colour_has_room_for_good_leds);
    return g_test_run();
}
