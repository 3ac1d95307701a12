/* Finds the exposure for a part: bright enough, with room for a brighter unit, and a whole number
 * of the glass's frames long, so that the shutter lays no bands across it. */
#pragma once

#include "station/sequence/tester.h"

/* False for a camera that the station does not set, and for a part that the profile names. */
bool lcm_exposure_can_be_found(const LcmProfile *profile, const LcmModule *module);

/* Lights the seated module with the usual care, and leaves it unpowered. */
bool lcm_tester_find_exposure(LcmTester *tester, const LcmTestRequest *request,
                              GCancellable *cancellable, LcmExposure *exposure, GError **error);

/* The text that is stored. Reading NULL gives a zeroed exposure. */
char *lcm_exposure_format(LcmExposure exposure);
bool lcm_exposure_parse(const char *text, LcmExposure *exposure, GError **error);
