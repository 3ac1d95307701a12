#include "rules/verdict/cosmetic.h"

#include "rules/criteria/rule.h"
#include "textio/words.h"

#include <math.h>

typedef struct {
    LcmMark mark; /* as judged */
    LcmZone zone;
    uint32_t index; /* in the caller's array */
    bool covered;   /* by a rule */
    bool matched;   /* by one of its rows */
    bool counted;   /* by a row that is no advice */
} PlacedMark;

typedef struct {
    const LcmCriteria *criteria;
    const LcmGlass *glass;
    GArray *marks;    /* PlacedMark */
    LcmResult *found; /* collects the findings */
    LcmJudgement *judgement;
} Judging;

/* One rule, and the marks that it covers. */
typedef struct {
    const LcmRule *rule;
    GPtrArray *marks; /* PlacedMark */
    int64_t total_length_nm;
} RuleMarks;

/* "3 spots", or "3 marks in zone A" for a rule of that zone alone. */
static LcmMessage *name_marks(const LcmRule *rule, const GPtrArray *marks)
{
    static const LcmPhrase mixed = LCM_PLURAL("count-marks", "{count} mark", "{count} marks");
    const PlacedMark *first = marks->pdata[0];
    const LcmPhrase *phrase = &lcm_mark_info[first->mark.kind].counted;
    for (uint32_t i = 1; i < marks->len; i++)
        if (((const PlacedMark *)marks->pdata[i])->mark.kind != first->mark.kind)
            phrase = &mixed;
    LcmMessage *counted = lcm_message_of(phrase, marks->len);
    if (rule->zones != 1U << first->zone)
        return counted;
    return lcm_message("marks-in-zone", "{marks} in zone {zone}", lcm_taken(counted),
                       lcm_zone_names[first->zone]);
}

/* `marks` are in order of size, so the finding is placed at the largest. */
static void add_finding(Judging *judging, const LcmRule *rule, const GPtrArray *marks,
                        const LcmMessage *text)
{
    if (rule->origin == LCM_ORIGIN_ADVISORY) {
        g_ptr_array_add(judging->judgement->notes,
                        lcm_message("advisory", "Advisory: {finding}", text));
        return;
    }
    const LcmMark *largest = &((const PlacedMark *)marks->pdata[0])->mark;
    LcmFinding *finding = lcm_result_add_finding(judging->found, rule->criterion,
                                                 LCM_JUDGE_OPERATOR, lcm_message_ref(text));
    finding->cosmetic = true;
    finding->has_place = largest->has_place;
    finding->place = largest->place;
}

static LcmTruth test_row(const Judging *judging, const RuleMarks *covered, uint32_t row,
                         const PlacedMark *placed)
{
    return lcm_condition_test(g_array_index(covered->rule->rows, LcmRow, row).condition,
                              judging->glass, &placed->mark, covered->total_length_nm);
}

static void judge_row(Judging *judging, const RuleMarks *covered, uint32_t index)
{
    const LcmRow *row = &g_array_index(covered->rule->rows, LcmRow, index);
    g_autoptr(GPtrArray) matched = g_ptr_array_new();
    for (uint32_t i = 0; i < covered->marks->len; i++) {
        PlacedMark *placed = covered->marks->pdata[i];
        if (test_row(judging, covered, index, placed) != LCM_TRUTH_YES)
            continue;
        placed->matched = true;
        placed->counted |= covered->rule->origin != LCM_ORIGIN_ADVISORY;
        g_ptr_array_add(matched, placed);
    }
    if (matched->len == 0)
        return;
    g_autoptr(LcmMessage) marks = name_marks(covered->rule, matched);
    g_autoptr(LcmMessage) what = lcm_condition_describe(row->condition, judging->glass, marks);
    const char *supplier = judging->criteria->supplier;
    const char *id = covered->rule->criterion->id;
    g_autoptr(LcmMessage) text =
        row->allowed == 0
            ? lcm_message("marks-none-allowed", "{marks}; {supplier} {criterion} allows none", what,
                          supplier, id)
            : lcm_message("marks-allowed", "{marks}; {supplier} {criterion} allows {allowed}", what,
                          supplier, id, row->allowed);
    if (matched->len > row->allowed)
        add_finding(judging, covered->rule, matched, text);
    else
        g_ptr_array_add(judging->judgement->notes, g_steal_pointer(&text));
}

