/* What a plan lets through. `p` is the fraction defective, or defects per unit where the AQL counts
 * defects; the first is modelled as binomial and the second as Poisson. */
#pragma once

#include "rules/sampling/plan.h"

/* The chance that the lot is accepted: a point of the OC curve. */
double lcm_risk_acceptance(const LcmPlan *plan, double p);

/* The `p` that is accepted with this chance. */
double lcm_risk_quality_at(const LcmPlan *plan, double chance);

/* Average outgoing quality, its limit, and average total inspection, where a rejected lot is
 * sorted in full. */
double lcm_risk_aoq(const LcmPlan *plan, uint32_t lot_size, double p);
double lcm_risk_aoql(const LcmPlan *plan, uint32_t lot_size);
double lcm_risk_ati(const LcmPlan *plan, uint32_t lot_size, double p);

/* "a lot with 4.8% defective is accepted one time in ten" */
LcmMessage *lcm_risk_sentence(const LcmPlan *plan);

/* Whether `scheme` guards such a lot less well than `usual`: by a higher AQL, or by accepting more
 * often the quality that `usual` accepts one time in ten. */
bool lcm_risk_is_looser(const LcmScheme *scheme, const LcmScheme *usual, LcmSeverity severity,
                        uint32_t lot_size);
