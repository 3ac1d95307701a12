#include "rules/verdict/cosmetic-scope.h"

#include "rules/criteria/rule.h"

LcmMark lcm_cosmetic_as_judged(const LcmCriteria *criteria, const LcmGlass *glass,
                               const LcmMark *mark)
{
    LcmMark judged = *mark;
    if (mark->kind == LCM_MARK_LINE || mark->kind == LCM_MARK_DEFORMED_DOT) {
        judged.length_nm = MAX(mark->length_nm, mark->width_nm);
        judged.width_nm = MIN(mark->length_nm, mark->width_nm);
    }
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        if (rule->when != NULL &&
            lcm_rule_covers(rule, glass, judged.kind, lcm_mark_zone(mark, glass)) &&
            lcm_condition_test(rule->when, glass, &judged, judged.length_nm) == LCM_TRUTH_YES)
            judged.kind = rule->becomes;
    }
    return judged;
}

static bool has_rule_in(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind,
                        LcmZone zone)
{
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        if (rule->counted_only || !lcm_rule_covers(rule, glass, kind, zone))
            continue;
        if (rule->when == NULL)
            return true;
        for (uint32_t k = 0; k < criteria->rules->len; k++) {
            const LcmRule *other = criteria->rules->pdata[k];
            if (other->when == NULL && !other->counted_only &&
                lcm_rule_covers(other, glass, rule->becomes, zone))
                return true;
        }
    }
    return false;
}

bool lcm_cosmetic_has_rule(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind)
{
    for (LcmZone zone = LCM_ZONE_A; zone <= LCM_ZONE_C; zone++)
        if (has_rule_in(criteria, glass, kind, zone))
            return true;
    return false;
}

/* Whether a row takes in the mark once one of its measures is cut down to a bound of that row. */
static bool is_above_row(const LcmCondition *row, const LcmGlass *glass, const LcmMark *mark)
{
    const int64_t values[] = {lcm_mark_size(mark), mark->length_nm, mark->width_nm, mark->depth_nm};
    for (LcmMeasure measure = LCM_MEASURE_SIZE; measure <= LCM_MEASURE_DEPTH; measure++) {
        g_autoptr(GArray) bounds = g_array_new(FALSE, FALSE, sizeof(int64_t));
        lcm_condition_bounds(row, glass, measure, bounds);
        for (uint32_t i = 0; i < bounds->len; i++) {
            const int64_t bound = g_array_index(bounds, int64_t, i);
            LcmMark smaller = *mark;
            if (measure == LCM_MEASURE_SIZE || measure == LCM_MEASURE_LENGTH)
                smaller.length_nm = bound;
            if (measure == LCM_MEASURE_SIZE || measure == LCM_MEASURE_WIDTH)
                smaller.width_nm = bound;
            if (measure == LCM_MEASURE_DEPTH)
                smaller.depth_nm = bound;
            if (bound < values[measure] &&
                lcm_condition_test(row, glass, &smaller, smaller.length_nm) == LCM_TRUTH_YES)
                return true;
        }
    }
    return false;
}

bool lcm_cosmetic_is_above_a_row(const LcmCriteria *criteria, const LcmGlass *glass,
                                 const LcmMark *mark, LcmZone zone)
{
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        if (rule->criterion == NULL || rule->question != NULL ||
            !lcm_rule_covers(rule, glass, mark->kind, zone))
            continue;
        for (uint32_t k = 0; k < rule->rows->len; k++)
            if (is_above_row(g_array_index(rule->rows, LcmRow, k).condition, glass, mark))
                return true;
    }
    return false;
}
