/* Stored rows as the values that the rules work on, for the reports and the store alike. */
#pragma once

#include "records/query.h"
#include "rules/criteria/mark.h"
#include "rules/verdict/result.h"
#include "rules/verdict/tally.h"

/* `lot` is the station's number. `why`, which may be NULL, gets the reason for the severity. */
void lcm_stored_class(LcmDb *db, const char *lot, LcmClass defect_class, LcmPlan *plan,
                      LcmStanding *standing, LcmMessage **why);

/* An array of LcmMessage. */
GPtrArray *lcm_stored_holds(LcmDb *db, const char *lot);

/* NULL, with the damage noted, if the document is gone or no longer loads. */
LcmModule *lcm_stored_module(LcmDb *db, const char *sha256);
LcmCriteria *lcm_stored_criteria(LcmDb *db, const char *sha256);

/* Adds an attempt's findings to `result`. */
void lcm_stored_findings(LcmDb *db, int64_t attempt, LcmResult *result);

/* Adds the current row of v_measurements to `result`. */
LcmMeasurement *lcm_stored_measurement(LcmQuery *row, LcmResult *result);

/* Adds an attempt's measurements, checks and picture. */
void lcm_stored_details(LcmDb *db, int64_t attempt, LcmResult *result);

/* Appends its marks to an array of LcmMark. */
void lcm_stored_marks(LcmDb *db, int64_t attempt, GArray *marks);
