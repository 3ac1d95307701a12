/* lcmctl adapter: the EEPROM of the adapter board that is fitted. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/inspection/adapter-board.h"
#include "station/inspection/catalog.h"

static void print_board(const LcmCli *cli, const LcmAdapterBoard *board)
{
    const LcmAdapter *adapter = &board->contents;
    g_autoptr(JsonObject) object = json_object_new();
    lcm_json_set_text(object, "module", adapter->name);
    json_object_set_int_member(object, "serial", adapter->serial);
    lcm_json_set_quantity(object, "vdd_max", true, adapter->vdd_uv);
    lcm_json_set_quantity(object, "backlight_max", true, adapter->backlight_na);
    JsonArray *fits = lcm_json_add_array(object, "fits");
    g_autoptr(GString) parts = g_string_new(NULL);
    for (uint32_t i = 0; i < board->fits->len; i++) {
        const LcmModule *module = board->fits->pdata[i];

        json_array_add_string_element(fits, module->part);
        g_string_append_printf(parts, "%s%s", parts->len > 0 ? ", " : "", module->part);
    }
    g_autofree char *vdd = lcm_quantity_format(adapter->vdd_uv, LCM_SYMBOL_VOLT);
    g_autofree char *backlight = lcm_quantity_format(adapter->backlight_na, LCM_SYMBOL_MILLIAMPERE);
    g_autoptr(LcmTable) table = lcm_table_new(NULL);
    lcm_table_add(table, "Adapter\tnumber %u, programmed for %s", adapter->serial, adapter->name);
    lcm_table_add(table, "Allows\t%s, and %s of backlight", vdd, backlight);
    lcm_table_add(table, "Fits\t%s", parts->len > 0 ? parts->str : "no known module");
    lcm_cli_answer(cli, object, table);
}

/* Programs it first unless `wanted` is NULL. */
static LcmExit show(const LcmCli *cli, const LcmAdapter *wanted, GError **error)
{
    g_autoptr(LcmStation) station = lcm_station_open(&cli->config, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || (wanted != NULL && !lcm_adapter_board_program(station, wanted, error)))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmAdapterBoard) board = lcm_adapter_board_read(station, error);
    if (board == NULL)
        return LCM_EXIT_ERROR;
    print_board(cli, board);
    return LCM_EXIT_OK;
}

static LcmExit run_show(LcmCli *cli, GError **error)
{
    return lcm_cli_parse(cli, NULL, 0, 0, error) ? show(cli, NULL, error) : LCM_EXIT_ERROR;
}

const LcmCommand lcm_command_adapter_show = {"adapter show", "",
                                             "Read the adapter board that is fitted", run_show};

static LcmExit run_program(LcmCli *cli, GError **error)
{
    g_autofree char *part = NULL;
    g_autofree char *serial_text = NULL;
    g_autofree char *ceiling = NULL;
    const GOptionEntry entries[] = {
        {"module", 0, 0, G_OPTION_ARG_STRING, &part, "The part that the board is wired for",
         "PART"},
        {"serial", 0, 0, G_OPTION_ARG_STRING, &serial_text, "The board's own number (default: 1)",
         "N"},
        {"vdd-max", 0, 0, G_OPTION_ARG_STRING, &ceiling, "The highest supply that the board allows",
         "V"},
        G_OPTION_ENTRY_NULL,
    };
    int64_t serial = 1;
    if (!lcm_cli_parse(cli, entries, 0, 0, error) ||
        !lcm_cli_require(cli, "--module", part, error) ||
        !lcm_cli_integer("--serial", serial_text, 0, UINT32_MAX, &serial, error))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmModule) module = lcm_catalog_module(cli->config.specs_dir, part, error);
    if (module == NULL)
        return LCM_EXIT_ERROR;
    int64_t ceiling_uv = 0;
    LcmAdapter adapter;
    if ((ceiling == NULL ||
         lcm_quantity_parse_bare(ceiling, LCM_SYMBOL_VOLT, &ceiling_uv, error)) &&
        lcm_adapter_board_plan(module, (uint32_t)serial, ceiling != NULL ? &ceiling_uv : NULL,
                               &adapter, error))
        return show(cli, &adapter, error);
    lcm_error_prefix(error, "--vdd-max ");
    return LCM_EXIT_ERROR;
}

const LcmCommand lcm_command_adapter_program = {
    "adapter program", "--module PART", "Program the adapter board that is fitted", run_program};
