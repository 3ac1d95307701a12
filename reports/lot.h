/* The parts of a lot's documents. */
#pragma once

#include "records/stored.h"
#include "reports/export.h"
#include "reports/pdf-table.h"

/* The lot that is being reported. */
typedef struct {
    LcmDb *db;
    const char *number;
    LcmQuery *row; /* its row of v_lots */
    LcmModule *module;
    LcmCriteria *criteria;
    LcmPlan plans[LCM_CLASS_COUNT];
    LcmStanding standings[LCM_CLASS_COUNT];
    LcmMessage *why[LCM_CLASS_COUNT];
} LcmLotReport;

/* A query whose one value is the lot's number. */
static inline LcmQuery *lcm_report_query(const LcmLotReport *lot, const char *sql)
{
    return lcm_db_query(lot->db, sql, lcm_sql_text(lot->number));
}

/* lot-tables.c */
void lcm_report_write_tables(LcmExport *export, const char *lot);

/* lot-summary.c */
void lcm_report_verdict(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_identity(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_plans(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_defects(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-basis.c: the lot's checks and dispositions, and what the verdict rests on. */
void lcm_report_goods(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_basis(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-charts.c */
void lcm_report_readings(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_risk(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-map.c */
void lcm_report_map(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-units.c */
void lcm_report_failed_units(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_other_attempts(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-forms.c: whole documents, whose data is the LcmLotReport. */
void lcm_report_draw_request(LcmPdf *pdf, const void *data);
void lcm_report_draw_article(LcmPdf *pdf, const void *data);
