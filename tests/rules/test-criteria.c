#include "rules/criteria/part-code.h"
#include "tests/support/support.h"

static void test_mistakes(void)
{
    static const char *const cases[][3] = {
        {"major_aql = 0.65", "major_aql = 0.6",
         "major_aql \"0.6\" is not one of the standard's AQLs"},
        {"type = single", "type = fixed", "major_plan is missing from [plan]"},
        {"contrast = 1.8", "contrast = 1.9", "contrast \"1.9\" has no [criterion 1.9]"},
        {"3 where size <= 0.25 mm", "3 where girth <= 0.25 mm",
         "the measure \"girth\" is not known"},
        {"3 where size <= 0.25 mm", "3 where 0.5 > size < 0.25 mm", "is not like"},
        {"3 where size <= 0.25 mm", "three", "allow1 must be written like"},
        {"dense = 3 within 3 mm", "dense = 3 within 3", "has no unit"},
        {"marks = bubble", "marks = blister", "\"blister\" is not known"},
        {"marks = bubble", "marks = bubble\nzone = A", "zone is not a known key of [rule bubbles]"},
        {"[criterion 10.3]", "[criterion 10.3]\naql = 1.2",
         "aql \"1.2\" is not one of the standard's AQLs"},
        {"format = 1", "format = 3", "later release"},
    };
    g_autoptr(LcmCriteria) good = lcm_catalog_criteria(NULL, "raystar", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = test_replace(lcm_ini_source(good->file), cases[i][0], cases[i][1]);
        g_autoptr(GError) error = NULL;
        g_assert_null(lcm_criteria_new(lcm_ini_parse("x.ini", text, NULL), &error));
        assert_contains(error->message, cases[i][2]);
        g_assert_true(g_regex_match_simple("^x\\.ini:\\d\\d+: ", error->message, 0, 0) ||
                      i + 1 == G_N_ELEMENTS(cases));
    }
}

static LcmCriteria *with_own_aqls(const char *pairs, GError **error)
{
    g_autofree char *path = test_write_own_aqls(pairs);
    return lcm_criteria_new(lcm_ini_load(path, NULL), error);
}

static void test_own_aqls(void)
{
    g_autoptr(LcmCriteria) criteria =
        with_own_aqls("10.1=1.0 10.3=2.5 10.5=2.50 10.6=1 10.7=1.0 11.4=0.65 12.10=0.40", NULL);
    const LcmAqlGroups *groups = &criteria->aql_groups;
    static const char *const members[] = {"12.10", "10.6 10.7", "10.3", "10.1"};
    g_assert_cmpuint(groups->count, ==, G_N_ELEMENTS(members));
    for (size_t i = 0; i < G_N_ELEMENTS(members); i++)
        g_assert_cmpstr(groups->items[i].criteria, ==, members[i]);
    g_assert_cmpuint(lcm_aql_groups_find_plan(groups, LCM_CLASS_MAJOR, "10.7"), ==, 3);
    g_assert_cmpuint(lcm_aql_groups_find_plan(groups, LCM_CLASS_MAJOR, "12.1"), ==, 0);
    g_assert_cmpuint(lcm_aql_groups_find_plan(groups, LCM_CLASS_MINOR, "10.5"), ==, 1);

    g_autoptr(GError) error = NULL;
    g_assert_null(with_own_aqls("10.1=1.0 10.2=1.5 10.3=1.0 10.4=4.0 10.5=6.5", &error));
    g_assert_true(
        g_regex_match_simple("raystar\\.ini:\\d+: aql 6.5 is one too many", error->message, 0, 0));
}

static void test_part_numbers(void)
{
    g_autoptr(GPtrArray) modules = lcm_catalog_modules(NULL, NULL);
    g_assert_cmpuint(modules->len, ==, 14);
    for (uint32_t i = 0; i < modules->len; i++) {
        g_autoptr(LcmCriteria) criteria = test_criteria(modules->pdata[i]);
        g_assert_true(lcm_part_code_check(criteria, modules->pdata[i], NULL));
    }
    g_autoptr(LcmModule) good = test_module("RC1602D");
    g_autoptr(LcmCriteria) criteria = test_criteria(good);
    g_autofree char *text = test_replace(lcm_ini_source(good->file), "12 o'clock", "6 o'clock");
    g_autoptr(LcmModule) wrong = lcm_module_new(lcm_ini_parse("x.ini", text, NULL), NULL);
    g_assert_false(lcm_part_code_check(criteria, wrong, NULL));
    g_autoptr(GPtrArray) differences =
        lcm_part_code_differences(criteria, good->part, "RC1602D-YHY-ESX");
    g_assert_cmpuint(differences->len, ==, 2);
    g_assert_cmpstr(lcm_message_english(differences->pdata[0]), ==,
                    "Its viewing direction is 6 o'clock, not 12 o'clock.");
    g_assert_cmpstr(lcm_message_english(differences->pdata[1]), ==,
                    "Its font is european, not cyrillic.");
}

static void test_plants_own_folder(void)
{
    g_autoptr(LcmModule) installed = test_module("RC1602D");
    g_autofree char *text =
        test_replace(lcm_ini_source(installed->file), "aliases =", "aliases = 100-234, LCD 7");
    g_autofree char *path = test_write("specs/modules/ours.INI", text);
    g_autofree char *folder = test_path("specs");
    g_autoptr(GPtrArray) modules = lcm_catalog_modules(folder, NULL);
    g_autoptr(LcmModule) ours = lcm_catalog_module(folder, "lcd7", NULL);
    g_assert_cmpuint(modules->len, ==, 14);
    g_assert_cmpstr(lcm_ini_name(ours->file), ==, path);

    g_autoptr(GError) error = NULL;
    g_free(test_write("specs/copy.ini", text));
    g_assert_null(lcm_catalog_module(folder, "RC1602D", &error));
    assert_contains(error->message, "both claim the name RC1602D-YKY-CSX");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/criteria/mistakes", test_mistakes);
    test_add("/criteria/own-aqls", test_own_aqls);
    test_add("/criteria/part-numbers", test_part_numbers);
    test_add("/catalog/plants-own-folder", test_plants_own_folder);
    return g_test_run();
}
