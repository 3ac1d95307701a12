#include "records/log-files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

bool lcm_log_files_unlock(const char *database, GError **error)
{
    static const char *const suffixes[] = {"-wal", "-shm"};
    /* They are beside the file that a link leads to. */
    g_autofree char *real = realpath(database, NULL);
    GStatBuf status;
    if (real == NULL || faccessat(AT_FDCWD, real, W_OK, AT_EACCESS) != 0 ||
        g_stat(real, &status) != 0)
        return true;
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        g_autofree char *path = g_strconcat(real, suffixes[i], NULL);
        if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0 && errno == EACCES &&
            g_chmod(path, (int)(status.st_mode & 0666) | S_IWUSR) != 0)
            return lcm_fail(
                error, LCM_ERROR_STORAGE, "log-file-not-writable",
                "{path} is another user's; give it the owner and permissions of {database}", path,
                database);
    }
    return true;
}

bool lcm_log_files_move(const char *database, const char *to, GError **error)
{
    static const char *const suffixes[] = {"-wal", "-shm", ""};
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        g_autofree char *from = g_strconcat(database, suffixes[i], NULL);
        g_autofree char *moved = g_strconcat(to, suffixes[i], NULL);
        if (g_rename(from, moved) != 0 && errno != ENOENT)
            return lcm_fail(error, LCM_ERROR_STORAGE, "cannot-move",
                            "cannot move {path} aside: {cause}", from, g_strerror(errno));
    }
    return true;
}
