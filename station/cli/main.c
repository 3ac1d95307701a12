/* lcmctl: the station without its touchscreen. */
#include "station/cli/commands.h"
#include "textio/words.h"

#include <stdio.h>
#include <string.h>

#define LIST_COMMAND(name) &lcm_command_##name,
static const LcmCommand *const commands[] = {LCM_COMMANDS(LIST_COMMAND) NULL};

/* The place of the first word from `from` that is no common option and no option's value. */
static uint32_t next_word(const char *const *words, uint32_t from)
{
    static const char *const with_value[] = {"--db", "--specs", "--fixture", "--operator", NULL};
    while (words[from] != NULL && words[from][0] == '-')
        from += g_strv_contains(with_value, words[from]) && words[from + 1] != NULL ? 2 : 1;
    return from;
}

static void remove_word(GStrv words, uint32_t place)
{
    g_free(words[place]);
    memmove(words + place, words + place + 1,
            (g_strv_length(words + place + 1) + 1) * sizeof *words);
}

static const LcmCommand *find_command(const char *name)
{
    for (size_t i = 0; commands[i] != NULL; i++)
        if (g_str_equal(commands[i]->name, name))
            return commands[i];
    return NULL;
}

/* Takes the command's one or two words out of `words`. */
static const LcmCommand *take_command(GStrv words)
{
    const uint32_t first = next_word((const char *const *)words, 1);
    if (words[first] == NULL)
        return NULL;
    const uint32_t second = next_word((const char *const *)words, first + 1);
    g_autofree char *both = g_strjoin(" ", words[first], words[second], NULL);
    const LcmCommand *command = words[second] != NULL ? find_command(both) : NULL;
    if (command != NULL)
        remove_word(words, second);
    else
        command = find_command(words[first]);
    if (command != NULL)
        remove_word(words, first);
    return command;
}

static char *list_commands(void)
{
    GString *text = g_string_new("Incoming inspection of character LCD modules.\n\nCommands:");
    for (size_t i = 0; commands[i] != NULL; i++)
        g_string_append_printf(text, "\n  %-18s%.*s", commands[i]->name,
                               (int)strcspn(commands[i]->summary, "\n"), commands[i]->summary);
    return g_string_free(text, FALSE);
}

/* Serves --help and --version, and otherwise says that there is no such command. */
static LcmExit run_without_command(LcmCli *cli, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new("COMMAND");
    g_autofree char *summary = list_commands();
    g_option_context_set_summary(context, summary);
    g_option_context_set_description(
        context, "lcmctl COMMAND --help tells more.\n"
                 "Exit status: 0 done, passed or accepted; 1 failed, rejected or damaged;\n"
                 "2 bad input; 3 a fixture or storage fault.");
    g_option_context_set_main_group(context, lcm_cli_common_options(cli));
    g_option_context_set_ignore_unknown_options(context, TRUE);
    if (!g_option_context_parse_strv(context, &cli->words, error))
        return LCM_EXIT_ERROR;
    if (cli->words[1] == NULL) {
        g_autofree char *help = g_option_context_get_help(context, TRUE, NULL);
        g_printerr("%s", help);
        return LCM_EXIT_INPUT;
    }
    g_autofree char *group = g_strconcat(cli->words[1], " ", NULL);
    g_autoptr(GPtrArray) members = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (size_t i = 0; commands[i] != NULL; i++)
        if (g_str_has_prefix(commands[i]->name, group))
            g_ptr_array_add(members, (char *)commands[i]->name + strlen(group));
    g_autofree char *choices = lcm_words_join((const char *const *)members->pdata, "or");
    if (members->len > 0)
        lcm_fail_english(error, LCM_ERROR_INPUT, "after \"%s\" write %s", cli->words[1], choices);
    else
        lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" is not a command; see lcmctl --help",
                         cli->words[1]);
    return LCM_EXIT_ERROR;
}

int main(int argc G_GNUC_UNUSED, char **argv)
{
    lcm_config_set_locale();
    LcmCli cli = {.words = g_strdupv(argv)};
    cli.command = take_command(cli.words);
    g_autofree char *name = g_strjoin(" ", "lcmctl", cli.command ? cli.command->name : NULL, NULL);
    g_set_prgname(name);

    g_autoptr(GError) error = NULL;
    LcmExit status =
        cli.command != NULL ? cli.command->run(&cli, &error) : run_without_command(&cli, &error);
    if (error != NULL) {
        g_printerr("lcmctl: %s\n", error->message);
        const bool bad_input =
            g_error_matches(error, LCM_ERROR, LCM_ERROR_INPUT) || error->domain == G_OPTION_ERROR;
        status = bad_input ? LCM_EXIT_INPUT : LCM_EXIT_STATION;
    } else if (ferror(stdout)) {
        g_printerr("lcmctl: cannot write to standard output\n");
        status = LCM_EXIT_STATION;
    }
    lcm_config_clear(&cli.config);
    g_strfreev(cli.words);
    g_clear_object(&cli.interrupted);
    return (int)status;
}
