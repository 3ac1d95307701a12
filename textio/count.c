#include "textio/count.h"

#include "textio/quantity.h"
#include "textio/words.h"

#include <string.h>

static const char digits[] = "0123456789";

/* The digits and their marks, without spaces, apostrophes or a word for "pieces". */
static char *bare_number(const char *text)
{
    static const char *const pieces[] = {"",    "pcs", "pc",  "pcs.", "pieces", "ea",    "each",
                                         "nos", "st",  "stk", "stk.", "stück",  "units", "个",
                                         "個",  "片",  "只",  "件",   "块",     NULL};
    GString *number = g_string_new(NULL);
    g_autofree char *folded = lcm_words_fold(text);
    g_string_append(number, folded + (*folded == '+'));
    g_string_replace(number, "'", "", 0);
    const size_t length = strspn(number->str, "0123456789.,");
    const bool is_number =
        g_ascii_isdigit(*number->str) && g_strv_contains(pieces, number->str + length);
    g_string_truncate(number, is_number ? length : 0);
    return g_string_free(number, FALSE);
}

static char other_mark(char mark)
{
    return mark == '.' ? ',' : '.';
}

/* The decimal mark that the number proves, or 0. */
static char proven_mark(const char *number)
{
    const char *first = number + strspn(number, digits);
    if (*first == '\0')
        return '\0';
    const char *second = first + 1 + strspn(first + 1, digits);
    if (*second != '\0')
        return other_mark(*first);
    if (second - first != 4 || first - number > 3 || *number == '0')
        return *first;
    return '\0';
}

void lcm_count_observe(LcmCountStyle *style, const char *text, bool whole)
{
    g_autofree char *number = bare_number(text);
    const char own = number[strspn(number, digits)];
    const char mark = proven_mark(number);
    const bool grouped = mark == '\0' && whole && !g_str_has_suffix(number, "000");
    style->point |= mark == '.';
    style->comma |= mark == ',';
    style->unpadded |= whole && *number != '\0' && (own == '\0' || grouped);
}

/* Groups are of three digits; India's, of two before the last. */
static bool read_whole(char *number, char decimal, int64_t max, int64_t *count)
{
    char *fraction = strchr(number, decimal);
    if (fraction != NULL && fraction[1 + strspn(fraction + 1, "0")] != '\0')
        return false;
    if (fraction != NULL)
        *fraction = '\0';
    const char separator[] = {other_mark(decimal), '\0'};
    g_auto(GStrv) groups = g_strsplit(number, separator, -1);
    for (size_t i = 1; groups[0] != NULL && groups[i] != NULL; i++)
        if (strlen(groups[i]) != 3 && (strlen(groups[i]) != 2 || groups[i + 1] == NULL))
            return false;
    g_autofree char *joined = g_strjoinv("", groups);
    return lcm_integer_parse(joined, 1, max, count, NULL);
}

bool lcm_count_parse(const char *text, const LcmCountStyle *style, int64_t max, int64_t *count,
                     bool *ambiguous, GError **error)
{
    g_autofree char *number = bare_number(text);
    const char own = number[strspn(number, digits)];
    char decimal = proven_mark(number);
    if (decimal == '\0' && style->point != style->comma)
        decimal = style->point ? '.' : ',';
    const bool in_doubt = style->point || !style->unpadded;
    *ambiguous = decimal == '\0' && own != '\0' && g_str_has_suffix(number, "000") && in_doubt;
    if (*ambiguous)
        return lcm_fail(error, LCM_ERROR_INPUT, "count-ambiguous",
                        "\"{text}\" could have a decimal mark or a thousands separator", text);
    if (decimal == '\0')
        decimal = other_mark(own);
    return read_whole(number, decimal, max, count) ||
           lcm_fail(error, LCM_ERROR_INPUT, "count-wrong",
                    "\"{text}\" is not a whole number from 1 to {most}", text, (int)max);
}

char *lcm_identifier_recover(const char *text, bool ungroup)
{
    g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    if (!g_ascii_isdigit(*plain) || strpbrk(plain, ".,' ") == NULL)
        return g_steal_pointer(&plain);
    g_auto(GStrv) scientific = g_regex_split_simple("^(\\d)[.,](\\d+)E\\+(\\d\\d?)$", plain, 0, 0);
    if (g_strv_length(scientific) > 3)
        return strlen(scientific[2]) == g_ascii_strtoull(scientific[3], NULL, 10)
                   ? g_strconcat(scientific[1], scientific[2], NULL)
                   : NULL;
    g_auto(GStrv) number = g_regex_split_simple(
        ungroup ? "^([1-9]\\d{3,}|[1-9]\\d{0,2}(?:[.,' ]\\d{3}){2,})(?:[.,]00?)?$"
                : "^([1-9]\\d{3,})[.,]0$",
        plain, 0, 0);
    if (g_strv_length(number) < 2)
        return g_steal_pointer(&plain);
    g_auto(GStrv) groups = g_strsplit_set(number[1], ".,' ", -1);
    return g_strjoinv("", groups);
}
