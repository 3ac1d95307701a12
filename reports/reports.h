/* The files that go to a supplier. Each is made from the database's views alone, so exporting the
 * same records again gives the same bytes.
 *
 * Both calls make `folder` if need be, write all of their files or none, and return the paths.
 * `db` is from lcm_store_reader(), and serves for one call. */
#pragma once

#include "records/query.h"
#include "reports/options.h"

/* The CSV tables and the PDF report of a lot that has been opened. A rejected lot also gets a
 * corrective-action request, and a closed first article its sheet. */
GStrv lcm_reports_export_lot(LcmDb *db, const char *lot, const char *folder,
                             const LcmReportOptions *options, GError **error);

/* Any of these may be NULL. */
typedef struct {
    const char *supplier_key;
    const char *from, *to; /* days in UTC, both included */
} LcmPeriod;

GStrv lcm_reports_export_scorecard(LcmDb *db, const LcmPeriod *period, const char *folder,
                                   const LcmReportOptions *options, GError **error);

/* The functions of the plug-in "reports". */
typedef struct {
    __typeof__(lcm_reports_export_lot) *write_lot;
    __typeof__(lcm_reports_export_scorecard) *write_scorecard;
} LcmReportsPlugin;
