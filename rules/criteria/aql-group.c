#include "rules/criteria/aql-group.h"

#include <string.h>

static bool comes_before(const LcmAqlGroup *group, LcmClass defect_class, LcmAql aql)
{
    return group->defect_class != defect_class ? group->defect_class < defect_class
                                               : group->aql < aql;
}

bool lcm_aql_groups_add(LcmAqlGroups *groups, LcmClass defect_class, LcmAql aql,
                        const char *criteria)
{
    uint32_t place = 0;
    while (place < groups->count && comes_before(&groups->items[place], defect_class, aql))
        place++;
    LcmAqlGroup *group = groups->items + place;
    if (place < groups->count && group->defect_class == defect_class && group->aql == aql) {
        g_autofree char *all = g_strjoin(" ", group->criteria, criteria, NULL);
        group->criteria = g_intern_string(all);
        return true;
    }
    if (groups->count == LCM_MAX_AQL_GROUPS)
        return false;
    memmove(group + 1, group, (groups->count - place) * sizeof *group);
    *group = (LcmAqlGroup){defect_class, aql, g_intern_string(criteria)};
    groups->count++;
    return true;
}

uint32_t lcm_aql_groups_find_plan(const LcmAqlGroups *groups, LcmClass defect_class,
                                  const char *criterion)
{
    for (uint32_t i = 0; i < groups->count; i++) {
        g_auto(GStrv) members = g_strsplit(groups->items[i].criteria, " ", -1);
        if (g_strv_contains((const char *const *)members, criterion))
            return LCM_CLASS_COUNT + i;
    }
    return defect_class;
}

uint32_t lcm_plan_count(const LcmAqlGroups *groups)
{
    return LCM_CLASS_COUNT + groups->count;
}

const LcmAqlGroup *lcm_plan_group(const LcmAqlGroups *groups, uint32_t plan)
{
    return plan >= LCM_CLASS_COUNT ? &groups->items[plan - LCM_CLASS_COUNT] : NULL;
}

LcmClass lcm_plan_class(const LcmAqlGroups *groups, uint32_t plan)
{
    const LcmAqlGroup *group = lcm_plan_group(groups, plan);
    return group != NULL ? group->defect_class : (LcmClass)plan;
}
