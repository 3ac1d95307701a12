/* A lot in a list, and where a tap on it leads. */
#pragma once

#include "station/ui/list-page.h"

typedef struct {
    const char *word, *icon;
    LcmTone tone;
} LcmLotLook;

LcmLotLook lcm_lot_look(const LcmLot *lot);

void lcm_list_add_lot(LcmPage *page, const LcmLot *lot, LcmPicked picked, uint32_t index);

/* A new page of that type about the lot, not yet in the stack. */
LcmPage *lcm_page_for_lot(GType type, LcmPage *from, const LcmLot *lot);

/* The next step for a waiting or an open lot: its plan, its checks, or its next unit. */
LcmPage *lcm_page_for_unfinished_lot(LcmPage *from, const LcmLot *lot);

bool lcm_lot_has_unanswered_checks(const LcmLot *lot);
