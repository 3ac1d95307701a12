/* The scorecard's pages: one for each part from each supplier. */
#include "records/stored.h"
#include "reports/pdf-table.h"
#include "reports/phrases.h"
#include "reports/plot.h"
#include "reports/scorecard.h"

#include <math.h>

enum { STRIP_HEIGHT = 11, STRIP_LABEL = 80, DRIFT_HEIGHT = 84, MOST_DOTS = 40 };

static void draw_totals(LcmPdf *pdf, LcmQuery *source)
{
    const uint32_t lots = lcm_query_count(source, "lots");
    const uint32_t accepted = lcm_query_count(source, "accepted");
    const LcmField fields[] = {
        {N_("Supplier"), lcm_query_text(source, "supplier")},
        {N_("Part"), lcm_query_text(source, "module")},
        {N_("Pieces received"), lcm_query_text(source, "pieces")},
        {N_("Lots accepted"),
         lots > 0 ? lcm_pdf_say(pdf, "%u / %u (%.1f%%)", accepted, lots, 100.0 * accepted / lots)
                  : "0 / 0"},
        {N_("Defective units in the samples"),
         lcm_pdf_say(pdf, "%s / %s", lcm_query_text(source, "defective"),
                     lcm_query_text(source, "inspected"))},
        {N_("Defective ppm"), lcm_query_text(source, "defective_ppm")},
        {N_("Lots on hold"), lcm_query_text(source, "held")},
        {N_("Rejected as delivered, with no need of a sample"),
         lcm_query_text(source, "rejected_on_delivery")},
        {N_("Lots voided"), lcm_pdf_say(pdf, N_("%u (%u of them after a rejection)"),
                                        lcm_query_count(source, "voided"),
                                        lcm_query_count(source, "voided_rejected"))},
    };
    lcm_pdf_fields(pdf, fields, G_N_ELEMENTS(fields));
}

static LcmInk strip_ink(LcmQuery *row, const char *column)
{
    static const LcmInk by_severity[] = {LCM_INK_RULE, LCM_INK_WARN, LCM_INK_ACCENT};
    if (g_str_equal(column, "release"))
        return lcm_phrase_release_ink(lcm_query_choice(row, column, lcm_release_names));
    return by_severity[lcm_query_choice(row, column, lcm_severity_names)];
}

static void draw_history(LcmPdf *pdf, LcmDb *db, LcmQuery *source)
{
    static const char *const strips[][2] = {{N_("Release"), "release"},
                                            {N_("Severity, major"), "major_severity"},
                                            {N_("Severity, minor"), "minor_severity"}};
    const size_t count = G_N_ELEMENTS(strips);
    const double pitch = (pdf->width - STRIP_LABEL) / lcm_query_count(source, "lots");
    lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Lot by lot")), 70);
    for (size_t i = 0; i < count; i++)
        lcm_pdf_text(pdf, (LcmStyle){.font = LCM_FONT_SMALL}, pdf->left,
                     pdf->y + (double)i * (STRIP_HEIGHT + 2) + 1.5, STRIP_LABEL,
                     lcm_pdf_translate(pdf, strips[i][0]));
    g_autoptr(LcmQuery) row =
        lcm_db_query(db, "SELECT * FROM scope WHERE source = ? ORDER BY sequence",
                     lcm_sql_int(lcm_query_int(source, "source")));
    const double below = pdf->y + (double)count * (STRIP_HEIGHT + 2);
    for (uint32_t lot = 0; !pdf->counting && lcm_query_next(row); lot++) {
        for (size_t i = 0; i < count; i++)
            lcm_pdf_fill(pdf, strip_ink(row, strips[i][1]), pdf->left + STRIP_LABEL + lot * pitch,
                         pdf->y + (double)i * (STRIP_HEIGHT + 2), pitch > 4 ? pitch - 1 : pitch,
                         STRIP_HEIGHT);
        if (lot == 0 || lot + 1 == lcm_query_count(source, "lots"))
            lcm_pdf_text(pdf,
                         (LcmStyle){LCM_FONT_SMALL, LCM_INK_QUIET,
                                    lot == 0 ? PANGO_ALIGN_LEFT : PANGO_ALIGN_RIGHT},
                         pdf->left + STRIP_LABEL, below, pdf->width - STRIP_LABEL,
                         lcm_pdf_say(pdf, "%s, %.10s", lcm_query_text(row, "lot"),
                                     lcm_query_text(row, "closed_at")));
    }
    pdf->y = below + 12;
    lcm_pdf_paragraph(
        pdf, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET},
        lcm_pdf_say(
            pdf,
            N_("Green is released, amber held and red rejected; below, grey is normal, amber tightened "
               "and blue reduced. Voided and resubmitted lots are left out.")));
}

