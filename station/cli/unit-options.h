/* The options that choose a unit outside any lot, and what they come to. */
#pragma once

#include "station/cli/cli.h"
#include "station/inspection/loose-unit.h"

typedef struct {
    char *part, *seed;
    GStrv faults;

    /* After lcm_unit_options_load(). */
    LcmLooseUnit *unit;
    LcmStation *station;
} LcmUnitOptions;

void lcm_unit_options_clear(LcmUnitOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmUnitOptions, lcm_unit_options_clear)

/* For a command's table of options. */
/* clang-format off */
#define LCM_MODULE_OPTION(options) \
    {"module", 0, 0, G_OPTION_ARG_STRING, &(options).part, "The part number", "PART"}
#define LCM_UNIT_OPTIONS(options) \
    LCM_MODULE_OPTION(options), \
    {"fault", 0, 0, G_OPTION_ARG_STRING_ARRAY, &(options).faults, \
     "Give the virtual unit or bench a fault; see lcmctl faults", "NAME"}, \
    {"seed", 0, 0, G_OPTION_ARG_STRING, &(options).seed, \
     "Pick the virtual unit's tolerances and its faults' places (default: 1)", "N"}
/* clang-format on */

/* Finds the part, and then opens the station. */
bool lcm_unit_options_load(LcmUnitOptions *options, const LcmCli *cli, LcmDatabaseUse use,
                           GError **error);

/* Before the fixture is used: gives the unit its seed and faults, and makes signals stop it tidily.
 */
bool lcm_unit_options_prepare(LcmUnitOptions *options, LcmCli *cli, GError **error);

/* Parses, loads and prepares, for a command that has no other option and stores what it finds. */
bool lcm_unit_options_for_setup(LcmUnitOptions *options, LcmCli *cli, GError **error);
