/* The task with which most pages load. */
#pragma once

#include "station/ui/page-task.h"

/* Each of these fills the page's field of the same name. */
typedef struct {
    bool lot; /* that of its `lot_number` */
    bool calibration_warning;
    /* Called on the task's thread, with the lot if that is wanted. May be NULL. */
    GPtrArray *(*items)(LcmStation *station, const LcmLot *lot, GError **error);
} LcmPageWants;

void lcm_page_load(LcmPage *page, LcmPageWants wants);

/* For a page's `load`: its lot alone, or an LcmPerson for each of its `items`. */
void lcm_page_load_lot(LcmPage *page);
void lcm_page_load_people(LcmPage *page);

/* For `items`: an LcmSource for each. */
GPtrArray *lcm_page_list_sources(LcmStation *station, const LcmLot *lot, GError **error);
