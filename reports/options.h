/* How reports are written. */
#pragma once

#include "textio/error.h"

typedef enum { LCM_PAPER_A4, LCM_PAPER_LETTER } LcmPaper;

typedef struct {
    LcmLanguage language; /* of the PDF; the CSV tables are always English */
    LcmPaper paper;
    bool semicolons; /* and decimal commas, in CSV */
} LcmReportOptions;
