/* SQLite with bound values and one error for a whole piece of work.
 *
 * After a statement fails, the later ones do nothing and return no rows, so a caller runs them all
 * and asks lcm_db_finish() once. */
#pragma once

#include "textio/error.h"

#include <sqlite3.h>
#include <stdint.h>

typedef struct LcmDb LcmDb;

/* `flags` are sqlite3_open_v2()'s. A NULL path gives a database in memory. */
LcmDb *lcm_db_open(const char *path, int flags, GError **error);
/* A copy in a temporary file that has no name, and goes when it is closed. */
LcmDb *lcm_db_open_copy(LcmDb *db, GError **error);
void lcm_db_free(LcmDb *db);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmDb, lcm_db_free)

sqlite3 *lcm_db_handle(LcmDb *db);

/* Runs statements that take no values. */
void lcm_db_script(LcmDb *db, const char *sql);

/* Runs a statement that has names from a schema in it, which cannot be bound. `format` is
 * sqlite3_mprintf()'s. */
void lcm_db_define(LcmDb *db, const char *format, ...);

/* Turns on the write-ahead log, which lets readers and one writer work at once. */
void lcm_db_use_log(LcmDb *db);

/* Every program that has a database with a log open holds a shared lock on it. So this one is got
 * only when no other has, and it is held until the connection is closed. Returns SQLite's status.
 */
int lcm_db_lock_out_others(LcmDb *db, int32_t wait_ms);

/* Puts all of `from` in the place of what `to` holds, in one transaction. */
bool lcm_db_copy(LcmDb *from, LcmDb *to, GError **error);

/* Notes the connection's latest error, for calls made on the handle itself. */
void lcm_db_note_failure(LcmDb *db);

/* Notes that a stored value is not one that the station could have written. */
void lcm_db_note_damage(LcmDb *db, const char *what);

bool lcm_db_ok(const LcmDb *db);

/* Gives the first failure since the last call, in place of any that `error` already holds: work
 * that saw no rows may have drawn a wrong conclusion. */
bool lcm_db_finish(LcmDb *db, GError **error);

typedef struct {
    int type; /* SQLITE_NULL and the like */
    int64_t integer;
    const char *text;
    GBytes *blob;
    const LcmMessage *values; /* for a text: it is this message's values */
} LcmSqlValue;

static inline LcmSqlValue lcm_sql_int_if(bool present, int64_t value)
{
    return (LcmSqlValue){.type = present ? SQLITE_INTEGER : SQLITE_NULL, .integer = value};
}

static inline LcmSqlValue lcm_sql_int(int64_t value)
{
    return lcm_sql_int_if(true, value);
}

/* NULL and "" are both stored as NULL. */
static inline LcmSqlValue lcm_sql_text(const char *text)
{
    return (LcmSqlValue){.type = text != NULL && *text ? SQLITE_TEXT : SQLITE_NULL, .text = text};
}

static inline LcmSqlValue lcm_sql_blob(GBytes *blob)
{
    return (LcmSqlValue){.type = SQLITE_BLOB, .blob = blob};
}

/* Two values, for the columns X and X_id of a message that has no values; and three, with X_values.
 */
#define lcm_sql_phrase(message)                                                                    \
    lcm_sql_text(lcm_message_english(message)), lcm_sql_text(lcm_message_id(message))
#define lcm_sql_message(message)                                                                   \
    lcm_sql_phrase(message), ((LcmSqlValue){.type = SQLITE_TEXT, .values = (message)})

typedef struct LcmQuery LcmQuery;

/* `sql` must last as long as `db`, which keeps its prepared statement. `values` starts at [1]. */
LcmQuery *lcm_query_new(LcmDb *db, const char *sql, const LcmSqlValue *values, size_t count);
void lcm_query_free(LcmQuery *query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmQuery, lcm_query_free)

/* These take a query, step it once and free it. They give the first column, or 0 or NULL. */
int64_t lcm_query_take_int(LcmQuery *query);
char *lcm_query_take_text(LcmQuery *query);
/* The same for every row. */
GStrv lcm_query_take_texts(LcmQuery *query);

/* Each takes the connection, the SQL and then its values in order. */
#define lcm_db_query(db, sql, ...)                                                                 \
    lcm_query_new(db, sql, (const LcmSqlValue[]){{0}, __VA_ARGS__},                                \
                  sizeof((const LcmSqlValue[]){{0}, __VA_ARGS__}) / sizeof(LcmSqlValue))
#define lcm_db_int(...) lcm_query_take_int(lcm_db_query(__VA_ARGS__))
#define lcm_db_text(...) lcm_query_take_text(lcm_db_query(__VA_ARGS__))
#define lcm_db_texts(...) lcm_query_take_texts(lcm_db_query(__VA_ARGS__))
#define lcm_db_run(...) ((void)lcm_db_int(__VA_ARGS__))

bool lcm_query_next(LcmQuery *query);

sqlite3_stmt *lcm_query_statement(LcmQuery *query);

/* The current row's columns, by name. A text is NULL for NULL, and lasts until the next row. */
bool lcm_query_has(LcmQuery *query, const char *column);
int64_t lcm_query_int(LcmQuery *query, const char *column);
uint32_t lcm_query_count(LcmQuery *query, const char *column);
const char *lcm_query_text(LcmQuery *query, const char *column);
char *lcm_query_dup(LcmQuery *query, const char *column);
GBytes *lcm_query_blob(LcmQuery *query, const char *column);

/* From that column, COLUMN_id and, if the query has it, COLUMN_values. */
LcmMessage *lcm_query_message(LcmQuery *query, const char *column);
/* A view's plain number, as a scaled quantity again. */
int64_t lcm_query_quantity(LcmQuery *query, const char *column);

/* The place of the column's text in `words`; NULL counts as "". */
int32_t lcm_query_choice(LcmQuery *query, const char *column, const char *const *words);
