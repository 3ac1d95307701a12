#include "records/backup.h"

#include "records/schema.h"
#include "textio/atomic.h"

#include <errno.h>
#include <glib/gstdio.h>

static bool copy_pages(LcmDb *from, LcmDb *to, GError **error)
{
    sqlite3_backup *backup =
        sqlite3_backup_init(lcm_db_handle(to), "main", lcm_db_handle(from), "main");
    const int status = backup != NULL ? sqlite3_backup_step(backup, -1) : SQLITE_ERROR;
    if (sqlite3_backup_finish(backup) != SQLITE_OK || backup == NULL)
        lcm_db_note_failure(to);
    if (!lcm_db_finish(to, error))
        return false;
    return status == SQLITE_DONE ||
           lcm_fail(error, LCM_ERROR_STORAGE, "cannot copy the database: %s",
                    sqlite3_errstr(status));
}

static bool fill_copy(LcmDb *from, const char *path, GError **error)
{
    g_autoptr(LcmDb) to = lcm_db_open(path, SQLITE_OPEN_READWRITE, error);
    if (to == NULL)
        return false;
    lcm_db_script(to, "PRAGMA journal_mode = OFF");
    if (!copy_pages(from, to, error))
        return false;
    /* One file with no log beside it can be read from a stick that is write-protected. */
    lcm_db_script(to, "SELECT 1 FROM sqlite_schema; PRAGMA journal_mode = DELETE");
    return lcm_db_finish(to, error);
}

bool lcm_backup_write(LcmDb *from, const char *path, GError **error)
{
    g_autoptr(LcmBatch) batch = lcm_batch_new();
    const char *draft = lcm_batch_reserve(batch, path, error);
    return draft != NULL && fill_copy(from, draft, error) && lcm_batch_commit(batch, error);
}

/* Leaves `db` NULL, with no error, for a database that is still empty. */
static bool open_ours(const char *path, LcmDb **db, GError **error)
{
    g_autoptr(LcmDb) opened = lcm_db_open(path, SQLITE_OPEN_READWRITE, error);
    int64_t version = 0;
    if (opened == NULL ||
        !lcm_schema_identify(opened, path, lcm_schema_migrations, &version, error))
        return false;
    *db = version > 0 ? g_steal_pointer(&opened) : NULL;
    return true;
}

static LcmDb *open_filled(const char *path, GError **error)
{
    LcmDb *db = NULL;
    if (open_ours(path, &db, error) && db == NULL)
        lcm_fail(error, LCM_ERROR_INPUT, "%s is empty", path);
    return db;
}

bool lcm_backup_make(const char *database, const char *path, GError **error)
{
    g_autoptr(LcmDb) from = open_filled(database, error);
    if (from == NULL)
        return false;
    const bool sound =
        lcm_db_int(from, "SELECT quick_check = 'ok' FROM pragma_quick_check LIMIT 1") != 0;
    if (!lcm_db_finish(from, error))
        return false;
    return sound ? lcm_backup_write(from, path, error)
                 : lcm_fail(error, LCM_ERROR_DAMAGED,
                            "%s is damaged, so it was not backed up; run lcmctl verify", database);
}

static char *unused_name(const char *database)
{
    for (uint32_t n = 1;; n++) {
        g_autofree char *path = g_strdup_printf("%s.before-restore-%u", database, n);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
}

static bool check_purpose(LcmDb *from, LcmDb *to, GError **error)
{
    g_autofree char *incoming = lcm_db_text(from, "SELECT purpose FROM station");
    g_autofree char *present = lcm_db_text(to, "SELECT purpose FROM station");
    if (!lcm_db_finish(from, error) || !lcm_db_finish(to, error))
        return false;
    return g_strcmp0(incoming, present) == 0 ||
           lcm_fail(error, LCM_ERROR_INPUT,
                    "the backup is a %s database and this one is for %s; name another with --db",
                    incoming, present);
}

/* With its log, which must not be played into the restored file. */
static bool move_aside(const char *database, const char *kept, GError **error)
{
    static const char *const suffixes[] = {"-wal", "-shm", ""};
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        g_autofree char *from = g_strconcat(database, suffixes[i], NULL);
        g_autofree char *to = g_strconcat(kept, suffixes[i], NULL);
        if (g_rename(from, to) != 0 && errno != ENOENT)
            return lcm_fail(error, LCM_ERROR_STORAGE, "cannot move %s aside: %s", from,
                            g_strerror(errno));
    }
    return true;
}

static bool is_unreadable(const char *database)
{
    g_autoptr(LcmDb) db = lcm_db_open(database, SQLITE_OPEN_READWRITE, NULL);
    if (db == NULL)
        return false;
    const int status = sqlite3_exec(lcm_db_handle(db), "SELECT * FROM station", NULL, NULL, NULL);
    return status == SQLITE_CORRUPT || status == SQLITE_NOTADB;
}

bool lcm_backup_restore(const char *backup, const char *database, char **kept, GError **error)
{
    g_autoptr(LcmDb) from = open_filled(backup, error);
    g_autoptr(LcmDb) to = NULL;
    if (from == NULL)
        return false;
    const bool exists = g_file_test(database, G_FILE_TEST_EXISTS);
    g_autofree char *aside = exists ? unused_name(database) : NULL;
    if (exists && !is_unreadable(database) && !open_ours(database, &to, error))
        return false;
    bool ok = false;
    if (to != NULL)
        ok = check_purpose(from, to, error) && lcm_backup_write(to, aside, error) &&
             copy_pages(from, to, error);
    else
        ok = (!exists || move_aside(database, aside, error)) &&
             lcm_backup_write(from, database, error);
    *kept = ok ? g_steal_pointer(&aside) : NULL;
    return ok;
}
