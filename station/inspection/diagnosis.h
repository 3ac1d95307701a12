/* Checks the fixture piece by piece, and says how to mend what is wrong. */
#pragma once

#include "station/inspection/loose-unit.h"
#include "station/sequence/doctor.h"

/* An array of LcmDiagnosis. A fixture that cannot be claimed is one of them, unless there is a
 * `unit`, which is for showing what a virtual fault looks like and may be NULL. */
GPtrArray *lcm_station_diagnose(LcmStation *station, const LcmLooseUnit *unit, GError **error);
