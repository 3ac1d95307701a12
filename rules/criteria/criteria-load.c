/* Reads a criteria file. */
#include "rules/criteria/part-code.h"
#include "rules/criteria/rule.h"
#include "textio/words.h"

#include <string.h>

enum { FORMAT = 2 };

/* Keys such as text_zh and text_pt_BR, whether or not this station has the language. */
static void read_translations(LcmCriteria *criteria, const char *section, const char *key,
                              const char *text)
{
    g_autofree const char **keys = lcm_ini_keys(criteria->file, section);
    const size_t length = strlen(key);
    for (size_t i = 0; keys[i] != NULL; i++) {
        if (g_ascii_strncasecmp(keys[i], key, length) != 0 || keys[i][length] != '_')
            continue;
        const char *language = keys[i] + length + 1;
        const size_t letters = strcspn(language, "_");
        if (letters == 2 || letters == 3)
            g_hash_table_insert(criteria->translations,
                                lcm_criteria_translation_key(language, text),
                                (void *)lcm_ini_optional(criteria->file, section, keys[i], text));
    }
}

static void read_heading(LcmCriteria *criteria)
{
    LcmIni *file = criteria->file;
    lcm_ini_check_format(file, "criteria", FORMAT);
    criteria->supplier = lcm_ini_text(file, "criteria", "supplier");
    criteria->aliases = lcm_words_split(lcm_ini_optional(file, "criteria", "aliases", ""), ";");
    criteria->is_own = lcm_ini_flag(file, "criteria", "own");
    criteria->source = lcm_ini_text(file, "criteria", "source");
    criteria->viewing = lcm_ini_optional(file, "criteria", "viewing", NULL);
    read_translations(criteria, "criteria", "viewing", criteria->viewing);
    if (lcm_ini_has(file, "criteria", "warranty_months"))
        criteria->warranty_months =
            (uint32_t)lcm_ini_integer(file, "criteria", "warranty_months", 1, 600);
}

static void read_scheme(LcmCriteria *criteria, LcmClass defect_class)
{
    LcmIni *file = criteria->file;
    LcmScheme *scheme = &criteria->schemes[defect_class];
    g_autofree char *aql = g_strconcat(lcm_class_names[defect_class], "_aql", NULL);
    g_autofree char *fixed = g_strconcat(lcm_class_names[defect_class], "_plan", NULL);
    g_autoptr(GError) error = NULL;
    scheme->standard = lcm_ini_choice(file, "plan", "standard", lcm_standard_names);
    scheme->level = lcm_ini_choice(file, "plan", "level", lcm_level_names);
    scheme->type = lcm_ini_choice(file, "plan", "type", lcm_plan_type_names);
    if (!lcm_aql_parse(lcm_ini_text(file, "plan", aql), &scheme->aql, &error))
        lcm_ini_reject(file, "plan", aql, "%s", error->message);
    else if (scheme->type == LCM_PLAN_FIXED &&
             !lcm_scheme_fix(scheme, lcm_ini_text(file, "plan", fixed), &error))
        lcm_ini_reject(file, "plan", fixed, "%s", error->message);
    else if (!lcm_scheme_check(scheme, &error))
        lcm_ini_reject(file, "plan", "type", "is wrong: %s", error->message);
}

static void read_own_aql(LcmCriteria *criteria, const char *section, const LcmCriterion *criterion)
{
    LcmIni *file = criteria->file;
    const LcmClass defect_class = criterion->defect_class;
    g_autoptr(GError) error = NULL;
    LcmAql aql = 0;
    if (!lcm_aql_parse(lcm_ini_text(file, section, "aql"), &aql, &error))
        lcm_ini_reject(file, section, "aql", "%s", error->message);
    else if (aql != criteria->schemes[defect_class].aql &&
             !lcm_aql_groups_add(&criteria->aql_groups, defect_class, aql, criterion->id))
        lcm_ini_reject(file, section, "aql",
                       "%s is one too many: a file may have %d pairs of class and AQL besides "
                       "those of [plan]; use an AQL that another %s criterion has",
                       lcm_aql_names[aql], LCM_MAX_AQL_GROUPS, lcm_class_names[defect_class]);
}

static void read_criterion(LcmCriteria *criteria, const char *section)
{
    LcmIni *file = criteria->file;
    LcmCriterion *criterion = g_new0(LcmCriterion, 1);
    criterion->id = section + strlen("criterion ");
    criterion->defect_class = lcm_ini_choice(file, section, "class", lcm_class_names);
    criterion->group = lcm_ini_has(file, section, "group")
                           ? (LcmGroup)lcm_ini_choice(file, section, "group", lcm_group_names)
                           : LCM_GROUP_NONE;
    criterion->text = lcm_ini_text(file, section, "text");
    read_translations(criteria, section, "text", criterion->text);
    if (lcm_ini_has(file, section, "aql"))
        read_own_aql(criteria, section, criterion);
    if (strpbrk(criterion->id, " \t") != NULL)
        lcm_ini_reject(file, section, NULL, "has a space in its number");
    g_ptr_array_add(criteria->criteria, criterion);
}

static void read_references(LcmCriteria *criteria)
{
    for (size_t i = 0; i < LCM_SYMPTOM_COUNT; i++)
        criteria->symptoms[i] =
            lcm_criteria_read_reference(criteria, "symptoms", lcm_symptom_names[i]);
    for (size_t i = 0; i < LCM_LOT_CHECK_COUNT; i++)
        if (lcm_ini_optional(criteria->file, "lot checks", lcm_lot_check_names[i], NULL) != NULL)
            criteria->lot_checks[i] =
                lcm_criteria_read_reference(criteria, "lot checks", lcm_lot_check_names[i]);
}

LcmCriteria *lcm_criteria_new(LcmIni *file, GError **error)
{
    if (file == NULL)
        return NULL;
    g_autoptr(LcmCriteria) criteria = g_atomic_rc_box_new0(LcmCriteria);
    criteria->file = file;
    criteria->translations = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    criteria->criteria = g_ptr_array_new_with_free_func(g_free);
    criteria->rules = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_rule_free);
    criteria->codes = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_part_code_free);
    read_heading(criteria);
    read_scheme(criteria, LCM_CLASS_MAJOR);
    read_scheme(criteria, LCM_CLASS_MINOR);
    criteria->plan_origin = lcm_origin_read(file, "plan", "origin");

    g_autofree const char **items = lcm_ini_sections(file, "criterion ");
    for (size_t i = 0; items[i] != NULL; i++)
        read_criterion(criteria, items[i]);
    read_references(criteria);
    g_autofree const char **rules = lcm_ini_sections(file, "rule ");
    for (size_t i = 0; rules[i] != NULL; i++)
        g_ptr_array_add(criteria->rules, lcm_rule_read(criteria, rules[i]));
    g_autofree const char **codes = lcm_ini_sections(file, "code ");
    for (size_t i = 0; codes[i] != NULL; i++)
        g_ptr_array_add(criteria->codes, lcm_part_code_read(file, codes[i]));
    return lcm_ini_finish(file, error) ? g_steal_pointer(&criteria) : NULL;
}
