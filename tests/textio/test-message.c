#include "tests/support/support.h"
#include "tests/textio/languages.h"
#include "textio/message-json.h"
#include "textio/plural.h"

static void assert_says(const LcmMessage *message, const char *language, const char *expected)
{
    g_autofree char *text = lcm_message_say(message, lcm_language_named(language));
    g_assert_cmpstr(text, ==, expected);
}

static LcmMessage *spots(uint32_t count)
{
    return lcm_message_plural("count-spots", "{count} spot", "{count} spots", count);
}

static LcmMessage *stored_copy(const LcmMessage *message)
{
    g_autofree char *values = lcm_message_values_text(message);
    return lcm_message_load(lcm_message_english(message), lcm_message_id(message), values);
}

/* Each of these is, or fits, a sentence of the station's own. */
static void test_typed_text_is_never_translated(void)
{
    static const char *const typed[] = {"return to Raystar", "major", "The backlight is shorted",
                                        "{reason} %s \"\\", "3 spots"};
    for (size_t i = 0; i < G_N_ELEMENTS(typed); i++) {
        g_autoptr(LcmMessage) message = lcm_message("lot-voided", "Voided: {reason}", typed[i]);
        g_autoptr(LcmMessage) stored = stored_copy(message);
        g_autoptr(LcmMessage) verbatim = lcm_message_verbatim(typed[i]);
        g_autofree char *expected = g_strconcat("已作废：", typed[i], NULL);
        assert_says(message, "zh", expected);
        assert_says(stored, "zh", expected);
        assert_says(verbatim, "zh", typed[i]);
    }
}

static void test_values_keep_their_types(void)
{
    g_autoptr(LcmMessage) message =
        lcm_message("x", "{n} {text} {word} {value} {inner} {n}", -7, "7", lcm_word("major"),
                    lcm_decimals(1500000, LCM_SYMBOL_MILLIAMPERE, 2, 3), lcm_taken(spots(2)));
    g_autofree char *values = lcm_message_values_text(message);
    g_assert_cmpstr(lcm_message_english(message), ==, "-7 7 major 1.50 mA 2 spots -7");
    g_assert_cmpstr(values, ==,
                    "{\"n\":-7,\"text\":\"7\",\"word\":{\"word\":\"major\"},\"value\":{"
                    "\"millionths\":1500000,\"symbol\":\"mA\",\"least\":2,\"most\":3},"
                    "\"inner\":{\"id\":\"count-spots\",\"values\":{\"count\":2}}}");
    g_autoptr(LcmMessage) stored = stored_copy(message);
    g_autofree char *again = lcm_message_values_text(stored);
    g_assert_cmpstr(again, ==, values);
}

static void test_a_third_language_is_one_file(void)
{
    static const struct {
        uint32_t count;
        const char *english, *polish;
    } cases[] = {
        {0, "0 spots in zone A", "strefa A: 0 plamek"},
        {1, "1 spot in zone A", "strefa A: 1 plamka"},
        {3, "3 spots in zone A", "strefa A: 3 plamki"},
        {12, "12 spots in zone A", "strefa A: 12 plamek"},
        {22, "22 spots in zone A", "strefa A: 22 plamki"},
    };
    const LcmLanguage polish = lcm_language_named("pl");
    g_assert_cmpstr(lcm_language_title(polish), ==, "Polski");
    g_assert_cmpstr(lcm_language_title(lcm_language_named("zh")), ==, "中文");
    g_assert_cmpstr(lcm_translate(polish, "major"), ==, "istotna");
    g_assert_cmpstr(lcm_translate(polish, "minor"), ==, "minor");
    g_assert_cmpstr(lcm_translate_plural(polish, "%u lot", "%u lots", 5), ==, "%u partii");
    g_assert_cmpstr(lcm_translate_plural(LCM_LANGUAGE_EN, "%u lot", "%u lots", 1), ==, "%u lot");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcmMessage) message = lcm_message("marks-in-zone", "{marks} in zone {zone}",
                                                    lcm_taken(spots(cases[i].count)), "A");
        g_autoptr(LcmMessage) stored = stored_copy(message);
        assert_says(stored, "en", cases[i].english);
        assert_says(stored, "pl", cases[i].polish);
    }
}

/* As a record from a later release, or a damaged one, might be. */
static void test_what_cannot_be_worded_stays_english(void)
{
    static const char *const cases[][2] = {
        {NULL, NULL},
        {"not-yet-invented", "{\"zone\":\"A\"}"},
        {"marks-in-zone", NULL},
        {"marks-in-zone", "[1"},
        {"marks-in-zone", "{\"marks\":[1],\"zone\":null}"},
        {"marks-in-zone", "{\"marks\":{\"id\":\"not-yet-invented\",\"values\":{}},\"zone\":\"A\"}"},
        {"marks-in-zone",
         "{\"marks\":{\"millionths\":1,\"symbol\":\"lm\",\"least\":0,\"most\":3},\"zone\":\"A\"}"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcmMessage) stored = lcm_message_load("as stored", cases[i][0], cases[i][1]);
        assert_says(stored, "zh", "as stored");
    }
}

static void test_an_error_keeps_its_message(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(lcm_fail(&error, LCM_ERROR_STORAGE, "lot-voided", "Voided: {reason}", "major"));
    lcm_error_prefix(&error, "a.csv:%d: ", 3);
    g_autoptr(GError) copy = g_error_copy(error);
    g_autoptr(LcmMessage) message = lcm_error_message(copy);
    g_assert_error(copy, LCM_ERROR, LCM_ERROR_STORAGE);
    g_assert_cmpstr(copy->message, ==, "a.csv:3: Voided: major");
    assert_says(message, "zh", "a.csv:3: 已作废：major");
}

static void test_plural_rules(void)
{
    static const char arabic[] =
        "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5;";
    static const struct {
        const char *rule;
        uint64_t n, form;
    } cases[] = {
        {"0;", 5, 0},     {"(n != 1)", 1, 0},    {"n>1", 0, 0},     {"n>1", 2, 1},
        {"!(n-1)", 1, 1}, {"9-2-3+2*n/4", 2, 5}, {"1||0&&0", 0, 1}, {"n%0", 3, 0},
        {arabic, 2, 2},   {arabic, 103, 3},      {arabic, 111, 4},  {arabic, 100, 5},
    };
    uint64_t form = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(lcm_plural_form(cases[i].rule, cases[i].n, &form));
        g_assert_cmpuint(form, ==, cases[i].form);
    }
    static const char *const wrong[] = {"", "EXPRESSION", "n ==", "(n", "n ? 1", "n n"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
        g_assert_false(lcm_plural_form(wrong[i], 1, &form));
}

int main(int argc, char **argv)
{
    test_languages_register_resource();
    test_init(&argc, &argv);
    test_add("/message/typed-text", test_typed_text_is_never_translated);
    test_add("/message/types", test_values_keep_their_types);
    test_add("/message/third-language", test_a_third_language_is_one_file);
    test_add("/message/fallback", test_what_cannot_be_worded_stays_english);
    test_add("/message/error", test_an_error_keeps_its_message);
    test_add("/message/plural-rules", test_plural_rules);
    return g_test_run();
}
