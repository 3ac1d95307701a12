/* Recomputes what the database says was decided. */
#include "records/audit.h"
#include "records/lots.h"
#include "rules/verdict/cosmetic.h"
#include "station/inspection/private.h"

#include <string.h>

static bool readings_agree(const LcmResult *result)
{
    for (uint32_t i = 0; i < result->measurements->len; i++) {
        const LcmMeasurement *reading = result->measurements->pdata[i];
        if (reading->outcome != LCM_OUTCOME_NOT_TESTED &&
            lcm_limits_judge(&reading->limits, reading->value) == LCM_OUTCOME_FAIL &&
            lcm_result_verdict(result) == LCM_VERDICT_PASS)
            return false;
    }
    return true;
}

static void recount_units(LcmStore *store, const LcmLot *lot, GArray *units, GPtrArray *problems)
{
    g_autoptr(GPtrArray) attempts = lcm_store_attempts(store, lot, true);
    for (uint32_t i = 0; i < attempts->len; i++) {
        const LcmAttempt *attempt = attempts->pdata[i];
        LcmResult *result = attempt->result;
        if (!lcm_cosmetic_apply(lot->criteria, &lot->module->glass, attempt->marks, result, NULL) ||
            lcm_result_verdict(result) != attempt->verdict || !readings_agree(result))
            g_ptr_array_add(problems,
                            g_strdup_printf("%s: unit %u is stored as %s, which its readings, "
                                            "findings and marks do not give",
                                            lot->number, attempt->unit,
                                            lcm_verdict_names[attempt->verdict]));
        if (!attempt->counts || attempt->unit - 1 >= units->len)
            continue;
        lcm_result_count(result, g_array_index(units, LcmTallyUnit, attempt->unit - 1).findings);
    }
}

static bool plan_is_the_tables(const LcmPlan *plan, uint32_t quantity)
{
    if (!lcm_scheme_switches(&plan->scheme))
        return true;
    if (!lcm_scheme_check(&plan->scheme, NULL) || !lcm_letter_is_row(plan->plan_letter))
        return plan->plan_letter == 'S';
    const LcmPlan wanted =
        lcm_plan_for_letter(&plan->scheme, plan->severity, quantity, plan->plan_letter);
    return wanted.stage_count == plan->stage_count &&
           memcmp(wanted.stages, plan->stages, sizeof wanted.stages) == 0;
}

static void recompute_lot(LcmStore *store, LcmLot *lot, GPtrArray *problems)
{
    LcmStanding stored[LCM_CLASS_COUNT];
    memcpy(stored, lot->standings, sizeof stored);
    g_autoptr(GArray) units = g_array_new(FALSE, TRUE, sizeof(LcmTallyUnit));
    g_array_set_size(units, MIN(lot->inspected, LCM_MAX_SAMPLE_SIZE));
    recount_units(store, lot, units, problems);
    lcm_lot_tally(lot, units);
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        if (!plan_is_the_tables(&lot->plans[c], lot->delivery.quantity))
            g_ptr_array_add(problems, g_strdup_printf("%s: its %s plan is not the standard's",
                                                      lot->number, lcm_class_names[c]));
        if (memcmp(&stored[c], &lot->standings[c], sizeof stored[c]) != 0)
            g_ptr_array_add(problems,
                            g_strdup_printf("%s: %u %s in %u units are stored, but its units give "
                                            "%u in %u",
                                            lot->number, stored[c].found, lcm_class_names[c],
                                            stored[c].sampled, lot->standings[c].found,
                                            lot->standings[c].sampled));
    }
    const LcmDecision verdict = lcm_tally_verdict(lot->standings);
    if (lot->closed_at != NULL && verdict != lot->verdict)
        g_ptr_array_add(problems,
                        g_strdup_printf("%s: the verdict is stored as %s, but its units give %s",
                                        lot->number, lcm_decision_names[lot->verdict],
                                        lcm_decision_names[verdict]));
}

/* Damage that stops a read is one more problem, and the rest is still looked at. */
static void end_reading(LcmStore *store, GPtrArray *problems)
{
    g_autoptr(GError) damage = NULL;
    if (!lcm_store_end(store, true, &damage))
        g_ptr_array_add(problems, g_strdup(damage->message));
}

static void verify_store(LcmStore *store, GPtrArray *problems)
{
    lcm_store_begin(store, LCM_STORE_READ);
    lcm_store_audit(store, problems);
    g_autoptr(GPtrArray) lots = lcm_store_lots(store, &(LcmLotFilter){0});
    end_reading(store, problems);
    for (uint32_t i = 0; i < lots->len; i++) {
        lcm_store_begin(store, LCM_STORE_READ);
        g_autoptr(LcmLot) lot = lcm_store_lot(store, ((const LcmLot *)lots->pdata[i])->number);
        if (lot != NULL && lot->planned)
            recompute_lot(store, lot, problems);
        end_reading(store, problems);
    }
}

GPtrArray *lcm_upkeep_verify_file(const char *path, GError **error)
{
    if (!lcm_upkeep_check_exists(path, error))
        return NULL;
    g_autoptr(GError) cause = NULL;
    g_autoptr(LcmStore) store = lcm_store_open(path, false, &cause);
    if (store == NULL && cause->code != LCM_ERROR_DAMAGED) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return NULL;
    }
    GPtrArray *problems = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    if (store != NULL)
        verify_store(store, problems);
    else
        g_ptr_array_add(problems, g_strdup(cause->message));
    return problems;
}
