/* How a goods-receipt export is to be read. */
#pragma once

enum { LCM_RECEIPT_MAX_BYTES = 32 * 1024 * 1024, LCM_RECEIPT_MAX_ROWS = 200000 };

/* What settles an ambiguous file. Each may be NULL. */
typedef struct {
    const char *encoding;       /* an iconv name */
    const char *dates;          /* "dmy" or "mdy" */
    const char *decimal;        /* "point" or "comma" */
    const char *supplier;       /* for a file with no such column */
    const char *const *columns; /* each "MEANING=HEADING", such as "part=Artikel" */
} LcmReceiptOptions;
