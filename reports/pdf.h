/* A PDF document that flows down its pages, drawn with Cairo and Pango. Lengths are in points.
 * Text is never markup. */
#pragma once

#include "reports/options.h"
#include "textio/message.h"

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

typedef struct LcmPdf LcmPdf;

typedef struct {
    const char *title;     /* English; it is translated */
    const char *reference; /* beside the title on every page */
    const char *company;   /* or NULL */
    const char *footer;    /* or NULL */
    const char *time;      /* the file's own date, so that it does not change with the export */
    /* Called twice, the first time to count the pages. */
    void (*draw)(LcmPdf *pdf, const void *data);
    const void *data;
} LcmDocument;

struct LcmPdf {
    cairo_t *cr;
    double left, width; /* of the text */
    double y;           /* where the next thing goes */
    bool counting;      /* the first pass, on which pictures and plots may be left out */

    /* The rest is pdf.c's own. */
    const LcmDocument *document;
    LcmLanguage language;
    bool training;
    double page_height;
    uint32_t page, pages;
    PangoLayout *layout;
    GPtrArray *kept;
};

GBytes *lcm_pdf_render(const LcmDocument *document, const LcmReportOptions *options, bool training,
                       GError **error);

/* The strings from these last until the document is done. */

/* Takes a string over. NULL gives "". */
const char *lcm_pdf_keep(LcmPdf *pdf, char *text);

/* Translates `format` and fills it in. */
const char *lcm_pdf_say(LcmPdf *pdf, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The form of a format that suits `count`, for lcm_pdf_say(). */
#define lcm_pdf_plural(pdf, one, many, count)                                                      \
    lcm_translate_plural((pdf)->language, one, many, count)
/* Translates one of the station's own words. NULL gives "". */
const char *lcm_pdf_translate(LcmPdf *pdf, const char *word);
/* Words a message, which it takes over. NULL gives "". */
const char *lcm_pdf_take(LcmPdf *pdf, LcmMessage *message);

void lcm_pdf_ink(LcmPdf *pdf, LcmInk ink);
void lcm_pdf_fill(LcmPdf *pdf, LcmInk ink, double x, double y, double width, double height);
void lcm_pdf_line(LcmPdf *pdf, LcmInk ink, double x0, double y0, double x1, double y1);

/* Text wrapped to `width`. Both give its height. */
double lcm_pdf_measure(LcmPdf *pdf, LcmFont font, double width, const char *text);
double lcm_pdf_text(LcmPdf *pdf, LcmStyle style, double x, double y, double width,
                    const char *text);

/* Starts a new page unless this much fits on the present one. Returns whether it did. */
bool lcm_pdf_need(LcmPdf *pdf, double height);
void lcm_pdf_break(LcmPdf *pdf);

/* These flow: they go at `y`, and move it on. */
void lcm_pdf_heading(LcmPdf *pdf, const char *text, double room_below);
void lcm_pdf_paragraph(LcmPdf *pdf, LcmStyle style, const char *text);
void lcm_pdf_bullet(LcmPdf *pdf, LcmInk ink, const char *text);
