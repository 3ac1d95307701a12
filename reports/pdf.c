#include "reports/pdf.h"

#include <cairo-pdf.h>

enum { MARGIN = 40, TOP = 34, FOOTER = 46, BANNER = 20, BULLET_INDENT = 10 };

#define FACES "DejaVu Sans, WenQuanYi Micro Hei, Noto Sans CJK SC, sans-serif"

static const struct {
    double size;
    bool bold;
} fonts[] = {
    [LCM_FONT_BODY] = {8, false},    [LCM_FONT_STRONG] = {8, true},
    [LCM_FONT_SMALL] = {6.5, false}, [LCM_FONT_LABEL] = {6.5, true},
    [LCM_FONT_HEADING] = {10, true}, [LCM_FONT_TITLE] = {13, true},
    [LCM_FONT_VERDICT] = {19, true},
};

static const uint32_t inks[] = {
    [LCM_INK_TEXT] = 0x1b1f24,  [LCM_INK_QUIET] = 0x59636e,  [LCM_INK_RULE] = 0xc8ced6,
    [LCM_INK_SHADE] = 0xf0f2f5, [LCM_INK_ACCENT] = 0x24598f, [LCM_INK_GOOD] = 0x1a7a3c,
    [LCM_INK_BAD] = 0xb8202a,   [LCM_INK_WARN] = 0x9a5b00,   [LCM_INK_PAPER] = 0xffffff,
};

const char *lcm_sheet_keep(LcmSheet *sheet, char *text)
{
    if (text == NULL)
        return "";
    g_ptr_array_add(sheet->kept, text);
    return text;
}

const char *lcm_sheet_say(LcmSheet *sheet, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(lcm_translate(sheet->language, format), arguments);
    va_end(arguments);
    return lcm_sheet_keep(sheet, text);
}

const char *lcm_sheet_translate(LcmSheet *sheet, const char *sentence)
{
    return lcm_sheet_keep(sheet, lcm_translate_sentence(sheet->language, sentence));
}

const char *lcm_sheet_take(LcmSheet *sheet, char *sentence)
{
    return lcm_sheet_translate(sheet, lcm_sheet_keep(sheet, sentence));
}

void lcm_sheet_ink(LcmSheet *sheet, LcmInk ink)
{
    const uint32_t rgb = inks[ink];
    cairo_set_source_rgb(sheet->cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
                         (rgb & 0xff) / 255.0);
}

void lcm_sheet_fill(LcmSheet *sheet, LcmInk ink, double x, double y, double width, double height)
{
    lcm_sheet_ink(sheet, ink);
    cairo_rectangle(sheet->cr, x, y, width, height);
    cairo_fill(sheet->cr);
}

void lcm_sheet_line(LcmSheet *sheet, LcmInk ink, double x0, double y0, double x1, double y1)
{
    lcm_sheet_ink(sheet, ink);
    cairo_set_line_width(sheet->cr, ink == LCM_INK_RULE ? 0.5 : 0.8);
    cairo_move_to(sheet->cr, x0, y0);
    cairo_line_to(sheet->cr, x1, y1);
    cairo_stroke(sheet->cr);
}

