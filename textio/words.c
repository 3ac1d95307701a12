#include "textio/words.h"

#include <string.h>

/* What a word processor makes of an apostrophe. */
enum { RIGHT_QUOTE = 0x2019 };

char *lcm_words_fold(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    g_autofree char *lower = g_utf8_casefold(normal, -1);
    GString *key = g_string_new(NULL);
    for (const char *at = lower; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (!g_unichar_isspace(character) && !g_unichar_iszerowidth(character))
            g_string_append_unichar(key, character == RIGHT_QUOTE ? '\'' : character);
    }
    return g_string_free(key, FALSE);
}

bool lcm_words_equal(const char *a, const char *b)
{
    if (g_ascii_strcasecmp(a, b) == 0)
        return true;
    g_autofree char *key_a = lcm_words_fold(a);
    g_autofree char *key_b = lcm_words_fold(b);
    return g_str_equal(key_a, key_b);
}

uint32_t lcm_words_distance(const char *a, const char *b)
{
    glong rows = 0;
    glong columns = 0;
    g_autofree gunichar *first = g_utf8_to_ucs4_fast(a, -1, &rows);
    g_autofree gunichar *second = g_utf8_to_ucs4_fast(b, -1, &columns);
    const glong width = columns + 1;
    g_autofree uint32_t *costs = g_new0(uint32_t, (rows + 1) * width);
    for (glong i = 0; i <= rows; i++)
        for (glong k = 0; k <= columns; k++) {
            uint32_t *cost = &costs[i * width + k];
            if (i == 0 || k == 0) {
                *cost = (uint32_t)(i + k);
                continue;
            }
            *cost = MIN(cost[-1], cost[-width]) + 1;
            *cost = MIN(*cost, cost[-width - 1] + (first[i - 1] != second[k - 1]));
            if (i > 1 && k > 1 && first[i - 1] == second[k - 2] && first[i - 2] == second[k - 1])
                *cost = MIN(*cost, cost[-2 * width - 2] + 1);
        }
    return costs[rows * width + columns];
}

int32_t lcm_words_find(const char *const *words, const char *text)
{
    for (int32_t i = 0; words[i] != NULL; i++)
        if (g_ascii_strcasecmp(words[i], text) == 0)
            return i;
    return -1;
}

int32_t lcm_words_choose(const char *const *words, const char *what, const char *text,
                         GError **error)
{
    const int32_t found = lcm_words_find(words, text);
    if (found < 0) {
        g_autofree char *choices = lcm_words_join(words, "or");
        lcm_fail_english(error, LCM_ERROR_INPUT, "%s \"%s\" is not known; write %s", what, text,
                         choices);
    }
    return found;
}

char *lcm_words_join(const char *const *words, const char *conjunction)
{
    GString *text = g_string_new(words[0]);
    for (size_t i = 1; words[0] != NULL && words[i] != NULL; i++) {
        if (words[i + 1] == NULL)
            g_string_append_printf(text, " %s %s", conjunction, words[i]);
        else
            g_string_append_printf(text, ", %s", words[i]);
    }
    return g_string_free(text, FALSE);
}

char *lcm_words_trim(char *text)
{
    while (*text != '\0' && g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    char *end = text + strlen(text);
    while (end > text && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    *end = '\0';
    return text;
}

GStrv lcm_words_split(const char *text, const char *separators)
{
    g_auto(GStrv) pieces = g_strsplit_set(text, separators, -1);
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (size_t i = 0; pieces[i] != NULL; i++)
        if (*g_strstrip(pieces[i]) != '\0')
            g_strv_builder_add(kept, pieces[i]);
    return g_strv_builder_end(kept);
}

bool lcm_words_check(const char *what, const char *text, bool required, GError **error)
{
    if (text == NULL)
        text = "";
    if (!g_utf8_validate(text, -1, NULL))
        return lcm_fail(error, LCM_ERROR_INPUT, "text-not-utf-8", "{what} is not UTF-8 text",
                        lcm_word(what));
    if (g_utf8_strlen(text, -1) > LCM_TEXT_MAX)
        return lcm_fail(error, LCM_ERROR_INPUT, "text-too-long",
                        "{what} is longer than {most} characters; shorten it", lcm_word(what),
                        LCM_TEXT_MAX);
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at))
        if (g_unichar_iscntrl(g_utf8_get_char(at)))
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "%s holds a control character (U+%04X); write it on one line",
                                    what, g_utf8_get_char(at));
    g_autofree char *key = lcm_words_fold(text);
    if (required && *key == '\0')
        return lcm_fail(error, LCM_ERROR_INPUT, "text-missing", "{what} is missing",
                        lcm_word(what));
    return true;
}
