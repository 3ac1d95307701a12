#include "textio/csv-read.h"

#include "textio/words.h"

#include <csv.h>
#include <string.h>

typedef struct {
    GArray *rows;
    GPtrArray *cells;
    uint32_t filled;
    uint32_t line;
    bool row_ended;
} Reader;

static void clear_row(void *row)
{
    g_strfreev(((LcmCsvRow *)row)->cells);
}

/* ="0042" and '0042 are how people keep a spreadsheet from dropping the zeros. */
static char *clean_cell(const char *field, size_t size)
{
    g_autofree char *whole = g_strndup(size > 0 ? field : "", size);
    char *cell = lcm_words_trim(whole);
    const size_t length = strlen(cell);
    if (length >= 3 && g_str_has_prefix(cell, "=\"") && cell[length - 1] == '"')
        return g_strndup(cell + 2, length - 3);
    if (length >= 2 && cell[0] == '\'' && cell[length - 1] == '\'')
        return g_strndup(cell + 1, length - 2);
    return g_strdup(cell + (cell[0] == '\'' && g_ascii_isdigit(cell[1])));
}

static void end_cell(void *field, size_t size, void *data)
{
    Reader *reader = data;
    if (reader->cells->len == LCM_CSV_MAX_COLUMNS)
        return;
    char *cell = clean_cell(field, size);
    g_ptr_array_add(reader->cells, cell);
    if (*cell != '\0')
        reader->filled = reader->cells->len;
}

static void end_row(int character G_GNUC_UNUSED, void *data)
{
    Reader *reader = data;
    const uint32_t width = reader->cells->len;
    g_ptr_array_set_size(reader->cells, (int)reader->filled);
    if (reader->filled > 0) {
        g_ptr_array_add(reader->cells, NULL);
        const LcmCsvRow row = {reader->line, reader->filled, width,
                               (GStrv)g_ptr_array_steal(reader->cells, NULL)};
        g_array_append_val(reader->rows, row);
    }
    reader->filled = 0;
    reader->row_ended = true;
}

GArray *lcm_csv_read(const char *name, const char *text, char separator, uint32_t max_rows,
                     GError **error)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(LcmCsvRow));
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    g_array_set_clear_func(rows, clear_row);
    Reader reader = {.rows = rows, .cells = cells, .row_ended = true};
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_blk_size(&parser, 1 << 16);
    for (uint32_t line = 1; *text != '\0' && rows->len < max_rows; line++) {
        const char *end = strchrnul(text, '\n');
        end += *end != '\0';
        if (reader.row_ended)
            reader.line = line;
        reader.row_ended = false;
        csv_parse(&parser, text, (size_t)(end - text), end_cell, end_row, &reader);
        text = end;
    }
    /* A quote inside a cell, as in 5" panel, passes; one that is never closed does not. */
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    const bool closed = csv_fini(&parser, end_cell, end_row, &reader) == 0;
    csv_free(&parser);
    if (closed)
        return g_steal_pointer(&rows);
    lcm_fail(error, LCM_ERROR_INPUT, "quotation-unclosed",
             "{file}:{line}: a quotation mark opens here and is never closed", name, reader.line);
    return NULL;
}

const char *lcm_csv_cell(const LcmCsvRow *row, int32_t column)
{
    return column >= 0 && (uint32_t)column < row->count ? row->cells[column] : "";
}
