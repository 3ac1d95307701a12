/* Judges a unit's marks by its supplier's rules. */
#pragma once

#include "rules/verdict/cosmetic-scope.h"
#include "rules/verdict/result.h"

typedef struct {
    GPtrArray *findings; /* LcmFinding; empty if the marks break no criterion */
    GPtrArray *notes;    /* LcmMessage, on what was allowed, or broke only an advisory rule */
    /* LcmMessage, on each mark that no criterion judges. It fails no unit, and holds the goods. */
    GPtrArray *unjudged;
    bool all_have_limits; /* no mark is in a zone that the supplier's rules leave out */
    /* Set while a rule turns on something that the station does not know. Put this to the
     * operator (yes is LCM_RULING_BEYOND), set that mark's ruling and judge again. */
    LcmMessage *question;
    uint32_t question_mark;
} LcmJudgement;

/* `marks` is an array of LcmMark, in any order. Fails for a criterion that the supplier lacks. */
LcmJudgement *lcm_cosmetic_judge(const LcmCriteria *criteria, const LcmGlass *glass,
                                 const GArray *marks, GError **error);
void lcm_judgement_free(LcmJudgement *judgement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmJudgement, lcm_judgement_free)

/* Replaces the cosmetic findings of `result`. Fails, changing nothing, if a question is open or a
 * mark is off the module. */
bool lcm_cosmetic_apply(const LcmCriteria *criteria, const LcmGlass *glass, const GArray *marks,
                        LcmResult *result, GError **error);
