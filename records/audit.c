#include "records/audit.h"

#include "records/journal.h"
#include "records/schema.h"
#include "textio/words.h"

static void add_each(GPtrArray *problems, LcmQuery *taken)
{
    g_autoptr(LcmQuery) row = taken;
    while (lcm_query_next(row))
        g_ptr_array_add(problems, lcm_query_dup(row, "problem"));
}

/* A plant may add views and indexes of its own. Tables are left out because it may add
 * columns too; the digests cover what is in ours. */
static void audit_schema(LcmDb *db, GPtrArray *problems)
{
    g_autoptr(LcmDb) model = lcm_schema_model();
    g_autoptr(LcmQuery) wanted = lcm_db_query(
        model, "SELECT type, name, sql FROM sqlite_schema WHERE type IN ('trigger', 'view')");
    while (lcm_query_next(wanted))
        if (!lcm_db_int(db, "SELECT 1 FROM sqlite_schema WHERE sql = ?",
                        lcm_sql_text(lcm_query_text(wanted, "sql"))) &&
            lcm_db_ok(db))
            g_ptr_array_add(problems, g_strdup_printf("the %s %s has been removed or changed",
                                                      lcm_query_text(wanted, "type"),
                                                      lcm_query_text(wanted, "name")));
}

static void audit_documents(LcmDb *db, GPtrArray *problems)
{
    g_autoptr(LcmQuery) row = lcm_db_query(db, "SELECT sha256, body FROM documents");
    while (lcm_query_next(row)) {
        g_autoptr(GBytes) body = lcm_query_blob(row, "body");
        g_autofree char *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, body);
        if (g_strcmp0(digest, lcm_query_text(row, "sha256")) != 0)
            g_ptr_array_add(problems, g_strdup_printf("the stored document %.12s has been altered",
                                                      lcm_query_text(row, "sha256")));
    }
}

/* `row` has an entry's id and kind, and its digest's version and sha256. */
static bool digest_holds(LcmDb *db, LcmQuery *row)
{
    const int32_t kind = lcm_words_find(lcm_entry_kind_names, lcm_query_text(row, "kind"));
    g_autofree char *digest =
        kind >= 0 ? lcm_journal_digest(db, (LcmEntryKind)kind, lcm_query_int(row, "id"),
                                       lcm_query_int(row, "version"))
                  : NULL;
    return digest != NULL && g_strcmp0(digest, lcm_query_text(row, "sha256")) == 0;
}

static void audit_chain(LcmDb *db, int64_t chain, const char *whose, GPtrArray *problems)
{
    g_autoptr(LcmQuery) row =
        lcm_db_query(db,
                     "SELECT e.id, e.position, e.kind, d.version, d.sha256, "
                     "printf('%s%srecord %d (%s)%s has been altered', l.number || ': ', "
                     "       'unit ' || a.unit || ', ', e.position, e.kind, ?2) AS problem "
                     "FROM entries e LEFT JOIN digests d ON d.entry = e.id "
                     "LEFT JOIN lots l ON l.id = e.lot LEFT JOIN attempts a ON a.id = e.id "
                     "WHERE e.chain = ?1 ORDER BY e.position",
                     lcm_sql_int(chain), lcm_sql_text(whose));
    int64_t last_id = 0;
    for (int64_t expected = 1; lcm_query_next(row); expected++) {
        if (lcm_query_int(row, "position") != expected)
            g_ptr_array_add(problems, g_strdup_printf("record %" G_GINT64_FORMAT "%s is missing",
                                                      expected, whose));
        expected = lcm_query_int(row, "position");
        /* The ids' order decides which attempt counts, so it must be the chain's. */
        if ((!digest_holds(db, row) || lcm_query_int(row, "id") < last_id) && lcm_db_ok(db))
            g_ptr_array_add(problems, lcm_query_dup(row, "problem"));
        last_id = lcm_query_int(row, "id");
    }
}

static void audit_entries(LcmDb *db, GPtrArray *problems)
{
    g_autoptr(LcmQuery) chain = lcm_db_query(
        db, "SELECT id, iif(uuid = (SELECT uuid FROM station), '', ' of chain ' || uuid) AS whose "
            "FROM chains ORDER BY id");
    while (lcm_query_next(chain))
        audit_chain(db, lcm_query_int(chain, "id"), lcm_query_text(chain, "whose"), problems);
}

