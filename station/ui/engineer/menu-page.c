#include "station/ui/engineer/menu-page.h"

#include "station/ui/engineer/calibration-page.h"
#include "station/ui/engineer/camera-page.h"
#include "station/ui/engineer/doctor-page.h"
#include "station/ui/engineer/people-page.h"
#include "station/ui/engineer/samples-page.h"
#include "station/ui/engineer/suppliers-page.h"
#include "station/ui/engineer/undecided-page.h"
#include "station/ui/prompts/quit.h"

enum { TILE_REM = 20 };

typedef enum { NEEDS_NOTHING, NEEDS_FIXTURE, NEEDS_METERS, NEEDS_CAMERA } Needs;

static const struct {
    const char *icon, *text, *detail;
    GType (*type)(void); /* of the page, or NULL if `open` opens it */
    LcmPageCall open;
    Needs needs;
} entries[] = {
    {"person", N_("People"), N_("Names, badges, languages and PINs"), lcm_people_page_get_type,
     NULL, NEEDS_NOTHING},
    {"trend", N_("Suppliers"), N_("Severity, trend and scorecards"), lcm_suppliers_page_get_type,
     NULL, NEEDS_NOTHING},
    {"tick", N_("Approvals"), N_("Reduced inspection, and resuming"), NULL, lcm_approvals_open,
     NEEDS_NOTHING},
    {"box", N_("Dispositions"), N_("Rejected and held goods"), lcm_undecided_page_get_type, NULL,
     NEEDS_NOTHING},
    {"pulse", N_("Fixture check"), N_("Each piece, and how to mend it"), lcm_doctor_page_get_type,
     NULL, NEEDS_FIXTURE},
    {"meter", N_("Calibration"), N_("The meters, against a reference"),
     lcm_calibration_page_get_type, NULL, NEEDS_METERS},
    {"camera", N_("Camera set-up"), N_("The live picture and its checks"), NULL,
     lcm_camera_page_start, NEEDS_CAMERA},
    {"star", N_("Approved samples"), N_("Teach the font and the backlight"),
     lcm_samples_page_get_type, NULL, NEEDS_CAMERA},
};

struct _LcmMenuPage {
    LcmListPage parent;
};

G_DEFINE_FINAL_TYPE(LcmMenuPage, lcm_menu_page, LCM_TYPE_LIST_PAGE)

static void on_entry(LcmPage *page, uint32_t index)
{
    if (entries[index].open != NULL)
        entries[index].open(page);
    else
        lcm_page_open(entries[index].type(), page);
}

static void on_quit(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_quit_ask(page);
}

static void on_lock(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_close(page);
}

static void show(LcmPage *page)
{
    const LcmStation *station = page->session->station;
    const LcmProfile *profile = lcm_station_profile(station);
    const bool has[] = {true, !profile->is_manual, profile->has_meters, profile->has_camera};
    g_autofree char *subtitle = lcm_join(lcm_station_config(station)->station_name, profile->name,
                                         "lcm-station " LCM_VERSION);
    lcm_page_set_title(page, _("Engineer"), subtitle);
    lcm_list_clear(page);
    for (uint32_t i = 0; i < G_N_ELEMENTS(entries); i++) {
        const bool fitted = has[entries[i].needs];
        const LcmFaceText text = {entries[i].icon, _(entries[i].text),
                                  fitted ? _(entries[i].detail) : _("Not on this fixture"), NULL,
                                  fitted ? LCM_TONE_BUSY : LCM_TONE_PLAIN};
        GtkWidget *tile = lcm_list_add_tile(page, TILE_REM, &text, on_entry, i);
        gtk_widget_add_css_class(tile, "roomy");
        gtk_widget_set_sensitive(tile, fitted);
    }
    lcm_list_add_action(page, "power", _("Quit the program"), on_quit, 0);
    lcm_list_set_main_action(page, "lock", _("Lock"), on_lock);
}

static void lcm_menu_page_class_init(LcmMenuPageClass *class)
{
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_menu_page_init(G_GNUC_UNUSED LcmMenuPage *self)
{
}
