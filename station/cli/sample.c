/* lcmctl sample: the approved sample that a part's font, brightness and colour are judged against.
 */
#include "station/vision/sample.h"

#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/operator.h"
#include "station/cli/subject.h"
#include "station/cli/table.h"
#include "station/sequence/teach.h"
#include "station/vision/dots-file.h"

static LcmExit print_sample(const LcmCli *cli, const LcmSubject *subject, const char *text,
                            GError **error)
{
    const LcmModule *module = subject->request.module;
    g_autoptr(LcmSample) sample = lcm_sample_parse(module, text, error);
    if (sample == NULL)
        return LCM_EXIT_ERROR;
    g_autofree char *camera =
        lcm_camera_settings_describe(&lcm_station_profile(subject->station)->camera, module->part);
    const bool current = g_str_equal(camera, sample->camera);
    if (cli->json) {
        g_autoptr(JsonObject) object = json_object_new();
        g_autofree char *page = lcm_dots_format(sample->text);
        lcm_json_set_text(object, "module", module->part);
        lcm_json_set_text(object, "camera", sample->camera);
        json_object_set_boolean_member(object, "camera_unchanged", current);
        lcm_json_set_quantity(object, "luminance", true,
                              lcm_quantity_from_double(sample->light.luminance));
        lcm_json_set_quantity(object, "u", true, lcm_quantity_from_double(sample->light.u));
        lcm_json_set_quantity(object, "v", true, lcm_quantity_from_double(sample->light.v));
        lcm_json_set_text(object, "text", page);
        lcm_json_print(object);
        return LCM_EXIT_OK;
    }
    g_autoptr(LcmTable) table = lcm_table_new(NULL);
    g_autofree char *page = lcm_cli_draw_dots(sample->text);
    lcm_table_add(table, "Approved sample\t%s", module->part);
    lcm_table_add(table, "Light\t%.1f %% of the camera's full scale, at u' %.4f, v' %.4f",
                  100 * sample->light.luminance, sample->light.u, sample->light.v);
    lcm_table_add(table, "Camera\t%s%s", sample->camera,
                  current ? "" : " (since changed: teach it again)");
    lcm_table_print(table);
    lcm_cli_print("\n%s", page);
    return LCM_EXIT_OK;
}

static LcmExit run_teach(LcmCli *cli, GError **error)
{
    g_auto(LcmSubject) subject = {0};
    const GOptionEntry entries[] = {LCM_UNIT_OPTIONS(subject), G_OPTION_ENTRY_NULL};
    if (!lcm_cli_parse(cli, entries, 0, 0, error) ||
        !lcm_subject_load(&subject, cli, LCM_DATABASE_CREATE, error) ||
        !lcm_subject_seat(&subject, cli, error))
        return LCM_EXIT_ERROR;
    g_autofree char *text =
        lcm_tester_teach(subject.tester, &subject.request, cli->interrupted, error);
    lcm_cli_clear_progress();
    if (text == NULL || !lcm_station_set_reference(subject.station, LCM_REFERENCE_APPROVED_SAMPLE,
                                                   subject.request.module->part, text, error))
        return LCM_EXIT_ERROR;
    return print_sample(cli, &subject, text, error);
}

const LcmCommand lcm_command_sample_teach = {"sample teach", "--module PART",
                                             "Make the seated unit the approved sample of its part",
                                             run_teach};

static LcmExit run_show(LcmCli *cli, GError **error)
{
    g_auto(LcmSubject) subject = {0};
    const GOptionEntry entries[] = {LCM_MODULE_OPTION(subject), G_OPTION_ENTRY_NULL};
    if (!lcm_cli_parse(cli, entries, 0, 0, error) ||
        !lcm_subject_load(&subject, cli, LCM_DATABASE_OPTIONAL, error))
        return LCM_EXIT_ERROR;
    if (subject.sample != NULL)
        return print_sample(cli, &subject, subject.sample, error);
    lcm_fail_english(error, LCM_ERROR_INPUT,
                     "%s has no approved sample on %s; run lcmctl sample teach",
                     subject.request.module->part, lcm_station_profile(subject.station)->name);
    return LCM_EXIT_ERROR;
}

const LcmCommand lcm_command_sample_show = {"sample show", "--module PART",
                                            "Show a part's approved sample", run_show};
