/* lcmctl calibrate: the meters against the reference load. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/cli/terminal-operator.h"
#include "station/inspection/meters.h"

static const char *const option_names[LCM_CHANNEL_COUNT] = {
    "supply-current", "supply-voltage", "backlight-current", "backlight-voltage"};

typedef struct {
    char *readings[LCM_CHANNEL_COUNT];
    gboolean check, show;
} Options;

static void clear_options(Options *options)
{
    for (LcmChannel channel = 0; channel < LCM_CHANNEL_COUNT; channel++)
        g_free(options->readings[channel]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static bool parse_readings(const Options *options, const LcmMeters *meters,
                           int64_t typed[LCM_CHANNEL_COUNT], GError **error)
{
    for (LcmChannel channel = 0; channel < LCM_CHANNEL_COUNT; channel++) {
        const char *text = options->readings[channel];
        if (text == NULL)
            continue;
        if (!lcm_quantity_parse_bare(text, meters->channels[channel].symbol, &typed[channel],
                                     error) ||
            (typed[channel] <= 0 &&
             !lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" must be above zero", text))) {
            lcm_error_prefix(error, "--%s ", option_names[channel]);
            return false;
        }
    }
    return true;
}

static void print_calibration(const LcmCli *cli, const LcmMeters *meters, bool ok,
                              const char *conclusion)
{
    g_autoptr(JsonObject) object = json_object_new();
    g_autoptr(LcmTable) table = lcm_table_new("Channel\tGain\tOffset");
    const char *due = meters->due;
    json_object_set_boolean_member(object, "ok", ok);
    lcm_json_set_text(object, "due", due);
    JsonArray *list = lcm_json_add_array(object, "channels");
    for (LcmChannel channel = 0; channel < LCM_CHANNEL_COUNT; channel++) {
        const LcmCorrection *correction = &meters->channels[channel].correction;
        const char *symbol = lcm_symbol_names[meters->channels[channel].symbol];
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "name", meters->channels[channel].name);
        lcm_json_set_quantity(item, "gain", true, correction->gain);
        lcm_json_set_quantity(item, "offset", true, correction->offset);
        lcm_json_set_text(item, "unit", symbol);
        g_autofree char *gain = lcm_number_format(correction->gain, 4, 4);
        g_autofree char *offset = lcm_number_format(correction->offset, 4, 4);
        lcm_table_add(table, "%s\t%s\t%s %s", meters->channels[channel].name, gain, offset, symbol);
    }
    if (cli->json) {
        lcm_json_print(object);
        return;
    }
    lcm_table_print(table);
    lcm_cli_print("\n%s\n", conclusion);
    if (due != NULL)
        lcm_cli_print("The calibration is due on %s.\n", due);
}

static LcmExit calibrate(LcmCli *cli, LcmStation *station, const Options *options, GError **error)
{
    g_autoptr(LcmMeters) stored = lcm_station_meters(station, error);
    if (stored == NULL)
        return LCM_EXIT_ERROR;
    if (options->show) {
        print_calibration(cli, stored, stored->is_stored,
                          stored->is_stored ? "These are in use."
                                            : "The meters have never been calibrated.");
        return LCM_EXIT_OK;
    }
    const LcmOperator person = lcm_cli_operator(station);
    LcmCalibrationRequest request = {.operator= & person };
    if (!parse_readings(options, stored, request.typed, error))
        return LCM_EXIT_ERROR;
    lcm_cli_catch_signals(cli);
    bool holds = true;
    g_autoptr(LcmMeters) fresh =
        options->check
            ? lcm_station_check_meters(station, &request, cli->interrupted, &holds, error)
            : lcm_station_calibrate(station, &request, cli->interrupted, error);
    if (fresh == NULL)
        return LCM_EXIT_ERROR;
    const char *checked = holds ? "The meters agree with their calibration."
                                : "The meters have drifted. Run lcmctl calibrate.";
    print_calibration(cli, fresh, holds, options->check ? checked : "These have been stored.");
    return holds ? LCM_EXIT_OK : LCM_EXIT_STATION;
}

static LcmExit run(LcmCli *cli, GError **error)
{
    g_auto(Options) options = {0};
    const GOptionEntry entries[] = {
        {option_names[0], 0, 0, G_OPTION_ARG_STRING, &options.readings[0],
         "The multimeter's reading", "MA"},
        {option_names[1], 0, 0, G_OPTION_ARG_STRING, &options.readings[1],
         "The same, from VDD to VSS", "V"},
        {option_names[2], 0, 0, G_OPTION_ARG_STRING, &options.readings[2], "The same, from A to K",
         "MA"},
        {option_names[3], 0, 0, G_OPTION_ARG_STRING, &options.readings[3],
         "The same, across A and K", "V"},
        {"check", 0, 0, G_OPTION_ARG_NONE, &options.check,
         "Only see whether the stored calibration holds", NULL},
        {"show", 0, 0, G_OPTION_ARG_NONE, &options.show, "Only print the stored calibration", NULL},
        G_OPTION_ENTRY_NULL,
    };
    if (!lcm_cli_parse(cli, entries, 0, 0, error))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmStation) station = lcm_station_open(
        &cli->config, options.check || options.show ? LCM_DATABASE_OPTIONAL : LCM_DATABASE_CREATE,
        error);
    return station != NULL ? calibrate(cli, station, &options, error) : LCM_EXIT_ERROR;
}

const LcmCommand lcm_command_calibrate = {
    "calibrate", "",
    "Calibrate the meters against the reference load\n"
    "It asks for each multimeter reading that is not given as an option.",
    run};
