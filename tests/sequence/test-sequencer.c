/* Whose fault a failure is, and that every way out of a test leaves the module unpowered. */
#include "tests/sequence/rig.h"

#include <errno.h>

static void test_questions_for_a_good_unit(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-basic", "RC1602D");
    g_autoptr(LcmResult) first = rig_test(rig, 1, NULL);
    g_assert_cmpstr(rig->asked->str, ==, "WPPPPPC");
    g_assert_cmpint(rig_check(first, "Dots")->judge, ==, LCM_JUDGE_OPERATOR);
    g_assert_cmpint(rig_check(first, "Supply range")->outcome, ==, LCM_OUTCOME_NOT_TESTED);
    rig->request.wiring_confirmed = true;
    g_autoptr(LcmResult) second = rig_test(rig, 2, NULL);
    g_assert_cmpstr(rig->asked->str, ==, "PPPPPC");
}

/* Gives that reply to the kind of question in rig->number. */
static void say_no(Rig *rig, const LcmQuestion *question, LcmAnswer *answer)
{
    if (question->kind == rig->number)
        answer->reply = LCM_REPLY_NO;
}

static void test_wiring_denied(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-basic", "RC1602D");
    rig->overrule = say_no;
    rig->number = LCM_QUESTION_WIRING;
    g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
    assert_verdict(result, ERROR);
    g_assert_cmpfloat(lcm_bench_peaks(rig->bench).vdd_v, ==, 0);
}

static void require_no_power(Rig *rig, const LcmQuestion *question, LcmAnswer *answer G_GNUC_UNUSED)
{
    if (question->kind == LCM_QUESTION_SEATED || question->kind == LCM_QUESTION_RESEAT)
        g_assert_false(lcm_bench_is_powered(rig->bench));
}

static void test_dead_or_absent(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RC1602D");
    for (uint64_t seed = 0; seed < 6; seed++) {
        rig->overrule = require_no_power;
        g_autoptr(LcmResult) confirmed = rig_test(rig, seed, "dead");
        g_assert_cmpstr(rig->asked->str, ==, "S");
        g_assert_cmpstr(rig_only_finding(confirmed)->criterion, ==, "1.4");
        g_assert_cmpint(rig_check(confirmed, "Dots")->outcome, ==, LCM_OUTCOME_NOT_TESTED);

        rig->overrule = say_no;
        rig->number = LCM_QUESTION_SEATED;
        g_autoptr(LcmResult) denied = rig_test(rig, seed, "dead");
        assert_verdict(denied, ERROR);
        g_assert_cmpuint(denied->findings->len, ==, 0);
    }
}

static void test_reseat(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RC1602D");
    rig->overrule = require_no_power;
    g_autoptr(LcmResult) mended = rig_test(rig, 1, "bad-contact");
    assert_verdict(mended, PASS);
    assert_contains(lcm_message_english(rig_only_finding(mended->before_reseat)->text), "is open");

    g_autoptr(LcmResult) twice = rig_test(rig, 1, "data-line-open");
    g_assert_cmpstr(rig->asked->str, ==, "R");
    assert_verdict(twice, FAIL);
    assert_verdict(twice->before_reseat, FAIL);

    g_autoptr(LcmResult) glass = rig_test(rig, 1, "missing-dot");
    g_assert_null(glass->before_reseat);

    rig->overrule = say_no;
    rig->number = LCM_QUESTION_RESEAT;
    g_autoptr(LcmResult) declined = rig_test(rig, 1, "bad-contact");
    assert_verdict(declined, FAIL);
    g_assert_null(declined->before_reseat);
}

static void take_module_out(Rig *rig, const LcmQuestion *question, LcmAnswer *answer G_GNUC_UNUSED)
{
    if (question->kind == LCM_QUESTION_RESEAT)
        rig_seat(rig, 1, "socket-empty");
}

static void test_reseat_leaves_socket_empty(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RC1602D");
    rig->overrule = take_module_out;
    g_autoptr(LcmResult) result = rig_test(rig, 1, "data-line-open");
    g_assert_cmpstr(rig->asked->str, ==, "RS");
    assert_verdict(result, ERROR);
}

