/* The camera's questions, its exposure and its pages, in the whole sequence. */
#include "station/sequence/exposure.h"
#include "tests/sequence/campaign.h"

#include <math.h>

static Rig *new_taught(const char *part)
{
    Rig *rig = rig_new("virtual", part);
    rig_teach(rig, 1);
    return rig;
}

static const char *detail_of(const LcmResult *result, const char *check)
{
    return lcm_message_english(rig_check(result, check)->detail);
}

static void test_film_is_peeled_and_nobody_blamed(void)
{
    g_autoptr(Rig) rig = new_taught("RC1602D");
    g_autoptr(LcmResult) good = rig_test(rig, 2, "film");
    assert_verdict(good, PASS);
    g_assert_cmpstr(rig->asked->str, ==, "I");
    g_assert_null(good->before_reseat);
    rig->nuisance = "film";
    g_assert_cmpstr(campaign_try(rig, LCM_FAULT_STUCK_DOT, 2), ==, NULL);

    g_autoptr(LcmResult) failed = rig_test(rig, 2, "idd-high");
    g_assert_cmpstr(rig->asked->str, ==, "");
    assert_contains(lcm_message_english(rig_only_finding(failed)->text), "supply current");
    assert_contains(detail_of(failed, "Dots"), "Dust or a film hides");
}

/* This unit's stripe lies straight down two dot columns, and is as dark as they are. */
static void test_upright_stripe(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "RC1602LRS");
    rig->nuisance = "film";
    g_assert_cmpstr(campaign_try(rig, LCM_FAULT_STUCK_DOT, 23981), ==, NULL);
}

static void seat_again(Rig *rig, const LcmQuestion *question, G_GNUC_UNUSED LcmAnswer *answer)
{
    LcmFaults faults = {.has[LCM_FAULT_FILM] = true};
    if (question->kind == LCM_QUESTION_WIPE)
        lcm_bench_seat(rig->bench, rig->request.module, 2, &faults);
}

static void test_film_left_on(void)
{
    g_autoptr(Rig) rig = new_taught("CS1602H");
    rig->overrule = seat_again;
    g_autoptr(LcmResult) result = rig_test(rig, 2, "film");
    g_assert_true(g_str_has_prefix(rig->asked->str, "ID"));
    g_assert_cmpint(rig_check(result, "Dots")->judge, ==, LCM_JUDGE_OPERATOR);
    g_assert_cmpuint(result->findings->len, ==, 0);
}

static void reply_to_doubt(Rig *rig, const LcmQuestion *question, LcmAnswer *answer)
{
    if (question->kind != LCM_QUESTION_DOUBT)
        return;
    g_assert_nonnull(question->picture);
    answer->reply = (LcmReply)rig->number;
}

/* The dot is faint until the second look begins. */
static void mend_dot(Rig *rig, const LcmProgress *progress)
{
    if (progress->check == LCM_CHECK_DOTS && progress->showing != NULL &&
        memchr(progress->showing->state, LCM_DOT_ON,
               (size_t)progress->showing->columns * progress->showing->rows) == NULL)
        ((LcmSpecimen *)lcm_bench_specimen(rig->bench))->faults.has[LCM_FAULT_WEAK_DOT] = false;
}

static void test_what_does_not_repeat_goes_to_the_operator(void)
{
    g_autoptr(Rig) rig = new_taught("RC1602D");
    rig->watch = mend_dot;
    rig->overrule = reply_to_doubt;
    rig->number = LCM_REPLY_YES;
    g_autoptr(LcmResult) sound = rig_test(rig, 2, "weak-dot");
    assert_verdict(sound, PASS);
    g_assert_cmpstr(rig->asked->str, ==, "D");
    g_assert_cmpstr(detail_of(sound, "Dots"), ==, "1279 of 1280 by the camera, and 1 more by eye");

    rig->number = LCM_REPLY_NO;
    g_autoptr(LcmResult) faulty = rig_test(rig, 2, "weak-dot");
    g_assert_cmpint(rig_only_finding(faulty)->judge, ==, LCM_JUDGE_OPERATOR);
    g_assert_nonnull(faulty->picture);

    rig->number = LCM_REPLY_SKIP;
    g_autoptr(LcmResult) unsure = rig_test(rig, 2, "weak-dot");
    g_assert_cmpint(rig_check(unsure, "Dots")->outcome, ==, LCM_OUTCOME_NOT_TESTED);
    g_assert_cmpint(lcm_gap_cause(rig_check(unsure, "Dots")->detail), ==, LCM_GAP_BY_PERSON);
}

