#include "station/cli/marks.h"

/* The words of an "other" defect may have a semicolon of their own. What follows it is the next
 * defect only if it starts as one does. */
static bool starts_defect(const char *text)
{
    g_autofree char *kinds = g_strjoinv("|", (GStrv)lcm_mark_kind_names);
    g_autofree char *start = g_strdup_printf(
        "^\\s*(other\\s+m(aj|in)or\\s|(%s)\\s*[\\d.]|[A-Z]?\\d[\\d.]*\\s*$)", kinds);
    return g_regex_match_simple(start, text, G_REGEX_CASELESS, 0);
}

static bool read_several(const char *text, GArray *marks, GError **error)
{
    g_auto(GStrv) each = g_strsplit(*text != '\0' ? text : " ", ";", -1);
    for (size_t k = 0; each[k] != NULL; k++) {
        g_autoptr(GString) defect = g_string_new(each[k]);
        const bool is_other = g_regex_match_simple("^\\s*other\\s", each[k], G_REGEX_CASELESS, 0);
        while (is_other && each[k + 1] != NULL && !starts_defect(each[k + 1]))
            g_string_append_printf(defect, ";%s", each[++k]);
        LcmMark mark = {0};
        if (!lcm_mark_parse(defect->str, &mark, error))
            return false;
        g_array_append_val(marks, mark);
    }
    return true;
}

GArray *lcm_cli_read_marks(const char *const *defects, GError **error)
{
    g_autoptr(GArray) marks = lcm_marks_new();
    for (size_t i = 0; defects != NULL && defects[i] != NULL; i++)
        if (!read_several(defects[i], marks, error))
            return NULL;
    return g_steal_pointer(&marks);
}
