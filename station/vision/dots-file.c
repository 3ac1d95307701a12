#include "station/vision/dots-file.h"

#include "textio/decode.h"

#include <string.h>

enum { MAX_FILE_BYTES = 64 * 1024 };
static const char marks[] = {[LCM_DOT_OFF] = '.', [LCM_DOT_ON] = '#', [LCM_DOT_ANY] = '?'};

static bool parse_line(const char *name, uint32_t number, const char *line, size_t length,
                       GByteArray *states, GError **error)
{
    if (number > LCM_DOTS_MAX_ROWS || length > LCM_DOTS_MAX_COLUMNS)
        return lcm_fail_english(error, LCM_ERROR_INPUT, "%s:%u: the most is %d rows of %d dots",
                                name, number, LCM_DOTS_MAX_ROWS, LCM_DOTS_MAX_COLUMNS);
    for (size_t i = 0; i < length; i++) {
        const char *mark = memchr(marks, line[i], sizeof marks);
        if (mark == NULL)
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "%s:%u: character %zu is not a dot; write # for on, . for off or ? "
                "for not judged",
                name, number, i + 1);
        const uint8_t state = (uint8_t)(mark - marks);
        g_byte_array_append(states, &state, 1);
    }
    return true;
}

static size_t trimmed(const char *text, size_t length)
{
    while (length > 0 && g_ascii_isspace(text[length - 1]))
        length--;
    return length;
}

LcmDots *lcm_dots_parse(const char *name, const char *text, size_t size, GError **error)
{
    g_autoptr(GByteArray) states = g_byte_array_new();
    uint32_t rows = 0;
    size_t columns = 0;
    size = trimmed(text, size);
    for (size_t at = 0; at < size;) {
        const char *end = memchr(text + at, '\n', size - at);
        const size_t whole = end != NULL ? (size_t)(end - text) - at : size - at;
        const size_t length = trimmed(text + at, whole);
        if (!parse_line(name, ++rows, text + at, length, states, error))
            return NULL;
        if (rows > 1 && length != columns) {
            lcm_fail_english(error, LCM_ERROR_INPUT,
                             "%s:%u: this row has %zu dots, and the first has %zu", name, rows,
                             length, columns);
            return NULL;
        }
        columns = length;
        at += whole + 1;
    }
    if (columns == 0 || columns % LCM_CELL_COLUMNS != 0 || rows % LCM_CELL_ROWS != 0) {
        lcm_fail_english(
            error, LCM_ERROR_INPUT,
            "%s: %zu x %u dots do not make whole characters of %d x %d; leave out the gaps "
            "between characters",
            name, columns, rows, LCM_CELL_COLUMNS, LCM_CELL_ROWS);
        return NULL;
    }
    LcmDots *dots = lcm_dots_new((uint32_t)columns, rows);
    memcpy(dots->state, states->data, states->len);
    return dots;
}

LcmDots *lcm_dots_load(const char *path, GError **error)
{
    g_autofree char *text = lcm_text_read(path, MAX_FILE_BYTES, NULL, error);
    return text != NULL ? lcm_dots_parse(path, text, strlen(text), error) : NULL;
}

char *lcm_dots_format(const LcmDots *dots)
{
    GString *text = g_string_new(NULL);
    for (uint32_t row = 0; row < dots->rows; row++) {
        for (uint32_t column = 0; column < dots->columns; column++)
            g_string_append_c(text, marks[lcm_dots_get(dots, column, row)]);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
