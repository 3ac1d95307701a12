#include "rules/criteria/criteria.h"

const char *const lcm_class_names[] = {N_("major"), N_("minor"), NULL};
const char *const lcm_group_names[] = {N_("display"), N_("glass"),   N_("backlight"),
                                       N_("bezel"),   N_("board"),   N_("solder"),
                                       N_("pins"),    N_("general"), NULL};
const char *const lcm_symptom_names[] = {"no_function",
                                         "logic",
                                         "current",
                                         "missing_dot",
                                         "missing_line",
                                         "missing_character",
                                         "stuck_dot",
                                         "weak_dot",
                                         "contrast",
                                         "wrong_font",
                                         "backlight_dark",
                                         "backlight_voltage",
                                         "backlight_flicker",
                                         "backlight_colour",
                                         NULL};
const char *const lcm_lot_check_names[] = {"quantity", "part", "packaging", "rohs", NULL};
const char *const lcm_lot_check_questions[] = {
    N_("Does the quantity match the order?"),
    N_("Is the part number the one ordered?"),
    N_("Is the packaging as specified and undamaged?"),
    N_("Is there a RoHS declaration?"),
};

const LcmCriterion lcm_own_criteria[LCM_CLASS_COUNT] = {
    {"other-major", LCM_CLASS_MAJOR, LCM_GROUP_NONE, N_("A defect that no list has")},
    {"other-minor", LCM_CLASS_MINOR, LCM_GROUP_NONE, N_("A defect that no list has")},
};

const LcmCriterion *lcm_criterion_find_own(const char *id)
{
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++)
        if (g_strcmp0(lcm_own_criteria[c].id, id) == 0)
            return &lcm_own_criteria[c];
    return NULL;
}

const LcmCriterion *lcm_criteria_find(const LcmCriteria *criteria, const char *id)
{
    for (uint32_t i = 0; i < criteria->criteria->len; i++) {
        const LcmCriterion *criterion = criteria->criteria->pdata[i];
        if (g_ascii_strcasecmp(criterion->id, id) == 0)
            return criterion;
    }
    return lcm_criterion_find_own(id);
}

const LcmCriterion *lcm_criteria_for_symptom(const LcmCriteria *criteria, LcmSymptom symptom)
{
    return criteria->symptoms[symptom];
}

LcmScheme lcm_criteria_scheme(const LcmCriteria *criteria, uint32_t plan)
{
    const LcmAqlGroup *group = lcm_plan_group(&criteria->aql_groups, plan);
    return group != NULL ? lcm_scheme_at_aql(&criteria->schemes[group->defect_class], group->aql)
                         : criteria->schemes[plan];
}

char *lcm_criteria_translation_key(const char *language, const char *text)
{
    g_autofree char *lower = g_ascii_strdown(language, -1);
    return g_strjoin("\n", lower, text, NULL);
}

const char *lcm_criteria_translate(const LcmCriteria *criteria, const char *text,
                                   LcmLanguage language)
{
    if (text == NULL)
        return NULL;
    g_autofree char *key = lcm_criteria_translation_key(lcm_language_names()[language], text);
    const char *own = g_hash_table_lookup(criteria->translations, key);
    return own != NULL ? own : lcm_translate(language, text);
}

LcmCriteria *lcm_criteria_ref(LcmCriteria *criteria)
{
    return g_atomic_rc_box_acquire(criteria);
}

static void clear(void *data)
{
    LcmCriteria *criteria = data;
    g_strfreev(criteria->aliases);
    g_hash_table_unref(criteria->translations);
    g_ptr_array_unref(criteria->codes);
    g_ptr_array_unref(criteria->rules);
    g_ptr_array_unref(criteria->criteria);
    lcm_ini_free(criteria->file);
}

void lcm_criteria_unref(LcmCriteria *criteria)
{
    if (criteria != NULL)
        g_atomic_rc_box_release_full(criteria, clear);
}
