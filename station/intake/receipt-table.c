#include "station/intake/receipt-table.h"

#include "textio/decode.h"
#include "textio/encoding.h"

#include <string.h>

enum { MAX_TITLE_ROWS = 30 };

typedef struct {
    char *text, *encoding;
    char separator;
    uint32_t row, line;
    LcmHeadings headings;
} Reading;

static void reading_clear(Reading *reading)
{
    g_free(reading->text);
    g_free(reading->encoding);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

static bool check_is_text(const char *name, GBytes *bytes, GError **error)
{
    static const char *const workbooks[] = {"PK\3\4", "\xd0\xcf\x11\xe0", "<?xml", "<html",
                                            "<!DOC"};
    size_t size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    for (size_t i = 0; i < G_N_ELEMENTS(workbooks); i++)
        if (size >= strlen(workbooks[i]) && memcmp(data, workbooks[i], strlen(workbooks[i])) == 0)
            return lcm_fail(error, LCM_ERROR_INPUT, "file-is-workbook",
                            "{file} is a workbook; save it as CSV", name);
    return size > 0 || lcm_fail(error, LCM_ERROR_INPUT, "file-empty", "{file} is empty", name);
}

static bool is_enough(const Reading *reading)
{
    return reading->headings.found > 0 && reading->headings.at[LCM_COLUMN_PART] >= 0 &&
           reading->headings.at[LCM_COLUMN_QUANTITY] >= 0;
}

/* Of every separator and each of the first rows, the one with the most known headings. */
static void find_headings(Reading *reading, const LcmMapping *mapping)
{
    for (const char *separator = ",;\t|"; *separator != '\0'; separator++) {
        g_autoptr(GArray) rows = NULL;
        /* An unclosed quote further down is reported later, with its line. */
        for (uint32_t most = MAX_TITLE_ROWS; rows == NULL && most > 0; most--)
            rows = lcm_csv_read("", reading->text, *separator, most, NULL);
        for (uint32_t i = 0; rows != NULL && i < rows->len; i++) {
            const LcmCsvRow *row = &g_array_index(rows, LcmCsvRow, i);
            const LcmHeadings headings = lcm_headings_read(row, mapping);
            if (headings.found <= reading->headings.found)
                continue;
            reading->separator = *separator;
            reading->row = i;
            reading->line = row->line;
            reading->headings = headings;
        }
    }
}

static bool read_as(Reading *reading, const char *name, GBytes *bytes, const char *encoding,
                    const LcmMapping *mapping, GError **error)
{
    reading->encoding = g_strdup(encoding);
    reading->text = lcm_text_decode(name, bytes, encoding, error);
    if (reading->text != NULL)
        find_headings(reading, mapping);
    return reading->text != NULL;
}

/* Chinese headings are better evidence of the code page than any statistic. */
static void try_other_code_pages(Reading *best, GBytes *bytes, const LcmMapping *mapping)
{
    static const char *const others[] = {"GB18030", "CP950", "WINDOWS-1252"};
    for (size_t i = 0; !is_enough(best) && i < G_N_ELEMENTS(others); i++) {
        g_auto(Reading) other = {0};
        if (!read_as(&other, "", bytes, others[i], mapping, NULL) || !is_enough(&other))
            continue;
        reading_clear(best);
        *best = other;
        other = (Reading){0};
    }
}

static bool check_headings(const char *name, const Reading *reading, const LcmMapping *mapping,
                           const LcmReceiptOptions *options, GError **error)
{
    const LcmHeadings *headings = &reading->headings;
    if (headings->found == 0)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "headings-unknown",
            "{file} has no headings that the station knows; name them with --column, as "
            "in --column part=HEADING --column quantity=HEADING",
            name);
    for (LcmColumn column = 0; column < LCM_COLUMN_COUNT; column++) {
        const bool needed = column <= LCM_COLUMN_QUANTITY ||
                            (column == LCM_COLUMN_SUPPLIER && options->supplier == NULL);
        if (headings->at[column] < 0 && mapping->headings[column] != NULL)
            return lcm_fail(error, LCM_ERROR_INPUT, "heading-absent",
                            "{file}:{line}: there is no heading \"{heading}\"", name, reading->line,
                            mapping->headings[column]);
        if (headings->at[column] < 0 && needed)
            return lcm_fail(
                error, LCM_ERROR_INPUT, "column-absent",
                "{file}:{line}: no heading means the {meaning}; name it with --column {column}=HEADING",
                name, reading->line, lcm_column_names[column], lcm_column_names[column]);
    }
    return headings->repeated < 0 ||
           lcm_fail(error, LCM_ERROR_INPUT, "column-repeated",
                    "{file}:{line}: two columns have the heading of the {meaning}; rename one",
                    name, reading->line, lcm_column_names[headings->repeated]);
}

bool lcm_receipt_table_read(LcmReceiptTable *table, const char *name, GBytes *bytes,
                            const LcmReceiptOptions *options, GError **error)
{
    LcmMapping mapping = {0};
    if (!lcm_mapping_parse(options->columns, &mapping, error) || !check_is_text(name, bytes, error))
        return false;
    g_autofree char *guess =
        lcm_encoding_guess(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    const bool guessing = options->encoding == NULL && !g_str_has_prefix(guess, "UTF");
    g_auto(Reading) reading = {0};
    g_autoptr(GError) undecoded = NULL;
    read_as(&reading, name, bytes, options->encoding ? options->encoding : guess, &mapping,
            &undecoded);
    if (guessing)
        try_other_code_pages(&reading, bytes, &mapping);
    if (reading.text == NULL) {
        g_propagate_error(error, g_steal_pointer(&undecoded));
        return false;
    }
    if (!check_headings(name, &reading, &mapping, options, error))
        return false;
    const uint32_t most = reading.row + 1 + LCM_RECEIPT_MAX_ROWS;
    table->rows = lcm_csv_read(name, reading.text, reading.separator, most + 1, error);
    table->heading_row = reading.row;
    table->headings = reading.headings;
    table->guessed_encoding = guessing ? g_steal_pointer(&reading.encoding) : NULL;
    return table->rows != NULL &&
           (table->rows->len <= most ||
            lcm_fail(error, LCM_ERROR_INPUT, "too-many-rows",
                     "{file} has more than the limit of {most} rows; split it", name,
                     LCM_RECEIPT_MAX_ROWS));
}

void lcm_receipt_table_clear(LcmReceiptTable *table)
{
    g_clear_pointer(&table->rows, g_array_unref);
    g_free(table->guessed_encoding);
}
