/* Where on the glass the faults fell, drawn to scale. */
#include "reports/lot.h"
#include "reports/phrases.h"
#include "reports/plot.h"

#include <math.h>

enum { BORDER = 14, MOST_HEIGHT = 130, MOST_LABELS = 40 };

typedef struct {
    LcmPdf *pdf;
    const LcmGlass *glass;
    double x, y, scale; /* the viewing area's corner, and points to a nanometre */
} Map;

static double across(const Map *map, int64_t nm)
{
    return (double)nm * map->scale;
}

/* A mark outside the viewing area is drawn in the border. */
static double clamped(const Map *map, int64_t nm, int64_t side_nm)
{
    return fmin(fmax(across(map, nm), -BORDER / 2.0), across(map, side_nm) + BORDER / 2.0);
}

static void draw_glass(const Map *map)
{
    const LcmGlass *glass = map->glass;
    const double width = across(map, glass->viewing_area.x_nm);
    const double height = across(map, glass->viewing_area.y_nm);
    lcm_pdf_fill(map->pdf, LCM_INK_RULE, map->x - BORDER, map->y - BORDER, width + 2 * BORDER,
                 height + 2 * BORDER);
    lcm_pdf_fill(map->pdf, LCM_INK_SHADE, map->x, map->y, width, height);
    for (uint32_t row = 0; row < glass->rows * LCM_CELL_ROWS; row++)
        for (uint32_t column = 0; column < glass->columns * LCM_CELL_COLUMNS; column++) {
            const LcmPoint centre = lcm_glass_dot_centre(glass, column, row);
            cairo_rectangle(map->pdf->cr, map->x + across(map, centre.x_nm - glass->dot.x_nm / 2),
                            map->y + across(map, centre.y_nm - glass->dot.y_nm / 2),
                            across(map, glass->dot.x_nm), across(map, glass->dot.y_nm));
        }
    lcm_pdf_ink(map->pdf, LCM_INK_RULE);
    cairo_fill(map->pdf->cr);
}

static void draw_marks(const Map *map, const LcmLotReport *lot)
{
    g_autoptr(LcmQuery) row =
        lcm_report_query(lot, "SELECT defect FROM v_marks WHERE lot = ? AND counts");
    while (lcm_query_next(row)) {
        LcmMark mark = {0};
        if (lcm_mark_parse(lcm_query_text(row, "defect"), &mark, NULL) && mark.has_place)
            lcm_plot_dot(map->pdf, LCM_INK_TEXT,
                         map->x + clamped(map, mark.place.x_nm, map->glass->viewing_area.x_nm),
                         map->y + clamped(map, mark.place.y_nm, map->glass->viewing_area.y_nm), 1.2,
                         true);
    }
}

static void draw_findings(const Map *map, const LcmLotReport *lot)
{
    g_autoptr(LcmQuery) row = lcm_report_query(
        lot,
        "SELECT class, x, y, width, height, group_concat(DISTINCT unit) AS units, count(*) OVER () AS total "
        "FROM v_findings WHERE lot = ? AND counts AND x IS NOT NULL GROUP BY 1, 2, 3, 4, 5 ORDER BY 1 DESC, 2, 3");
    while (lcm_query_next(row)) {
        const LcmInk ink = lcm_query_choice(row, "class", lcm_class_names) == LCM_CLASS_MAJOR
                               ? LCM_INK_BAD
                               : LCM_INK_WARN;
        const double x =
            map->x + clamped(map, lcm_query_quantity(row, "x"), map->glass->viewing_area.x_nm);
        const double y =
            map->y + clamped(map, lcm_query_quantity(row, "y"), map->glass->viewing_area.y_nm);
        const double half_width = fmax(across(map, lcm_query_quantity(row, "width")) / 2 + 1, 4);
        const double half_height = fmax(across(map, lcm_query_quantity(row, "height")) / 2 + 1, 4);
        lcm_pdf_ink(map->pdf, ink);
        cairo_set_line_width(map->pdf->cr, 1.1);
        cairo_rectangle(map->pdf->cr, x - half_width, y - half_height, 2 * half_width,
                        2 * half_height);
        cairo_stroke(map->pdf->cr);
        if (lcm_query_count(row, "total") <= MOST_LABELS)
            lcm_pdf_text(map->pdf, (LcmStyle){.font = LCM_FONT_LABEL, .ink = ink},
                         x + half_width + 1.5, y - half_height, 60,
                         lcm_phrase_units(map->pdf, lcm_query_text(row, "units")));
    }
}

void lcm_report_map(LcmPdf *pdf, const LcmLotReport *lot)
{
    const LcmPoint window = lot->module->glass.viewing_area;
    if (!lcm_query_take_int(lcm_report_query(
            lot,
            "SELECT EXISTS (SELECT 1 FROM v_findings WHERE lot = ?1 AND counts AND x IS NOT NULL) "
            "OR EXISTS (SELECT 1 FROM v_marks WHERE lot = ?1 AND counts AND defect LIKE '% at %')")))
        return;
    Map map = {.pdf = pdf, .glass = &lot->module->glass};
    map.scale =
        fmin((pdf->width - 2 * BORDER) / (double)window.x_nm, MOST_HEIGHT / (double)window.y_nm);
    const double height = across(&map, window.y_nm) + 2 * BORDER;
    lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Where the faults fell")), height + 24);
    lcm_pdf_paragraph(
        pdf, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET},
        lcm_pdf_say(pdf,
                    N_("The viewing area, %s x %s mm. Boxes are defects, red for major and "
                       "amber for minor, with their units. Black dots are all the marks "
                       "that the operator logged, within tolerance or not."),
                    lcm_phrase_number(pdf, window.x_nm, 2),
                    lcm_phrase_number(pdf, window.y_nm, 2)));
    map.x = pdf->left + BORDER;
    map.y = pdf->y + BORDER;
    pdf->y += height;
    if (pdf->counting)
        return;
    draw_glass(&map);
    draw_marks(&map, lot);
    draw_findings(&map, lot);
}
