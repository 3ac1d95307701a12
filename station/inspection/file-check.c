#include "station/inspection/file-check.h"

#include "fixtures/profile.h"
#include "rules/criteria/part-code.h"
#include "station/inspection/catalog.h"

static const char *const kind_names[] = {"module", "criteria", "profile"};

static bool check_module(const char *specs_dir, LcmIni *file, GError **error)
{
    g_autoptr(LcmModule) module = lcm_module_new(file, error);
    if (module == NULL)
        return false;
    g_autoptr(GError) cause = NULL;
    g_autoptr(LcmCriteria) criteria = lcm_catalog_criteria(specs_dir, module->criteria, &cause);
    if (criteria != NULL)
        return lcm_part_code_check(criteria, module, error);
    lcm_ini_reject(module->file, "module", "criteria", "cannot be used: %s", cause->message);
    return lcm_ini_finish(module->file, error);
}

bool lcm_file_check(const char *specs_dir, const char *path, const char **kind, GError **error)
{
    g_autoptr(LcmIni) file = lcm_ini_load(path, error);
    LcmFileKind found = LCM_FILE_MODULE;
    if (file == NULL || !lcm_catalog_kind(file, &found, error))
        return false;
    *kind = kind_names[found];
    if (found == LCM_FILE_MODULE)
        return check_module(specs_dir, g_steal_pointer(&file), error);
    if (found == LCM_FILE_CRITERIA) {
        g_autoptr(LcmCriteria) criteria = lcm_criteria_new(g_steal_pointer(&file), error);
        return criteria != NULL;
    }
    g_autoptr(LcmProfile) profile = lcm_profile_new(g_steal_pointer(&file), error);
    return profile != NULL;
}
