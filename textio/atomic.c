#include "textio/atomic.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdint.h>

enum { MAX_NAME_BYTES = 60 };

struct LcmBatch {
    GPtrArray *paths;
    GPtrArray *drafts;
};

LcmBatch *lcm_batch_new(void)
{
    LcmBatch *batch = g_new0(LcmBatch, 1);
    batch->paths = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    batch->drafts = g_ptr_array_new_with_free_func(g_free);
    return batch;
}

void lcm_batch_free(LcmBatch *batch)
{
    for (uint32_t i = 0; i < batch->drafts->len; i++)
        g_unlink(batch->drafts->pdata[i]);
    g_ptr_array_unref(batch->paths);
    g_ptr_array_unref(batch->drafts);
    g_free(batch);
}

static bool fail_to_write(const char *path, int cause, GError **error)
{
    return lcm_fail(error, LCM_ERROR_STORAGE, "cannot-write", "cannot write {path}: {cause}", path,
                    g_strerror(cause));
}

const char *lcm_batch_reserve(LcmBatch *batch, const char *path, GError **error)
{
    /* A rename would put a plain file in the place of a device, and fails on a folder. */
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        lcm_fail(error, LCM_ERROR_INPUT, "not-a-file-to-write",
                 "cannot write {path}: it is there and is not a file", path);
        return NULL;
    }
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".lcm-draft-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        fail_to_write(path, errno, error);
        return NULL;
    }
    g_close(descriptor, NULL);
    g_ptr_array_add(batch->paths, g_strdup(path));
    g_ptr_array_add(batch->drafts, g_steal_pointer(&draft));
    return batch->drafts->pdata[batch->drafts->len - 1];
}

bool lcm_batch_add(LcmBatch *batch, const char *path, const void *data, size_t size, GError **error)
{
    const char *draft = lcm_batch_reserve(batch, path, error);
    if (draft == NULL)
        return false;
    FILE *file = g_fopen(draft, "wbe");
    if (file == NULL)
        return fail_to_write(path, errno, error);
    const int cause = size == 0 || fwrite(data, size, 1, file) == 1 ? 0 : errno;
    if (fclose(file) != 0 || cause != 0)
        return fail_to_write(path, cause != 0 ? cause : errno, error);
    return true;
}

/* 0, or the errno. Some file systems cannot sync a folder, and say so with EINVAL. */
static int sync_path(const char *path)
{
    const int descriptor = g_open(path, O_RDONLY | O_CLOEXEC, 0);
    if (descriptor < 0)
        return errno;
    const int cause = g_fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
    g_close(descriptor, NULL);
    return cause;
}

bool lcm_batch_commit(LcmBatch *batch, GError **error)
{
    for (uint32_t i = 0; i < batch->drafts->len; i++) {
        const int cause = sync_path(batch->drafts->pdata[i]);
        if (cause != 0)
            return fail_to_write(batch->paths->pdata[i], cause, error);
    }
    for (uint32_t i = 0; i < batch->drafts->len; i++)
        if (g_rename(batch->drafts->pdata[i], batch->paths->pdata[i]) != 0)
            return fail_to_write(batch->paths->pdata[i], errno, error);
    g_ptr_array_set_size(batch->drafts, 0);
    for (uint32_t i = 0; i < batch->paths->len; i++) {
        g_autofree char *folder = g_path_get_dirname(batch->paths->pdata[i]);
        const int cause = sync_path(folder);
        if (cause != 0)
            return fail_to_write(folder, cause, error);
    }
    return true;
}

GStrv lcm_batch_paths(const LcmBatch *batch)
{
    return g_strdupv((GStrv)batch->paths->pdata);
}

bool lcm_atomic_write(const char *path, const void *data, size_t size, GError **error)
{
    g_autoptr(LcmBatch) batch = lcm_batch_new();
    return lcm_batch_add(batch, path, data, size, error) && lcm_batch_commit(batch, error);
}

char *lcm_safe_file_name(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *name = g_string_new(NULL);
    bool gap = false;
    for (const char *at = valid; *at != '\0' && name->len < MAX_NAME_BYTES;
         at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool kept = g_unichar_isalnum(character) || (character == '-' && name->len > 0);
        if (kept && gap && name->len > 0)
            g_string_append_c(name, '_');
        if (kept)
            g_string_append_unichar(name, character);
        gap = !kept;
    }
    if (name->len == 0)
        g_string_append_c(name, '_');
    return g_string_free(name, FALSE);
}

char *lcm_unused_name(const char *path, const char *infix)
{
    for (uint32_t n = 1;; n++) {
        g_autofree char *name = g_strdup_printf("%s%s%u", path, infix, n);
        if (!g_file_test(name, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&name);
    }
}

bool lcm_folder_make(const char *folder, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) == 0)
        return true;
    const int cause = errno;
    return lcm_fail(error,
                    cause == ENOTDIR || cause == ENOENT ? LCM_ERROR_INPUT : LCM_ERROR_STORAGE,
                    "cannot-make-folder", "cannot make the folder {folder}: {cause}", folder,
                    g_strerror(cause));
}
