#include "records/query.h"

#include "records/log-files.h"
#include "textio/message-json.h"
#include "textio/quantity.h"
#include "textio/words.h"

#include <errno.h>
#include <string.h>

enum { BUSY_TIMEOUT_MS = 15000, WAL_TRIES = 200, WAL_PAUSE_US = 10000 };

struct LcmDb {
    sqlite3 *handle;
    char *name;
    GHashTable *idle; /* prepared statements not in use, by the address of their SQL */
    GError *failure;
};

struct LcmQuery {
    LcmDb *db;
    const char *sql;
    sqlite3_stmt *statement; /* NULL after a failure */
    bool done;
};

static void finalise(void *statement)
{
    sqlite3_finalize(statement);
}

static LcmDb *open_file(const char *name, const char *file, int flags, GError **error)
{
    g_autoptr(LcmDb) db = g_new0(LcmDb, 1);
    db->name = g_strdup(name);
    db->idle = g_hash_table_new_full(NULL, NULL, NULL, finalise);
    if (sqlite3_open_v2(file, &db->handle, flags, NULL) != SQLITE_OK)
        lcm_db_note_failure(db);
    else
        sqlite3_busy_timeout(db->handle, BUSY_TIMEOUT_MS);
    return lcm_db_finish(db, error) ? g_steal_pointer(&db) : NULL;
}

LcmDb *lcm_db_open(const char *path, int flags, GError **error)
{
    if (path == NULL)
        return open_file("the database", ":memory:", flags, error);
    /* An absolute path is never taken for a URI or for ":memory:". */
    g_autofree char *file = g_canonicalize_filename(path, NULL);
    if ((flags & SQLITE_OPEN_READWRITE) != 0 && !lcm_log_files_unlock(file, error))
        return NULL;
    return open_file(path, file, flags, error);
}

