/* lcmctl check: whether the station would accept a spec, criteria or profile file. */
#include "fixtures/profile.h"
#include "rules/criteria/part-code.h"
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/inspection/catalog.h"

static const char *const kind_names[] = {"module", "criteria", "profile"};

static bool check_module(const char *specs_dir, LcmIni *file, GError **error)
{
    g_autoptr(LcmModule) module = lcm_module_new(file, error);
    if (module == NULL)
        return false;
    g_autoptr(GError) cause = NULL;
    g_autoptr(LcmCriteria) criteria = lcm_catalog_criteria(specs_dir, module->criteria, &cause);
    if (criteria != NULL)
        return lcm_part_code_check(criteria, module, error);
    lcm_ini_reject(module->file, "module", "criteria", "cannot be used: %s", cause->message);
    return lcm_ini_finish(module->file, error);
}

/* Sets `kind` if the file gets as far as having one. */
static bool check_file(const char *specs_dir, const char *path, const char **kind, GError **error)
{
    g_autoptr(LcmIni) file = lcm_ini_load(path, error);
    LcmFileKind found = LCM_FILE_MODULE;
    if (file == NULL || !lcm_catalog_kind(file, &found, error))
        return false;
    *kind = kind_names[found];
    if (found == LCM_FILE_MODULE)
        return check_module(specs_dir, g_steal_pointer(&file), error);
    if (found == LCM_FILE_CRITERIA) {
        g_autoptr(LcmCriteria) criteria = lcm_criteria_new(g_steal_pointer(&file), error);
        return criteria != NULL;
    }
    g_autoptr(LcmProfile) profile = lcm_profile_new(g_steal_pointer(&file), error);
    return profile != NULL;
}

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
        const bool sound = check_file(cli->config.specs_dir, cli->words[i], &kind, &problem);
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
