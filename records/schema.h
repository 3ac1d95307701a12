/* The database's definition, and which format a file has. */
#pragma once

#include "records/query.h"

enum { LCM_DATABASE_FORMAT = 2 };

/* Makes everything of schema.sql, and the guards, in an empty database. */
void lcm_schema_create(LcmDb *db);

/* A database in memory with just that in it. */
LcmDb *lcm_schema_model(void);

/* The script that takes that format on to the next. */
const char *lcm_schema_migration(int64_t format);

/* Reads only. Sets `format` to 0 for an empty database. Fails for another program's file, or for
 * one from a later release. */
bool lcm_schema_identify(LcmDb *db, const char *path, int64_t *format, GError **error);