LcmDb *lcm_db_open_copy(LcmDb *db, GError **error)
{
    g_autoptr(LcmDb) copy =
        open_file(db->name, "", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    return copy != NULL && lcm_db_copy(db, copy, error) ? g_steal_pointer(&copy) : NULL;
}

bool lcm_db_copy(LcmDb *from, LcmDb *to, GError **error)
{
    sqlite3_backup *backup = sqlite3_backup_init(to->handle, "main", from->handle, "main");
    const int status = backup != NULL ? sqlite3_backup_step(backup, -1) : SQLITE_ERROR;
    if (sqlite3_backup_finish(backup) != SQLITE_OK || backup == NULL)
        lcm_db_note_failure(to);
    if (!lcm_db_finish(to, error))
        return false;
    return status == SQLITE_DONE ||
           lcm_fail(error, LCM_ERROR_STORAGE, "database-not-copied",
                    "cannot copy the database: {cause}", sqlite3_errstr(status));
}

void lcm_db_free(LcmDb *db)
{
    if (db == NULL)
        return;
    g_hash_table_unref(db->idle);
    sqlite3_close(db->handle);
    g_clear_error(&db->failure);
    g_free(db->name);
    g_free(db);
}

sqlite3 *lcm_db_handle(LcmDb *db)
{
    return db->handle;
}

static LcmMessage *advice_for(int code, int system_error)
{
    if (code == SQLITE_FULL || (code == SQLITE_IOERR && system_error == ENOSPC))
        return lcm_message("disk-full", "the disk is full; free some space and try again");
    switch (code) {
    case SQLITE_READONLY:
        return lcm_message(
            "database-read-only",
            "it cannot be written; check its permissions, and that the disk is not read-only");
    case SQLITE_CANTOPEN:
        return lcm_message("database-not-opened",
                           "it cannot be opened; check its folder and its permissions");
    case SQLITE_BUSY:
        return lcm_message("database-busy", "another program is holding it; try again");
    case SQLITE_NOTADB:
        return lcm_message("not-a-database", "it is not a database; it has been left as it was");
    case SQLITE_CORRUPT:
        return lcm_message("database-damaged",
                           "it is damaged; restore a backup with lcmctl restore");
    case SQLITE_IOERR:
        return lcm_message("disk-failed", "the disk failed; check the card and try again");
    default:
        return NULL;
    }
}

void lcm_db_note_failure(LcmDb *db)
{
    if (db->failure != NULL)
        return;
    const int code = sqlite3_errcode(db->handle);
    LcmMessage *advice = advice_for(code, sqlite3_system_errno(db->handle));
    lcm_fail(&db->failure, code == SQLITE_CORRUPT ? LCM_ERROR_DAMAGED : LCM_ERROR_STORAGE,
             "database-error", "{path}: {cause}", db->name,
             lcm_taken(advice != NULL ? advice : lcm_message_verbatim(sqlite3_errmsg(db->handle))));
}

void lcm_db_note_damage(LcmDb *db, const char *what)
{
    if (db->failure == NULL)
        lcm_fail(&db->failure, LCM_ERROR_DAMAGED, "stored-value-damaged",
                 "{path}: a stored {what} is damaged; run lcmctl verify", db->name, what);
}

void lcm_db_script(LcmDb *db, const char *sql)
{
    if (lcm_db_ok(db) && sqlite3_exec(db->handle, sql, NULL, NULL, NULL) != SQLITE_OK)
        lcm_db_note_failure(db);
}

void lcm_db_define(LcmDb *db, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *sql = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    if (sql == NULL)
        lcm_db_note_failure(db);
    lcm_db_script(db, sql);
    sqlite3_free(sql);
}

int lcm_db_lock_out_others(LcmDb *db, int32_t wait_ms)
{
    sqlite3_busy_timeout(lcm_db_handle(db), wait_ms);
    return sqlite3_exec(
        lcm_db_handle(db),
        "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = FULL; BEGIN EXCLUSIVE; COMMIT", NULL,
        NULL, NULL);
}

/* SQLite does not wait for this lock as it does for others, so two new programs could collide. */
void lcm_db_use_log(LcmDb *db)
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

bool lcm_db_ok(const LcmDb *db)
{
    return db->failure == NULL;
}

bool lcm_db_finish(LcmDb *db, GError **error)
{
    if (db->failure == NULL)
        return true;
    g_clear_error(error);
    g_propagate_error(error, g_steal_pointer(&db->failure));
    return false;
}

static int bind_value(sqlite3_stmt *statement, int place, const LcmSqlValue *value)
{
    switch (value->type) {
    case SQLITE_INTEGER:
        return sqlite3_bind_int64(statement, place, value->integer);
    case SQLITE_TEXT:
        return sqlite3_bind_text(statement, place,
                                 value->text != NULL ? g_strdup(value->text)
                                                     : lcm_message_values_text(value->values),
                                 -1, g_free);
    case SQLITE_BLOB:
        return sqlite3_bind_blob64(statement, place, g_bytes_get_data(value->blob, NULL),
                                   g_bytes_get_size(value->blob), SQLITE_STATIC);
    default:
        return sqlite3_bind_null(statement, place);
    }
}

LcmQuery *lcm_query_new(LcmDb *db, const char *sql, const LcmSqlValue *values, size_t count)
{
    LcmQuery *query = g_new0(LcmQuery, 1);
    query->db = db;
    query->sql = sql;
    if (!lcm_db_ok(db))
        return query;
    query->statement = g_hash_table_lookup(db->idle, sql);
    if (!g_hash_table_steal(db->idle, sql) &&
        sqlite3_prepare_v2(db->handle, sql, -1, &query->statement, NULL) != SQLITE_OK)
        lcm_db_note_failure(db);
    for (size_t i = 1; i < count && lcm_db_ok(db); i++)
        if (bind_value(query->statement, (int)i, &values[i]) != SQLITE_OK)
            lcm_db_note_failure(db);
    return query;
}

void lcm_query_free(LcmQuery *query)
{
    if (query->statement != NULL) {
        sqlite3_reset(query->statement);
        sqlite3_clear_bindings(query->statement);
        g_hash_table_insert(query->db->idle, (void *)query->sql, query->statement);
    }
    g_free(query);
}

bool lcm_query_next(LcmQuery *query)
{
    if (query->done || !lcm_db_ok(query->db))
        return false;
    const int status = sqlite3_step(query->statement);
    if (status != SQLITE_ROW && status != SQLITE_DONE)
        lcm_db_note_failure(query->db);
    query->done = status != SQLITE_ROW;
    return !query->done;
}

int64_t lcm_query_take_int(LcmQuery *query)
{
    const int64_t value = lcm_query_next(query) ? sqlite3_column_int64(query->statement, 0) : 0;
    lcm_query_free(query);
    return value;
}

static char *valid_copy(const char *text)
{
    return text != NULL ? g_utf8_make_valid(text, -1) : NULL;
}

char *lcm_query_take_text(LcmQuery *query)
{
    char *text = lcm_query_next(query)
                     ? valid_copy((const char *)sqlite3_column_text(query->statement, 0))
                     : NULL;
    lcm_query_free(query);
    return text;
}

GStrv lcm_query_take_texts(LcmQuery *query)
{
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    while (lcm_query_next(query))
        g_strv_builder_add(texts, (const char *)sqlite3_column_text(query->statement, 0));
    lcm_query_free(query);
    return g_strv_builder_end(texts);
}

sqlite3_stmt *lcm_query_statement(LcmQuery *query)
{
    return query->statement;
}

static int find_column(LcmQuery *query, const char *column)
{
    for (int i = 0; i < sqlite3_column_count(query->statement); i++)
        if (strcmp(sqlite3_column_name(query->statement, i), column) == 0)
            return i;
    return -1;
}

/* A column that is not there reads as NULL, and means that a view has been changed. */
static int place_of(LcmQuery *query, const char *column)
{
    const int place = find_column(query, column);
    if (place < 0)
        lcm_db_note_damage(query->db, column);
    return place;
}

bool lcm_query_has(LcmQuery *query, const char *column)
{
    return sqlite3_column_type(query->statement, place_of(query, column)) != SQLITE_NULL;
}

int64_t lcm_query_int(LcmQuery *query, const char *column)
{
    return sqlite3_column_int64(query->statement, place_of(query, column));
}

uint32_t lcm_query_count(LcmQuery *query, const char *column)
{
    return (uint32_t)lcm_query_int(query, column);
}

const char *lcm_query_text(LcmQuery *query, const char *column)
{
    return (const char *)sqlite3_column_text(query->statement, place_of(query, column));
}

char *lcm_query_dup(LcmQuery *query, const char *column)
{
    return valid_copy(lcm_query_text(query, column));
}

GBytes *lcm_query_blob(LcmQuery *query, const char *column)
{
    const int place = place_of(query, column);
    const void *data = sqlite3_column_blob(query->statement, place);
    return g_bytes_new(data, (size_t)sqlite3_column_bytes(query->statement, place));
}

LcmMessage *lcm_query_message(LcmQuery *query, const char *column)
{
    if (!lcm_query_has(query, column))
        return NULL;
    g_autofree char *id_column = g_strconcat(column, "_id", NULL);
    g_autofree char *values_column = g_strconcat(column, "_values", NULL);
    g_autofree char *id = lcm_query_dup(query, id_column);
    const bool has_values = find_column(query, values_column) >= 0;
    return lcm_message_load(lcm_query_text(query, column), id,
                            has_values ? lcm_query_text(query, values_column) : NULL);
}

int64_t lcm_query_quantity(LcmQuery *query, const char *column)
{
    return lcm_quantity_from_double(
        sqlite3_column_double(query->statement, place_of(query, column)));
}

int32_t lcm_query_choice(LcmQuery *query, const char *column, const char *const *words)
{
    const char *text = lcm_query_text(query, column);
    const int32_t found = lcm_words_find(words, text != NULL ? text : "");
    if (found < 0)
        lcm_db_note_damage(query->db, column);
    return MAX(found, 0);
}
