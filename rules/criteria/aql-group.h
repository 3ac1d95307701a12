/* Criteria that have an AQL of their own. Those of one class and one AQL are a group, whose
 * findings keep their class and are counted against a plan of the group's.
 *
 * A lot's plans are numbered from 0: each class by its LcmClass, and then the groups. */
#pragma once

#include "rules/sampling/plan.h"

typedef enum { LCM_CLASS_MAJOR, LCM_CLASS_MINOR, LCM_CLASS_COUNT } LcmClass;

/* As many as the inspection screen has room for. */
enum { LCM_MAX_AQL_GROUPS = 4, LCM_MAX_PLANS = LCM_CLASS_COUNT + LCM_MAX_AQL_GROUPS };

typedef struct {
    LcmClass defect_class;
    LcmAql aql;
    const char *criteria; /* interned: their numbers, with spaces between */
} LcmAqlGroup;

typedef struct {
    uint32_t count;
    LcmAqlGroup items[LCM_MAX_AQL_GROUPS]; /* by class, and then by AQL */
} LcmAqlGroups;

/* Puts the criteria into the group of that class and AQL. False if that would be one too many. */
bool lcm_aql_groups_add(LcmAqlGroups *groups, LcmClass defect_class, LcmAql aql,
                        const char *criteria);

/* The number of the plan that a criterion of that class is counted against. */
uint32_t lcm_aql_groups_find_plan(const LcmAqlGroups *groups, LcmClass defect_class,
                                  const char *criterion);

/* With those of the classes. */
uint32_t lcm_plan_count(const LcmAqlGroups *groups);

/* NULL for a class's own plan. */
const LcmAqlGroup *lcm_plan_group(const LcmAqlGroups *groups, uint32_t plan);

LcmClass lcm_plan_class(const LcmAqlGroups *groups, uint32_t plan);
