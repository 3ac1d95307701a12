#include "station/inspection/diagnosis.h"

#include "station/inspection/fixture-control.h"
#include "station/inspection/private.h"
#include "station/inspection/references.h"

GPtrArray *lcm_station_diagnose(LcmStation *station, const LcmLooseUnit *unit, GError **error)
{
    g_autofree char *calibration = NULL;
    lcm_station_release_fixture(station);
    if ((unit != NULL && !lcm_loose_unit_seat(station, unit, error)) ||
        !lcm_station_reference(station, LCM_REFERENCE_CALIBRATION, NULL, &calibration, error))
        return NULL;
    return lcm_doctor_examine(station->profile, station->tester, calibration);
}