static void test_probe_comes_first(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RX1602A5");
    const char *const faults[] = {"supply-short", "module-reversed", "adapter-wrong"};
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        lcm_result_free(rig_test(rig, 1, faults[i]));
        g_assert_cmpfloat(lcm_bench_peaks(rig->bench).vdd_v, <, 1.3);
        g_assert_cmpfloat(lcm_bench_peaks(rig->bench).backlight_ma, ==, 0);
    }
}

static void test_presence_probe(void)
{
    g_autofree char *usual = rig_profile_text("virtual-blind");
    g_autofree char *text = test_replace(usual, "present = 0 mA", "present = 20 uA");
    g_autoptr(Rig) parallel = rig_new_from(text, test_module("RC1602D"));
    g_autoptr(LcmResult) empty = rig_test(parallel, 1, "socket-empty");
    assert_verdict(empty, ERROR);
    g_assert_cmpfloat(lcm_bench_peaks(parallel->bench).vdd_v, <, 1.3);

    g_autofree char *strict = test_replace(usual, "present = 0 mA", "present = 0.5 mA");
    g_autoptr(Rig) serial = rig_new_from(strict, test_module("RX1602A5"));
    g_autoptr(LcmResult) good = rig_test(serial, 1, NULL);
    assert_verdict(good, PASS);
    g_assert_null(strchr(serial->asked->str, 'S'));
}

static void cancel_at_report(Rig *rig, const LcmProgress *progress G_GNUC_UNUSED)
{
    if (rig->number-- == 0)
        g_cancellable_cancel(rig->cancellable);
}

static void test_cancel_anywhere(const void *part)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", part);
    rig->watch = cancel_at_report;
    rig->request.keep_lit = true;
    for (int64_t report = 0;; report++) {
        rig->number = report;
        g_autoptr(LcmResult) result = rig_test(rig, 1, "missing-dot");
        if (rig->number >= 0) {
            g_assert_cmpint(report, >, 15);
            return;
        }
        assert_verdict(result, ERROR);
        /* The dot is kept once it has been seen, and the cancellation itself finds nothing. */
        g_assert_cmpuint(result->findings->len, ==, strchr(rig->asked->str, 'P') != NULL);
        if (result->findings->len > 0)
            g_assert_true(((LcmFinding *)result->findings->pdata[0])->check ==
                          &lcm_checks[LCM_CHECK_DOTS]);
        g_assert_false(lcm_bench_is_powered(rig->bench));
    }
}

static void abort_at_question(Rig *rig, const LcmQuestion *question G_GNUC_UNUSED,
                              LcmAnswer *answer)
{
    if (rig->number-- == 0)
        answer->reply = LCM_REPLY_ABORT;
}

static void test_abort_anywhere(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-basic", "RC1602D");
    rig->overrule = abort_at_question;
    for (int64_t question = 0; question < 7; question++) {
        rig->number = question;
        g_autoptr(LcmResult) result = rig_test(rig, 1, "missing-dot");
        assert_contains(lcm_message_english(result->error), "The operator stopped the test");
        g_assert_cmpuint(rig->asked->len, ==, question + 1);
    }
}

/* The bench's own port, and how many calls go through before one fails. */
static LcmPort sound;
static int64_t calls_left;

static int failing_transfer(LcmPort *port, const LcmTransfer *transfer)
{
    return calls_left-- == 0 ? EAGAIN : sound.transfer(port, transfer);
}

static bool failing_set(LcmPort *port, LcmLines levels, GError **error)
{
    if (error != NULL && calls_left-- == 0)
        return lcm_fail_english(error, LCM_ERROR_FIXTURE, "the line failed");
    return sound.set(port, levels, error);
}

/* Whichever call fails, the supplier is not blamed for it. */
static void fail_each_call(Rig *rig, int64_t stride)
{
    for (int64_t call = 0;; call += stride) {
        calls_left = INT64_MAX;
        rig_seat(rig, 1, NULL);
        calls_left = call;
        g_autoptr(LcmResult) result = rig_run(rig);
        if (calls_left >= 0) {
            g_assert_cmpint(call, >, 100);
            assert_verdict(result, PASS);
            return;
        }
        if (result->error == NULL || result->before_reseat != NULL)
            g_error("call %" G_GINT64_FORMAT ": %s", call, rig_describe(result));
    }
}

static void test_any_transfer_fails(const void *part)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", part);
    sound = *lcm_bench_port(rig->bench);
    lcm_bench_port(rig->bench)->transfer = failing_transfer;
    fail_each_call(rig, 1);
}