/* A row slipped in under another kind's entry would be in no digest. */
static void audit_owners(LcmDb *db, GPtrArray *problems)
{
    add_each(problems,
             lcm_db_query(
                 db, "WITH owned (id, kind) AS ("
                     "SELECT id, 'lots' FROM lots UNION ALL SELECT id, 'openings' FROM openings "
                     "UNION ALL SELECT id, 'lot_checks' FROM lot_checks "
                     "UNION ALL SELECT id, 'article_answers' FROM article_answers "
                     "UNION ALL SELECT id, 'attempts' FROM attempts "
                     "UNION ALL SELECT id, 'closings' FROM closings "
                     "UNION ALL SELECT id, 'voids' FROM voids "
                     "UNION ALL SELECT id, 'dispositions' FROM dispositions "
                     "UNION ALL SELECT id, 'switches' FROM switches "
                     "UNION ALL SELECT id, 'aliases' FROM aliases "
                     "UNION ALL SELECT id, 'people' FROM people "
                     "UNION ALL SELECT id, 'amendments' FROM amendments "
                     "UNION ALL SELECT id, 'replacements' FROM replacements "
                     "UNION ALL SELECT id, 'socket_checks' FROM socket_checks "
                     "UNION ALL SELECT id, 'pin_tries' FROM pin_tries "
                     "UNION ALL SELECT id, 'fixture_texts' FROM fixture_texts) "
                     "SELECT printf('row %d of %s was not written by the station', o.id, o.kind) "
                     "AS problem FROM owned o JOIN entries e USING (id) WHERE e.kind != o.kind"));
}

/* Likewise rows under an entry of a kind that has none, or that is another lot's. */
static void audit_shared_tables(LcmDb *db, GPtrArray *problems)
{
    add_each(
        problems,
        lcm_db_query(
            db,
            "WITH shared (name, entry, lot, kinds) AS ("
            "SELECT 'standings', entry, lot, 'openings attempts amendments replacements socket_checks' "
            "FROM standings UNION ALL SELECT 'plans', entry, NULL, 'openings amendments' FROM plans "
            "UNION ALL SELECT 'exclusions', entry, NULL, 'replacements socket_checks' FROM exclusions "
            "UNION ALL SELECT 'ledgers', entry, lot, 'closings dispositions voids' FROM ledgers) "
            "SELECT printf('a row of %s under record %d was not written by the station', name, "
            "e.position) AS problem FROM shared s CROSS JOIN entries e ON e.id = s.entry "
            "WHERE NOT instr(kinds, e.kind) OR e.lot IS NOT coalesce(s.lot, e.lot)"));
}

static void audit_seals(LcmDb *db, GPtrArray *problems)
{
    g_autoptr(LcmQuery) row =
        lcm_db_query(db, "SELECT lot, sequence, seal FROM v_lots WHERE sequence IS NOT NULL");
    while (lcm_query_next(row)) {
        g_autofree char *seal = lcm_journal_seal(db, lcm_query_int(row, "sequence"));
        if (g_strcmp0(seal, lcm_query_text(row, "seal")) != 0)
            g_ptr_array_add(problems, g_strdup_printf("%s: its seal does not match its records",
                                                      lcm_query_text(row, "lot")));
    }
}

void lcm_store_audit(LcmStore *store, GPtrArray *problems)
{
    LcmDb *db = store->db;
    add_each(problems,
             lcm_db_query(db, "SELECT 'the file is damaged: ' || integrity_check AS problem "
                              "FROM pragma_integrity_check WHERE integrity_check != 'ok'"));
    add_each(problems,
             lcm_db_query(db, "SELECT printf('rows of %s refer to rows of %s that are gone (%d)', "
                              "\"table\", parent, count(*)) AS problem "
                              "FROM pragma_foreign_key_check GROUP BY \"table\", parent"));
    audit_documents(db, problems);
    audit_entries(db, problems);
    audit_owners(db, problems);
    audit_shared_tables(db, problems);
    audit_seals(db, problems);
    audit_schema(db, problems);
}

bool lcm_store_lot_is_sound(LcmStore *store, const LcmLot *lot)
{
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "SELECT id, kind, version, sha256 FROM entries LEFT JOIN digests ON entry = id WHERE lot = ?",
        lcm_sql_int(lot->id));
    while (lcm_query_next(row))
        if (!digest_holds(store->db, row))
            return false;
    const int64_t closing =
        lcm_db_int(store->db, "SELECT id FROM closings WHERE lot = ?", lcm_sql_int(lot->id));
    g_autofree char *seal = closing != 0 ? lcm_journal_seal(store->db, closing) : NULL;
    return g_strcmp0(seal, lot->seal) == 0;
}
