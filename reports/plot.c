#include "reports/plot.h"

#include <math.h>

enum { GUTTER = 14, TITLE_HEIGHT = 24, AXIS_HEIGHT = 20, AXIS_WIDTH = 24, TICKS = 5 };

LcmPlot lcm_plot_place(LcmPdf *pdf, uint32_t index, uint32_t across, double height,
                       const char *title, const char *note)
{
    if (index % across == 0) {
        lcm_pdf_need(pdf, height);
        pdf->y += height;
    }
    const double pitch = (pdf->width + GUTTER) / across;
    const double x = pdf->left + pitch * (index % across);
    const double y = pdf->y - height;
    const double width = pitch - GUTTER;
    const double below = lcm_pdf_text(pdf, (LcmStyle){.font = LCM_FONT_STRONG}, x, y, width, title);
    const double used =
        below + lcm_pdf_text(pdf, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET}, x,
                             y + below, width, note);
    const double top = MAX(used + 5, TITLE_HEIGHT);
    return (LcmPlot){.pdf = pdf,
                     .x = x + AXIS_WIDTH,
                     .y = y + top,
                     .width = width - AXIS_WIDTH,
                     .height = height - top - AXIS_HEIGHT};
}

void lcm_plot_pad(double *low, double *high)
{
    const double margin = *high > *low ? (*high - *low) * 0.08 : fmax(fabs(*low) * 0.02, 0.01);
    *low -= margin;
    *high += margin;
}

double lcm_plot_x(const LcmPlot *plot, double value)
{
    return plot->x + plot->width * (value - plot->x_low) / (plot->x_high - plot->x_low);
}

double lcm_plot_y(const LcmPlot *plot, double value)
{
    return plot->y + plot->height * (plot->y_high - value) / (plot->y_high - plot->y_low);
}

/* 1, 2 or 5 times a power of ten. */
static double tick_step(double low, double high)
{
    const double rough = (high - low) / TICKS;
    const double power = pow(10, floor(log10(rough)));
    const double lead = rough / power;
    return power * (lead > 5 ? 10 : lead > 2 ? 5 : lead > 1 ? 2 : 1);
}

static void draw_axis(const LcmPlot *plot, bool upright)
{
    LcmPdf *pdf = plot->pdf;
    const double low = upright ? plot->y_low : plot->x_low;
    const double high = upright ? plot->y_high : plot->x_high;
    const double step = tick_step(low, high);
    const double bottom = plot->y + plot->height;
    for (int64_t i = llround(ceil(low / step)); !pdf->counting && (double)i * step <= high; i++) {
        const double value = (double)i * step;
        g_autofree char *label = g_strdup_printf("%g", value);
        LcmStyle style = {LCM_FONT_SMALL, LCM_INK_QUIET,
                          upright ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_CENTER};
        if (upright) {
            const double y = lcm_plot_y(plot, value);
            lcm_pdf_line(pdf, LCM_INK_RULE, plot->x, y, plot->x + plot->width, y);
            lcm_pdf_text(pdf, style, plot->x - 43, y - 4, 40, label);
        } else {
            const double x = lcm_plot_x(plot, value);
            lcm_pdf_line(pdf, LCM_INK_QUIET, x, bottom, x, bottom + 2);
            lcm_pdf_text(pdf, style, x - 25, bottom + 3, 50, label);
        }
    }
}

void lcm_plot_x_axis(const LcmPlot *plot)
{
    const double bottom = plot->y + plot->height;
    lcm_pdf_line(plot->pdf, LCM_INK_QUIET, plot->x, bottom, plot->x + plot->width, bottom);
    draw_axis(plot, false);
}

void lcm_plot_y_axis(const LcmPlot *plot)
{
    draw_axis(plot, true);
}

void lcm_plot_dashed(const LcmPlot *plot, LcmInk ink, double x0, double y0, double x1, double y1)
{
    cairo_set_dash(plot->pdf->cr, (const double[]){2.5, 1.5}, 2, 0);
    lcm_pdf_line(plot->pdf, ink, lcm_plot_x(plot, x0), lcm_plot_y(plot, y0), lcm_plot_x(plot, x1),
                 lcm_plot_y(plot, y1));
    cairo_set_dash(plot->pdf->cr, NULL, 0, 0);
}

void lcm_plot_curve(const LcmPlot *plot, LcmInk ink, double first_x, double last_x,
                    const double *ys, uint32_t count)
{
    cairo_t *cr = plot->pdf->cr;
    if (plot->pdf->counting)
        return;
    for (uint32_t i = 0; i < count; i++)
        cairo_line_to(cr, lcm_plot_x(plot, first_x + (last_x - first_x) * i / MAX(count - 1, 1)),
                      lcm_plot_y(plot, ys[i]));
    lcm_pdf_ink(plot->pdf, ink);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

void lcm_plot_dot(LcmPdf *pdf, LcmInk ink, double x, double y, double radius, bool filled)
{
    lcm_pdf_ink(pdf, ink);
    cairo_set_line_width(pdf->cr, 1.1);
    cairo_new_path(pdf->cr);
    cairo_arc(pdf->cr, x, y, radius, 0, 2 * G_PI);
    if (filled)
        cairo_fill(pdf->cr);
    else
        cairo_stroke(pdf->cr);
}
