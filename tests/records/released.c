#include "tests/records/released.h"

#include <glib/gstdio.h>

void test_copy_released(const char *name, const char *file)
{
    g_autofree char *from =
        g_strdup_printf("%s/tests/records/format-1/%s.db", g_getenv("LCM_SOURCE"), name);
    g_autofree char *to = test_path(file);
    g_autofree char *bytes = NULL;
    size_t size = 0;
    test_remove_database(file);
    g_assert_true(g_file_get_contents(from, &bytes, &size, NULL));
    g_assert_true(
        g_file_set_contents_full(to, bytes, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0644, NULL));
}

void test_remove_database(const char *file)
{
    static const char *const suffixes[] = {"", "-wal", "-shm", "-journal", ".version-1.backup"};
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        g_autofree char *name = g_strconcat(file, suffixes[i], NULL);
        g_autofree char *path = test_path(name);
        g_unlink(path);
    }
}

const char *test_file_digest(const char *file)
{
    g_autofree char *path = test_path(file);
    g_autoptr(GMappedFile) mapped = g_mapped_file_new(path, FALSE, NULL);
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(mapped);
    g_autofree char *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    return g_intern_string(digest);
}
