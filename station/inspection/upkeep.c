#include "station/inspection/upkeep.h"

#include "records/backup.h"
#include "station/inspection/private.h"
#include "textio/atomic.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

bool lcm_upkeep_check_exists(const char *path, GError **error)
{
    GStatBuf status;
    return (g_stat(path, &status) == 0 && status.st_size > 0) ||
           lcm_fail(error, LCM_ERROR_INPUT, "there is no database at %s", path);
}

GPtrArray *lcm_upkeep_verify(const LcmConfig *config, GError **error)
{
    g_autofree char *path = lcm_station_database(config, error);
    return path != NULL ? lcm_upkeep_verify_file(path, error) : NULL;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* STEM-backup-000042-2026-12-20.db, oldest first: by number, since the date may have been wrong. */
static GPtrArray *find_backups(const char *folder, const char *prefix)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;)
        if (g_str_has_prefix(name, prefix) &&
            g_regex_match_simple("^\\d{6}-\\d{4}-\\d\\d-\\d\\d\\.db$", name + strlen(prefix), 0, 0))
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, compare_names);
    return names;
}

static char *back_up_into(const char *database, const char *folder, uint32_t keep, GError **error)
{
    g_autofree char *stem = g_path_get_basename(database);
    stem[strcspn(stem, ".")] = '\0';
    g_autofree char *prefix = g_strconcat(stem, "-backup-", NULL);
    g_autoptr(GPtrArray) older = find_backups(folder, prefix);
    const char *last = older->len > 0 ? (char *)older->pdata[older->len - 1] + strlen(prefix) : "0";
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *date = g_date_time_format(now, "%F");
    g_autofree char *name =
        g_strdup_printf("%s%06ld-%s.db", prefix, strtol(last, NULL, 10) + 1, date);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!lcm_folder_make(folder, error) || !lcm_backup_make(database, path, error))
        return NULL;
    for (uint32_t i = 0; keep > 0 && i + keep <= older->len; i++) {
        g_autofree char *old = g_build_filename(folder, older->pdata[i], NULL);
        g_unlink(old);
    }
    return g_steal_pointer(&path);
}

char *lcm_upkeep_backup(const LcmConfig *config, const char *target, uint32_t keep, GError **error)
{
    g_autofree char *database = lcm_station_database(config, error);
    if (database == NULL || !lcm_upkeep_check_exists(database, error))
        return NULL;
    if (g_str_has_suffix(target, "/") || g_file_test(target, G_FILE_TEST_IS_DIR))
        return back_up_into(database, target, keep, error);
    if (g_file_test(target, G_FILE_TEST_EXISTS)) {
        lcm_fail(error, LCM_ERROR_INPUT, "%s is there already; name a new file, or a folder",
                 target);
        return NULL;
    }
    return lcm_backup_make(database, target, error) ? g_strdup(target) : NULL;
}

static bool is_same_file(const char *a, const char *b)
{
    GStatBuf first;
    GStatBuf second;
    return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool lcm_upkeep_restore(const LcmConfig *config, const char *backup, char **kept, GError **error)
{
    g_autofree char *database = lcm_station_database(config, error);
    g_autoptr(GPtrArray) problems = database != NULL ? lcm_upkeep_verify_file(backup, error) : NULL;
    if (problems == NULL)
        return false;
    if (problems->len > 0)
        return lcm_fail(error, LCM_ERROR_INPUT, "%s is not sound, so nothing was restored: %s",
                        backup, (const char *)problems->pdata[0]);
    if (is_same_file(backup, database))
        return lcm_fail(error, LCM_ERROR_INPUT, "%s is the database itself", backup);
    g_autofree char *folder = g_path_get_dirname(database);
    return lcm_folder_make(folder, error) && lcm_backup_restore(backup, database, kept, error);
}
