#include "records/journal.h"

#include "records/digest-fields.h"
#include "records/store.h"

#include <string.h>
#include <sys/timex.h>

static bool clock_is_synced(void)
{
    struct timex status = {0};
    const int state = adjtimex(&status);
    return state >= 0 && state != TIME_ERROR;
}

int64_t lcm_journal_open(LcmStore *store, LcmEntryKind kind, int64_t lot)
{
    return lcm_journal_open_as(store, kind, lot, lcm_store_operator(store));
}

int64_t lcm_journal_open_as(LcmStore *store, LcmEntryKind kind, int64_t lot,
                            const char *operator_name)
{
    const int64_t entry = lcm_db_int(store->db, "SELECT max(id) FROM entries") + 1;
    g_autofree char *uuid = g_uuid_string_random();
    const char *station = g_atomic_pointer_get(&store->station);
    if (kind == LCM_ENTRY_LOT)
        lot = entry;
    lcm_db_run(store->db,
               "INSERT INTO entries (id, uuid, kind, lot, station, operator, at, clock_synced, "
               "chain, position, release) "
               "SELECT ?, ?, ?, ?, ?, ?, strftime('%Y-%m-%dT%H:%M:%SZ'), ?, c.id, "
               "(SELECT coalesce(max(position), 0) + 1 FROM entries WHERE chain = c.id), ? "
               "FROM station JOIN chains c USING (uuid)",
               lcm_sql_int(entry), lcm_sql_text(uuid), lcm_sql_text(lcm_entry_kind_names[kind]),
               lcm_sql_int_if(lot != 0, lot), lcm_sql_text(station), lcm_sql_text(operator_name),
               lcm_sql_int(clock_is_synced()), lcm_sql_text(LCM_VERSION));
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

static void add_queries(GChecksum *checksum, LcmDb *db, const char *const *queries, int64_t entry)
{
    for (size_t i = 0; queries[i] != NULL; i++)
        add_rows(checksum, lcm_db_query(db, queries[i], lcm_sql_int(entry)));
}

char *lcm_journal_digest(LcmDb *db, LcmEntryKind kind, int64_t entry, int64_t version)
{
    const LcmDigestFields *fields = lcm_digest_fields(version);
    if (fields == NULL)
        return NULL;
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    add_queries(checksum, db, fields->entry, entry);
    add_queries(checksum, db, fields->kinds[kind], entry);
    return g_strdup(g_checksum_get_string(checksum));
}

char *lcm_journal_seal(LcmDb *db, int64_t closing)
{
    const LcmDigestFields *fields = lcm_digest_fields(
        lcm_db_int(db, "SELECT version FROM digests WHERE entry = ?", lcm_sql_int(closing)));
    if (fields == NULL)
        return NULL;
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    add_queries(checksum, db, fields->seal, closing);
    return g_strdup(g_checksum_get_string(checksum));
}

void lcm_journal_close(LcmStore *store, LcmEntryKind kind, int64_t entry)
{
    g_autofree char *digest = lcm_journal_digest(store->db, kind, entry, LCM_DIGEST_VERSION);
    lcm_db_run(store->db, "INSERT INTO digests (entry, sha256, version) VALUES (?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_text(digest), lcm_sql_int(LCM_DIGEST_VERSION));
    if (kind != LCM_ENTRY_CLOSING)
        return;
    g_autofree char *seal = lcm_journal_seal(store->db, entry);
    lcm_db_run(store->db, "INSERT INTO seals (closing, sha256) VALUES (?, ?)", lcm_sql_int(entry),
               lcm_sql_text(seal));
}
