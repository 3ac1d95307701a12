#include "records/backup.h"

#include "records/schema.h"
#include "textio/atomic.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>

static bool fill_copy(LcmDb *from, const char *path, GError **error)
{
    g_autoptr(LcmDb) to = lcm_db_open(path, SQLITE_OPEN_READWRITE, error);
    if (to == NULL)
        return false;
    lcm_db_script(to, "PRAGMA journal_mode = OFF");
    if (!lcm_db_copy(from, to, error))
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

static LcmDb *open_filled(const char *path, int flags, GError **error)
{
    g_autoptr(LcmDb) db = lcm_db_open(path, flags, error);
    int64_t format = 0;
    if (db == NULL || !lcm_schema_identify(db, path, &format, error))
        return NULL;
    if (format > 0)
        return g_steal_pointer(&db);
    lcm_fail(error, LCM_ERROR_INPUT, "file-empty", "{file} is empty", path);
    return NULL;
}

bool lcm_backup_make(const char *database, const char *path, GError **error)
{
    g_autoptr(LcmDb) from = open_filled(database, SQLITE_OPEN_READWRITE, error);
    if (from == NULL)
        return false;
    const bool sound =
        lcm_db_int(from, "SELECT quick_check = 'ok' FROM pragma_quick_check LIMIT 1") != 0;
    if (!lcm_db_finish(from, error))
        return false;
    return sound ? lcm_backup_write(from, path, error)
                 : lcm_fail(error, LCM_ERROR_DAMAGED, "backup-of-damage",
                            "{path} is damaged, so it was not backed up; run lcmctl verify",
                            database);
}

typedef struct {
    char *path;
    uint64_t number;
} Backup;

static void clear_backup(void *data)
{
    g_free(((Backup *)data)->path);
}

static int compare_backups(const void *a, const void *b)
{
    const Backup *first = a;
    const Backup *second = b;
    if (first->number != second->number)
        return first->number < second->number ? -1 : 1;
    return strcmp(first->path, second->path);
}

/* Every STEM-backup-000042-2026-12-20.db, oldest first: by number, since the date may be wrong. */
static GArray *find_backups(const char *folder)
{
    GArray *backups = g_array_new(FALSE, FALSE, sizeof(Backup));
    g_array_set_clear_func(backups, clear_backup);
    g_autoptr(GRegex) pattern =
        g_regex_new("-backup-(\\d{6,9})-\\d{4}-\\d\\d-\\d\\d\\.db$", G_REGEX_RAW, 0, NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(pattern, name, 0, &match))
            continue;
        g_autofree char *number = g_match_info_fetch(match, 1);
        const Backup backup = {g_build_filename(folder, name, NULL),
                               g_ascii_strtoull(number, NULL, 10)};
        g_array_append_val(backups, backup);
    }
    g_array_sort(backups, compare_backups);
    return backups;
}

/* A digest covers the database's identity and all that came before. So this keeps the backups of a
 * copied card that has gone its own way, and those of records that a restore has set aside. */
bool lcm_backup_is_contained_in(const char *path, LcmDb *newer)
{
    g_autoptr(LcmDb) older = g_file_test(path, G_FILE_TEST_IS_REGULAR)
                                 ? open_filled(path, SQLITE_OPEN_READONLY, NULL)
                                 : NULL;
    if (older == NULL)
        return false;
    g_autofree char *uuid = lcm_db_text(older, "SELECT uuid FROM station");
    g_autoptr(LcmQuery) last =
        lcm_db_query(older, "SELECT entry, sha256 FROM digests ORDER BY entry DESC LIMIT 1");
    return lcm_db_int(newer, "SELECT uuid = ? FROM station", lcm_sql_text(uuid)) &&
           (!lcm_query_next(last) ||
            lcm_db_int(newer, "SELECT sha256 = ? FROM digests WHERE entry = ?",
                       lcm_sql_text(lcm_query_text(last, "sha256")),
                       lcm_sql_int(lcm_query_int(last, "entry")))) &&
           lcm_db_ok(older);
}

static char *next_path(const char *database, const char *folder, const GArray *backups)
{
    g_autofree char *stem = g_path_get_basename(database);
    char *extension = strrchr(stem, '.');
    if (extension != NULL && extension != stem)
        *extension = '\0';
    const uint64_t last =
        backups->len > 0 ? g_array_index(backups, Backup, backups->len - 1).number : 0;
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *date = g_date_time_format(now, "%F");
    g_autofree char *name =
        g_strdup_printf("%s-backup-%06" G_GUINT64_FORMAT "-%s.db", stem, last + 1, date);
    return g_build_filename(folder, name, NULL);
}

static char *rotate(const char *database, const char *folder, uint32_t keep, GError **error)
{
    g_autoptr(GArray) older = find_backups(folder);
    g_autofree char *path = next_path(database, folder, older);
    if (!lcm_backup_make(database, path, error))
        return NULL;
    g_autoptr(LcmDb) newest = keep > 0 ? open_filled(path, SQLITE_OPEN_READONLY, NULL) : NULL;
    for (uint32_t i = older->len, own = 1; newest != NULL && i-- > 0;) {
        const char *old = g_array_index(older, Backup, i).path;
        if (lcm_backup_is_contained_in(old, newest) && ++own > keep)
            g_unlink(old);
    }
    return g_steal_pointer(&path);
}

char *lcm_backup_rotate(const char *database, const char *folder, uint32_t keep, GError **error)
{
    if (!lcm_folder_make(folder, error))
        return NULL;
    /* Two backups at once would take the same number. Not every file system has this lock. */
    const int lock = g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    char *path = rotate(database, folder, keep, error);
    if (lock >= 0)
        g_close(lock, NULL);
    return path;
}
