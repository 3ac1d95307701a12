/* Stored values in a reader's words. The strings last as long as the document's. */
#pragma once

#include "records/query.h"
#include "reports/pdf.h"
#include "rules/verdict/records.h"

/* "2026-12-20 08:15 UTC", or "" for NULL. */
const char *lcm_phrase_time(LcmPdf *pdf, const char *time);

/* `text`, which may be NULL, and then the row's operator and time in brackets. */
const char *lcm_phrase_signed(LcmPdf *pdf, LcmQuery *row, const char *text);

const char *lcm_phrase_count(LcmPdf *pdf, int64_t count);
const char *lcm_phrase_number(LcmPdf *pdf, int64_t value, uint32_t decimals);

/* "1-4, 9, 12" from "1,2,3,4,9,12" in any order. */
const char *lcm_phrase_units(LcmPdf *pdf, const char *list);

/* The title of the reading called `name`. */
const char *lcm_phrase_reading(LcmPdf *pdf, const char *name);

/* Our wording of a criterion in the document's language, or `stored` if the file lacks it. */
const char *lcm_phrase_criterion(LcmPdf *pdf, const LcmCriteria *criteria, const char *id,
                                 const char *stored);

LcmInk lcm_phrase_ink(LcmOutcome outcome);
LcmInk lcm_phrase_release_ink(LcmRelease release);
