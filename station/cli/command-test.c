/* lcmctl test and lcmctl faults: one unit, with nothing stored. */
#include "station/cli/commands.h"
#include "station/cli/result-print.h"
#include "station/cli/table.h"
#include "station/cli/terminal-operator.h"
#include "station/cli/unit-options.h"
#include "station/inspection/meters.h"
#include "station/inspection/saved-frames.h"
#include "station/inspection/simulation.h"

static void print_result(const LcmCli *cli, const LcmUnitOptions *options, const LcmResult *result,
                         const LcmMessage *warning)
{
    const LcmProfile *profile = lcm_station_profile(options->station);
    if (!cli->json) {
        lcm_cli_print("%s on %s%s\n\n", options->unit->module->part, profile->name,
                      profile->is_virtual ? " (simulated)" : "");
        lcm_cli_print_result(result, true);
        if (warning != NULL)
            g_printerr("lcmctl: %s\n", lcm_message_english(warning));
        return;
    }
    g_autoptr(JsonObject) object = json_object_new();
    lcm_json_set_text(object, "module", options->unit->module->part);
    lcm_json_set_text(object, "fixture", profile->name);
    json_object_set_boolean_member(object, "simulated", profile->is_virtual);
    lcm_json_set_message(object, "warning", warning);
    lcm_cli_json_result(object, result);
    lcm_json_print(object);
}

/* A fixture that cannot be claimed is a result like any other fixture fault. */
static LcmResult *test_unit(LcmCli *cli, const LcmUnitOptions *options, GBytes **trace,
                            LcmFrameSet **frames, GError **error)
{
    g_autoptr(GError) cause = NULL;
    const LcmOperator person = lcm_cli_operator(options->station);
    LcmResult *result = lcm_loose_unit_test(options->station, options->unit, &person,
                                            cli->interrupted, trace, frames, &cause);
    if (result != NULL) {
        lcm_cli_clear_progress();
        return result;
    }
    if (!cli->json || cause->code != LCM_ERROR_FIXTURE) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return NULL;
    }
    g_printerr("lcmctl: %s\n", cause->message);
    result = lcm_result_new();
    result->error = lcm_error_message(cause);
    return result;
}

/* Takes `frames`, which are NULL if the test did not get as far as the camera. */
static bool save_frames(const char *path, LcmFrameSet *frames, GError **error)
{
    if (path != NULL && frames == NULL)
        g_printerr(
            "lcmctl: the test ended before the camera had its frames, so %s was not written\n",
            path);
    const bool ok = path == NULL || frames == NULL || lcm_saved_frames_write(frames, path, error);
    lcm_saved_frames_free(frames);
    return ok;
}

static LcmExit run_test(LcmCli *cli, GError **error)
{
    g_auto(LcmUnitOptions) options = {0};
    g_autofree char *trace_path = NULL;
    g_autofree char *picture_path = NULL;
    g_autofree char *frames_path = NULL;
    g_autoptr(LcmMessage) warning = NULL;
    const GOptionEntry entries[] = {
        LCM_UNIT_OPTIONS(options),
        {"trace", 0, 0, G_OPTION_ARG_FILENAME, &trace_path, "Write the module's bus there",
         "FILE.vcd"},
        {"picture", 0, 0, G_OPTION_ARG_FILENAME, &picture_path,
         "Write the camera's evidence there, if the unit fails", "FILE.jpg"},
        {"save-frames", 0, 0, G_OPTION_ARG_FILENAME, &frames_path,
         "Write the camera's frames there, for lcmctl look", "DIR"},
        G_OPTION_ENTRY_NULL,
    };
    if (!lcm_cli_parse(cli, entries, 0, 0, error) ||
        !lcm_unit_options_load(&options, cli, LCM_DATABASE_OPTIONAL, error) ||
        !lcm_station_calibration_warning(options.station, &warning, error))
        return LCM_EXIT_ERROR;
    if (trace_path != NULL && lcm_station_profile(options.station)->is_manual) {
        lcm_fail_english(error, LCM_ERROR_INPUT,
                         "--trace needs a fixture that drives the module's bus");
        return LCM_EXIT_ERROR;
    }
    if (frames_path != NULL && !lcm_saved_frames_check_folder(frames_path, error))
        return LCM_EXIT_ERROR;
    if (frames_path != NULL && !lcm_station_profile(options.station)->has_camera) {
        lcm_fail_english(error, LCM_ERROR_INPUT, "--save-frames needs a fixture with a camera");
        return LCM_EXIT_ERROR;
    }
    if (!lcm_unit_options_prepare(&options, cli, error))
        return LCM_EXIT_ERROR;
    g_autoptr(GBytes) trace = NULL;
    LcmFrameSet *frames = NULL;
    g_autoptr(LcmResult) result =
        test_unit(cli, &options, trace_path != NULL ? &trace : NULL, &frames, error);
    if (result == NULL)
        return LCM_EXIT_ERROR;
    print_result(cli, &options, result, warning);
    if (!save_frames(frames_path, frames, error) || !lcm_cli_save(trace_path, trace, error) ||
        !lcm_cli_save(picture_path, result->picture, error))
        return LCM_EXIT_ERROR;
    return lcm_cli_verdict_status(lcm_result_verdict(result));
}

const LcmCommand lcm_command_test = {"test", "--module PART", "Test one unit, and store nothing",
                                     run_test};

static LcmExit run_faults(LcmCli *cli, GError **error)
{
    g_autofree char *part = NULL;
    const GOptionEntry entries[] = {
        {"module", 0, 0, G_OPTION_ARG_STRING, &part,
         "Only those that this part can have on this fixture", "PART"},
        G_OPTION_ENTRY_NULL,
    };
    if (!lcm_cli_parse(cli, entries, 0, 0, error))
        return LCM_EXIT_ERROR;
    g_autoptr(GPtrArray) faults = lcm_simulation_faults(&cli->config, part, error);
    if (faults == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *list = lcm_json_add_array(object, "faults");
    g_autoptr(LcmTable) table = lcm_table_new("Fault\tWhose\t");
    for (uint32_t i = 0; i < faults->len; i++) {
        const LcmFaultInfo *info = faults->pdata[i];
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "name", info->name);
        lcm_json_set_text(item, "owner", lcm_simulation_owner_name(info));
        lcm_json_set_text(item, "description", info->description);
        lcm_table_add(table, "%s\t%s\t%s", info->name, lcm_simulation_owner_name(info),
                      info->description);
    }
    if (cli->json)
        lcm_json_print(object);
    else
        lcm_table_print(table);
    return LCM_EXIT_OK;
}

const LcmCommand lcm_command_faults = {"faults", "", "List the faults of the virtual bench",
                                       run_faults};
