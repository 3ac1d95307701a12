#include "records/suppliers.h"

#include "records/journal.h"
#include "records/stored.h"

enum { TREND_LOTS = 20 };

char *lcm_store_alias_of(LcmStore *store, const char *name)
{
    g_autofree char *key = lcm_supplier_key(name);
    return lcm_db_text(store->db, "SELECT supplier FROM v_aliases WHERE alias_key = ?",
                       lcm_sql_text(key));
}

char *lcm_store_supplier_key(LcmStore *store, const char *name)
{
    g_autofree char *supplier = lcm_store_alias_of(store, name);
    return lcm_supplier_key(supplier != NULL ? supplier : name);
}

bool lcm_store_has_aliases(LcmStore *store, const char *supplier)
{
    g_autofree char *key = lcm_supplier_key(supplier);
    return lcm_db_int(store->db, "SELECT 1 FROM v_aliases WHERE supplier_key = ?",
                      lcm_sql_text(key)) != 0;
}

void lcm_store_add_alias(LcmStore *store, const char *supplier, const char *alias)
{
    g_autofree char *alias_key = lcm_supplier_key(alias);
    g_autofree char *supplier_key = lcm_supplier_key(supplier);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_ALIAS, 0);
    lcm_db_run(store->db,
               "INSERT INTO aliases (id, alias, alias_key, supplier, supplier_key) "
               "VALUES (?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_text(alias), lcm_sql_text(alias_key),
               lcm_sql_text(supplier), lcm_sql_text(supplier_key));
    lcm_journal_close(store, LCM_ENTRY_ALIAS, entry);
}

GArray *lcm_store_history(LcmStore *store, const char *supplier, const char *module,
                          LcmClass defect_class)
{
    g_autofree char *key = lcm_store_supplier_key(store, supplier);
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "WITH names AS (SELECT ?1 UNION SELECT alias_key FROM v_aliases WHERE supplier_key = ?1) "
        "SELECT c.id, l.number AS name, NULL AS decision, o.first_article "
        "FROM deliveries l CROSS JOIN openings o ON o.lot = l.id CROSS JOIN closings c ON c.lot = l.id "
        "WHERE l.module = ?2 AND l.supplier_key IN names AND l.resubmits IS NULL "
        "  AND l.id NOT IN (SELECT lot FROM voids) "
        "UNION ALL SELECT s.id, e.operator, s.decision, 0 "
        "FROM switches s CROSS JOIN entries e ON e.id = s.id "
        "WHERE s.module = ?2 AND s.supplier_key IN names AND s.class = ?3 ORDER BY 1",
        lcm_sql_text(key), lcm_sql_text(module), lcm_sql_text(lcm_class_names[defect_class]));
    GArray *events = g_array_new(FALSE, FALSE, sizeof(LcmHistoryEvent));
    while (lcm_query_next(row)) {
        LcmHistoryEvent event = {.kind = LCM_SWITCH_LOT,
                                 .name = g_intern_string(lcm_query_text(row, "name"))};
        if (lcm_query_has(row, "decision"))
            event.kind = lcm_query_choice(row, "decision", lcm_switch_names);
        else
            lcm_stored_history_lot(store->db, defect_class, &event);
        const bool is_article = lcm_query_int(row, "first_article") != 0;
        const bool is_sampled =
            lcm_scheme_switches(&event.plan.scheme) && !(is_article && event.plan.inspect_all);
        const bool belongs = event.looser || is_sampled;
        event.looser |= is_article;
        if (lcm_db_ok(store->db) && belongs)
            g_array_append_val(events, event);
    }
    return events;
}

void lcm_store_add_switch(LcmStore *store, const char *supplier, const char *module,
                          LcmClass defect_class, LcmSwitch decision, const LcmMessage *reason)
{
    g_autofree char *key = lcm_store_supplier_key(store, supplier);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_SWITCH, 0);
    lcm_db_run(
        store->db,
        "INSERT INTO switches (id, supplier_key, module, class, decision, reason, reason_id) "
        "VALUES (?, ?, ?, ?, ?, ?, ?)",
        lcm_sql_int(entry), lcm_sql_text(key), lcm_sql_text(module),
        lcm_sql_text(lcm_class_names[defect_class]), lcm_sql_text(lcm_switch_names[decision]),
        lcm_sql_phrase(reason));
    lcm_journal_close(store, LCM_ENTRY_SWITCH, entry);
}

static void add_to_source(LcmSource *source, LcmQuery *row)
{
    source->voided += lcm_query_has(row, "void_reason");
    if (!lcm_query_has(row, "verdict") || lcm_query_has(row, "void_reason"))
        return;
    const LcmTrendPoint point = {lcm_query_choice(row, "release", lcm_release_names),
                                 lcm_query_count(row, "inspected"),
                                 lcm_query_count(row, "defective")};
    source->lots++;
    source->accepted += lcm_query_choice(row, "verdict", lcm_decision_names) == LCM_DECISION_ACCEPT;
    if (source->trend->len == TREND_LOTS)
        g_array_remove_index(source->trend, 0);
    g_array_append_val(source->trend, point);
}

GPtrArray *lcm_store_sources(LcmStore *store)
{
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "SELECT coalesce((SELECT supplier FROM v_aliases WHERE supplier_key = l.supplier_key), "
        "                supplier) AS supplier, module, verdict, inspected, defective, void_reason, release, "
        "       dense_rank() OVER (ORDER BY supplier_key, module) AS source "
        "FROM v_lots l WHERE resubmits IS NULL "
        "ORDER BY source, sequence");
    GPtrArray *sources = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_source_free);
    while (lcm_query_next(row)) {
        if (lcm_query_count(row, "source") > sources->len) {
            LcmSource *source = g_new0(LcmSource, 1);
            source->supplier = lcm_query_dup(row, "supplier");
            source->module = lcm_query_dup(row, "module");
            source->trend = g_array_new(FALSE, FALSE, sizeof(LcmTrendPoint));
            g_ptr_array_add(sources, source);
        }
        add_to_source(sources->pdata[sources->len - 1], row);
    }
    return sources;
}

GStrv lcm_store_supplier_names(LcmStore *store)
{
    return lcm_db_texts(store->db,
                        "SELECT min(supplier) FROM deliveries WHERE planned_by IS NOT NULL "
                        "AND id NOT IN (SELECT lot FROM voids) GROUP BY supplier_key "
                        "UNION SELECT alias FROM v_aliases UNION SELECT supplier FROM v_aliases");
}
