/* A histogram of each reading against its limits, and each plan's OC curve. */
#include "reports/lot.h"
#include "reports/phrases.h"
#include "reports/plot.h"
#include "reports/spread.h"
#include "rules/sampling/risk.h"

#include <math.h>

enum { BINS = 24, HISTOGRAM_HEIGHT = 104, CURVE_HEIGHT = 160, CURVE_POINTS = 100 };
enum { HIGHEST_CPK = 10 };

static void draw_limit(const LcmPlot *plot, const LcmLimit *limit)
{
    const double value = lcm_quantity_to_double(limit->value);
    if (limit->origin != LCM_ORIGIN_NONE)
        lcm_plot_dashed(plot, limit->origin == LCM_ORIGIN_ADVISORY ? LCM_INK_WARN : LCM_INK_BAD,
                        value, 0, value, plot->y_high);
}

/* Readings outside the limits are stacked on top, in the colour of their outcome. */
static void draw_bars(LcmPlot *plot, const GPtrArray *readings)
{
    static const LcmInk inks[] = {LCM_INK_ACCENT, LCM_INK_WARN, LCM_INK_BAD};
    uint32_t counts[BINS][G_N_ELEMENTS(inks)] = {{0}};
    uint32_t tallest = 4;
    for (uint32_t i = 0; i < readings->len; i++) {
        const LcmMeasurement *reading = readings->pdata[i];
        const double share =
            (lcm_quantity_to_double(reading->value) - plot->x_low) / (plot->x_high - plot->x_low);
        uint32_t *bin = counts[CLAMP((int32_t)(share * BINS), 0, BINS - 1)];
        bin[reading->outcome == LCM_OUTCOME_FAIL ? 2 : reading->outcome == LCM_OUTCOME_WARN]++;
        tallest = MAX(tallest, bin[0] + bin[1] + bin[2]);
    }
    plot->y_high = tallest;
    lcm_plot_y_axis(plot);
    const double width = plot->width / BINS;
    for (uint32_t bin = 0; bin < BINS; bin++) {
        double y = plot->y + plot->height;
        for (size_t k = 0; k < G_N_ELEMENTS(inks); k++) {
            const double height =
                counts[bin][k] > 0 ? fmax(plot->height * counts[bin][k] / tallest, 1.5) : 0;
            y -= height;
            lcm_pdf_fill(plot->pdf, inks[k], plot->x + bin * width + 0.3, y, width - 0.6, height);
        }
    }
}

static const char *describe_spread(LcmPdf *pdf, const LcmMeasurement *first,
                                   const LcmSpread *spread)
{
    GString *note = g_string_new(NULL);
    g_string_append(note,
                    lcm_pdf_say(pdf, N_("n %u, mean %s"), spread->count,
                                lcm_phrase_number(pdf, lcm_quantity_from_double(spread->mean), 3)));
    if (spread->has_cpk && spread->cpk > HIGHEST_CPK)
        g_string_append_printf(note, ", Cpk > %d", HIGHEST_CPK);
    else if (spread->has_cpk)
        g_string_append_printf(note, ", Cpk %.2f", spread->cpk);
    LcmMessage *limits = lcm_limits_describe(&first->limits, first->symbol);
    g_string_append_printf(note, "\n%s",
                           limits != NULL ? lcm_pdf_take(pdf, limits)
                                          : lcm_pdf_say(pdf, N_("no limit")));
    return lcm_pdf_keep(pdf, g_string_free(note, FALSE));
}

static void draw_histogram(LcmPdf *pdf, uint32_t index, const GPtrArray *readings)
{
    const LcmMeasurement *first = readings->pdata[0];
    const LcmLimit *limits[] = {&first->limits.min, &first->limits.max};
    const LcmSpread spread = lcm_spread_of(readings);
    const char *title = lcm_phrase_reading(pdf, first->name);
    if (first->symbol != LCM_SYMBOL_NONE)
        title = lcm_pdf_say(pdf, "%s, %s", title, lcm_symbol_names[first->symbol]);
    LcmPlot plot = lcm_plot_place(pdf, index, 3, HISTOGRAM_HEIGHT, title,
                                  describe_spread(pdf, first, &spread));
    plot.x_low = spread.lowest;
    plot.x_high = spread.highest;
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++)
        if (limits[i]->origin != LCM_ORIGIN_NONE) {
            plot.x_low = fmin(plot.x_low, lcm_quantity_to_double(limits[i]->value));
            plot.x_high = fmax(plot.x_high, lcm_quantity_to_double(limits[i]->value));
        }
    lcm_plot_pad(&plot.x_low, &plot.x_high);
    draw_bars(&plot, readings);
    lcm_plot_x_axis(&plot);
    draw_limit(&plot, limits[0]);
    draw_limit(&plot, limits[1]);
}

