#include "station/inspection/config.h"

#include "textio/ini.h"
#include "textio/words.h"

#include <langinfo.h>
#include <locale.h>

static const struct {
    const char *key;
    size_t offset;
    bool is_path;
} settings[] = {
    {"db", offsetof(LcmConfig, database), true},
    {"specs", offsetof(LcmConfig, specs_dir), true},
    {"fixture", offsetof(LcmConfig, fixture), false},
    {"operator", offsetof(LcmConfig, operator_name), false},
    {"name", offsetof(LcmConfig, station_name), false},
    {"company", offsetof(LcmConfig, company), false},
    {"language", offsetof(LcmConfig, language), false},
    {"frames", offsetof(LcmConfig, frames), true},
    {"paper", offsetof(LcmConfig, paper), false},
};

void lcm_config_add_options(LcmConfig *config, GOptionGroup *group)
{
    const GOptionEntry entries[] = {
        {"db", 0, 0, G_OPTION_ARG_FILENAME, &config->database, "The database", "FILE"},
        {"specs", 0, 0, G_OPTION_ARG_FILENAME, &config->specs_dir,
         "Look here for specs before the installed ones", "DIR"},
        {"fixture", 0, 0, G_OPTION_ARG_FILENAME, &config->fixture,
         "The fixture's profile (default: virtual)", "NAME|FILE"},
        G_OPTION_ENTRY_NULL,
    };
    g_option_group_add_entries(group, entries);
}

static bool read_file(LcmConfig *config, const char *config_dir, GError **error)
{
    g_autofree char *folder = g_build_filename(config_dir, "lcm-station", NULL);
    g_autofree char *path = g_build_filename(folder, "station.ini", NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return true;
    g_autoptr(LcmIni) file = lcm_ini_load(path, error);
    if (file == NULL)
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        char **field = G_STRUCT_MEMBER_P(config, settings[i].offset);
        const char *value = lcm_ini_optional(file, "station", settings[i].key, "");
        if (*field != NULL || *value == '\0')
            continue;
        const bool is_path =
            settings[i].is_path || (field == &config->fixture && g_str_has_suffix(value, ".ini"));
        *field = is_path ? g_build_filename(g_path_is_absolute(value) ? "" : folder, value, NULL)
                         : g_strdup(value);
    }
    return lcm_ini_finish(file, error);
}

static void default_to(char **field, const char *value)
{
    if (*field == NULL)
        *field = g_strdup(value);
}

bool lcm_config_complete(LcmConfig *config, GError **error)
{
    if (!read_file(config, g_get_user_config_dir(), error))
        return false;
    for (const char *const *dir = g_get_system_config_dirs(); *dir != NULL; dir++)
        if (!read_file(config, *dir, error))
            return false;
    default_to(&config->fixture, "virtual");
    default_to(&config->operator_name, g_get_user_name());
    default_to(&config->station_name, g_get_host_name());
    default_to(&config->language, "en");
    default_to(&config->paper, "a4");
    if (config->database != NULL && *config->database == '\0')
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "--db is empty; give the database's file name");
    return lcm_words_check("the operator's name", config->operator_name, true, error) &&
           lcm_words_check("the station's name", config->station_name, true, error) &&
           lcm_words_check("the company's name", config->company, false, error);
}

void lcm_config_copy(LcmConfig *copy, const LcmConfig *config)
{
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        G_STRUCT_MEMBER(char *, copy, settings[i].offset) =
            g_strdup(G_STRUCT_MEMBER(const char *, config, settings[i].offset));
}

void lcm_config_clear(LcmConfig *config)
{
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        g_clear_pointer(&G_STRUCT_MEMBER(char *, config, settings[i].offset), g_free);
}

void lcm_config_set_locale(void)
{
    (void)setlocale(LC_ALL, "");
    (void)setlocale(LC_NUMERIC, "C");
    if (!g_str_equal(nl_langinfo(CODESET), "UTF-8"))
        (void)setlocale(LC_CTYPE, "C.UTF-8");
}
