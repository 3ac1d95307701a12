/* Copies of a database that other programs may be using. */
#pragma once

#include "records/query.h"

/* Writes a consistent copy, which appears at `path` whole or not at all. */
bool lcm_backup_write(LcmDb *from, const char *path, GError **error);

/* As lcm_backup_write(), from the station's database at `database`. Refuses a damaged one, whose
 * copies would in time push out the sound ones. */
bool lcm_backup_make(const char *database, const char *path, GError **error);

/* Whether `newer` has the identity of the backup at `path`, and every one of its records. */
bool lcm_backup_is_contained_in(const char *path, LcmDb *newer);

/* Makes the next numbered and dated backup in `folder`, and returns its path. Unless `keep` is 0,
 * then removes all but the newest `keep` of this database's. A numbered backup is this
 * database's, whatever its name begins with, if it is contained in the new one. */
char *lcm_backup_rotate(const char *database, const char *folder, uint32_t keep, GError **error);