void lcm_report_readings(LcmPdf *pdf, const LcmLotReport *lot)
{
    g_autoptr(LcmQuery) row = lcm_report_query(
        lot,
        "SELECT *, count(*) OVER (PARTITION BY name) AS total, "
        "max(coalesce(min, max) IS NOT NULL) OVER (PARTITION BY name) AS limited "
        "FROM v_measurements WHERE lot = ? AND counts AND result != 'not-tested' ORDER BY limited DESC, name, unit");
    g_autoptr(LcmResult) readings = lcm_result_new();
    for (uint32_t index = 0; lcm_query_next(row);) {
        lcm_stored_measurement(row, readings);
        if (readings->measurements->len < lcm_query_count(row, "total"))
            continue;
        if (index == 0) {
            lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Readings")), 2 * HISTOGRAM_HEIGHT);
            lcm_pdf_paragraph(
                pdf, (LcmStyle){.font = LCM_FONT_SMALL, .ink = LCM_INK_QUIET},
                lcm_pdf_say(pdf, N_("Red lines are limits. Amber lines are advisory, and fail no "
                                    "unit. Cpk is given for 30 or more readings with a limit and "
                                    "no stray value. Brightness and colour are relative to an "
                                    "approved sample.")));
        }
        draw_histogram(pdf, index++, readings->measurements);
        g_ptr_array_set_size(readings->measurements, 0);
    }
}

static void draw_curve(LcmPdf *pdf, const LcmLotReport *lot, uint32_t number)
{
    const LcmPlan *plan = &lot->facts->plans[number];
    const char *title = lcm_pdf_say(pdf, N_("Chance of acceptance (%%) by %% defective: %s"),
                                    lcm_report_plan_name(pdf, lot, number));
    const char *note = lcm_pdf_take(pdf, lcm_risk_sentence(plan));
    if (!plan->inspect_all)
        note = lcm_pdf_say(pdf, "%s; AOQL %.2f%%", note,
                           100 * lcm_risk_aoql(plan, lcm_query_count(lot->row, "quantity")));
    LcmPlot plot = lcm_plot_place(pdf, number, 2, CURVE_HEIGHT, title, note);
    if (plan->inspect_all)
        return;
    plot.x_high = 100 * lcm_risk_quality_at(plan, 0.005);
    plot.y_high = 100;
    lcm_plot_y_axis(&plot);
    lcm_plot_x_axis(&plot);
    double chances[CURVE_POINTS + 1];
    for (uint32_t i = 0; i <= CURVE_POINTS; i++)
        chances[i] = 100 * lcm_risk_acceptance(plan, plot.x_high / 100 * i / CURVE_POINTS);
    lcm_plot_curve(&plot, LCM_INK_ACCENT, 0, plot.x_high, chances, CURVE_POINTS + 1);
    const double aql = lcm_quantity_to_double(lcm_aql_value(plan->scheme.aql));
    if (aql > plot.x_high)
        return;
    const double chance = 100 * lcm_risk_acceptance(plan, aql / 100);
    lcm_plot_dashed(&plot, LCM_INK_QUIET, aql, 0, aql, chance);
    lcm_plot_dot(pdf, LCM_INK_ACCENT, lcm_plot_x(&plot, aql), lcm_plot_y(&plot, chance), 2, true);
    lcm_pdf_text(pdf, (LcmStyle){.font = LCM_FONT_SMALL}, lcm_plot_x(&plot, aql) + 12,
                 lcm_plot_y(&plot, chance) - 2, 100,
                 lcm_pdf_say(pdf, "AQL %s: %.1f%%", lcm_aql_names[plan->scheme.aql], chance));
}

void lcm_report_risk(LcmPdf *pdf, const LcmLotReport *lot)
{
    if (lcm_lot_inspects_all(lot->facts))
        return;
    lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Operating characteristic")), CURVE_HEIGHT);
    for (uint32_t p = 0; p < lcm_plan_count(&lot->facts->aql_groups); p++)
        draw_curve(pdf, lot, p);
}
