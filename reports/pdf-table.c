#include "reports/pdf-table.h"

enum { PAD = 3, FIELD_COLUMNS = 3, GUTTER = 10, VERDICT_WIDTH = 150 };

static double column_width(const LcmPdf *pdf, const LcmPdfColumn *columns, size_t index)
{
    double total = 0;
    for (size_t i = 0; columns[i].title != NULL; i++)
        total += columns[i].share;
    return pdf->width * columns[index].share / total;
}

static double row_height(LcmPdf *pdf, const LcmPdfColumn *columns, LcmFont font,
                         const char *const *cells)
{
    double height = 0;
    for (size_t i = 0; columns[i].title != NULL; i++) {
        const double own =
            lcm_pdf_measure(pdf, font, column_width(pdf, columns, i) - 2 * PAD, cells[i]);
        height = MAX(height, own);
    }
    return height + 2 * PAD - 1;
}

static void draw_row(LcmPdf *pdf, const LcmPdfColumn *columns, LcmStyle style, double height,
                     const char *const *cells)
{
    double x = pdf->left;
    for (size_t i = 0; columns[i].title != NULL && !pdf->counting; i++) {
        const double width = column_width(pdf, columns, i);
        style.align = columns[i].align;
        lcm_pdf_text(pdf, style, x + PAD, pdf->y + PAD - 0.5, width - 2 * PAD, cells[i]);
        x += width;
    }
    pdf->y += height;
    lcm_pdf_line(pdf, LCM_INK_RULE, pdf->left, pdf->y, pdf->left + pdf->width, pdf->y);
}

void lcm_pdf_table_start(LcmPdf *pdf, const LcmPdfColumn *columns)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new();
    for (size_t i = 0; columns[i].title != NULL; i++)
        g_ptr_array_add(titles, (void *)lcm_pdf_translate(pdf, columns[i].title));
    const char *const *cells = (const char *const *)titles->pdata;
    const double height = row_height(pdf, columns, LCM_FONT_LABEL, cells);
    lcm_pdf_need(pdf, 3 * height);
    lcm_pdf_fill(pdf, LCM_INK_SHADE, pdf->left, pdf->y, pdf->width, height);
    draw_row(pdf, columns, (LcmStyle){.font = LCM_FONT_LABEL, .ink = LCM_INK_QUIET}, height, cells);
}

void lcm_pdf_table_row(LcmPdf *pdf, const LcmPdfColumn *columns, LcmInk ink,
                       const char *const *cells)
{
    const double height = row_height(pdf, columns, LCM_FONT_BODY, cells);
    if (lcm_pdf_need(pdf, height))
        lcm_pdf_table_start(pdf, columns);
    draw_row(pdf, columns, (LcmStyle){.ink = ink}, height, cells);
}

static void draw_field_row(LcmPdf *pdf, const LcmField *const *fields, size_t count)
{
    const double pitch = pdf->width / FIELD_COLUMNS;
    const double label = lcm_pdf_measure(pdf, LCM_FONT_SMALL, pitch, "") + 1;
    double height = 0;
    for (size_t i = 0; i < count; i++) {
        const double own = lcm_pdf_measure(pdf, LCM_FONT_STRONG, pitch - GUTTER, fields[i]->value);
        height = MAX(height, own);
    }
    lcm_pdf_need(pdf, label + height);
    for (size_t i = 0; i < count; i++) {
        const double x = pdf->left + pitch * (double)i;
        lcm_pdf_text(pdf, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET}, x, pdf->y,
                     pitch - GUTTER, lcm_pdf_translate(pdf, fields[i]->label));
        lcm_pdf_text(pdf, (LcmStyle){.font = LCM_FONT_STRONG}, x, pdf->y + label, pitch - GUTTER,
                     fields[i]->value);
    }
    pdf->y += label + height + 4;
}

void lcm_pdf_fields(LcmPdf *pdf, const LcmField *fields, size_t count)
{
    const LcmField *row[FIELD_COLUMNS];
    size_t filled = 0;
    for (size_t i = 0; i < count; i++) {
        if (fields[i].value != NULL && *fields[i].value != '\0')
            row[filled++] = &fields[i];
        if (filled == FIELD_COLUMNS || (filled > 0 && i + 1 == count)) {
            draw_field_row(pdf, row, filled);
            filled = 0;
        }
    }
}

void lcm_pdf_boxes(LcmPdf *pdf, const char *const *labels, double height)
{
    const uint32_t count = g_strv_length((GStrv)labels);
    const double pitch = (pdf->width + GUTTER) / count;
    pdf->y += 5;
    lcm_pdf_need(pdf, height);
    for (uint32_t i = 0; i < count; i++) {
        const double x = pdf->left + i * pitch;
        lcm_pdf_ink(pdf, LCM_INK_RULE);
        cairo_set_line_width(pdf->cr, 0.7);
        cairo_rectangle(pdf->cr, x, pdf->y, pitch - GUTTER, height);
        cairo_stroke(pdf->cr);
        lcm_pdf_text(pdf, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET}, x + PAD,
                     pdf->y + PAD, pitch - GUTTER - 2 * PAD, lcm_pdf_translate(pdf, labels[i]));
    }
    pdf->y += height;
}

void lcm_pdf_verdict(LcmPdf *pdf, LcmInk ink, const char *word, const char *const *sentences)
{
    g_autofree char *text = g_strjoinv("\n", (GStrv)sentences);
    const double width = pdf->width - VERDICT_WIDTH - 2 * GUTTER;
    const double text_height = lcm_pdf_measure(pdf, LCM_FONT_BODY, width, text);
    const double word_height = lcm_pdf_measure(pdf, LCM_FONT_VERDICT, VERDICT_WIDTH, word);
    const double height = MAX(text_height, word_height) + 2 * GUTTER;
    lcm_pdf_need(pdf, height);
    lcm_pdf_fill(pdf, LCM_INK_SHADE, pdf->left, pdf->y, pdf->width, height);
    lcm_pdf_fill(pdf, ink, pdf->left, pdf->y, VERDICT_WIDTH, height);
    lcm_pdf_text(pdf, (LcmStyle){LCM_FONT_VERDICT, LCM_INK_PAPER, PANGO_ALIGN_CENTER}, pdf->left,
                 pdf->y + (height - word_height) / 2, VERDICT_WIDTH, word);
    lcm_pdf_text(pdf, (LcmStyle){0}, pdf->left + VERDICT_WIDTH + GUTTER,
                 pdf->y + (height - text_height) / 2, width, text);
    pdf->y += height + 9;
}
