/* Finds a module's grid with no hint of where it is. */
#pragma once

#include "rules/module/pattern.h"
#include "station/vision/grid.h"
#include "station/vision/survey.h"

/* `page` is the text that was shown.
 * NULL if the frames show no checker of this glass. The grid may reach outside the frames. */
LcmGrid *lcm_grid_find(const LcmModule *module, LcmFrame *const frames[LCM_PATTERN_COUNT],
                       const LcmDots *page, const LcmSurvey *survey);
