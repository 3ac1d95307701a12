/* Which of a supplier's rules have something to say of one mark. */
#pragma once

#include "rules/criteria/mark.h"

/* The mark as the rules see it: the longer side of a line or a deformation is its length, and a
 * rule may change its kind.
 */
LcmMark lcm_cosmetic_as_judged(const LcmCriteria *criteria, const LcmGlass *glass,
                               const LcmMark *mark);

/* Whether the supplier has any rule for this kind of mark, in any zone. */
bool lcm_cosmetic_has_rule(const LcmCriteria *criteria, const LcmGlass *glass, LcmMarkKind kind);

/* Whether a row has a smaller mark than this. If so, one that no row has is in a gap of the table,
 * and not too small to count. */
bool lcm_cosmetic_is_above_a_row(const LcmCriteria *criteria, const LcmGlass *glass,
                                 const LcmMark *mark, LcmZone zone);