static void test_any_line_fails(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RC4004A");
    sound = *lcm_bench_port(rig->bench);
    lcm_bench_port(rig->bench)->set = failing_set;
    fail_each_call(rig, 397);
}

static void open_lid_at_report(Rig *rig, const LcmProgress *progress G_GNUC_UNUSED)
{
    if (rig->number-- == 0)
        lcm_bench_set_lid(rig->bench, false);
}

static void test_lid_opened_anywhere(const void *part)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", part);
    rig->watch = open_lid_at_report;
    for (int64_t report = 0;; report++) {
        rig->number = report;
        g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
        if (rig->number >= 0)
            return;
        assert_contains(lcm_message_english(result->error), "The lid is open");
    }
}

/* Too briefly for the switch to be seen, but long enough to restart the module. */
static void jog_lid_at_report(Rig *rig, const LcmProgress *progress)
{
    if (!lcm_bench_is_powered(rig->bench))
        return;
    const bool now = rig->number == 0;
    open_lid_at_report(rig, progress);
    if (now)
        lcm_bench_set_lid(rig->bench, true);
}

static void test_lid_jogged_anywhere(const void *profile)
{
    const char *const parts[] = {"RC1602D", "RX1602A5"};
    for (size_t part = 0; part < G_N_ELEMENTS(parts); part++) {
        g_autoptr(Rig) rig = rig_new(profile, parts[part]);
        rig->watch = jog_lid_at_report;
        rig->number = -1;
        for (int64_t report = 0; rig->number < 0; report++) {
            rig->number = report;
            g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
            if (rig->number < 0)
                assert_contains(lcm_message_english(result->error), "The fixture cut the power");
        }
    }
}

static void test_step_timeout(void)
{
    g_autofree char *usual = rig_profile_text("virtual-basic");
    g_autofree char *text = test_replace(usual, "step_timeout = 20 s", "step_timeout = 100 ms");
    g_autoptr(Rig) rig = rig_new_from(text, test_module("RC1602D"));
    g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
    assert_contains(lcm_message_english(result->error), "ran out of time");
    g_assert_cmpint(rig_check(result, "Instructions")->outcome, ==, LCM_OUTCOME_PASS);
}

static void dawdle(Rig *rig, const LcmQuestion *question G_GNUC_UNUSED,
                   LcmAnswer *answer G_GNUC_UNUSED)
{
    LcmPort *port = lcm_bench_port(rig->bench);
    port->wait(port, port->now(port) + rig->number * 60 * LCM_SCALE * 1000);
}

static void test_slow_operator(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RC1602D");
    rig->overrule = dawdle;
    rig->number = 1;
    g_autoptr(LcmResult) slow = rig_test(rig, 1, NULL);
    assert_verdict(slow, PASS);
    rig->number = 31;
    g_autoptr(LcmResult) absent = rig_test(rig, 1, NULL);
    assert_contains(lcm_message_english(absent->error), "no answer for half an hour");
}

/* With no heartbeat to lose, the module is as it was. */
static void test_slow_operator_on_basic(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-basic", "RC1602D");
    rig->overrule = dawdle;
    rig->number = 31;
    g_autoptr(LcmResult) result = rig_test(rig, 1, NULL);
    assert_verdict(result, PASS);
}

static void assert_shows(Rig *rig, LcmPattern pattern)
{
    g_assert_true(lcm_tester_show(rig->tester, pattern, NULL));
    g_autoptr(LcmDots) seen = lcm_tester_virtual_glass(rig->tester);
    g_autoptr(LcmDots) expected = lcm_pattern_dots(rig->request.module, pattern);
    g_assert_true(memcmp(seen->state, expected->state, (size_t)seen->columns * seen->rows) == 0);
}

static void test_keep_lit(const void *part)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", part);
    rig->request.keep_lit = true;
    lcm_result_free(rig_test(rig, 1, "supply-short"));
    g_assert_false(lcm_tester_is_lit(rig->tester));
    g_assert_false(lcm_tester_show(rig->tester, LCM_PATTERN_TEXT, NULL));

    lcm_result_free(rig_test(rig, 1, "idd-high"));
    for (LcmPattern from = 0; from < LCM_PATTERN_COUNT; from++)
        for (LcmPattern to = 0; to < LCM_PATTERN_COUNT; to++) {
            assert_shows(rig, from);
            assert_shows(rig, to);
        }
    g_autoptr(LcmResult) again = rig_run(rig);
    g_assert_null(again->error);
    lcm_tester_power_down(rig->tester);
    g_assert_false(lcm_bench_is_powered(rig->bench));
    g_assert_cmpstr(lcm_bench_violation(rig->bench), ==, NULL);
}

