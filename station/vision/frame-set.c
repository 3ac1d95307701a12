#include "station/vision/frame-set.h"

#include "station/vision/dots-file.h"
#include "station/vision/sample.h"
#include "textio/atomic.h"

#include <glib/gstdio.h>

enum { FORMAT = 1 };

static const char module_name[] = "module.ini";
static const char criteria_name[] = "criteria.ini";
static const char sample_name[] = "sample.ini";
static const char camera_name[] = "camera.ini";
static const char page_name[] = "text.dots";
static const char earlier_prefix[] = "earlier-";
static const char section[] = "frames";

/* Frames are saved without loss, so a PNG is taken before any other. */
static const char *const extensions[] = {".png", ".jpg", ".jpeg", ".PNG", ".JPG", ".JPEG"};

void lcm_frame_set_free(LcmFrameSet *set)
{
    if (set == NULL)
        return;
    lcm_module_unref(set->module);
    lcm_criteria_unref(set->criteria);
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        lcm_frame_unref(set->frames[pattern]);
        lcm_frame_unref(set->earlier[pattern]);
    }
    g_free(set->page);
    g_free(set->sample);
    g_free(set->camera);
    g_free(set);
}

static char *frame_path(const char *folder, const char *prefix, LcmPattern pattern,
                        const char *extension)
{
    g_autofree char *name = g_strconcat(prefix, lcm_pattern_names[pattern], extension, NULL);
    return g_build_filename(folder, name, NULL);
}

static char *find_frame(const char *folder, const char *prefix, LcmPattern pattern)
{
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++) {
        g_autofree char *path = frame_path(folder, prefix, pattern, extensions[i]);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    return NULL;
}

static bool load_frames(const char *folder, const char *prefix, LcmFrame **frames, GError **error)
{
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        g_autofree char *path = find_frame(folder, prefix, pattern);
        if (path == NULL)
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "%s has no %s%s.png or .jpg; lcmctl test --save-frames writes all five frames",
                folder, prefix, lcm_pattern_names[pattern]);
        frames[pattern] = lcm_frame_load(path, error);
        if (frames[pattern] == NULL)
            return false;
        if (frames[pattern]->width != frames[0]->width ||
            frames[pattern]->height != frames[0]->height)
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "%s is %u x %u pixels, and %s%s is %u x %u; the frames must be as one camera took them",
                path, frames[pattern]->width, frames[pattern]->height, prefix, lcm_pattern_names[0],
                frames[0]->width, frames[0]->height);
    }
    return true;
}

static bool load_page(LcmFrameSet *set, const char *folder, GError **error)
{
    const LcmGlass *glass = &set->module->glass;
    g_autofree char *path = g_build_filename(folder, page_name, NULL);
    set->page = lcm_dots_load(path, error);
    return set->page != NULL &&
           ((set->page->columns == glass->columns * LCM_CELL_COLUMNS &&
             set->page->rows == glass->rows * LCM_CELL_ROWS) ||
            lcm_fail_english(error, LCM_ERROR_INPUT,
                             "%s is a page of %ux%u characters, and %s is for a %ux%u", path,
                             set->page->columns / LCM_CELL_COLUMNS, set->page->rows / LCM_CELL_ROWS,
                             module_name, glass->columns, glass->rows));
}

/* Leaves `file` NULL if there is none of that name. */
static bool load_optional(const char *folder, const char *name, LcmIni **file, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return true;
    *file = lcm_ini_load(path, error);
    return *file != NULL;
}

static bool read_camera(LcmFrameSet *set, LcmIni *file, GError **error)
{
    lcm_ini_check_format(file, section, FORMAT);
    set->camera = g_strdup(lcm_ini_optional(file, section, "camera", NULL));
    set->simulated = lcm_ini_flag(file, section, "simulated");
    if (lcm_ini_has(file, section, "contrast_factor"))
        set->contrast_factor = lcm_ini_positive(file, section, "contrast_factor", LCM_SYMBOL_NONE);
    return lcm_ini_finish(file, error);
}

