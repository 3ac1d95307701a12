#include "station/inspection/paperwork.h"

#include "records/audit.h"
#include "records/lots.h"
#include "records/suppliers.h"
#include "reports/reports.h"
#include "station/inspection/catalog.h"
#include "station/inspection/lot.h"
#include "station/inspection/private.h"
#include "textio/date.h"
#include "textio/decode.h"
#include "textio/plugin.h"
#include "textio/words.h"

typedef struct {
    LcmStation *station;
    GPtrArray *modules;
    GPtrArray *criteria; /* by module */
    LcmReceipts *receipts;
    LcmImport *import;
    GHashTable *claims; /* by lot, the receipt and date of the row that it stands for */
} Work;

static bool load_criteria(Work *work, GError **error)
{
    for (uint32_t i = 0; i < work->modules->len; i++) {
        const LcmModule *module = work->modules->pdata[i];
        LcmCriteria *criteria =
            lcm_catalog_criteria(work->station->config.specs_dir, module->criteria, error);
        if (criteria == NULL)
            return false;
        g_ptr_array_add(work->criteria, criteria);
    }
    return true;
}

static char *identity_of(const LcmDelivery *delivery)
{
    return g_strjoin("\n", delivery->receipt != NULL ? delivery->receipt : "",
                     delivery->received_on, NULL);
}

static void note_match(Work *work, const char *number, bool repeated, const char *identity,
                       uint32_t line)
{
    GPtrArray *notes = work->receipts->notes;
    g_autoptr(LcmLot) lot = lcm_store_lot(work->station->store, number);
    if (lot == NULL)
        return;
    if (repeated)
        g_ptr_array_add(
            notes,
            lcm_message("row-repeated",
                        "Line {line} repeats an earlier line, and was counted as known.", line));
    else if (lot->void_reason != NULL)
        g_ptr_array_add(notes,
                        lcm_message("row-is-void-lot", "Line {line} is {lot}, which was voided.",
                                    line, number));
    else if (lot->delivery.receipt == NULL && lot->delivery.received_on == NULL &&
             *identity != '\0')
        g_ptr_array_add(
            notes, lcm_message("row-matched-loosely",
                               "Line {line} was taken to be {lot}, which has no receipt or date.",
                               line, number));
}

/* One lot stands for one delivery, however many rows it could be. */
static bool is_known(Work *work, const LcmDelivery *delivery, uint32_t line)
{
    g_auto(GStrv) numbers = lcm_store_find_delivery(work->station->store, delivery);
    g_autofree char *identity = identity_of(delivery);
    for (size_t i = 0; numbers[i] != NULL; i++) {
        const char *claim = g_hash_table_lookup(work->claims, numbers[i]);
        if (claim != NULL && !g_str_equal(claim, identity))
            continue;
        note_match(work, numbers[i], claim != NULL, identity, line);
        g_hash_table_insert(work->claims, g_strdup(numbers[i]), g_steal_pointer(&identity));
        return true;
    }
    return false;
}

static bool import_row(Work *work, uint32_t row, GError **error)
{
    LcmStore *store = work->station->store;
    const LcmDelivery *given = &g_array_index(work->receipts->deliveries, LcmDelivery, row);
    uint32_t which = 0;
    while (!g_str_equal(((const LcmModule *)work->modules->pdata[which])->part, given->module))
        which++;
    g_auto(LcmDelivery) delivery = {0};
    if (!lcm_delivery_settle(work->station, given, work->modules->pdata[which],
                             work->criteria->pdata[which], &delivery, error))
        return false;
    if (is_known(work, &delivery, g_array_index(work->receipts->lines, uint32_t, row))) {
        work->import->already_known++;
        return true;
    }
    char *number = lcm_store_add_lot(store, &delivery);
    g_hash_table_insert(work->claims, number, identity_of(&delivery));
    LcmLot *lot = lcm_store_lot(store, number);
    if (lot != NULL)
        g_ptr_array_add(work->import->lots, lot);
    return lot != NULL;
}

/* A dry run does the same work, and undoes it. */
static bool import_rows(Work *work, bool dry_run, GError **error)
{
    g_autoptr(GError) failure = NULL;
    lcm_store_begin(work->station->store, LCM_STORE_WRITE);
    bool ok = true;
    for (uint32_t row = 0; ok && row < work->receipts->deliveries->len; row++)
        ok = import_row(work, row, &failure);
    lcm_store_end(work->station->store, ok && !dry_run, &failure);
    for (uint32_t i = 0; dry_run && i < work->import->lots->len; i++)
        g_clear_pointer(&((LcmLot *)work->import->lots->pdata[i])->number, g_free);
    if (failure == NULL)
        return true;
    g_propagate_error(error, g_steal_pointer(&failure));
    return false;
}

