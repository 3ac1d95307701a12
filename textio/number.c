#include "textio/number.h"

char *lcm_number_format(int64_t value, uint32_t least, uint32_t most)
{
    int64_t step = 1;
    for (uint32_t i = most; i < 6; i++)
        step *= 10;
    const int64_t size = (ABS(value) + step / 2) / step * step;
    GString *text = g_string_new(value < 0 && size != 0 ? "-" : "");
    g_string_append_printf(text, "%" G_GINT64_FORMAT ".%06" G_GINT64_FORMAT, size / LCM_SCALE,
                           size % LCM_SCALE);
    uint32_t decimals = 6;
    for (; decimals > least && text->str[text->len - 1] == '0'; decimals--)
        g_string_truncate(text, text->len - 1);
    if (decimals == 0)
        g_string_truncate(text, text->len - 1);
    return g_string_free(text, FALSE);
}
