/* Tables, labelled fields and boxes to write in, flowing down a document. */
#pragma once

#include "reports/pdf.h"

typedef struct {
    const char *title; /* English; NULL ends the list */
    double share;      /* of the document's width, against the other columns' */
    PangoAlignment align;
} LcmPdfColumn;

/* The row of titles. */
void lcm_pdf_table_start(LcmPdf *pdf, const LcmPdfColumn *columns);

/* One text for each column. The titles are repeated on a new page. */
void lcm_pdf_table_row(LcmPdf *pdf, const LcmPdfColumn *columns, LcmInk ink,
                       const char *const *cells);

typedef struct {
    const char *label; /* English */
    const char *value; /* a field with NULL or "" is left out */
} LcmField;

/* In three columns. */
void lcm_pdf_fields(LcmPdf *pdf, const LcmField *fields, size_t count);

/* Empty boxes side by side, each under its English label. `labels` is NULL-ended. */
void lcm_pdf_boxes(LcmPdf *pdf, const char *const *labels, double height);

/* A large word on a coloured field, with NULL-ended sentences beside it. */
void lcm_pdf_verdict(LcmPdf *pdf, LcmInk ink, const char *word, const char *const *sentences);
