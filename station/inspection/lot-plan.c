/* A lot's plans, from its schemes and the severity that is in force. */
#include "records/lots.h"
#include "rules/sampling/risk.h"
#include "station/inspection/lot.h"
#include "station/inspection/private.h"

#include <string.h>

static LcmMessage *explain_outside_tables(const LcmLot *lot, const LcmScheme *scheme)
{
    if (lot->first_article)
        return lcm_message("normal-for-first-article",
                           "normal: the switching rules do not apply to a first article");
    if (scheme->type == LCM_PLAN_FULL)
        return lcm_message("normal-for-full-inspection",
                           "normal: the switching rules do not apply to full inspection");
    return lcm_message("normal-for-agreed-plan",
                       "normal: the switching rules do not apply to an agreed plan");
}

/* The table is entered by the quantity, and no plan asks for a piece that we have dropped. */
static LcmPlan plan_at(const LcmLot *lot, const LcmScheme *scheme, LcmSeverity severity,
                       char letter)
{
    LcmPlan plan = lcm_plan_for_letter(scheme, severity, lcm_lot_testable(lot), letter);
    if (plan.letter != '\0')
        plan.letter = lcm_code_letter(lot->delivery.quantity, scheme->level);
    return plan;
}

static LcmSwitchState state_of(const LcmLot *lot, uint32_t number)
{
    return (LcmSwitchState){lot->plans[number].severity, .why = lcm_message_ref(lot->why[number])};
}

/* A group's class has been planned already. */
static LcmSwitchState state_in_force(LcmStation *station, const LcmLot *lot, uint32_t number,
                                     LcmPlanning planning)
{
    const LcmClass defect_class = lcm_plan_class(&lot->aql_groups, number);
    if (number != defect_class && lcm_scheme_switches(&lot->plans[defect_class].scheme))
        return state_of(lot, defect_class);
    if (planning == LCM_PLAN_KEEPING_SEVERITY && lcm_scheme_switches(&lot->plans[number].scheme))
        return state_of(lot, number);
    LcmSwitchState state =
        lcm_supplier_state(station, lot->delivery.supplier, lot->delivery.module, defect_class);
    if (lot->resubmits != NULL && state.severity == LCM_SEVERITY_REDUCED) {
        state.severity = LCM_SEVERITY_NORMAL;
        lcm_message_replace(
            &state.why, lcm_message("normal-for-resubmission",
                                    "normal: a resubmitted lot is never on reduced inspection"));
    }
    state.discontinued &= planning != LCM_PLAN_KEEPING_SEVERITY;
    return state;
}

static bool set_plan(LcmStation *station, LcmLot *lot, uint32_t number, LcmScheme scheme,
                     LcmPlanning planning, GError **error)
{
    const LcmDelivery *delivery = &lot->delivery;
    const LcmScheme usual = lcm_criteria_scheme(lot->criteria, number);
    g_auto(LcmSwitchState) state = state_in_force(station, lot, number, planning);
    bool *looser = &lot->looser[number];
    *looser = lcm_risk_is_looser(&scheme, &usual, state.severity, delivery->quantity);
    if (*looser && planning != LCM_PLAN_AT_OPENING && lot->approver == NULL) {
        scheme = scheme.type == LCM_PLAN_FULL
                     ? (LcmScheme){usual.standard, usual.level, LCM_PLAN_FULL, .aql = usual.aql}
                     : usual;
        *looser = false;
    }
    const bool switches = lcm_scheme_switches(&scheme);
    const LcmPlan plan = plan_at(lot, &scheme, switches ? state.severity : LCM_SEVERITY_NORMAL,
                                 lcm_code_letter(delivery->quantity, scheme.level));
    if (state.discontinued && plan.type != LCM_PLAN_FULL &&
        !(lot->first_article && plan.inspect_all))
        return lcm_fail(
            error, LCM_ERROR_INPUT, "sampling-discontinued",
            "sampling of {part} from {supplier} is {why}; record the supplier's corrective action "
            "to resume it, or inspect every unit",
            delivery->module, delivery->supplier, state.why);
    lot->plans[number] = plan;
    lcm_message_replace(&lot->why[number], switches ? lcm_message_ref(state.why)
                                                    : explain_outside_tables(lot, &scheme));
    return true;
}

static void use_common_letter(LcmLot *lot)
{
    char letter = '\0';
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        if (lot->plans[p].plan_letter > letter)
            letter = lot->plans[p].plan_letter;
    if (!lcm_letter_is_row(letter))
        letter = 'R';
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++) {
        const LcmPlan own = lot->plans[p];
        lot->plans[p] = plan_at(lot, &own.scheme, own.severity, letter);
    }
}

/* A group follows its class. In a first article it shares the class's few units, and its Ac. */
static LcmScheme scheme_wanted(const LcmLot *lot, const LcmScheme *schemes, uint32_t number)
{
    const LcmAqlGroup *group = lcm_plan_group(&lot->aql_groups, number);
    if (group == NULL)
        return schemes != NULL ? schemes[number] : lot->plans[number].scheme;
    LcmScheme scheme = lot->plans[group->defect_class].scheme;
    if (!lot->first_article || scheme.type != LCM_PLAN_FIXED)
        return lcm_scheme_at_aql(&scheme, group->aql);
    scheme.aql = group->aql;
    return scheme;
}

bool lcm_lot_plan(LcmStation *station, LcmLot *lot, const LcmScheme schemes[LCM_CLASS_COUNT],
                  LcmPlanning planning, GError **error)
{
    lot->aql_groups = lot->criteria->aql_groups;
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++) {
        if (!set_plan(station, lot, p, scheme_wanted(lot, schemes, p), planning, error))
            return false;
        lot->standings[p].stage = 0;
    }
    if (lot->common_letter)
        use_common_letter(lot);
    return lcm_lot_sample_size(lot) <= LCM_MAX_SAMPLE_SIZE ||
           lcm_fail(error, LCM_ERROR_INPUT, "sample-too-large",
                    "a sample may have at most {most} units; split the lot", LCM_MAX_SAMPLE_SIZE);
}

bool lcm_lot_follow_severity(LcmStation *station, const char *number, GError **error)
{
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, number, LCM_LOT_OPEN, error);
    if (lot == NULL)
        return false;
    if (lot->inspected > 0)
        return true;
    LcmPlan before[LCM_MAX_PLANS];
    memcpy(before, lot->plans, sizeof before);
    if (!lcm_lot_plan(station, lot, NULL, LCM_PLAN_AFRESH, error))
        return false;
    bool changed = false;
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        changed |= lot->plans[p].severity != before[p].severity ||
                   lot->plans[p].scheme.type != before[p].scheme.type ||
                   lot->plans[p].scheme.level != before[p].scheme.level ||
                   lot->plans[p].scheme.aql != before[p].scheme.aql;
    g_autoptr(LcmMessage) reason =
        lcm_message("reason-severity-switched", "The severity changed before its first unit");
    if (changed)
        lcm_store_amend_lot(station->store, lot, reason);
    return true;
}

/* One whose sampling is discontinued stays as it is, and is refused at its first unit. */
void lcm_lots_follow_severity(LcmStation *station)
{
    g_auto(GStrv) numbers = lcm_store_lots_not_begun(station->store);
    for (size_t i = 0; numbers[i] != NULL; i++)
        (void)lcm_lot_follow_severity(station, numbers[i], NULL);
}
