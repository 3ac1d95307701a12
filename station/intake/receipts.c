#include "station/intake/receipts.h"

#include "station/intake/receipt-table.h"
#include "textio/count.h"
#include "textio/date.h"
#include "textio/words.h"

#include <string.h>

enum { SKIPPED_EXAMPLES = 5, MOST_NOTES = 20 };

static const char *const date_orders[] = {"", "dmy", "mdy", "ymd", NULL};

typedef struct {
    const LcmReceiptTable *table;
    const LcmReceiptOptions *options;
    GHashTable *modules; /* by every folded name */
    LcmCountStyle count_style;
    LcmDateOrder date_order;
    const LcmCsvRow *first_of_receipt;
    GPtrArray *skipped_parts;
    bool foreign_text;
    LcmReceipts *receipts;
} Intake;

static const LcmCsvRow *row_at(const Intake *intake, uint32_t index)
{
    return &g_array_index(intake->table->rows, LcmCsvRow, index);
}

static const char *cell(const Intake *intake, const LcmCsvRow *row, LcmColumn column)
{
    return lcm_csv_cell(row, intake->table->headings.at[column]);
}

static const char *heading(const Intake *intake, LcmColumn column)
{
    return cell(intake, row_at(intake, intake->table->heading_row), column);
}

static GHashTable *index_modules(const GPtrArray *modules)
{
    GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (uint32_t i = 0; i < modules->len; i++) {
        LcmModule *module = modules->pdata[i];
        g_hash_table_insert(index, lcm_words_fold(module->part), module);
        for (size_t k = 0; module->aliases[k] != NULL; k++)
            g_hash_table_insert(index, lcm_words_fold(module->aliases[k]), module);
    }
    return index;
}

/* Odoo writes "[CODE] Name", and ERPNext "CODE: Name". SAP pads a number with zeros. */
static const LcmModule *module_called(const Intake *intake, const char *text)
{
    g_autofree char *key = lcm_words_fold(text);
    const LcmModule *module = g_hash_table_lookup(intake->modules, key);
    if (module == NULL && key[strspn(key, "0123456789")] == '\0')
        module = g_hash_table_lookup(intake->modules, key + strspn(key, "0"));
    g_auto(GStrv) pieces = module == NULL ? g_strsplit_set(key, "[]:", 3) : NULL;
    for (size_t i = 0; module == NULL && pieces[i] != NULL; i++)
        module = g_hash_table_lookup(intake->modules, pieces[i]);
    return module;
}

static const LcmModule *module_of(const Intake *intake, const LcmCsvRow *row)
{
    const LcmModule *module = module_called(intake, cell(intake, row, LCM_COLUMN_PART));
    return module != NULL ? module
                          : module_called(intake, cell(intake, row, LCM_COLUMN_MAKERS_PART));
}

/* One row that says 23/11/2026 or 1.200,000 settles how the others are read. */
static bool learn_styles(Intake *intake, GError **error)
{
    static const char *const marks[] = {"point", "comma", NULL};
    const LcmReceiptOptions *options = intake->options;
    bool seen[LCM_DATES_MDY + 1] = {false};
    for (uint32_t i = intake->table->heading_row + 1; i < intake->table->rows->len; i++) {
        const LcmCsvRow *row = row_at(intake, i);
        lcm_count_observe(&intake->count_style, cell(intake, row, LCM_COLUMN_QUANTITY),
                          module_of(intake, row) != NULL);
        seen[lcm_date_order(cell(intake, row, LCM_COLUMN_DATE))] = true;
        seen[lcm_date_order(cell(intake, row, LCM_COLUMN_SHIPPED))] = true;
    }
    if (seen[LCM_DATES_DMY] != seen[LCM_DATES_MDY])
        intake->date_order = seen[LCM_DATES_DMY] ? LCM_DATES_DMY : LCM_DATES_MDY;
    if (options->dates != NULL) {
        const int32_t order = lcm_words_choose(date_orders + 1, "--dates", options->dates, error);
        if (order < 0)
            return false;
        intake->date_order = (LcmDateOrder)(order + 1);
    }
    const int32_t mark = options->decimal != NULL
                             ? lcm_words_choose(marks, "--decimal", options->decimal, error)
                             : 0;
    if (options->decimal != NULL)
        intake->count_style = (LcmCountStyle){.point = mark == 0, .comma = mark == 1};
    return mark >= 0;
}

/* Some ERPs give a receipt's own values on its first row only. */
static const char *value_of(const Intake *intake, const LcmCsvRow *row, LcmColumn column)
{
    const char *own = cell(intake, row, column);
    const bool per_line =
        column == LCM_COLUMN_LOT || strstr(heading(intake, column), "(Items)") != NULL;
    if (*own != '\0' || per_line || intake->first_of_receipt == NULL)
        return own;
    return cell(intake, intake->first_of_receipt, column);
}

