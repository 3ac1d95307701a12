#include "reports/phrases.h"

#include "rules/verdict/result.h"

#include <stdlib.h>

enum { MOST_RUNS = 40 };

const char *lcm_phrase_time(LcmPdf *pdf, const char *time)
{
    g_autoptr(GDateTime) parsed = time != NULL ? g_date_time_new_from_iso8601(time, NULL) : NULL;
    return lcm_pdf_keep(pdf, parsed != NULL ? g_date_time_format(parsed, "%F %R UTC") : NULL);
}

const char *lcm_phrase_count(LcmPdf *pdf, int64_t count)
{
    return lcm_pdf_keep(pdf, g_strdup_printf("%" G_GINT64_FORMAT, count));
}

const char *lcm_phrase_number(LcmPdf *pdf, int64_t value, uint32_t decimals)
{
    return lcm_pdf_keep(pdf, lcm_number_format(value, 0, decimals));
}

static int compare_units(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

const char *lcm_phrase_units(LcmPdf *pdf, const char *list)
{
    g_auto(GStrv) words = g_strsplit(list != NULL ? list : "", ",", -1);
    const uint32_t count = g_strv_length(words);
    g_autofree int32_t *units = g_new0(int32_t, count + 1);
    for (uint32_t i = 0; i < count; i++)
        units[i] = (int32_t)strtol(words[i], NULL, 10);
    qsort(units, count, sizeof *units, compare_units);
    GString *text = g_string_new(NULL);
    uint32_t i = 0;
    for (uint32_t runs = 0; i < count && runs < MOST_RUNS; i++, runs++) {
        g_string_append_printf(text, "%s%d", runs > 0 ? ", " : "", units[i]);
        uint32_t last = i;
        while (last + 1 < count && units[last + 1] == units[last] + 1)
            last++;
        if (last > i + 1) {
            g_string_append_printf(text, "-%d", units[last]);
            i = last;
        }
    }
    g_string_append(text, i < count ? ", …" : "");
    return lcm_pdf_keep(pdf, g_string_free(text, FALSE));
}

const char *lcm_phrase_reading(LcmPdf *pdf, const char *name)
{
    return lcm_pdf_translate(pdf, lcm_reading_title(name));
}

const char *lcm_phrase_criterion(LcmPdf *pdf, const LcmCriteria *criteria, const char *id,
                                 const char *stored)
{
    const LcmCriterion *criterion = criteria != NULL ? lcm_criteria_find(criteria, id) : NULL;
    if (criterion == NULL)
        return lcm_pdf_keep(pdf, g_strdup(stored));
    return lcm_pdf_keep(pdf,
                        g_strdup(lcm_criteria_translate(criteria, criterion->text, pdf->language)));
}

LcmInk lcm_phrase_ink(LcmOutcome outcome)
{
    if (outcome == LCM_OUTCOME_FAIL)
        return LCM_INK_BAD;
    if (outcome == LCM_OUTCOME_NOT_TESTED)
        return LCM_INK_QUIET;
    return outcome == LCM_OUTCOME_WARN ? LCM_INK_WARN : LCM_INK_TEXT;
}
