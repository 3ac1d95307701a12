/* lcmctl camera: sets the camera up for a part. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/cli/terminal-operator.h"
#include "station/cli/unit-options.h"
#include "station/inspection/camera-setup.h"

static void print_json(const char *part, const LcmCameraView *view)
{
    g_autoptr(JsonObject) object = json_object_new();
    lcm_json_set_text(object, "module", part);
    json_object_set_boolean_member(object, "ok", view->advice == NULL);
    lcm_json_set_message(object, "error", view->advice);
    lcm_json_set_quantity(object, "exposure", true, view->exposure.time_ns);
    json_object_set_boolean_member(object, "least_gain", view->exposure.least_gain);
    lcm_json_set_quantity(object, "smallest_size", view->least_mark_nm > 0, view->least_mark_nm);
    lcm_json_set_messages(object, "notes", view->notes);
    JsonArray *checks = lcm_json_add_array(object, "checks");
    for (LcmPictureCheck check = 0; check < LCM_PICTURE_CHECK_COUNT; check++) {
        JsonObject *item = lcm_json_append_object(checks);
        lcm_json_set_text(item, "name", view->checks[check].name);
        lcm_json_set_text(item, "result", lcm_outcome_names[view->checks[check].outcome]);
        lcm_json_set_message(item, "detail", view->checks[check].detail);
    }
    lcm_json_print(object);
}

static void print_words(const char *part, const LcmCameraView *view)
{
    g_autoptr(LcmTable) table = lcm_table_new("Check\tResult\t");
    for (LcmPictureCheck check = 0; check < LCM_PICTURE_CHECK_COUNT; check++) {
        const LcmPictureVerdict *each = &view->checks[check];
        lcm_table_add(table, "%s\t%s\t%s", each->name,
                      lcm_cli_paint(lcm_outcome_names[each->outcome]),
                      each->detail != NULL ? lcm_message_english(each->detail) : "");
    }
    lcm_table_print(table);
    lcm_cli_print("\n%s is exposed for %.1f ms%s.\n", part,
                  lcm_quantity_to_double(view->exposure.time_ns),
                  !view->can_find_exposure    ? ", as the profile says"
                  : view->exposure.least_gain ? ", at the camera's least gain"
                                              : "");
    if (view->least_mark_nm > 0)
        lcm_cli_print("Marks are measured from %.2f mm.\n",
                      lcm_quantity_to_double(view->least_mark_nm));
    for (uint32_t i = 0; i < view->notes->len; i++)
        lcm_cli_print("%s\n", lcm_message_english(view->notes->pdata[i]));
    if (view->advice != NULL || view->notes->len == 0)
        lcm_cli_print("%s\n", view->advice != NULL ? lcm_message_english(view->advice)
                                                   : "The picture is good.");
}

static LcmExit run(LcmCli *cli, GError **error)
{
    g_auto(LcmUnitOptions) options = {0};
    if (!lcm_unit_options_for_setup(&options, cli, error))
        return LCM_EXIT_ERROR;
    const char *part = options.unit->module->part;
    const LcmOperator person = lcm_cli_operator(options.station);
    g_autoptr(LcmCameraSetup) setup = lcm_camera_setup_new(g_steal_pointer(&options.unit), true);
    g_autoptr(LcmCameraView) view =
        lcm_camera_setup_look(setup, options.station, &person, cli->interrupted, error);
    lcm_cli_clear_progress();
    if (view == NULL)
        return LCM_EXIT_ERROR;
    (cli->json ? print_json : print_words)(part, view);
    return view->advice == NULL ? LCM_EXIT_OK : LCM_EXIT_STATION;
}

const LcmCommand lcm_command_camera = {
    "camera", "--module PART", "Find a part's exposure on a good unit, and check the picture", run};