static bool read_text(Intake *intake, const LcmCsvRow *row, LcmColumn column, char **text,
                      GError **error)
{
    const char *value = value_of(intake, row, column);
    if (column == LCM_COLUMN_SUPPLIER && *value == '\0' && intake->options->supplier != NULL)
        value = intake->options->supplier;
    if (!lcm_words_check(heading(intake, column), value, column == LCM_COLUMN_SUPPLIER, error))
        return false;
    intake->foreign_text |= !g_str_is_ascii(value);
    if (*value == '\0')
        return true;
    *text = column == LCM_COLUMN_SUPPLIER ? g_strdup(value)
                                          : lcm_identifier_recover(value, column != LCM_COLUMN_LOT);
    return *text != NULL ||
           lcm_fail(error, LCM_ERROR_INPUT, "identifier-rounded",
                    "{heading} \"{text}\" was rounded by a spreadsheet; export it again as text",
                    heading(intake, column), value);
}

static bool read_date(const Intake *intake, const LcmCsvRow *row, LcmColumn column, char **date,
                      GError **error)
{
    const char *value = value_of(intake, row, column);
    g_autoptr(GError) cause = NULL;
    /* SAP writes 00.00.0000 for no date. */
    if (value[strspn(value, "0.-/")] == '\0' ||
        (*date = lcm_date_parse(value, intake->date_order, &cause)) != NULL)
        return true;
    g_autofree char *if_told = lcm_date_parse(value, LCM_DATES_DMY, NULL);
    if (if_told != NULL && intake->date_order == LCM_DATES_UNKNOWN)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "date-column-ambiguous",
            "{heading} \"{text}\" is ambiguous: it could be day first or month first; say which "
            "with --dates dmy or --dates mdy",
            heading(intake, column), value);
    return lcm_fail(error, LCM_ERROR_INPUT, "field-wrong", "{field} {cause}",
                    heading(intake, column), lcm_taken(lcm_error_message(cause)));
}

static bool read_quantity(const Intake *intake, const LcmCsvRow *row, uint32_t *quantity,
                          GError **error)
{
    const char *name = heading(intake, LCM_COLUMN_QUANTITY);
    const char *value = cell(intake, row, LCM_COLUMN_QUANTITY);
    int64_t count = 0;
    bool ambiguous = false;
    if (lcm_count_parse(value, &intake->count_style, LCM_MAX_LOT_SIZE, &count, &ambiguous, NULL)) {
        *quantity = (uint32_t)count;
        return true;
    }
    if (ambiguous)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "quantity-column-ambiguous",
            "{heading} \"{text}\" is ambiguous: it could have a decimal mark or a thousands "
            "separator; name the decimal mark with --decimal point or --decimal comma",
            name, value);
    return lcm_fail(error, LCM_ERROR_INPUT, "quantity-cell-wrong",
                    "{heading} \"{text}\" is not a whole number from 1 to {most}", name, value,
                    LCM_MAX_LOT_SIZE);
}

static bool is_one_of(const char *const *words, const char *text)
{
    g_autofree char *key = lcm_words_fold(text);
    return g_strv_contains(words, key);
}

static bool is_digits(const char *text, size_t least, size_t most)
{
    const size_t count = strspn(text, "0123456789");
    return text[count] == '\0' && count >= least && count <= most;
}

/* An unquoted 1,200 makes the row a cell wider, even where its last cell is empty. */
static bool has_split_value(const Intake *intake, const LcmCsvRow *row)
{
    const LcmCsvRow *headings = row_at(intake, intake->table->heading_row);
    const int32_t quantity = intake->table->headings.at[LCM_COLUMN_QUANTITY];
    return row->count > headings->count ||
           (row->width > headings->width && is_digits(lcm_csv_cell(row, quantity), 1, 3) &&
            is_digits(lcm_csv_cell(row, quantity + 1), 3, 3));
}

static bool check_counts_pieces(const Intake *intake, const LcmCsvRow *row, GError **error)
{
    static const char *const packs[] = {"box",  "boxes",  "carton", "ctn",    "case",  "pack",
                                        "pkg",  "reel",   "tray",   "pallet", "dozen", "dozens",
                                        "kpcs", "karton", "kar",    "箱",     "盒",    "包",
                                        "盘",   "盤",     NULL};
    const char *unit = cell(intake, row, LCM_COLUMN_UNIT);
    return !is_one_of(packs, unit) ||
           lcm_fail(error, LCM_ERROR_INPUT, "quantity-not-in-pieces",
                    "{heading} is \"{text}\"; give the quantity in pieces",
                    heading(intake, LCM_COLUMN_UNIT), unit);
}

