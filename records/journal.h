/* Every record is an entry, and each entry's digest is chained to the one before. */
#pragma once

#include "records/private.h"

typedef enum {
    LCM_ENTRY_LOT,
    LCM_ENTRY_OPENING,
    LCM_ENTRY_LOT_CHECK,
    LCM_ENTRY_ARTICLE_ANSWER,
    LCM_ENTRY_ATTEMPT,
    LCM_ENTRY_CLOSING,
    LCM_ENTRY_VOID,
    LCM_ENTRY_DISPOSITION,
    LCM_ENTRY_SWITCH,
    LCM_ENTRY_ALIAS,
    LCM_ENTRY_PERSON,
    LCM_ENTRY_PIN_TRY,
    LCM_ENTRY_FIXTURE_TEXT,
} LcmEntryKind;
extern const char *const lcm_entry_kind_names[]; /* their tables */

/* Starts a record and returns its id. `lot` is 0 for a record of no lot, and for a new lot. */
int64_t lcm_journal_open(LcmStore *store, LcmEntryKind kind, int64_t lot);

/* Stores its digest, once all of its rows are written. */
void lcm_journal_close(LcmStore *store, LcmEntryKind kind, int64_t entry);

/* What the digest of an entry, and the seal of a closing, should be. */
char *lcm_journal_digest(LcmDb *db, LcmEntryKind kind, int64_t entry);
char *lcm_journal_seal(LcmDb *db, int64_t closing);
