#include "records/lots.h"

#include "records/journal.h"
#include "records/stored.h"
#include "records/suppliers.h"

char *lcm_store_add_lot(LcmStore *store, const LcmDelivery *delivery)
{
    const int64_t serial = lcm_db_int(store->db, "SELECT max(serial) FROM lots") + 1;
    char *number = lcm_lot_number(serial);
    g_autofree char *key = lcm_supplier_key(delivery->supplier);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_LOT, 0);
    lcm_db_run(store->db,
               "INSERT INTO lots (id, serial, number, module, supplier, supplier_key, "
               "quantity, code, purchase_order, receipt, date_code, received_on, shipped_on, "
               "label) "
               "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(serial), lcm_sql_text(number),
               lcm_sql_text(delivery->module), lcm_sql_text(delivery->supplier), lcm_sql_text(key),
               lcm_sql_int(delivery->quantity), lcm_sql_text(delivery->code),
               lcm_sql_text(delivery->order), lcm_sql_text(delivery->receipt),
               lcm_sql_text(delivery->date_code), lcm_sql_text(delivery->received_on),
               lcm_sql_text(delivery->shipped_on), lcm_sql_text(delivery->label));
    lcm_journal_close(store, LCM_ENTRY_LOT, entry);
    return number;
}

GStrv lcm_store_find_delivery(LcmStore *store, const LcmDelivery *delivery)
{
    g_autofree char *key = lcm_store_supplier_key(store, delivery->supplier);
    return lcm_db_texts(
        store->db,
        "SELECT number, (receipt IS ?6 COLLATE NOCASE) + (received_on IS ?7) AS agreement "
        "FROM (SELECT id, number, module, supplier_key, quantity, code, purchase_order, receipt, received_on "
        "      FROM lots UNION SELECT l.id, number, module, m.supplier_key, m.quantity, m.code, "
        "      m.purchase_order, receipt, received_on FROM amendments m CROSS JOIN lots l ON l.id = m.lot) "
        "WHERE module = ?1 AND quantity = ?3 "
        "AND supplier_key IN (SELECT ?2 UNION SELECT alias_key FROM v_aliases "
        "                     WHERE supplier_key = ?2) "
        "AND code IS ?4 COLLATE NOCASE AND purchase_order IS ?5 COLLATE NOCASE "
        "AND coalesce(receipt = ?6 COLLATE NOCASE, 1) AND coalesce(received_on = ?7, 1) "
        "AND (agreement = 2 OR code IS NOT NULL OR receipt = ?6 COLLATE NOCASE OR received_on = ?7) "
        "GROUP BY id ORDER BY agreement DESC, id",
        lcm_sql_text(delivery->module), lcm_sql_text(key), lcm_sql_int(delivery->quantity),
        lcm_sql_text(delivery->code), lcm_sql_text(delivery->order),
        lcm_sql_text(delivery->receipt), lcm_sql_text(delivery->received_on));
}

char *lcm_store_resubmission_of(LcmStore *store, const LcmLot *lot)
{
    return lcm_db_text(store->db,
                       "SELECT number FROM deliveries WHERE module = ? AND resubmits = ? "
                       "AND id NOT IN (SELECT lot FROM voids)",
                       lcm_sql_text(lot->delivery.module), lcm_sql_int(lot->id));
}

char *lcm_store_rejected_before(LcmStore *store, const LcmDelivery *delivery)
{
    g_autofree char *key = lcm_store_supplier_key(store, delivery->supplier);
    g_autofree char *code = delivery->code != NULL ? lcm_supplier_key(delivery->code) : NULL;
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "SELECT number, code, verdict FROM deliveries l CROSS JOIN closings c ON c.lot = l.id "
        "WHERE module = ?1 AND code IS NOT NULL AND l.id NOT IN (SELECT lot FROM voids) "
        "AND supplier_key IN (SELECT ?2 UNION SELECT alias_key FROM v_aliases WHERE supplier_key = ?2) "
        "AND (verdict = 'reject' OR resubmits IS NOT NULL) ORDER BY c.id DESC",
        lcm_sql_text(delivery->module), lcm_sql_text(key));
    while (code != NULL && lcm_query_next(row)) {
        g_autofree char *theirs = lcm_supplier_key(lcm_query_text(row, "code"));
        if (g_str_equal(theirs, code))
            return lcm_query_choice(row, "verdict", lcm_decision_names) == LCM_DECISION_REJECT
                       ? lcm_query_dup(row, "number")
                       : NULL;
    }
    return NULL;
}

