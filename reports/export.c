#include "reports/export.h"

#include "textio/csv-write.h"
#include "textio/quantity.h"

LcmExport *lcm_export_new(LcmDb *db, const char *folder, const LcmReportOptions *options)
{
    LcmExport *export = g_new0(LcmExport, 1);
    export->options = options;
    export->folder = g_strdup(folder);
    export->files = lcm_batch_new();
    export->db = db;
    lcm_db_script(export->db, "PRAGMA temp_store = MEMORY; BEGIN");
    export->training =
        lcm_db_int(export->db, "SELECT purpose = 'training' FROM v_lots LIMIT 1") != 0;
    return export;
}

void lcm_export_free(LcmExport *export)
{
    lcm_batch_free(export->files);
    g_free(export->folder);
    g_free(export->stem);
    g_clear_error(&export->failure);
    g_free(export);
}

void lcm_export_name(LcmExport *export, const char *const *parts)
{
    GString *stem = g_string_new(export->training ? "TRAINING" : "");
    for (size_t i = 0; parts[i] != NULL; i++) {
        g_autofree char *safe = lcm_safe_file_name(parts[i]);
        g_string_append_printf(stem, "%s%s", stem->len > 0 ? "_" : "", safe);
    }
    export->stem = g_string_free(stem, FALSE);
}

static void add_file(LcmExport *export, const char *name, const char *suffix, const void *data,
                     size_t size)
{
    g_autofree char *file = g_strconcat(export->stem, "_", name, suffix, NULL);
    g_autofree char *path = g_build_filename(export->folder, file, NULL);
    if (export->failure == NULL && lcm_db_ok(export->db) &&
        lcm_folder_make(export->folder, &export->failure))
        lcm_batch_add(export->files, path, data, size, &export->failure);
}

static void add_cell(LcmCsv *csv, sqlite3_stmt *row, int column)
{
    const int type = sqlite3_column_type(row, column);
    if (type == SQLITE_INTEGER)
        lcm_csv_add_integer(csv, sqlite3_column_int64(row, column));
    else if (type == SQLITE_FLOAT)
        lcm_csv_add_number(csv, lcm_quantity_from_double(sqlite3_column_double(row, column)));
    else
        lcm_csv_add_text(csv, (const char *)sqlite3_column_text(row, column));
}

void lcm_export_table(LcmExport *export, const char *name, LcmQuery *taken)
{
    g_autoptr(LcmQuery) query = taken;
    g_autoptr(LcmCsv) csv = lcm_csv_new(export->options->semicolons);
    sqlite3_stmt *row = lcm_query_statement(query);
    const int columns = sqlite3_column_count(row);
    lcm_csv_add_text(csv, "purpose");
    for (int i = 0; i < columns; i++)
        lcm_csv_add_text(csv, sqlite3_column_name(row, i));
    lcm_csv_end_row(csv);
    while (lcm_query_next(query)) {
        lcm_csv_add_text(csv, export->training ? "training" : "production");
        for (int i = 0; i < columns; i++)
            add_cell(csv, row, i);
        lcm_csv_end_row(csv);
    }
    add_file(export, name, ".csv", lcm_csv_contents(csv)->str, lcm_csv_contents(csv)->len);
}

void lcm_export_document(LcmExport *export, const char *name, const LcmDocument *document)
{
    if (export->failure != NULL || !lcm_db_ok(export->db))
        return;
    g_autoptr(GBytes) pdf =
        lcm_pdf_render(document, export->options, export->training, &export->failure);
    if (pdf != NULL)
        add_file(export, name, ".pdf", g_bytes_get_data(pdf, NULL), g_bytes_get_size(pdf));
}

GStrv lcm_export_finish(LcmExport *export, GError **error)
{
    if (!lcm_db_finish(export->db, &export->failure) || export->failure != NULL) {
        g_propagate_error(error, g_steal_pointer(&export->failure));
        return NULL;
    }
    return lcm_batch_commit(export->files, error) ? lcm_batch_paths(export->files) : NULL;
}
