/* Suppliers' records over a period: which lots belong, and the CSV tables. The tables' columns are
 * a promise to users' programs: add new ones at the end. */
#include "reports/scorecard.h"

/* A source is one part from one supplier. A resubmitted lot's goods have been counted already. */
static const char choose_lots[] =
    "CREATE TEMP TABLE chosen AS "
    "SELECT dense_rank() OVER (ORDER BY supplier_key, module) AS source, sequence, "
    "  coalesce((SELECT supplier FROM v_aliases WHERE supplier_key = l.supplier_key), "
    "           first_value(supplier) OVER (PARTITION BY supplier_key ORDER BY sequence)) AS supplier, "
    "  module, lot, coalesce(closed_at, voided_at) AS closed_at, verdict, quantity, inspected, defective, "
    "  company, criteria_sha256, release, grounds, void_reason IS NOT NULL AS voided, "
    "  (SELECT severity FROM v_classes WHERE lot = l.lot AND class = 'major') AS major_severity, "
    "  (SELECT severity FROM v_classes WHERE lot = l.lot AND class = 'minor') AS minor_severity "
    "FROM v_lots l WHERE state = 'closed' AND resubmits IS NULL "
    "  AND coalesce(supplier_key = ?1, 1) AND coalesce(date(coalesce(closed_at, voided_at)) >= ?2, 1) "
    "  AND coalesce(date(coalesce(closed_at, voided_at)) <= ?3, 1) ORDER BY source, sequence";

/* A voided lot is counted, and no more. */
static const char summarise[] =
    "CREATE TEMP TABLE scope AS SELECT * FROM chosen WHERE NOT voided; "
    "CREATE INDEX temp.scope_by_source ON scope (source, sequence); "
    "CREATE TEMP TABLE sources AS "
    "SELECT c.source, c.supplier, c.module, count(s.lot) AS lots, count(*) FILTER (WHERE s.verdict = 'accept') AS accepted, "
    "  count(*) FILTER (WHERE s.verdict = 'reject') AS rejected, coalesce(sum(s.quantity), 0) AS pieces, "
    "  coalesce(sum(s.inspected), 0) AS inspected, coalesce(sum(s.defective), 0) AS defective, "
    "  CAST(round(1e6 * sum(s.defective) / sum(s.inspected)) AS INTEGER) AS defective_ppm, "
    "  count(*) FILTER (WHERE s.release = 'held') AS held, "
    "  count(*) FILTER (WHERE s.grounds = 'delivery') AS rejected_on_delivery, sum(c.voided) AS voided, "
    "  sum(c.voided AND c.verdict IS 'reject') AS voided_rejected, max(s.sequence), s.criteria_sha256 "
    "FROM chosen c LEFT JOIN scope s ON s.source = c.source AND s.sequence = c.sequence GROUP BY c.source; "
    "CREATE TEMP TABLE top_defects AS "
    "SELECT source, supplier, module, criterion, class, title, sum(units) AS units, count(*) AS lots "
    "FROM scope s CROSS JOIN v_defects d ON d.lot = s.lot GROUP BY source, criterion "
    "ORDER BY source, units DESC, class, criterion";

static const char *const tables[][2] = {
    {"summary",
     "SELECT supplier, module, lots, accepted, rejected, pieces, inspected, defective, "
     "defective_ppm, held, rejected_on_delivery, voided, voided_rejected FROM sources ORDER BY source"},
    {"lots",
     "SELECT supplier, module, lot, closed_at, verdict, quantity, inspected, defective, "
     "major_severity, minor_severity, release, grounds FROM scope ORDER BY source, sequence"},
    {"defects", "SELECT supplier, module, criterion, class, title, units, lots, "
                "'criterion ' || criterion AS reference FROM top_defects ORDER BY rowid"},
    {"readings",
     "SELECT supplier, module, s.lot, closed_at, name, symbol, count, mean, lowest, highest, min, max "
     "FROM scope s CROSS JOIN v_readings r ON r.lot = s.lot ORDER BY source, sequence, name"},
};

static bool write_scorecard(LcmExport *export, const LcmPeriod *period)
{
    LcmDb *db = export->db;
    lcm_db_run(db, choose_lots, lcm_sql_text(period->supplier_key), lcm_sql_text(period->from),
               lcm_sql_text(period->to));
    lcm_db_script(db, summarise);
    g_autoptr(LcmQuery) row = lcm_db_query(
        db,
        "SELECT supplier, company, closed_at, (SELECT date(min(closed_at)) FROM chosen) AS first, "
        "(SELECT date(max(closed_at)) FROM chosen) AS last FROM chosen ORDER BY sequence DESC");
    if (!lcm_query_next(row))
        return false;
    const LcmScorecard card = {db,
                               period->from != NULL ? period->from : lcm_query_text(row, "first"),
                               period->to != NULL ? period->to : lcm_query_text(row, "last")};
    const char *who = period->supplier_key != NULL ? lcm_query_text(row, "supplier") : "all";
    lcm_export_name(export, (const char *const[]){"scorecard", who, card.from, card.to, NULL});
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        lcm_export_table(export, tables[i][0], lcm_db_query(db, tables[i][1]));
    g_autofree char *reference = g_strdup_printf("%s – %s", card.from, card.to);
    const LcmDocument document = {.title = N_("Supplier scorecard"),
                                  .reference = reference,
                                  .company = lcm_query_text(row, "company"),
                                  .time = lcm_query_text(row, "closed_at"),
                                  .draw = lcm_scorecard_draw,
                                  .data = &card};
    lcm_export_document(export, "report", &document);
    return true;
}

GStrv lcm_reports_export_scorecard(LcmDb *db, const LcmPeriod *period, const char *folder,
                                   const LcmReportOptions *options, GError **error)
{
    g_autoptr(LcmExport) export = lcm_export_new(db, folder, options);
    if (!write_scorecard(export, period))
        lcm_fail_with(&export->failure, LCM_ERROR_INPUT,
                      period->supplier_key != NULL
                          ? lcm_message("no-lots-of-supplier",
                                        "no lot from that supplier was closed in that period")
                          : lcm_message("no-lots-in-period", "no lot was closed in that period"));
    return lcm_export_finish(export, error);
}