GStrv lcm_store_lots_not_begun(LcmStore *store)
{
    return lcm_db_texts(
        store->db,
        "SELECT (SELECT number FROM lots WHERE id = o.lot) FROM openings o "
        "WHERE lot NOT IN (SELECT lot FROM closings) AND lot NOT IN (SELECT lot FROM voids) "
        "AND NOT EXISTS (SELECT 1 FROM attempts WHERE lot = o.lot AND final)");
}

static void attach_documents(LcmStore *store, LcmLot *lot)
{
    if (store->module == NULL || g_strcmp0(store->spec_sha256, lot->spec_sha256) != 0) {
        lcm_module_unref(store->module);
        g_free(store->spec_sha256);
        store->module = lcm_stored_module(store->db, lot->spec_sha256);
        store->spec_sha256 = g_strdup(lot->spec_sha256);
    }
    if (store->criteria == NULL || g_strcmp0(store->criteria_sha256, lot->criteria_sha256) != 0) {
        lcm_criteria_unref(store->criteria);
        g_free(store->criteria_sha256);
        store->criteria = lcm_stored_criteria(store->db, lot->criteria_sha256);
        store->criteria_sha256 = g_strdup(lot->criteria_sha256);
    }
    lot->module = store->module != NULL ? lcm_module_ref(store->module) : NULL;
    lot->criteria = store->criteria != NULL ? lcm_criteria_ref(store->criteria) : NULL;
}

/* Without an exclusion or a replacement, the units that count are the first so many. */
static uint32_t find_next_unit(LcmStore *store, const LcmLot *lot)
{
    if (lot->replaced == 0 &&
        !lcm_db_int(store->db, "SELECT 1 FROM socket_checks WHERE lot = ? AND result = 'fail'",
                    lcm_sql_int(lot->id)))
        return lot->inspected + 1;
    return (uint32_t)lcm_db_int(
        store->db,
        "WITH taken (unit) AS (SELECT 0 UNION SELECT unit FROM replacements WHERE lot = ?1 UNION "
        "SELECT unit FROM attempts WHERE lot = ?1 AND final AND id NOT IN (SELECT attempt FROM exclusions)) "
        "SELECT min(unit + 1) FROM taken WHERE unit + 1 NOT IN taken",
        lcm_sql_int(lot->id));
}

LcmLot *lcm_store_lot(LcmStore *store, const char *number)
{
    g_autoptr(LcmQuery) row =
        lcm_db_query(store->db, "SELECT * FROM v_lots WHERE lot = ?", lcm_sql_text(number));
    if (!lcm_query_next(row))
        return NULL;
    g_autoptr(LcmLot) lot = lcm_stored_lot(store->db, row);
    if (lot->planned) {
        attach_documents(store, lot);
        lot->next_unit = find_next_unit(store, lot);
    }
    return lcm_db_ok(store->db) ? g_steal_pointer(&lot) : NULL;
}

