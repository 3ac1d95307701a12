#include "station/inspection/catalog.h"

#include "station/inspection/private.h"
#include "textio/datadir.h"
#include "textio/words.h"

#include <string.h>

static const char *const kind_sections[] = {"module", "criteria", "profile", NULL};
static const char *const kind_folders[] = {"modules", "criteria", "profiles"};

bool lcm_catalog_kind(const LcmIni *file, LcmFileKind *kind, GError **error)
{
    g_autofree const char **sections = lcm_ini_sections(file, "");
    const int32_t found = sections[0] != NULL ? lcm_words_find(kind_sections, sections[0]) : -1;
    if (found < 0)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "%s:1: the first section must be [module], [criteria] or [profile]",
                                lcm_ini_name(file));
    *kind = (LcmFileKind)found;
    return true;
}

static bool has_ini_suffix(const char *name)
{
    const char *suffix = strrchr(name, '.');
    return suffix != NULL && g_ascii_strcasecmp(suffix, ".ini") == 0;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void add_paths(GPtrArray *paths, const char *parent, const char *child)
{
    g_autofree char *folder = g_build_filename(parent, child, NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;)
        if (name[0] != '.' && has_ini_suffix(name))
            g_ptr_array_add(found, g_build_filename(folder, name, NULL));
    g_ptr_array_sort(found, compare_paths);
    g_ptr_array_extend(paths, found, NULL, NULL);
}

/* The paths that may hold a file of this kind. The first `own` are the plant's. */
static GPtrArray *candidates(const char *specs_dir, LcmFileKind kind, uint32_t *own, GError **error)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    if (specs_dir != NULL) {
        g_autoptr(GError) cause = NULL;
        g_autoptr(GDir) dir = g_dir_open(specs_dir, 0, &cause);
        if (dir == NULL) {
            lcm_fail_english(error, LCM_ERROR_INPUT, "cannot read the specs folder: %s",
                             cause->message);
            return NULL;
        }
        add_paths(paths, specs_dir, NULL);
        add_paths(paths, specs_dir, kind_folders[kind]);
    }
    if (own != NULL)
        *own = paths->len;
    add_paths(paths, lcm_data_dir(), kind_folders[kind]);
    return g_steal_pointer(&paths);
}

/* Leaves `file` NULL, with no error, for a file of another kind. */
static bool load_if_kind(const char *path, LcmFileKind wanted, LcmIni **file, GError **error)
{
    g_autoptr(LcmIni) loaded = lcm_ini_load(path, error);
    LcmFileKind kind = wanted;
    if (loaded == NULL || !lcm_catalog_kind(loaded, &kind, error))
        return false;
    *file = kind == wanted ? g_steal_pointer(&loaded) : NULL;
    return true;
}

static bool check_names_are_free(const GPtrArray *modules, const LcmModule *module, GError **error)
{
    const char *name = module->part;
    for (size_t i = 0; name != NULL; name = module->aliases[i++]) {
        const LcmModule *other = lcm_modules_find(modules, name);
        if (other != NULL)
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "%s and %s both claim the name %s; keep one",
                                    lcm_ini_name(other->file), lcm_ini_name(module->file), name);
    }
    return true;
}

static int compare_parts(const void *a, const void *b)
{
    return strcmp((*(LcmModule *const *)a)->part, (*(LcmModule *const *)b)->part);
}

GPtrArray *lcm_catalog_modules(const char *specs_dir, GError **error)
{
    uint32_t own = 0;
    g_autoptr(GPtrArray) paths = candidates(specs_dir, LCM_FILE_MODULE, &own, error);
    if (paths == NULL)
        return NULL;
    g_autoptr(GPtrArray) modules = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_module_unref);
    for (uint32_t i = 0; i < paths->len; i++) {
        LcmIni *file = NULL;
        if (!load_if_kind(paths->pdata[i], LCM_FILE_MODULE, &file, error))
            return NULL;
        if (file == NULL)
            continue;
        g_autoptr(LcmModule) module = lcm_module_new(file, error);
        if (module == NULL)
            return NULL;
        if (i >= own && lcm_modules_find(modules, module->part) != NULL)
            continue;
        if (!check_names_are_free(modules, module, error))
            return NULL;
        g_ptr_array_add(modules, g_steal_pointer(&module));
    }
    g_ptr_array_sort(modules, compare_parts);
    return g_steal_pointer(&modules);
}

LcmModule *lcm_catalog_module(const char *specs_dir, const char *name, GError **error)
{
    g_autoptr(GPtrArray) modules = lcm_catalog_modules(specs_dir, error);
    if (modules == NULL)
        return NULL;
    LcmModule *called = lcm_modules_find(modules, name);
    if (called != NULL)
        return lcm_module_ref(called);
    LcmModule *found = NULL;
    g_autofree const char **parts = g_new0(const char *, modules->len + 1);
    uint32_t matches = 0;
    for (uint32_t i = 0; i < modules->len; i++) {
        LcmModule *module = modules->pdata[i];
        const size_t stem = strcspn(module->part, "-");
        parts[i] = module->part;
        if (strlen(name) == stem && g_ascii_strncasecmp(module->part, name, stem) == 0) {
            found = module;
            matches++;
        }
    }
    if (matches == 1)
        return lcm_module_ref(found);
    g_autofree char *known = lcm_words_join(parts, "and");
    lcm_fail(error, LCM_ERROR_INPUT, "no-such-module",
             "there is no spec for \"{name}\"; the known modules are {known}", name, known);
    return NULL;
}

LcmIni *lcm_catalog_file(const char *specs_dir, LcmFileKind kind, const char *name, GError **error)
{
    if (has_ini_suffix(name) || strchr(name, '/') != NULL)
        return lcm_ini_load(name, error);
    g_autoptr(GPtrArray) paths = candidates(specs_dir, kind, NULL, error);
    if (paths == NULL)
        return NULL;
    g_autoptr(GPtrArray) installed = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (uint32_t i = 0; i < paths->len; i++) {
        g_autofree char *stem = g_path_get_basename(paths->pdata[i]);
        stem[strlen(stem) - strlen(".ini")] = '\0';
        LcmIni *file = NULL;
        if (lcm_words_equal(stem, name) && !load_if_kind(paths->pdata[i], kind, &file, error))
            return NULL;
        if (file != NULL)
            return file;
        if (g_str_has_prefix(paths->pdata[i], lcm_data_dir()))
            g_ptr_array_add(installed, g_steal_pointer(&stem));
    }
    g_autofree char *known = lcm_words_join((const char *const *)installed->pdata, "and");
    lcm_fail_english(error, LCM_ERROR_INPUT,
                     "there is no %s file called \"%s\"; the installed ones are %s",
                     kind_sections[kind], name, known);
    return NULL;
}

LcmCriteria *lcm_catalog_criteria(const char *specs_dir, const char *name, GError **error)
{
    return lcm_criteria_new(lcm_catalog_file(specs_dir, LCM_FILE_CRITERIA, name, error), error);
}

bool lcm_catalog_part(const char *specs_dir, const char *name, LcmModule **module,
                      LcmCriteria **criteria, GError **error)
{
    *module = lcm_catalog_module(specs_dir, name, error);
    *criteria =
        *module != NULL ? lcm_catalog_criteria(specs_dir, (*module)->criteria, error) : NULL;
    return *criteria != NULL;
}

LcmProfile *lcm_catalog_profile(const LcmConfig *config, GError **error)
{
    return lcm_profile_new(
        lcm_catalog_file(config->specs_dir, LCM_FILE_PROFILE, config->fixture, error), error);
}
