/* The files of specs/ that are compiled in: sampling tables, controllers and presets. */
#pragma once

#include "textio/ini.h"

/* `file` has its suffix. The tests read them all, so none fails to open. */
LcmIni *lcm_builtin_open(const char *folder, const char *file);

GStrv lcm_builtin_list(const char *folder);
