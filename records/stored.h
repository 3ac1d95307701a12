/* Stored rows as the values that the rules work on, for the reports and the store alike. */
#pragma once

#include "records/query.h"
#include "rules/verdict/records.h"

/* Fills in an event that has only its lot's number: how that class fared, with its groups. */
void lcm_stored_history_lot(LcmDb *db, LcmClass defect_class, LcmHistoryEvent *lot);

/* From the current row of v_lots, without its module and criteria. */
LcmLot *lcm_stored_lot(LcmDb *db, LcmQuery *row);

/* An array of LcmDisposition, oldest first, with those that have been amended. */
GPtrArray *lcm_stored_dispositions(LcmDb *db, const char *lot);

/* NULL, with the damage noted, if the document is gone or no longer loads. */
LcmModule *lcm_stored_module(LcmDb *db, const char *sha256);
LcmCriteria *lcm_stored_criteria(LcmDb *db, const char *sha256);

/* Adds an attempt's findings to `result`. */
void lcm_stored_findings(LcmDb *db, int64_t attempt, LcmResult *result);

/* Adds the current row of v_measurements to `result`. */
LcmMeasurement *lcm_stored_measurement(LcmQuery *row, LcmResult *result);

/* Adds an attempt's measurements and checks, after its findings. */
void lcm_stored_details(LcmDb *db, int64_t attempt, LcmResult *result);
void lcm_stored_picture(LcmDb *db, int64_t attempt, LcmResult *result);

/* Appends its marks to an array of LcmMark. */
void lcm_stored_marks(LcmDb *db, int64_t attempt, GArray *marks);
