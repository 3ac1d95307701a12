#include "station/inspection/catalog.h"

#include "rules/criteria/rule.h"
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
    if (found < 0 && sections[0] == NULL && !lcm_ini_ok(file))
        return lcm_ini_finish(file, error);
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

/* A spec that cannot be used. Its part has none, so that no older file stands in for it. */
typedef struct {
    GStrv names; /* its part's, as far as they can be read, and its file's */
    char *problem;
} Unusable;

typedef struct {
    GPtrArray *modules;
    GArray *unusable;
} Specs;

static void clear_unusable(void *data)
{
    g_strfreev(((Unusable *)data)->names);
    g_free(((Unusable *)data)->problem);
}

static void clear_specs(Specs *specs)
{
    g_clear_pointer(&specs->modules, g_ptr_array_unref);
    g_clear_pointer(&specs->unusable, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Specs, clear_specs)

static GStrv names_in(const char *path, const LcmIni *file)
{
    const char *part = file != NULL ? lcm_ini_peek(file, "module", "part") : NULL;
    const char *aliases = file != NULL ? lcm_ini_peek(file, "module", "aliases") : NULL;
    g_autofree char *stem = g_filename_display_basename(path);
    *strrchr(stem, '.') = '\0';
    g_autofree char *all =
        g_strjoin(";", part != NULL && *part != '\0' ? part : stem, aliases, NULL);
    return lcm_words_split(all, ",;");
}

static void add_unusable(Specs *specs, GStrv taken_names, const char *problem)
{
    g_array_append_vals(specs->unusable, &(Unusable){taken_names, g_strdup(problem)}, 1);
}

static const Unusable *find_unusable(const Specs *specs, const char *name)
{
    for (uint32_t i = 0; i < specs->unusable->len; i++) {
        const Unusable *each = &g_array_index(specs->unusable, Unusable, i);
        if (lcm_words_find((const char *const *)each->names, name) >= 0)
            return each;
    }
    return NULL;
}

/* Where two files claim one name, neither is used. */
static bool claim_names(Specs *specs, const LcmModule *module)
{
    const char *name = module->part;
    for (size_t i = 0; name != NULL; name = module->aliases[i++]) {
        LcmModule *other = lcm_modules_find(specs->modules, name);
        if (other == NULL)
            continue;
        g_autofree char *problem =
            g_strdup_printf("%s and %s both claim the name %s; keep one", lcm_ini_name(other->file),
                            lcm_ini_name(module->file), name);
        add_unusable(specs, names_in(lcm_ini_name(other->file), other->file), problem);
        add_unusable(specs, names_in(lcm_ini_name(module->file), module->file), problem);
        g_ptr_array_remove(specs->modules, other);
        return false;
    }
    return true;
}

static void add_spec(Specs *specs, const char *path, bool is_installed)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmIni) file = lcm_ini_load_as_it_is(path, &error);
    LcmFileKind kind = LCM_FILE_MODULE;
    g_auto(GStrv) names = names_in(path, file);
    if (file != NULL && lcm_catalog_kind(file, &kind, &error) && kind != LCM_FILE_MODULE)
        return;
    if (names[0] != NULL && (find_unusable(specs, names[0]) != NULL ||
                             (is_installed && lcm_modules_find(specs->modules, names[0]) != NULL)))
        return;
    g_autoptr(LcmModule) module =
        error == NULL ? lcm_module_new(g_steal_pointer(&file), &error) : NULL;
    LcmModule *rival =
        module == NULL && names[0] != NULL ? lcm_modules_find(specs->modules, names[0]) : NULL;
    if (rival != NULL)
        g_ptr_array_remove(specs->modules, rival);
    if (module == NULL)
        add_unusable(specs, g_steal_pointer(&names), error->message);
    else if (claim_names(specs, module))
        g_ptr_array_add(specs->modules, g_steal_pointer(&module));
}

static int compare_parts(const void *a, const void *b)
{
    return strcmp((*(LcmModule *const *)a)->part, (*(LcmModule *const *)b)->part);
}

static bool load_specs(const char *specs_dir, Specs *specs, GError **error)
{
    uint32_t own = 0;
    g_autoptr(GPtrArray) paths = candidates(specs_dir, LCM_FILE_MODULE, &own, error);
    if (paths == NULL)
        return false;
    specs->modules = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_module_unref);
    specs->unusable = g_array_new(FALSE, FALSE, sizeof(Unusable));
    g_array_set_clear_func(specs->unusable, clear_unusable);
    for (uint32_t i = 0; i < paths->len; i++)
        add_spec(specs, paths->pdata[i], i >= own);
    g_ptr_array_sort(specs->modules, compare_parts);
    return true;
}

GPtrArray *lcm_catalog_modules(const char *specs_dir, GError **error)
{
    g_auto(Specs) specs = {0};
    return load_specs(specs_dir, &specs, error) ? g_steal_pointer(&specs.modules) : NULL;
}

GStrv lcm_catalog_problems(const char *specs_dir)
{
    g_auto(Specs) specs = {0};
    g_autoptr(GStrvBuilder) problems = g_strv_builder_new();
    const uint32_t count = load_specs(specs_dir, &specs, NULL) ? specs.unusable->len : 0;
    const char *last = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const char *problem = g_array_index(specs.unusable, Unusable, i).problem;
        if (g_strcmp0(problem, last) != 0)
            g_strv_builder_add(problems, problem);
        last = problem;
    }
    return g_strv_builder_end(problems);
}

static bool has_stem(const char *part, const char *name)
{
    const size_t stem = strcspn(part, "-");
    return strlen(name) == stem && g_ascii_strncasecmp(part, name, stem) == 0;
}

LcmModule *lcm_catalog_module(const char *specs_dir, const char *name, GError **error)
{
    g_auto(Specs) specs = {0};
    if (!load_specs(specs_dir, &specs, error))
        return NULL;
    const Unusable *unusable = find_unusable(&specs, name);
    LcmModule *found = lcm_modules_find(specs.modules, name);
    if (found != NULL && unusable == NULL)
        return lcm_module_ref(found);
    for (uint32_t i = 0; unusable == NULL && i < specs.unusable->len; i++) {
        const Unusable *each = &g_array_index(specs.unusable, Unusable, i);
        unusable = each->names[0] != NULL && has_stem(each->names[0], name) ? each : NULL;
    }
    if (unusable != NULL) {
        lcm_fail_english(error, LCM_ERROR_INPUT, "%s", unusable->problem);
        return NULL;
    }
    g_autofree const char **parts = g_new0(const char *, specs.modules->len + 1);
    uint32_t matches = 0;
    for (uint32_t i = 0; i < specs.modules->len; i++) {
        LcmModule *module = specs.modules->pdata[i];
        parts[i] = module->part;
        found = has_stem(module->part, name) ? module : found;
        matches += has_stem(module->part, name);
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
    return *criteria != NULL && lcm_rules_check_module(*criteria, *module, error);
}

LcmProfile *lcm_catalog_profile(const LcmConfig *config, GError **error)
{
    return lcm_profile_new(
        lcm_catalog_file(config->specs_dir, LCM_FILE_PROFILE, config->fixture, error), error);
}
