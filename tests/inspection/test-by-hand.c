/* Lots on the manual fixture, where every answer is a person's. */
#include "tests/support/lots.h"
#include "textio/words.h"

#include <stdio.h>

/* Function, Vop, lit, backlight current and voltage, supply current, two patterns, font and colour.
 */
#define UP_TO_IDD "y 3.8 y 130 4.1 "
#define GLASS " y y y y"

typedef struct {
    GStrv words;
    uint32_t next;
} Script;

static void answer_from_script(const LcmQuestion *question, LcmAnswer *answer, void *data)
{
    static const char *const replies[] = {"quit", "y", "n", "skip", "back", NULL};
    Script *script = data;
    const char *word = script->words[script->next++];
    g_assert_nonnull(word);
    /* A question mark stands before the answer to "Is that right?". */
    g_assert_cmpint(*word == '?', ==, question->kind == LCM_QUESTION_CONFIRM);
    const int32_t reply = lcm_words_find(replies, word + (*word == '?'));
    g_assert_true(reply != LCM_REPLY_RETYPE || question->can_retype);
    answer->reply = reply >= 0 ? (LcmReply)reply : LCM_REPLY_YES;
    answer->symptom = LCM_SYMPTOM_MISSING_DOT;
    if (reply < 0)
        g_assert_true(lcm_quantity_parse_bare(word, lcm_readings[question->reading].symbol,
                                              &answer->value, NULL));
}

/* Tests and stores the next unit of lot 1, with a program of its own. */
static LcmVerdict inspect(const char *answers)
{
    g_autoptr(LcmStation) station = test_station_on("lots.db", "manual", NULL);
    g_autoptr(LcmLot) lot = lcm_lot_get(station, "1", NULL);
    g_autoptr(LcmUnit) unit = lcm_unit_next(station, lot, NULL);
    g_auto(GStrv) words = lcm_words_split(answers, " ");
    Script script = {words, 0};
    g_assert_true(lcm_unit_test(
        unit, &(LcmUnitTest){.operator= &(LcmOperator){answer_from_script, NULL, &script}}, NULL));
    g_assert_null(words[script.next]);
    g_autoptr(LcmLot) after = lcm_unit_store(unit, NULL);
    g_assert_nonnull(after);
    return lcm_result_verdict(lcm_unit_result(unit));
}

