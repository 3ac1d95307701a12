#include "station/inspection/upkeep.h"

#include "records/backup.h"
#include "records/restore.h"
#include "station/inspection/private.h"
#include "station/inspection/station.h"
#include "textio/atomic.h"

#include <glib/gstdio.h>

bool lcm_upkeep_check_exists(const char *path, GError **error)
{
    GStatBuf status;
    return (g_stat(path, &status) == 0 && status.st_size > 0) ||
           lcm_fail_english(error, LCM_ERROR_INPUT, "there is no database at %s", path);
}

LcmVerification *lcm_upkeep_verify(const LcmConfig *config, GError **error)
{
    g_autofree char *path = lcm_station_database(config, error);
    return path != NULL ? lcm_verify_file(path, NULL, error) : NULL;
}

char *lcm_upkeep_backup(const LcmConfig *config, const char *target, uint32_t keep, GError **error)
{
    g_autofree char *database = lcm_station_database(config, error);
    if (database == NULL || !lcm_upkeep_check_exists(database, error))
        return NULL;
    if (g_str_has_suffix(target, "/") || g_file_test(target, G_FILE_TEST_IS_DIR))
        return lcm_backup_rotate(database, target, keep, error);
    if (g_file_test(target, G_FILE_TEST_EXISTS)) {
        lcm_fail_english(error, LCM_ERROR_INPUT,
                         "%s is there already; name a new file, or a folder", target);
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
    g_autoptr(LcmStore) store = NULL;
    g_autoptr(LcmVerification) verification =
        database != NULL ? lcm_verify_file(backup, &store, error) : NULL;
    if (verification == NULL)
        return false;
    const GPtrArray *problems = verification->problems;
    if (problems->len > 0)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "%s is not sound, so nothing was restored: %s", backup,
                                (const char *)problems->pdata[0]);
    if (is_same_file(backup, database))
        return lcm_fail_english(error, LCM_ERROR_INPUT, "%s is the database itself", backup);
    g_autofree char *folder = g_path_get_dirname(database);
    return lcm_folder_make(folder, error) && lcm_store_restore(store, database, kept, error);
}
