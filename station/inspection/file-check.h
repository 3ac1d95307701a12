/* Whether the station would accept a spec, criteria or profile file. */
#pragma once

#include "textio/error.h"

/* Sets `kind` to "module", "criteria" or "profile" if the file gets as far as having one. A spec's
 * criteria are looked for in `specs_dir`, which may be NULL, and then among the installed ones. */
bool lcm_file_check(const char *specs_dir, const char *path, const char **kind, GError **error);
