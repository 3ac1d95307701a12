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

static int compare_numbers(const void *a, const void *b)
{
    const uint32_t first = *(const uint32_t *)a;
    const uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

char *lcm_number_list(GArray *numbers, uint32_t most_runs)
{
    g_array_sort(numbers, compare_numbers);
    const uint32_t *all = (const uint32_t *)numbers->data;
    GString *text = g_string_new(NULL);
    uint32_t i = 0;
    for (uint32_t runs = 0; i < numbers->len && runs < most_runs; i++, runs++) {
        g_string_append_printf(text, "%s%u", runs > 0 ? ", " : "", all[i]);
        uint32_t last = i;
        while (last + 1 < numbers->len && all[last + 1] == all[last] + 1)
            last++;
        if (last > i + 1) {
            g_string_append_printf(text, "-%u", all[last]);
            i = last;
        }
    }
    g_string_append(text, i < numbers->len ? ", …" : "");
    return g_string_free(text, FALSE);
}
