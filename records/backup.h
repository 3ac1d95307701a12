/* Copies of a database that other programs may be using. */
#pragma once

#include "records/query.h"

/* Writes a consistent copy, which appears at `path` whole or not at all. */
bool lcm_backup_write(LcmDb *from, const char *path, GError **error);

/* As lcm_backup_write(), from the station's database at `database`. Refuses a damaged one, whose
 * copies would in time push out the sound ones. */
bool lcm_backup_make(const char *database, const char *path, GError **error);

/* Makes the next numbered and dated backup in `folder`, and returns its path. Unless `keep` is 0,
 * then removes all but the newest `keep` of this database's. A backup is this database's, under
 * whatever name, if the new one has the same identity and every one of its records. */
char *lcm_backup_rotate(const char *database, const char *folder, uint32_t keep, GError **error);
