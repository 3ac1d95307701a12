/* How a lot or a unit looks, in a banner or a list. */
#pragma once

#include "station/ui/list-page.h"

typedef struct {
    const char *word, *icon;
    LcmTone tone;
} LcmLook;

LcmLook lcm_lot_look(const LcmLot *lot);
LcmLook lcm_unit_look(const LcmLot *lot, const LcmResult *result, const GArray *marks);

void lcm_list_add_lot(LcmPage *page, const LcmLot *lot, LcmPicked picked, uint32_t index);
