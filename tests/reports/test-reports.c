#include "fixtures/calibration.h"
#include "reports/spread.h"
#include "tests/support/lots.h"

#include <string.h>

static char *file_of(const TestRun *run, const char *ending)
{
    JsonArray *files = json_object_get_array_member(run->json, "files");
    for (uint32_t i = 0; i < json_array_get_length(files); i++)
        if (g_str_has_suffix(json_array_get_string_element(files, i), ending))
            return test_path(json_array_get_string_element(files, i));
    return NULL;
}

static char *run_tool(const char *const *argv)
{
    char *text = NULL;
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &text,
                               NULL, NULL, NULL));
    return text;
}

/* With runs of spaces and line ends as one space, and a form feed after each page. */
static char *text_of(const TestRun *run, const char *ending)
{
    g_autofree char *path = file_of(run, ending);
    g_autofree char *text =
        run_tool((const char *const[]){"pdftotext", "-layout", path, "-", NULL});
    g_autoptr(GRegex) spaces = g_regex_new("[ \n]+", 0, 0, NULL);
    return g_regex_replace(spaces, text, -1, 0, " ", 0, NULL);
}

/* One column of a table, its cells joined by "|". */
static const char *column_of(const TestRun *run, const char *ending, const char *heading)
{
    g_autofree char *path = file_of(run, ending);
    g_autoptr(GPtrArray) rows = test_read_csv(path);
    const char *const *header = rows->pdata[0];
    size_t column = 0;
    while (header[column] != NULL && !g_str_equal(header[column], heading))
        column++;
    g_assert_nonnull(header[column]);
    g_autoptr(GString) cells = g_string_new(NULL);
    for (uint32_t i = 1; i < rows->len; i++) {
        g_assert_cmpuint(g_strv_length(rows->pdata[i]), ==, g_strv_length((GStrv)header));
        g_string_append_printf(cells, "%s%s", i > 1 ? "|" : "", ((GStrv)rows->pdata[i])[column]);
    }
    return g_intern_string(cells->str);
}

static void make_rejected_lot(void)
{
    test_do(
        0,
        "lot open --module RC1602LRS --supplier '=1+1/../<b>曜' --quantity 1200 --code 0042 --shipped 2026-01-31");
    test_do(1, "--fixture virtual lot inspect 1 --fault missing-dot");
    test_do(1, "lot inspect 1 --defect 'spot 0.5x0.5 at -2,8'");
    test_do(1, "lot inspect 1 --fault dead");
    test_do(1, "lot close 1");
}

