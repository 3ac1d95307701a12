/* The texts that a fixture is compared with: its calibration, and each part's approved sample. */
#pragma once

#include "station/inspection/station.h"

typedef enum { LCM_REFERENCE_CALIBRATION, LCM_REFERENCE_APPROVED_SAMPLE } LcmReference;

/* The latest such text for this fixture. `part` is NULL for a calibration. Sets `text` to NULL
 * if none has been stored. */
bool lcm_station_reference(LcmStation *station, LcmReference kind, const char *part, char **text,
                           GError **error);

/* Storing a calibration releases the fixture, so that its next use has the new figures. */
bool lcm_station_set_reference(LcmStation *station, LcmReference kind, const char *part,
                               const char *text, GError **error);
