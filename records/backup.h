/* Copies of a database that other programs may be using. */
#pragma once

#include "records/query.h"

/* Writes a consistent copy, which appears at `path` whole or not at all. */
bool lcm_backup_write(LcmDb *from, const char *path, GError **error);

/* As lcm_backup_write(), from the station's database at `database`. Refuses a damaged one, whose
 * copies would in time push out the sound ones. */
bool lcm_backup_make(const char *database, const char *path, GError **error);

/* Puts the contents of `backup` into `database` in one transaction. What was there is first kept
 * beside it, and `kept` is set to that path, or to NULL if there was nothing. */
bool lcm_backup_restore(const char *backup, const char *database, char **kept, GError **error);
