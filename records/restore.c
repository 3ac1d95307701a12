#include "records/restore.h"

#include "records/backup.h"
#include "records/log-files.h"
#include "records/private.h"
#include "records/schema.h"
#include "textio/atomic.h"

#include <fcntl.h>
#include <glib/gstdio.h>

/* Long enough for a command that is about to end. */
enum { LOCK_WAIT_MS = 2000 };

static bool check_purpose(LcmDb *from, LcmDb *to, GError **error)
{
    g_autofree char *incoming = lcm_db_text(from, "SELECT purpose FROM station");
    g_autofree char *present = lcm_db_text(to, "SELECT purpose FROM station");
    if (!lcm_db_finish(from, error) || !lcm_db_finish(to, error))
        return false;
    return g_strcmp0(incoming, present) == 0 ||
           lcm_fail_english(
               error, LCM_ERROR_INPUT,
               "the backup is a %s database and this one is for %s; name another with --db",
               incoming, present);
}

static bool fail_as_in_use(const char *database, GError **error)
{
    return lcm_fail(
        error, LCM_ERROR_STORAGE, "restore-in-use",
        "{path} is in use, so nothing was restored; close the touchscreen and whatever else has it open, and try again",
        database);
}

/* Where SQLite cannot read a file, it cannot say whether another program has locked it. */
static bool is_locked(const char *database)
{
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    const int descriptor = g_open(database, O_RDONLY | O_CLOEXEC, 0);
    if (descriptor < 0)
        return false;
    const bool locked = fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    g_close(descriptor, NULL);
    return locked;
}

static bool replace_file(LcmDb *from, const char *database, const char *aside, GError **error)
{
    if (is_locked(database))
        return fail_as_in_use(database, error);
    return lcm_log_files_move(database, aside, error) && lcm_backup_write(from, database, error);
}

static bool is_unreadable(LcmDb *db)
{
    const int status = sqlite3_exec(lcm_db_handle(db), "SELECT * FROM station", NULL, NULL, NULL);
    return status == SQLITE_CORRUPT || status == SQLITE_NOTADB;
}

static bool replace_contents(LcmDb *from, const char *database, const char *aside, GError **error)
{
    g_autoptr(LcmDb) to = lcm_db_open(database, SQLITE_OPEN_READWRITE, error);
    if (to == NULL)
        return false;
    const int status = lcm_db_lock_out_others(to, LOCK_WAIT_MS);
    if (status == SQLITE_BUSY)
        return fail_as_in_use(database, error);
    int64_t format = 0;
    if (!is_unreadable(to) && !lcm_schema_identify(to, database, &format, error))
        return false;
    if (format == 0) {
        g_clear_pointer(&to, lcm_db_free);
        return replace_file(from, database, aside, error);
    }
    if (status != SQLITE_OK)
        return lcm_fail(error, LCM_ERROR_STORAGE, "cannot-write", "cannot write {path}: {cause}",
                        database, sqlite3_errstr(status));
    return check_purpose(from, to, error) && lcm_backup_write(to, aside, error) &&
           lcm_db_copy(from, to, error);
}

bool lcm_store_restore(LcmStore *backup, const char *database, char **kept, GError **error)
{
    const bool exists = g_file_test(database, G_FILE_TEST_EXISTS);
    g_autofree char *aside = lcm_unused_name(database, ".before-restore-");
    const bool ok = (exists ? replace_contents : replace_file)(backup->db, database, aside, error);
    *kept = ok && exists ? g_steal_pointer(&aside) : NULL;
    return ok;
}
