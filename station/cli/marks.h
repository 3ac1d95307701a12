/* Marks as they are given on the command line. */
#pragma once

#include "rules/criteria/mark.h"

#define LCM_OPTION_DEFECT(target)                                                                  \
    LCM_OPTION_LIST("defect", target, "What is seen on the unit; may be repeated", "DEFECT")

#define LCM_DEFECT_HELP                                                                            \
    "A DEFECT is a criterion's number, such as 10.5, or KIND LENGTHxWIDTH at X,Y in mm\n"          \
    "from the viewing area's top left corner, such as \"bubble 0.6x0.5 at 12,4\".\n"               \
    "On the display: lit-spot, spot, line, bubble, deformed-dot.\n"                                \
    "On the glass, with xDEPTH: chip, corner-chip, pad-chip, pad-corner-chip, back-chip, crack.\n" \
    "Others: protrusion, solder-ball, bare-patch.\n"                                               \
    "What no list has: \"other major TEXT\" or \"other minor TEXT\"."

/* An array of LcmMark. `defects` may be NULL, and each may hold several, separated by ";". */
GArray *lcm_cli_read_marks(const char *const *defects, GError **error);
