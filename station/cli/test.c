/* lcmctl test and lcmctl faults: one unit, with nothing stored. */
#include "station/cli/commands.h"
#include "station/cli/operator.h"
#include "station/cli/result.h"
#include "station/cli/subject.h"
#include "station/cli/table.h"
#include "station/inspection/catalog.h"
#include "textio/atomic.h"

static void print_result(const LcmCli *cli, const LcmSubject *subject, const LcmResult *result,
                         const LcmMessage *warning)
{
    const LcmProfile *profile = lcm_station_profile(subject->station);
    if (!cli->json) {
        lcm_cli_print("%s on %s%s\n\n", subject->request.module->part, profile->name,
                      profile->is_virtual ? " (simulated)" : "");
        lcm_cli_print_result(result);
        if (warning != NULL)
            g_printerr("lcmctl: %s\n", lcm_message_english(warning));
        return;
    }
    g_autoptr(JsonObject) object = json_object_new();
    lcm_json_set_text(object, "module", subject->request.module->part);
    lcm_json_set_text(object, "fixture", profile->name);
    json_object_set_boolean_member(object, "simulated", profile->is_virtual);
    lcm_json_set_message(object, "warning", warning);
    lcm_cli_json_result(object, result);
    lcm_json_print(object);
}

static bool save_files(const LcmTrace *trace, const char *trace_path, GBytes *picture,
                       const char *picture_path, GError **error)
{
    if (trace != NULL && !lcm_atomic_write(trace_path, lcm_trace_text(trace)->str,
                                           lcm_trace_text(trace)->len, error))
        return false;
    return picture == NULL || picture_path == NULL ||
           lcm_atomic_write(picture_path, g_bytes_get_data(picture, NULL),
                            g_bytes_get_size(picture), error);
}

/* A fixture that cannot be claimed is a result like any other fixture fault. */
static LcmResult *test_unit(LcmCli *cli, LcmSubject *subject, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (lcm_subject_seat(subject, cli, &cause)) {
        LcmResult *result = lcm_tester_run(subject->tester, &subject->request, cli->interrupted);
        lcm_cli_clear_progress();
        return result;
    }
    if (!cli->json || cause->code != LCM_ERROR_FIXTURE) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return NULL;
    }
    g_printerr("lcmctl: %s\n", cause->message);
    LcmResult *result = lcm_result_new();
    result->error = lcm_error_message(cause);
    return result;
}

static LcmExit run_test(LcmCli *cli, GError **error)
{
    g_auto(LcmSubject) subject = {0};
    g_autofree char *trace_path = NULL;
    g_autofree char *picture_path = NULL;
    g_autoptr(LcmMessage) warning = NULL;
    const GOptionEntry entries[] = {
        LCM_UNIT_OPTIONS(subject),
        {"trace", 0, 0, G_OPTION_ARG_FILENAME, &trace_path, "Write the module's bus there",
         "FILE.vcd"},
        {"picture", 0, 0, G_OPTION_ARG_FILENAME, &picture_path,
         "Write the camera's evidence there, if the unit fails", "FILE.jpg"},
        G_OPTION_ENTRY_NULL,
    };
    if (!lcm_cli_parse(cli, entries, 0, 0, error) ||
        !lcm_subject_load(&subject, cli, LCM_DATABASE_OPTIONAL, error) ||
        !lcm_station_calibration_warning(subject.station, &warning, error))
        return LCM_EXIT_ERROR;
    if (trace_path != NULL && lcm_station_profile(subject.station)->is_manual) {
        lcm_fail_english(error, LCM_ERROR_INPUT,
                         "--trace needs a fixture that drives the module's bus");
        return LCM_EXIT_ERROR;
    }
    const bool i2c = lcm_module_traits(subject.request.module)->interface == LCM_INTERFACE_I2C;
    g_autoptr(LcmTrace) trace = trace_path != NULL ? lcm_trace_new(i2c) : NULL;
    subject.request.trace = trace;
    g_autoptr(LcmResult) result = test_unit(cli, &subject, error);
    if (result == NULL)
        return LCM_EXIT_ERROR;
    print_result(cli, &subject, result, warning);
    if (!save_files(trace, trace_path, result->picture, picture_path, error))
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
    const LcmConfig *config = &cli->config;
    g_autoptr(LcmModule) module =
        part != NULL ? lcm_catalog_module(config->specs_dir, part, error) : NULL;
    g_autoptr(LcmProfile) profile =
        module != NULL ? lcm_profile_new(lcm_catalog_file(config->specs_dir, LCM_FILE_PROFILE,
                                                          config->fixture, error),
                                         error)
                       : NULL;
    if (part != NULL && profile == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *list = lcm_json_add_array(object, "faults");
    g_autoptr(LcmTable) table = lcm_table_new("Fault\tWhose\t");
    for (LcmFault fault = 0; fault < LCM_FAULT_COUNT; fault++) {
        const LcmFaultInfo *info = &lcm_faults[fault];
        if (!lcm_fault_applies(fault, module, profile))
            continue;
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "name", info->name);
        lcm_json_set_text(item, "owner", lcm_fault_owner_names[info->owner]);
        lcm_json_set_text(item, "description", info->description);
        lcm_table_add(table, "%s\t%s\t%s", info->name, lcm_fault_owner_names[info->owner],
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