static int64_t squared_distance(const PlacedMark *a, const PlacedMark *b)
{
    const int64_t x = a->mark.place.x_nm - b->mark.place.x_nm;
    const int64_t y = a->mark.place.y_nm - b->mark.place.y_nm;
    return x * x + y * y;
}

/* Grows `crowd` to `size` marks, from `from` on, whose squared distances are at most `reach`. */
static bool find_crowd(const GPtrArray *marks, uint32_t from, uint32_t size, int64_t reach,
                       GPtrArray *crowd)
{
    for (uint32_t i = from; crowd->len < size && i < marks->len; i++) {
        PlacedMark *placed = marks->pdata[i];
        bool near = placed->mark.has_place;
        for (uint32_t k = 0; near && k < crowd->len; k++)
            near = squared_distance(placed, crowd->pdata[k]) <= reach;
        if (!near)
            continue;
        g_ptr_array_add(crowd, placed);
        if (!find_crowd(marks, i + 1, size, reach, crowd))
            g_ptr_array_set_size(crowd, (int)crowd->len - 1);
    }
    return crowd->len == size;
}

static void judge_spacing(Judging *judging, const RuleMarks *covered)
{
    const LcmRule *rule = covered->rule;
    const char *supplier = judging->criteria->supplier;
    g_autoptr(GPtrArray) crowd = g_ptr_array_new();
    g_autoptr(GPtrArray) pair = g_ptr_array_new();
    if (rule->crowd > 0 &&
        find_crowd(covered->marks, 0, rule->crowd, rule->crowd_nm * rule->crowd_nm, crowd)) {
        g_autoptr(LcmMessage) marks = name_marks(rule, crowd);
        const LcmValue reach = lcm_quantity(rule->crowd_nm, LCM_SYMBOL_MILLIMETRE);
        g_autoptr(LcmMessage) text = lcm_message(
            "marks-crowded",
            "{marks} within {distance} of one another; {supplier} {criterion} allows {allowed}",
            marks, reach, supplier, rule->criterion->id, rule->crowd - 1);
        add_finding(judging, rule, crowd, text);
    }
    if (rule->apart_nm > 0 &&
        find_crowd(covered->marks, 0, 2, rule->apart_nm * rule->apart_nm - 1, pair)) {
        const int64_t distance_nm =
            (int64_t)sqrt((double)squared_distance(pair->pdata[0], pair->pdata[1]));
        g_autoptr(LcmMessage) marks = name_marks(rule, pair);
        const LcmValue distance = lcm_quantity(distance_nm / 10000 * 10000, LCM_SYMBOL_MILLIMETRE);
        const LcmValue least = lcm_quantity(rule->apart_nm, LCM_SYMBOL_MILLIMETRE);
        g_autoptr(LcmMessage) text =
            lcm_message("marks-too-close",
                        "{marks} only {distance} apart; {supplier} {criterion} asks for {least}",
                        marks, distance, supplier, rule->criterion->id, least);
        add_finding(judging, rule, pair, text);
    }
}

