#include "station/cli/terminal.h"

#include "textio/words.h"

#include <stdio.h>

void lcm_cli_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vprintf(format, arguments);
    va_end(arguments);
    (void)fflush(stdout);
}

char *lcm_cli_ask(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *question = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_printerr("%s ", question);
    g_autofree char *line = NULL;
    size_t room = 0;
    return getline(&line, &room, stdin) >= 0 ? g_strstrip(g_utf8_make_valid(line, -1)) : NULL;
}

const char *lcm_cli_paint(const char *word)
{
    static const char *const good[] = {"pass", "released", "ok", NULL};
    static const char *const bad[] = {"fail", "reject", "rejected", NULL};
    static const char *const doubtful[] = {"error", "warn",       "not-tested", "training",
                                           "held",  "not judged", NULL};
    const char *colour = lcm_words_find(good, word) >= 0       ? "32"
                         : lcm_words_find(bad, word) >= 0      ? "31"
                         : lcm_words_find(doubtful, word) >= 0 ? "33"
                                                               : NULL;
    if (colour == NULL || g_getenv("NO_COLOR") != NULL || !g_log_writer_supports_color(1))
        return g_intern_string(word);
    g_autofree char *painted = g_strdup_printf("\033[1;%sm%s\033[0m", colour, word);
    return g_intern_string(painted);
}
