#include "records/private.h"
#include "records/schema.h"

#include <errno.h>
#include <sys/statvfs.h>
#include <unistd.h>

/* Room for a unit with its pictures, and for the log to be folded back into the database. */
enum { RESERVE_MIB = 16 };

LcmStore *lcm_store_open(const char *path, bool create_for_training, GError **error)
{
    g_autoptr(LcmStore) store = g_new0(LcmStore, 1);
    g_mutex_init(&store->lock);
    store->path = g_strdup(path);
    store->db = lcm_db_open(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    if (store->db == NULL ||
        !lcm_schema_prepare(store->db, path, create_for_training, lcm_schema_migrations, error))
        return NULL;
    store->training = lcm_db_int(store->db, "SELECT purpose = 'training' FROM station") != 0;
    return lcm_db_finish(store->db, error) ? g_steal_pointer(&store) : NULL;
}

void lcm_store_free(LcmStore *store)
{
    if (store == NULL)
        return;
    lcm_db_free(store->db);
    g_free(store->path);
    g_mutex_clear(&store->lock);
    g_free(store->spec_sha256);
    g_free(store->criteria_sha256);
    lcm_module_unref(store->module);
    lcm_criteria_unref(store->criteria);
    g_free(store);
}

bool lcm_store_is_training(const LcmStore *store)
{
    return store->training;
}

void lcm_store_sign(LcmStore *store, const char *station, const char *operator_name)
{
    g_autofree char *name = g_strstrip(g_strdup(operator_name));
    g_atomic_pointer_set(&store->station, g_intern_string(station));
    g_atomic_pointer_set(&store->operator_name, g_intern_string(name));
}

void lcm_store_begin(LcmStore *store, LcmStoreAccess access)
{
    g_mutex_lock(&store->lock);
    /* A restored copy comes without a log. Merely reading one leaves it as it is. */
    if (access == LCM_STORE_WRITE)
        lcm_schema_use_log(store->db);
    lcm_db_script(store->db, access == LCM_STORE_WRITE ? "BEGIN IMMEDIATE" : "BEGIN");
}

bool lcm_store_end(LcmStore *store, bool keep, GError **error)
{
    sqlite3 *handle = lcm_db_handle(store->db);
    if (keep)
        lcm_db_script(store->db, "COMMIT");
    if (!sqlite3_get_autocommit(handle))
        sqlite3_exec(handle, "ROLLBACK", NULL, NULL, NULL);
    const bool sound = lcm_db_finish(store->db, error);
    g_mutex_unlock(&store->lock);
    return sound && keep;
}

bool lcm_store_check_room(LcmStore *store, GError **error)
{
    struct statvfs disk;
    if (store->path == NULL)
        return true;
    if (access(store->path, W_OK) != 0 || statvfs(store->path, &disk) != 0)
        return lcm_fail(error, LCM_ERROR_STORAGE,
                        N_("%s cannot be written (%s); nothing more can be tested until it can"),
                        store->path, g_strerror(errno));
    if ((uint64_t)disk.f_bavail * disk.f_frsize < (uint64_t)RESERVE_MIB << 20)
        return lcm_fail(error, LCM_ERROR_STORAGE,
                        N_("the disk of %s is full (under %d MiB free); free some space before "
                           "testing more"),
                        store->path, RESERVE_MIB);
    return true;
}

char *lcm_store_write_document(LcmStore *store, const char *body)
{
    if (body == NULL)
        return NULL;
    char *sha256 = g_compute_checksum_for_string(G_CHECKSUM_SHA256, body, -1);
    lcm_db_run(store->db,
               "INSERT INTO documents SELECT ?1, ?2 "
               "WHERE NOT EXISTS (SELECT 1 FROM documents WHERE sha256 = ?1)",
               lcm_sql_text(sha256), lcm_sql_text(body));
    return sha256;
}
