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

const char *lcm_pdf_keep(LcmPdf *pdf, char *text)
{
    if (text == NULL)
        return "";
    g_ptr_array_add(pdf->kept, text);
    return text;
}

const char *lcm_pdf_say(LcmPdf *pdf, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(lcm_translate(pdf->language, format), arguments);
    va_end(arguments);
    return lcm_pdf_keep(pdf, text);
}

const char *lcm_pdf_translate(LcmPdf *pdf, const char *word)
{
    return lcm_pdf_keep(pdf, word != NULL ? g_strdup(lcm_translate(pdf->language, word)) : NULL);
}

const char *lcm_pdf_take(LcmPdf *pdf, LcmMessage *message)
{
    g_autoptr(LcmMessage) taken = message;
    return lcm_pdf_keep(pdf, lcm_message_say(taken, pdf->language));
}

void lcm_pdf_ink(LcmPdf *pdf, LcmInk ink)
{
    const uint32_t rgb = inks[ink];
    cairo_set_source_rgb(pdf->cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
                         (rgb & 0xff) / 255.0);
}

void lcm_pdf_fill(LcmPdf *pdf, LcmInk ink, double x, double y, double width, double height)
{
    lcm_pdf_ink(pdf, ink);
    cairo_rectangle(pdf->cr, x, y, width, height);
    cairo_fill(pdf->cr);
}

void lcm_pdf_line(LcmPdf *pdf, LcmInk ink, double x0, double y0, double x1, double y1)
{
    lcm_pdf_ink(pdf, ink);
    cairo_set_line_width(pdf->cr, ink == LCM_INK_RULE ? 0.5 : 0.8);
    cairo_move_to(pdf->cr, x0, y0);
    cairo_line_to(pdf->cr, x1, y1);
    cairo_stroke(pdf->cr);
}