#define assert_inspected(answers, verdict)                                                         \
    g_assert_cmpint(inspect(answers), ==, LCM_VERDICT_##verdict)

static void open_lot(const char *part)
{
    test_do(0, "--fixture manual lot open --module %s --supplier Raystar --quantity 1", part);
}

static void test_every_answer_given(void)
{
    open_lot("RC1602D");
    assert_inspected(UP_TO_IDD "1.2" GLASS, PASS);
    assert_lot(0, "released 1/0/0/0", "", "lot close 1");
}

static void test_each_skip_holds(void)
{
    g_auto(GStrv) words = lcm_words_split(UP_TO_IDD "1.2" GLASS, " ");
    g_autofree char *path = test_path("lots.db");
    for (size_t i = 1; words[i] != NULL; i++) {
        g_auto(GStrv) changed = g_strdupv(words);
        g_free(changed[i]);
        changed[i] = g_strdup("skip");
        g_autofree char *answers = g_strjoinv(" ", changed);
        (void)remove(path);
        open_lot("RC1602D");
        assert_inspected(answers, PASS);
        assert_lot(0, "held 0/1/0/0", "check-skipped", "lot close 1");
    }
}

static void test_far_beyond_an_advisory_limit(void)
{
    open_lot("RX1602A5");
    assert_inspected("y y 32 3.5 20 ?y" GLASS, PASS);
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 1");
    assert_member(closed, "release", "held");
    assert_contains(test_member(closed, "holds.0.text"),
                    "over twice its advisory maximum of 0.34 mA");
}

static void test_twice_an_advisory_limit_is_inside(void)
{
    open_lot("RX1602A5");
    assert_inspected("y y 32 3.5 0.68" GLASS, PASS);
    assert_lot(0, "released 1/0/0/0", "", "lot close 1");
}

static void test_beyond_a_rating(void)
{
    open_lot("RC1602LRS");
    assert_inspected("y 4.5 y 226 ?y 4.2 1.5" GLASS, PASS);
    g_autoptr(TestRun) closed = test_ctl(0, "lot close 1");
    assert_contains(test_member(closed, "holds.0.text"), "beyond its maximum rating of 225 mA");
}

static void test_twice_the_typical_current(void)
{
    g_autoptr(LcmModule) module = test_module("RC1602LRS");
    g_autofree char *bare =
        test_replace(lcm_ini_source(module->file), "idd_max = 3.0 mA (datasheet)", "");
    g_free(test_write("specs/part.ini", bare));
    open_lot("RC1602LRS --specs specs");
    assert_inspected("y 4.5 y 90 4.2 3.01 ?y" GLASS, PASS);
    assert_lot(0, "held 0/1/0/0", "reading-excessive", "lot close 1");
}

static void test_stopping_erases_nothing(void)
{
    open_lot("RC1602D");
    assert_inspected(UP_TO_IDD "9 ?y quit", ERROR);
    assert_inspected(UP_TO_IDD "1.2 n quit", ERROR);
    assert_inspected(UP_TO_IDD "skip skip y y y", FAIL);
    g_assert_cmpstr(test_sql("lots.db", "SELECT criterion, carried FROM v_findings WHERE counts"),
                    ==, "1.5|1;1.2|1;");
}

static void test_stopping_and_passing_holds(void)
{
    open_lot("RC1602D");
    assert_inspected(UP_TO_IDD "9 ?y quit", ERROR);
    assert_inspected(UP_TO_IDD "1.2" GLASS, PASS);
    assert_lot(0, "held 0/1/0/0", "failure-removed", "lot close 1");
}

static void test_a_slip_is_typed_again(void)
{
    open_lot("RC1602D");
    assert_inspected(UP_TO_IDD "12 ?n 0.12 ?n 1.2" GLASS, PASS);
    assert_lot(0, "released 1/0/0/0", "", "lot close 1");
}

static void test_the_last_reading_is_retyped(void)
{
    static const char checks[] =
        "SELECT result, detail FROM v_checks WHERE counts AND name IN ('Supply current', 'Dots') ORDER BY unit, seq";
    test_do(0, "--fixture manual lot open --module RC1602D --supplier Raystar --quantity 3");
    assert_inspected(UP_TO_IDD "2.1 back 1.2" GLASS, PASS);
    assert_inspected(UP_TO_IDD "1.2 back 2.1" GLASS, FAIL);
    g_assert_cmpstr(
        test_sql("lots.db", checks), ==,
        "pass|Supply current was first typed as 2.1 mA;pass|;fail|Supply current was first typed as 1.2 mA;pass|;");
    assert_inspected("y 3.8 y 103 back 130 4.1 1.2" GLASS, PASS);
    g_assert_cmpstr(
        test_sql("lots.db",
                 "SELECT value FROM v_measurements WHERE unit = 3 AND name = 'backlight_current'"),
        ==, "130.0;");
    test_assert_sound("lots.db");
}

/* A script's answers keep their order, so it is not asked whether a reading is right. */
static void test_a_script_is_asked_nothing_new(void)
{
    open_lot("RC1602D");
    g_autofree char *folder = test_path(".");
    g_auto(GStrv) environment = test_environment();
    const char *argv[] = {"sh", "-c",
                          "printf '%s\\n' " UP_TO_IDD "9" GLASS
                          " | \"$LCMCTL\" --db lots.db --fixture manual --json lot inspect 1",
                          NULL};
    g_autofree char *out = NULL;
    g_assert_true(g_spawn_sync(folder, (char **)argv, environment,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, &out,
                               NULL, NULL, NULL));
    assert_contains(out, "\"verdict\":\"fail\"");
    assert_contains(out, "The supply current is 9 mA");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/by-hand/every-answer-given", test_every_answer_given);
    test_add("/by-hand/each-skip-holds", test_each_skip_holds);
    test_add("/by-hand/far-beyond-an-advisory-limit", test_far_beyond_an_advisory_limit);
    test_add("/by-hand/twice-an-advisory-limit-is-inside", test_twice_an_advisory_limit_is_inside);
    test_add("/by-hand/beyond-a-rating", test_beyond_a_rating);
    test_add("/by-hand/twice-the-typical-current", test_twice_the_typical_current);
    test_add("/by-hand/stopping-erases-nothing", test_stopping_erases_nothing);
    test_add("/by-hand/stopping-and-passing-holds", test_stopping_and_passing_holds);
    test_add("/by-hand/a-slip-is-typed-again", test_a_slip_is_typed_again);
    test_add("/by-hand/the-last-reading-is-retyped", test_the_last_reading_is_retyped);
    test_add("/by-hand/a-script-is-asked-nothing-new", test_a_script_is_asked_nothing_new);
    return g_test_run();
}
