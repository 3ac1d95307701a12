#include "records/store.h"

#include "records/migration.h"
#include "records/private.h"
#include "records/schema.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/statvfs.h>
#include <unistd.h>

/* Room for a unit with its pictures, and for the log to be folded back into the database. */
enum { RESERVE_MIB = 16 };

static bool can_write(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0 &&
           faccessat(AT_FDCWD, folder, W_OK, AT_EACCESS) == 0;
}

/* Changes nothing in `store` if it fails. */
static bool connect_store(LcmStore *store, bool create_for_training, GError **error)
{
    const char *path = store->path;
    g_autoptr(LcmDb) db = lcm_db_open(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    int64_t format = 0;
    if (db == NULL || !lcm_schema_identify(db, path, &format, error))
        return false;
    const bool is_old = format > 0 && format < LCM_DATABASE_FORMAT;
    const bool is_copy = is_old && (store->unchanged || !can_write(path));
    if (is_copy) {
        g_autoptr(LcmDb) original = db;
        db = lcm_db_open_copy(original, error);
    } else if (is_old) {
        g_clear_pointer(&db, lcm_db_free);
        if (lcm_migration_await_others(path, error))
            db = lcm_db_open(path, SQLITE_OPEN_READWRITE, error);
    }
    if (db == NULL || !lcm_migration_prepare(db, is_copy ? NULL : path, create_for_training, error))
        return false;
    if (is_copy)
        lcm_db_script(db, "PRAGMA query_only = ON");
    const bool training = lcm_db_int(db, "SELECT purpose = 'training' FROM station") != 0;
    if (!lcm_db_finish(db, error))
        return false;
    if (store->db == NULL)
        store->training = training;
    else if (training != store->training)
        return lcm_fail(error, LCM_ERROR_STORAGE, "database-replaced",
                        "{path} has been replaced; start the station again", path);
    lcm_db_free(store->db);
    store->db = g_steal_pointer(&db);
    store->is_copy = is_copy;
    return true;
}

static LcmStore *new_store(const char *path, bool create_for_training, bool unchanged,
                           GError **error)
{
    g_autoptr(LcmStore) store = g_new0(LcmStore, 1);
    g_mutex_init(&store->lock);
    store->path = g_strdup(path);
    store->unchanged = unchanged;
    return connect_store(store, create_for_training, error) ? g_steal_pointer(&store) : NULL;
}

LcmStore *lcm_store_open(const char *path, bool create_for_training, GError **error)
{
    return new_store(path, create_for_training, false, error);
}

LcmStore *lcm_store_open_unchanged(const char *path, GError **error)
{
    return new_store(path, false, true, error);
}

LcmDb *lcm_store_reader(LcmStore *store, GError **error)
{
    g_mutex_lock(&store->lock);
    LcmDb *reader = store->is_copy ? lcm_db_open_copy(store->db, error)
                                   : lcm_db_open(store->path, SQLITE_OPEN_READONLY, error);
    g_mutex_unlock(&store->lock);
    return reader;
}

static bool is_read_only(LcmStore *store)
{
    return store->is_copy || sqlite3_db_readonly(lcm_db_handle(store->db), "main") == 1;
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

const char *lcm_store_operator(LcmStore *store)
{
    return g_atomic_pointer_get(&store->operator_name);
}

void lcm_store_begin(LcmStore *store, LcmStoreAccess access)
{
    g_mutex_lock(&store->lock);
    /* A connection that was made while the file was read-only stays so. */
    if (!store->unchanged && is_read_only(store) && can_write(store->path))
        connect_store(store, store->training, NULL);
    /* A restored copy comes without a log. Merely reading one leaves it as it is. */
    if (access == LCM_STORE_WRITE)
        lcm_db_use_log(store->db);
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
    const bool reached =
        faccessat(AT_FDCWD, store->path, W_OK, AT_EACCESS) == 0 && statvfs(store->path, &disk) == 0;
    if (!reached || is_read_only(store))
        return lcm_fail(
            error, LCM_ERROR_STORAGE, "database-not-writable",
            "{path} cannot be written ({cause}); nothing more can be tested until it can",
            store->path, g_strerror(reached ? EACCES : errno));
    if ((uint64_t)disk.f_bavail * disk.f_frsize < (uint64_t)RESERVE_MIB << 20)
        return lcm_fail(
            error, LCM_ERROR_STORAGE, "disk-nearly-full",
            "the disk of {path} is full (under {mebibytes} MiB free); free some space before "
            "testing more",
            store->path, RESERVE_MIB);
    return true;
}

char *lcm_store_write_document(LcmStore *store, const char *body)
{
    if (body == NULL)
        return NULL;
    char *sha256 = g_compute_checksum_for_string(G_CHECKSUM_SHA256, body, -1);
    lcm_db_run(store->db,
               "INSERT INTO documents (sha256, body) SELECT ?1, ?2 "
               "WHERE NOT EXISTS (SELECT 1 FROM documents WHERE sha256 = ?1)",
               lcm_sql_text(sha256), lcm_sql_text(body));
    return sha256;
}
