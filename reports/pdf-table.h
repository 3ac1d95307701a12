/* Tables, labelled fields and boxes to write in, flowing down a sheet. */
#pragma once

#include "reports/pdf.h"

typedef struct {
    const char *title; /* English; NULL ends the list */
    double share;      /* of the sheet's width, against the other columns' */
    PangoAlignment align;
} LcmGridColumn;

/* The row of titles. */
void lcm_grid_start(LcmSheet *sheet, const LcmGridColumn *columns);

/* One text for each column. The titles are repeated on a new page. */
void lcm_grid_row(LcmSheet *sheet, const LcmGridColumn *columns, LcmInk ink,
                  const char *const *cells);

typedef struct {
    const char *label; /* English */
    const char *value; /* a field with NULL or "" is left out */
} LcmField;

/* In three columns. */
void lcm_grid_fields(LcmSheet *sheet, const LcmField *fields, size_t count);

/* Empty boxes side by side, each under its English label. `labels` is NULL-ended. */
void lcm_grid_boxes(LcmSheet *sheet, const char *const *labels, double height);

/* A large word on a coloured field, with NULL-ended sentences beside it. */
void lcm_grid_verdict(LcmSheet *sheet, LcmInk ink, const char *word, const char *const *sentences);
