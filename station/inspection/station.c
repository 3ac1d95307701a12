#include "station/inspection/station.h"

#include "station/inspection/catalog.h"
#include "station/inspection/private.h"
#include "textio/atomic.h"
#include "textio/words.h"

static char *database_for(const LcmConfig *config, const LcmProfile *profile)
{
    if (config->database != NULL)
        return g_strdup(config->database);
    return g_build_filename(g_get_user_data_dir(), "lcm-station",
                            profile->is_virtual ? "training.db" : "production.db", NULL);
}

char *lcm_station_database(const LcmConfig *config, GError **error)
{
    g_autoptr(LcmProfile) profile = lcm_catalog_profile(config, error);
    return profile != NULL ? database_for(config, profile) : NULL;
}

LcmStation *lcm_station_open(const LcmConfig *config, LcmDatabaseUse use, GError **error)
{
    g_autoptr(LcmStation) station = g_new0(LcmStation, 1);
    lcm_config_copy(&station->config, config);
    station->wrong_pin_us = g_get_monotonic_time();
    station->profile = lcm_catalog_profile(config, error);
    if (station->profile == NULL)
        return NULL;
    char *path = database_for(config, station->profile);
    g_free(station->config.database);
    station->config.database = path;

    g_autofree char *folder = g_path_get_dirname(path);
    const bool in_memory = use == LCM_DATABASE_OPTIONAL && !g_file_test(path, G_FILE_TEST_EXISTS);
    if (!in_memory && !lcm_folder_make(folder, error))
        return NULL;
    station->store = lcm_store_open(in_memory ? NULL : path, station->profile->is_virtual, error);
    if (station->store == NULL || !lcm_station_set_operator(station, config->operator_name, error))
        return NULL;
    return g_steal_pointer(&station);
}

void lcm_station_free(LcmStation *station)
{
    if (station == NULL)
        return;
    lcm_tester_free(station->tester);
    lcm_store_free(station->store);
    g_clear_pointer(&station->profile, lcm_profile_unref);
    lcm_config_clear(&station->config);
    g_free(station);
}

const LcmConfig *lcm_station_config(const LcmStation *station)
{
    return &station->config;
}

const LcmProfile *lcm_station_profile(const LcmStation *station)
{
    return station->profile;
}

bool lcm_station_is_training(const LcmStation *station)
{
    return lcm_store_is_training(station->store);
}

bool lcm_station_check_purpose(const LcmStation *station, GError **error)
{
    return !station->profile->is_virtual || lcm_station_is_training(station) ||
           lcm_fail(
               error, LCM_ERROR_INPUT, "simulated-fixture-in-production",
               "{path} is a production database, and the fixture {fixture} is simulated; choose a "
               "real fixture or a training database",
               station->config.database, station->profile->name);
}

bool lcm_station_set_operator(LcmStation *station, const char *name, GError **error)
{
    if (!lcm_words_check(N_("the operator's name"), name, true, error))
        return false;
    lcm_store_sign(station->store, station->config.station_name, name);
    return true;
}
