#include "station/inspection/file-check.h"

#include "fixtures/profile.h"
#include "rules/criteria/part-code.h"
#include "rules/criteria/rule.h"
#include "station/inspection/catalog.h"

static const char *const kind_names[] = {"module", "criteria", "profile"};

static bool check_module(const char *specs_dir, LcmIni *file, GError **error)
{
    const char *name = lcm_ini_peek(file, "module", "criteria");
    g_autoptr(GError) cause = NULL;
    g_autoptr(LcmCriteria) criteria =
        name != NULL && *name != '\0' ? lcm_catalog_criteria(specs_dir, name, &cause) : NULL;
    if (cause != NULL)
        lcm_ini_reject(file, "module", "criteria", "cannot be used: %s", cause->message);
    g_autoptr(LcmModule) module = lcm_module_new(file, error);
    return module != NULL &&
           (criteria == NULL || (lcm_rules_check_module(criteria, module, error) &&
                                 lcm_part_code_check(criteria, module, error)));
}

bool lcm_file_check(const char *specs_dir, const char *path, const char **kind, GError **error)
{
    g_autoptr(LcmIni) file = lcm_ini_load_as_it_is(path, error);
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
