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
        "FROM lots WHERE module = ?1 AND quantity = ?3 "
        "AND supplier_key IN (SELECT ?2 UNION SELECT alias_key FROM v_aliases "
        "                     WHERE supplier_key = ?2) "
        "AND code IS ?4 COLLATE NOCASE AND purchase_order IS ?5 COLLATE NOCASE "
        "AND coalesce(receipt = ?6 COLLATE NOCASE, 1) AND coalesce(received_on = ?7, 1) "
        "AND (agreement = 2 OR code IS NOT NULL OR receipt = ?6 COLLATE NOCASE OR received_on = ?7) "
        "ORDER BY agreement DESC, id",
        lcm_sql_text(delivery->module), lcm_sql_text(key), lcm_sql_int(delivery->quantity),
        lcm_sql_text(delivery->code), lcm_sql_text(delivery->order),
        lcm_sql_text(delivery->receipt), lcm_sql_text(delivery->received_on));
}

char *lcm_store_resubmission_of(LcmStore *store, const LcmLot *lot)
{
    return lcm_db_text(store->db,
                       "SELECT l.number FROM openings o JOIN lots l ON l.id = o.lot "
                       "WHERE o.resubmits = ? AND o.lot NOT IN (SELECT lot FROM voids)",
                       lcm_sql_int(lot->id));
}

static void read_opening(LcmStore *store, LcmQuery *row, LcmLot *lot)
{
    lot->opened_at = lcm_query_dup(row, "opened_at");
    lot->opened_by = lcm_query_dup(row, "opened_by");
    lot->first_article = lcm_query_int(row, "first_article") != 0;
    lot->every_defect = lcm_query_int(row, "every_defect") != 0;
    lot->resubmits = lcm_query_dup(row, "resubmits");
    lot->pick_seed = lcm_query_count(row, "pick_seed");
    lot->carton_size = lcm_query_count(row, "carton_size");
    lot->inspected = lcm_query_count(row, "inspected");
    lot->spec_sha256 = lcm_query_dup(row, "spec_sha256");
    lot->criteria_sha256 = lcm_query_dup(row, "criteria_sha256");
    for (LcmClass c = LCM_CLASS_MAJOR; c < LCM_CLASS_COUNT; c++)
        lcm_stored_class(store->db, lot->number, c, &lot->plans[c], &lot->standings[c],
                         &lot->why[c]);
    g_autoptr(LcmQuery) check = lcm_db_query(
        store->db, "SELECT item, ok FROM v_lot_checks WHERE lot = ?", lcm_sql_text(lot->number));
    while (lcm_query_next(check))
        lot->lot_checks[lcm_query_choice(check, "item", lcm_lot_check_names)] =
            lcm_query_int(check, "ok") ? LCM_CHECKED_OK : LCM_CHECKED_WRONG;
}

static LcmLot *read_lot(LcmStore *store, LcmQuery *row)
{
    LcmLot *lot = g_new0(LcmLot, 1);
    lot->id = lcm_query_int(row, "id");
    lot->uuid = lcm_query_dup(row, "uuid");
    lot->number = lcm_query_dup(row, "lot");
    lot->delivery = (LcmDelivery){
        .module = lcm_query_dup(row, "module"),
        .supplier = lcm_query_dup(row, "supplier"),
        .quantity = lcm_query_count(row, "quantity"),
        .code = lcm_query_dup(row, "code"),
        .order = lcm_query_dup(row, "purchase_order"),
        .receipt = lcm_query_dup(row, "receipt"),
        .date_code = lcm_query_dup(row, "date_code"),
        .received_on = lcm_query_dup(row, "received_on"),
        .shipped_on = lcm_query_dup(row, "shipped_on"),
        .label = lcm_query_dup(row, "label"),
    };
    lot->state = lcm_query_choice(row, "state", lcm_lot_state_names);
    lot->void_reason = lcm_query_message(row, "void_reason");
    lot->planned = lcm_query_has(row, "opened_at");
    if (lot->planned)
        read_opening(store, row, lot);
    if (lcm_query_has(row, "verdict"))
        lot->verdict = lcm_query_choice(row, "verdict", lcm_decision_names);
    lot->closed_early = lcm_query_int(row, "closed_early") != 0;
    lot->closed_at = lcm_query_dup(row, "closed_at");
    lot->seal = lcm_query_dup(row, "seal");
    if (lcm_query_has(row, "hold"))
        lot->holds = lcm_stored_holds(store->db, lot->number);
    lot->disposed = lcm_query_count(row, "disposed");
    return lot;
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

LcmLot *lcm_store_lot(LcmStore *store, const char *number)
{
    g_autoptr(LcmQuery) row =
        lcm_db_query(store->db, "SELECT * FROM v_lots WHERE lot = ?", lcm_sql_text(number));
    if (!lcm_query_next(row))
        return NULL;
    g_autoptr(LcmLot) lot = read_lot(store, row);
    if (lot->planned)
        attach_documents(store, lot);
    return lcm_db_ok(store->db) ? g_steal_pointer(&lot) : NULL;
}

/* The ids come first, from the table alone, so that lots left out cost almost nothing. */
GPtrArray *lcm_store_lots(LcmStore *store, const LcmLotFilter *filter)
{
    g_autofree char *search = filter->search != NULL ? g_strstrip(g_strdup(filter->search)) : NULL;
    g_autofree char *key = search != NULL ? lcm_store_supplier_key(store, search) : NULL;
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "SELECT * FROM v_lots WHERE id IN (SELECT id FROM lots "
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
        g_ptr_array_add(lots, read_lot(store, row));
    return lots;
}

static void write_plan(LcmStore *store, int64_t opening, const LcmLot *lot, LcmClass defect_class)
{
    const LcmPlan *plan = &lot->plans[defect_class];
    const LcmSqlValue name = lcm_sql_text(lcm_class_names[defect_class]);
    const char letter[] = {plan->letter, '\0'};
    const char plan_letter[] = {plan->plan_letter, '\0'};
    lcm_db_run(store->db,
               "INSERT INTO plans (opening, class, standard, level, type, aql, severity, "
               "why, why_id, why_values, letter, plan_letter, inspect_all) "
               "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
               lcm_sql_int(opening), name, lcm_sql_text(lcm_standard_names[plan->scheme.standard]),
               lcm_sql_text(lcm_level_names[plan->scheme.level]),
               lcm_sql_text(lcm_plan_type_names[plan->type]),
               lcm_sql_text(lcm_aql_names[plan->scheme.aql]),
               lcm_sql_text(lcm_severity_names[plan->severity]),
               lcm_sql_message(lot->why[defect_class]), lcm_sql_text(letter),
               lcm_sql_text(plan_letter), lcm_sql_int(plan->inspect_all));
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        const LcmStage *stage = &plan->stages[i];
        lcm_db_run(store->db,
                   "INSERT INTO stages (opening, class, stage, n, ac, re) "
                   "VALUES (?, ?, ?, ?, ?, ?)",
                   lcm_sql_int(opening), name, lcm_sql_int(i + 1), lcm_sql_int(stage->n),
                   lcm_sql_int_if(stage->ac != LCM_AC_BARRED, stage->ac), lcm_sql_int(stage->re));
    }
}

