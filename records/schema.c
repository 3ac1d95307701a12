#include "records/schema.h"

#include "records/backup.h"
#include "records/schema-resource.h"

enum { APPLICATION_ID = 0x4c434d53, WAL_TRIES = 200, WAL_PAUSE_US = 10000 };

const char *const lcm_schema_migrations[] = {NULL};

const char *lcm_schema_script(void)
{
    g_autoptr(GBytes) script =
        g_resource_lookup_data(lcm_schema_get_resource(), "/lcm/schema.sql", 0, NULL);
    return g_bytes_get_data(script, NULL);
}

static int64_t latest_version(const char *const *migrations)
{
    return 1 + (int64_t)g_strv_length((GStrv)migrations);
}

bool lcm_schema_identify(LcmDb *db, const char *path, const char *const *migrations,
                         int64_t *version, GError **error)
{
    g_autoptr(LcmQuery) row = lcm_db_query(db, "SELECT application_id, user_version, "
                                               "(SELECT count(*) FROM sqlite_schema) AS objects "
                                               "FROM pragma_application_id, pragma_user_version");
    if (!lcm_query_next(row))
        return lcm_db_finish(db, error);
    const int64_t application = lcm_query_int(row, "application_id");
    *version = lcm_query_int(row, "user_version");
    if (application == 0 && *version == 0 && lcm_query_int(row, "objects") == 0)
        return true;
    if (application != APPLICATION_ID || *version < 1)
        return lcm_fail(error, LCM_ERROR_STORAGE,
                        N_("%s is another program's database; it has been left as it was"), path);
    if (*version > latest_version(migrations))
        return lcm_fail(error, LCM_ERROR_STORAGE,
                        N_("%s is from a newer release (format %d, and this one reads up to %d); "
                           "update the station"),
                        path, (int)*version, (int)latest_version(migrations));
    return true;
}

/* SQLite does not wait for this lock as it does for others, so two new programs could collide. */
void lcm_schema_use_log(LcmDb *db)
{
    int status = SQLITE_BUSY;
    for (uint32_t tries = 0; status == SQLITE_BUSY && tries < WAL_TRIES; tries++) {
        if (tries > 0)
            g_usleep(WAL_PAUSE_US);
        status = sqlite3_exec(lcm_db_handle(db), "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
    }
    if (status != SQLITE_OK)
        lcm_db_note_failure(db);
}

static void create(LcmDb *db, bool training)
{
    g_autofree char *uuid = g_uuid_string_random();
    lcm_db_script(db, lcm_schema_script());
    lcm_db_run(db, "INSERT INTO station VALUES (1, ?, ?)", lcm_sql_text(uuid),
               lcm_sql_text(training ? "training" : "production"));
}

/* A second connection makes the copy, while this one's lock keeps every other writer out. */
static bool migrate(LcmDb *db, const char *path, int64_t version, const char *const *migrations,
                    GError **error)
{
    g_autofree char *copy = g_strdup_printf("%s.version-%d.backup", path, (int)version);
    g_autoptr(LcmDb) reader = lcm_db_open(path, SQLITE_OPEN_READONLY, error);
    if (reader == NULL || !lcm_backup_write(reader, copy, error))
        return false;
    for (; version < latest_version(migrations); version++)
        lcm_db_script(db, migrations[version - 1]);
    return true;
}

bool lcm_schema_prepare(LcmDb *db, const char *path, bool training, const char *const *migrations,
                        GError **error)
{
    int64_t version = 0;
    if (!lcm_schema_identify(db, path, migrations, &version, error))
        return false;
    lcm_db_script(db, "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
    if (version == latest_version(migrations))
        return lcm_db_finish(db, error);
    lcm_schema_use_log(db);
    lcm_db_script(db, "BEGIN IMMEDIATE");
    /* Another program may have done the work while this one waited for the lock. */
    bool ok = lcm_schema_identify(db, path, migrations, &version, error);
    if (ok && version == 0)
        create(db, training);
    else if (ok && version < latest_version(migrations))
        ok = migrate(db, path, version, migrations, error);
    if (ok)
        lcm_db_script(db, "COMMIT");
    if (!sqlite3_get_autocommit(lcm_db_handle(db)))
        sqlite3_exec(lcm_db_handle(db), "ROLLBACK", NULL, NULL, NULL);
    return lcm_db_finish(db, error) && ok;
}