static void reply_to_mark(Rig *rig, const LcmQuestion *question, LcmAnswer *answer)
{
    if (question->kind == LCM_QUESTION_MARK)
        answer->reply = (LcmReply)rig->number;
}

static void test_marks(void)
{
    g_autoptr(Rig) rig = new_taught("RC1602D");
    g_autoptr(LcmResult) logged = rig_test(rig, 2, "spot");
    g_assert_cmpstr(rig_only_finding(logged)->criterion, ==, "3.1");
    assert_contains(detail_of(logged, "Spots"), "1 logged and 0 dismissed");

    rig->request.marks = logged->marks;
    g_autoptr(LcmResult) retested = rig_test(rig, 2, "spot");
    g_assert_null(strchr(rig->asked->str, 'M'));
    g_assert_cmpuint(retested->marks->len, ==, 0);

    rig->request.marks = NULL;
    rig->overrule = reply_to_mark;
    rig->number = LCM_REPLY_NO;
    g_autoptr(LcmResult) dust = rig_test(rig, 2, "spot");
    assert_verdict(dust, PASS);
    assert_contains(detail_of(dust, "Spots"), "0 logged and 1 dismissed");
    for (rig->number = LCM_REPLY_ABORT; rig->number <= LCM_REPLY_SKIP;
         rig->number += LCM_REPLY_SKIP) {
        g_autoptr(LcmResult) open = rig_test(rig, 2, "spot");
        g_assert_cmpint(rig_check(open, "Spots")->outcome, ==, LCM_OUTCOME_NOT_TESTED);
        g_assert_cmpint(lcm_gap_cause(rig_check(open, "Spots")->detail), ==, LCM_GAP_BY_PERSON);
    }
}

static void test_bands_fail_no_reading(void)
{
    g_autoptr(Rig) rig = new_taught("RC4004A");
    g_autoptr(LcmResult) plain = rig_test(rig, 2, NULL);
    LcmLimit *least = &rig->request.module->limits[LCM_READING_UNIFORMITY].min;
    *least = (LcmLimit){.value = lcm_quantity_from_double(rig_reading(plain, "uniformity") - 5),
                        .origin = LCM_ORIGIN_DATASHEET};
    g_autoptr(LcmResult) banded = rig_test(rig, 2, "camera-bands");
    assert_verdict(banded, ERROR);
    assert_contains(lcm_message_english(banded->error), "Bands cross the picture");

    least->value += 10 * LCM_SCALE;
    g_autoptr(LcmResult) uneven = rig_test(rig, 2, NULL);
    assert_verdict(uneven, FAIL);
}

static void test_exposure_is_whole_frames(void)
{
    for (size_t part = 0; part < RIG_PARTS; part++) {
        g_autoptr(Rig) rig = rig_new("virtual", rig_parts[part]);
        LcmExposure found = {0};
        rig_seat(rig, part, NULL);
        g_assert_true(lcm_tester_find_exposure(rig->tester, &rig->request, NULL, &found, NULL));
        const double frames = (double)found.time_ns / lcm_bench_specimen(rig->bench)->frame_ns;
        g_assert_cmpfloat_with_epsilon(frames / round(frames), 1, 0.06);
        g_assert_false(lcm_bench_is_powered(rig->bench));
    }
}

