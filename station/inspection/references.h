/* The texts that a fixture is compared with: its calibration, and each part's approved sample
 * and exposure. */
#pragma once

#include "station/inspection/station.h"

/* The latest such text for this fixture. `part` is NULL for a calibration. Sets `text` to NULL
 * if none has been stored. */
bool lcm_station_reference(LcmStation *station, LcmReference kind, const char *part, char **text,
                           GError **error);

/* Storing a calibration releases the fixture, so that its next use has the new figures. */
bool lcm_station_set_reference(LcmStation *station, LcmReference kind, const char *part,
                               const char *text, GError **error);

/* The one that was found for the part at set-up, or a zeroed one. */
bool lcm_station_exposure(LcmStation *station, const char *part, LcmExposure *exposure,
                          GError **error);

/* What a good unit of the part has shown on this fixture, if any has. */
bool lcm_station_found(LcmStation *station, const LcmModule *module, LcmFound *found,
                       GError **error);
