#include "station/ui/bookmark.h"

#define GROUP "screen"

typedef struct {
    char *path;
    GKeyFile *file;
} Saving;

static char *path_for(const LcmStation *station)
{
    g_autofree char *database =
        g_canonicalize_filename(lcm_station_config(station)->database, NULL);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, database, -1);
    g_autofree char *name = g_strdup_printf("screen-%.16s.ini", digest);
    return g_build_filename(g_get_user_state_dir(), "lcm-station", name, NULL);
}

LcmBookmark lcm_bookmark_read(const LcmStation *station)
{
    g_autofree char *path = path_for(station);
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
        return (LcmBookmark){NULL, NULL};
    return (LcmBookmark){g_key_file_get_string(file, GROUP, "operator", NULL),
                         g_key_file_get_string(file, GROUP, "lot", NULL)};
}

void lcm_bookmark_clear(LcmBookmark *bookmark)
{
    g_clear_pointer(&bookmark->operator_name, g_free);
    g_clear_pointer(&bookmark->lot, g_free);
}

static void write_file(GTask *task, G_GNUC_UNUSED void *source, void *data,
                       G_GNUC_UNUSED GCancellable *cancellable)
{
    const Saving *saving = data;
    g_autofree char *folder = g_path_get_dirname(saving->path);
    GError *error = NULL;
    (void)g_mkdir_with_parents(folder, 0700);
    (void)g_key_file_save_to_file(saving->file, saving->path, &error);
    lcm_task_return(task, error);
}

static void on_written(G_GNUC_UNUSED GObject *source, GAsyncResult *result, void *data)
{
    g_autofree Saving *saving = data;
    g_autoptr(GError) error = NULL;
    if (!g_task_propagate_boolean(G_TASK(result), &error))
        g_info("%s", error->message);
    g_free(saving->path);
    g_key_file_unref(saving->file);
}

void lcm_bookmark_save(LcmSession *session, const char *lot)
{
    Saving *saving = g_new(Saving, 1);
    *saving = (Saving){path_for(session->station), g_key_file_new()};
    if (lot != NULL && session->operator_name != NULL) {
        g_key_file_set_string(saving->file, GROUP, "operator", session->operator_name);
        g_key_file_set_string(saving->file, GROUP, "lot", lot);
    }
    lcm_task_queue_add(session->tasks, write_file, saving, on_written, saving);
}
