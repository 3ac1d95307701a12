#include "tests/support/lots.h"

#include "station/inspection/upkeep.h"
#include "textio/words.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

TestRun *test_ctl(int status, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    g_autofree char *arguments = g_strdup_vprintf(format, list);
    va_end(list);
    g_test_message("lcmctl %s", arguments);
    TestRun *run = test_lcmctl("--db lots.db --fixture virtual-basic --json %s", arguments);
    assert_status(run, status);
    return run;
}

const char *test_member(const TestRun *run, const char *path)
{
    g_assert_nonnull(run->json);
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), run->json);
    g_auto(GStrv) steps = g_strsplit(path, ".", -1);
    JsonNode *node = root;
    for (size_t i = 0; steps[i] != NULL; i++) {
        node = JSON_NODE_HOLDS_ARRAY(node)
                   ? json_array_get_element(json_node_get_array(node),
                                            (guint)strtoul(steps[i], NULL, 10))
                   : json_object_get_member(json_node_get_object(node), steps[i]);
        g_assert_nonnull(node);
    }
    const GType type = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_NONE;
    g_autofree char *text = type == G_TYPE_STRING ? json_node_dup_string(node)
                            : type == G_TYPE_DOUBLE
                                ? g_strdup_printf("%g", json_node_get_double(node))
                                : json_to_string(node, FALSE);
    return g_intern_string(text);
}

static int add_row(void *text, int count, char **values, char **names G_GNUC_UNUSED)
{
    for (int i = 0; i < count; i++)
        g_string_append_printf(text, "%s%c", values[i] != NULL ? values[i] : "",
                               i + 1 < count ? '|' : ';');
    return 0;
}

const char *test_sql(const char *file, const char *sql)
{
    g_autofree char *path = test_path(file);
    g_autoptr(GString) text = g_string_new(NULL);
    sqlite3 *db = NULL;
    g_assert_cmpint(sqlite3_open(path, &db), ==, SQLITE_OK);
    sqlite3_busy_timeout(db, 10000);
    sqlite3_exec(db, "PRAGMA synchronous = OFF", NULL, NULL, NULL);
    if (sqlite3_exec(db, sql, add_row, text, NULL) != SQLITE_OK)
        g_string_assign(text, sqlite3_errmsg(db));
    sqlite3_close(db);
    return g_intern_string(text->str);
}

static LcmConfig config_for(const char *file, const char *fixture)
{
    LcmConfig config = {.database = test_path(file), .fixture = g_strdup(fixture)};
    g_assert_true(lcm_config_complete(&config, NULL));
    return config;
}

LcmStation *test_station(const char *file, GError **error)
{
    return test_station_on(file, "virtual-basic", error);
}

LcmStation *test_station_on(const char *file, const char *fixture, GError **error)
{
    g_auto(LcmConfig) config = config_for(file, fixture);
    return lcm_station_open(&config, LCM_DATABASE_CREATE, error);
}

LcmLot *test_open_lot(LcmStation *station, uint32_t quantity, GError **error)
{
    const LcmDelivery delivery = {
        .module = (char *)"RC1602D", .supplier = (char *)"Raystar", .quantity = quantity};
    return lcm_lot_open(station, &delivery, &(LcmLotOptions){0}, error);
}

LcmUnit *test_next_unit(LcmStation *station, const LcmLot *lot, const char *fault, GError **error)
{
    g_autoptr(LcmUnit) unit = lcm_unit_next(station, lot, error);
    if (unit == NULL ||
        !lcm_unit_seat_virtual(unit, (const char *const[]){fault, NULL}, NULL, error))
        return NULL;
    const LcmUnitTest test = {.operator=
                                  lcm_tester_virtual_operator(lcm_station_tester(station, NULL))};
    return lcm_unit_test(unit, &test, error) ? g_steal_pointer(&unit) : NULL;
}

void test_assert_sound(const char *file)
{
    g_auto(LcmConfig) config = config_for(file, "virtual-basic");
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmVerification) found = lcm_upkeep_verify(&config, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(found->problems->pdata[0], ==, NULL);
    g_assert_cmpstr(found->differences->pdata[0], ==, NULL);
}

char *test_blind_fixture(void)
{
    g_autoptr(LcmIni) file = lcm_catalog_file(NULL, LCM_FILE_PROFILE, "virtual", NULL);
    const char *text = lcm_ini_source(file);
    g_autofree char *blind = g_strndup(text, (size_t)(strstr(text, "[camera]") - text));
    return test_write("blind.ini", blind);
}

const char *test_report_text(const char *command, const char *document)
{
    g_autoptr(TestRun) run = test_ctl(0, "%s --out out", command);
    JsonArray *files = json_object_get_array_member(run->json, "files");
    g_autofree char *folder = test_path(".");
    g_autofree char *text = NULL;
    for (uint32_t i = 0; i < json_array_get_length(files); i++) {
        const char *argv[] = {"pdftotext", "-layout", json_array_get_string_element(files, i), "-",
                              NULL};
        if (g_str_has_suffix(argv[2], document))
            g_assert_true(g_spawn_sync(folder, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                                       &text, NULL, NULL, NULL));
    }
    g_assert_nonnull(text);
    g_auto(GStrv) words = lcm_words_split(text, " \n\f");
    g_autofree char *line = g_strjoinv(" ", words);
    return g_intern_string(line);
}

const char *test_goods(const TestRun *run)
{
    g_autofree char *text =
        g_strdup_printf("%s %s/%s/%s/%s", test_member(run, "release"),
                        test_member(run, "goods.released"), test_member(run, "goods.held"),
                        test_member(run, "goods.returned"), test_member(run, "goods.scrapped"));
    return g_intern_string(text);
}

const char *test_causes(const TestRun *run)
{
    g_autoptr(GString) causes = g_string_new(NULL);
    JsonArray *holds = json_object_get_array_member(run->json, "holds");
    for (uint32_t i = 0; i < json_array_get_length(holds); i++)
        g_string_append_printf(
            causes, "%s%s", i > 0 ? " " : "",
            json_object_get_string_member(json_array_get_object_element(holds, i), "cause"));
    return g_intern_string(causes->str);
}
