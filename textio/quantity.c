#include "textio/quantity.h"

#include <math.h>
#include <string.h>

/* Keeps every value, and a sum of many, far inside 64 bits. */
#define LARGEST (INT64_C(1000000000) * LCM_SCALE)

const char *const lcm_symbol_names[] = {"", "V", "mA", "mm", "ms", "°C", "%", "ohm", NULL};

/* As NFKC and case folding leave them: the micro sign has become mu, and ℃ has become °c. */
static const struct {
    const char *written;
    LcmSymbol symbol;
    int32_t exponent;
} spellings[] = {
    {"", LCM_SYMBOL_NONE, 0},           {"v", LCM_SYMBOL_VOLT, 0},
    {"mv", LCM_SYMBOL_VOLT, -3},        {"a", LCM_SYMBOL_MILLIAMPERE, 3},
    {"ma", LCM_SYMBOL_MILLIAMPERE, 0},  {"ua", LCM_SYMBOL_MILLIAMPERE, -3},
    {"μa", LCM_SYMBOL_MILLIAMPERE, -3}, {"mm", LCM_SYMBOL_MILLIMETRE, 0},
    {"cm", LCM_SYMBOL_MILLIMETRE, 1},   {"um", LCM_SYMBOL_MILLIMETRE, -3},
    {"μm", LCM_SYMBOL_MILLIMETRE, -3},  {"s", LCM_SYMBOL_MILLISECOND, 3},
    {"ms", LCM_SYMBOL_MILLISECOND, 0},  {"us", LCM_SYMBOL_MILLISECOND, -3},
    {"μs", LCM_SYMBOL_MILLISECOND, -3}, {"ns", LCM_SYMBOL_MILLISECOND, -6},
    {"°c", LCM_SYMBOL_CELSIUS, 0},      {"c", LCM_SYMBOL_CELSIUS, 0},
    {"%", LCM_SYMBOL_PERCENT, 0},       {"ohm", LCM_SYMBOL_OHM, 0},
    {"ω", LCM_SYMBOL_OHM, 0},           {"kohm", LCM_SYMBOL_OHM, 3},
    {"kω", LCM_SYMBOL_OHM, 3},
};

typedef struct {
    int64_t digits;
    int32_t decimals;
    bool could_be_thousands; /* "1,200": a decimal comma or a thousands separator */
    const char *rest;
} Number;

static bool scan_number(const char *text, Number *number)
{
    const bool negative = *text == '-';
    const char *start = text + (negative || *text == '+');
    const char *mark = NULL;
    const char *at = start;
    for (; g_ascii_isdigit(*at) || (mark == NULL && (*at == '.' || *at == ',')); at++) {
        if (!g_ascii_isdigit(*at)) {
            mark = at;
            continue;
        }
        if (number->digits >= LARGEST)
            return false;
        number->digits = number->digits * 10 + (*at - '0');
        number->decimals += mark != NULL;
    }
    number->could_be_thousands =
        mark != NULL && *mark == ',' && number->decimals == 3 && mark != start && *start != '0';
    number->digits *= negative ? -1 : 1;
    number->rest = at;
    return at - start > (mark != NULL);
}

static char *normalise(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    g_autofree char *folded = g_utf8_casefold(normal, -1);
    GString *plain = g_string_new(g_strstrip(folded));
    g_string_replace(plain, "−", "-", 0);
    g_string_replace(plain, "×", "x", 0);
    return g_string_free(plain, FALSE);
}

static bool scale(const char *text, int64_t digits, int32_t exponent, int64_t *value,
                  GError **error)
{
    for (; exponent > 0 && ABS(digits) <= LARGEST; exponent--)
        digits *= 10;
    for (; exponent < 0; exponent++, digits /= 10)
        if (digits % 10 != 0)
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "\"%s\" has too many decimals; round it", text);
    if (ABS(digits) > LARGEST)
        return lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" is too large", text);
    *value = digits;
    return true;
}

static bool parse(const char *text, LcmSymbol symbol, bool bare, int64_t *value, GError **error)
{
    const char *expected = lcm_symbol_names[symbol];
    g_autofree char *plain = normalise(text);
    Number number = {0};
    if (!scan_number(plain, &number))
        return lcm_fail(error, LCM_ERROR_INPUT, "not-a-number", "\"{text}\" is not a number", text);
    if (number.could_be_thousands)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" could have a decimal comma or a thousands separator; "
                                "write it with a decimal point, or with no separator",
                                text);
    const char *written = number.rest + strspn(number.rest, " \t");
    if (*written == '\0' && bare)
        return scale(text, number.digits, 6 - number.decimals, value, error);
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
        if (spellings[i].symbol == symbol && g_str_equal(spellings[i].written, written))
            return scale(text, number.digits, 6 + spellings[i].exponent - number.decimals, value,
                         error);
    if (*written == '\0')
        return lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" has no unit; write \"%s %s\"", text,
                                plain, expected);
    if (symbol == LCM_SYMBOL_NONE)
        return lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" must be a plain number", text);
    return lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" is not a number of %s", text, expected);
}

bool lcm_quantity_parse(const char *text, LcmSymbol symbol, int64_t *value, GError **error)
{
    return parse(text, symbol, false, value, error);
}

bool lcm_quantity_parse_bare(const char *text, LcmSymbol symbol, int64_t *value, GError **error)
{
    return parse(text, symbol, true, value, error);
}

bool lcm_quantity_parse_pair(const char *text, LcmSymbol symbol, int64_t *first, int64_t *second,
                             GError **error)
{
    g_autofree char *plain = normalise(text);
    g_auto(GStrv) halves = g_strsplit_set(plain, "x*", -1);
    if (g_strv_length(halves) != 2)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" is not two numbers; write \"2 x 1 %s\"", text,
                                lcm_symbol_names[symbol]);
    if (!parse(g_strstrip(halves[1]), symbol, false, second, error))
        return false;
    const char *digits = "0123456789.,+- ";
    const bool has_unit = halves[0][strspn(halves[0], digits)] != '\0';
    g_autofree char *whole = g_strconcat(
        g_strstrip(halves[0]), has_unit ? "" : halves[1] + strspn(halves[1], digits), NULL);
    return parse(whole, symbol, false, first, error);
}

bool lcm_integer_parse(const char *text, int64_t min, int64_t max, int64_t *value, GError **error)
{
    g_autofree char *plain = normalise(text);
    const bool hexadecimal = g_str_has_prefix(plain, "0x");
    gint64 number = 0;
    if (!g_ascii_string_to_signed(plain + (hexadecimal ? 2 : 0), hexadecimal ? 16 : 10, min, max,
                                  &number, NULL))
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" is not a whole number from %" G_GINT64_FORMAT
                                " to %" G_GINT64_FORMAT,
                                text, min, max);
    *value = number;
    return true;
}

char *lcm_quantity_format(int64_t value, LcmSymbol symbol)
{
    g_autofree char *number = lcm_number_format(value, 0, 3);
    return g_strconcat(number, symbol == LCM_SYMBOL_NONE ? "" : " ", lcm_symbol_names[symbol],
                       NULL);
}

int64_t lcm_quantity_from_double(double value)
{
    return llround(value * (double)LCM_SCALE);
}
