/* Reads a goods-receipt export, as an ERP or a spreadsheet saved it. */
#pragma once

#include "rules/verdict/records.h"
#include "station/intake/receipt-options.h"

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