void lcm_store_write_standings(LcmStore *store, int64_t entry, const LcmLot *lot)
{
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        const LcmStanding *standing = &lot->standings[c];
        lcm_db_run(store->db,
                   "INSERT INTO standings (lot, class, entry, stage, sampled, found, decision) "
                   "VALUES (?, ?, ?, ?, ?, ?, ?)",
                   lcm_sql_int(lot->id), lcm_sql_text(lcm_class_names[c]), lcm_sql_int(entry),
                   lcm_sql_int(standing->stage + 1), lcm_sql_int(standing->sampled),
                   lcm_sql_int(standing->found),
                   lcm_sql_text(lcm_decision_names[standing->decision]));
    }
}

void lcm_store_open_lot(LcmStore *store, const LcmLot *lot, const char *company,
                        const char *warranty_until)
{
    g_autofree char *spec = lcm_store_write_document(store, lcm_ini_source(lot->module->file));
    g_autofree char *criteria =
        lcm_store_write_document(store, lcm_ini_source(lot->criteria->file));
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_OPENING, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO openings (id, lot, spec, spec_revision, criteria, company, "
               "first_article, every_defect, resubmits, pick_seed, carton_size, "
               "warranty_until) "
               "VALUES (?, ?, ?, ?, ?, ?, ?, ?, "
               "(SELECT id FROM lots WHERE number = ?), ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(spec),
               lcm_sql_text(lot->module->revision), lcm_sql_text(criteria), lcm_sql_text(company),
               lcm_sql_int(lot->first_article), lcm_sql_int(lot->every_defect),
               lcm_sql_text(lot->resubmits), lcm_sql_int(lot->pick_seed),
               lcm_sql_int_if(lot->carton_size > 0, lot->carton_size),
               lcm_sql_text(warranty_until));
    for (LcmClass c = LCM_CLASS_MAJOR; c < LCM_CLASS_COUNT; c++)
        write_plan(store, entry, lot, c);
    lcm_store_write_standings(store, entry, lot);
    lcm_journal_close(store, LCM_ENTRY_OPENING, entry);
}

void lcm_store_add_lot_check(LcmStore *store, const LcmLot *lot, LcmLotCheck item, bool ok,
                             const char *note)
{
    const LcmCriterion *criterion = lot->criteria->lot_checks[item];
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_LOT_CHECK, lot->id);
    lcm_db_run(store->db,
               "INSERT INTO lot_checks (id, lot, item, ok, criterion, note) "
               "VALUES (?, ?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_int(lot->id), lcm_sql_text(lcm_lot_check_names[item]),
               lcm_sql_int(ok), lcm_sql_text(criterion != NULL ? criterion->id : NULL),
               lcm_sql_text(note));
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
            "SELECT passed, note FROM article_answers WHERE lot = ? AND item = ? ORDER BY id DESC",
            lcm_sql_int(lot->id), lcm_sql_text(item->id));
        if (!lcm_query_next(row))
            continue;
        item->outcome = lcm_query_int(row, "passed") ? LCM_OUTCOME_PASS : LCM_OUTCOME_FAIL;
        item->judge = LCM_JUDGE_OPERATOR;
        if (lcm_query_has(row, "note")) {
            lcm_message_replace(&item->note, lcm_message_verbatim(lcm_query_text(row, "note")));
        }
    }
}