static void test_tables(void)
{
    make_rejected_lot();
    g_autoptr(TestRun) run = test_ctl(0, "report 1 --out out/new");
    assert_member(run, "files.0", "out/new/TRAINING_L-000001_1_1_b_曜_RC1602LRS-CWA-H_summary.csv");
    static const char *const expected[][3] = {
        {"summary.csv", "supplier", "'=1+1/../<b>曜|'=1+1/../<b>曜"},
        {"summary.csv", "code", "0042|0042"},
        {"summary.csv", "aql", "0.4|1.5"},
        {"summary.csv", "found", "2|1"},
        {"summary.csv", "warranty_until", "2027-02-28|2027-02-28"},
        {"summary.csv", "purpose", "training|training"},
        {"units.csv", "unit", "1|2|3|3"},
        {"units.csv", "attempt", "1|1|1|2"},
        {"units.csv", "counted_as", "major|minor||major"},
        {"findings.csv", "criterion", "3.3|4.5|3.4|3.4"},
        {"findings.csv", "judge", "camera|operator|fixture|fixture"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpstr(column_of(run, expected[i][0], expected[i][1]), ==, expected[i][2]);
    assert_contains(column_of(run, "findings.csv", "x"), "|-2|");
    assert_contains(column_of(run, "measurements.csv", "name"), "|idd|");
    g_autoptr(TestRun) german = test_ctl(0, "report 1 --out de --semicolons");
    g_autofree char *path = file_of(german, "summary.csv");
    g_autofree char *text = test_read(path);
    assert_contains(text, ";major;0,4;normal;125;1;2;2;");
}

static void test_documents(void)
{
    make_rejected_lot();
    g_autoptr(TestRun) lot = test_ctl(0, "lot show 1");
    g_autoptr(TestRun) run = test_ctl(0, "report 1 --out out");
    g_autofree char *text = text_of(run, "report.pdf");
    g_auto(GStrv) pages = g_strsplit(text, "\f", -1);
    static const char *const first_page[] = {"REJECTED",
                                             "=1+1/../<b>曜",
                                             "Closed early, after 3 units",
                                             "letter J → K normal 0.40 125 1 2 2 reject",
                                             "Okaya 3.4 major Dead 1 3",
                                             "2027-02-28",
                                             "Reseats: 1",
                                             "Not tested",
                                             "Is there a RoHS declaration? Not checked"};
    for (size_t i = 0; i < G_N_ELEMENTS(first_page); i++)
        assert_contains(pages[0], first_page[i]);
    for (size_t i = 0; pages[i + 1] != NULL; i++) {
        assert_contains(pages[i], "TRAINING");
        assert_contains(pages[i], test_member(lot, "seal"));
    }
    assert_contains(text, "Where the faults fell");
    assert_contains(text, "Operating characteristic");
    assert_contains(text, "Okaya 3.3 (major, found by the camera)");
    g_autofree char *path = file_of(run, "report.pdf");
    g_autofree char *images = run_tool((const char *const[]){"pdfimages", "-list", path, NULL});
    assert_contains(images, "jpeg");
    g_autofree char *request = text_of(run, "corrective-action.pdf");
    assert_contains(request, "Root cause");

    g_autoptr(TestRun) chinese = test_ctl(0, "report 1 --out zh --language zh --paper letter");
    g_autofree char *translated = text_of(chinese, "report.pdf");
    g_autofree char *letter = file_of(chinese, "report.pdf");
    g_autofree char *info = run_tool((const char *const[]){"pdfinfo", letter, NULL});
    assert_contains(translated, "来料检验报告");
    assert_contains(translated, "异物点");
    assert_contains(info, "612 x 792");
}

static void test_a_later_export_is_the_same(void)
{
    make_rejected_lot();
    g_autoptr(TestRun) first = test_ctl(0, "report 1 --out first");
    test_do(0, "lot open --module RC1602LRS --supplier Okaya --quantity 5");
    test_do(0, "supplier alias Okaya '=1+1/../<b>曜'");
    g_usleep(G_USEC_PER_SEC);
    g_autoptr(TestRun) second = test_ctl(0, "report 1 --out second --operator 'someone else'");
    g_autofree char *one = test_path("first");
    g_autofree char *two = test_path("second");
    g_autofree char *difference = run_tool((const char *const[]){"diff", "-rq", one, two, NULL});
    g_assert_cmpstr(difference, ==, "");
}

static void test_other_states(void)
{
    g_autoptr(LcmStation) station = test_station("lots.db", NULL);
    LcmCalibration calibration = {0};
    g_assert_true(lcm_calibration_parse(NULL, &calibration, NULL));
    g_date_set_dmy(&calibration.made, 1, G_DATE_JANUARY, 2020);
    g_date_set_dmy(&calibration.due, 1, G_DATE_JULY, 2020);
    g_autofree char *stored = lcm_calibration_format(&calibration);
    g_assert_true(
        lcm_station_set_reference(station, LCM_REFERENCE_CALIBRATION, NULL, stored, NULL));
    test_do(0, "lot open --module RC4004A --supplier Raystar --quantity 1 --first-article");
    g_autoptr(TestRun) open = test_ctl(0, "report 1 --out open");
    g_autofree char *early = text_of(open, "report.pdf");
    assert_contains(early, "STILL OPEN");
    g_autoptr(TestRun) unit = test_ctl(0, "lot inspect 1");
    assert_contains(unit->err, "calibration is overdue");
    test_do(0, "lot close 1");
    g_autoptr(TestRun) run = test_ctl(0, "report 1 --out out");
    g_autofree char *report = text_of(run, "report.pdf");
    g_autofree char *sheet = text_of(run, "first-article.pdf");
    assert_contains(report, "it was due on 2020-07-01");
    assert_contains(sheet, "140.45 x 23.16 mm");
    g_assert_null(file_of(run, "corrective-action.pdf"));
    g_free(test_write("file", ""));
    test_do(2, "report 1 --out file/below");
}

static void test_scorecard(void)
{
    static const char *const lots[][2] = {
        {"Raystar", ""}, {"RAYSTAR", "--fault dead"}, {"Other", ""}, {"Raystar", "--fault dead"}};
    for (uint32_t i = 0; i < G_N_ELEMENTS(lots); i++) {
        const int status = *lots[i][1] != '\0';
        test_do(0, "lot open --module RC1602D --supplier %s --quantity %u", lots[i][0],
                status ? 1 : 3);
        test_do(status, "lot inspect %u --units all %s", i + 1, lots[i][1]);
        test_do(status, "lot close %u", i + 1);
    }
    test_do(0, "lot void 4 --reason mistake");
    g_autoptr(TestRun) all = test_ctl(0, "scorecard --out all");
    g_assert_cmpstr(column_of(all, "summary.csv", "supplier"), ==, "Other|Raystar");
    g_assert_cmpstr(column_of(all, "summary.csv", "defective_ppm"), ==, "0|250000");
    g_autoptr(TestRun) one =
        test_ctl(0, "scorecard --supplier raystar --from 2020-01-01 --out one");
    g_assert_cmpstr(column_of(one, "lots.csv", "verdict"), ==, "accept|reject");
    g_assert_cmpstr(column_of(one, "defects.csv", "criterion"), ==, "1.4");
    assert_contains(column_of(one, "readings.csv", "name"), "idd");
    g_autofree char *text = text_of(one, "report.pdf");
    assert_contains(text, "1 / 2 (50.0%)");
    test_do(2, "scorecard --to 2020-01-01 --out none");
}

static LcmSpread spread_of(uint32_t count, LcmOrigin origin, int64_t last)
{
    g_autoptr(LcmResult) result = lcm_result_new();
    const LcmLimits limits = {.max = {8 * LCM_SCALE, origin}};
    for (uint32_t i = 0; i < count; i++)
        lcm_result_add_measurement(result, "x", LCM_SYMBOL_NONE,
                                   (i + 1 < count ? i % 5 : last) * LCM_SCALE, &limits,
                                   LCM_JUDGE_FIXTURE);
    return lcm_spread_of(result->measurements);
}

static void test_cpk_only_where_it_means_something(void)
{
    const LcmSpread spread = spread_of(30, LCM_ORIGIN_DATASHEET, 4);
    g_assert_true(spread.has_cpk);
    g_assert_cmpfloat_with_epsilon(spread.cpk, 1.39044, 1e-5); /* 6 / (3 x the root of 60/29) */
    g_assert_false(spread_of(29, LCM_ORIGIN_DATASHEET, 4).has_cpk);
    g_assert_false(spread_of(30, LCM_ORIGIN_ADVISORY, 4).has_cpk);
    g_assert_false(spread_of(30, LCM_ORIGIN_DATASHEET, 40).has_cpk);
}

static void test_chinese_leaves_typed_text_alone(void)
{
    g_autoptr(GString) repetitive = g_string_new("return");
    while (repetitive->len < 480)
        g_string_append(repetitive, " of a to");
    test_do(0, "lot open --module RC1602D --supplier Raystar --quantity 1 --first-article");
    test_do(1, "lot inspect 1 --fault idd-high --defect 'spot 0.6x0.6 at 30,8'");
    test_do(0, "lot article 1 --pass 2.1 --note Contrast");
    test_do(1, "lot close 1");
    test_do(0, "lot dispose 1 --action return --reason 'return to Raystar' --approver major");
    g_autoptr(TestRun) run = test_ctl(0, "report 1 --out out --language zh");
    g_autofree char *report = text_of(run, "report.pdf");
    g_autofree char *sheet = text_of(run, "first-article.pdf");
    assert_contains(report, "return to Raystar major");
    assert_contains(sheet, "Contrast");
    assert_contains(report, "高于上限 1.5 mA");
    g_assert_null(strstr(report, "allows"));
    assert_contains(column_of(run, "findings.csv", "text_id"), "idd-high|marks-");

    test_do(0, "lot void 1 --reason '%s'", repetitive->str);
    g_autoptr(TestRun) voided = test_ctl(0, "report 1 --out out --language zh");
    g_autofree char *text = text_of(voided, "report.pdf");
    assert_contains(text, "return of a to of a to");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/reports/tables", test_tables);
    test_add("/reports/documents", test_documents);
    test_add("/reports/a-later-export-is-the-same", test_a_later_export_is_the_same);
    test_add("/reports/other-states", test_other_states);
    test_add("/reports/scorecard", test_scorecard);
    test_add("/reports/cpk", test_cpk_only_where_it_means_something);
    test_add("/reports/chinese", test_chinese_leaves_typed_text_alone);
    return g_test_run();
}
