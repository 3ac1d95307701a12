#include "station/ui/widgets/trend.h"

#include "station/ui/widgets/icon.h"

#include <math.h>

enum { SLOTS = 20 };

/* The share defective that fills the height, unless a lot was worse. */
#define LEAST_SCALE 0.05

struct _LcmTrend {
    GtkWidget parent;
    uint32_t count;
    LcmTrendPoint points[SLOTS];
};

G_DEFINE_FINAL_TYPE(LcmTrend, lcm_trend, GTK_TYPE_WIDGET)

static double defective_share(const LcmTrendPoint *point)
{
    return (double)point->defective / MAX(point->inspected, 1);
}

static void draw(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const LcmTrend *self = LCM_TREND(widget);
    const double pitch = (double)gtk_widget_get_width(widget) / SLOTS;
    const double height = gtk_widget_get_height(widget);
    const double foot = height * 0.12;
    double scale = LEAST_SCALE;
    for (uint32_t i = 0; i < self->count; i++)
        scale = fmax(scale, defective_share(&self->points[i]));
    cairo_t *cr = lcm_widget_draw(widget, snapshot);
    for (uint32_t i = 0; i < SLOTS; i++) {
        const LcmTrendPoint *point = i < self->count ? &self->points[i] : NULL;
        const double bar =
            foot + (point != NULL ? defective_share(point) / scale : 0) * (height - foot);
        if (point == NULL)
            cairo_set_source_rgba(cr, 1, 1, 1, 0.1);
        else if (point->release == LCM_RELEASE_RELEASED)
            cairo_set_source_rgb(cr, 0.26, 0.82, 0.5);
        else if (point->release == LCM_RELEASE_HELD)
            cairo_set_source_rgb(cr, 1, 0.75, 0.2);
        else
            cairo_set_source_rgb(cr, 1, 0.42, 0.42);
        cairo_rectangle(cr, i * pitch, height - bar, pitch * 0.72, bar);
        cairo_fill(cr);
    }
    cairo_destroy(cr);
}

GtkWidget *lcm_trend_new(const GArray *points)
{
    LcmTrend *self = g_object_new(LCM_TYPE_TREND, NULL);
    self->count = MIN(points->len, SLOTS);
    for (uint32_t i = 0; i < self->count; i++)
        self->points[i] = g_array_index(points, LcmTrendPoint, points->len - self->count + i);
    lcm_widget_set_accessible_name(GTK_WIDGET(self), _("Share defective in the latest lots"));
    return GTK_WIDGET(self);
}

static void lcm_trend_class_init(LcmTrendClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = draw;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "trend");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void lcm_trend_init(LcmTrend *self)
{
    gtk_widget_set_valign(GTK_WIDGET(self), GTK_ALIGN_CENTER);
}
