#include "records/journal.h"

#include <string.h>
#include <sys/timex.h>

enum { MAX_TABLES = 8 };

const char *const lcm_entry_kind_names[] = {
    "lots",          "openings", "lot_checks", "article_answers",
    "attempts",      "closings", "voids",      "dispositions",
    "switches",      "aliases",  "people",     "pin_tries",
    "fixture_texts", NULL};

static const char standings[] =
    "SELECT * FROM standings WHERE lot = (SELECT lot FROM entries WHERE id = ?1) "
    "AND class IN ('major', 'minor') AND entry = ?1 ORDER BY class";

/* The rows that belong to each kind of entry. Stored digests depend on this order. */
static const char *const rows_of[][MAX_TABLES] = {
    [LCM_ENTRY_LOT] = {"SELECT * FROM lots WHERE id = ?"},
    [LCM_ENTRY_OPENING] = {"SELECT * FROM openings WHERE id = ?",
                           "SELECT * FROM plans WHERE opening = ? ORDER BY class",
                           "SELECT * FROM stages WHERE opening = ? ORDER BY class, stage",
                           standings},
    [LCM_ENTRY_LOT_CHECK] = {"SELECT * FROM lot_checks WHERE id = ?"},
    [LCM_ENTRY_ARTICLE_ANSWER] = {"SELECT * FROM article_answers WHERE id = ?"},
    [LCM_ENTRY_ATTEMPT] = {"SELECT * FROM attempts WHERE id = ?",
                           "SELECT * FROM measurements WHERE attempt = ? ORDER BY seq",
                           "SELECT * FROM checks WHERE attempt = ? ORDER BY seq",
                           "SELECT * FROM findings WHERE attempt = ? ORDER BY seq",
                           "SELECT * FROM marks WHERE attempt = ? ORDER BY seq",
                           "SELECT * FROM pictures WHERE attempt = ?", standings},
    [LCM_ENTRY_CLOSING] = {"SELECT * FROM closings WHERE id = ?",
                           "SELECT * FROM counted WHERE closing = ? ORDER BY unit, class",
                           "SELECT * FROM summaries WHERE closing = ? ORDER BY name",
                           "SELECT * FROM rankings WHERE closing = ? ORDER BY criterion",
                           "SELECT * FROM article_items WHERE closing = ? ORDER BY seq"},
    [LCM_ENTRY_VOID] = {"SELECT * FROM voids WHERE id = ?"},
    [LCM_ENTRY_DISPOSITION] = {"SELECT * FROM dispositions WHERE id = ?"},
    [LCM_ENTRY_SWITCH] = {"SELECT * FROM switches WHERE id = ?"},
    [LCM_ENTRY_ALIAS] = {"SELECT * FROM aliases WHERE id = ?"},
    [LCM_ENTRY_PERSON] = {"SELECT * FROM people WHERE id = ?"},
    [LCM_ENTRY_PIN_TRY] = {"SELECT * FROM pin_tries WHERE id = ?"},
    [LCM_ENTRY_FIXTURE_TEXT] = {"SELECT * FROM fixture_texts WHERE id = ?"},
};

static bool clock_is_synced(void)
{
    struct timex status = {0};
    const int state = adjtimex(&status);
    return state >= 0 && state != TIME_ERROR;
}

int64_t lcm_journal_open(LcmStore *store, LcmEntryKind kind, int64_t lot)
{
    const int64_t entry = lcm_db_int(store->db, "SELECT max(id) FROM entries") + 1;
    g_autofree char *uuid = g_uuid_string_random();
    const char *station = g_atomic_pointer_get(&store->station);
    const char *operator_name = g_atomic_pointer_get(&store->operator_name);
    if (kind == LCM_ENTRY_LOT)
        lot = entry;
    lcm_db_run(store->db,
               "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, strftime('%Y-%m-%dT%H:%M:%SZ'), ?)",
               lcm_sql_int(entry), lcm_sql_text(uuid), lcm_sql_text(lcm_entry_kind_names[kind]),
               lcm_sql_int_if(lot != 0, lot), lcm_sql_text(station), lcm_sql_text(operator_name),
               lcm_sql_int(clock_is_synced()));
    return entry;
}

/* Each value that is not NULL goes in as its column's name, a NUL, its length in 4 bytes with the
 * highest first, and its bytes; an integer's are its decimal digits. A NUL ends each row. */
static void add_rows(GChecksum *checksum, LcmQuery *taken)
{
    g_autoptr(LcmQuery) query = taken;
    while (lcm_query_next(query)) {
        sqlite3_stmt *row = lcm_query_statement(query);
        for (int i = 0; i < sqlite3_column_count(row); i++) {
            if (sqlite3_column_type(row, i) == SQLITE_NULL)
                continue;
            const char *name = sqlite3_column_name(row, i);
            const uint8_t *value = sqlite3_column_blob(row, i);
            const int size = sqlite3_column_bytes(row, i);
            const uint32_t length = GUINT32_TO_BE((uint32_t)size);
            g_checksum_update(checksum, (const uint8_t *)name, (gssize)strlen(name) + 1);
            g_checksum_update(checksum, (const uint8_t *)&length, sizeof length);
            g_checksum_update(checksum, value, size);
        }
        g_checksum_update(checksum, (const uint8_t *)"", 1);
    }
}

char *lcm_journal_digest(LcmDb *db, LcmEntryKind kind, int64_t entry)
{
    const LcmSqlValue id = lcm_sql_int(entry);
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    add_rows(checksum, lcm_db_query(db, "SELECT * FROM station"));
    add_rows(checksum, lcm_db_query(db, "SELECT * FROM digests WHERE entry = ? - 1", id));
    add_rows(checksum, lcm_db_query(db, "SELECT * FROM entries WHERE id = ?", id));
    for (size_t i = 0; rows_of[kind][i] != NULL; i++)
        add_rows(checksum, lcm_db_query(db, rows_of[kind][i], id));
    return g_strdup(g_checksum_get_string(checksum));
}

void lcm_journal_close(LcmStore *store, LcmEntryKind kind, int64_t entry)
{
    g_autofree char *digest = lcm_journal_digest(store->db, kind, entry);
    lcm_db_run(store->db, "INSERT INTO digests VALUES (?, ?)", lcm_sql_int(entry),
               lcm_sql_text(digest));
}

char *lcm_journal_seal(LcmDb *db, int64_t closing)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    add_rows(checksum,
             lcm_db_query(db, "SELECT * FROM seals WHERE closing < ? ORDER BY closing DESC LIMIT 1",
                          lcm_sql_int(closing)));
    add_rows(checksum, lcm_db_query(db,
                                    "SELECT d.* FROM entries e JOIN digests d ON d.entry = e.id "
                                    "WHERE e.lot = (SELECT lot FROM closings WHERE id = ?1) "
                                    "AND e.id <= ?1 ORDER BY e.id",
                                    lcm_sql_int(closing)));
    return g_strdup(g_checksum_get_string(checksum));
}
