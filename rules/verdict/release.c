#include "rules/verdict/release.h"

#include "rules/verdict/concerns.h"
#include "rules/verdict/failures.h"

#include <string.h>

/* What the attempts come to, unit by unit. */
typedef struct {
    const LcmLot *lot;

    /* Arrays of LcmTallyUnit. */
    GArray *counted;  /* the units that count */
    GArray *worst;    /* each piece at its worst, with those that failed and were replaced */
    GArray *supposed; /* `counted`, with the major defects that an untested unit could have */

    /* Arrays of unit numbers. */
    GArray *improved;   /* they count as better than their worst */
    GArray *untested;   /* they count, with no whole test, and `supposed` has them worse */
    GArray *unfinished; /* they failed in a test that gave no verdict */
    GArray *overloaded; /* they were switched off for a current that the spec has no limit for */

    uint32_t defective;
    LcmConcerns *concerns;
} Sample;

static void sample_clear(Sample *sample)
{
    g_array_unref(sample->counted);
    g_array_unref(sample->worst);
    g_array_unref(sample->supposed);
    g_array_unref(sample->improved);
    g_array_unref(sample->untested);
    g_array_unref(sample->unfinished);
    g_array_unref(sample->overloaded);
    lcm_concerns_free(sample->concerns);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

void lcm_evidence_clear(LcmEvidence *evidence)
{
    g_clear_pointer(&evidence->attempts, g_ptr_array_unref);
    g_clear_pointer(&evidence->replacements, g_array_unref);
    g_clear_pointer(&evidence->article, g_ptr_array_unref);
    g_clear_pointer(&evidence->uncounted, g_array_unref);
}

static bool has_more_findings(const LcmTallyUnit *unit, const LcmTallyUnit *other)
{
    for (uint32_t p = 0; p < LCM_MAX_PLANS; p++)
        if (unit->findings[p] > other->findings[p])
            return true;
    return false;
}

static bool is_defective(const LcmTallyUnit *unit)
{
    return has_more_findings(unit, &(LcmTallyUnit){0});
}

static bool was_dropped(const LcmEvidence *evidence, uint32_t unit)
{
    for (uint32_t i = 0; i < evidence->replacements->len; i++) {
        const LcmReplacement *replacement =
            &g_array_index(evidence->replacements, LcmReplacement, i);
        if (replacement->unit == unit)
            return replacement->cause == LCM_REPLACED_DROPPED;
    }
    return false;
}

static void suppose_in(const LcmLot *lot, uint32_t plan, LcmAql below, LcmTallyUnit *unit)
{
    if (lot->plans[plan].scheme.aql < below)
        unit->findings[plan] = MAX(unit->findings[plan], 1);
}

/* Gives it a finding for the major class, and for each major group that a test can fail, wherever
 * the AQL is below that one. */
static LcmTallyUnit suppose_failed(const LcmLot *lot, LcmTallyUnit unit, LcmAql below)
{
    suppose_in(lot, LCM_CLASS_MAJOR, below, &unit);
    for (LcmSymptom symptom = 0; symptom < LCM_SYMPTOM_COUNT; symptom++) {
        const LcmCriterion *criterion = lcm_criteria_for_symptom(lot->criteria, symptom);
        if (criterion->defect_class == LCM_CLASS_MAJOR)
            suppose_in(lot,
                       lcm_aql_groups_find_plan(&lot->aql_groups, LCM_CLASS_MAJOR, criterion->id),
                       below, &unit);
    }
    return unit;
}

static bool was_cut_short(const LcmResult *result)
{
    for (uint32_t i = 0; i < result->checks->len; i++) {
        const LcmCheck *check = result->checks->pdata[i];
        if (check->outcome == LCM_OUTCOME_NOT_TESTED &&
            lcm_gap_cause(check->detail) == LCM_GAP_BY_FAILURE)
            return true;
    }
    return false;
}

/* Among AQL groups, a failure that ends the test may hide one that a stricter plan would count. */
static LcmTallyUnit suppose(const LcmLot *lot, const LcmResult *result, LcmTallyUnit unit)
{
    if (result->checks->len == 0)
        return suppose_failed(lot, unit, LCM_AQL_COUNT);
    if (lot->aql_groups.count == 0 || !was_cut_short(result))
        return unit;
    LcmAql strictest = LCM_AQL_COUNT;
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        strictest = unit.findings[p] > 0 ? MIN(strictest, lot->plans[p].scheme.aql) : strictest;
    return suppose_failed(lot, unit, strictest);
}

static void add_counted(Sample *sample, const LcmAttempt *attempt, LcmTallyUnit unit)
{
    lcm_concerns_add_unit(sample->concerns, unit.number, attempt->result, attempt->marks);
    g_array_append_val(sample->counted, unit);
    const LcmTallyUnit supposed = suppose(sample->lot, attempt->result, unit);
    if (has_more_findings(&supposed, &unit))
        g_array_append_val(sample->untested, unit.number);
    g_array_append_val(sample->supposed, supposed);
}

/* Takes in the attempts from `first` up to `end`, which are all those of one unit. */
static void add_unit(Sample *sample, const LcmEvidence *evidence, uint32_t first, uint32_t end)
{
    const uint32_t number = ((const LcmAttempt *)evidence->attempts->pdata[first])->unit;
    LcmTallyUnit worst = {.number = number};
    LcmTallyUnit counted = {.number = number};
    const GArray *marks = NULL;
    bool counts = false;
    bool replaced = false;
    bool failed_since = false;
    bool overloaded = false;
    for (uint32_t i = first; i < end; i++) {
        const LcmAttempt *attempt = evidence->attempts->pdata[i];
        if (attempt->final || attempt->marks->len > 0)
            marks = attempt->marks;
        replaced |= attempt->exclusion == LCM_EXCLUDED_BY_REPLACEMENT;
        if (lcm_failures_are_excused(evidence->attempts, i))
            continue;
        overloaded |= lcm_result_was_overloaded(attempt->result);
        LcmTallyUnit own = {.number = number};
        lcm_result_count(attempt->result, &sample->lot->aql_groups, own.findings);
        for (uint32_t p = 0; p < LCM_MAX_PLANS; p++)
            worst.findings[p] = MAX(worst.findings[p], own.findings[p]);
        if (attempt->final && attempt->kind != LCM_ATTEMPT_CORRECTION)
            failed_since = false;
        else if (!attempt->final)
            failed_since |= is_defective(&own);
        if (attempt->counts) {
            counts = true;
            counted = own;
            add_counted(sample, attempt, own);
        }
    }
    if (counts || is_defective(&worst))
        g_array_append_val(sample->worst, worst);
    if (overloaded)
        g_array_append_val(sample->overloaded, number);
    const bool unfinished = failed_since && !replaced && !is_defective(&counted);
    if (unfinished)
        g_array_append_val(sample->unfinished, number);
    else if (has_more_findings(&worst, &counted))
        g_array_append_val(sample->improved, number);
    /* A piece that is not in the sample goes back into the lot, and may not leave with it. */
    const bool spoilt =
        (replaced && is_defective(&worst)) ||
        (!counts && marks != NULL && !lcm_concerns_clear_marks(sample->concerns, marks));
    sample->defective +=
        is_defective(&counted) || unfinished || (spoilt && !was_dropped(evidence, number));
}

static Sample read_sample(const LcmLot *lot, const LcmEvidence *evidence)
{
    Sample sample = {.lot = lot,
                     .counted = g_array_new(FALSE, FALSE, sizeof(LcmTallyUnit)),
                     .worst = g_array_new(FALSE, FALSE, sizeof(LcmTallyUnit)),
                     .supposed = g_array_new(FALSE, FALSE, sizeof(LcmTallyUnit)),
                     .improved = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                     .untested = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                     .unfinished = g_array_copy(evidence->uncounted),
                     .overloaded = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                     .concerns = lcm_concerns_new(lot)};
    const LcmAttempt *const *attempts = (const LcmAttempt *const *)evidence->attempts->pdata;
    for (uint32_t first = 0, end = 1; end <= evidence->attempts->len; end++)
        if (end == evidence->attempts->len || attempts[end]->unit != attempts[first]->unit) {
            add_unit(&sample, evidence, first, end);
            first = end;
        }
    return sample;
}

static LcmDecision tally(const LcmLot *lot, const LcmPlan plans[LCM_MAX_PLANS], GArray *units,
                         LcmStanding standings[LCM_MAX_PLANS])
{
    lcm_tally(&lot->aql_groups, plans, lot->every_defect, (LcmTallyUnit *)units->data, units->len,
              standings);
    return lcm_tally_verdict(&lot->aql_groups, standings);
}

static void hold_for_delivery(const LcmLot *lot, GPtrArray *holds)
{
    static const LcmPhrase failed_checks[LCM_LOT_CHECK_COUNT] = {
        LCM_PHRASE("quantity-wrong", "the quantity does not match the order"),
        LCM_PHRASE("part-wrong", "the part is not the one ordered"),
        LCM_PHRASE("packaging-wrong", "the packaging is wrong or damaged"),
        LCM_PHRASE("rohs-missing", "there is no RoHS declaration")};
    for (size_t item = 0; item < LCM_LOT_CHECK_COUNT; item++)
        if (lot->lot_checks[item] == LCM_CHECKED_WRONG)
            g_ptr_array_add(holds, lcm_message_of(&failed_checks[item]));
}

static bool is_late_major(const LcmLot *lot, const LcmTallyUnit *unit, uint32_t place)
{
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        if (lcm_plan_class(&lot->aql_groups, p) == LCM_CLASS_MAJOR && unit->findings[p] > 0 &&
            place >= lot->standings[p].sampled)
            return true;
    return false;
}

static void hold_for_late_majors(const LcmLot *lot, const GArray *units, GPtrArray *holds)
{
    for (uint32_t i = 0; i < units->len; i++) {
        const LcmTallyUnit *unit = &g_array_index(units, LcmTallyUnit, i);
        if (!is_late_major(lot, unit, i))
            continue;
        g_ptr_array_add(
            holds, lcm_message("major-outside-sample",
                               "unit {unit} has a major defect that falls outside the major sample",
                               unit->number));
        return;
    }
}

/* The minors of every unit are counted, against the single plan of the larger sample's letter. */
static void hold_for_late_minors(const LcmLot *lot, uint32_t plan, const GArray *units,
                                 GPtrArray *holds)
{
    const LcmPlan *major = &lot->plans[LCM_CLASS_MAJOR];
    const LcmPlan *minor = &lot->plans[plan];
    const LcmStanding *standing = &lot->standings[plan];
    if (standing->sampled == units->len || standing->decision == LCM_DECISION_REJECT)
        return;
    char letter = major->plan_letter;
    if (!lcm_letter_is_row(letter) || units->len > lot->standings[LCM_CLASS_MAJOR].sampled)
        letter = lcm_letter_for_sample(units->len);
    LcmScheme scheme = minor->scheme;
    scheme.type = LCM_PLAN_SINGLE;
    LcmPlan plans[LCM_MAX_PLANS];
    memcpy(plans, lot->plans, sizeof plans);
    plans[plan] = lcm_plan_for_letter(&scheme, minor->severity, LCM_MAX_LOT_SIZE, letter);
    plans[plan].stages[0].n = units->len;
    LcmStanding standings[LCM_MAX_PLANS];
    g_autoptr(GArray) recounted = g_array_copy((GArray *)units);
    (void)tally(lot, plans, recounted, standings);
    if (standings[plan].decision == LCM_DECISION_REJECT && standings[plan].found > standing->found)
        g_ptr_array_add(
            holds,
            lcm_message(
                "minors-outside-sample",
                "{found} minor defects were found in all {units} units, and {re} would reject a sample of that size",
                standings[plan].found, units->len, plans[plan].stages[0].re));
}

/* A staged plan that would have asked for more has not accepted either. */
static bool would_spoil_verdict(const LcmLot *lot, GArray *units)
{
    LcmStanding standings[LCM_MAX_PLANS];
    const LcmDecision verdict = tally(lot, lot->plans, units, standings);
    return verdict != lcm_tally_verdict(&lot->aql_groups, lot->standings) &&
           verdict != LCM_DECISION_ACCEPT;
}

static void hold_for_untested(const LcmLot *lot, const Sample *sample, GPtrArray *holds)
{
    g_autofree char *units = lcm_number_list(sample->untested, LCM_HOLD_RUNS);
    if (sample->untested->len > 0 && would_spoil_verdict(lot, sample->supposed))
        g_ptr_array_add(
            holds,
            lcm_message_plural(
                "untested-could-reject",
                "{count} unit ({units}) could not be tested, and the lot would not be accepted if it has a major defect",
                "{count} units ({units}) could not be tested, and the lot would not be accepted if they have major defects",
                sample->untested->len, units));
}

static void hold_for_removed_failures(const LcmLot *lot, const Sample *sample, GPtrArray *holds)
{
    g_autofree char *units = lcm_number_list(sample->improved, LCM_HOLD_RUNS);
    if (sample->improved->len > 0 && would_spoil_verdict(lot, sample->worst))
        g_ptr_array_add(
            holds,
            lcm_message_plural(
                "failure-removed",
                "the lot would not have been accepted with the failure of {count} unit ({units}), which a retest, correction or replacement removed",
                "the lot would not have been accepted with the failures of {count} units ({units}), which a retest, correction or replacement removed",
                sample->improved->len, units));
    for (uint32_t i = 0; i < sample->unfinished->len; i++)
        g_ptr_array_add(
            holds,
            lcm_message(
                "failure-not-counted",
                "a piece failed as unit {unit}, and was not counted because a test of it gave no verdict",
                g_array_index(sample->unfinished, uint32_t, i)));
}

static void hold_for_overloads(const Sample *sample, GPtrArray *holds)
{
    g_autofree char *units = lcm_number_list(sample->overloaded, LCM_HOLD_RUNS);
    if (sample->overloaded->len > 0)
        g_ptr_array_add(
            holds,
            lcm_message(
                "current-not-judged",
                "a piece was switched off for drawing too much, and the spec has no limit to judge that by (unit {units})",
                units));
}

/* Returns whether an item failed. */
static bool hold_for_article(const GPtrArray *article, GPtrArray *holds)
{
    uint32_t failed = 0;
    uint32_t unchecked = 0;
    for (uint32_t i = 0; article != NULL && i < article->len; i++) {
        const LcmArticleItem *item = article->pdata[i];
        failed += item->outcome == LCM_OUTCOME_FAIL;
        unchecked += item->outcome == LCM_OUTCOME_NOT_TESTED && !item->optional;
        if (item->overruled)
            g_ptr_array_add(
                holds, lcm_message(
                           "article-failure-removed",
                           "item {item} of the first-article sheet had failed before it was passed",
                           item->id));
    }
    if (failed > 0)
        g_ptr_array_add(holds, lcm_message("article-item-failed",
                                           "the first-article sheet has an item that failed"));
    if (unchecked > 0)
        g_ptr_array_add(
            holds, lcm_message_plural("article-items-unchecked",
                                      "{count} item of the first-article sheet was not checked",
                                      "{count} items of the first-article sheet were not checked",
                                      unchecked));
    return failed > 0;
}

bool lcm_release_delivery_rejects(const LcmLot *lot)
{
    return lot->lot_checks[LCM_LOT_CHECK_PART] == LCM_CHECKED_WRONG ||
           lot->lot_checks[LCM_LOT_CHECK_PACKAGING] == LCM_CHECKED_WRONG;
}

GArray *lcm_release_decide(LcmLot *lot, const LcmEvidence *evidence)
{
    g_auto(Sample) sample = read_sample(lot, evidence);
    g_autoptr(GPtrArray) holds = lcm_messages_new();
    const LcmDecision by_sample = tally(lot, lot->plans, sample.counted, lot->standings);
    hold_for_delivery(lot, holds);
    lcm_concerns_report(sample.concerns, holds);
    hold_for_late_majors(lot, sample.counted, holds);
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        if (lcm_plan_class(&lot->aql_groups, p) == LCM_CLASS_MINOR)
            hold_for_late_minors(lot, p, sample.counted, holds);
    hold_for_untested(lot, &sample, holds);
    hold_for_removed_failures(lot, &sample, holds);
    hold_for_overloads(&sample, holds);
    if (evidence->rejection_amended && by_sample != LCM_DECISION_REJECT)
        g_ptr_array_add(holds,
                        lcm_message("rejection-amended",
                                    "the lot stood rejected until an amendment changed its plan"));
    const bool article_failed = hold_for_article(evidence->article, holds);

    lot->grounds = LCM_GROUNDS_SAMPLE;
    if (by_sample != LCM_DECISION_REJECT && article_failed)
        lot->grounds = LCM_GROUNDS_ARTICLE;
    else if (by_sample == LCM_DECISION_NONE && lcm_release_delivery_rejects(lot))
        lot->grounds = LCM_GROUNDS_DELIVERY;
    lot->verdict = lot->grounds == LCM_GROUNDS_SAMPLE ? by_sample : LCM_DECISION_REJECT;
    lot->closed_early = sample.counted->len < lcm_lot_sample_size(lot);
    lot->withheld = MIN(sample.defective + lot->dropped, lot->delivery.quantity);
    g_clear_pointer(&lot->holds, g_ptr_array_unref);
    lot->holds = holds->len > 0 ? g_steal_pointer(&holds) : NULL;
    return g_array_ref(sample.counted);
}

GPtrArray *lcm_release_unit_holds(const LcmLot *lot, uint32_t number, const LcmResult *result,
                                  const GArray *marks)
{
    GPtrArray *holds = lcm_messages_new();
    g_autoptr(LcmConcerns) concerns = lcm_concerns_new(lot);
    lcm_concerns_add_unit(concerns, number, result, marks);
    lcm_concerns_report(concerns, holds);
    return holds;
}

bool lcm_release_doubts(const LcmLot *lot, const LcmResult *result, const GArray *marks)
{
    g_autoptr(GPtrArray) holds = lcm_result_verdict(result) == LCM_VERDICT_PASS
                                     ? lcm_release_unit_holds(lot, 1, result, marks)
                                     : NULL;
    return holds != NULL && holds->len > 0;
}
