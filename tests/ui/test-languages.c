/* What is translated and what never is, with Polish added to the station's languages. */
#include "station/inspection/people.h"
#include "station/inspection/unit.h"
#include "tests/textio/languages.h"
#include "tests/ui/layout.h"
#include "tests/ui/steps.h"

static void assert_said(const char *language, LcmMessage *taken, const char *expected)
{
    g_autoptr(LcmMessage) message = taken;
    lcm_ui_set_language(lcm_language_named(language));
    g_autofree char *said = lcm_say(message);
    g_assert_cmpstr(said, ==, expected);
}

static LcmMessage *two_spots_in(const char *zone)
{
    return lcm_message("marks-in-zone", "{marks} in zone {zone}",
                       lcm_taken(lcm_message_of(&lcm_mark_info[LCM_MARK_SPOT].counted, 2)), zone);
}

static void test_capitals(void)
{
    assert_said("pl", two_spots_in("A"), "Strefa A: 2 plamki");
    assert_said("en", lcm_message_of_word("major"), "Major");
    assert_said("en", lcm_message_of_word("élan"), "Élan");
    assert_said("en", lcm_message_verbatim("bent pins"), "bent pins");
    g_autoptr(LcmMessage) empty = lcm_message("file-empty", "{file} is empty", "receipts");
    assert_said("en", lcm_message_ref(empty), "receipts is empty");
    assert_said("en", lcm_message("hold-and", "{first}; and {second}", empty, empty),
                "receipts is empty; and receipts is empty");
}

static void assert_language(const char *name, const char *language)
{
    ui_settle();
    g_autoptr(GPtrArray) people = lcm_people_list(ui_session()->station, NULL);
    g_assert_cmpstr(lcm_person_named(people, name)->language, ==, language);
}

static void assert_fits(void)
{
    g_autoptr(GString) faults = g_string_new(NULL);
    ui_resize(720, 1280);
    layout_check(GTK_WIDGET(ui_window()), faults);
    ui_resize(800, 480);
    layout_check(GTK_WIDGET(ui_window()), faults);
    g_assert_cmpstr(faults->str, ==, "");
}

static void test_pickers(void)
{
    ui_start(NULL);
    ui_tap("Operator 1");
    assert_fits();
    ui_tap("English");
    assert_fits();
    ui_tap("中文");
    ui_see("Ready for a lot");
    assert_language("Operator 1", "zh");
    g_assert_true(gtk_widget_has_css_class(GTK_WIDGET(ui_window()), "lang-zh"));
    ui_tap("Operator 1");
    ui_tap("中文");
    ui_tap("Polski");
    assert_language("Operator 1", "pl");
    g_assert_true(gtk_widget_has_css_class(GTK_WIDGET(ui_window()), "lang-pl"));
    g_assert_false(gtk_widget_has_css_class(GTK_WIDGET(ui_window()), "lang-zh"));

    ui_tap("Engineer");
    step_give_pin();
    ui_tap("People");
    ui_tap_nth("Operator 1", 1);
    ui_tap("Change the language");
    ui_tap("English");
    assert_language("Operator 1", "en");
    ui_tap("Back");
    ui_tap("Lock");

    step_open_lot(NULL);
    ui_tap("Lot");
    ui_tap("More");
    ui_tap("Export report");
    ui_tap("Language");
    ui_tap("Polski");
    ui_see("Save to");
    g_assert_true(ui_shows("Polski"));
    ui_stop();
}

/* Both reasons are typed as words that the catalogue has. */
static void test_reasons(void)
{
    ui_start(&(UiSetup){.language = "zh"});
    step_open_lot("2");
    ui_tap("Test");
    ui_tap("Retest");
    ui_tap_message("reason-confirm-result", "To confirm the result");
    ui_tap("Retest");
    ui_tap("Type another");
    ui_type("major\n");
    ui_tap("Looks good: next unit");
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpstr(lcm_message_english(((const LcmAttempt *)attempts->pdata[1])->reason), ==,
                    "To confirm the result");
    ui_tap("Lot");
    ui_tap("All units");
    ui_tap("样品 1 · 重测");
    ui_see(" · major · ");
    ui_tap("Back");
    ui_tap("Back");
    ui_tap("Back");
    step_pass_unit();
    step_close_lot();
    ui_tap("Disposition");
    step_give_pin();
    ui_tap("Return");
    ui_tap("OK");
    ui_tap("Type another");
    ui_type("minor\n");
    ui_see("minor · Operator 1");
    ui_stop();
}

static void test_singulars(void)
{
    ui_start(NULL);
    ui_tap("New lot");
    ui_tap("Quantity");
    ui_tap_keys("1");
    ui_tap("Start this lot");
    ui_see("Draw 1 unit");
    g_assert_false(ui_shows("1 units"));
    ui_tap("Back");
    ui_see("Raystar · 1 piece");
    g_assert_false(ui_shows("1 pieces"));
    ui_stop();
}

int main(int argc, char **argv)
{
    test_languages_register_resource();
    ui_init(&argc, &argv);
    test_add("/ui/languages/capitals", test_capitals);
    test_add("/ui/languages/pickers", test_pickers);
    test_add("/ui/languages/reasons", test_reasons);
    test_add("/ui/languages/singulars", test_singulars);
    return g_test_run();
}