/* The marks of the first dot or character that has more than it may, if any has. */
static void judge_share(Judging *judging, const RuleMarks *covered, bool by_dot)
{
    const LcmRule *rule = covered->rule;
    const uint32_t allowed = by_dot ? rule->per_dot : rule->per_character;
    g_autoptr(GPtrArray) together = g_ptr_array_new();
    for (uint32_t i = 0; allowed > 0 && together->len <= allowed && i < covered->marks->len; i++) {
        const int32_t place = lcm_mark_dot_or_cell(&((PlacedMark *)covered->marks->pdata[i])->mark,
                                                   judging->glass, by_dot);
        g_ptr_array_set_size(together, 0);
        for (uint32_t k = i; place >= 0 && k < covered->marks->len; k++)
            if (lcm_mark_dot_or_cell(&((PlacedMark *)covered->marks->pdata[k])->mark,
                                     judging->glass, by_dot) == place)
                g_ptr_array_add(together, covered->marks->pdata[k]);
    }
    if (together->len <= allowed)
        return;
    g_autoptr(LcmMessage) marks = name_marks(rule, together);
    const char *supplier = judging->criteria->supplier;
    g_autoptr(LcmMessage) text =
        by_dot ? lcm_message("marks-in-one-dot",
                             "{marks} in one dot; {supplier} {criterion} allows {allowed}", marks,
                             supplier, rule->criterion->id, allowed)
               : lcm_message("marks-in-one-character",
                             "{marks} in one character; {supplier} {criterion} allows {allowed}",
                             marks, supplier, rule->criterion->id, allowed);
    add_finding(judging, rule, together, text);
}

/* What the rule forbids that the station cannot test on this mark, or NULL. */
static LcmMessage *untestable(const Judging *judging, const RuleMarks *covered,
                              const PlacedMark *placed)
{
    const LcmRule *rule = covered->rule;
    g_autoptr(LcmMessage) many = lcm_message_of_word(lcm_mark_info[placed->mark.kind].many);
    LcmMessage *all = lcm_message_of_word(rule->question);
    for (uint32_t i = 0; i < rule->rows->len; i++) {
        if (test_row(judging, covered, i, placed) != LCM_TRUTH_UNKNOWN)
            continue;
        LcmMessage *next = lcm_condition_describe(g_array_index(rule->rows, LcmRow, i).condition,
                                                  judging->glass, many);
        all = all != NULL
                  ? lcm_message("limit-or", "{first}; or {second}", lcm_taken(all), lcm_taken(next))
                  : next;
    }
    return all;
}

static void judge_rulings(Judging *judging, const RuleMarks *covered)
{
    const LcmCriterion *criterion = covered->rule->criterion;
    g_autoptr(GPtrArray) beyond = g_ptr_array_new();
    g_autoptr(LcmMessage) question = NULL;
    uint32_t asked = 0;
    for (uint32_t i = 0; i < covered->marks->len; i++) {
        PlacedMark *placed = covered->marks->pdata[i];
        g_autoptr(LcmMessage) limits = untestable(judging, covered, placed);
        if (limits != NULL && placed->mark.ruling == LCM_RULING_BEYOND)
            g_ptr_array_add(beyond, placed);
        if (limits == NULL || placed->mark.ruling != LCM_RULING_NONE || question != NULL)
            continue;
        question = lcm_message(
            "ask-ruling", "{supplier} {criterion} rejects {limits}. Is that so of this {kind}?",
            judging->criteria->supplier, criterion->id, limits,
            lcm_word(lcm_mark_info[placed->mark.kind].one));
        asked = placed->index;
    }
    if (beyond->len > 0) {
        g_autoptr(LcmMessage) marks = name_marks(covered->rule, beyond);
        g_autoptr(LcmMessage) text = lcm_message(
            "marks-ruled-beyond", "{marks} that the operator judged beyond {supplier} {criterion}",
            marks, judging->criteria->supplier, criterion->id);
        add_finding(judging, covered->rule, beyond, text);
    } else if (question != NULL && judging->judgement->question == NULL) {
        judging->judgement->question = g_steal_pointer(&question);
        judging->judgement->question_mark = asked;
    }
}

static bool has_finding(const Judging *judging, const LcmCriterion *criterion)
{
    for (uint32_t i = 0; i < judging->found->findings->len; i++)
        if (g_str_equal(((LcmFinding *)judging->found->findings->pdata[i])->criterion,
                        criterion->id))
            return true;
    return false;
}

typedef enum { PASS_OWN_LIMITS, PASS_COUNTED, PASS_RULINGS, PASS_COUNT } Pass;