static void draw_top_defects(LcmPdf *pdf, LcmDb *db, LcmQuery *source)
{
    static const LcmPdfColumn columns[] = {
        {N_("Criterion"), 12, PANGO_ALIGN_LEFT}, {N_("Class"), 10, PANGO_ALIGN_LEFT},
        {N_("Defect"), 58, PANGO_ALIGN_LEFT},    {N_("Units"), 10, PANGO_ALIGN_RIGHT},
        {N_("Lots"), 10, PANGO_ALIGN_RIGHT},     {0}};
    g_autoptr(LcmCriteria) criteria =
        lcm_stored_criteria(db, lcm_query_text(source, "criteria_sha256"));
    g_autoptr(LcmQuery) row =
        lcm_db_query(db, "SELECT * FROM top_defects WHERE source = ? ORDER BY rowid LIMIT 8",
                     lcm_sql_int(lcm_query_int(source, "source")));
    for (bool first = true; lcm_query_next(row); first = false) {
        if (first) {
            lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Top defects")), 40);
            lcm_pdf_table_start(pdf, columns);
        }
        const char *id = lcm_query_text(row, "criterion");
        const char *const cells[] = {
            id, lcm_pdf_translate(pdf, lcm_query_text(row, "class")),
            lcm_phrase_criterion(pdf, criteria, id, lcm_query_text(row, "title")),
            lcm_query_text(row, "units"), lcm_query_text(row, "lots")};
        lcm_pdf_table_row(pdf, columns, LCM_INK_TEXT, cells);
    }
}

typedef struct {
    char *name, *symbol;
    GArray *means;    /* double, by lot */
    double limits[2]; /* the latest lot's, or NAN */
} Series;

static void free_series(void *data)
{
    Series *series = data;
    g_free(series->name);
    g_free(series->symbol);
    g_array_unref(series->means);
    g_free(series);
}

static double number_in(LcmQuery *row, const char *column)
{
    return lcm_query_has(row, column) ? lcm_quantity_to_double(lcm_query_quantity(row, column))
                                      : NAN;
}

static GPtrArray *read_series(LcmDb *db, int64_t source)
{
    GPtrArray *all = g_ptr_array_new_with_free_func(free_series);
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(LcmQuery) row = lcm_db_query(
        db,
        "SELECT name, symbol, mean, min, max FROM scope s "
        "CROSS JOIN v_readings r ON r.lot = s.lot WHERE source = ? ORDER BY sequence, name",
        lcm_sql_int(source));
    while (lcm_query_next(row)) {
        Series *series = g_hash_table_lookup(by_name, lcm_query_text(row, "name"));
        if (series == NULL) {
            series = g_new0(Series, 1);
            series->name = lcm_query_dup(row, "name");
            series->symbol = lcm_query_dup(row, "symbol");
            series->means = g_array_new(FALSE, FALSE, sizeof(double));
            g_hash_table_insert(by_name, series->name, series);
            g_ptr_array_add(all, series);
        }
        g_array_append_vals(series->means, &(double){number_in(row, "mean")}, 1);
        series->limits[0] = number_in(row, "min");
        series->limits[1] = number_in(row, "max");
    }
    return all;
}

static void draw_series(LcmPdf *pdf, uint32_t index, const Series *series)
{
    const double *means = (const double *)series->means->data;
    const uint32_t count = series->means->len;
    LcmPlot plot = lcm_plot_place(
        pdf, index, 3, DRIFT_HEIGHT, lcm_phrase_reading(pdf, series->name),
        lcm_pdf_say(pdf, "%.4g → %.4g %s", means[0], means[count - 1], series->symbol));
    plot.x_low = 0.5;
    plot.x_high = count + 0.5;
    plot.y_low = fmin(fmin(series->limits[0], series->limits[1]), means[0]);
    plot.y_high = fmax(fmax(series->limits[0], series->limits[1]), means[0]);
    for (uint32_t i = 0; i < count; i++) {
        plot.y_low = fmin(plot.y_low, means[i]);
        plot.y_high = fmax(plot.y_high, means[i]);
    }
    lcm_plot_pad(&plot.y_low, &plot.y_high);
    plot.height += 8;
    lcm_plot_y_axis(&plot);
    for (size_t i = 0; i < G_N_ELEMENTS(series->limits); i++)
        if (!isnan(series->limits[i]))
            lcm_plot_dashed(&plot, LCM_INK_WARN, plot.x_low, series->limits[i], plot.x_high,
                            series->limits[i]);
    lcm_plot_curve(&plot, LCM_INK_ACCENT, 1, count, means, count);
    for (uint32_t i = 0; count <= MOST_DOTS && i < count; i++)
        lcm_plot_dot(pdf, LCM_INK_ACCENT, lcm_plot_x(&plot, i + 1), lcm_plot_y(&plot, means[i]),
                     1.4, true);
}

static void draw_drift(LcmPdf *pdf, LcmDb *db, LcmQuery *source)
{
    g_autoptr(GPtrArray) all = read_series(db, lcm_query_int(source, "source"));
    if (all->len > 0)
        lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Drift: each lot's mean reading, and the limits")),
                        DRIFT_HEIGHT);
    for (uint32_t i = 0; i < all->len; i++)
        draw_series(pdf, i, all->pdata[i]);
}

void lcm_scorecard_draw(LcmPdf *pdf, const void *data)
{
    const LcmScorecard *card = data;
    g_autoptr(LcmQuery) source = lcm_db_query(card->db, "SELECT * FROM sources ORDER BY source");
    for (bool first = true; lcm_query_next(source); first = false) {
        if (!first)
            lcm_pdf_break(pdf);
        draw_totals(pdf, source);
        if (lcm_query_count(source, "lots") == 0)
            continue;
        draw_history(pdf, card->db, source);
        draw_top_defects(pdf, card->db, source);
        draw_drift(pdf, card->db, source);
    }
}
