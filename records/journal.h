/* Every record is an entry, and each entry's digest is chained to the one before it. */
#pragma once

#include "records/entry.h"
#include "records/private.h"

/* Starts a record on this station's chain, and returns its id. `lot` is 0 for a record of no lot,
 * and for a new lot. */
int64_t lcm_journal_open(LcmStore *store, LcmEntryKind kind, int64_t lot);

/* The same, for work that somebody did earlier, whoever has signed in since. */
int64_t lcm_journal_open_as(LcmStore *store, LcmEntryKind kind, int64_t lot,
                            const char *operator_name);

/* Stores its digest, once all of its rows are written; and for a closing, its seal. */
void lcm_journal_close(LcmStore *store, LcmEntryKind kind, int64_t entry);

/* What the digest of an entry, and the seal of a closing, should be. NULL for a version that this
 * release does not know. A seal has the version of its closing's digest. */
char *lcm_journal_digest(LcmDb *db, LcmEntryKind kind, int64_t entry, int64_t version);
char *lcm_journal_seal(LcmDb *db, int64_t closing);
