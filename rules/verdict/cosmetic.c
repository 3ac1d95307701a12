#include "rules/verdict/cosmetic.h"

#include "rules/criteria/rule.h"

#include <math.h>

typedef struct {
    LcmMark mark; /* as judged */
    LcmZone zone;
    uint32_t index; /* in the caller's array */
    bool covered, counted;
} Seen;

typedef struct {
    const LcmCriteria *criteria;
    const LcmGlass *glass;
    GArray *seen;
    LcmResult *found; /* collects the findings */
    LcmJudgement *judgement;
} Trial;

/* One rule, and the marks that it covers. */
typedef struct {
    const LcmRule *rule;
    GPtrArray *marks; /* Seen */
    int64_t total_length_nm;
} Case;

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

bool lcm_cosmetic_has_rule(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind,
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

/* "3 spots", or "3 marks in zone A" for a rule of that zone alone. */
static char *name_marks(const LcmRule *rule, const GPtrArray *marks)
{
    const Seen *first = marks->pdata[0];
    const LcmMarkInfo *info = &lcm_mark_info[first->mark.kind];
    const char *noun = marks->len == 1 ? info->one : info->many;
    for (uint32_t i = 1; i < marks->len; i++)
        if (((const Seen *)marks->pdata[i])->mark.kind != first->mark.kind)
            noun = N_("marks");
    if (rule->zones == 1U << first->zone)
        return g_strdup_printf(N_("%u %s in zone %s"), marks->len, noun,
                               lcm_zone_names[first->zone]);
    return g_strdup_printf(N_("%u %s"), marks->len, noun);
}

/* `marks` are in order of size, so the finding is placed at the largest. */
static void convict(Trial *trial, const LcmRule *rule, const GPtrArray *marks, const char *text)
{
    if (rule->origin == LCM_ORIGIN_ADVISORY) {
        g_ptr_array_add(trial->judgement->notes, g_strdup_printf(N_("Advisory: %s"), text));
        return;
    }
    const LcmMark *largest = &((const Seen *)marks->pdata[0])->mark;
    LcmFinding *finding =
        lcm_result_add_finding(trial->found, rule->criterion, LCM_JUDGE_OPERATOR, "%s", text);
    finding->cosmetic = true;
    finding->has_place = largest->has_place;
    finding->place = largest->place;
}

static LcmTruth test_row(const Trial *trial, const Case *heard, uint32_t row, const Seen *seen)
{
    return lcm_condition_test(g_array_index(heard->rule->rows, LcmRow, row).condition, trial->glass,
                              &seen->mark, heard->total_length_nm);
}

static void judge_row(Trial *trial, const Case *heard, uint32_t index)
{
    const LcmRow *row = &g_array_index(heard->rule->rows, LcmRow, index);
    g_autoptr(GPtrArray) matched = g_ptr_array_new();
    for (uint32_t i = 0; i < heard->marks->len; i++) {
        Seen *seen = heard->marks->pdata[i];
        if (test_row(trial, heard, index, seen) != LCM_TRUTH_YES)
            continue;
        seen->counted |= heard->rule->origin != LCM_ORIGIN_ADVISORY;
        g_ptr_array_add(matched, seen);
    }
    if (matched->len == 0)
        return;
    g_autofree char *marks = name_marks(heard->rule, matched);
    g_autofree char *what = lcm_condition_describe(row->condition, trial->glass, marks);
    const char *supplier = trial->criteria->supplier;
    const char *id = heard->rule->criterion->id;
    g_autofree char *text =
        row->allowed == 0
            ? g_strdup_printf(N_("%s; %s %s allows none"), what, supplier, id)
            : g_strdup_printf(N_("%s; %s %s allows %u"), what, supplier, id, row->allowed);
    if (matched->len > row->allowed)
        convict(trial, heard->rule, matched, text);
    else
        g_ptr_array_add(trial->judgement->notes, g_steal_pointer(&text));
}

static int64_t squared_distance(const Seen *a, const Seen *b)
{
    const int64_t x = a->mark.place.x_nm - b->mark.place.x_nm;
    const int64_t y = a->mark.place.y_nm - b->mark.place.y_nm;
    return x * x + y * y;
}

/* Grows `crowd` to `size` marks, from `from` on, whose squared distances are at most `reach`. */
static bool gather(const GPtrArray *marks, uint32_t from, uint32_t size, int64_t reach,
                   GPtrArray *crowd)
{
    for (uint32_t i = from; crowd->len < size && i < marks->len; i++) {
        Seen *seen = marks->pdata[i];
        bool near = seen->mark.has_place;
        for (uint32_t k = 0; near && k < crowd->len; k++)
            near = squared_distance(seen, crowd->pdata[k]) <= reach;
        if (!near)
            continue;
        g_ptr_array_add(crowd, seen);
        if (!gather(marks, i + 1, size, reach, crowd))
            g_ptr_array_set_size(crowd, (int)crowd->len - 1);
    }
    return crowd->len == size;
}

static void judge_spacing(Trial *trial, const Case *heard)
{
    const LcmRule *rule = heard->rule;
    const char *supplier = trial->criteria->supplier;
    g_autoptr(GPtrArray) crowd = g_ptr_array_new();
    g_autoptr(GPtrArray) pair = g_ptr_array_new();
    if (rule->crowd > 0 &&
        gather(heard->marks, 0, rule->crowd, rule->crowd_nm * rule->crowd_nm, crowd)) {
        g_autofree char *marks = name_marks(rule, crowd);
        g_autofree char *reach = lcm_quantity_format(rule->crowd_nm, LCM_SYMBOL_MILLIMETRE);
        g_autofree char *text =
            g_strdup_printf(N_("%s within %s of one another; %s %s allows %u"), marks, reach,
                            supplier, rule->criterion->id, rule->crowd - 1);
        convict(trial, rule, crowd, text);
    }
    if (rule->apart_nm > 0 &&
        gather(heard->marks, 0, 2, rule->apart_nm * rule->apart_nm - 1, pair)) {
        const int64_t distance_nm =
            (int64_t)sqrt((double)squared_distance(pair->pdata[0], pair->pdata[1]));
        g_autofree char *marks = name_marks(rule, pair);
        g_autofree char *distance =
            lcm_quantity_format(distance_nm / 10000 * 10000, LCM_SYMBOL_MILLIMETRE);
        g_autofree char *least = lcm_quantity_format(rule->apart_nm, LCM_SYMBOL_MILLIMETRE);
        g_autofree char *text = g_strdup_printf(N_("%s only %s apart; %s %s asks for %s"), marks,
                                                distance, supplier, rule->criterion->id, least);
        convict(trial, rule, pair, text);
    }
}

/* What the rule forbids that the station cannot test on this mark, or NULL. */
static char *untestable(const Trial *trial, const Case *heard, const Seen *seen)
{
    const char *many = lcm_mark_info[seen->mark.kind].many;
    char *all = heard->rule->question != NULL ? g_strdup(heard->rule->question) : NULL;
    for (uint32_t i = 0; i < heard->rule->rows->len; i++) {
        if (test_row(trial, heard, i, seen) != LCM_TRUTH_UNKNOWN)
            continue;
        g_autofree char *before = all;
        g_autofree char *next = lcm_condition_describe(
            g_array_index(heard->rule->rows, LcmRow, i).condition, trial->glass, many);
        all = before != NULL ? g_strdup_printf(N_("%s; or %s"), before, next) : g_strdup(next);
    }
    return all;
}

static void judge_rulings(Trial *trial, const Case *heard)
{
    const LcmCriterion *criterion = heard->rule->criterion;
    g_autoptr(GPtrArray) beyond = g_ptr_array_new();
    g_autofree char *question = NULL;
    uint32_t asked = 0;
    for (uint32_t i = 0; i < heard->marks->len; i++) {
        Seen *seen = heard->marks->pdata[i];
        g_autofree char *limits = untestable(trial, heard, seen);
        if (limits != NULL && seen->mark.ruling == LCM_RULING_BEYOND)
            g_ptr_array_add(beyond, seen);
        if (limits == NULL || seen->mark.ruling != LCM_RULING_NONE || question != NULL)
            continue;
        question = g_strdup_printf(N_("%s %s rejects %s. Is that so of this %s?"),
                                   trial->criteria->supplier, criterion->id, limits,
                                   lcm_mark_info[seen->mark.kind].one);
        asked = seen->index;
    }
    if (beyond->len > 0) {
        g_autofree char *marks = name_marks(heard->rule, beyond);
        g_autofree char *text = g_strdup_printf(N_("%s that the operator judged beyond %s %s"),
                                                marks, trial->criteria->supplier, criterion->id);
        convict(trial, heard->rule, beyond, text);
    } else if (question != NULL && trial->judgement->question == NULL) {
        trial->judgement->question = g_steal_pointer(&question);
        trial->judgement->question_mark = asked;
    }
}

static bool has_finding(const Trial *trial, const LcmCriterion *criterion)
{
    for (uint32_t i = 0; i < trial->found->findings->len; i++)
        if (g_str_equal(((LcmFinding *)trial->found->findings->pdata[i])->criterion, criterion->id))
            return true;
    return false;
}

typedef enum { PASS_OWN_LIMITS, PASS_COUNTED, PASS_RULINGS, PASS_COUNT } Pass;

static void hear(Trial *trial, const LcmRule *rule, Pass pass)
{
    g_autoptr(GPtrArray) marks = g_ptr_array_new();
    Case heard = {rule, marks, 0};
    for (uint32_t i = 0; i < trial->seen->len; i++) {
        Seen *seen = &g_array_index(trial->seen, Seen, i);
        if (!lcm_rule_covers(rule, trial->glass, seen->mark.kind, seen->zone) ||
            (rule->counted_only && !seen->counted))
            continue;
        seen->covered = true;
        heard.total_length_nm += seen->mark.length_nm;
        g_ptr_array_add(marks, seen);
    }
    if (pass == PASS_RULINGS) {
        if (!has_finding(trial, rule->criterion))
            judge_rulings(trial, &heard);
    } else if (rule->counted_only == (pass == PASS_COUNTED)) {
        for (uint32_t i = 0; i < rule->rows->len; i++)
            judge_row(trial, &heard, i);
        judge_spacing(trial, &heard);
    }
}

static void note_uncounted(Trial *trial)
{
    for (uint32_t i = 0; i < trial->seen->len; i++) {
        const Seen *seen = &g_array_index(trial->seen, Seen, i);
        const char *noun = lcm_mark_info[seen->mark.kind].one;
        const char *supplier = trial->criteria->supplier;
        if (!seen->covered)
            g_ptr_array_add(trial->judgement->notes,
                            g_strdup_printf(N_("%s has no limit for a %s in zone %s"), supplier,
                                            noun, lcm_zone_names[seen->zone]));
        else if (!seen->counted && trial->found->findings->len == 0 &&
                 trial->judgement->question == NULL)
            g_ptr_array_add(
                trial->judgement->notes,
                g_strdup_printf(N_("a %s of this size is within %s's tolerance"), noun, supplier));
    }
}

/* Largest first, and by place among equals, so that the order of entry changes nothing. */
static int compare_seen(const void *a, const void *b)
{
    const LcmMark *first = &((const Seen *)a)->mark;
    const LcmMark *second = &((const Seen *)b)->mark;
    const int64_t differences[] = {
        lcm_mark_size(second) - lcm_mark_size(first), first->place.x_nm - second->place.x_nm,
        first->place.y_nm - second->place.y_nm, (int64_t)first->kind - (int64_t)second->kind,
        first->length_nm - second->length_nm};
    for (size_t i = 0; i < G_N_ELEMENTS(differences); i++)
        if (differences[i] != 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

static bool convict_named(Trial *trial, const GArray *marks, GError **error)
{
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (uint32_t i = 0; i < marks->len; i++) {
        const LcmMark *mark = &g_array_index(marks, LcmMark, i);
        if (mark->kind != LCM_MARK_CRITERION)
            continue;
        const LcmCriterion *criterion = lcm_criteria_find(trial->criteria, mark->criterion);
        if (criterion == NULL)
            return lcm_fail(error, LCM_ERROR_INPUT,
                            "%s has no criterion \"%s\"; lcmctl criteria lists them",
                            trial->criteria->supplier, mark->criterion);
        g_ptr_array_add(named, (void *)criterion);
    }
    for (uint32_t i = 0; i < trial->criteria->criteria->len; i++) {
        const LcmCriterion *criterion = trial->criteria->criteria->pdata[i];
        if (g_ptr_array_find(named, criterion, NULL))
            lcm_result_add_finding(trial->found, criterion, LCM_JUDGE_OPERATOR, "%s",
                                   criterion->text)
                ->cosmetic = true;
    }
    return true;
}

LcmJudgement *lcm_cosmetic_judge(const LcmCriteria *criteria, const LcmGlass *glass,
                                 const GArray *marks, GError **error)
{
    if (marks->len > LCM_MAX_MARKS) {
        lcm_fail(error, LCM_ERROR_INPUT, N_("a unit may have at most %d marks"), LCM_MAX_MARKS);
        return NULL;
    }
    g_autoptr(LcmResult) found = lcm_result_new();
    g_autoptr(GArray) seen = g_array_new(FALSE, FALSE, sizeof(Seen));
    g_autoptr(LcmJudgement) judgement = g_new0(LcmJudgement, 1);
    judgement->findings = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_finding_free);
    judgement->notes = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    Trial trial = {criteria, glass, seen, found, judgement};
    for (uint32_t i = 0; i < marks->len; i++) {
        const LcmMark *mark = &g_array_index(marks, LcmMark, i);
        if (mark->kind == LCM_MARK_CRITERION)
            continue;
        const Seen next = {.mark = lcm_cosmetic_as_judged(criteria, glass, mark),
                           .zone = lcm_mark_zone(mark, glass),
                           .index = i};
        g_array_append_val(seen, next);
    }
    g_array_sort(seen, compare_seen);
    if (!convict_named(&trial, marks, error))
        return NULL;
    for (Pass pass = PASS_OWN_LIMITS; pass < PASS_COUNT; pass++)
        for (uint32_t i = 0; i < criteria->rules->len; i++)
            if (((const LcmRule *)criteria->rules->pdata[i])->criterion != NULL)
                hear(&trial, criteria->rules->pdata[i], pass);
    note_uncounted(&trial);
    while (found->findings->len > 0)
        g_ptr_array_add(judgement->findings, g_ptr_array_steal_index(found->findings, 0));
    return g_steal_pointer(&judgement);
}

void lcm_judgement_free(LcmJudgement *judgement)
{
    g_ptr_array_unref(judgement->findings);
    g_ptr_array_unref(judgement->notes);
    g_free(judgement->question);
    g_free(judgement);
}

bool lcm_cosmetic_apply(const LcmCriteria *criteria, const LcmGlass *glass, const GArray *marks,
                        LcmResult *result, GError **error)
{
    g_autoptr(LcmJudgement) judgement = lcm_cosmetic_judge(criteria, glass, marks, error);
    if (judgement == NULL)
        return false;
    if (judgement->question != NULL) {
        g_autofree char *text =
            lcm_mark_format(&g_array_index(marks, LcmMark, judgement->question_mark));
        return lcm_fail(error, LCM_ERROR_INPUT,
                        "defect \"%s\" needs your judgement: %s End the defect with \"beyond\" if "
                        "so and \"within\" if not",
                        text, judgement->question);
    }
    for (uint32_t i = result->findings->len; i-- > 0;)
        if (((const LcmFinding *)result->findings->pdata[i])->cosmetic)
            g_ptr_array_remove_index(result->findings, i);
    while (judgement->findings->len > 0)
        g_ptr_array_add(result->findings, g_ptr_array_steal_index(judgement->findings, 0));
    return true;
}
