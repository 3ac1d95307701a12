#include "station/cli/cli.h"

#include "textio/quantity.h"

#include <glib-unix.h>

#include <stdlib.h>

static gboolean print_version(const char *option G_GNUC_UNUSED, const char *value G_GNUC_UNUSED,
                              void *data G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    lcm_cli_print("lcmctl %s\n", LCM_VERSION);
    exit(LCM_EXIT_OK);
}

GOptionGroup *lcm_cli_common_options(LcmCli *cli)
{
    const GOptionEntry entries[] = {
        {"operator", 0, 0, G_OPTION_ARG_STRING, &cli->config.operator_name,
         "Who is working (default: the login name)", "NAME"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &cli->json, "Print JSON for programs", NULL},
        {"version", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, (void *)print_version,
         "Print the version", NULL},
        G_OPTION_ENTRY_NULL,
    };
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, NULL, NULL);
    lcm_config_add_options(&cli->config, group);
    g_option_group_add_entries(group, entries);
    return group;
}

bool lcm_cli_parse(LcmCli *cli, const GOptionEntry *entries, uint32_t least, uint32_t most,
                   GError **error)
{
    const LcmCommand *command = cli->command;
    g_autoptr(GOptionContext) context = g_option_context_new(command->arguments);
    g_option_context_set_summary(context, command->summary);
    g_option_context_set_main_group(context, lcm_cli_common_options(cli));
    if (entries != NULL)
        g_option_context_add_main_entries(context, entries, NULL);
    g_autoptr(GError) cause = NULL;
    if (!g_option_context_parse_strv(context, &cli->words, &cause))
        return lcm_fail_english(error, LCM_ERROR_INPUT, "%s; see lcmctl %s --help", cause->message,
                                command->name);
    const uint32_t given = g_strv_length(cli->words) - 1;
    if (given < least)
        return lcm_fail_english(error, LCM_ERROR_INPUT, "write lcmctl %s %s", command->name,
                                command->arguments);
    if (given > most)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" was not expected; see lcmctl %s --help",
                                cli->words[most + 1], command->name);
    return lcm_config_complete(&cli->config, error);
}

LcmStation *lcm_cli_station(LcmCli *cli, const GOptionEntry *entries, uint32_t arguments,
                            LcmDatabaseUse use, GError **error)
{
    if (!lcm_cli_parse(cli, entries, arguments, arguments, error))
        return NULL;
    return lcm_station_open(&cli->config, use, error);
}

bool lcm_cli_require(const LcmCli *cli, const char *option, const void *value, GError **error)
{
    return value != NULL ||
           lcm_fail_english(error, LCM_ERROR_INPUT, "%s is needed; see lcmctl %s --help", option,
                            cli->command->name);
}

bool lcm_cli_integer(const char *option, const char *text, int64_t min, int64_t max, int64_t *value,
                     GError **error)
{
    if (text == NULL || lcm_integer_parse(text, min, max, value, error))
        return true;
    lcm_error_prefix(error, "%s ", option);
    return false;
}

/* A cancellable cannot be touched in a signal handler, so the handler only writes to a pipe. */
static int signal_pipe[2];

static void note_signal(int number G_GNUC_UNUSED)
{
    const ssize_t written G_GNUC_UNUSED = write(signal_pipe[1], "", 1);
}

static void *await_signal(void *data)
{
    g_autoptr(GCancellable) cancellable = data;
    char byte = 0;
    if (TEMP_FAILURE_RETRY(read(signal_pipe[0], &byte, 1)) == 1)
        g_cancellable_cancel(cancellable);
    return NULL;
}

void lcm_cli_catch_signals(LcmCli *cli)
{
    cli->interrupted = g_cancellable_new();
    if (!g_unix_open_pipe(signal_pipe, FD_CLOEXEC, NULL))
        return;
    g_thread_unref(g_thread_new("signals", await_signal, g_object_ref(cli->interrupted)));
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
}

void lcm_cli_answer(const LcmCli *cli, JsonObject *json, const LcmTable *table)
{
    if (cli->json)
        lcm_json_print(json);
    else if (table != NULL)
        lcm_table_print(table);
}
