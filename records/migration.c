/* A migration's script moves the data, and the rest follows from schema.sql. What a plant has added
 * (tables, columns, views, indexes and triggers) is kept, and so is any damage, for verify to find.
 */
#include "records/migration.h"

#include "records/backup.h"
#include "records/log-files.h"
#include "records/schema.h"
#include "textio/atomic.h"

enum { ALONE_TRIES = 60, LONGEST_PAUSE_US = 100000 };

static bool has_object(LcmDb *db, const char *name)
{
    return lcm_db_int(db, "SELECT 1 FROM sqlite_schema WHERE name = ?", lcm_sql_text(name)) != 0;
}

static void drop_own_triggers_and_indexes(LcmDb *db, LcmDb *model)
{
    g_autoptr(LcmQuery) own =
        lcm_db_query(model, "SELECT type, name FROM sqlite_schema "
                            "WHERE type IN ('trigger', 'index') AND sql IS NOT NULL");
    while (lcm_query_next(own))
        lcm_db_define(db, "DROP %s IF EXISTS \"%w\"", lcm_query_text(own, "type"),
                      lcm_query_text(own, "name"));
}

static void rebuild_table(LcmDb *db, const char *table, const char *definition)
{
    const LcmSqlValue name = lcm_sql_text(table);
    g_auto(GStrv) additions =
        lcm_db_texts(db,
                     "SELECT sql FROM sqlite_schema WHERE tbl_name = ? COLLATE NOCASE "
                     "AND type IN ('trigger', 'index') AND sql IS NOT NULL",
                     name);
    lcm_db_define(db, "ALTER TABLE \"%w\" RENAME TO lcm_migrating", table);
    lcm_db_script(db, definition);

    g_auto(GStrv) own_columns = lcm_db_texts(
        db,
        "SELECT printf('\"%w\" %s DEFAULT %s', name, type, coalesce(dflt_value, 'NULL')) "
        "FROM pragma_table_info('lcm_migrating') "
        "WHERE name NOT IN (SELECT name FROM pragma_table_info(?))",
        name);
    for (size_t i = 0; own_columns[i] != NULL; i++)
        lcm_db_define(db, "ALTER TABLE \"%w\" ADD COLUMN %s", table, own_columns[i]);

    g_autofree char *columns = lcm_db_text(
        db, "SELECT group_concat(printf('\"%w\"', name)) FROM pragma_table_info('lcm_migrating')");
    lcm_db_define(db, "INSERT INTO \"%w\" (%s) SELECT %s FROM lcm_migrating", table, columns,
                  columns);
    lcm_db_script(db, "DROP TABLE lcm_migrating");
    for (size_t i = 0; additions[i] != NULL; i++)
        lcm_db_script(db, additions[i]);
}

/* Tables that have not changed, such as the pictures, are not copied. */
static void conform(LcmDb *db, LcmDb *model)
{
    g_autoptr(LcmQuery) own =
        lcm_db_query(model, "SELECT type = 'table' AS is_table, name, sql FROM sqlite_schema "
                            "WHERE sql IS NOT NULL ORDER BY is_table DESC, rowid");
    while (lcm_query_next(own)) {
        const char *name = lcm_query_text(own, "name");
        const char *definition = lcm_query_text(own, "sql");
        if (!lcm_query_int(own, "is_table") || !has_object(db, name))
            lcm_db_script(db, definition);
        else if (!lcm_db_int(db, "SELECT 1 FROM sqlite_schema WHERE sql = ?",
                             lcm_sql_text(definition)))
            rebuild_table(db, name, definition);
    }
}

/* With these settings ALTER TABLE leaves other tables' references as they are, and is not stopped
 * by a plant's view of something that is gone for the moment. */
static void migrate(LcmDb *db, int64_t format)
{
    g_autoptr(LcmDb) model = lcm_schema_model();
    lcm_db_script(db, "PRAGMA legacy_alter_table = ON; PRAGMA writable_schema = ON;"
                      "PRAGMA ignore_check_constraints = ON");
    drop_own_triggers_and_indexes(db, model);
    for (; format < LCM_DATABASE_FORMAT; format++)
        lcm_db_script(db, lcm_schema_migration(format));
    conform(db, model);
    lcm_db_script(db, "PRAGMA legacy_alter_table = OFF; PRAGMA writable_schema = OFF;"
                      "PRAGMA ignore_check_constraints = OFF");
}

