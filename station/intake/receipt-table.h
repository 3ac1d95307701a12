/* Finds the table in a goods-receipt file: its encoding, its separator and its row of headings. */
#pragma once

#include "station/intake/headings.h"
#include "station/intake/receipt-options.h"

typedef struct {
    GArray *rows; /* LcmCsvRow */
    uint32_t heading_row;
    LcmHeadings headings;
    char *guessed_encoding; /* set if the file was in a code page that nobody named */
} LcmReceiptTable;

bool lcm_receipt_table_read(LcmReceiptTable *table, const char *name, GBytes *bytes,
                            const LcmReceiptOptions *options, GError **error);
void lcm_receipt_table_clear(LcmReceiptTable *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmReceiptTable, lcm_receipt_table_clear)
