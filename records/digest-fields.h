/* The named fields that each version of a digest and of a seal covers.
 *
 * A released version is never edited, except to keep it giving the same names and values from
 * tables that have changed. A new field goes into the latest version while that is unreleased, and
 * otherwise into a new one. */
#pragma once

#include "records/entry.h"

#include <stdint.h>

enum { LCM_DIGEST_VERSION = 2, LCM_MAX_DIGEST_QUERIES = 13 };

/* NULL-ended lists of queries, each of which takes the entry's id. Their rows are hashed in order.
 */
typedef struct {
    const char *entry[LCM_MAX_DIGEST_QUERIES];
    const char *kinds[LCM_ENTRY_KIND_COUNT][LCM_MAX_DIGEST_QUERIES];
    const char *seal[LCM_MAX_DIGEST_QUERIES];
} LcmDigestFields;

/* NULL for a version that this release does not know. */
const LcmDigestFields *lcm_digest_fields(int64_t version);
