#include "records/entry.h"

#include <stddef.h>

const char *const lcm_entry_kind_names[] = {
    "lots",          "openings",     "lot_checks",   "article_answers", "attempts", "closings",
    "voids",         "dispositions", "switches",     "aliases",         "people",   "pin_tries",
    "fixture_texts", "amendments",   "replacements", "socket_checks",   NULL};