static void test_exposure_suits_the_backlight(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "RC1602D");
    rig_seat(rig, 1, "camera-clipped");
    g_assert_true(
        lcm_tester_find_exposure(rig->tester, &rig->request, NULL, &rig->request.exposure, NULL));
    g_autoptr(LcmResult) result = rig_run(rig);
    assert_verdict(result, PASS);

    g_autoptr(GError) error = NULL;
    rig_seat(rig, 1, "camera-askew");
    g_assert_false(
        lcm_tester_find_exposure(rig->tester, &rig->request, NULL, &rig->request.exposure, &error));
    assert_contains(error->message, "outside the picture");
}

static void test_quick_glass_takes_less_time(void)
{
    g_autoptr(Rig) rig = new_taught("RX1602A5");
    int64_t times_ns[2];
    for (int quick = 0; quick < 2; quick++) {
        rig_seat(rig, 2, NULL);
        LcmSpecimen *specimen = (LcmSpecimen *)lcm_bench_specimen(rig->bench);
        specimen->rise_ns = (double)rig->request.module->glass.rise_ns / (quick + 1);
        specimen->fall_ns = (double)rig->request.module->glass.fall_ns / (quick + 1);
        g_autoptr(LcmResult) result = rig_run(rig);
        g_assert_cmpfloat_with_epsilon(rig_reading(result, "contrast") / specimen->contrast, 1,
                                       0.15);
        times_ns[quick] = result->duration_ns;
    }
    g_assert_cmpint(times_ns[0], <=, campaign_cycle_target(rig->request.module));
    g_assert_cmpint(times_ns[1], <, times_ns[0] * 4 / 5);
}

static void test_on_the_basic_fixture(void)
{
    g_autofree char *basic = rig_profile_text("virtual-basic");
    g_autofree char *text = g_strconcat(basic, "\n[camera]\nkind = virtual\n", NULL);
    for (size_t part = 0; part < RIG_PARTS; part += 2) {
        g_autoptr(Rig) rig = rig_new_from(text, test_module(rig_parts[part]));
        rig_teach(rig, 1);
        g_autoptr(LcmResult) good = rig_test(rig, 2, NULL);
        assert_verdict(good, PASS);
        g_assert_cmpint(rig_check(good, "Dots")->judge, ==, LCM_JUDGE_CAMERA);
        g_assert_cmpstr(campaign_try(rig, LCM_FAULT_MISSING_DOT, 2), ==, NULL);
    }
}

/* Its page is written out here, as the release that taught it showed it. */
static void test_sample_of_format_1(void)
{
    static const char *const lines[] = {"\xb2\xe0\xe4 \\~ FONT 12", "BCEHKLPUXZ4689"};
    g_autoptr(Rig) rig = rig_new("virtual", "RC1602D");
    g_autoptr(LcmDots) page = lcm_pattern_dots(rig->request.module, LCM_PATTERN_TEXT);
    GString *text = g_string_new(
        "[sample]\nformat = 1\npart = RC1602D-YKY-CSX\ncamera = virtual, exposure 8.333\nluminance = 0.465\nu = 0.17\nv = 0.56\n");
    for (uint32_t row = 0; row < page->rows; row++) {
        g_string_append_printf(text, "row%02u = ", row + 1);
        for (uint32_t column = 0; column < page->columns; column++) {
            const uint32_t cell = column / LCM_CELL_COLUMNS;
            const bool is_mark = lcm_page_is_mark(cell, 16);
            const LcmGlyph glyph =
                lcm_font_glyph(rig->request.module->rom,
                               is_mark ? ' ' : (uint8_t)lines[row / LCM_CELL_ROWS][cell - 1]);
            const bool on =
                is_mark ? lcm_dots_get(page, column, row) == LCM_DOT_ON
                        : lcm_glyph_has_dot(&glyph, column % LCM_CELL_COLUMNS, row % LCM_CELL_ROWS);
            g_string_append_c(text, on ? 'X' : '.');
        }
        g_string_append_c(text, '\n');
    }
    rig->request.approved_sample = g_string_free(text, FALSE);
    g_autoptr(LcmResult) good = rig_test(rig, 2, NULL);
    assert_verdict(good, PASS);
    g_assert_cmpstr(rig->asked->str, ==, "");
    g_assert_cmpint(rig_check(good, "Backlight colour")->outcome, ==, LCM_OUTCOME_PASS);
    g_autoptr(LcmResult) wrong = rig_test(rig, 2, "wrong-font");
    g_assert_cmpint(rig_only_finding(wrong)->judge, ==, LCM_JUDGE_CAMERA);
}

