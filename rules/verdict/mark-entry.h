/* Helps to enter a mark with a gloved finger: sizes by the supplier's bands, and questions where
 * a tap is too coarse. */
#pragma once

#include "rules/verdict/cosmetic.h"

typedef struct {
    const LcmMessage *label; /* interned: "0.10-0.20 mm" */
    /* A size inside the band, which the rules judge like any other there. Both are 0 where the
     * band is not enough and the exact size must be typed. */
    int64_t length_nm, width_nm;
} LcmBand;

/* An array of LcmBand, smallest first, that serves every zone. Empty where only an exact size will
 * do. */
GArray *lcm_mark_bands(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind);

typedef enum { LCM_DOUBT_ZONE, LCM_DOUBT_SPACING } LcmDoubtKind;

typedef struct {
    LcmMessage *question;
    LcmPoint if_yes, if_no; /* the place to give the mark */
} LcmDoubt;

/* Would the last of `marks`, anywhere within `reach_nm` of its tap, come to another verdict?
 * NULL if not. Ask about the zone first, then about spacing, which stays within the zone. */
LcmDoubt *lcm_mark_doubt(const LcmCriteria *criteria, const LcmGlass *glass, const GArray *marks,
                         LcmDoubtKind kind, int64_t reach_nm);
void lcm_doubt_free(LcmDoubt *doubt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmDoubt, lcm_doubt_free)
