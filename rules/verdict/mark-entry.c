#include "rules/verdict/mark-entry.h"

#include "rules/criteria/rule.h"

#include <math.h>

/* How far past its bound the size of an open-ended band is put, and the length that stands in
 * where no rule cares about it. */
#define PAST_BOUND_NM (LCM_SCALE / 100)
#define ANY_LENGTH_NM LCM_SCALE

enum { STEPS_IN_REACH = 12 };

static int compare_bounds(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static bool covers_somewhere(const LcmRule *rule, const LcmGlass *glass, LcmMarkKind kind)
{
    return lcm_rule_covers(rule, glass, kind, LCM_ZONE_A) ||
           lcm_rule_covers(rule, glass, kind, LCM_ZONE_B) ||
           lcm_rule_covers(rule, glass, kind, LCM_ZONE_C);
}

/* Every bound on `measure` in the rules for the kind, or for one that it may become: ascending,
 * with a 0 at each end for "no bound". */
static GArray *find_bounds(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind,
                           LcmMeasure measure)
{
    GArray *bounds = g_array_new(FALSE, TRUE, sizeof(int64_t));
    g_array_set_size(bounds, 1);
    LcmMarkKind other = kind;
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        if (rule->when != NULL && covers_somewhere(rule, glass, kind)) {
            lcm_condition_bounds(rule->when, glass, measure, bounds);
            other = rule->becomes;
        }
    }
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        if (covers_somewhere(rule, glass, kind) || covers_somewhere(rule, glass, other))
            for (uint32_t k = 0; k < rule->rows->len; k++)
                lcm_condition_bounds(g_array_index(rule->rows, LcmRow, k).condition, glass, measure,
                                     bounds);
    }
    g_array_sort(bounds, compare_bounds);
    for (uint32_t i = bounds->len - 1; i > 0; i--)
        if (g_array_index(bounds, int64_t, i) == g_array_index(bounds, int64_t, i - 1))
            g_array_remove_index(bounds, i);
    return g_array_set_size(bounds, bounds->len + 1);
}

static int64_t size_in(int64_t over_nm, int64_t up_to_nm)
{
    if (up_to_nm > 0)
        return up_to_nm;
    return over_nm > 0 ? over_nm + PAST_BOUND_NM : ANY_LENGTH_NM;
}

static void add_band(GArray *bands, const LcmMessage *label, int64_t length_nm, int64_t width_nm)
{
    const LcmBand band = {lcm_message_intern(lcm_message_ref(label)), length_nm, width_nm};
    g_array_append_val(bands, band);
}

static bool rules_tell_apart(const LcmCriteria *criteria, const LcmGlass *glass, const LcmMark *a,
                             const LcmMark *b)
{
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        for (uint32_t k = 0; covers_somewhere(rule, glass, a->kind) && k < rule->rows->len; k++) {
            const LcmCondition *condition = g_array_index(rule->rows, LcmRow, k).condition;
            if (lcm_condition_test(condition, glass, a, a->length_nm) !=
                lcm_condition_test(condition, glass, b, b->length_nm))
                return true;
        }
    }
    return false;
}

/* Splits one band of widths at the lengths that matter in it. */
static void add_width_band(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind,
                           const int64_t widths[2], GArray *bands)
{
    g_autoptr(LcmMessage) width = lcm_band_describe(widths[0], widths[1]);
    g_autoptr(LcmMessage) wide = lcm_message("band-width", "{width} wide", width);
    LcmMark mark = {.kind = kind,
                    .length_nm = ANY_LENGTH_NM,
                    .width_nm = size_in(widths[0], widths[1]),
                    .has_place = true,
                    .place = lcm_glass_active_corner(glass)};
    if (lcm_cosmetic_as_judged(criteria, glass, &mark).kind != kind) {
        add_band(bands, wide, 0, 0);
        return;
    }
    g_autoptr(GArray) lengths = find_bounds(criteria, glass, kind, LCM_MEASURE_LENGTH);
    int64_t over_nm = 0;
    for (uint32_t i = 1; i < lengths->len; i++) {
        const int64_t up_to_nm = g_array_index(lengths, int64_t, i);
        mark.length_nm = size_in(over_nm, up_to_nm);
        LcmMark longer = mark;
        longer.length_nm++;
        if (up_to_nm > 0 && !rules_tell_apart(criteria, glass, &mark, &longer))
            continue;
        g_autoptr(LcmMessage) length = lcm_band_describe(over_nm, up_to_nm);
        g_autoptr(LcmMessage) both =
            lcm_message("band-width-length", "{width} wide, {length} long", width, length);
        add_band(bands, over_nm == 0 && up_to_nm == 0 ? wide : both, mark.length_nm, mark.width_nm);
        over_nm = up_to_nm;
    }
}

GArray *lcm_mark_bands(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind)
{
    GArray *bands = g_array_new(FALSE, FALSE, sizeof(LcmBand));
    if (lcm_mark_info[kind].has_depth || kind == LCM_MARK_PROTRUSION)
        return bands;
    g_autoptr(GArray) widths = find_bounds(criteria, glass, kind, LCM_MEASURE_WIDTH);
    g_autoptr(GArray) sizes = find_bounds(criteria, glass, kind, LCM_MEASURE_SIZE);
    const bool by_width = widths->len > 2;
    for (uint32_t i = 0; i + 1 < (by_width ? widths : sizes)->len; i++) {
        const int64_t *band = &g_array_index(by_width ? widths : sizes, int64_t, i);
        if (by_width) {
            add_width_band(criteria, glass, kind, band, bands);
            continue;
        }
        g_autoptr(LcmMessage) label = sizes->len > 2 ? lcm_band_describe(band[0], band[1])
                                                     : lcm_message("band-any", "any size");
        const int64_t size_nm = size_in(band[0], band[1]);
        add_band(bands, label, size_nm, size_nm);
    }
    return bands;
}

