/* One [rule] of a criteria file: which marks it covers, and how many of them it allows. */
#pragma once

#include "rules/criteria/condition.h"
#include "rules/criteria/criteria.h"

typedef struct {
    uint32_t allowed;
    LcmCondition *condition;
} LcmRow;

typedef struct {
    const LcmCriterion *criterion; /* NULL for a rule that only changes a mark's kind */
    LcmOrigin origin;
    /* What it covers: each is a set of bits, by the enum's values. */
    uint32_t kinds, zones, polarities, panel_sizes;
    bool counted_only; /* just the marks that a row of another rule counts */

    /* The marks that meet `when` are judged as `becomes`. */
    LcmCondition *when;
    LcmMarkKind becomes;

    GArray *rows; /* LcmRow */
    /* `crowd` marks all within `crowd_nm` of one another are too many. 0 for no such limit. */
    uint32_t crowd;
    int64_t crowd_nm;
    int64_t apart_nm;                /* the least distance between any two, or 0 */
    uint32_t per_dot, per_character; /* the most in any one, or 0 for no such limit */
    const char *question;            /* only the operator can judge these marks, by this; or NULL */
} LcmRule;

/* Notes any problem in `criteria->file`. */
LcmRule *lcm_rule_read(const LcmCriteria *criteria, const char *section);
void lcm_rule_free(LcmRule *rule);

bool lcm_rule_covers(const LcmRule *rule, const LcmGlass *glass, LcmMarkKind kind, LcmZone zone);

/* Fails if a rule turns on something that the spec leaves out. */
bool lcm_rules_check_module(const LcmCriteria *criteria, const LcmModule *module, GError **error);

/* The criterion that a key names. Notes a problem, and gives NULL, if there is none. */
const LcmCriterion *lcm_criteria_read_reference(const LcmCriteria *criteria, const char *section,
                                                const char *key);
