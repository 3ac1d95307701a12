#include "textio/date.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_YEAR = 1990, LAST_YEAR = 2199, MAX_BYTES = 64 };

typedef struct {
    uint32_t numbers[3];
    size_t digits[3];
    uint32_t count;
    int32_t month_at; /* where a month's name stood, or -1 */
    bool dotted;
} Parts;

/* English, and the German names that start otherwise. */
static uint32_t month_called(const char *word)
{
    static const char *const names[][2] = {{"jan", "jän"}, {"feb", "feb"}, {"mar", "mär"},
                                           {"apr", "apr"}, {"may", "mai"}, {"jun", "jun"},
                                           {"jul", "jul"}, {"aug", "aug"}, {"sep", "sep"},
                                           {"oct", "okt"}, {"nov", "nov"}, {"dec", "dez"}};
    for (uint32_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_str_has_prefix(word, names[i][0]) || g_str_has_prefix(word, names[i][1]))
            return i + 1;
    return 0;
}

/* Reads up to three parts. Whatever follows them, such as a time, is ignored. */
static Parts split(const char *text)
{
    Parts parts = {.month_at = -1};
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)MIN(strlen(text), MAX_BYTES));
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    g_autofree char *lower = g_utf8_strdown(normal, -1);
    for (const char *at = lower; *at != '\0' && parts.count < 3;) {
        const size_t digits = strspn(at, "0123456789");
        const uint32_t month = parts.month_at < 0 ? month_called(at) : 0;
        if (digits > 0) {
            parts.numbers[parts.count] = digits <= 8 ? (uint32_t)strtoul(at, NULL, 10) : 0;
            parts.digits[parts.count++] = digits;
            if (parts.count == 1 && digits > 4)
                break;
        } else if (month > 0) {
            parts.month_at = (int32_t)parts.count;
            parts.numbers[parts.count++] = month;
        } else if (*at == ':') {
            return (Parts){0};
        }
        parts.dotted |= *at == '.';
        at = digits > 0 ? at + digits : g_utf8_next_char(at);
    }
    return parts;
}

static bool needs_order(const Parts *parts)
{
    return parts->count == 3 && parts->month_at < 0 && parts->digits[0] < 4;
}

LcmDateOrder lcm_date_order(const char *text)
{
    const Parts parts = split(text);
    if (!needs_order(&parts) || (parts.numbers[0] > 12) == (parts.numbers[1] > 12))
        return LCM_DATES_UNKNOWN;
    return parts.numbers[0] > 12 ? LCM_DATES_DMY : LCM_DATES_MDY;
}

static char *format(uint32_t year, uint32_t month, uint32_t day)
{
    year += year < 100 ? 2000 : 0;
    if (year < FIRST_YEAR || year > LAST_YEAR || month > 12 || day > 31 ||
        !g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
        return NULL;
    return g_strdup_printf("%04u-%02u-%02u", year, month, day);
}

static char *format_date(const GDate *date)
{
    return format(g_date_get_year(date), g_date_get_month(date), g_date_get_day(date));
}

static char *from_one_number(uint32_t number, size_t digits)
{
    if (digits == 8)
        return format(number / 10000, number / 100 % 100, number % 100);
    if (digits != 5)
        return NULL;
    g_autoptr(GDate) date = g_date_new_dmy(30, G_DATE_DECEMBER, 1899);
    g_date_add_days(date, number);
    return format_date(date);
}

char *lcm_date_parse(const char *text, LcmDateOrder order, GError **error)
{
    const Parts parts = split(text);
    const uint32_t *n = parts.numbers;
    if (order == LCM_DATES_UNKNOWN)
        order = parts.dotted ? LCM_DATES_DMY : lcm_date_order(text);
    if (order == LCM_DATES_UNKNOWN && needs_order(&parts) && n[0] != n[1] && n[0] <= 12) {
        lcm_fail(error, LCM_ERROR_INPUT, "date-ambiguous",
                 "\"{text}\" could be day first or month first", text);
        return NULL;
    }
    char *date = NULL;
    if (parts.count == 1)
        date = from_one_number(n[0], parts.digits[0]);
    else if (parts.count == 3 && (parts.digits[0] == 4 || order == LCM_DATES_YMD) &&
             parts.month_at < 2)
        date = format(n[0], n[1], n[2]);
    else if (parts.count == 3 && parts.month_at < 2 && parts.digits[2] % 2 == 0)
        date = parts.month_at == 0 || (parts.month_at < 0 && order == LCM_DATES_MDY)
                   ? format(n[2], n[0], n[1])
                   : format(n[2], n[1], n[0]);
    if (date == NULL)
        lcm_fail(error, LCM_ERROR_INPUT, "not-a-date",
                 "\"{text}\" is not a date; write it as YYYY-MM-DD", text);
    return date;
}

char *lcm_date_add_months(const char *date, uint32_t months)
{
    const Parts parts = split(date);
    g_autoptr(GDate) day = g_date_new_dmy((GDateDay)parts.numbers[2], (GDateMonth)parts.numbers[1],
                                          (GDateYear)parts.numbers[0]);
    g_date_add_months(day, months);
    return format_date(day);
}
