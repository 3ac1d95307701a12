/* What the store's own files share. */
#pragma once

#include "records/query.h"
#include "rules/verdict/records.h"

typedef struct LcmStore LcmStore;
struct LcmStore {
    LcmDb *db;
    char *path; /* NULL in memory */
    bool training;
    bool unchanged; /* it was opened so */
    bool is_copy;   /* `db` is a temporary copy, which takes no records */
    GMutex lock;    /* held for a whole transaction */
    /* Interned, and read and set atomically, so that signing in never waits for the disk. */
    const char *station, *operator_name;
    /* The documents last read. A digest names one text for ever, so these never go stale. */
    char *spec_sha256, *criteria_sha256;
    LcmModule *module;
    LcmCriteria *criteria;
};

/* Counts the stored units by the plans of `lot`, and writes where each plan stands as part of
 * `entry`. */
void lcm_store_write_standings(LcmStore *store, int64_t entry, const LcmLot *lot);

/* The `class` and `own_aql` that name the plan of that number in a table. */
LcmSqlValue lcm_sql_plan_class(const LcmLot *lot, uint32_t plan);
LcmSqlValue lcm_sql_plan_own_aql(const LcmLot *lot, uint32_t plan);

/* Stores a text if it is new, and returns its SHA-256; NULL for NULL. */
char *lcm_store_write_document(LcmStore *store, const char *body);