static bool starts(Rig *rig)
{
    bool start = false;
    g_assert_true(lcm_tester_poll(rig->tester, &start, NULL));
    return start;
}

static void test_forgotten_module(const void *profile)
{
    g_autoptr(Rig) rig = rig_new(profile, "RC1602D");
    rig->request.keep_lit = true;
    lcm_result_free(rig_test(rig, 1, NULL));
    rig->number = 16;
    dawdle(rig, NULL, NULL);
    g_assert_false(starts(rig));
    g_assert_true(lcm_bench_is_powered(rig->bench));
    dawdle(rig, NULL, NULL);
    g_assert_false(starts(rig));
    g_assert_false(lcm_bench_is_powered(rig->bench) || lcm_tester_is_lit(rig->tester));
}

static void test_lid_and_button(void)
{
    g_autoptr(Rig) rig = rig_new("virtual-blind", "RC1602D");
    rig->request.keep_lit = true;
    lcm_result_free(rig_test(rig, 1, NULL));
    g_assert_false(starts(rig));
    g_assert_true(lcm_tester_is_lit(rig->tester));
    lcm_bench_set_lid(rig->bench, false);
    g_assert_false(starts(rig));
    g_assert_false(lcm_tester_is_lit(rig->tester));
    lcm_bench_set_lid(rig->bench, true);
    g_assert_false(lcm_bench_is_powered(rig->bench));
    g_assert_true(starts(rig));
    g_assert_false(starts(rig));
    lcm_bench_set_button(rig->bench, true);
    g_assert_true(starts(rig));
    g_assert_false(starts(rig));
    lcm_tester_press_virtual(rig->tester);
    g_assert_true(starts(rig));
    g_assert_false(starts(rig));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/sequencer/questions-for-a-good-unit", test_questions_for_a_good_unit);
    test_add("/sequencer/wiring-denied", test_wiring_denied);
    test_add("/sequencer/dead-or-absent", test_dead_or_absent);
    test_add("/sequencer/reseat", test_reseat);
    test_add("/sequencer/reseat-leaves-socket-empty", test_reseat_leaves_socket_empty);
    test_add("/sequencer/probe-comes-first", test_probe_comes_first);
    test_add_data("/sequencer/cancel-anywhere/parallel", "RC4004A", test_cancel_anywhere);
    test_add_data("/sequencer/cancel-anywhere/serial", "RX1602A5", test_cancel_anywhere);
    test_add("/sequencer/abort-anywhere", test_abort_anywhere);
    test_add_data("/sequencer/any-transfer-fails/parallel", "RC1602D", test_any_transfer_fails);
    test_add_data("/sequencer/any-transfer-fails/serial", "RX1602A5", test_any_transfer_fails);
    test_add("/sequencer/any-line-fails", test_any_line_fails);
    test_add_data("/sequencer/lid-opened-anywhere/parallel", "RC1602D", test_lid_opened_anywhere);
    test_add_data("/sequencer/lid-opened-anywhere/serial", "RX1602A5", test_lid_opened_anywhere);
    test_add_data("/sequencer/lid-jogged-anywhere/eye", "virtual-blind", test_lid_jogged_anywhere);
    test_add_data("/sequencer/lid-jogged-anywhere/camera", "virtual", test_lid_jogged_anywhere);
    test_add("/sequencer/step-timeout", test_step_timeout);
    test_add("/sequencer/slow-operator", test_slow_operator);
    test_add_data("/sequencer/keep-lit/parallel", "RC4004A", test_keep_lit);
    test_add_data("/sequencer/keep-lit/serial", "RX1602A5", test_keep_lit);
    test_add("/sequencer/lid-and-button", test_lid_and_button);
    test_add("/sequencer/presence-probe", test_presence_probe);
    test_add("/sequencer/slow-operator-on-basic", test_slow_operator_on_basic);
    test_add_data("/sequencer/forgotten-module/basic", "virtual-basic", test_forgotten_module);
    test_add_data("/sequencer/forgotten-module/reference", "virtual-blind", test_forgotten_module);
    return g_test_run();
}
