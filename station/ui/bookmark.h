/* Where the screen was, so that it is back there after a restart. It is a small file in the XDG
 * state folder, one for each database, and losing it loses no record. */
#pragma once

#include "station/ui/session.h"

typedef struct {
    char *operator_name;
    char *lot; /* the one being inspected, or NULL */
} LcmBookmark;

/* Both fields are NULL if there is none. Reads the disk. */
LcmBookmark lcm_bookmark_read(const LcmStation *station);
void lcm_bookmark_clear(LcmBookmark *bookmark);

/* Writes it in a task. `lot` may be NULL. */
void lcm_bookmark_save(LcmSession *session, const char *lot);
