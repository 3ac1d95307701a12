/* From faulty dots to the sentences that a person would use for them. */
#pragma once

#include "rules/verdict/result.h"

/* Something wrong with a glass, before a supplier's criterion is put to it. */
typedef struct {
    LcmSymptom symptom;
    LcmMessage *text;
    /* The dots that it spans, counted from 0. With no columns it has no place. */
    uint32_t column, row, columns, rows;
} LcmFlaw;

/* An empty array that frees its flaws. */
GPtrArray *lcm_flaws_new(void);
LcmFlaw *lcm_flaws_add(GPtrArray *flaws, LcmSymptom symptom, LcmMessage *taken);

/* What is wrong with one dot. These are kept in an LcmDots, in place of LcmDot. */
typedef enum {
    LCM_DOT_SOUND,
    LCM_DOT_UNSEEN, /* it was not judged */
    LCM_DOT_MISSING,
    LCM_DOT_PARTLY_MISSING,
    LCM_DOT_STUCK,
    LCM_DOT_WEAK,
} LcmDotFault;

/* Groups a map of LcmDotFault into flaws, the largest first: the glass, a half, a line, dot rows,
 * characters, dot columns and single dots. A great many small ones are summed up. */
GPtrArray *lcm_flaws_group(const LcmDots *faults);

/* The same for one pattern, as it should be and as a person saw it. The two are of one size. */
GPtrArray *lcm_flaws_compare(const LcmDots *expected, const LcmDots *seen);

/* Adds a finding for each flaw, with its criterion and its place on the glass. */
void lcm_flaws_report(const GPtrArray *flaws, const LcmGlass *glass, const LcmCriteria *criteria,
                      LcmJudge judge, LcmResult *result);
