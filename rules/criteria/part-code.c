#include "rules/criteria/part-code.h"

#include "textio/words.h"

#include <string.h>

struct LcmPartCode {
    const char *name;
    uint32_t group;  /* of the part number's hyphenated groups, from 1 */
    uint32_t letter; /* in that group, from 1 */
    const char *spec_key;
    GHashTable *meanings;
};

LcmPartCode *lcm_part_code_read(LcmIni *file, const char *section)
{
    LcmPartCode *code = g_new0(LcmPartCode, 1);
    code->name = section + strlen("code ");
    code->group = (uint32_t)lcm_ini_integer(file, section, "group", 1, 9);
    code->letter = (uint32_t)lcm_ini_integer(file, section, "letter", 1, 19);
    code->spec_key = lcm_ini_text(file, section, "spec_key");
    code->meanings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree const char **keys = lcm_ini_keys(file, section);
    for (size_t i = 0; keys[i] != NULL; i++)
        if (strlen(keys[i]) == 1)
            g_hash_table_insert(code->meanings, g_ascii_strup(keys[i], 1),
                                (void *)lcm_ini_text(file, section, keys[i]));
    return code;
}

void lcm_part_code_free(LcmPartCode *code)
{
    g_hash_table_unref(code->meanings);
    g_free(code);
}

static const char *meaning_in(const LcmPartCode *code, const char *part)
{
    g_auto(GStrv) groups = g_strsplit(part, "-", -1);
    if (g_strv_length(groups) < code->group || strlen(groups[code->group - 1]) < code->letter)
        return NULL;
    g_autofree char *letter = g_ascii_strup(groups[code->group - 1] + code->letter - 1, 1);
    return g_hash_table_lookup(code->meanings, letter);
}

static const char *described(const LcmModule *module, const char *key)
{
    static const char *const keys[] = {"panel", "view_direction", "backlight_colour", "font", NULL};
    const char *const values[] = {module->panel, module->view_direction, module->backlight_colour,
                                  module->rom_known ? lcm_rom_names[module->rom] : lcm_not_stated};
    const int32_t found = lcm_words_find(keys, key);
    return found >= 0 && values[found] != lcm_not_stated ? values[found] : NULL;
}

bool lcm_part_code_check(const LcmCriteria *criteria, const LcmModule *module, GError **error)
{
    for (uint32_t i = 0; i < criteria->codes->len; i++) {
        const LcmPartCode *code = criteria->codes->pdata[i];
        const char *meaning = meaning_in(code, module->part);
        const char *value = described(module, code->spec_key);
        if (meaning == NULL || value == NULL)
            continue;
        g_autofree char *wanted = lcm_words_fold(meaning);
        g_autofree char *given = lcm_words_fold(value);
        if (strstr(given, wanted) == NULL)
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "%s:%u: %s is \"%s\", but %s's part number %s spells \"%s\"",
                lcm_ini_name(module->file), lcm_ini_line(module->file, "module", code->spec_key),
                code->spec_key, value, criteria->supplier, module->part, meaning);
    }
    return true;
}

GPtrArray *lcm_part_code_differences(const LcmCriteria *criteria, const char *expected,
                                     const char *found)
{
    GPtrArray *sentences = lcm_messages_new();
    for (uint32_t i = 0; i < criteria->codes->len; i++) {
        const LcmPartCode *code = criteria->codes->pdata[i];
        const char *wanted = meaning_in(code, expected);
        const char *given = meaning_in(code, found);
        if (wanted == NULL || given == NULL || g_str_equal(wanted, given))
            continue;
        g_ptr_array_add(
            sentences, lcm_message("part-code-differs", "Its {feature} is {found}, not {expected}.",
                                   lcm_word(code->name), lcm_word(given), lcm_word(wanted)));
    }
    return sentences;
}
