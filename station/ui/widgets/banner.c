#include "station/ui/widgets/banner.h"

#include "station/ui/widgets/icon.h"

struct _LcmBanner {
    GtkBox parent;
    GtkWidget *icon, *word;
};

G_DEFINE_FINAL_TYPE(LcmBanner, lcm_banner, GTK_TYPE_BOX)

void lcm_banner_set(GtkWidget *banner, LcmTone tone, const char *icon, const char *word)
{
    lcm_widget_set_tone(banner, tone);
    lcm_icon_set(LCM_BANNER(banner)->icon, icon != NULL ? icon : lcm_tone_icon(tone));
    lcm_label_set(LCM_BANNER(banner)->word, word);
}

static void lcm_banner_class_init(LcmBannerClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "verdict");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_STATUS);
    lcm_class_set_template(class, "widgets/banner");
    LCM_BIND(LcmBanner, icon);
    LCM_BIND(LcmBanner, word);
}

static void lcm_banner_init(LcmBanner *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
