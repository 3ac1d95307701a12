/* Checks a database's records, and works out again what they say was decided. */
#pragma once

#include "textio/error.h"

/* Arrays of English sentences, NULL-ended. */
typedef struct {
    GPtrArray *problems; /* damage: the records are not as they were written */
    /* Sound records from which this release's rules come to something else. */
    GPtrArray *differences;
} LcmVerification;

void lcm_verification_free(LcmVerification *verification);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmVerification, lcm_verification_free)

typedef struct LcmStore LcmStore;

/* Leaves the file as it is. If `store` is not NULL, sets it to what was checked, or to NULL if that
 * could not be opened. */
LcmVerification *lcm_verify_file(const char *path, LcmStore **store, GError **error);
