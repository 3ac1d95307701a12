#include "station/ui/pages/home-page.h"

#include "station/ui/engineer/menu-page.h"
#include "station/ui/engineer/pin-page.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/history-page.h"
#include "station/ui/pages/import-page.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/pages/new-lot-page.h"

enum { MOST_ROWS = 40 };

struct _LcmHomePage {
    LcmListPage parent;
};

G_DEFINE_FINAL_TYPE(LcmHomePage, lcm_home_page, LCM_TYPE_LIST_PAGE)

static GPtrArray *list_unfinished(LcmStation *station, G_GNUC_UNUSED const LcmLot *lot,
                                  GError **error)
{
    return lcm_lot_list(station, &(LcmLotFilter){.unfinished = true}, error);
}

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.calibration_warning = true, .items = list_unfinished});
}

static void on_lot(LcmPage *page, uint32_t index)
{
    const LcmLot *lot = page->items->pdata[index];
    lcm_page_push(lcm_page_for_unfinished_lot(page, lot));
}

static void on_new_lot(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_open(LCM_TYPE_NEW_LOT_PAGE, page);
}

static void on_history(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_open(LCM_TYPE_HISTORY_PAGE, page);
}

static void on_import(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_import_start(page);
}

static void on_engineer(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_open_behind_pin(page, LCM_TYPE_MENU_PAGE);
}

static void add_lots(LcmHomePage *self, LcmLotState state, const char *heading)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < LCM_PAGE(self)->items->len; i++) {
        const LcmLot *lot = LCM_PAGE(self)->items->pdata[i];
        if (lot->state != state)
            continue;
        if (count == 0)
            lcm_list_add_heading(LCM_PAGE(self), heading);
        if (count++ < MOST_ROWS)
            lcm_list_add_lot(LCM_PAGE(self), lot, on_lot, i);
    }
    if (count > MOST_ROWS) {
        g_autofree char *text = g_strdup_printf(
            lcm_ui_plural("And %u more. Scan the carton, or search in History.",
                          "And %u more. Scan the carton, or search in History.", count - MOST_ROWS),
            count - MOST_ROWS);
        lcm_list_add_text(LCM_PAGE(self), text, "dim");
    }
}

static void show(LcmPage *page)
{
    LcmHomePage *self = LCM_HOME_PAGE(page);
    const LcmSession *session = page->session;
    g_autofree char *warning = lcm_say(page->calibration_warning);
    g_autofree char *subtitle =
        lcm_join(lcm_station_config(session->station)->company,
                 lcm_session_is_virtual(session) ? _("Virtual bench")
                                                 : lcm_station_profile(session->station)->name);
    lcm_page_set_title(page, _("Incoming inspection"), subtitle);
    lcm_list_clear(page);
    if (warning != NULL)
        lcm_list_add_row(
            page, &(LcmFaceText){.icon = "warning", .text = warning, .tone = LCM_TONE_WARNING},
            NULL, 0);
    add_lots(self, LCM_LOT_OPEN, _("Being inspected"));
    add_lots(self, LCM_LOT_WAITING, _("Waiting"));
    if (page->items->len == 0)
        lcm_list_show_empty(
            page, "box", _("Ready for a lot"),
            lcm_session_is_virtual(session)
                ? _("Tap New lot to practise on simulated modules. Some are faulty.")
                : _("Scan a carton's label, or tap New lot."));
    lcm_list_add_action(page, "clock", _("History"), on_history, 0);
    lcm_list_add_action(page, "import", _("Import"), on_import, 0);
    lcm_list_add_action(page, "lock", _("Engineer"), on_engineer, 0);
    lcm_list_set_main_action(page, "plus", _("New lot"), on_new_lot);
}

static void lcm_home_page_class_init(LcmHomePageClass *class)
{

    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_home_page_init(G_GNUC_UNUSED LcmHomePage *self)
{
}
