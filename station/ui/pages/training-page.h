/* On the virtual bench, chooses what is wrong with the next unit. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_TRAINING_PAGE (lcm_training_page_get_type())
G_DECLARE_FINAL_TYPE(LcmTrainingPage, lcm_training_page, LCM, TRAINING_PAGE, LcmListPage)
