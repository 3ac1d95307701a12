#include "station/vision/frame-set.h"

#include "station/vision/dots-file.h"
#include "station/vision/sample.h"
#include "textio/atomic.h"

enum { FORMAT = 1 };

static const char module_name[] = "module.ini";
static const char criteria_name[] = "criteria.ini";
static const char sample_name[] = "sample.ini";
static const char camera_name[] = "camera.ini";
static const char page_name[] = "text.dots";
static const char earlier_prefix[] = "earlier-";
static const char section[] = "frames";

/* Frames are saved as the first, which loses nothing. */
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

/* Gives the first, and how many there are. */
static char *find_frame(const char *folder, const char *prefix, LcmPattern pattern, uint32_t *count)
{
    char *first = NULL;
    *count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++) {
        g_autofree char *path = frame_path(folder, prefix, pattern, extensions[i]);
        /* A memory stick takes .png and .PNG for one name. */
        if (!g_file_test(path, G_FILE_TEST_EXISTS) ||
            (first != NULL && g_ascii_strcasecmp(first, path) == 0))
            continue;
        *count += 1;
        first = first != NULL ? first : g_steal_pointer(&path);
    }
    return first;
}

static bool load_frames(const char *folder, const char *prefix, LcmFrame **frames, GError **error)
{
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++) {
        uint32_t count = 0;
        g_autofree char *path = find_frame(folder, prefix, pattern, &count);
        if (count > 1)
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "%s has %u pictures called %s%s; keep one", folder, count,
                                    prefix, lcm_pattern_names[pattern]);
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
    uint32_t count = 0;
    g_autofree char *earlier = find_frame(folder, earlier_prefix, 0, &count);
    set->module = lcm_module_new(lcm_ini_load(spec, error), error);
    const bool ok = set->module != NULL && load_page(set, folder, error) &&
                    load_references(set, folder, error) &&
                    load_frames(folder, "", set->frames, error) &&
                    (earlier == NULL || load_frames(folder, earlier_prefix, set->earlier, error));
    return ok ? g_steal_pointer(&set) : NULL;
}

/* A NULL `text` has no file. */
static bool add_text(LcmBatch *batch, const char *folder, const char *name, const char *text,
                     GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return text == NULL || lcm_batch_add(batch, path, text, strlen(text), error);
}

static bool add_frames(LcmBatch *batch, const char *folder, const char *prefix,
                       LcmFrame *const *frames, GError **error)
{
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT && frames[pattern] != NULL;
         pattern++) {
        g_autofree char *path = frame_path(folder, prefix, pattern, extensions[0]);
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

bool lcm_frame_set_has_name(const char *name)
{
    static const char *const names[] = {module_name, criteria_name, sample_name,
                                        camera_name, page_name,     NULL};
    const char *rest = name + (g_str_has_prefix(name, earlier_prefix) ? strlen(earlier_prefix) : 0);
    g_autofree char *stem = g_strndup(rest, strcspn(rest, "."));
    return g_strv_contains(names, name) || g_strv_contains(lcm_pattern_names, stem);
}

bool lcm_frame_set_check_folder(const char *folder, GError **error)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;)
        if (lcm_frame_set_has_name(name))
            return lcm_fail_english(
                error, LCM_ERROR_INPUT,
                "%s already has %s, and frames replace nothing; give another folder", folder, name);
    return true;
}

bool lcm_frame_set_save(const LcmFrameSet *set, const char *folder, GError **error)
{
    g_autoptr(LcmBatch) batch = lcm_batch_new();
    g_autofree char *page = lcm_dots_format(set->page);
    g_autofree char *camera = format_camera(set);
    return lcm_frame_set_check_folder(folder, error) && lcm_folder_make(folder, error) &&
           add_frames(batch, folder, "", set->frames, error) &&
           add_frames(batch, folder, earlier_prefix, set->earlier, error) &&
           add_text(batch, folder, module_name, set->module->source->str, error) &&
           add_text(batch, folder, criteria_name, lcm_ini_source(set->criteria->file), error) &&
           add_text(batch, folder, sample_name, set->sample, error) &&
           add_text(batch, folder, camera_name, camera, error) &&
           add_text(batch, folder, page_name, page, error) && lcm_batch_commit(batch, error);
}
