#include "records/query.h"

#include "textio/quantity.h"
#include "textio/words.h"

#include <errno.h>
#include <string.h>

enum { BUSY_TIMEOUT_MS = 15000 };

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

LcmDb *lcm_db_open(const char *path, int flags, GError **error)
{
    g_autoptr(LcmDb) db = g_new0(LcmDb, 1);
    db->name = g_strdup(path != NULL ? path : "the database");
    db->idle = g_hash_table_new_full(NULL, NULL, NULL, finalise);
    /* An absolute path is never taken for a URI or for ":memory:". */
    g_autofree char *file =
        path != NULL ? g_canonicalize_filename(path, NULL) : g_strdup(":memory:");
    if (sqlite3_open_v2(file, &db->handle, flags, NULL) != SQLITE_OK)
        lcm_db_note_failure(db);
    else
        sqlite3_busy_timeout(db->handle, BUSY_TIMEOUT_MS);
    return lcm_db_finish(db, error) ? g_steal_pointer(&db) : NULL;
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

static const char *advice_for(int code, int system_error)
{
    if (code == SQLITE_FULL || (code == SQLITE_IOERR && system_error == ENOSPC))
        return N_("the disk is full; free some space and try again");
    switch (code) {
    case SQLITE_READONLY:
        return N_(
            "it cannot be written; check its permissions, and that the disk is not read-only");
    case SQLITE_CANTOPEN:
        return N_("it cannot be opened; check its folder and its permissions");
    case SQLITE_BUSY:
        return N_("another program is holding it; try again");
    case SQLITE_NOTADB:
        return N_("it is not a database; it has been left as it was");
    case SQLITE_CORRUPT:
        return N_("it is damaged; restore a backup with lcmctl restore");
    case SQLITE_IOERR:
        return N_("the disk failed; check the card and try again");
    default:
        return NULL;
    }
}

void lcm_db_note_failure(LcmDb *db)
{
    if (db->failure != NULL)
        return;
    const char *advice = advice_for(sqlite3_errcode(db->handle), sqlite3_system_errno(db->handle));
    lcm_fail(&db->failure,
             sqlite3_errcode(db->handle) == SQLITE_CORRUPT ? LCM_ERROR_DAMAGED : LCM_ERROR_STORAGE,
             N_("%s: %s"), db->name, advice != NULL ? advice : sqlite3_errmsg(db->handle));
}

void lcm_db_note_damage(LcmDb *db, const char *what)
{
    if (db->failure == NULL)
        lcm_fail(&db->failure, LCM_ERROR_DAMAGED, "%s: a stored %s is damaged; run lcmctl verify",
                 db->name, what);
}

void lcm_db_script(LcmDb *db, const char *sql)
{
    if (lcm_db_ok(db) && sqlite3_exec(db->handle, sql, NULL, NULL, NULL) != SQLITE_OK)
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
        return sqlite3_bind_text(statement, place, g_strdup(value->text), -1, g_free);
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

sqlite3_stmt *lcm_query_statement(LcmQuery *query)
{
    return query->statement;
}

/* A column that is not there reads as NULL, and means that a view has been changed. */
static int place_of(LcmQuery *query, const char *column)
{
    for (int i = 0; i < sqlite3_column_count(query->statement); i++)
        if (strcmp(sqlite3_column_name(query->statement, i), column) == 0)
            return i;
    lcm_db_note_damage(query->db, column);
    return -1;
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