LcmImport *lcm_paperwork_import(LcmStation *station, const char *path,
                                const LcmReceiptOptions *options, bool dry_run, GError **error)
{
    g_autoptr(GBytes) bytes = lcm_file_read(path, LCM_RECEIPT_MAX_BYTES, error);
    g_autoptr(GPtrArray) modules =
        bytes ? lcm_catalog_modules(station->config.specs_dir, error) : NULL;
    g_autoptr(LcmReceipts) receipts =
        modules != NULL ? lcm_receipts_parse(path, bytes, modules, options, error) : NULL;
    if (receipts == NULL)
        return NULL;
    g_autoptr(GPtrArray) criteria =
        g_ptr_array_new_with_free_func((GDestroyNotify)lcm_criteria_unref);
    g_autoptr(LcmImport) import = g_new0(LcmImport, 1);
    import->lots = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_lot_free);
    g_autoptr(GHashTable) claims = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Work work = {station, modules, criteria, receipts, import, claims};
    if (!load_criteria(&work, error) || !import_rows(&work, dry_run, error))
        return NULL;
    import->added = import->lots->len;
    import->skipped = receipts->skipped;
    import->notes = g_ptr_array_ref(receipts->notes);
    return g_steal_pointer(&import);
}

void lcm_import_free(LcmImport *import)
{
    g_ptr_array_unref(import->lots);
    g_clear_pointer(&import->notes, g_ptr_array_unref);
    g_free(import);
}

bool lcm_paperwork_defaults(const LcmStation *station, LcmReportOptions *options, GError **error)
{
    static const char *const papers[] = {"a4", "letter", NULL};
    const LcmConfig *config = &station->config;
    const int32_t language =
        lcm_words_choose(lcm_language_names(), "the language", config->language, error);
    const int32_t paper =
        language >= 0 ? lcm_words_choose(papers, "the paper", config->paper, error) : -1;
    if (paper >= 0)
        *options = (LcmReportOptions){.language = (LcmLanguage)language, .paper = (LcmPaper)paper};
    return paper >= 0;
}

GStrv lcm_paperwork_report(LcmStation *station, const char *number, const char *folder,
                           const LcmReportOptions *options, GError **error)
{
    g_autoptr(LcmLot) lot = lcm_lot_get(station, number, error);
    if (lot == NULL)
        return NULL;
    if (!lot->planned) {
        lcm_fail(error, LCM_ERROR_INPUT, "lot-not-opened",
                 "{lot} has not been opened, so there is nothing to report", lot->number);
        return NULL;
    }
    lcm_store_begin(station->store, LCM_STORE_READ);
    const bool sound =
        lcm_store_lot_is_sound(station->store, lot) ||
        lcm_fail(error, LCM_ERROR_DAMAGED, "lot-altered",
                 "the records of {lot} have been altered, so it is not reported; run lcmctl verify",
                 lot->number);
    if (!lcm_store_end(station->store, sound, error))
        return NULL;
    const LcmReportsPlugin *reports = lcm_plugin_load("reports", error);
    g_autoptr(LcmDb) db = reports != NULL ? lcm_store_reader(station->store, error) : NULL;
    return db != NULL ? reports->write_lot(db, lot->number, folder, options, error) : NULL;
}

static bool read_day(const char *text, char **day, GError **error)
{
    return text == NULL || (*day = lcm_date_parse(text, LCM_DATES_UNKNOWN, error)) != NULL;
}

GStrv lcm_paperwork_scorecard(LcmStation *station, const char *supplier, const char *from,
                              const char *to, const char *folder, const LcmReportOptions *options,
                              GError **error)
{
    g_autofree char *first = NULL;
    g_autofree char *last = NULL;
    if (!lcm_upkeep_check_exists(station->config.database, error) ||
        !read_day(from, &first, error) || !read_day(to, &last, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autofree char *name = supplier != NULL ? lcm_supplier_name(station, NULL, supplier) : NULL;
    g_autofree char *key = supplier != NULL ? lcm_store_supplier_key(station->store, name) : NULL;
    if (!lcm_store_end(station->store, true, error))
        return NULL;
    const LcmPeriod period = {key, first, last};
    const LcmReportsPlugin *reports = lcm_plugin_load("reports", error);
    g_autoptr(LcmDb) db = reports != NULL ? lcm_store_reader(station->store, error) : NULL;
    return db != NULL ? reports->write_scorecard(db, &period, folder, options, error) : NULL;
}
