/* What arrived, beside the plan that it will get. With a lot's number, it starts that waiting lot.
 */
#pragma once

#include "station/inspection/carton.h"
#include "station/ui/navigator.h"

#define LCM_TYPE_NEW_LOT_PAGE (lcm_new_lot_page_get_type())
G_DECLARE_FINAL_TYPE(LcmNewLotPage, lcm_new_lot_page, LCM, NEW_LOT_PAGE, LcmPage)

/* Goes to the unfinished lot that the carton belongs to, or else fills in a new one from it. */
void lcm_new_lot_from_carton(LcmPage *from, const LcmCarton *carton);

/* A second look at a rejected lot, in place of the page `from`. */
void lcm_new_lot_resubmit(LcmPage *from, const LcmLot *rejected);
