/* A failure stands until that same check passes. An error, a skip or a lesser fixture erases
 * nothing. */
#pragma once

#include "rules/verdict/records.h"

/* Takes a unit's next result. `standing` has the LcmFinding that its earlier tests left standing,
 * and is brought up to date. A result with a verdict gets each that it has not cleared, as
 * `carried`. */
void lcm_failures_follow(GPtrArray *standing, LcmResult *result);

/* The same for a stored result, which already has whatever was carried into it. */
void lcm_failures_recall(GPtrArray *standing, const LcmResult *result);

/* Whether the attempt at `index`, in an array of LcmAttempt in their order, says nothing of the
 * piece: the socket was faulty, or it was the first try of the one reseat that is allowed. */
bool lcm_failures_are_excused(const GPtrArray *attempts, uint32_t index);
