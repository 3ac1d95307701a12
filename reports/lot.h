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
    const LcmLot *facts; /* the same row, as the rules take it */
} LcmLotReport;

/* A query whose one value is the lot's number. */
static inline LcmQuery *lcm_report_query(const LcmLotReport *lot, const char *sql)
{
    return lcm_db_query(lot->db, sql, lcm_sql_text(lot->number));
}

/* lot-tables.c */
void lcm_report_write_tables(LcmExport *export, const LcmLot *lot);

/* lot-summary.c */
void lcm_report_verdict(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_identity(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_plans(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_defects(LcmPdf *pdf, const LcmLotReport *lot);

/* "major", or "major (AQL 1.0)". */
const char *lcm_report_plan_name(LcmPdf *pdf, const LcmLotReport *lot, uint32_t plan);

/* "Raystar 10.5"; or the plant's name, for a criterion of its own. */
const char *lcm_report_cite(LcmPdf *pdf, const LcmLotReport *lot, const char *criterion);

/* lot-goods.c */
void lcm_report_goods(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-basis.c */
void lcm_report_basis(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-charts.c */
void lcm_report_readings(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_risk(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-map.c */
void lcm_report_map(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-units.c */
const char *lcm_report_describe_mark(LcmPdf *pdf, const LcmMark *mark);
void lcm_report_failed_units(LcmPdf *pdf, const LcmLotReport *lot);
void lcm_report_other_attempts(LcmPdf *pdf, const LcmLotReport *lot);

/* lot-forms.c: whole documents, whose data is the LcmLotReport. */
void lcm_report_draw_request(LcmPdf *pdf, const void *data);
void lcm_report_draw_article(LcmPdf *pdf, const void *data);
