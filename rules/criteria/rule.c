#include "rules/criteria/rule.h"

#include "textio/words.h"

enum { MAX_ROWS = 20, MAX_CROWD = 4 };

const LcmCriterion *lcm_criteria_read_reference(const LcmCriteria *criteria, const char *section,
                                                const char *key)
{
    const char *id = lcm_ini_text(criteria->file, section, key);
    const LcmCriterion *criterion = lcm_criteria_find(criteria, id);
    if (criterion == NULL)
        lcm_ini_reject(criteria->file, section, key, "\"%s\" has no [criterion %s]", id, id);
    return criterion;
}

/* A key that is left out covers everything. */
static uint32_t read_set(LcmIni *file, const char *section, const char *key,
                         const char *const *names)
{
    if (!lcm_ini_has(file, section, key))
        return UINT32_MAX;
    g_auto(GStrv) words = lcm_words_split(lcm_ini_text(file, section, key), " \t,");
    uint32_t set = 0;
    for (size_t i = 0; words[i] != NULL; i++) {
        g_autoptr(GError) error = NULL;
        const int32_t member = lcm_words_choose(names, "word", words[i], &error);
        if (member < 0)
            lcm_ini_reject(file, section, key, "%s", error->message);
        else
            set |= 1U << member;
    }
    return set;
}

/* Splits a value such as "2 where size > 1 mm" at its `word`. */
static GStrv read_halves(LcmIni *file, const char *section, const char *key, const char *word,
                         const char *example)
{
    g_autofree char *pattern = g_strdup_printf("\\s+%s\\s+", word);
    g_auto(GStrv) halves =
        g_regex_split_simple(pattern, lcm_ini_text(file, section, key), G_REGEX_CASELESS, 0);
    if (g_strv_length(halves) == 2)
        return g_steal_pointer(&halves);
    lcm_ini_reject(file, section, key, "must be written like \"%s\"", example);
    return NULL;
}

static void read_row(LcmIni *file, const char *section, const char *key, LcmRule *rule)
{
    g_auto(GStrv) halves = read_halves(file, section, key, "where", "2 where size > 0.10 mm");
    g_autoptr(GError) error = NULL;
    int64_t allowed = 0;
    LcmRow row = {0};
    if (halves != NULL && lcm_integer_parse(halves[0], 0, LCM_MAX_MARKS, &allowed, &error))
        row = (LcmRow){(uint32_t)allowed, lcm_condition_parse(halves[1], &error)};
    if (error != NULL)
        lcm_ini_reject(file, section, key, "%s", error->message);
    g_array_append_val(rule->rows, row);
}

static void read_becomes(LcmIni *file, const char *section, LcmRule *rule)
{
    g_auto(GStrv) halves =
        read_halves(file, section, "judge_as", "where", "spot where width > 0.05 mm");
    if (halves == NULL)
        return;
    g_autoptr(GError) error = NULL;
    const int32_t kind = lcm_words_choose(lcm_mark_kind_names, "kind", halves[0], &error);
    rule->becomes = (LcmMarkKind)MAX(kind, 0);
    if (kind >= 0)
        rule->when = lcm_condition_parse(halves[1], &error);
    if (error != NULL)
        lcm_ini_reject(file, section, "judge_as", "%s", error->message);
}

static void read_crowd(LcmIni *file, const char *section, LcmRule *rule)
{
    g_auto(GStrv) halves = read_halves(file, section, "dense", "within", "3 within 3 mm");
    g_autoptr(GError) error = NULL;
    int64_t count = 0;
    if (halves != NULL &&
        (!lcm_integer_parse(halves[0], 2, MAX_CROWD, &count, &error) ||
         !lcm_quantity_parse(halves[1], LCM_SYMBOL_MILLIMETRE, &rule->crowd_nm, &error)))
        lcm_ini_reject(file, section, "dense", "%s", error->message);
    rule->crowd = (uint32_t)count;
}

