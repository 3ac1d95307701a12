#include "station/ui/pages/home.h"

#include "station/inspection/meters.h"
#include "station/ui/engineer/gate.h"
#include "station/ui/engineer/menu.h"
#include "station/ui/pages/history.h"
#include "station/ui/pages/import.h"
#include "station/ui/pages/inspect.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/pages/new-lot.h"

enum { MOST_ROWS = 40 };

struct _LcmHomePage {
    LcmListPage parent;
    GPtrArray *lots;
    LcmMessage *calibration_warning;
};

G_DEFINE_FINAL_TYPE(LcmHomePage, lcm_home_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    LcmHomePage *self = data;
    g_clear_pointer(&self->calibration_warning, lcm_message_unref);
    return lcm_keep_array(&self->lots,
                          lcm_lot_list(station, &(LcmLotFilter){.unfinished = true}, error)) &&
           lcm_station_calibration_warning(station, &self->calibration_warning, error);
}

static void on_lot(void *data, uint32_t index)
{
    const LcmLot *lot = LCM_HOME_PAGE(data)->lots->pdata[index];
    lcm_page_push(lcm_page_for_unfinished_lot(data, lot));
}

static void on_new_lot(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_open(LCM_TYPE_NEW_LOT_PAGE, data);
}

static void on_history(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_open(LCM_TYPE_HISTORY_PAGE, data);
}

static void on_import(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_import_start(data);
}

static void on_engineer(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_gate_open(data, LCM_TYPE_MENU_PAGE);
}

static void add_lots(LcmHomePage *self, LcmLotState state, const char *heading)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < self->lots->len; i++) {
        const LcmLot *lot = self->lots->pdata[i];
        if (lot->state != state)
            continue;
        if (count == 0)
            lcm_list_add_heading(self, heading);
        if (count++ < MOST_ROWS)
            lcm_list_add_lot(self, lot, on_lot, i);
    }
    if (count > MOST_ROWS) {
        g_autofree char *text = g_strdup_printf(
            lcm_ui_plural("And %u more. Scan the carton, or search in History.",
                          "And %u more. Scan the carton, or search in History.", count - MOST_ROWS),
            count - MOST_ROWS);
        lcm_list_add_text(self, text, "dim");
    }
}

static void show(void *data)
{
    LcmHomePage *self = data;
    const LcmSession *session = LCM_PAGE(self)->session;
    g_autofree char *warning = lcm_say(self->calibration_warning);
    g_autofree char *subtitle =
        lcm_join(lcm_station_config(session->station)->company,
                 lcm_session_is_virtual(session) ? _("Virtual bench")
                                                 : lcm_station_profile(session->station)->name);
    lcm_page_set_title(self, _("Incoming inspection"), subtitle);
    lcm_list_clear(self);
    if (warning != NULL)
        lcm_list_add_row(
            self, &(LcmFaceText){.icon = "warning", .text = warning, .tone = LCM_TONE_WARNING},
            NULL, 0);
    add_lots(self, LCM_LOT_OPEN, _("Being inspected"));
    add_lots(self, LCM_LOT_WAITING, _("Waiting"));
    if (self->lots->len == 0)
        lcm_list_show_empty(
            self, "box", _("Ready for a lot"),
            lcm_session_is_virtual(session)
                ? _("Tap New lot to practise on simulated modules. Some are faulty.")
                : _("Scan a carton's label, or tap New lot."));
    lcm_list_add_action(self, "clock", _("History"), on_history, 0);
    lcm_list_add_action(self, "import", _("Import"), on_import, 0);
    lcm_list_add_action(self, "lock", _("Engineer"), on_engineer, 0);
    lcm_list_set_main_action(self, "plus", _("New lot"), on_new_lot);
}

static void finalize(GObject *object)
{
    LcmHomePage *self = LCM_HOME_PAGE(object);
    g_clear_pointer(&self->lots, g_ptr_array_unref);
    lcm_message_unref(self->calibration_warning);
    G_OBJECT_CLASS(lcm_home_page_parent_class)->finalize(object);
}

static void lcm_home_page_class_init(LcmHomePageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_home_page_init(G_GNUC_UNUSED LcmHomePage *self)
{
}