/* The classes that fail, as bits, with the last mark at `place`. */
static uint32_t failing_classes(const LcmCriteria *criteria, const LcmGlass *glass,
                                const GArray *marks, LcmPoint place)
{
    g_autoptr(GArray) moved = g_array_copy((GArray *)marks);
    g_array_index(moved, LcmMark, moved->len - 1).place = place;
    g_autoptr(LcmJudgement) judgement = lcm_cosmetic_judge(criteria, glass, moved, NULL);
    uint32_t classes = 0;
    for (uint32_t i = 0; judgement != NULL && i < judgement->findings->len; i++)
        classes |= 1U << ((const LcmFinding *)judgement->findings->pdata[i])->defect_class;
    return classes;
}

static int compare_offsets(const void *a, const void *b)
{
    const LcmPoint *first = a;
    const LcmPoint *second = b;
    const int64_t distances[] = {first->x_nm * first->x_nm + first->y_nm * first->y_nm,
                                 second->x_nm * second->x_nm + second->y_nm * second->y_nm};
    return compare_bounds(&distances[0], &distances[1]);
}

/* Points on a grid within reach, nearest first. */
static GArray *offsets_within(int64_t reach_nm)
{
    GArray *offsets = g_array_new(FALSE, FALSE, sizeof(LcmPoint));
    for (int32_t y = -STEPS_IN_REACH; y <= STEPS_IN_REACH; y++)
        for (int32_t x = -STEPS_IN_REACH; x <= STEPS_IN_REACH; x++) {
            const LcmPoint offset = {x * reach_nm / STEPS_IN_REACH, y * reach_nm / STEPS_IN_REACH};
            if (hypot(x, y) <= STEPS_IN_REACH)
                g_array_append_val(offsets, offset);
        }
    g_array_sort(offsets, compare_offsets);
    return offsets;
}

static LcmMessage *ask_spacing(const LcmCriteria *criteria, const LcmGlass *glass,
                               const LcmMark *mark)
{
    const LcmMarkKind kind = lcm_cosmetic_as_judged(criteria, glass, mark).kind;
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        if (MAX(rule->crowd, rule->apart_nm) == 0 || !covers_somewhere(rule, glass, kind))
            continue;
        const LcmValue distance =
            lcm_quantity(MAX(rule->crowd_nm, rule->apart_nm), LCM_SYMBOL_MILLIMETRE);
        if (rule->crowd > 0)
            return lcm_message(
                "ask-crowded",
                "Are {marks} marks, this among them, all within {distance} of one another?",
                rule->crowd, distance);
        return lcm_message("ask-apart", "Is it less than {distance} from another counted mark?",
                           distance);
    }
    return NULL;
}

static LcmDoubt *new_doubt(LcmMessage *question, bool tap_is_yes, LcmPoint tap, LcmPoint other)
{
    if (question == NULL)
        return NULL;
    LcmDoubt *doubt = g_new0(LcmDoubt, 1);
    doubt->question = question;
    doubt->if_yes = tap_is_yes ? tap : other;
    doubt->if_no = tap_is_yes ? other : tap;
    return doubt;
}

LcmDoubt *lcm_mark_doubt(const LcmCriteria *criteria, const LcmGlass *glass, const GArray *marks,
                         LcmDoubtKind kind, int64_t reach_nm)
{
    const LcmMark *mark = &g_array_index(marks, LcmMark, marks->len - 1);
    if (!mark->has_place || mark->kind == LCM_MARK_CRITERION)
        return NULL;
    const LcmPoint tap = mark->place;
    const LcmZone zone = lcm_glass_zone(glass, tap);
    const uint32_t as_tapped = failing_classes(criteria, glass, marks, tap);
    g_autoptr(GArray) offsets = offsets_within(reach_nm);
    uint32_t zones_tried = 1U << zone;
    for (uint32_t i = 1; i < offsets->len; i++) {
        const LcmPoint offset = g_array_index(offsets, LcmPoint, i);
        const LcmPoint place = {tap.x_nm + offset.x_nm, tap.y_nm + offset.y_nm};
        const LcmZone other = lcm_glass_zone(glass, place);
        if (kind == LCM_DOUBT_ZONE ? (zones_tried >> other & 1U) != 0 : other != zone)
            continue;
        zones_tried |= 1U << other;
        const uint32_t if_moved = failing_classes(criteria, glass, marks, place);
        if (if_moved == as_tapped)
            continue;
        if (kind == LCM_DOUBT_SPACING)
            return new_doubt(ask_spacing(criteria, glass, mark), as_tapped > if_moved, tap, place);
        const bool window_decides = MAX(zone, other) == LCM_ZONE_C && other != LCM_ZONE_A;
        return new_doubt(window_decides
                             ? lcm_message("ask-in-viewing-area", "Is it inside the viewing area?")
                             : lcm_message("ask-in-active-area",
                                           "Is it inside the active area, where the dots are?"),
                         zone < other, tap, place);
    }
    return NULL;
}

void lcm_doubt_free(LcmDoubt *doubt)
{
    lcm_message_unref(doubt->question);
    g_free(doubt);
}
