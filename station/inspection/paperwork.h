/* Goods receipts in, and reports out. */
#pragma once

#include "reports/options.h"
#include "station/inspection/station.h"
#include "station/intake/receipts.h"

typedef struct {
    uint32_t added, already_known, skipped;
    GPtrArray *lots;  /* LcmLot, those added; without numbers after a dry run */
    GPtrArray *notes; /* LcmMessage, on what was skipped or guessed */
} LcmImport;

/* Turns a goods-receipt export into waiting lots: all of them, or none. */
LcmImport *lcm_paperwork_import(LcmStation *station, const char *path,
                                const LcmReceiptOptions *options, bool dry_run, GError **error);
void lcm_import_free(LcmImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmImport, lcm_import_free)

/* The language and paper of the station's settings. */
bool lcm_paperwork_defaults(const LcmStation *station, LcmReportOptions *options, GError **error);

/* Each of these makes `folder` if need be, and returns the paths written. When it returns, the
 * files are on the disk or the stick. */

GStrv lcm_paperwork_report(LcmStation *station, const char *number, const char *folder,
                           const LcmReportOptions *options, GError **error);

/* `from` and `to` are dates, both included, or NULL. A NULL supplier means each of them. */
GStrv lcm_paperwork_scorecard(LcmStation *station, const char *supplier, const char *from,
                              const char *to, const char *folder, const LcmReportOptions *options,
                              GError **error);
