#include "station/inspection/carton.h"

#include "station/inspection/catalog.h"
#include "station/inspection/lot.h"
#include "textio/words.h"

bool lcm_scan_is_label(const char *scan)
{
    return lcm_label_recognise(scan);
}

static LcmCarton *identify(const LcmConfig *config, const LcmLabel *label, GError **error)
{
    g_autoptr(GPtrArray) modules = lcm_catalog_modules(config->specs_dir, error);
    if (modules == NULL)
        return NULL;
    LcmModule *module = lcm_label_module(label, modules);
    LcmCarton *carton = g_new0(LcmCarton, 1);
    LcmDelivery delivery = label->delivery;
    if (module != NULL) {
        carton->module = lcm_module_ref(module);
        delivery.module = (char *)module->part;
    }
    lcm_delivery_copy(&carton->delivery, &delivery);
    carton->part = g_strdup(delivery.module != NULL ? delivery.module : label->customer_part);
    return carton;
}

LcmCarton *lcm_carton_from_label(const LcmConfig *config, const char *scan, GError **error)
{
    g_autoptr(LcmLabel) label = lcm_label_parse(scan, error);
    return label != NULL ? identify(config, label, error) : NULL;
}

LcmCarton *lcm_carton_from_code(const LcmConfig *config, const char *scan)
{
    g_autoptr(LcmCarton) carton =
        identify(config, &(LcmLabel){.delivery.module = (char *)scan}, NULL);
    return carton != NULL && carton->module != NULL ? g_steal_pointer(&carton) : NULL;
}

void lcm_carton_free(LcmCarton *carton)
{
    if (carton == NULL)
        return;
    lcm_delivery_clear(&carton->delivery);
    lcm_module_unref(carton->module);
    g_free(carton->part);
    g_free(carton);
}

static void fill(char **field, const char *scanned)
{
    if (*field == NULL)
        *field = g_strdup(scanned);
}

bool lcm_carton_complete_delivery(const LcmCarton *carton, LcmDelivery *delivery, GError **error)
{
    const LcmDelivery *scanned = &carton->delivery;
    if (carton->module != NULL && delivery->module != NULL &&
        !lcm_module_is_called(carton->module, delivery->module))
        return lcm_fail_english(error, LCM_ERROR_INPUT, "the label is for %s, not %s", carton->part,
                                delivery->module);
    fill(&delivery->module, scanned->module);
    fill(&delivery->supplier, scanned->supplier);
    fill(&delivery->code, scanned->code);
    fill(&delivery->order, scanned->order);
    fill(&delivery->date_code, scanned->date_code);
    fill(&delivery->shipped_on, scanned->shipped_on);
    fill(&delivery->label, scanned->label);
    return true;
}

bool lcm_carton_is_of_other_lot(const LcmCarton *carton, const LcmLot *lot)
{
    return carton->delivery.code != NULL && lot->delivery.code != NULL &&
           !lcm_words_equal(carton->delivery.code, lot->delivery.code);
}

static bool is_same_delivery(const LcmDelivery *scanned, const LcmDelivery *known)
{
    if (g_strcmp0(scanned->module, known->module) != 0)
        return false;
    if (scanned->code != NULL && known->code != NULL)
        return lcm_words_equal(scanned->code, known->code);
    return scanned->order != NULL && known->order != NULL &&
           lcm_words_equal(scanned->order, known->order);
}

bool lcm_carton_find_lot(LcmStation *station, const LcmDelivery *delivery, char **number,
                         GError **error)
{
    g_autoptr(GPtrArray) lots = lcm_lot_list(station, &(LcmLotFilter){.unfinished = true}, error);
    *number = NULL;
    for (uint32_t i = 0; lots != NULL && i < lots->len && *number == NULL; i++) {
        const LcmLot *lot = lots->pdata[i];
        if (is_same_delivery(delivery, &lot->delivery))
            *number = g_strdup(lot->number);
    }
    return lots != NULL;
}