/* Cancelled documents, SAP's reversals and returns, and Odoo's outgoing transfers. */
static const char *why_no_receipt(const Intake *intake, const LcmCsvRow *row)
{
    static const char *const undone[] = {"cancel", "cancelled", "canceled", "return", "作废",
                                         "作廢",   "102",       "104",      "106",    "122",
                                         "124",    "161",       NULL};
    const char *status = value_of(intake, row, LCM_COLUMN_STATUS);
    const char *receipt = value_of(intake, row, LCM_COLUMN_RECEIPT);
    if (is_one_of(undone, status))
        return status;
    return strstr(receipt, "/OUT/") != NULL ? receipt : NULL;
}

static void note(const Intake *intake, LcmMessage *sentence)
{
    g_autoptr(LcmMessage) text = sentence;
    if (intake->receipts->notes->len < MOST_NOTES)
        g_ptr_array_add(intake->receipts->notes, g_steal_pointer(&text));
}

static bool read_delivery(Intake *intake, const LcmCsvRow *row, const LcmModule *module,
                          GError **error)
{
    g_auto(LcmDelivery) delivery = {.module = g_strdup(module->part)};
    if (has_split_value(intake, row))
        return lcm_fail(error, LCM_ERROR_INPUT, "row-too-long",
                        "the row has more cells than there are headings; a value that holds the "
                        "separator needs quotation marks");
    if (!check_counts_pieces(intake, row, error) ||
        !read_quantity(intake, row, &delivery.quantity, error) ||
        !read_text(intake, row, LCM_COLUMN_SUPPLIER, &delivery.supplier, error) ||
        !read_text(intake, row, LCM_COLUMN_LOT, &delivery.code, error) ||
        !read_text(intake, row, LCM_COLUMN_ORDER, &delivery.order, error) ||
        !read_text(intake, row, LCM_COLUMN_RECEIPT, &delivery.receipt, error) ||
        !read_date(intake, row, LCM_COLUMN_DATE, &delivery.received_on, error) ||
        !read_date(intake, row, LCM_COLUMN_SHIPPED, &delivery.shipped_on, error))
        return false;
    if (module_called(intake, cell(intake, row, LCM_COLUMN_PART)) == NULL)
        note(intake, lcm_message("row-matched-by-maker",
                                 "Line {line} was taken to be {part} by its {heading} alone.",
                                 row->line, module->part, heading(intake, LCM_COLUMN_MAKERS_PART)));
    g_array_append_val(intake->receipts->deliveries, delivery);
    g_array_append_val(intake->receipts->lines, row->line);
    delivery = (LcmDelivery){0};
    return true;
}

/* Totals, footers and headings repeated on a new page are no goods, and are not counted. */
static bool is_goods(const Intake *intake, const LcmCsvRow *row)
{
    static const char *const totals[] = {"total", "totals", "total:", "grandtotal", "sum", "summe",
                                         "合计",  "合計",   "总计",   "總計",       NULL};
    for (uint32_t i = 0; i < row->count; i++)
        if (is_one_of(totals, row->cells[i]))
            return false;
    const char *part = cell(intake, row, LCM_COLUMN_PART);
    const bool has_quantity = *cell(intake, row, LCM_COLUMN_QUANTITY) != '\0';
    if (*part == '\0')
        return has_quantity && *cell(intake, row, LCM_COLUMN_SUPPLIER) != '\0';
    return row->count > 1 && !lcm_words_equal(part, heading(intake, LCM_COLUMN_PART));
}

/* A module that has slid into the wrong column must not pass for somebody else's goods. */
static bool check_not_displaced(const Intake *intake, const LcmCsvRow *row, GError **error)
{
    const bool too_long = row->count > row_at(intake, intake->table->heading_row)->count;
    for (LcmColumn column = 0; column < LCM_COLUMN_COUNT; column++) {
        const char *value = cell(intake, row, column);
        if (column != LCM_COLUMN_MAKERS_PART && strchr(value, '\n') != NULL)
            return lcm_fail(error, LCM_ERROR_INPUT, "cell-spans-lines",
                            "{heading} runs over several lines; check its quotation marks",
                            heading(intake, column));
        if (module_called(intake, value) != NULL)
            return lcm_fail(error, LCM_ERROR_INPUT, "cell-under-wrong-heading",
                            "{text} is under {heading}; the row has too many or too few separators",
                            value, heading(intake, column));
    }
    for (uint32_t i = 0; (too_long || row->count == 1) && i < row->count; i++) {
        g_auto(GStrv) pieces = g_strsplit_set(row->cells[i], ",;\t|", -1);
        for (size_t k = 0; pieces[k] != NULL; k++)
            if (module_called(intake, pieces[k]) != NULL)
                return lcm_fail(error, LCM_ERROR_INPUT, "cell-out-of-column",
                                "{text} is out of its column; the row's separators are not like "
                                "those of the headings",
                                pieces[k]);
    }
    return true;
}

