/* Reads a goods-receipt export, as an ERP or a spreadsheet saved it. */
#pragma once

#include "rules/verdict/records.h"

enum { LCM_RECEIPT_MAX_BYTES = 32 * 1024 * 1024, LCM_RECEIPT_MAX_ROWS = 200000 };

/* What settles an ambiguous file. Each may be NULL. */
typedef struct {
    const char *encoding;       /* an iconv name */
    const char *dates;          /* "dmy" or "mdy" */
    const char *decimal;        /* "point" or "comma" */
    const char *supplier;       /* for a file with no such column */
    const char *const *columns; /* each "MEANING=HEADING", such as "part=Artikel" */
} LcmReceiptOptions;

typedef struct {
    GArray *deliveries; /* LcmDelivery */
    GArray *lines;      /* where each of them is in the file, as uint32_t */
    uint32_t skipped;   /* rows that are not known modules */
    GPtrArray *notes;   /* LcmMessage, on what was skipped or guessed */
} LcmReceipts;

/* `modules` is the catalogue's array of LcmModule, and `name` is for messages. A message about
 * an ambiguous value names its option: --dates or --decimal. */
LcmReceipts *lcm_receipts_parse(const char *name, GBytes *bytes, const GPtrArray *modules,
                                const LcmReceiptOptions *options, GError **error);
void lcm_receipts_free(LcmReceipts *receipts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmReceipts, lcm_receipts_free)
