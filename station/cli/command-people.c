/* lcmctl people list, add, remove and pin */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/inspection/people.h"

#include <termios.h>
#include <unistd.h>

static LcmExit list_people(const LcmCli *cli, LcmStation *station, GError **error)
{
    g_autoptr(GPtrArray) people = lcm_people_list(station, error);
    if (people == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmTable) table = lcm_table_new("Name\tRole\tLanguage\tBadge");
    JsonArray *list = lcm_json_add_array(json, "people");
    for (uint32_t i = 0; i < people->len; i++) {
        const LcmPerson *person = people->pdata[i];
        const char *role = person->pin_hash != NULL ? "engineer" : "operator";
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "name", person->name);
        lcm_json_set_text(item, "role", role);
        lcm_json_set_text(item, "language", person->language);
        lcm_json_set_text(item, "badge", person->badge);
        lcm_table_add(table, "%s\t%s\t%s\t%s", person->name, role, person->language,
                      person->badge != NULL ? person->badge : "");
    }
    lcm_cli_answer(cli, json, table);
    return LCM_EXIT_OK;
}

static LcmExit run_list(LcmCli *cli, GError **error)
{
    g_autoptr(LcmStation) station = lcm_cli_station(cli, NULL, 0, LCM_DATABASE_OPTIONAL, error);
    return station != NULL ? list_people(cli, station, error) : LCM_EXIT_ERROR;
}

static LcmExit run_add(LcmCli *cli, GError **error)
{
    g_autofree char *badge = NULL;
    g_autofree char *language = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("badge", &badge, "What a scanner reads from their badge", "CODE"),
        LCM_OPTION_TEXT("language", &language, "en or zh", "LANGUAGE"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = lcm_cli_station(cli, entries, 1, LCM_DATABASE_CREATE, error);
    if (station == NULL || !lcm_people_save(station, cli->words[1], badge, language, error))
        return LCM_EXIT_ERROR;
    return list_people(cli, station, error);
}

static LcmExit run_remove(LcmCli *cli, GError **error)
{
    g_autoptr(LcmStation) station = lcm_cli_station(cli, NULL, 1, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || !lcm_people_remove(station, cli->words[1], error))
        return LCM_EXIT_ERROR;
    return list_people(cli, station, error);
}

static char *ask_unseen(const char *prompt)
{
    struct termios shown;
    if (tcgetattr(STDIN_FILENO, &shown) != 0)
        return lcm_cli_ask("%s", prompt);
    struct termios hidden = shown;
    hidden.c_lflag = (hidden.c_lflag & ~(tcflag_t)ECHO) | ECHONL;
    tcsetattr(STDIN_FILENO, TCSANOW, &hidden);
    char *reply = lcm_cli_ask("%s", prompt);
    tcsetattr(STDIN_FILENO, TCSANOW, &shown);
    return reply;
}

static LcmExit run_pin(LcmCli *cli, GError **error)
{
    gboolean remove = FALSE;
    const GOptionEntry entries[] = {
        LCM_OPTION_FLAG("remove", &remove, "Make them an operator again"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = lcm_cli_station(cli, entries, 1, LCM_DATABASE_OPTIONAL, error);
    g_autofree char *pin = station != NULL && !remove ? ask_unseen("New PIN:") : NULL;
    if (station == NULL ||
        !lcm_people_set_pin(station, cli->words[1], remove || pin != NULL ? pin : "", error))
        return LCM_EXIT_ERROR;
    return list_people(cli, station, error);
}

const LcmCommand lcm_command_people_list = {"people list", "", "List who works at the station",
                                            run_list};
const LcmCommand lcm_command_people_add = {
    "people add", "NAME", "Add a person, or change their badge or language", run_add};
const LcmCommand lcm_command_people_remove = {"people remove", "NAME",
                                              "Take a person off the sign-in screen", run_remove};
const LcmCommand lcm_command_people_pin = {
    "people pin", "NAME", "Set an engineer's PIN, read from standard input", run_pin};
