/* lcmctl doctor: the fixture, piece by piece. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/cli/unit-options.h"
#include "station/inspection/diagnosis.h"

static bool print_diagnoses(const LcmCli *cli, const GPtrArray *diagnoses)
{
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *list = lcm_json_add_array(object, "pieces");
    g_autoptr(LcmTable) table = lcm_table_new(NULL);
    bool all_sound = true;
    for (uint32_t i = 0; i < diagnoses->len; i++) {
        const LcmDiagnosis *diagnosis = diagnoses->pdata[i];
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "piece", diagnosis->piece);
        json_object_set_boolean_member(item, "ok", diagnosis->ok);
        lcm_json_set_message(item, "advice", diagnosis->advice);
        lcm_table_add(table, "%s\t%s\t%s", diagnosis->piece,
                      lcm_cli_paint(diagnosis->ok ? "ok" : "fail"),
                      diagnosis->advice != NULL ? lcm_message_english(diagnosis->advice) : "");
        all_sound &= diagnosis->ok;
    }
    json_object_set_boolean_member(object, "ok", all_sound);
    if (cli->json)
        lcm_json_print(object);
    else
        lcm_table_print(table);
    return all_sound;
}

/* A virtual fault needs a unit to be seated with it. */
static bool open_station(LcmCli *cli, LcmUnitOptions *options, GError **error)
{
    if (options->part != NULL || options->faults != NULL || options->seed != NULL)
        return lcm_unit_options_load(options, cli, LCM_DATABASE_OPTIONAL, error) &&
               lcm_unit_options_prepare(options, cli, error);
    options->station = lcm_station_open(&cli->config, LCM_DATABASE_OPTIONAL, error);
    return options->station != NULL;
}

static LcmExit run(LcmCli *cli, GError **error)
{
    g_auto(LcmUnitOptions) options = {0};

    const GOptionEntry entries[] = {LCM_UNIT_OPTIONS(options), G_OPTION_ENTRY_NULL};
    if (!lcm_cli_parse(cli, entries, 0, 0, error) || !open_station(cli, &options, error))
        return LCM_EXIT_ERROR;
    g_autoptr(GPtrArray) diagnoses = lcm_station_diagnose(options.station, options.unit, error);
    if (diagnoses == NULL)
        return LCM_EXIT_ERROR;
    return print_diagnoses(cli, diagnoses) ? LCM_EXIT_OK : LCM_EXIT_STATION;
}

const LcmCommand lcm_command_doctor = {
    "doctor", "",
    "Check the fixture piece by piece, and say how to mend it\n"
    "On a virtual fixture, --module and --fault show what a fault looks like.",
    run};
