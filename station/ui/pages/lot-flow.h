/* Which of a lot's pages comes next. Each call is about the lot of the page `from`, unless given
 * one. */
#pragma once

#include "station/ui/navigator.h"

/* A new page of that type about the lot, not yet in the stack. */
LcmPage *lcm_page_for_lot(GType type, LcmPage *from, const LcmLot *lot);

/* The next step for a waiting or an open lot: its plan, its checks, or its next unit. */
LcmPage *lcm_page_for_unfinished_lot(LcmPage *from, const LcmLot *lot);

/* From the checks of the delivery: back to the lot's own page, or on to its first unit. */
void lcm_flow_after_checks(LcmPage *from);

/* From the lot's own page: back to the inspection under it, or else on to the next step. */
void lcm_flow_go_on(LcmPage *from);

/* To the inspection, with a stored unit taken up again to be corrected or retested. */
void lcm_flow_reopen_unit(LcmPage *from, uint32_t number, const LcmMessage *reason);

/* Closes the lot, after saying what that will come to and asking, and shows its release. */
void lcm_flow_close_lot(LcmPage *from);

/* After the lot has been closed or voided: ends its inspection, and shows its page afresh. */
void lcm_flow_show_ended(LcmPage *from);
