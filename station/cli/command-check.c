/* lcmctl check: whether the station would accept a spec, criteria or profile file. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/inspection/file-check.h"

static LcmExit run(LcmCli *cli, GError **error)
{
    if (!lcm_cli_parse(cli, NULL, 1, UINT32_MAX - 1, error))
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *list = lcm_json_add_array(object, "files");
    bool all_sound = true;
    for (size_t i = 1; cli->words[i] != NULL; i++) {
        g_autoptr(GError) problem = NULL;
        g_autofree char *name = g_filename_display_name(cli->words[i]);
        const char *kind = NULL;
        const bool sound = lcm_file_check(cli->config.specs_dir, cli->words[i], &kind, &problem);
        all_sound &= sound;
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "file", name);
        lcm_json_set_text(item, "kind", kind);
        json_object_set_boolean_member(item, "ok", sound);
        lcm_json_set_text(item, "error", sound ? NULL : problem->message);
        if (!sound)
            g_printerr("%s\n", problem->message);
        else if (!cli->json)
            lcm_cli_print("%s: %s, a %s file\n", name, lcm_cli_paint("ok"), kind);
    }
    json_object_set_boolean_member(object, "ok", all_sound);
    if (cli->json)
        lcm_json_print(object);
    return all_sound ? LCM_EXIT_OK : LCM_EXIT_INPUT;
}

const LcmCommand lcm_command_check = {"check", "FILE...", "Check spec, criteria and profile files",
                                      run};
