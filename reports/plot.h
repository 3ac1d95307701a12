/* Small charts in a document. */
#pragma once

#include "reports/pdf.h"

/* A box on the page, and the values at its edges. */
typedef struct {
    LcmPdf *pdf;
    double x, y, width, height;
    double x_low, x_high, y_low, y_high;
} LcmPlot;

/* The `index`th of a run of titled charts that flow `across` to a row, each `height` high with its
 * labels. Draws the title and the note under it, and leaves the ranges for the caller to set. */
LcmPlot lcm_plot_place(LcmPdf *pdf, uint32_t index, uint32_t across, double height,
                       const char *title, const char *note);

/* Widens a range by a margin, and makes one of no width usable. */
void lcm_plot_pad(double *low, double *high);

double lcm_plot_x(const LcmPlot *plot, double value);
double lcm_plot_y(const LcmPlot *plot, double value);

/* Round figures along the bottom, or up the left with a rule across at each. */
void lcm_plot_x_axis(const LcmPlot *plot);
void lcm_plot_y_axis(const LcmPlot *plot);

/* A line between two points given as values. */
void lcm_plot_dashed(const LcmPlot *plot, LcmInk ink, double x0, double y0, double x1, double y1);

/* `ys` at even steps from `first_x` to `last_x`. */
void lcm_plot_curve(const LcmPlot *plot, LcmInk ink, double first_x, double last_x,
                    const double *ys, uint32_t count);

/* At a place on the page. */
void lcm_plot_dot(LcmPdf *pdf, LcmInk ink, double x, double y, double radius, bool filled);
