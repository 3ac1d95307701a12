#include "tests/records/disk.h"

#include <sqlite3.h>
#include <string.h>

enum { SECTOR = 512 };

typedef struct {
    GByteArray *synced, *latest;
} Contents;

/* This follows the real file in memory. */
typedef struct {
    const sqlite3_io_methods *real;
    Contents *contents;
    sqlite3_io_methods own; /* the real ones, but for three */
} Extra;

static TestDisk *disk;
static sqlite3_vfs *real_vfs;
static sqlite3_vfs vfs;
static GHashTable *files;

static Extra *extra_of(sqlite3_file *file)
{
    return G_STRUCT_MEMBER_P(file, real_vfs->szOsFile);
}

static int begin_operation(void)
{
    if (disk->before_each != NULL)
        disk->before_each(disk->data);
    disk->operations++;
    const bool fails =
        disk->operations == disk->fail_at ||
        (disk->stays_broken && disk->fail_at > 0 && disk->operations > disk->fail_at);
    return fails ? disk->failure : SQLITE_OK;
}

static void resize(GByteArray *bytes, size_t size)
{
    const size_t before = bytes->len;
    g_byte_array_set_size(bytes, (guint)size);
    if (size > before)
        memset(bytes->data + before, 0, size - before);
}

/* A write that fails has got half way. */
static int write_file(sqlite3_file *file, const void *data, int size, sqlite3_int64 offset)
{
    const int status = begin_operation();
    GByteArray *latest = extra_of(file)->contents->latest;
    const int written = status == SQLITE_OK ? size : size / 2;
    resize(latest, MAX(latest->len, (size_t)(offset + written)));
    memcpy(latest->data + offset, data, (size_t)written);
    const int real = extra_of(file)->real->xWrite(file, data, written, offset);
    return status != SQLITE_OK ? status : real;
}

static int truncate_file(sqlite3_file *file, sqlite3_int64 size)
{
    if (begin_operation() != SQLITE_OK)
        return SQLITE_IOERR_TRUNCATE;
    resize(extra_of(file)->contents->latest, (size_t)size);
    return extra_of(file)->real->xTruncate(file, size);
}

static int sync_file(sqlite3_file *file, int flags G_GNUC_UNUSED)
{
    Contents *contents = extra_of(file)->contents;
    if (begin_operation() != SQLITE_OK)
        return SQLITE_IOERR_FSYNC;
    g_byte_array_set_size(contents->synced, 0);
    g_byte_array_append(contents->synced, contents->latest->data, contents->latest->len);
    return SQLITE_OK;
}

static void free_contents(void *data)
{
    Contents *contents = data;
    g_byte_array_unref(contents->synced);
    g_byte_array_unref(contents->latest);
    g_free(contents);
}

static Contents *contents_of(const char *path)
{
    Contents *contents = g_hash_table_lookup(files, path);
    if (contents != NULL)
        return contents;
    g_autofree char *data = NULL;
    size_t size = 0;
    g_file_get_contents(path, &data, &size, NULL);
    contents = g_new0(Contents, 1);
    contents->synced = g_byte_array_append(g_byte_array_new(), (const uint8_t *)data, (guint)size);
    contents->latest = g_byte_array_append(g_byte_array_new(), (const uint8_t *)data, (guint)size);
    g_hash_table_insert(files, g_strdup(path), contents);
    return contents;
}

static int open_file(sqlite3_vfs *self G_GNUC_UNUSED, const char *path, sqlite3_file *file,
                     int flags, int *granted)
{
    const int status = real_vfs->xOpen(real_vfs, path, file, flags, granted);
    const int watched = SQLITE_OPEN_MAIN_DB | SQLITE_OPEN_WAL | SQLITE_OPEN_MAIN_JOURNAL;
    if (status != SQLITE_OK || path == NULL || (flags & watched) == 0)
        return status;
    Extra *extra = extra_of(file);
    *extra = (Extra){file->pMethods, contents_of(path), *file->pMethods};
    extra->own.xWrite = write_file;
    extra->own.xTruncate = truncate_file;
    extra->own.xSync = sync_file;
    file->pMethods = &extra->own;
    return SQLITE_OK;
}

static int delete_file(sqlite3_vfs *self G_GNUC_UNUSED, const char *path,
                       int sync_folder G_GNUC_UNUSED)
{
    g_hash_table_remove(files, path);
    return real_vfs->xDelete(real_vfs, path, 0);
}

void test_disk_attach(TestDisk *attached)
{
    disk = attached;
    files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_contents);
    real_vfs = sqlite3_vfs_find(NULL);
    vfs = *real_vfs;
    vfs.zName = "test-disk";
    vfs.szOsFile += (int)sizeof(Extra);
    vfs.xOpen = open_file;
    vfs.xDelete = delete_file;
    sqlite3_vfs_register(&vfs, 1);
}

void test_disk_detach(void)
{
    sqlite3_vfs_unregister(&vfs);
    sqlite3_vfs_register(real_vfs, 1);
    g_clear_pointer(&files, g_hash_table_unref);
}

void test_disk_cut_power(const char *suffix, GRand *random)
{
    GHashTableIter each;
    void *path = NULL;
    void *value = NULL;
    g_hash_table_iter_init(&each, files);
    while (g_hash_table_iter_next(&each, &path, &value)) {
        const Contents *contents = value;
        if (strstr(path, "/lots") == NULL)
            continue;
        g_autoptr(GByteArray) left = g_byte_array_new();
        g_byte_array_append(left, contents->synced->data, contents->synced->len);
        const double luck = random != NULL ? g_rand_double(random) * 1.3 : 0;
        for (size_t at = 0; random != NULL && at < contents->latest->len; at += SECTOR) {
            const size_t size = MIN(SECTOR, contents->latest->len - at);
            if (g_rand_double(random) >= luck)
                continue;
            resize(left, MAX(left->len, at + size));
            memcpy(left->data + at, contents->latest->data + at, size);
        }
        g_autoptr(GString) name = g_string_new(path);
        g_string_insert(name, g_strrstr(name->str, "/lots") - name->str + 5, suffix);
        g_assert_true(g_file_set_contents_full(name->str, (const char *)left->data, left->len,
                                               G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    }
}
