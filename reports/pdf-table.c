#include "reports/pdf-table.h"

enum { PAD = 3, FIELD_COLUMNS = 3, GUTTER = 10, VERDICT_WIDTH = 150 };

static double column_width(const LcmSheet *sheet, const LcmGridColumn *columns, size_t index)
{
    double total = 0;
    for (size_t i = 0; columns[i].title != NULL; i++)
        total += columns[i].share;
    return sheet->width * columns[index].share / total;
}

static double row_height(LcmSheet *sheet, const LcmGridColumn *columns, LcmFont font,
                         const char *const *cells)
{
    double height = 0;
    for (size_t i = 0; columns[i].title != NULL; i++) {
        const double own =
            lcm_sheet_measure(sheet, font, column_width(sheet, columns, i) - 2 * PAD, cells[i]);
        height = MAX(height, own);
    }
    return height + 2 * PAD - 1;
}

static void draw_row(LcmSheet *sheet, const LcmGridColumn *columns, LcmStyle style, double height,
                     const char *const *cells)
{
    double x = sheet->left;
    for (size_t i = 0; columns[i].title != NULL && !sheet->counting; i++) {
        const double width = column_width(sheet, columns, i);
        style.align = columns[i].align;
        lcm_sheet_text(sheet, style, x + PAD, sheet->y + PAD - 0.5, width - 2 * PAD, cells[i]);
        x += width;
    }
    sheet->y += height;
    lcm_sheet_line(sheet, LCM_INK_RULE, sheet->left, sheet->y, sheet->left + sheet->width,
                   sheet->y);
}

void lcm_grid_start(LcmSheet *sheet, const LcmGridColumn *columns)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new();
    for (size_t i = 0; columns[i].title != NULL; i++)
        g_ptr_array_add(titles, (void *)lcm_sheet_translate(sheet, columns[i].title));
    const char *const *cells = (const char *const *)titles->pdata;
    const double height = row_height(sheet, columns, LCM_FONT_LABEL, cells);
    lcm_sheet_need(sheet, 3 * height);
    lcm_sheet_fill(sheet, LCM_INK_SHADE, sheet->left, sheet->y, sheet->width, height);
    draw_row(sheet, columns, (LcmStyle){.font = LCM_FONT_LABEL, .ink = LCM_INK_QUIET}, height,
             cells);
}

void lcm_grid_row(LcmSheet *sheet, const LcmGridColumn *columns, LcmInk ink,
                  const char *const *cells)
{
    const double height = row_height(sheet, columns, LCM_FONT_BODY, cells);
    if (lcm_sheet_need(sheet, height))
        lcm_grid_start(sheet, columns);
    draw_row(sheet, columns, (LcmStyle){.ink = ink}, height, cells);
}

static void draw_field_row(LcmSheet *sheet, const LcmField *const *fields, size_t count)
{
    const double pitch = sheet->width / FIELD_COLUMNS;
    const double label = lcm_sheet_measure(sheet, LCM_FONT_SMALL, pitch, "") + 1;
    double height = 0;
    for (size_t i = 0; i < count; i++) {
        const double own =
            lcm_sheet_measure(sheet, LCM_FONT_STRONG, pitch - GUTTER, fields[i]->value);
        height = MAX(height, own);
    }
    lcm_sheet_need(sheet, label + height);
    for (size_t i = 0; i < count; i++) {
        const double x = sheet->left + pitch * (double)i;
        lcm_sheet_text(sheet, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET}, x, sheet->y,
                       pitch - GUTTER, lcm_sheet_translate(sheet, fields[i]->label));
        lcm_sheet_text(sheet, (LcmStyle){.font = LCM_FONT_STRONG}, x, sheet->y + label,
                       pitch - GUTTER, fields[i]->value);
    }
    sheet->y += label + height + 4;
}

void lcm_grid_fields(LcmSheet *sheet, const LcmField *fields, size_t count)
{
    const LcmField *row[FIELD_COLUMNS];
    size_t filled = 0;
    for (size_t i = 0; i < count; i++) {
        if (fields[i].value != NULL && *fields[i].value != '\0')
            row[filled++] = &fields[i];
        if (filled == FIELD_COLUMNS || (filled > 0 && i + 1 == count)) {
            draw_field_row(sheet, row, filled);
            filled = 0;
        }
    }
}

void lcm_grid_boxes(LcmSheet *sheet, const char *const *labels, double height)
{
    const uint32_t count = g_strv_length((GStrv)labels);
    const double pitch = (sheet->width + GUTTER) / count;
    sheet->y += 5;
    lcm_sheet_need(sheet, height);
    for (uint32_t i = 0; i < count; i++) {
        const double x = sheet->left + i * pitch;
        lcm_sheet_ink(sheet, LCM_INK_RULE);
        cairo_set_line_width(sheet->cr, 0.7);
        cairo_rectangle(sheet->cr, x, sheet->y, pitch - GUTTER, height);
        cairo_stroke(sheet->cr);
        lcm_sheet_text(sheet, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET}, x + PAD,
                       sheet->y + PAD, pitch - GUTTER - 2 * PAD,
                       lcm_sheet_translate(sheet, labels[i]));
    }
    sheet->y += height;
}

void lcm_grid_verdict(LcmSheet *sheet, LcmInk ink, const char *word, const char *const *sentences)
{
    g_autofree char *text = g_strjoinv("\n", (GStrv)sentences);
    const double width = sheet->width - VERDICT_WIDTH - 2 * GUTTER;
    const double text_height = lcm_sheet_measure(sheet, LCM_FONT_BODY, width, text);
    const double word_height = lcm_sheet_measure(sheet, LCM_FONT_VERDICT, VERDICT_WIDTH, word);
    const double height = MAX(text_height, word_height) + 2 * GUTTER;
    lcm_sheet_need(sheet, height);
    lcm_sheet_fill(sheet, LCM_INK_SHADE, sheet->left, sheet->y, sheet->width, height);
    lcm_sheet_fill(sheet, ink, sheet->left, sheet->y, VERDICT_WIDTH, height);
    lcm_sheet_text(sheet, (LcmStyle){LCM_FONT_VERDICT, LCM_INK_PAPER, PANGO_ALIGN_CENTER},
                   sheet->left, sheet->y + (height - word_height) / 2, VERDICT_WIDTH, word);
    lcm_sheet_text(sheet, (LcmStyle){0}, sheet->left + VERDICT_WIDTH + GUTTER,
                   sheet->y + (height - text_height) / 2, width, text);
    sheet->y += height + 9;
}
