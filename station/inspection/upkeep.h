/* Checking, backing up and restoring the database. */
#pragma once

#include "station/inspection/config.h"
#include "station/inspection/verify.h"

#include <stdint.h>

/* Looks for altered rows, and recomputes every unit's and every lot's verdict. */
LcmVerification *lcm_upkeep_verify(const LcmConfig *config, GError **error);

/* `target` is a new file, or a folder to make a numbered and dated one in; there, all but the
 * newest `keep` of this database's are then removed, unless it is 0. Returns the file's path. */
char *lcm_upkeep_backup(const LcmConfig *config, const char *target, uint32_t keep, GError **error);

/* Verifies `backup`, and puts it in the database's place. Sets `kept` to where the old contents
 * now are, or to NULL if there were none. */
bool lcm_upkeep_restore(const LcmConfig *config, const char *backup, char **kept, GError **error);
