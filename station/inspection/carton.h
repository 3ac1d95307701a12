/* A carton, from what a scanner read on it. */
#pragma once

#include "station/inspection/station.h"
#include "station/intake/label.h"

typedef struct {
    /* Whatever the scan gave, with a known part under its own number. `quantity` is that of this
     * one carton, and `supplier` the maker. */
    LcmDelivery delivery;
    LcmModule *module; /* NULL for a part that has no spec */
    char *part;        /* the best number that there is for it */
} LcmCarton;

/* Whether the scan starts like a carton label. Anything else is a badge or a plain bar code. */
bool lcm_scan_is_label(const char *scan);

LcmCarton *lcm_carton_from_label(const LcmConfig *config, const char *scan, GError **error);

/* The plain bar code of a known part stands for a label with nothing else on it. NULL for any
 * other. */
LcmCarton *lcm_carton_from_code(const LcmConfig *config, const char *scan);

void lcm_carton_free(LcmCarton *carton);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmCarton, lcm_carton_free)

/* Gives `delivery` the texts that it lacks. Fails if it is of another part. */
bool lcm_carton_complete_delivery(const LcmCarton *carton, LcmDelivery *delivery, GError **error);

/* Whether the carton and the lot each name a supplier's lot, and not the same one. */
bool lcm_carton_is_of_other_lot(const LcmCarton *carton, const LcmLot *lot);

/* Sets `number` to that of the waiting or open lot with the same part and the same supplier's lot,
 * or failing that order, as a carton's `delivery`; or to NULL. */
bool lcm_carton_find_lot(LcmStation *station, const LcmDelivery *delivery, char **number,
                         GError **error);