double lcm_sheet_measure(LcmSheet *sheet, LcmFont font, double width, const char *text)
{
    g_autoptr(PangoFontDescription) face = pango_font_description_new();
    pango_font_description_set_family_static(face, FACES);
    pango_font_description_set_absolute_size(face, fonts[font].size * PANGO_SCALE);
    pango_font_description_set_weight(face,
                                      fonts[font].bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(sheet->layout, face);
    pango_layout_set_width(sheet->layout, pango_units_from_double(width));
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    pango_layout_set_text(sheet->layout, valid, -1);
    int height = 0;
    pango_layout_get_size(sheet->layout, NULL, &height);
    return pango_units_to_double(height);
}

double lcm_sheet_text(LcmSheet *sheet, LcmStyle style, double x, double y, double width,
                      const char *text)
{
    pango_layout_set_alignment(sheet->layout, style.align);
    const double height = lcm_sheet_measure(sheet, style.font, width, text);
    if (sheet->counting)
        return height;
    lcm_sheet_ink(sheet, style.ink);
    cairo_move_to(sheet->cr, x, y);
    pango_cairo_show_layout(sheet->cr, sheet->layout);
    cairo_new_path(sheet->cr);
    return height;
}

static void draw_footer(LcmSheet *sheet)
{
    const double y = sheet->page_height - FOOTER + 10;
    lcm_sheet_line(sheet, LCM_INK_RULE, sheet->left, y, sheet->left + sheet->width, y);
    lcm_sheet_text(sheet, (LcmStyle){LCM_FONT_SMALL, LCM_INK_QUIET, PANGO_ALIGN_LEFT}, sheet->left,
                   y + 3, sheet->width - 80, sheet->document->footer);
    lcm_sheet_text(sheet, (LcmStyle){LCM_FONT_SMALL, LCM_INK_QUIET, PANGO_ALIGN_RIGHT}, sheet->left,
                   y + 3, sheet->width,
                   lcm_sheet_say(sheet, N_("Page %u of %u"), sheet->page, sheet->pages));
}

static void start_page(LcmSheet *sheet)
{
    const LcmDocument *document = sheet->document;
    sheet->page++;
    sheet->y = TOP;
    if (sheet->training) {
        lcm_sheet_fill(sheet, LCM_INK_WARN, sheet->left, TOP - 10, sheet->width, BANNER - 5);
        lcm_sheet_text(
            sheet, (LcmStyle){LCM_FONT_STRONG, LCM_INK_PAPER, PANGO_ALIGN_CENTER}, sheet->left,
            TOP - 7.5, sheet->width,
            lcm_sheet_say(sheet, N_("TRAINING: practice records, not a real inspection")));
        sheet->y += BANNER - 8;
    }
    const LcmFont font = sheet->page == 1 ? LCM_FONT_TITLE : LCM_FONT_STRONG;
    const double half = sheet->width / 2;
    const double title =
        lcm_sheet_text(sheet, (LcmStyle){font, LCM_INK_TEXT, PANGO_ALIGN_LEFT}, sheet->left,
                       sheet->y, half, lcm_sheet_translate(sheet, document->title));
    const double reference =
        lcm_sheet_text(sheet, (LcmStyle){font, LCM_INK_ACCENT, PANGO_ALIGN_RIGHT},
                       sheet->left + half, sheet->y, half, document->reference);
    sheet->y += MAX(title, reference) + 2;
    if (sheet->page == 1 && document->company != NULL)
        sheet->y += lcm_sheet_text(sheet, (LcmStyle){.ink = LCM_INK_QUIET}, sheet->left, sheet->y,
                                   sheet->width, document->company) +
                    2;
    lcm_sheet_line(sheet, LCM_INK_ACCENT, sheet->left, sheet->y, sheet->left + sheet->width,
                   sheet->y);
    sheet->y += 8;
    draw_footer(sheet);
}

void lcm_sheet_break(LcmSheet *sheet)
{
    cairo_show_page(sheet->cr);
    start_page(sheet);
}

bool lcm_sheet_need(LcmSheet *sheet, double height)
{
    const bool fits = sheet->y + height <= sheet->page_height - FOOTER;
    if (!fits)
        lcm_sheet_break(sheet);
    return !fits;
}

void lcm_sheet_heading(LcmSheet *sheet, const char *text, double room_below)
{
    sheet->y += 9;
    lcm_sheet_need(sheet, 16 + room_below);
    lcm_sheet_paragraph(sheet, (LcmStyle){.font = LCM_FONT_HEADING, .ink = LCM_INK_ACCENT}, text);
}

void lcm_sheet_paragraph(LcmSheet *sheet, LcmStyle style, const char *text)
{
    lcm_sheet_need(sheet, lcm_sheet_measure(sheet, style.font, sheet->width, text));
    sheet->y += lcm_sheet_text(sheet, style, sheet->left, sheet->y, sheet->width, text) + 3;
}

void lcm_sheet_bullet(LcmSheet *sheet, LcmInk ink, const char *text)
{
    const double width = sheet->width - BULLET_INDENT;
    lcm_sheet_need(sheet, lcm_sheet_measure(sheet, LCM_FONT_BODY, width, text));
    lcm_sheet_fill(sheet, ink == LCM_INK_TEXT ? LCM_INK_QUIET : ink, sheet->left + 2,
                   sheet->y + 3.5, 2.5, 2.5);
    sheet->y += lcm_sheet_text(sheet, (LcmStyle){.ink = ink}, sheet->left + BULLET_INDENT, sheet->y,
                               width, text) +
                2.5;
}

static cairo_status_t append_bytes(void *array, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(array, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Unhinted and unrounded, so that lines break alike on every machine with these fonts. */
static PangoLayout *new_layout(cairo_t *cr, LcmLanguage language)
{
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoContext *context = pango_layout_get_context(layout);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(
        context, pango_language_from_string(language == LCM_LANGUAGE_ZH ? "zh-cn" : "en"));
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    /* A hyphen added at a break would look like part of a lot's code, and a ligature hides its
     * letters from a search. */
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_attr_list_insert(attributes, pango_attr_font_features_new("liga 0"));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_auto_dir(layout, FALSE);
    return layout;
}

static cairo_status_t draw_pass(LcmSheet *sheet, double page_width, GByteArray *output)
{
    const LcmDocument *document = sheet->document;
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_bytes, output, page_width, sheet->page_height);
    g_autofree char *title =
        g_strjoin(" ", lcm_translate(sheet->language, document->title), document->reference, NULL);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "lcm-station");
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, document->time);
    sheet->cr = cairo_create(surface);
    sheet->layout = new_layout(sheet->cr, sheet->language);
    sheet->kept = g_ptr_array_new_with_free_func(g_free);
    sheet->page = 0;
    start_page(sheet);
    document->draw(sheet, document->data);
    sheet->pages = sheet->page;

    cairo_status_t status = cairo_status(sheet->cr);
    g_ptr_array_unref(sheet->kept);
    g_object_unref(sheet->layout);
    cairo_destroy(sheet->cr);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

GBytes *lcm_sheet_render(const LcmDocument *document, const LcmReportOptions *options,
                         bool training, GError **error)
{
    const bool letter = options->paper == LCM_PAPER_LETTER;
    const double page_width = letter ? 612 : 595.276;
    LcmSheet sheet = {.left = MARGIN,
                      .width = page_width - 2 * MARGIN,
                      .counting = true,
                      .document = document,
                      .language = options->language,
                      .training = training,
                      .page_height = letter ? 792 : 841.89};
    g_autoptr(GByteArray) output = g_byte_array_new();
    draw_pass(&sheet, page_width, output);
    g_byte_array_set_size(output, 0);
    sheet.counting = false;
    const cairo_status_t status = draw_pass(&sheet, page_width, output);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&output));
    lcm_fail(error, LCM_ERROR_STORAGE, "cannot draw the report: %s",
             cairo_status_to_string(status));
    return NULL;
}
