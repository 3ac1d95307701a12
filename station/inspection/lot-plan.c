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

static LcmSwitchState state_in_force(LcmStation *station, const LcmLot *lot, LcmClass defect_class,
                                     LcmPlanning planning)
{
    if (planning == LCM_PLAN_KEEPING_SEVERITY &&
        lcm_scheme_switches(&lot->plans[defect_class].scheme))
        return (LcmSwitchState){lot->plans[defect_class].severity,
                                .why = lcm_message_ref(lot->why[defect_class])};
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

static bool plan_class(LcmStation *station, LcmLot *lot, LcmClass defect_class, LcmScheme scheme,
                       LcmPlanning planning, GError **error)
{
    const LcmDelivery *delivery = &lot->delivery;
    const LcmScheme *usual = &lot->criteria->schemes[defect_class];
    g_auto(LcmSwitchState) state = state_in_force(station, lot, defect_class, planning);
    bool *looser = &lot->looser[defect_class];
    *looser = lcm_risk_is_looser(&scheme, usual, state.severity, delivery->quantity);
    if (*looser && planning != LCM_PLAN_AT_OPENING && lot->approver == NULL) {
        scheme = scheme.type == LCM_PLAN_FULL
                     ? (LcmScheme){usual->standard, usual->level, LCM_PLAN_FULL, .aql = usual->aql}
                     : *usual;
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
    lot->plans[defect_class] = plan;
    lcm_message_replace(&lot->why[defect_class], switches ? lcm_message_ref(state.why)
                                                          : explain_outside_tables(lot, &scheme));
    return true;
}

static void use_common_letter(LcmLot *lot)
{
    char letter = '\0';
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++)
        if (lot->plans[c].plan_letter > letter)
            letter = lot->plans[c].plan_letter;
    if (!lcm_letter_is_row(letter))
        letter = 'R';
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        const LcmPlan own = lot->plans[c];
        lot->plans[c] = plan_at(lot, &own.scheme, own.severity, letter);
    }
}

bool lcm_lot_plan(LcmStation *station, LcmLot *lot, const LcmScheme schemes[LCM_CLASS_COUNT],
                  LcmPlanning planning, GError **error)
{
    for (LcmClass c = LCM_CLASS_MAJOR; c < LCM_CLASS_COUNT; c++) {
        if (!plan_class(station, lot, c, schemes != NULL ? schemes[c] : lot->plans[c].scheme,
                        planning, error))
            return false;
        lot->standings[c].stage = 0;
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
    LcmPlan before[LCM_CLASS_COUNT];
    memcpy(before, lot->plans, sizeof before);
    if (!lcm_lot_plan(station, lot, NULL, LCM_PLAN_AFRESH, error))
        return false;
    bool changed = false;
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++)
        changed |= lot->plans[c].severity != before[c].severity ||
                   lot->plans[c].scheme.type != before[c].scheme.type ||
                   lot->plans[c].scheme.level != before[c].scheme.level ||
                   lot->plans[c].scheme.aql != before[c].scheme.aql;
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
