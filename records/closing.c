#include "records/closing.h"

#include "records/journal.h"
#include "records/stored.h"
#include "rules/verdict/explain.h"
#include "rules/verdict/goods.h"

static void write_counted(LcmDb *db, int64_t closing, const LcmLot *lot, const GArray *units)
{
    for (uint32_t i = 0; i < units->len; i++)
        for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++) {
            const LcmTallyUnit *unit = &g_array_index(units, LcmTallyUnit, i);
            const uint32_t count = unit->counted[p];
            if (count > 0)
                lcm_db_run(db,
                           "INSERT INTO counted (closing, unit, class, own_aql, count) "
                           "VALUES (?, ?, ?, coalesce(?, ''), ?)",
                           lcm_sql_int(closing), lcm_sql_int(unit->number),
                           lcm_sql_plan_class(lot, p), lcm_sql_plan_own_aql(lot, p),
                           lcm_sql_int(count));
        }
}

static void write_holds(LcmDb *db, int64_t closing, const GPtrArray *holds)
{
    for (uint32_t i = 0; holds != NULL && i < holds->len; i++) {
        const LcmMessage *hold = holds->pdata[i];
        lcm_db_run(
            db,
            "INSERT INTO holds (closing, seq, text, text_id, text_values) VALUES (?, ?, ?, ?, ?)",
            lcm_sql_int(closing), lcm_sql_int(i), lcm_sql_message(hold));
    }
}

static void write_article(LcmDb *db, int64_t closing, const GPtrArray *article)
{
    for (uint32_t i = 0; article != NULL && i < article->len; i++) {
        const LcmArticleItem *item = article->pdata[i];
        lcm_db_run(db,
                   "INSERT INTO article_items (closing, seq, item, section, text, expected, "
                   "expected_id, expected_values, result, judge, note, note_id, note_values, "
                   "optional) "
                   "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                   lcm_sql_int(closing), lcm_sql_int(i), lcm_sql_text(item->id),
                   lcm_sql_text(item->section), lcm_sql_text(item->text),
                   lcm_sql_message(item->expected), lcm_sql_text(lcm_outcome_names[item->outcome]),
                   lcm_sql_text(lcm_judge_names[item->judge]), lcm_sql_message(item->note),
                   lcm_sql_int(item->optional));
    }
}

static void write_ledger(LcmDb *db, int64_t entry, const LcmLot *lot)
{
    g_autoptr(GPtrArray) dispositions = lcm_stored_dispositions(db, lot->number);
    const LcmLedger ledger = lcm_goods_replay(lot, dispositions);
    lcm_db_run(
        db,
        "INSERT INTO ledgers (entry, lot, release, released, returned, scrapped, disposed, settled) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(lcm_release_names[ledger.release]),
        lcm_sql_int(ledger.goods.released), lcm_sql_int(ledger.goods.returned),
        lcm_sql_int(ledger.goods.scrapped), lcm_sql_int(ledger.disposed),
        lcm_sql_int(ledger.settled));
}

void lcm_store_close_lot(LcmStore *store, const LcmLot *lot, const GArray *units,
                         const GPtrArray *article)
{
    const LcmSqlValue number = lcm_sql_text(lot->number);
    g_autoptr(LcmMessage) hold = lcm_holds_join(lot->holds);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_CLOSING, lot->id);
    lcm_db_run(
        store->db,
        "INSERT INTO closings (id, lot, verdict, early, hold, inspected, grounds, withheld, defective) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, "
        "(SELECT count(*) FROM v_units WHERE lot = ? AND counts AND verdict = 'fail'))",
        lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(lcm_decision_names[lot->verdict]),
        lcm_sql_int(lot->closed_early), lcm_sql_text(lcm_message_english(hold)),
        lcm_sql_int(lot->inspected), lcm_sql_text(lcm_grounds_names[lot->grounds]),
        lcm_sql_int(lot->withheld), number);
    write_holds(store->db, entry, lot->holds);
    write_counted(store->db, entry, lot, units);
    lcm_db_run(store->db,
               "INSERT INTO summaries (closing, name, symbol, count, mean, lowest, highest, "
               "min, max) "
               "SELECT ?, m.name, m.symbol, count(*), round(avg(m.value)), "
               "min(m.value), max(m.value), max(m.min), min(m.max) "
               "FROM v_units u JOIN measurements m ON m.attempt = u.attempt "
               "WHERE u.lot = ? AND u.counts AND m.result != 'not-tested' GROUP BY m.name",
               lcm_sql_int(entry), number);
    lcm_db_run(store->db,
               "INSERT INTO rankings (closing, criterion, class, title, units) "
               "SELECT ?, criterion, class, title, count(DISTINCT unit) "
               "FROM v_findings WHERE lot = ? AND counts GROUP BY criterion",
               lcm_sql_int(entry), number);
    write_article(store->db, entry, article);
    write_ledger(store->db, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_CLOSING, entry);
}

GPtrArray *lcm_store_article(LcmStore *store, const LcmLot *lot)
{
    GPtrArray *items = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_article_item_free);
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db, "SELECT * FROM v_article WHERE lot = ? ORDER BY seq", lcm_sql_text(lot->number));
    while (lcm_query_next(row)) {
        const LcmArticleItem item = {
            .id = lcm_query_dup(row, "item"),
            .section = lcm_query_dup(row, "section"),
            .text = lcm_query_dup(row, "text"),
            .expected = lcm_query_message(row, "expected"),
            .optional = lcm_query_int(row, "optional") != 0,
            .outcome = lcm_query_choice(row, "result", lcm_outcome_names),
            .judge = lcm_query_choice(row, "judge", lcm_judge_names),
            .note = lcm_query_message(row, "note"),
        };
        g_ptr_array_add(items, g_memdup2(&item, sizeof item));
    }
    return items;
}

void lcm_store_void_lot(LcmStore *store, const LcmLot *lot)
{
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_VOID, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO voids (id, lot, reason, reason_id) "
               "VALUES (?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_phrase(lot->void_reason));
    if (lot->closed_at != NULL)
        write_ledger(store->db, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_VOID, entry);
}

void lcm_store_add_disposition(LcmStore *store, const LcmLot *lot,
                               const LcmDisposition *disposition)
{
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_DISPOSITION, lot->id);
    lcm_db_run(
        store->db,
        "INSERT INTO dispositions (id, lot, action, quantity, reason, reason_id, approver, amends, good) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, (SELECT seq FROM v_disposition_log WHERE lot = ? AND number = ?), ?)",
        lcm_sql_int(entry), lcm_sql_int(lot->id),
        lcm_sql_text(lcm_action_names[disposition->action]), lcm_sql_int(disposition->quantity),
        lcm_sql_phrase(disposition->reason), lcm_sql_text(disposition->approver),
        lcm_sql_text(lot->number), lcm_sql_int(disposition->amends),
        lcm_sql_int_if(disposition->has_result, disposition->good));
    write_ledger(store->db, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_DISPOSITION, entry);
}

GPtrArray *lcm_store_dispositions(LcmStore *store, const LcmLot *lot)
{
    return lcm_stored_dispositions(store->db, lot->number);
}
