/* Brings the database of an earlier release up to date. */
#pragma once

#include "records/query.h"

/* Leaves it at the latest format, or as it was; an empty one is made, for training or not. Before
 * migrating, copies it to PATH.version-N.backup, unless `path` is NULL. */
bool lcm_migration_prepare(LcmDb *db, const char *path, bool training, GError **error);

/* Before a file of an older format is opened to be upgraded: fails if another program keeps it
 * open. That may be the older release, which could not store the unit in hand afterwards. */
bool lcm_migration_await_others(const char *path, GError **error);
