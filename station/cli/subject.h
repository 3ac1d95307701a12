/* The unit that a command puts on the fixture, and the options that choose it. */
#pragma once

#include "station/cli/cli.h"
#include "station/inspection/station.h"

typedef struct {
    char *part, *seed;
    GStrv faults;

    LcmStation *station;
    LcmTester *tester;
    LcmOperator operator;
    char *sample;
    LcmTestRequest request; /* its module and criteria are references */
} LcmSubject;

void lcm_subject_clear(LcmSubject *subject);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmSubject, lcm_subject_clear)

/* For a command's table of options. */
/* clang-format off */
#define LCM_MODULE_OPTION(subject) \
    {"module", 0, 0, G_OPTION_ARG_STRING, &(subject).part, "The part number", "PART"}
#define LCM_UNIT_OPTIONS(subject) \
    LCM_MODULE_OPTION(subject), \
    {"fault", 0, 0, G_OPTION_ARG_STRING_ARRAY, &(subject).faults, \
     "Give the virtual unit or bench a fault; see lcmctl faults", "NAME"}, \
    {"seed", 0, 0, G_OPTION_ARG_STRING, &(subject).seed, \
     "Pick the virtual unit's tolerances and its faults' places (default: 1)", "N"}
/* clang-format on */

/* Opens the station and loads the module, its criteria and its approved sample. */
bool lcm_subject_load(LcmSubject *subject, LcmCli *cli, LcmDatabaseUse use, GError **error);

/* Claims the fixture, seats the unit if that is virtual, and makes signals stop the test tidily. */
bool lcm_subject_seat(LcmSubject *subject, LcmCli *cli, GError **error);
