/* The station: its settings, its database and its fixture. Both programs work through this folder
 * alone, and hold no rule of their own.
 *
 * Calls may come from any thread, and each is one transaction. One that writes waits for the disk,
 * and for another program that is writing. Calls that use the fixture block, and are
 * for one thread at a time. */
#pragma once

#include "fixtures/profile.h"
#include "rules/verdict/records.h"
#include "station/inspection/config.h"

typedef struct LcmStation LcmStation;

typedef enum {
    LCM_DATABASE_CREATE,   /* for training if the fixture is virtual, else for production */
    LCM_DATABASE_OPTIONAL, /* where there is none, read as if it were empty and create nothing */
} LcmDatabaseUse;

/* `config` has been through lcm_config_complete(). The fixture is not touched yet. */
LcmStation *lcm_station_open(const LcmConfig *config, LcmDatabaseUse use, GError **error);
void lcm_station_free(LcmStation *station);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmStation, lcm_station_free)

/* The path of the database that lcm_station_open() would use. */
char *lcm_station_database(const LcmConfig *config, GError **error);

/* Its `database` is the path in use. */
const LcmConfig *lcm_station_config(const LcmStation *station);
const LcmProfile *lcm_station_profile(const LcmStation *station);

/* Every screen and report from a training database must say so. */
bool lcm_station_is_training(const LcmStation *station);

/* Whose name goes on the records from now on. */
bool lcm_station_set_operator(LcmStation *station, const char *name, GError **error);
