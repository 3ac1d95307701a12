/* lcmctl supplier list, alias and switch */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "station/cli/table.h"
#include "station/inspection/supplier.h"
#include "textio/words.h"

static void add_source(JsonObject *item, LcmTable *table, const LcmSource *source)
{
    lcm_json_set_text(item, "supplier", source->supplier);
    lcm_json_set_text(item, "module", source->module);
    json_object_set_int_member(item, "lots", source->lots);
    json_object_set_int_member(item, "accepted", source->accepted);
    json_object_set_int_member(item, "voided", source->voided);
    JsonArray *classes = lcm_json_add_array(item, "classes");
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        const LcmSwitchState *state = &source->states[c];
        JsonObject *entry = lcm_json_append_object(classes);
        lcm_json_set_text(entry, "class", lcm_class_names[c]);
        lcm_json_set_text(entry, "severity",
                          state->discontinued ? "discontinued"
                                              : lcm_severity_names[state->severity]);
        lcm_json_set_message(entry, "why", state->why);
        json_object_set_boolean_member(entry, "may_reduce", state->may_reduce);
        lcm_table_add(table, "%s\t%s\t%u of %u\t%u\t%s\t%s%s", source->supplier, source->module,
                      source->accepted, source->lots, source->voided, lcm_class_names[c],
                      state->may_reduce ? "normal" : lcm_message_english(state->why),
                      state->may_reduce ? ": the record allows reduced inspection, on approval"
                                        : "");
    }
}

static LcmExit list_sources(const LcmCli *cli, LcmStation *station, GError **error)
{
    g_autoptr(GPtrArray) sources = lcm_supplier_sources(station, error);
    if (sources == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmTable) table =
        lcm_table_new("Supplier\tModule\tAccepted\tVoided\tClass\tNext lot");
    JsonArray *list = lcm_json_add_array(json, "sources");
    for (uint32_t i = 0; i < sources->len; i++)
        add_source(lcm_json_append_object(list), table, sources->pdata[i]);
    lcm_cli_note_training(cli, station);
    lcm_cli_answer(cli, json, table);
    return LCM_EXIT_OK;
}

static LcmExit run_list(LcmCli *cli, GError **error)
{
    g_autoptr(LcmStation) station = lcm_cli_station(cli, NULL, 0, LCM_DATABASE_OPTIONAL, error);
    return station != NULL ? list_sources(cli, station, error) : LCM_EXIT_ERROR;
}

static LcmExit run_alias(LcmCli *cli, GError **error)
{
    g_autoptr(LcmStation) station = lcm_cli_station(cli, NULL, 2, LCM_DATABASE_CREATE, error);
    if (station == NULL || !lcm_supplier_add_alias(station, cli->words[1], cli->words[2], error))
        return LCM_EXIT_ERROR;
    if (!cli->json)
        lcm_cli_print("%s now means %s.\n", cli->words[2], cli->words[1]);
    return list_sources(cli, station, error);
}

static LcmExit run_switch(LcmCli *cli, GError **error)
{
    g_autofree char *supplier = NULL;
    g_autofree char *module = NULL;
    g_autofree char *class_name = NULL;
    g_autofree char *reason = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("supplier", &supplier, "The supplier", "NAME"),
        LCM_OPTION_TEXT("module", &module, "The part number", "PART"),
        LCM_OPTION_TEXT("class", &class_name, "major or minor (default: each that may)", "CLASS"),
        LCM_OPTION_TEXT("reason", &reason, "Why; to resume, the corrective action", "TEXT"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = lcm_cli_station(cli, entries, 1, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || !lcm_cli_require(cli, "--supplier", supplier, error) ||
        !lcm_cli_require(cli, "--module", module, error) ||
        !lcm_cli_require(cli, "--reason", reason, error))
        return LCM_EXIT_ERROR;
    const int32_t decision =
        lcm_words_choose(lcm_switch_names, "the decision", cli->words[1], error);
    const int32_t only = decision >= 0 && class_name != NULL
                             ? lcm_words_choose(lcm_class_names, "the class", class_name, error)
                             : LCM_CLASS_COUNT;
    g_autoptr(LcmMessage) why = lcm_message_verbatim(reason);
    const LcmSwitchRequest request = {supplier,
                                      module,
                                      {only == LCM_CLASS_MAJOR, only == LCM_CLASS_MINOR},
                                      (LcmSwitch)decision,
                                      why};
    if (decision < 0 || only < 0 || !lcm_supplier_switch(station, &request, error))
        return LCM_EXIT_ERROR;
    return list_sources(cli, station, error);
}

const LcmCommand lcm_command_supplier_list = {"supplier list", "",
                                              "Show each supplier's severity, and why", run_list};
const LcmCommand lcm_command_supplier_alias = {
    "supplier alias", "SUPPLIER ALIAS",
    "Give a supplier another name, such as a vendor number\n\nThe same name twice withdraws an alias.",
    run_alias};
const LcmCommand lcm_command_supplier_switch = {
    "supplier switch", "reduce|normal|resume --supplier NAME --module PART --reason TEXT",
    "Approve or end reduced inspection, or resume after a corrective action", run_switch};
