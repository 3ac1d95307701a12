/* lcmctl lot show, list, picks and units */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "station/cli/result-print.h"
#include "station/cli/table.h"
#include "station/inspection/unit.h"

static LcmExit run_show(LcmCli *cli, GError **error)
{
    g_autoptr(LcmStation) station = NULL;
    g_autoptr(LcmLot) lot = lcm_cli_find_lot(cli, NULL, 1, &station, error);
    return lcm_cli_show_lot(cli, station, lot);
}

static LcmExit run_list(LcmCli *cli, GError **error)
{
    g_autofree char *search = NULL;
    gboolean unfinished = FALSE;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("search", &search, "In the number, part, supplier, code or order", "TEXT"),
        LCM_OPTION_FLAG("unfinished", &unfinished, "Only waiting and open lots"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = lcm_cli_station(cli, entries, 0, LCM_DATABASE_OPTIONAL, error);
    const LcmLotFilter filter = {.unfinished = unfinished, .search = search};
    g_autoptr(GPtrArray) lots = station != NULL ? lcm_lot_list(station, &filter, error) : NULL;
    if (lots == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmTable) table = lcm_cli_list_lots(json, station, lots);
    if (lots->len > 0)
        lcm_cli_note_training(cli, station);
    else if (!cli->json)
        lcm_cli_print("No lots in %s.\n", lcm_station_config(station)->database);
    lcm_cli_answer(cli, json, table);
    return LCM_EXIT_OK;
}

static LcmExit run_picks(LcmCli *cli, GError **error)
{
    g_autoptr(LcmStation) station = NULL;
    g_autoptr(LcmLot) lot = lcm_cli_find_lot(cli, NULL, 1, &station, error);
    if (lot == NULL || (!lot->planned && !lcm_fail_english(error, LCM_ERROR_INPUT,
                                                           "%s has not been opened", lot->number)))
        return LCM_EXIT_ERROR;
    g_autoptr(GArray) picks = lcm_lot_picks(lot);
    lcm_picks_sort_by_place(picks);
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmTable) table = lcm_table_new("Carton\tPosition\tUnit\t");
    json_object_set_int_member(json, "seed", lot->pick_seed);
    JsonArray *list = lcm_json_add_array(json, "picks");
    for (uint32_t i = 0; i < picks->len; i++) {
        const LcmPick *pick = &g_array_index(picks, LcmPick, i);
        JsonObject *item = lcm_json_append_object(list);
        json_object_set_int_member(item, "carton", pick->carton);
        json_object_set_int_member(item, "position", pick->position);
        json_object_set_int_member(item, "unit", pick->unit);
        lcm_table_add(table, "%u\t%u\t%u\t%s", pick->carton, pick->position, pick->unit,
                      pick->unit < lot->next_unit ? "done" : "");
    }
    if (!cli->json)
        lcm_cli_print("Draw these, and test them in the order of their unit numbers (seed %u).\n",
                      lot->pick_seed);
    lcm_cli_answer(cli, json, table);
    return LCM_EXIT_OK;
}

static bool add_attempt(const LcmCli *cli, LcmStation *station, int64_t id, bool whole,
                        JsonArray *list, GError **error)
{
    g_autoptr(LcmAttempt) attempt = lcm_attempt_get(station, id, error);
    if (attempt == NULL)
        return false;
    JsonObject *item = lcm_json_append_object(list);
    json_object_set_int_member(item, "unit", attempt->unit);
    lcm_json_set_text(item, "kind", lcm_attempt_kind_names[attempt->kind]);
    lcm_json_set_message(item, "reason", attempt->reason);
    json_object_set_boolean_member(item, "counts", attempt->counts);
    lcm_json_set_text(item, "operator", attempt->operator_name);
    json_object_set_boolean_member(item, "replaced",
                                   attempt->exclusion == LCM_EXCLUDED_BY_REPLACEMENT);
    lcm_cli_json_result(item, attempt->result);
    if (cli->json)
        return true;
    lcm_cli_print("Unit %u, %s by %s at %s: %s%s\n", attempt->unit,
                  lcm_attempt_kind_names[attempt->kind], attempt->operator_name, attempt->at,
                  lcm_cli_paint(lcm_verdict_names[attempt->verdict]),
                  attempt->exclusion == LCM_EXCLUDED_BY_REPLACEMENT ? " (replaced)"
                  : attempt->counts                                 ? ""
                                                                    : " (does not count)");
    if (whole)
        lcm_cli_print_result(attempt->result, true);
    else
        lcm_cli_print_own_findings(attempt->result);
    return true;
}

static LcmExit run_units(LcmCli *cli, GError **error)
{
    g_autofree char *unit = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("unit", &unit, "Just this one, with its readings", "N"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = NULL;
    g_autoptr(LcmLot) lot = lcm_cli_find_lot(cli, entries, 1, &station, error);
    int64_t only = 0;
    if (lot == NULL || !lcm_cli_integer("--unit", unit, 1, LCM_MAX_LOT_SIZE, &only, error))
        return LCM_EXIT_ERROR;
    g_autoptr(GPtrArray) attempts = lcm_lot_attempts(station, lot, error);
    if (attempts == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    JsonArray *list = lcm_json_add_array(json, "attempts");
    lcm_cli_note_training(cli, station);
    for (uint32_t i = 0; i < attempts->len; i++) {
        const LcmAttempt *attempt = attempts->pdata[i];
        if ((only == 0 || attempt->unit == only) &&
            !add_attempt(cli, station, attempt->id, only != 0, list, error))
            return LCM_EXIT_ERROR;
    }
    lcm_cli_answer(cli, json, NULL);
    return LCM_EXIT_OK;
}

const LcmCommand lcm_command_lot_show = {"lot show", "LOT", "Show a lot's plan, counts and verdict",
                                         run_show};
const LcmCommand lcm_command_lot_list = {"lot list", "", "List the lots", run_list};
const LcmCommand lcm_command_lot_picks = {"lot picks", "LOT", "Show which pieces to draw",
                                          run_picks};
const LcmCommand lcm_command_lot_units = {"lot units", "LOT", "List a lot's units and findings",
                                          run_units};