static void note_skipped(Intake *intake, const LcmCsvRow *row)
{
    const char *part = cell(intake, row, LCM_COLUMN_PART);
    if (*part == '\0')
        note(intake, lcm_message("row-without-part",
                                 "Line {line} has no part number, and was skipped.", row->line));
    else if (intake->skipped_parts->len < SKIPPED_EXAMPLES &&
             !g_ptr_array_find_with_equal_func(intake->skipped_parts, part, g_str_equal, NULL))
        g_ptr_array_add(intake->skipped_parts, (void *)part);
    for (uint32_t i = 0; i < row->count; i++)
        if (module_called(intake, row->cells[i]) != NULL)
            note(
                intake,
                lcm_message(
                    "row-part-elsewhere",
                    "Line {line} was skipped, but has {text} under {heading}; if that is its part number, say so with --column.",
                    row->line, row->cells[i],
                    lcm_csv_cell(row_at(intake, intake->table->heading_row), (int32_t)i)));
}

static bool read_row(Intake *intake, const LcmCsvRow *row, GError **error)
{
    if (*cell(intake, row, LCM_COLUMN_RECEIPT) != '\0')
        intake->first_of_receipt = row;
    else if (*cell(intake, row, LCM_COLUMN_SUPPLIER) != '\0')
        intake->first_of_receipt = NULL;
    const LcmModule *module = module_of(intake, row);
    const char *undone = module != NULL ? why_no_receipt(intake, row) : NULL;
    if (module != NULL && undone == NULL)
        return read_delivery(intake, row, module, error);
    if (module == NULL && !check_not_displaced(intake, row, error))
        return false;
    if (undone != NULL)
        note(
            intake,
            lcm_message(
                "row-not-a-receipt",
                "Line {line} is no receipt ({evidence}), and was skipped. If it undoes one, void that lot.",
                row->line, undone));
    else if (is_goods(intake, row))
        note_skipped(intake, row);
    else
        return true;
    intake->receipts->skipped++;
    return true;
}

static void add_notes(const Intake *intake)
{
    GPtrArray *notes = intake->receipts->notes;
    g_autofree char *parts = g_strjoinv(", ", (GStrv)intake->skipped_parts->pdata);
    if (intake->skipped_parts->len > 0)
        g_ptr_array_add(notes, lcm_message("parts-unknown",
                                           "Skipped, as no spec has these part numbers or "
                                           "aliases: {parts}.",
                                           parts));
    if (intake->table->guessed_encoding != NULL && intake->foreign_text)
        g_ptr_array_add(notes, lcm_message("encoding-guessed",
                                           "The file was read as {encoding}; if names look wrong, "
                                           "give its code page with --encoding.",
                                           intake->table->guessed_encoding));
}

LcmReceipts *lcm_receipts_parse(const char *name, GBytes *bytes, const GPtrArray *modules,
                                const LcmReceiptOptions *options, GError **error)
{
    g_auto(LcmReceiptTable) table = {0};
    if (!lcm_receipt_table_read(&table, name, bytes, options, error))
        return NULL;
    g_autoptr(LcmReceipts) receipts = g_new0(LcmReceipts, 1);
    receipts->deliveries = g_array_new(FALSE, FALSE, sizeof(LcmDelivery));
    g_array_set_clear_func(receipts->deliveries, (GDestroyNotify)lcm_delivery_clear);
    receipts->lines = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    receipts->notes = lcm_messages_new();
    g_autoptr(GHashTable) index = index_modules(modules);
    g_autoptr(GPtrArray) skipped = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    Intake intake = {.table = &table,
                     .options = options,
                     .modules = index,
                     .skipped_parts = skipped,
                     .receipts = receipts};
    if (!learn_styles(&intake, error))
        return NULL;
    for (uint32_t i = table.heading_row + 1; i < table.rows->len; i++) {
        g_autoptr(GError) cause = NULL;
        if (!read_row(&intake, row_at(&intake, i), &cause)) {
            lcm_fail(error, LCM_ERROR_INPUT, "import-refused",
                     "{file}:{line}: {cause}. Nothing was imported.", name,
                     row_at(&intake, i)->line, lcm_taken(lcm_error_message(cause)));
            return NULL;
        }
    }
    add_notes(&intake);
    return g_steal_pointer(&receipts);
}

void lcm_receipts_free(LcmReceipts *receipts)
{
    g_array_unref(receipts->deliveries);
    g_array_unref(receipts->lines);
    g_ptr_array_unref(receipts->notes);
    g_free(receipts);
}
