/* The fixture between tests. Any call that needs it claims it, and it stays claimed. */
#pragma once

#include "rules/module/pattern.h"
#include "station/inspection/station.h"

bool lcm_station_claim_fixture(LcmStation *station, GError **error);

/* Powers down and lets it go, so that its next use opens it afresh. */
void lcm_station_release_fixture(LcmStation *station);

/* Call every 50 ms or so. Sets `start` once for each closing of the lid or press of the start
 * button, and powers down when the lid opens or a lit module has long been left. A failure releases
 * the fixture. */
bool lcm_station_poll_fixture(LcmStation *station, bool *start, GError **error);

/* What a module that was left lit has been told to show, until the fixture's next use; else NULL.
 */
const LcmDots *lcm_station_lit_dots(const LcmStation *station);

/* These two do nothing unless a module is lit. */
bool lcm_station_show_pattern(LcmStation *station, LcmPattern pattern, GError **error);
void lcm_station_power_down(LcmStation *station);
