/* A lot's sampling plans: the n, Ac and Re of each, why this severity, and what it lets through. */
#pragma once

#include "station/ui/widgets/look.h"

#define LCM_TYPE_PLAN_VIEW (lcm_plan_view_get_type())
G_DECLARE_FINAL_TYPE(LcmPlanView, lcm_plan_view, LCM, PLAN_VIEW, GtkBox)

/* The lot has been planned. Once it has a number, each count is shown too. */
void lcm_plan_view_set(GtkWidget *view, const LcmLot *lot);

/* The stage that the plan of that number has reached. */
const LcmStage *lcm_current_stage(const LcmLot *lot, uint32_t number);

/* The colour of a count. */
LcmTone lcm_tone_of_standing(const LcmStanding *standing);