/* A second connection makes the copy, while the first one's lock keeps every other writer out. */
static bool keep_copy(const char *path, int64_t format, GError **error)
{
    g_autofree char *copy = g_strdup_printf("%s.version-%d.backup", path, (int)format);
    g_autoptr(LcmDb) reader = lcm_db_open(path, SQLITE_OPEN_READONLY, error);
    if (reader == NULL)
        return false;
    const bool would_lose =
        g_file_test(copy, G_FILE_TEST_IS_REGULAR) && !lcm_backup_is_contained_in(copy, reader);
    g_autofree char *aside = would_lose ? lcm_unused_name(copy, ".") : NULL;
    return (aside == NULL || lcm_log_files_move(copy, aside, error)) &&
           lcm_backup_write(reader, copy, error);
}

static void create(LcmDb *db, bool training)
{
    g_autofree char *uuid = g_uuid_string_random();
    lcm_schema_create(db);
    lcm_db_run(db, "INSERT INTO chains (id, uuid) VALUES (1, ?)", lcm_sql_text(uuid));
    lcm_db_run(db, "INSERT INTO station (id, uuid, purpose) VALUES (1, ?, ?)", lcm_sql_text(uuid),
               lcm_sql_text(training ? "training" : "production"));
}

static bool bring_up_to_date(LcmDb *db, const char *path, bool training, GError **error)
{
    int64_t format = 0;
    lcm_db_use_log(db);
    lcm_db_script(db, "PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE");
    /* Another program may have done the work while this one waited for the lock. */
    bool ok = lcm_schema_identify(db, path, &format, error);
    if (ok && format == 0) {
        create(db, training);
    } else if (ok && format < LCM_DATABASE_FORMAT) {
        ok = path == NULL || keep_copy(path, format, error);
        if (ok)
            migrate(db, format);
    }
    if (ok)
        lcm_db_script(db, "COMMIT");
    if (!sqlite3_get_autocommit(lcm_db_handle(db)))
        sqlite3_exec(lcm_db_handle(db), "ROLLBACK", NULL, NULL, NULL);
    return lcm_db_finish(db, error) && ok;
}

/* Any trouble but another program is left for the caller to meet and report. */
static bool is_old_and_in_use(const char *path)
{
    g_autoptr(LcmDb) db = lcm_db_open(path, SQLITE_OPEN_READWRITE, NULL);
    int64_t format = 0;
    return db != NULL && lcm_schema_identify(db, path, &format, NULL) &&
           format < LCM_DATABASE_FORMAT && lcm_db_lock_out_others(db, 0) == SQLITE_BUSY;
}

/* Programs that start together are in each other's way, so each lets go for a random while. */
bool lcm_migration_await_others(const char *path, GError **error)
{
    for (uint32_t tries = 1; is_old_and_in_use(path); tries++) {
        if (tries == ALONE_TRIES)
            return lcm_fail(
                error, LCM_ERROR_STORAGE, "upgrade-in-use",
                "{path} cannot be upgraded while it is in use; close the touchscreen and whatever else has it open, and try again",
                path);
        g_usleep((gulong)g_random_int_range(0, LONGEST_PAUSE_US));
    }
    return true;
}

bool lcm_migration_prepare(LcmDb *db, const char *path, bool training, GError **error)
{
    int64_t format = 0;
    g_autoptr(GError) cause = NULL;
    if (!lcm_schema_identify(db, path, &format, error))
        return false;
    lcm_db_script(db, "PRAGMA synchronous = FULL");
    if (format == LCM_DATABASE_FORMAT || bring_up_to_date(db, path, training, &cause)) {
        lcm_db_script(db, "PRAGMA foreign_keys = ON");
        return lcm_db_finish(db, error);
    }
    if (format == 0)
        return lcm_fail_with(error, (LcmError)cause->code, lcm_error_message(cause));
    return lcm_fail(
        error, (LcmError)cause->code, "upgrade-failed",
        "the database could not be upgraded from format {format}, and has been left as it was: {cause}",
        format, lcm_taken(lcm_error_message(cause)));
}
