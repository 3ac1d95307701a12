#include "station/cli/table.h"

#include "station/cli/terminal.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MAX_COLUMNS = 16, GAP = 2 };

struct LcmTable {
    GPtrArray *rows; /* GStrv */
    bool has_rows;
    size_t widths[MAX_COLUMNS];
};

/* Colour codes take no room, and Chinese characters take two places. */
static size_t width_of(const char *cell)
{
    size_t width = 0;
    for (const char *at = cell; *at != '\0'; at = g_utf8_next_char(at))
        if (*at == '\033' && strchr(at, 'm') != NULL)
            at = strchr(at, 'm');
        else
            width += g_unichar_iswide(g_utf8_get_char(at)) ? 2 : 1;
    return width;
}

static void add_row(LcmTable *table, const char *row)
{
    g_autofree char *valid = g_utf8_make_valid(row, -1);
    GStrv cells = g_strsplit(valid, "\t", MAX_COLUMNS);
    for (size_t i = 0; cells[i] != NULL; i++)
        table->widths[i] = MAX(table->widths[i], width_of(cells[i]));
    g_ptr_array_add(table->rows, cells);
}

LcmTable *lcm_table_new(const char *header)
{
    LcmTable *table = g_new0(LcmTable, 1);
    table->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    if (header != NULL)
        add_row(table, header);
    return table;
}

void lcm_table_add(LcmTable *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *row = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_row(table, row);
    table->has_rows = true;
}

void lcm_table_print(const LcmTable *table)
{
    for (uint32_t row = 0; table->has_rows && row < table->rows->len; row++) {
        const char *const *cells = table->rows->pdata[row];
        g_autoptr(GString) line = g_string_new(NULL);
        for (size_t i = 0; cells[i] != NULL; i++)
            g_string_append_printf(line, "%s%*s", cells[i],
                                   (int)(table->widths[i] - width_of(cells[i]) + GAP), "");
        lcm_cli_print("%s\n", g_strchomp(line->str));
    }
}

void lcm_table_free(LcmTable *table)
{
    g_ptr_array_unref(table->rows);
    g_free(table);
}