/* The ids come first, from the table alone, so that lots left out cost almost nothing. */
GPtrArray *lcm_store_lots(LcmStore *store, const LcmLotFilter *filter)
{
    g_autofree char *search = filter->search != NULL ? g_strstrip(g_strdup(filter->search)) : NULL;
    g_autofree char *key = search != NULL ? lcm_store_supplier_key(store, search) : NULL;
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "SELECT * FROM v_lots WHERE id IN (SELECT id FROM deliveries "
        "  WHERE (NOT ?1 OR (id NOT IN (SELECT lot FROM closings) "
        "                    AND id NOT IN (SELECT lot FROM voids))) "
        "  AND (?2 IS NULL OR instr(supplier_key, ?3) "
        "       OR instr(lower(printf('%s\n%s\n%s\n%s\n%s', number, module, supplier, code, "
        "                             purchase_order)), lower(?2))) "
        "  ORDER BY id DESC LIMIT ?4) ORDER BY id",
        lcm_sql_int(filter->unfinished), lcm_sql_text(search), lcm_sql_text(key),
        lcm_sql_int(filter->limit > 0 ? (int64_t)filter->limit : -1));
    GPtrArray *lots = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_lot_free);
    while (lcm_query_next(row))
        g_ptr_array_add(lots, lcm_stored_lot(store->db, row));
    return lots;
}

LcmSqlValue lcm_sql_plan_class(const LcmLot *lot, uint32_t plan)
{
    return lcm_sql_text(lcm_class_names[lcm_plan_class(&lot->aql_groups, plan)]);
}

LcmSqlValue lcm_sql_plan_own_aql(const LcmLot *lot, uint32_t plan)
{
    const LcmAqlGroup *group = lcm_plan_group(&lot->aql_groups, plan);
    return lcm_sql_text(group != NULL ? lcm_aql_names[group->aql] : NULL);
}

static void write_plan(LcmStore *store, int64_t entry, const LcmLot *lot, uint32_t number)
{
    const LcmPlan *plan = &lot->plans[number];
    const LcmAqlGroup *group = lcm_plan_group(&lot->aql_groups, number);
    const LcmSqlValue name = lcm_sql_plan_class(lot, number);
    const LcmSqlValue own_aql = lcm_sql_plan_own_aql(lot, number);
    const char letter[] = {plan->letter, '\0'};
    const char plan_letter[] = {plan->plan_letter, '\0'};
    lcm_db_run(
        store->db,
        "INSERT INTO plans (entry, class, standard, level, type, aql, severity, "
        "why, why_id, why_values, letter, plan_letter, inspect_all, asked_type, asked_n, looser, "
        "own_aql, criteria) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, coalesce(?, ''), ?)",
        lcm_sql_int(entry), name, lcm_sql_text(lcm_standard_names[plan->scheme.standard]),
        lcm_sql_text(lcm_level_names[plan->scheme.level]),
        lcm_sql_text(lcm_plan_type_names[plan->type]),
        lcm_sql_text(lcm_aql_names[plan->scheme.aql]),
        lcm_sql_text(lcm_severity_names[plan->severity]), lcm_sql_message(lot->why[number]),
        lcm_sql_text(letter), lcm_sql_text(plan_letter), lcm_sql_int(plan->inspect_all),
        lcm_sql_text(lcm_plan_type_names[plan->scheme.type]),
        lcm_sql_int_if(plan->type == LCM_PLAN_FIXED, plan->scheme.fixed_n),
        lcm_sql_int(lot->looser[number]), own_aql,
        lcm_sql_text(group != NULL ? group->criteria : NULL));
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        const LcmStage *stage = &plan->stages[i];
        lcm_db_run(store->db,
                   "INSERT INTO stages (entry, class, own_aql, stage, n, ac, re) "
                   "VALUES (?, ?, coalesce(?, ''), ?, ?, ?, ?)",
                   lcm_sql_int(entry), name, own_aql, lcm_sql_int(i + 1), lcm_sql_int(stage->n),
                   lcm_sql_int_if(stage->ac != LCM_AC_BARRED, stage->ac), lcm_sql_int(stage->re));
    }
}

static void write_plans(LcmStore *store, int64_t entry, const LcmLot *lot)
{
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        write_plan(store, entry, lot, p);
    lcm_store_write_standings(store, entry, lot);
}

