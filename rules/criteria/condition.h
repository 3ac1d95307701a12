/* The conditions in a rule's rows, such as "0.02 < width <= 0.03 mm and length <= 1/8 side". */
#pragma once

#include "rules/criteria/mark.h"

typedef enum {
    LCM_MEASURE_SIZE,
    LCM_MEASURE_LENGTH,
    LCM_MEASURE_WIDTH,
    LCM_MEASURE_DEPTH,
    LCM_MEASURE_TOTAL_LENGTH, /* of all the marks that the rule covers */
} LcmMeasure;

/* In this order, "and" is the least of its sides and "or" the greatest. */
typedef enum { LCM_TRUTH_NO, LCM_TRUTH_UNKNOWN, LCM_TRUTH_YES } LcmTruth;

typedef struct LcmCondition LcmCondition;

/* Comparisons joined by "and", and those by "or". The word "any" holds for every mark. */
LcmCondition *lcm_condition_parse(const char *text, GError **error);
void lcm_condition_free(LcmCondition *condition);

/* Unknown where it turns on a depth or a glass dimension that was not given. */
LcmTruth lcm_condition_test(const LcmCondition *condition, const LcmGlass *glass,
                            const LcmMark *mark, int64_t total_length_nm);

/* `marks` ("3 spots") with the condition in words: "3 spots of 0.10-0.20 mm". */
LcmMessage *lcm_condition_describe(const LcmCondition *condition, const LcmGlass *glass,
                                   const LcmMessage *marks);

/* Appends the known bounds that it puts on `measure`, as int64_t. */
void lcm_condition_bounds(const LcmCondition *condition, const LcmGlass *glass, LcmMeasure measure,
                          GArray *bounds);

/* "0.10-0.20 mm", "over 0.25 mm" or "up to 0.10 mm". A bound of 0 is none. */
LcmMessage *lcm_band_describe(int64_t over_nm, int64_t up_to_nm);
