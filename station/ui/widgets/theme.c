#include "station/ui/widgets/theme.h"

#include "station/ui/widgets/banner.h"
#include "station/ui/widgets/button.h"
#include "station/ui/widgets/gauge.h"
#include "station/ui/widgets/icon.h"
#include "station/ui/widgets/module-view.h"
#include "station/ui/widgets/plan-view.h"
#include "station/ui/widgets/readings.h"
#include "station/ui/widgets/scaler.h"
#include "station/ui/widgets/scroller.h"
#include "station/ui/widgets/split.h"
#include "station/ui/widgets/tiles.h"

void lcm_theme_init(void)
{
    static bool done;
    if (done)
        return;
    done = true;
    const GType types[] = {
        LCM_TYPE_BANNER,      LCM_TYPE_BUTTON,    LCM_TYPE_FACE,     LCM_TYPE_GAUGE,
        LCM_TYPE_MODULE_VIEW, LCM_TYPE_PLAN_VIEW, LCM_TYPE_READINGS, LCM_TYPE_ICON,
        LCM_TYPE_SCROLLER,    LCM_TYPE_SPLIT,     LCM_TYPE_SCALER,   LCM_TYPE_TILES,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        g_type_ensure(types[i]);
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       ADW_COLOR_SCHEME_FORCE_DARK);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, LCM_RESOURCE("style.css"));
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}
