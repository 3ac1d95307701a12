#include "records/evidence.h"

#include "records/attempts.h"
#include "records/journal.h"

/* Release 0.1 did not count a failure whose retest ended in error. */
static GArray *read_uncounted(LcmStore *store, const LcmLot *lot)
{
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "SELECT DISTINCT a.unit FROM attempts a CROSS JOIN attempts r ON r.id = a.id + 1 "
        "WHERE a.lot = ? AND a.verdict = 'fail' AND NOT a.final "
        "AND r.lot = a.lot AND r.kind = 'retest' AND r.verdict = 'error' "
        "AND (SELECT kind FROM attempts WHERE lot = a.lot AND unit = a.unit AND id > a.id "
        "     AND (verdict != 'error' OR kind = 'test') ORDER BY id LIMIT 1) IS NOT 'retest' "
        "AND (SELECT version FROM digests WHERE entry = a.id) = 1 ORDER BY a.unit",
        lcm_sql_int(lot->id));
    GArray *units = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    while (lcm_query_next(row))
        g_array_append_vals(units, &(uint32_t){lcm_query_count(row, "unit")}, 1);
    return units;
}

static int compare_attempts(const void *a, const void *b)
{
    const LcmAttempt *first = *(const LcmAttempt *const *)a;
    const LcmAttempt *second = *(const LcmAttempt *const *)b;
    if (first->unit != second->unit)
        return first->unit < second->unit ? -1 : 1;
    return first->id < second->id ? -1 : 1;
}

static GArray *read_replacements(LcmStore *store, const LcmLot *lot)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(LcmReplacement));
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db, "SELECT unit, cause FROM replacements WHERE lot = ?", lcm_sql_int(lot->id));
    while (lcm_query_next(row)) {
        const LcmReplacement replacement = {
            lcm_query_count(row, "unit"),
            lcm_query_choice(row, "cause", lcm_replacement_cause_names)};
        g_array_append_val(all, replacement);
    }
    return all;
}

static bool was_rejection_amended(LcmStore *store, const LcmLot *lot)
{
    return lcm_db_int(
               store->db,
               "SELECT 1 FROM amendments m CROSS JOIN standings s ON s.lot = m.lot "
               "AND s.entry = (SELECT max(entry) FROM standings WHERE lot = m.lot AND entry < m.id) "
               "WHERE m.lot = ? AND s.decision = 'reject' AND NOT EXISTS (SELECT 1 FROM standings "
               "WHERE lot = m.lot AND entry = m.id AND decision = 'reject')",
               lcm_sql_int(lot->id)) != 0;
}

/* There is no default, so that a new kind of record does not compile until it has its case. */
static void gather(LcmStore *store, const LcmLot *lot, LcmEntryKind kind, LcmEvidence *evidence)
{
    switch (kind) {
    case LCM_ENTRY_ATTEMPT:
        evidence->attempts = lcm_store_attempts(store, lot, LCM_DETAIL_READINGS);
        g_ptr_array_sort(evidence->attempts, compare_attempts);
        evidence->uncounted = read_uncounted(store, lot);
        break;
    case LCM_ENTRY_REPLACEMENT:
        evidence->replacements = read_replacements(store, lot);
        break;
    case LCM_ENTRY_AMENDMENT:
        evidence->rejection_amended = was_rejection_amended(store, lot);
        break;
    /* These are in the LcmLot. */
    case LCM_ENTRY_LOT:
    case LCM_ENTRY_OPENING:
    case LCM_ENTRY_LOT_CHECK:
    /* These are in the sheet, and in the attempts that they excluded. */
    case LCM_ENTRY_ARTICLE_ANSWER:
    case LCM_ENTRY_SOCKET_CHECK:
    /* These follow the decision, and are for rules/verdict/goods.c. */
    case LCM_ENTRY_CLOSING:
    case LCM_ENTRY_VOID:
    case LCM_ENTRY_DISPOSITION:
    /* These belong to no lot. */
    case LCM_ENTRY_SWITCH:
    case LCM_ENTRY_ALIAS:
    case LCM_ENTRY_PERSON:
    case LCM_ENTRY_PIN_TRY:
    case LCM_ENTRY_FIXTURE_TEXT:
    case LCM_ENTRY_KIND_COUNT:
        break;
    }
}

LcmEvidence lcm_store_evidence(LcmStore *store, const LcmLot *lot)
{
    LcmEvidence evidence = {0};
    for (LcmEntryKind kind = 0; kind < LCM_ENTRY_KIND_COUNT; kind++)
        gather(store, lot, kind, &evidence);
    return evidence;
}
