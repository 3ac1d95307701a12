#include "records/schema.h"

#include "records/guards.h"
#include "records/schema-resource.h"

enum { APPLICATION_ID = 0x4c434d53 };

static const char *script_at(const char *path)
{
    g_autoptr(GBytes) script = g_resource_lookup_data(lcm_schema_get_resource(), path, 0, NULL);
    return g_bytes_get_data(script, NULL);
}

void lcm_schema_create(LcmDb *db)
{
    lcm_db_script(db, script_at("/lcm/schema.sql"));
    lcm_guards_create(db);
}

LcmDb *lcm_schema_model(void)
{
    LcmDb *model = lcm_db_open(NULL, SQLITE_OPEN_READWRITE, NULL);
    lcm_schema_create(model);
    return model;
}

const char *lcm_schema_migration(int64_t format)
{
    g_autofree char *path = g_strdup_printf("/lcm/migration-%" G_GINT64_FORMAT ".sql", format);
    return script_at(path);
}

bool lcm_schema_identify(LcmDb *db, const char *path, int64_t *format, GError **error)
{
    g_autoptr(LcmQuery) row = lcm_db_query(db, "SELECT application_id, user_version, "
                                               "(SELECT count(*) FROM sqlite_schema) AS objects "
                                               "FROM pragma_application_id, pragma_user_version");
    if (!lcm_query_next(row))
        return lcm_db_finish(db, error);
    const int64_t application = lcm_query_int(row, "application_id");
    *format = lcm_query_int(row, "user_version");
    if (application == 0 && *format == 0 && lcm_query_int(row, "objects") == 0)
        return true;
    if (application != APPLICATION_ID || *format < 1)
        return lcm_fail(error, LCM_ERROR_STORAGE, "database-foreign",
                        "{path} is another program's database; it has been left as it was", path);
    if (*format > LCM_DATABASE_FORMAT)
        return lcm_fail(
            error, LCM_ERROR_STORAGE, "database-newer",
            "{path} is from a newer release (format {format}, and this one reads up to {newest}); "
            "update the station",
            path, *format, LCM_DATABASE_FORMAT);
    return true;
}
