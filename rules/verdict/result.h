/* What one attempt at one unit came to. */
#pragma once

#include "rules/criteria/criteria.h"
#include "rules/module/module.h"

typedef enum {
    LCM_VERDICT_PASS,
    LCM_VERDICT_FAIL,
    LCM_VERDICT_ERROR, /* never counts against the supplier, never fills a place in the sample */
} LcmVerdict;
extern const char *const lcm_verdict_names[];

/* Who made a check or took a reading. */
typedef enum {
    LCM_JUDGE_FIXTURE,
    LCM_JUDGE_CAMERA,
    LCM_JUDGE_OPERATOR,
    LCM_JUDGE_NOBODY, /* it was not tested */
} LcmJudge;
extern const char *const lcm_judge_names[];

typedef struct {
    char *criterion;
    LcmClass defect_class;
    LcmMessage *text;
    LcmJudge judge;
    bool cosmetic; /* it follows from the unit's marks, and changes with them */
    bool has_place;
    LcmPoint place; /* the centre of the fault on the glass */
    LcmPoint size;  /* its extent, or zero */
} LcmFinding;

void lcm_finding_free(LcmFinding *finding);

/* The text of a finding whose criterion the operator named. Its value is the criterion's `text`. */
extern const LcmPhrase lcm_named_criterion;

/* Its text in that language. `criteria` are those that it was judged by. */
char *lcm_finding_say(const LcmFinding *finding, const LcmCriteria *criteria, LcmLanguage language);

typedef struct {
    char *name;
    LcmSymbol symbol;
    int64_t value;
    LcmLimits limits;
    LcmOutcome outcome;
    LcmJudge judge;
} LcmMeasurement;

typedef enum {
    LCM_CHECK_FIXTURE,
    LCM_CHECK_SHORTS,
    LCM_CHECK_FUNCTION,
    LCM_CHECK_ROOM,
    LCM_CHECK_CONNECTOR_PINS,
    LCM_CHECK_DRIVE_VOLTAGE,
    LCM_CHECK_INSTRUCTIONS,
    LCM_CHECK_MEMORY,
    LCM_CHECK_SUPPLY_RANGE,
    LCM_CHECK_BACKLIGHT,
    LCM_CHECK_SUPPLY_CURRENT,
    LCM_CHECK_DOTS,
    LCM_CHECK_CONTRAST,
    LCM_CHECK_FONT,
    LCM_CHECK_BACKLIGHT_COLOUR,
    LCM_CHECK_COUNT,
} LcmCheckKind;

/* Their ids and titles. */
extern const LcmPhrase lcm_checks[LCM_CHECK_COUNT];

/* A part of the test procedure. One that could not be made is there too, as not tested. */
typedef struct {
    LcmMessage *name; /* of lcm_checks[] */
    LcmOutcome outcome;
    LcmJudge judge;
    LcmMessage *detail; /* "1280 of 1280", why it was not tested, or NULL */
} LcmCheck;

typedef struct LcmResult LcmResult;
struct LcmResult {
    LcmMessage *error;        /* why the attempt ended in error and what to do next, or NULL */
    int64_t duration_ns;      /* on the fixture's clock */
    GPtrArray *findings;      /* LcmFinding */
    GPtrArray *measurements;  /* LcmMeasurement */
    GPtrArray *checks;        /* LcmCheck */
    GBytes *picture;          /* the evidence, a JPEG with the faults ringed, or NULL */
    bool seating_in_doubt;    /* it failed as an empty socket would, and proves nothing by itself */
    LcmResult *before_reseat; /* the first attempt, if this one followed a reseat */
};

LcmResult *lcm_result_new(void);
void lcm_result_free(LcmResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmResult, lcm_result_free)

/* An error if there is one, else a failure if there is a finding. */
LcmVerdict lcm_result_verdict(const LcmResult *result);

/* Sets the number of findings in each class. */
void lcm_result_count(const LcmResult *result, uint32_t counts[LCM_CLASS_COUNT]);

/* Each of these takes its messages over, and returns what it added, which stays the result's, for
 * the caller to complete. */
LcmFinding *lcm_result_add_finding(LcmResult *result, const LcmCriterion *criterion, LcmJudge judge,
                                   LcmMessage *text);

/* Judges `value` against `limits`, which may be NULL. A failure adds no finding by itself. */
LcmMeasurement *lcm_result_add_measurement(LcmResult *result, const char *name, LcmSymbol symbol,
                                           int64_t value, const LcmLimits *limits, LcmJudge judge);

LcmCheck *lcm_result_add_check(LcmResult *result, LcmMessage *name, LcmOutcome outcome,
                               LcmJudge judge, LcmMessage *detail);

/* NULL if there is none of that kind or name. */
const LcmCheck *lcm_result_find_check(const LcmResult *result, LcmCheckKind kind);
const LcmMeasurement *lcm_result_find_measurement(const LcmResult *result, const char *name);

/* The reading of that name in words, "Supply current"; or the name, if it is not known. */
const char *lcm_reading_title(const char *name);
