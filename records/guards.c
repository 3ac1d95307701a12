#include "records/guards.h"

#define REFUSE "BEGIN SELECT raise(ABORT, 'records are only added'); END"

/* "(id = NEW.id) OR (lot = NEW.lot)": whether a row has any of the new row's keys. */
static char *describe_clash(LcmDb *db, const char *table)
{
    g_autoptr(LcmQuery) column = lcm_db_query(
        db,
        "SELECT '' AS key, name FROM pragma_table_info(?1) WHERE pk > 0 "
        "UNION ALL SELECT i.name, c.name FROM pragma_index_list(?1) i, pragma_index_info(i.name) c "
        "WHERE i.\"unique\" AND i.origin != 'pk' ORDER BY 1, 2",
        lcm_sql_text(table));
    GString *clash = g_string_new("(");
    g_autofree char *key = NULL;
    while (lcm_query_next(column)) {
        const char *name = lcm_query_text(column, "name");
        if (key != NULL)
            g_string_append(clash,
                            g_str_equal(key, lcm_query_text(column, "key")) ? " AND " : ") OR (");
        g_string_append_printf(clash, "%s = NEW.%s", name, name);
        g_free(key);
        key = lcm_query_dup(column, "key");
    }
    return g_string_free(g_string_append_c(clash, ')'), FALSE);
}

void lcm_guards_create(LcmDb *db)
{
    g_auto(GStrv) tables = lcm_db_texts(db, "SELECT name FROM sqlite_schema WHERE type = 'table'");
    for (size_t i = 0; tables[i] != NULL; i++) {
        const char *table = tables[i];
        g_autofree char *clash = describe_clash(db, table);
        lcm_db_define(db, "CREATE TRIGGER %s_no_update BEFORE UPDATE ON %s\n" REFUSE, table, table);
        lcm_db_define(db, "CREATE TRIGGER %s_no_delete BEFORE DELETE ON %s\n" REFUSE, table, table);
        /* INSERT OR REPLACE deletes a row without firing a DELETE trigger. */
        lcm_db_define(db,
                      "CREATE TRIGGER %s_no_replace BEFORE INSERT ON %s\n"
                      "WHEN EXISTS (SELECT 1 FROM %s WHERE %s)\n" REFUSE,
                      table, table, table, clash);
    }
}
