/* Creates the database, and brings that of an earlier release up to date. */
#pragma once

#include "records/query.h"

/* The scripts that take version 1 to 2, 2 to 3 and so on, NULL-ended. schema.sql is what the last
 * of them arrives at. Each ends by setting user_version. A new column must be nullable, since
 * digests leave NULLs out. */
extern const char *const lcm_schema_migrations[];

/* schema.sql. */
const char *lcm_schema_script(void);

/* Reads only. Sets `version` to 0 for an empty database. Fails for another program's file, or for
 * one from a later release. */
bool lcm_schema_identify(LcmDb *db, const char *path, const char *const *migrations,
                         int64_t *version, GError **error);

/* Leaves the database at the latest version, or as it was. Before migrating, copies it to
 * PATH.version-N.backup. */
bool lcm_schema_prepare(LcmDb *db, const char *path, bool training, const char *const *migrations,
                        GError **error);

/* Turns on the write-ahead log, which lets readers and one writer work at once. */
void lcm_schema_use_log(LcmDb *db);
