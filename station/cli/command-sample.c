/* lcmctl sample: the approved sample that a part's font, brightness and colour are judged against.
 */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/cli/terminal-operator.h"
#include "station/cli/unit-options.h"
#include "station/inspection/approved-sample.h"

static LcmExit print_sample(const LcmCli *cli, const LcmUnitOptions *options, GError **error)
{
    const LcmModule *module = options->unit->module;
    g_autoptr(LcmApprovedSample) sample = lcm_approved_sample_get(options->station, module, error);
    if (sample == NULL)
        return LCM_EXIT_ERROR;
    if (cli->json) {
        g_autoptr(JsonObject) object = json_object_new();

        lcm_json_set_text(object, "module", module->part);
        lcm_json_set_text(object, "camera", sample->camera);
        json_object_set_boolean_member(object, "camera_unchanged", sample->camera_unchanged);
        lcm_json_set_quantity(object, "luminance", true,
                              lcm_quantity_from_double(sample->luminance));
        lcm_json_set_quantity(object, "u", true, lcm_quantity_from_double(sample->u));
        lcm_json_set_quantity(object, "v", true, lcm_quantity_from_double(sample->v));
        lcm_json_set_text(object, "text", sample->page_text);
        lcm_json_print(object);
        return LCM_EXIT_OK;
    }
    g_autoptr(LcmTable) table = lcm_table_new(NULL);
    g_autofree char *page = lcm_cli_draw_dots(sample->page);
    lcm_table_add(table, "Approved sample\t%s", module->part);
    lcm_table_add(table, "Light\t%.1f %% of the camera's full scale, at u' %.4f, v' %.4f",
                  100 * sample->luminance, sample->u, sample->v);
    lcm_table_add(table, "Camera\t%s%s", sample->camera,
                  sample->camera_unchanged ? "" : " (since changed: teach it again)");
    lcm_table_print(table);
    lcm_cli_print("\n%s", page);
    return LCM_EXIT_OK;
}

static LcmExit run_teach(LcmCli *cli, GError **error)
{
    g_auto(LcmUnitOptions) options = {0};
    if (!lcm_unit_options_for_setup(&options, cli, error))
        return LCM_EXIT_ERROR;
    const LcmOperator person = lcm_cli_operator(options.station);
    const bool taught =
        lcm_approved_sample_teach(options.station, options.unit, &person, cli->interrupted, error);
    lcm_cli_clear_progress();
    return taught ? print_sample(cli, &options, error) : LCM_EXIT_ERROR;
}

const LcmCommand lcm_command_sample_teach = {"sample teach", "--module PART",
                                             "Make the seated unit the approved sample of its part",
                                             run_teach};

static LcmExit run_show(LcmCli *cli, GError **error)
{
    g_auto(LcmUnitOptions) options = {0};
    const GOptionEntry entries[] = {LCM_MODULE_OPTION(options), G_OPTION_ENTRY_NULL};
    if (!lcm_cli_parse(cli, entries, 0, 0, error) ||
        !lcm_unit_options_load(&options, cli, LCM_DATABASE_OPTIONAL, error))
        return LCM_EXIT_ERROR;
    return print_sample(cli, &options, error);
}

const LcmCommand lcm_command_sample_show = {"sample show", "--module PART",
                                            "Show a part's approved sample", run_show};
