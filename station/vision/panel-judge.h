/* From the light of each dot to what is wrong with it. */
#pragma once

#include "station/vision/panel.h"

/* How sure the camera is of a dot's fault. These are kept in an LcmDots, in place of LcmDot. */
typedef enum {
    LCM_FAULT_IS_CLEAR,
    LCM_FAULT_IS_MARGINAL, /* it is close to its limit, or shows in one frame only */
    LCM_FAULT_IS_HIDDEN,   /* something that is no dot lies over it, and may be all that is wrong */
} LcmCertainty;

typedef struct {
    LcmDots *faults;    /* an LcmDotFault for each dot */
    LcmDots *certainty; /* for each faulty one, an LcmCertainty */
    LcmDots *shown_by;  /* and the LcmPattern in which it is seen */
} LcmDotVerdicts;

/* `noise` is that of a dot's light. */
LcmDotVerdicts lcm_panel_judge(const LcmPanel *panel, float noise);

/* panel-hidden.c, for lcm_panel_judge(): marks the faults that are hidden. */
void lcm_panel_find_hidden(const LcmPanel *panel, const LcmDotVerdicts *verdicts);

/* What one pattern showed. Dots that are not sound in `faults` are LCM_DOT_ANY. `levels`, unless
 * NULL, receives each dot's. */
LcmDots *lcm_panel_read(const LcmPanel *panel, LcmPattern pattern, const LcmDots *faults,
                        float *levels);
