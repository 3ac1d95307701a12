/* A PDF document that flows down its pages, drawn with Cairo and Pango. Lengths are in points.
 * Text is never markup. */
#pragma once

#include "reports/options.h"

#include <pango/pangocairo.h>
#include <stdint.h>

typedef enum {
    LCM_INK_TEXT,
    LCM_INK_QUIET,
    LCM_INK_RULE,
    LCM_INK_SHADE,
    LCM_INK_ACCENT,
    LCM_INK_GOOD,
    LCM_INK_BAD,
    LCM_INK_WARN,
    LCM_INK_PAPER,
} LcmInk;

typedef enum {
    LCM_FONT_BODY,
    LCM_FONT_STRONG,
    LCM_FONT_SMALL,
    LCM_FONT_LABEL,
    LCM_FONT_HEADING,
    LCM_FONT_TITLE,
    LCM_FONT_VERDICT,
} LcmFont;

typedef struct {
    LcmFont font;
    LcmInk ink;
    PangoAlignment align;
} LcmStyle;

typedef struct LcmSheet LcmSheet;

typedef struct {
    const char *title;     /* English; it is translated */
    const char *reference; /* beside the title on every page */
    const char *company;   /* or NULL */
    const char *footer;    /* or NULL */
    const char *time;      /* the file's own date, so that it does not change with the export */
    /* Called twice, the first time to count the pages. */
    void (*draw)(LcmSheet *sheet, const void *data);
    const void *data;
} LcmDocument;

struct LcmSheet {
    cairo_t *cr;
    double left, width; /* of the text */
    double y;           /* where the next thing goes */
    bool counting;      /* the first pass, on which pictures and plots may be left out */

    /* The rest is sheet.c's own. */
    const LcmDocument *document;
    LcmLanguage language;
    bool training;
    double page_height;
    uint32_t page, pages;
    PangoLayout *layout;
    GPtrArray *kept;
};

GBytes *lcm_sheet_render(const LcmDocument *document, const LcmReportOptions *options,
                         bool training, GError **error);

/* The strings from these four last until the document is done. */

/* Takes a string over. NULL gives "". */
const char *lcm_sheet_keep(LcmSheet *sheet, char *text);

/* Translates `format` and fills it in. */
const char *lcm_sheet_say(LcmSheet *sheet, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Translates a word or a sentence from the records. NULL gives "". */
const char *lcm_sheet_translate(LcmSheet *sheet, const char *sentence);

/* As lcm_sheet_translate(), taking the sentence over. */
const char *lcm_sheet_take(LcmSheet *sheet, char *sentence);

void lcm_sheet_ink(LcmSheet *sheet, LcmInk ink);
void lcm_sheet_fill(LcmSheet *sheet, LcmInk ink, double x, double y, double width, double height);
void lcm_sheet_line(LcmSheet *sheet, LcmInk ink, double x0, double y0, double x1, double y1);

/* Text wrapped to `width`. Both give its height. */
double lcm_sheet_measure(LcmSheet *sheet, LcmFont font, double width, const char *text);
double lcm_sheet_text(LcmSheet *sheet, LcmStyle style, double x, double y, double width,
                      const char *text);

/* Starts a new page unless this much fits on the present one. Returns whether it did. */
bool lcm_sheet_need(LcmSheet *sheet, double height);
void lcm_sheet_break(LcmSheet *sheet);

/* These flow: they go at `y`, and move it on. */
void lcm_sheet_heading(LcmSheet *sheet, const char *text, double room_below);
void lcm_sheet_paragraph(LcmSheet *sheet, LcmStyle style, const char *text);
void lcm_sheet_bullet(LcmSheet *sheet, LcmInk ink, const char *text);
