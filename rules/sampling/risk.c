#include "rules/sampling/risk.h"

#include <math.h>

enum { BISECTIONS = 50, PEAK_SCAN = 100, PEAK_ROUNDS = 4 };

static bool is_poisson(const LcmPlan *plan)
{
    return lcm_aql_counts_defects(plan->scheme.aql);
}

static double log_factorial(uint32_t n)
{
    int sign = 0;
    return lgamma_r(n + 1.0, &sign);
}

static double chance_of(const LcmPlan *plan, uint32_t n, uint32_t count, double p)
{
    if (p <= 0)
        return count == 0;
    if (is_poisson(plan))
        return exp(count * log(n * p) - n * p - log_factorial(count));
    if (p >= 1 || count > n)
        return count == n && p >= 1;
    return exp(log_factorial(n) - log_factorial(count) - log_factorial(n - count) + count * log(p) +
               (n - count) * log1p(-p));
}

typedef struct {
    double accepted;
    double units_if_accepted; /* the sum, over the stages, of that chance times the units drawn */
} Outcome;

static Outcome run_plan(const LcmPlan *plan, double p)
{
    const uint32_t width = (uint32_t)plan->stages[plan->stage_count - 1].re;
    g_autofree double *open = g_new0(double, width); /* the chance of each count still undecided */
    g_autofree double *drawn = g_new(double, width);
    open[0] = 1;
    Outcome outcome = {0};
    for (uint32_t s = 0; s < plan->stage_count; s++) {
        const LcmStage *stage = &plan->stages[s];
        const int64_t accept = s + 1 == plan->stage_count ? stage->re - 1 : stage->ac;
        for (uint32_t count = 0; count < width; count++)
            drawn[count] = chance_of(plan, stage->n, count, p);
        for (uint32_t total = width; total-- > 0;) {
            double chance = 0;
            for (uint32_t before = 0; before <= (s == 0 ? 0 : total); before++)
                chance += open[before] * drawn[total - before];
            open[total] = total > accept && total < (uint32_t)stage->re ? chance : 0;
            if (total <= accept) {
                outcome.accepted += chance;
                outcome.units_if_accepted += chance * lcm_plan_units(plan, s + 1);
            }
        }
    }
    return outcome;
}

double lcm_risk_acceptance(const LcmPlan *plan, double p)
{
    return run_plan(plan, p).accepted;
}

double lcm_risk_quality_at(const LcmPlan *plan, double chance)
{
    double low = 0;
    double high = is_poisson(plan) ? 100 : 1;
    for (uint32_t i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(lcm_risk_acceptance(plan, middle) > chance ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

double lcm_risk_ati(const LcmPlan *plan, uint32_t lot_size, double p)
{
    const Outcome outcome = run_plan(plan, p);
    return outcome.units_if_accepted + (1 - outcome.accepted) * lot_size;
}

double lcm_risk_aoq(const LcmPlan *plan, uint32_t lot_size, double p)
{
    return fmax(0, p * (1 - lcm_risk_ati(plan, lot_size, p) / lot_size));
}

double lcm_risk_aoql(const LcmPlan *plan, uint32_t lot_size)
{
    if (plan->inspect_all)
        return 0;
    double low = 0;
    double step = lcm_risk_quality_at(plan, 0.01) / PEAK_SCAN;
    double peak = 0;
    for (uint32_t round = 0; round < PEAK_ROUNDS; round++) {
        double peak_at = low;
        for (uint32_t i = 0; i <= PEAK_SCAN; i++) {
            const double aoq = lcm_risk_aoq(plan, lot_size, low + i * step);
            if (aoq >= peak) {
                peak = aoq;
                peak_at = low + i * step;
            }
        }
        low = fmax(0, peak_at - step);
        step *= 2.0 / PEAK_SCAN;
    }
    return peak;
}

LcmMessage *lcm_risk_sentence(const LcmPlan *plan)
{
    if (!is_poisson(plan) && plan->stage_count == 1 &&
        (uint32_t)plan->stages[0].re > plan->stages[0].n)
        return lcm_message(
            "risk-cannot-reject",
            "Re is more than the units inspected, so this plan cannot reject the lot");
    if (plan->inspect_all)
        return lcm_message("risk-none", "every unit is inspected, so there is no sampling risk");
    const double percent = 100 * lcm_risk_quality_at(plan, 0.1);
    const LcmValue figure =
        lcm_decimals(lcm_quantity_from_double(percent), LCM_SYMBOL_NONE, 1, percent < 1 ? 2 : 1);
    if (is_poisson(plan))
        return lcm_message(
            "risk-defects",
            "a lot with {rate} defects per hundred units is accepted one time in ten", figure);
    return lcm_message("risk-defective",
                       "a lot with {percent}% defective is accepted one time in ten", figure);
}

/* A staged plan is made to match its single one, so that stands for it. */
static LcmPlan single_equivalent(LcmScheme scheme, LcmSeverity severity, uint32_t lot_size)
{
    if (lcm_scheme_switches(&scheme))
        scheme.type = LCM_PLAN_SINGLE;
    return lcm_plan_for_lot(&scheme, severity, lot_size);
}

bool lcm_risk_is_looser(const LcmScheme *scheme, const LcmScheme *usual, LcmSeverity severity,
                        uint32_t lot_size)
{
    const LcmPlan chosen = single_equivalent(*scheme, severity, lot_size);
    const LcmPlan own = single_equivalent(*usual, severity, lot_size);
    const LcmStage *ours = &chosen.stages[0];
    const LcmStage *theirs = &own.stages[0];
    if (ours->n >= theirs->n && ours->re <= theirs->re)
        return false;
    if (scheme->type != LCM_PLAN_FIXED && scheme->aql > usual->aql)
        return true;
    if (scheme->type == LCM_PLAN_FULL)
        return false;
    const double limiting = lcm_risk_quality_at(&own, 0.1);
    return (ours->n <= theirs->n && ours->re >= theirs->re) ||
           lcm_risk_acceptance(&chosen, limiting) > lcm_risk_acceptance(&own, limiting);
}
