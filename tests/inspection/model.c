#include "tests/inspection/model.h"

bool model_test(ModelUnit *unit, const ModelTest *test)
{
    if (test->ending == MODEL_FIXTURE_ERROR)
        return false;
    /* That failure ends the test, before the current and before any question. */
    const bool stops_early = test->varies_supply && test->fails_at_low_supply;
    const bool fails = stops_early || test->high_current;
    unit->ever_major |= fails;
    if (!stops_early && test->ending == MODEL_ABORT) {
        unit->current_stands |= test->high_current;
        unit->failed_unfinished |= test->high_current;
        return fails;
    }
    if (test->varies_supply)
        unit->supply_stands = stops_early;
    if (!stops_early)
        unit->current_stands = test->high_current;
    unit->has_verdict = unit->is_unstored = true;
    unit->major = unit->current_stands || unit->supply_stands;
    unit->skipped = !stops_early && test->ending == MODEL_SKIP;
    unit->failed_unfinished = false;
    return fails;
}

typedef struct {
    uint32_t units, found[2], late[2];
} Count;

static void count_unit(const Model *model, Count *count, bool major, bool minor)
{
    const bool in_major = count->units < model->n[0];
    if (major && in_major)
        count->found[0]++;
    else if (minor && count->units < model->n[1])
        count->found[1]++;
    else if (minor)
        count->late[1]++;
    count->late[0] += major && !in_major;
    count->units++;
}

static bool rejects(const Model *model, const Count *count)
{
    return count->found[0] >= model->re[0] || count->found[1] >= model->re[1];
}

ModelOutcome model_outcome(const Model *model)
{
    ModelOutcome outcome = {.must_hold = model->check_failed || model->rejection_amended};
    Count now = {0};
    Count worst = {0};
    for (uint32_t number = 1; number < MODEL_UNITS; number++) {
        const ModelUnit *unit = &model->units[number];
        const bool counts = unit->has_verdict && !unit->replaced;
        const bool ever_failed = unit->ever_major || unit->ever_minor;
        const bool is_bad = counts && (unit->major || unit->minor);
        const bool unfinished = unit->failed_unfinished && !unit->replaced && !is_bad;
        if (outcome.next_unit == 0 && !counts && !unit->replaced)
            outcome.next_unit = number;
        if (counts)
            count_unit(model, &now, unit->major, unit->minor);
        if (counts || ever_failed)
            count_unit(model, &worst, unit->ever_major, unit->ever_minor);
        outcome.must_hold |= unfinished || (counts && (unit->skipped || unit->unjudged));
        outcome.defective += is_bad || unfinished || unit->dropped ||
                             (unit->replaced && ever_failed) ||
                             (!counts && (unit->unjudged || unit->left_unjudged));
    }
    outcome.inspected = now.units;
    outcome.found[0] = now.found[0];
    outcome.found[1] = now.found[1];
    outcome.rejected = rejects(model, &now);
    /* No plan for 20 units or fewer at AQL 2.5 accepts two. */
    outcome.must_hold |= now.late[0] > 0 || rejects(model, &worst) ||
                         (now.late[1] > 0 && now.found[1] + now.late[1] >= 2);
    outcome.may_hold = now.late[1] > 0;
    return outcome;
}