static bool load_references(LcmFrameSet *set, const char *folder, GError **error)
{
    g_autoptr(LcmIni) criteria = NULL;
    g_autoptr(LcmIni) sample = NULL;
    g_autoptr(LcmIni) camera = NULL;
    if (!load_optional(folder, criteria_name, &criteria, error) ||
        !load_optional(folder, sample_name, &sample, error) ||
        !load_optional(folder, camera_name, &camera, error) ||
        (camera != NULL && !read_camera(set, camera, error)))
        return false;
    set->sample = sample != NULL ? g_strdup(lcm_ini_source(sample)) : NULL;
    g_autoptr(LcmSample) readable =
        sample != NULL ? lcm_sample_parse(set->module, set->sample, error) : NULL;
    if (sample != NULL && readable == NULL) {
        lcm_error_prefix(error, "%s: ", lcm_ini_name(sample));
        return false;
    }
    if (criteria == NULL)
        return true;
    set->criteria = lcm_criteria_new(g_steal_pointer(&criteria), error);
    return set->criteria != NULL;
}

LcmFrameSet *lcm_frame_set_load(const char *folder, GError **error)
{
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        lcm_fail_english(error, LCM_ERROR_INPUT,
                         "%s is not a folder; give the one that lcmctl test --save-frames wrote",
                         folder);
        return NULL;
    }
    g_autoptr(LcmFrameSet) set = g_new0(LcmFrameSet, 1);
    g_autofree char *spec = g_build_filename(folder, module_name, NULL);
    g_autofree char *earlier = find_frame(folder, earlier_prefix, 0);
    set->module = lcm_module_new(lcm_ini_load(spec, error), error);
    const bool ok = set->module != NULL && load_page(set, folder, error) &&
                    load_references(set, folder, error) &&
                    load_frames(folder, "", set->frames, error) &&
                    (earlier == NULL || load_frames(folder, earlier_prefix, set->earlier, error));
    return ok ? g_steal_pointer(&set) : NULL;
}

/* With a NULL `text`, the file is one of the `stale`. */
static bool add_text(LcmBatch *batch, const char *folder, const char *name, const char *text,
                     GPtrArray *stale, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (text != NULL)
        return lcm_batch_add(batch, path, text, strlen(text), error);
    g_ptr_array_add(stale, g_steal_pointer(&path));
    return true;
}

static bool add_frames(LcmBatch *batch, const char *folder, const char *prefix,
                       LcmFrame *const *frames, GPtrArray *stale, GError **error)
{
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        g_autofree char *path = frame_path(folder, prefix, pattern, extensions[0]);
        if (frames[pattern] == NULL) {
            g_ptr_array_add(stale, g_steal_pointer(&path));
            continue;
        }
        g_autoptr(GBytes) png = lcm_frame_encode_png(frames[pattern], error);
        if (png == NULL ||
            !lcm_batch_add(batch, path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error))
            return false;
    }
    return true;
}

static char *format_camera(const LcmFrameSet *set)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "[%s]\nformat = %d\ncamera = %s\nsimulated = %s\n", section, FORMAT,
                    set->camera, set->simulated ? "yes" : "no");
    g_autofree char *factor = lcm_number_format(set->contrast_factor, 1, 6);
    if (set->contrast_factor != 0)
        g_string_append_printf(text, "contrast_factor = %s\n", factor);
    return g_string_free(text, FALSE);
}

/* Its names are common ones, so a folder that has one and no frames is somebody's own. */
static bool check_replaceable(const char *folder, GError **error)
{
    static const char *const names[] = {module_name, criteria_name, sample_name, camera_name};
    g_autofree char *frame = find_frame(folder, "", 0);
    for (size_t i = 0; frame == NULL && i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "%s would be replaced, and is not of saved frames; give another folder", path);
    }
    return true;
}

bool lcm_frame_set_save(const LcmFrameSet *set, const char *folder, GError **error)
{
    g_autoptr(LcmBatch) batch = lcm_batch_new();
    g_autoptr(GPtrArray) stale = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *page = lcm_dots_format(set->page);
    g_autofree char *camera = format_camera(set);
    if (!check_replaceable(folder, error) || !lcm_folder_make(folder, error) ||
        !add_frames(batch, folder, "", set->frames, stale, error) ||
        !add_frames(batch, folder, earlier_prefix, set->earlier, stale, error) ||
        !add_text(batch, folder, module_name, lcm_ini_source(set->module->file), stale, error) ||
        !add_text(batch, folder, criteria_name, lcm_ini_source(set->criteria->file), stale,
                  error) ||
        !add_text(batch, folder, sample_name, set->sample, stale, error) ||
        !add_text(batch, folder, camera_name, camera, stale, error) ||
        !add_text(batch, folder, page_name, page, stale, error) || !lcm_batch_commit(batch, error))
        return false;
    for (uint32_t i = 0; i < stale->len; i++)
        (void)g_unlink(stale->pdata[i]);
    return true;
}
