#include "rules/verdict/failures.h"

static bool has_criterion(const GPtrArray *findings, uint32_t count, const char *criterion)
{
    for (uint32_t i = 0; i < count; i++) {
        const LcmFinding *finding = findings->pdata[i];
        if (!finding->cosmetic && g_str_equal(finding->criterion, criterion))
            return true;
    }
    return false;
}

/* A reading must be taken again, and an eye does not overrule an instrument. */
static bool is_cleared(const LcmFinding *finding, const LcmResult *result)
{
    if (finding->reading != NULL) {
        const LcmMeasurement *again = lcm_result_find_measurement(result, finding->reading);
        return again != NULL && again->outcome == LCM_OUTCOME_PASS;
    }
    const LcmCheck *check =
        finding->check != NULL
            ? lcm_result_find_check(result, (LcmCheckKind)(finding->check - lcm_checks))
            : NULL;
    return check != NULL &&
           (check->outcome == LCM_OUTCOME_PASS || check->outcome == LCM_OUTCOME_WARN) &&
           (check->judge != LCM_JUDGE_OPERATOR || finding->judge == LCM_JUDGE_OPERATOR);
}

void lcm_failures_follow(GPtrArray *standing, LcmResult *result)
{
    const uint32_t own = result->findings->len;
    while (result->error == NULL && standing->len > 0) {
        LcmFinding *earlier = g_ptr_array_steal_index(standing, 0);
        earlier->carried = true;
        if (is_cleared(earlier, result) || has_criterion(result->findings, own, earlier->criterion))
            lcm_finding_free(earlier);
        else
            g_ptr_array_add(result->findings, earlier);
    }
    lcm_failures_recall(standing, result);
}

void lcm_failures_recall(GPtrArray *standing, const LcmResult *result)
{
    if (result->error == NULL)
        g_ptr_array_set_size(standing, 0);
    const uint32_t known = standing->len;
    for (uint32_t i = 0; i < result->findings->len; i++) {
        const LcmFinding *finding = result->findings->pdata[i];
        if (!finding->cosmetic && !has_criterion(standing, known, finding->criterion))
            g_ptr_array_add(standing, lcm_finding_copy(finding));
    }
}

bool lcm_failures_are_excused(const GPtrArray *attempts, uint32_t index)
{
    const LcmAttempt *attempt = attempts->pdata[index];
    const LcmAttempt *next = index + 1 < attempts->len ? attempts->pdata[index + 1] : NULL;
    return attempt->exclusion == LCM_EXCLUDED_BY_SOCKET ||
           (!attempt->final && next != NULL && next->unit == attempt->unit &&
            next->kind == LCM_ATTEMPT_RESEAT);
}
