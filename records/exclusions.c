#include "records/exclusions.h"

#include "records/journal.h"

void lcm_store_add_replacement(LcmStore *store, const LcmLot *lot,
                               const LcmReplacement *replacement, const char *note)
{
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_REPLACEMENT, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO replacements (id, lot, unit, cause, note) VALUES (?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_int(replacement->unit),
               lcm_sql_text(lcm_replacement_cause_names[replacement->cause]), lcm_sql_text(note));
    lcm_db_run(store->db,
               "INSERT INTO exclusions (attempt, entry) SELECT id, ? FROM attempts "
               "WHERE lot = ? AND unit = ? AND id NOT IN (SELECT attempt FROM exclusions)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_int(replacement->unit));
    lcm_store_write_standings(store, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_REPLACEMENT, entry);
}

bool lcm_store_is_replaced(LcmStore *store, const LcmLot *lot, uint32_t unit)
{
    return lcm_db_int(store->db, "SELECT 1 FROM replacements WHERE lot = ? AND unit = ?",
                      lcm_sql_int(lot->id), lcm_sql_int(unit)) != 0;
}

void lcm_store_add_socket_check(LcmStore *store, const LcmLot *lot, uint32_t unit,
                                const char *fixture, LcmOutcome outcome, const LcmMessage *detail,
                                const GPtrArray *excluded)
{
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_SOCKET_CHECK, lot->id);
    lcm_db_run(
        store->db,
        "INSERT INTO socket_checks (id, lot, unit, fixture, result, detail, detail_id, detail_values) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_int(unit), lcm_sql_text(fixture),
        lcm_sql_text(lcm_outcome_names[outcome]), lcm_sql_message(detail));
    for (uint32_t i = 0; excluded != NULL && i < excluded->len; i++)
        lcm_db_run(store->db, "INSERT INTO exclusions (attempt, entry) VALUES (?, ?)",
                   lcm_sql_int(((const LcmAttempt *)excluded->pdata[i])->id), lcm_sql_int(entry));
    if (excluded != NULL)
        lcm_store_write_standings(store, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_SOCKET_CHECK, entry);
}

int64_t lcm_store_last_socket_check(LcmStore *store, const LcmLot *lot, const char *fixture,
                                    LcmOutcome outcome)
{
    return lcm_db_int(
        store->db, "SELECT max(id) FROM socket_checks WHERE lot = ? AND fixture = ? AND result = ?",
        lcm_sql_int(lot->id), lcm_sql_text(fixture), lcm_sql_text(lcm_outcome_names[outcome]));
}
