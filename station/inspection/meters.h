/* The calibration of the fixture's meters: the one in use, checking it, and making a new one. */
#pragma once

#include "station/inspection/station.h"
#include "station/sequence/calibrate.h"

typedef struct {
    const char *name;   /* "supply_current" */
    LcmReading reading; /* what it measures */
    LcmSymbol symbol;
    LcmCorrection correction;
} LcmMeterChannel;

typedef struct {
    bool is_stored; /* otherwise the meters have never been calibrated */
    char *due;      /* a date, or NULL */
    LcmMeterChannel channels[LCM_CHANNEL_COUNT];
} LcmMeters;

void lcm_meters_free(LcmMeters *meters);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmMeters, lcm_meters_free)

LcmMeters *lcm_station_meters(LcmStation *station, GError **error);

/* Measures the reference load, and stores and returns the new calibration. */
LcmMeters *lcm_station_calibrate(LcmStation *station, const LcmCalibrationRequest *request,
                                 GCancellable *cancellable, GError **error);

/* The same with nothing stored. Returns the fresh corrections with the stored date, and sets
 * whether the stored ones still hold. */
LcmMeters *lcm_station_check_meters(LcmStation *station, const LcmCalibrationRequest *request,
                                    GCancellable *cancellable, bool *holds, GError **error);

/* Sets `warning` to a sentence if the fixture's meters are uncalibrated or overdue, else NULL. */
bool lcm_station_calibration_warning(LcmStation *station, LcmMessage **warning, GError **error);
