/* Putting a backup in the database's place. */
#pragma once

#include "records/store.h"

/* Puts the contents of `backup` into `database` in one transaction. What was there is first kept
 * beside it, and `kept` is set to that path, or to NULL if there was nothing. Refuses while another
 * program has the database open, since that would go on adding to records that are gone. */
bool lcm_store_restore(LcmStore *backup, const char *database, char **kept, GError **error);