static void read_allowances(LcmIni *file, const char *section, LcmRule *rule)
{
    for (uint32_t i = 1; i <= MAX_ROWS; i++) {
        g_autofree char *key = g_strdup_printf("allow%u", i);
        if (lcm_ini_has(file, section, key))
            read_row(file, section, key, rule);
    }
    if (lcm_ini_has(file, section, "dense"))
        read_crowd(file, section, rule);
    if (lcm_ini_has(file, section, "apart"))
        rule->apart_nm = lcm_ini_positive(file, section, "apart", LCM_SYMBOL_MILLIMETRE);
    if (MAX(rule->crowd_nm, rule->apart_nm) > 1000 * LCM_SCALE || rule->crowd_nm < 0)
        lcm_ini_reject(file, section, NULL, "has a distance that is not from 0 to 1000 mm");
    if (lcm_ini_has(file, section, "per_dot"))
        rule->per_dot = (uint32_t)lcm_ini_integer(file, section, "per_dot", 1, LCM_MAX_MARKS);
    if (lcm_ini_has(file, section, "per_character"))
        rule->per_character =
            (uint32_t)lcm_ini_integer(file, section, "per_character", 1, LCM_MAX_MARKS);
    rule->question = lcm_ini_optional(file, section, "ask", NULL);
    rule->counted_only = lcm_ini_flag(file, section, "counted_only");
    if (rule->rows->len == 0 && rule->crowd == 0 && rule->apart_nm == 0 &&
        rule->per_dot + rule->per_character == 0 && rule->question == NULL)
        lcm_ini_reject(
            file, section, NULL,
            "limits nothing; give it allow1, dense, apart, per_dot, per_character or ask");
}

LcmRule *lcm_rule_read(const LcmCriteria *criteria, const char *section)
{
    LcmIni *file = criteria->file;
    LcmRule *rule = g_new0(LcmRule, 1);
    rule->rows = g_array_new(FALSE, FALSE, sizeof(LcmRow));
    lcm_ini_text(file, section, "marks");
    rule->kinds = read_set(file, section, "marks", lcm_mark_kind_names);
    rule->zones = read_set(file, section, "zones", lcm_zone_names);
    rule->polarities = read_set(file, section, "polarity", lcm_polarity_names);
    rule->panel_sizes = read_set(file, section, "panel_size", lcm_panel_size_names);
    rule->origin = lcm_ini_has(file, section, "origin") ? lcm_origin_read(file, section, "origin")
                                                        : LCM_ORIGIN_DATASHEET;
    if (lcm_ini_has(file, section, "judge_as")) {
        read_becomes(file, section, rule);
    } else {
        rule->criterion = lcm_criteria_read_reference(criteria, section, "criterion");
        read_allowances(file, section, rule);
    }
    return rule;
}

void lcm_rule_free(LcmRule *rule)
{
    for (uint32_t i = 0; i < rule->rows->len; i++)
        lcm_condition_free(g_array_index(rule->rows, LcmRow, i).condition);
    g_array_unref(rule->rows);
    lcm_condition_free(rule->when);
    g_free(rule);
}

bool lcm_rule_covers(const LcmRule *rule, const LcmGlass *glass, LcmMarkKind kind, LcmZone zone)
{
    return (rule->kinds >> kind & rule->zones >> zone & rule->polarities >> glass->polarity &
            rule->panel_sizes >> glass->panel_size & 1U) != 0;
}

bool lcm_rules_check_module(const LcmCriteria *criteria, const LcmModule *module, GError **error)
{
    for (uint32_t i = 0; i < criteria->rules->len; i++) {
        const LcmRule *rule = criteria->rules->pdata[i];
        const bool lacks_polarity =
            rule->polarities != UINT32_MAX && module->polarity_known == LCM_KNOWN_NOT;
        if (lacks_polarity || (rule->panel_sizes != UINT32_MAX && !module->glass.has_panel_size))
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "%s:%u: %s is missing from [glass], and %s's criteria turn on it",
                lcm_ini_name(module->file), lcm_ini_line(module->file, "glass", NULL),
                lacks_polarity ? "polarity" : "panel_size", criteria->supplier);
    }
    return true;
}
