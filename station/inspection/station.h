/* The station: its settings, its database and its fixture. Both programs work through this folder
 * alone, and hold no rule of their own.
 *
 * Calls may come from any thread, and each is one transaction. One that writes waits for the disk,
 * and for another program that is writing. The tester is for one thread at a time. */
#pragma once

#include "rules/verdict/records.h"
#include "station/inspection/config.h"
#include "station/sequence/tester.h"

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
LcmProfile *lcm_station_profile(const LcmStation *station);

/* Every screen and report from a training database must say so. */
bool lcm_station_is_training(const LcmStation *station);

/* Whose name goes on the records from now on. */
bool lcm_station_set_operator(LcmStation *station, const char *name, GError **error);

/* Claims the fixture on first use. The tester stays the station's. */
LcmTester *lcm_station_tester(LcmStation *station, GError **error);

/* Lets the fixture go, so that the next lcm_station_tester() opens it afresh. */
void lcm_station_release_tester(LcmStation *station);

typedef enum { LCM_REFERENCE_CALIBRATION, LCM_REFERENCE_APPROVED_SAMPLE } LcmReference;

/* The latest such text for this fixture. `part` is NULL for a calibration. Sets `text` to NULL
 * if none has been stored. */
bool lcm_station_reference(LcmStation *station, LcmReference kind, const char *part, char **text,
                           GError **error);

/* Storing a calibration releases the tester, so that its next use has the new figures. */
bool lcm_station_set_reference(LcmStation *station, LcmReference kind, const char *part,
                               const char *text, GError **error);

/* Sets `warning` to a sentence if the fixture's meters are uncalibrated or overdue, else NULL. */
bool lcm_station_calibration_warning(LcmStation *station, LcmMessage **warning, GError **error);
