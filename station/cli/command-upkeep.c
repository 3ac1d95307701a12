/* lcmctl verify, backup and restore */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/inspection/upkeep.h"

static LcmExit run_verify(LcmCli *cli, GError **error)
{
    g_autoptr(LcmVerification) found =
        lcm_cli_parse(cli, NULL, 0, 0, error) ? lcm_upkeep_verify(&cli->config, error) : NULL;
    if (found == NULL)
        return LCM_EXIT_ERROR;
    const bool ok = found->problems->len == 0;
    g_autoptr(JsonObject) json = json_object_new();
    json_object_set_boolean_member(json, "ok", ok);
    lcm_json_set_texts(json, "problems", (const char *const *)found->problems->pdata);
    lcm_json_set_texts(json, "differences", (const char *const *)found->differences->pdata);
    for (uint32_t i = 0; !cli->json && i < found->problems->len; i++)
        lcm_cli_print("%s\n", (const char *)found->problems->pdata[i]);
    for (uint32_t i = 0; !cli->json && i < found->differences->len; i++)
        lcm_cli_print("difference: %s\n", (const char *)found->differences->pdata[i]);
    if (!cli->json && ok)
        lcm_cli_print(
            "%s: %s\n", lcm_cli_paint("ok"),
            found->differences->len == 0
                ? "every record, seal and verdict checks out."
                : "every record and seal checks out. A difference is no damage: this release's rules are not those that the lot was judged by.");
    lcm_cli_answer(cli, json, NULL);
    return ok ? LCM_EXIT_OK : LCM_EXIT_FAILED;
}

static LcmExit run_backup(LcmCli *cli, GError **error)
{
    g_autofree char *keep_text = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("keep", &keep_text, "In a folder, keep only this database's newest N", "N"),
        G_OPTION_ENTRY_NULL,
    };
    int64_t keep = 0;
    if (!lcm_cli_parse(cli, entries, 1, 1, error) ||
        !lcm_cli_integer("--keep", keep_text, 1, 100000, &keep, error))
        return LCM_EXIT_ERROR;
    g_autofree char *path = lcm_upkeep_backup(&cli->config, cli->words[1], (uint32_t)keep, error);
    if (path == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    lcm_json_set_text(json, "file", path);
    if (!cli->json)
        lcm_cli_print("Backed up to %s\n", path);
    lcm_cli_answer(cli, json, NULL);
    return LCM_EXIT_OK;
}

static LcmExit run_restore(LcmCli *cli, GError **error)
{
    g_autofree char *kept = NULL;
    if (!lcm_cli_parse(cli, NULL, 1, 1, error) ||
        !lcm_upkeep_restore(&cli->config, cli->words[1], &kept, error))
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    lcm_json_set_text(json, "kept", kept);
    if (!cli->json)
        lcm_cli_print("Restored from %s\n", cli->words[1]);
    if (!cli->json && kept != NULL)
        lcm_cli_print("What the database held before is in %s\n", kept);
    lcm_cli_answer(cli, json, NULL);
    return LCM_EXIT_OK;
}

const LcmCommand lcm_command_verify = {
    "verify", "", "Look for altered records, and recompute every verdict", run_verify};
const LcmCommand lcm_command_backup = {"backup", "FILE|FOLDER/",
                                       "Copy the database, even while it is in use", run_backup};
const LcmCommand lcm_command_restore = {
    "restore", "FILE", "Put a backup in the database's place, keeping what was there", run_restore};
