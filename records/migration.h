/* Brings the database of an earlier release up to date. */
#pragma once

#include "records/query.h"

/* Leaves it at the latest format, or as it was; an empty one is made, for training or not. Before
 * migrating, copies it to PATH.version-N.backup, unless `path` is NULL. */
bool lcm_migration_prepare(LcmDb *db, const char *path, bool training, GError **error);
