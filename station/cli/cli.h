/* What every lcmctl command is given, and how it reads its options. */
#pragma once

#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/cli/terminal.h"
#include "station/inspection/station.h"

#include <gio/gio.h>
#include <stdint.h>

typedef enum {
    LCM_EXIT_OK,      /* done, passed or accepted */
    LCM_EXIT_FAILED,  /* the unit failed, the lot was rejected or a check found damage */
    LCM_EXIT_INPUT,   /* bad input */
    LCM_EXIT_STATION, /* a fixture or storage fault */
    LCM_EXIT_ERROR,   /* the command has set its GError, whose code gives the status */
} LcmExit;

typedef struct LcmCli LcmCli;

typedef struct {
    const char *name;      /* "lot open" */
    const char *arguments; /* "LOT", for the help */
    const char *summary;
    LcmExit (*run)(LcmCli *cli, GError **error);
} LcmCommand;

struct LcmCli {
    const LcmCommand *command;
    LcmConfig config;
    gboolean json;
    /* The program's name and what follows, less the command. After lcm_cli_parse(), the options
     * have gone too, so the command's first argument is words[1]. */
    GStrv words;
    GCancellable *interrupted; /* after lcm_cli_catch_signals() */
};

/* Entries for a char *, a GStrv and a gboolean. */
#define LCM_OPTION_TEXT(name, target, help, value)                                                 \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_STRING, target, help, value                                       \
    }
#define LCM_OPTION_LIST(name, target, help, value)                                                 \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_STRING_ARRAY, target, help, value                                 \
    }
#define LCM_OPTION_FLAG(name, target, help)                                                        \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_NONE, target, help, NULL                                          \
    }

/* The options of every command. */
GOptionGroup *lcm_cli_common_options(LcmCli *cli);

/* Each command calls this first, with its own options or NULL, and its number of arguments. */
bool lcm_cli_parse(LcmCli *cli, const GOptionEntry *entries, uint32_t least, uint32_t most,
                   GError **error);

/* lcm_cli_parse() with exactly so many arguments, then lcm_station_open(). */
LcmStation *lcm_cli_station(LcmCli *cli, const GOptionEntry *entries, uint32_t arguments,
                            LcmDatabaseUse use, GError **error);

/* Fails with "OPTION is needed" if `value` is NULL. */
bool lcm_cli_require(const LcmCli *cli, const char *option, const void *value, GError **error);

/* Reads a whole number, leaving `value` alone if `text` is NULL. */
bool lcm_cli_integer(const char *option, const char *text, int64_t min, int64_t max, int64_t *value,
                     GError **error);

/* From now on SIGINT, SIGTERM and SIGHUP cancel cli->interrupted, so that the work ends tidily.
 * A second signal ends the program at once. */
void lcm_cli_catch_signals(LcmCli *cli);

/* Prints `json` for programs, or else `table`, which may be NULL, for people. */
void lcm_cli_answer(const LcmCli *cli, JsonObject *json, const LcmTable *table);
