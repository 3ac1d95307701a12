#include "station/ui/page-load.h"

#include "station/inspection/meters.h"
#include "station/inspection/people.h"
#include "station/inspection/supplier.h"

typedef struct {
    LcmPageWants wants;
    char *lot_number;
    LcmLot *lot;
    GPtrArray *items;
    LcmMessage *warning;
} Loading;

static void clear_results(Loading *loading)
{
    g_clear_pointer(&loading->items, g_ptr_array_unref);
    g_clear_pointer(&loading->lot, lcm_lot_free);
    g_clear_pointer(&loading->warning, lcm_message_unref);
}

static void clear_loading(void *work)
{
    Loading *loading = work;
    g_free(loading->lot_number);
    clear_results(loading);
}

static bool load(void *work, LcmStation *station, GError **error)
{
    Loading *loading = work;
    const LcmPageWants *wants = &loading->wants;
    clear_results(loading);
    loading->lot = wants->lot ? lcm_lot_get(station, loading->lot_number, error) : NULL;
    if (wants->lot && loading->lot == NULL)
        return false;
    loading->items = wants->items != NULL ? wants->items(station, loading->lot, error) : NULL;
    if (wants->items != NULL && loading->items == NULL)
        return false;
    return !wants->calibration_warning ||
           lcm_station_calibration_warning(station, &loading->warning, error);
}

static void on_loaded(LcmPage *page, void *work)
{
    Loading *loading = work;
    lcm_take_array(&page->items, &loading->items);
    lcm_page_take_lot(page, &loading->lot);
    lcm_message_replace(&page->calibration_warning, g_steal_pointer(&loading->warning));
    lcm_page_loaded(page);
}

void lcm_page_load(LcmPage *page, LcmPageWants wants)
{
    static const LcmTaskType type = {sizeof(Loading), load, clear_loading, .done = on_loaded};
    lcm_page_run(page, &type, &(Loading){.wants = wants, .lot_number = g_strdup(page->lot_number)});
}

void lcm_page_load_lot(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true});
}

static GPtrArray *list_people(LcmStation *station, G_GNUC_UNUSED const LcmLot *lot, GError **error)
{
    return lcm_people_list(station, error);
}

void lcm_page_load_people(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.items = list_people});
}

GPtrArray *lcm_page_list_sources(LcmStation *station, G_GNUC_UNUSED const LcmLot *lot,
                                 GError **error)
{
    return lcm_supplier_sources(station, error);
}
