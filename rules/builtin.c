#include "rules/builtin.h"

#include "rules/builtin-resources.h"

LcmIni *lcm_builtin_open(const char *folder, const char *file)
{
    g_autofree char *path = g_build_path("/", "/lcm", folder, file, NULL);
    g_autoptr(GBytes) text = g_resource_lookup_data(lcm_builtin_get_resource(), path, 0, NULL);
    LcmIni *ini = lcm_ini_parse(file, g_bytes_get_data(text, NULL), NULL);
    g_assert(ini != NULL);
    return ini;
}

GStrv lcm_builtin_list(const char *folder)
{
    g_autofree char *path = g_build_path("/", "/lcm", folder, NULL);
    return g_resource_enumerate_children(lcm_builtin_get_resource(), path, 0, NULL);
}
