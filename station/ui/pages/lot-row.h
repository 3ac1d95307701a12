/* A lot in a list. */
#pragma once

#include "station/ui/list-page.h"

typedef struct {
    const char *word, *icon;
    LcmTone tone;
} LcmLotLook;

LcmLotLook lcm_lot_look(const LcmLot *lot);

void lcm_list_add_lot(LcmPage *page, const LcmLot *lot, LcmPicked picked, uint32_t index);