double lcm_pdf_measure(LcmPdf *pdf, LcmFont font, double width, const char *text)
{
    g_autoptr(PangoFontDescription) face = pango_font_description_new();
    pango_font_description_set_family_static(face, FACES);
    pango_font_description_set_absolute_size(face, fonts[font].size * PANGO_SCALE);
    pango_font_description_set_weight(face,
                                      fonts[font].bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(pdf->layout, face);
    pango_layout_set_width(pdf->layout, pango_units_from_double(width));
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    pango_layout_set_text(pdf->layout, valid, -1);
    int height = 0;
    pango_layout_get_size(pdf->layout, NULL, &height);
    return pango_units_to_double(height);
}

double lcm_pdf_text(LcmPdf *pdf, LcmStyle style, double x, double y, double width, const char *text)
{
    pango_layout_set_alignment(pdf->layout, style.align);
    const double height = lcm_pdf_measure(pdf, style.font, width, text);
    if (pdf->counting)
        return height;
    lcm_pdf_ink(pdf, style.ink);
    cairo_move_to(pdf->cr, x, y);
    pango_cairo_show_layout(pdf->cr, pdf->layout);
    cairo_new_path(pdf->cr);
    return height;
}

static void draw_footer(LcmPdf *pdf)
{
    const double y = pdf->page_height - FOOTER + 10;
    lcm_pdf_line(pdf, LCM_INK_RULE, pdf->left, y, pdf->left + pdf->width, y);
    lcm_pdf_text(pdf, (LcmStyle){LCM_FONT_SMALL, LCM_INK_QUIET, PANGO_ALIGN_LEFT}, pdf->left, y + 3,
                 pdf->width - 80, pdf->document->footer);
    lcm_pdf_text(pdf, (LcmStyle){LCM_FONT_SMALL, LCM_INK_QUIET, PANGO_ALIGN_RIGHT}, pdf->left,
                 y + 3, pdf->width, lcm_pdf_say(pdf, N_("Page %u of %u"), pdf->page, pdf->pages));
}

static void start_page(LcmPdf *pdf)
{
    const LcmDocument *document = pdf->document;
    pdf->page++;
    pdf->y = TOP;
    if (pdf->training) {
        lcm_pdf_fill(pdf, LCM_INK_WARN, pdf->left, TOP - 10, pdf->width, BANNER - 5);
        lcm_pdf_text(pdf, (LcmStyle){LCM_FONT_STRONG, LCM_INK_PAPER, PANGO_ALIGN_CENTER}, pdf->left,
                     TOP - 7.5, pdf->width,
                     lcm_pdf_say(pdf, N_("TRAINING: practice records, not a real inspection")));
        pdf->y += BANNER - 8;
    }
    const LcmFont font = pdf->page == 1 ? LCM_FONT_TITLE : LCM_FONT_STRONG;
    const double half = pdf->width / 2;
    const double title =
        lcm_pdf_text(pdf, (LcmStyle){font, LCM_INK_TEXT, PANGO_ALIGN_LEFT}, pdf->left, pdf->y, half,
                     lcm_pdf_translate(pdf, document->title));
    const double reference = lcm_pdf_text(pdf, (LcmStyle){font, LCM_INK_ACCENT, PANGO_ALIGN_RIGHT},
                                          pdf->left + half, pdf->y, half, document->reference);
    pdf->y += MAX(title, reference) + 2;
    if (pdf->page == 1 && document->company != NULL)
        pdf->y += lcm_pdf_text(pdf, (LcmStyle){.ink = LCM_INK_QUIET}, pdf->left, pdf->y, pdf->width,
                               document->company) +
                  2;
    lcm_pdf_line(pdf, LCM_INK_ACCENT, pdf->left, pdf->y, pdf->left + pdf->width, pdf->y);
    pdf->y += 8;
    draw_footer(pdf);
}

void lcm_pdf_break(LcmPdf *pdf)
{
    cairo_show_page(pdf->cr);
    start_page(pdf);
}

bool lcm_pdf_need(LcmPdf *pdf, double height)
{
    const bool fits = pdf->y + height <= pdf->page_height - FOOTER;
    if (!fits)
        lcm_pdf_break(pdf);
    return !fits;
}

void lcm_pdf_heading(LcmPdf *pdf, const char *text, double room_below)
{
    pdf->y += 9;
    lcm_pdf_need(pdf, 16 + room_below);
    lcm_pdf_paragraph(pdf, (LcmStyle){.font = LCM_FONT_HEADING, .ink = LCM_INK_ACCENT}, text);
}

void lcm_pdf_paragraph(LcmPdf *pdf, LcmStyle style, const char *text)
{
    lcm_pdf_need(pdf, lcm_pdf_measure(pdf, style.font, pdf->width, text));
    pdf->y += lcm_pdf_text(pdf, style, pdf->left, pdf->y, pdf->width, text) + 3;
}

void lcm_pdf_bullet(LcmPdf *pdf, LcmInk ink, const char *text)
{
    const double width = pdf->width - BULLET_INDENT;
    lcm_pdf_need(pdf, lcm_pdf_measure(pdf, LCM_FONT_BODY, width, text));
    lcm_pdf_fill(pdf, ink == LCM_INK_TEXT ? LCM_INK_QUIET : ink, pdf->left + 2, pdf->y + 3.5, 2.5,
                 2.5);
    pdf->y +=
        lcm_pdf_text(pdf, (LcmStyle){.ink = ink}, pdf->left + BULLET_INDENT, pdf->y, width, text) +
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
    pango_context_set_language(context, pango_language_from_string(lcm_language_tag(language)));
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

static cairo_status_t draw_pass(LcmPdf *pdf, double page_width, GByteArray *output)
{
    const LcmDocument *document = pdf->document;
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_bytes, output, page_width, pdf->page_height);
    g_autofree char *title =
        g_strjoin(" ", lcm_translate(pdf->language, document->title), document->reference, NULL);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "lcm-station");
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, document->time);
    pdf->cr = cairo_create(surface);
    pdf->layout = new_layout(pdf->cr, pdf->language);
    pdf->kept = g_ptr_array_new_with_free_func(g_free);
    pdf->page = 0;
    start_page(pdf);
    document->draw(pdf, document->data);
    pdf->pages = pdf->page;

    cairo_status_t status = cairo_status(pdf->cr);
    g_ptr_array_unref(pdf->kept);
    g_object_unref(pdf->layout);
    cairo_destroy(pdf->cr);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

GBytes *lcm_pdf_render(const LcmDocument *document, const LcmReportOptions *options, bool training,
                       GError **error)
{
    const bool letter = options->paper == LCM_PAPER_LETTER;
    const double page_width = letter ? 612 : 595.276;
    LcmPdf pdf = {.left = MARGIN,
                  .width = page_width - 2 * MARGIN,
                  .counting = true,
                  .document = document,
                  .language = options->language,
                  .training = training,
                  .page_height = letter ? 792 : 841.89};
    g_autoptr(GByteArray) output = g_byte_array_new();
    draw_pass(&pdf, page_width, output);
    g_byte_array_set_size(output, 0);
    pdf.counting = false;
    const cairo_status_t status = draw_pass(&pdf, page_width, output);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&output));
    lcm_fail_english(error, LCM_ERROR_STORAGE, "cannot draw the report: %s",
                     cairo_status_to_string(status));
    return NULL;
}
