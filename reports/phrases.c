#include "reports/phrases.h"

#include "rules/verdict/result.h"

#include <stdlib.h>

enum { MOST_RUNS = 40 };

const char *lcm_phrase_time(LcmPdf *pdf, const char *time)
{
    g_autoptr(GDateTime) parsed = time != NULL ? g_date_time_new_from_iso8601(time, NULL) : NULL;
    return lcm_pdf_keep(pdf, parsed != NULL ? g_date_time_format(parsed, "%F %R UTC") : NULL);
}

const char *lcm_phrase_signed(LcmPdf *pdf, LcmQuery *row, const char *text)
{
    return lcm_pdf_keep(
        pdf, g_strchug(g_strdup_printf("%s (%s, %s)", text != NULL ? text : "",
                                       lcm_query_text(row, "operator"),
                                       lcm_phrase_time(pdf, lcm_query_text(row, "at")))));
}

const char *lcm_phrase_count(LcmPdf *pdf, int64_t count)
{
    return lcm_pdf_keep(pdf, g_strdup_printf("%" G_GINT64_FORMAT, count));
}

const char *lcm_phrase_number(LcmPdf *pdf, int64_t value, uint32_t decimals)
{
    return lcm_pdf_keep(pdf, lcm_number_format(value, 0, decimals));
}

const char *lcm_phrase_units(LcmPdf *pdf, const char *list)
{
    g_auto(GStrv) words = g_strsplit(list != NULL ? list : "", ",", -1);
    g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (size_t i = 0; words[i] != NULL; i++)
        g_array_append_vals(units, &(uint32_t){(uint32_t)strtoul(words[i], NULL, 10)}, 1);
    return lcm_pdf_keep(pdf, lcm_number_list(units, MOST_RUNS));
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

LcmInk lcm_phrase_release_ink(LcmRelease release)
{
    static const LcmInk inks[] = {LCM_INK_QUIET, LCM_INK_GOOD, LCM_INK_WARN, LCM_INK_BAD};
    return inks[release];
}
