#include "station/ui/places.h"

#include <errno.h>
#include <fcntl.h>
#include <mntent.h>
#include <string.h>
#include <unistd.h>

static void free_place(void *data)
{
    g_autofree LcmPlace *place = data;
    g_free(place->path);
    g_free(place->name);
}

static void add_place(GPtrArray *places, LcmPlaceKind kind, const char *path)
{
    LcmPlace *place = g_new(LcmPlace, 1);
    *place = (LcmPlace){kind, g_strdup(path), g_filename_display_basename(path)};
    g_ptr_array_add(places, place);
}

static bool is_stick(const struct mntent *entry)
{
    return g_str_has_prefix(entry->mnt_fsname, "/dev/") &&
           (strstr(entry->mnt_dir, "/media/") != NULL ||
            g_str_has_prefix(entry->mnt_dir, "/mnt/")) &&
           g_file_test(entry->mnt_dir, G_FILE_TEST_IS_DIR);
}

GPtrArray *lcm_places_sticks(const char *mounts)
{
    GPtrArray *sticks = g_ptr_array_new_with_free_func(free_place);
    FILE *table = setmntent(mounts, "r");
    if (table == NULL)
        return sticks;
    for (const struct mntent *entry = getmntent(table); entry != NULL; entry = getmntent(table))
        if (is_stick(entry))
            add_place(sticks, LCM_PLACE_STICK, entry->mnt_dir);
    endmntent(table);
    return sticks;
}

const LcmPlace *lcm_places_stick_of(const GPtrArray *sticks, const char *path)
{
    for (unsigned i = 0; i < sticks->len; i++) {
        const LcmPlace *stick = sticks->pdata[i];
        const size_t length = strlen(stick->path);
        if (g_str_has_prefix(path, stick->path) && (path[length] == '/' || path[length] == '\0'))
            return stick;
    }
    return NULL;
}

/* A workbook is offered too, so that it gets the advice to save it as CSV. */
static bool is_table(const char *name)
{
    return g_regex_match_simple("\\.(csv|tsv|txt|xlsx?|ods)$", name, G_REGEX_CASELESS | G_REGEX_RAW,
                                0);
}

static int compare_places(const void *a, const void *b)
{
    const LcmPlace *first = *(const LcmPlace *const *)a;
    const LcmPlace *second = *(const LcmPlace *const *)b;
    return first->kind != second->kind ? (int)first->kind - (int)second->kind
                                       : g_ascii_strcasecmp(first->name, second->name);
}

GPtrArray *lcm_places_in(const char *folder, bool with_tables, GError **error)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    if (dir == NULL) {
        lcm_fail(error, LCM_ERROR_INPUT, "folder-not-opened", "Cannot open the folder {folder}.",
                 folder);
        return NULL;
    }
    GPtrArray *places = g_ptr_array_new_with_free_func(free_place);
    for (const char *name = g_dir_read_name(dir); name != NULL; name = g_dir_read_name(dir)) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (name[0] != '.' && g_file_test(path, G_FILE_TEST_IS_DIR))
            add_place(places, LCM_PLACE_FOLDER, path);
        else if (name[0] != '.' && with_tables && is_table(name))
            add_place(places, LCM_PLACE_FILE, path);
    }
    g_ptr_array_sort(places, compare_places);
    return places;
}

char *lcm_places_reports_folder(void)
{
    const char *documents = g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS);
    return g_build_filename(documents != NULL ? documents : g_get_home_dir(), "lcm-reports", NULL);
}

bool lcm_places_flush(const char *folder, GError **error)
{
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const int code = descriptor >= 0 && syncfs(descriptor) == 0 ? 0 : errno;
    if (descriptor >= 0)
        close(descriptor);
    return code == 0 ||
           lcm_fail(error, LCM_ERROR_STORAGE, "drive-not-flushed",
                    "Cannot finish writing to {folder}: {cause}", folder, g_strerror(code));
}
