/* Which files a lot gets, and what goes into its report. */
#include "reports/lot.h"

#include "reports/reports.h"

static void draw_report(LcmPdf *pdf, const void *data)
{
    static const char *const signatures[] = {N_("Inspector, date"), N_("Quality engineer, date"),
                                             N_("Supplier's acknowledgement, date"), NULL};
    const LcmLotReport *lot = data;
    lcm_report_verdict(pdf, lot);
    lcm_report_identity(pdf, lot);
    lcm_report_plans(pdf, lot);
    lcm_report_defects(pdf, lot);
    lcm_report_goods(pdf, lot);
    lcm_report_basis(pdf, lot);
    lcm_pdf_boxes(pdf, signatures, 34);
    lcm_report_readings(pdf, lot);
    lcm_report_map(pdf, lot);
    lcm_report_risk(pdf, lot);
    lcm_report_failed_units(pdf, lot);
    lcm_report_other_attempts(pdf, lot);
}

static void write_documents(LcmExport *export, const LcmLotReport *lot)
{
    LcmQuery *row = lot->row;
    const bool closed = lcm_query_has(row, "closed_at");
    const bool stands = closed && !lcm_query_has(row, "void_reason");
    g_autofree char *footer =
        closed ? g_strconcat("SHA-256 ", lcm_query_text(row, "seal"), NULL) : NULL;
    LcmDocument document = {
        .title = N_("Incoming inspection report"),
        .reference = lot->number,
        .company = lcm_query_text(row, "company"),
        .footer = footer,
        .time = lcm_query_text(row, closed ? "closed_at" : "opened_at"),
        .draw = draw_report,
        .data = lot,
    };
    lcm_export_document(export, "report", &document);
    if (stands && g_strcmp0(lcm_query_text(row, "verdict"), "reject") == 0) {
        document.title = N_("Corrective-action request");
        document.draw = lcm_report_draw_request;
        lcm_export_document(export, "corrective-action", &document);
    }
    if (stands && lcm_query_int(row, "first_article")) {
        document.title = N_("First-article sheet");
        document.draw = lcm_report_draw_article;
        lcm_export_document(export, "first-article", &document);
    }
}

static void write_lot(LcmExport *export, const char *number)
{
    LcmDb *db = export->db;
    g_autoptr(LcmQuery) row =
        lcm_db_query(db, "SELECT * FROM v_lots WHERE lot = ?", lcm_sql_text(number));
    if (!lcm_query_next(row)) {
        lcm_db_note_damage(db, "lot");
        return;
    }
    g_autoptr(LcmModule) module = lcm_stored_module(db, lcm_query_text(row, "spec_sha256"));
    g_autoptr(LcmCriteria) criteria =
        lcm_stored_criteria(db, lcm_query_text(row, "criteria_sha256"));
    g_autoptr(LcmLot) facts = lcm_stored_lot(db, row);
    const LcmLotReport lot = {db, number, row, module, criteria, facts};
    lcm_export_name(export, (const char *const[]){number, lcm_query_text(row, "supplier"),
                                                  lcm_query_text(row, "module"), NULL});
    lcm_report_write_tables(export, facts);
    write_documents(export, &lot);
}

GStrv lcm_reports_export_lot(LcmDb *db, const char *lot, const char *folder,
                             const LcmReportOptions *options, GError **error)
{
    g_autoptr(LcmExport) export = lcm_export_new(db, folder, options);
    write_lot(export, lot);
    return lcm_export_finish(export, error);
}