void lcm_store_open_lot(LcmStore *store, const LcmLot *lot, const char *company,
                        const char *warranty_until)
{
    g_autofree char *spec = lcm_store_write_document(store, lot->module->source->str);
    g_autofree char *criteria =
        lcm_store_write_document(store, lcm_ini_source(lot->criteria->file));
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_OPENING, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO openings (id, lot, spec, spec_revision, criteria, company, "
               "first_article, every_defect, resubmits, pick_seed, carton_size, "
               "warranty_until, common_letter, approver) "
               "VALUES (?, ?, ?, ?, ?, ?, ?, ?, "
               "(SELECT id FROM lots WHERE number = ?), ?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(spec),
               lcm_sql_text(lot->module->revision), lcm_sql_text(criteria), lcm_sql_text(company),
               lcm_sql_int(lot->first_article), lcm_sql_int(lot->every_defect),
               lcm_sql_text(lot->resubmits), lcm_sql_int(lot->pick_seed),
               lcm_sql_int_if(lot->carton_size > 0, lot->carton_size), lcm_sql_text(warranty_until),
               lcm_sql_int(lot->common_letter), lcm_sql_text(lot->approver));
    write_plans(store, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_OPENING, entry);
}

void lcm_store_amend_lot(LcmStore *store, const LcmLot *lot, const LcmMessage *reason)
{
    const LcmDelivery *delivery = &lot->delivery;
    g_autofree char *key = lcm_supplier_key(delivery->supplier);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_AMENDMENT, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO amendments (id, lot, supplier, supplier_key, quantity, code, "
               "purchase_order, resubmits, approver, reason, reason_id) "
               "VALUES (?, ?, ?, ?, ?, ?, ?, (SELECT id FROM lots WHERE number = ?), ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(delivery->supplier),
               lcm_sql_text(key), lcm_sql_int(delivery->quantity), lcm_sql_text(delivery->code),
               lcm_sql_text(delivery->order), lcm_sql_text(lot->resubmits),
               lcm_sql_text(lot->approver), lcm_sql_phrase(reason));
    if (lot->planned)
        write_plans(store, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_AMENDMENT, entry);
}

void lcm_store_add_lot_check(LcmStore *store, const LcmLot *lot, LcmLotCheck item, bool ok,
                             const char *note, const LcmMessage *reason)
{
    const LcmCriterion *criterion = lot->criteria->lot_checks[item];
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_LOT_CHECK, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO lot_checks (id, lot, item, ok, criterion, note, reason, reason_id) "
               "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(lcm_lot_check_names[item]),
               lcm_sql_int(ok), lcm_sql_text(criterion != NULL ? criterion->id : NULL),
               lcm_sql_text(note), lcm_sql_phrase(reason));
    lcm_journal_close(store, LCM_ENTRY_LOT_CHECK, entry);
}

void lcm_store_add_article_answer(LcmStore *store, const LcmLot *lot, const char *item, bool passed,
                                  const char *note)
{
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_ARTICLE_ANSWER, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO article_answers (id, lot, item, passed, note) "
               "VALUES (?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(item), lcm_sql_int(passed),
               lcm_sql_text(note));
    lcm_journal_close(store, LCM_ENTRY_ARTICLE_ANSWER, entry);
}

void lcm_store_apply_article_answers(LcmStore *store, const LcmLot *lot, GPtrArray *items)
{
    for (uint32_t i = 0; i < items->len; i++) {
        LcmArticleItem *item = items->pdata[i];
        g_autoptr(LcmQuery) row = lcm_db_query(
            store->db,
            "SELECT passed, note FROM article_answers WHERE lot = ? AND item = ? ORDER BY id",
            lcm_sql_int(lot->id), lcm_sql_text(item->id));
        while (lcm_query_next(row)) {
            const bool passed = lcm_query_int(row, "passed") != 0;
            item->overruled = passed && (item->overruled || item->outcome == LCM_OUTCOME_FAIL);
            item->outcome = passed ? LCM_OUTCOME_PASS : LCM_OUTCOME_FAIL;
            item->judge = LCM_JUDGE_OPERATOR;
            if (lcm_query_has(row, "note"))
                lcm_message_replace(&item->note, lcm_message_verbatim(lcm_query_text(row, "note")));
        }
    }
}