static void apply_rule(Judging *judging, const LcmRule *rule, Pass pass)
{
    g_autoptr(GPtrArray) marks = g_ptr_array_new();
    RuleMarks covered = {rule, marks, 0};
    for (uint32_t i = 0; i < judging->marks->len; i++) {
        PlacedMark *placed = &g_array_index(judging->marks, PlacedMark, i);
        if (!lcm_rule_covers(rule, judging->glass, placed->mark.kind, placed->zone) ||
            (rule->counted_only && !placed->counted))
            continue;
        placed->covered = true;
        covered.total_length_nm += placed->mark.length_nm;
        g_ptr_array_add(marks, placed);
    }
    if (pass == PASS_RULINGS) {
        if (!has_finding(judging, rule->criterion))
            judge_rulings(judging, &covered);
    } else if (rule->counted_only == (pass == PASS_COUNTED)) {
        for (uint32_t i = 0; i < rule->rows->len; i++)
            judge_row(judging, &covered, i);
        judge_spacing(judging, &covered);
        judge_share(judging, &covered, true);
        judge_share(judging, &covered, false);
    }
}

static void note_uncounted(Judging *judging)
{
    LcmJudgement *judgement = judging->judgement;
    const char *supplier = judging->criteria->supplier;
    judgement->all_have_limits = true;
    for (uint32_t i = 0; i < judging->marks->len; i++) {
        const PlacedMark *placed = &g_array_index(judging->marks, PlacedMark, i);
        judgement->all_have_limits &= placed->covered;
        const LcmValue kind = lcm_word(lcm_mark_info[placed->mark.kind].one);
        if (!lcm_cosmetic_has_rule(judging->criteria, judging->glass, placed->mark.kind))
            g_ptr_array_add(judgement->unjudged,
                            lcm_message("mark-has-no-criterion",
                                        "{supplier} has no criterion for a {kind}", supplier,
                                        kind));
        else if (!placed->matched && lcm_cosmetic_is_above_a_row(judging->criteria, judging->glass,
                                                                 &placed->mark, placed->zone))
            g_ptr_array_add(judgement->unjudged,
                            lcm_message("mark-in-gap",
                                        "{supplier}'s table has no row for a {kind} of this size",
                                        supplier, kind));
        else if (!placed->covered)
            g_ptr_array_add(judgement->notes,
                            lcm_message("mark-has-no-limit",
                                        "{supplier} has no limit for a {kind} in zone {zone}",
                                        supplier, kind, lcm_zone_names[placed->zone]));
        else if (!placed->counted && judging->found->findings->len == 0 &&
                 judgement->question == NULL)
            g_ptr_array_add(judgement->notes,
                            lcm_message("mark-within-tolerance",
                                        "a {kind} of this size is within {supplier}'s tolerance",
                                        kind, supplier));
    }
}

