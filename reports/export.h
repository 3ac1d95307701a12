/* One export under way: a steady view of the database, and the files made from it so far. */
#pragma once

#include "records/query.h"
#include "reports/pdf.h"
#include "textio/atomic.h"

typedef struct {
    LcmDb *db;
    const LcmReportOptions *options;
    bool training;
    char *folder;
    char *stem; /* how each file's name starts */
    LcmBatch *files;
    GError *failure; /* the first; after it, nothing more is written */
} LcmExport;

LcmExport *lcm_export_new(LcmDb *db, const char *folder, const LcmReportOptions *options);
void lcm_export_free(LcmExport *export);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmExport, lcm_export_free)

/* Sets the stem from NULL-ended texts, each made safe. Training files say so in their names. */
void lcm_export_name(LcmExport *export, const char *const *parts);

/* Writes STEM-NAME.csv, with `purpose` and the query's columns as its header. Takes the query. */
void lcm_export_table(LcmExport *export, const char *name, LcmQuery *taken);

/* Writes STEM-NAME.pdf. */
void lcm_export_document(LcmExport *export, const char *name, const LcmDocument *document);

GStrv lcm_export_finish(LcmExport *export, GError **error);