static void test_page_is_read_at_a_glance(void)
{
    g_autoptr(LcmModule) module = test_module("RC4004A");
    static const char *const expected[] = {"\xb2\xe0\xe4\\~ FONT FONT FONT FONT FONT FONT FO",
                                           "HELLO HELLO HELLO HELLO HELLO HELLO HE",
                                           "TEXT TEXT TEXT TEXT TEXT TEXT TEXT TEX",
                                           "CHECK CHECK CHECK CHECK CHECK CHECK CH"};
    for (uint32_t row = 0; row < 4; row++)
        for (uint32_t column = 1; column < 39; column++)
            g_assert_cmpuint(lcm_pattern_code(module, LCM_PATTERN_TEXT, column, row), ==,
                             (uint8_t)expected[row][column - 1]);
}

static void test_command(void)
{
    g_autoptr(TestRun) first = test_lcmctl("camera --module RC1602D --json");
    assert_status(first, 0);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(first->json, "smallest_size"),
                                   0.33, 0.03);
    g_autoptr(TestRun) taught = test_lcmctl("sample teach --module RC1602D");
    g_autofree char *exposure = g_strdup_printf(
        "exposure %g, least gain", json_object_get_double_member(first->json, "exposure"));
    assert_contains(taught->out, exposure);
    g_autoptr(TestRun) again = test_lcmctl("camera --module RC1602D");
    g_assert_null(strstr(again->out, "teach the approved sample again"));
    g_autoptr(TestRun) glare = test_lcmctl("camera --module RC1602D --fault camera-glare");
    assert_status(glare, 3);
    assert_contains(glare->out, "The exposure has been left as it was");
    g_autoptr(TestRun) changed = test_lcmctl("camera --module RC1602D --fault camera-clipped");
    assert_contains(changed->out, "teach the approved sample again");
    g_autoptr(TestRun) blurred = test_lcmctl("camera --module RC1602D --fault camera-blurred");
    assert_status(blurred, 3);
    g_autoptr(TestRun) blind = test_lcmctl("camera --module RC1602D --fixture virtual-basic");
    assert_status(blind, 2);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/camera/film-is-peeled-and-nobody-blamed", test_film_is_peeled_and_nobody_blamed);
    test_add("/camera/film-left-on", test_film_left_on);
    test_add("/camera/what-does-not-repeat-goes-to-the-operator",
             test_what_does_not_repeat_goes_to_the_operator);
    test_add("/camera/upright-stripe", test_upright_stripe);
    test_add("/camera/marks", test_marks);
    test_add("/camera/bands-fail-no-reading", test_bands_fail_no_reading);
    test_add("/camera/exposure-is-whole-frames", test_exposure_is_whole_frames);
    test_add("/camera/exposure-suits-the-backlight", test_exposure_suits_the_backlight);
    test_add("/camera/quick-glass-takes-less-time", test_quick_glass_takes_less_time);
    test_add("/camera/on-the-basic-fixture", test_on_the_basic_fixture);
    test_add("/camera/sample-of-format-1", test_sample_of_format_1);
    test_add("/camera/page-is-read-at-a-glance", test_page_is_read_at_a_glance);
    test_add("/camera/command", test_command);
    return g_test_run();
}