/* Largest first, and by place among equals, so that the order of entry changes nothing. */
static int compare_marks(const void *a, const void *b)
{
    const LcmMark *first = &((const PlacedMark *)a)->mark;
    const LcmMark *second = &((const PlacedMark *)b)->mark;
    const int64_t differences[] = {
        lcm_mark_size(second) - lcm_mark_size(first), first->place.x_nm - second->place.x_nm,
        first->place.y_nm - second->place.y_nm, (int64_t)first->kind - (int64_t)second->kind,
        first->length_nm - second->length_nm};
    for (size_t i = 0; i < G_N_ELEMENTS(differences); i++)
        if (differences[i] != 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

static bool add_named_findings(Judging *judging, const GArray *marks, GError **error)
{
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (uint32_t i = 0; i < marks->len; i++) {
        const LcmMark *mark = &g_array_index(marks, LcmMark, i);
        if (mark->kind != LCM_MARK_CRITERION)
            continue;
        const LcmCriterion *criterion = lcm_criteria_find(judging->criteria, mark->criterion);
        if (mark->text != NULL) {
            g_autofree char *stored = lcm_mark_format(mark);
            if (!lcm_words_check(N_("the defect"), stored, true, error))
                return false;
            lcm_result_add_finding(judging->found, criterion, LCM_JUDGE_OPERATOR,
                                   lcm_message("other-defect", "{text}", mark->text))
                ->cosmetic = true;
        }
        if (criterion == NULL)
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "%s has no criterion \"%s\"; lcmctl criteria lists them",
                                    judging->criteria->supplier, mark->criterion);
        g_ptr_array_add(named, (void *)criterion);
    }
    for (uint32_t i = 0; i < judging->criteria->criteria->len; i++) {
        const LcmCriterion *criterion = judging->criteria->criteria->pdata[i];
        if (g_ptr_array_find(named, criterion, NULL))
            lcm_result_add_finding(judging->found, criterion, LCM_JUDGE_OPERATOR,
                                   lcm_message_of(&lcm_named_criterion, lcm_word(criterion->text)))
                ->cosmetic = true;
    }
    return true;
}

LcmJudgement *lcm_cosmetic_judge(const LcmCriteria *criteria, const LcmGlass *glass,
                                 const GArray *marks, GError **error)
{
    if (marks->len > LCM_MAX_MARKS) {
        lcm_fail(error, LCM_ERROR_INPUT, "too-many-marks", "a unit may have at most {most} marks",
                 LCM_MAX_MARKS);
        return NULL;
    }
    g_autoptr(LcmResult) found = lcm_result_new();
    g_autoptr(GArray) placed = g_array_new(FALSE, FALSE, sizeof(PlacedMark));
    g_autoptr(LcmJudgement) judgement = g_new0(LcmJudgement, 1);
    judgement->findings = lcm_findings_new();
    judgement->unjudged = lcm_messages_new();
    judgement->notes = lcm_messages_new();
    Judging judging = {criteria, glass, placed, found, judgement};
    for (uint32_t i = 0; i < marks->len; i++) {
        const LcmMark *mark = &g_array_index(marks, LcmMark, i);
        if (mark->kind == LCM_MARK_CRITERION)
            continue;
        const PlacedMark next = {.mark = lcm_cosmetic_as_judged(criteria, glass, mark),
                                 .zone = lcm_mark_zone(mark, glass),
                                 .index = i};
        g_array_append_val(placed, next);
    }
    g_array_sort(placed, compare_marks);
    if (!add_named_findings(&judging, marks, error))
        return NULL;
    for (Pass pass = PASS_OWN_LIMITS; pass < PASS_COUNT; pass++)
        for (uint32_t i = 0; i < criteria->rules->len; i++)
            if (((const LcmRule *)criteria->rules->pdata[i])->criterion != NULL)
                apply_rule(&judging, criteria->rules->pdata[i], pass);
    note_uncounted(&judging);
    while (found->findings->len > 0)
        g_ptr_array_add(judgement->findings, g_ptr_array_steal_index(found->findings, 0));
    return g_steal_pointer(&judgement);
}

void lcm_judgement_free(LcmJudgement *judgement)
{
    g_ptr_array_unref(judgement->findings);
    g_ptr_array_unref(judgement->notes);
    g_ptr_array_unref(judgement->unjudged);
    lcm_message_unref(judgement->question);
    g_free(judgement);
}

bool lcm_cosmetic_apply(const LcmCriteria *criteria, const LcmGlass *glass, const GArray *marks,
                        LcmResult *result, GError **error)
{
    for (uint32_t i = 0; i < marks->len; i++)
        if (!lcm_mark_check_place(&g_array_index(marks, LcmMark, i), glass, error))
            return false;
    g_autoptr(LcmJudgement) judgement = lcm_cosmetic_judge(criteria, glass, marks, error);
    if (judgement == NULL)
        return false;
    if (judgement->question != NULL) {
        g_autofree char *text =
            lcm_mark_format(&g_array_index(marks, LcmMark, judgement->question_mark));
        return lcm_fail_english(
            error, LCM_ERROR_INPUT,
            "defect \"%s\" needs your judgement: %s End the defect with \"beyond\" if "
            "so and \"within\" if not",
            text, lcm_message_english(judgement->question));
    }
    for (uint32_t i = result->findings->len; i-- > 0;)
        if (((const LcmFinding *)result->findings->pdata[i])->cosmetic)
            g_ptr_array_remove_index(result->findings, i);
    while (judgement->findings->len > 0)
        g_ptr_array_add(result->findings, g_ptr_array_steal_index(judgement->findings, 0));
    return true;
}
