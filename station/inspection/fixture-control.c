#include "station/inspection/fixture-control.h"

#include "station/inspection/private.h"
#include "station/inspection/references.h"

LcmTester *lcm_station_tester(LcmStation *station, GError **error)
{
    g_autofree char *calibration = NULL;
    if (station->tester == NULL &&
        lcm_station_reference(station, LCM_REFERENCE_CALIBRATION, NULL, &calibration, error))
        station->tester = lcm_tester_open(station->profile, calibration, error);
    if (station->tester != NULL)
        lcm_tester_set_watched(station->tester, station->paced);
    return station->tester;
}

bool lcm_station_claim_fixture(LcmStation *station, GError **error)
{
    return lcm_station_tester(station, error) != NULL;
}

void lcm_station_release_fixture(LcmStation *station)
{
    g_clear_pointer(&station->tester, lcm_tester_free);
}

bool lcm_station_poll_fixture(LcmStation *station, bool *start, GError **error)
{
    *start = false;
    if (lcm_station_claim_fixture(station, error) && lcm_tester_poll(station->tester, start, error))
        return true;
    lcm_station_release_fixture(station);
    return false;
}

const LcmDots *lcm_station_lit_dots(const LcmStation *station)
{
    return station->tester != NULL ? lcm_tester_lit_dots(station->tester) : NULL;
}

bool lcm_station_show_pattern(LcmStation *station, LcmPattern pattern, GError **error)
{
    return lcm_station_lit_dots(station) == NULL ||
           lcm_tester_show(station->tester, pattern, error);
}

void lcm_station_power_down(LcmStation *station)
{
    if (station->tester != NULL)
        lcm_tester_power_down(station->tester);
}
