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
    char *text;
    LcmJudge judge;
    bool cosmetic; /* it follows from the unit's marks, and changes with them */
    bool has_place;
    LcmPoint place; /* the centre of the fault on the glass */
    LcmPoint size;  /* its extent, or zero */
} LcmFinding;

void lcm_finding_free(LcmFinding *finding);

typedef struct {
    char *name;
    LcmSymbol symbol;
    int64_t value;
    LcmLimits limits;
    LcmOutcome outcome;
    LcmJudge judge;
} LcmMeasurement;

/* A part of the test procedure. One that could not be made is there too, as not tested. */
typedef struct {
    char *name; /* English words for people: "Logic and memory" */
    LcmOutcome outcome;
    LcmJudge judge;
    char *detail; /* "1280 of 1280", why it was not tested, or NULL */
} LcmCheck;

typedef struct LcmResult LcmResult;
struct LcmResult {
    char *error;              /* why the attempt ended in error and what to do next, or NULL */
    int64_t duration_ns;      /* on the fixture's clock */
    GPtrArray *findings;      /* LcmFinding */
    GPtrArray *measurements;  /* LcmMeasurement */
    GPtrArray *checks;        /* LcmCheck */
    GBytes *picture;          /* the evidence, a JPEG with the faults ringed, or NULL */
    LcmResult *before_reseat; /* the first attempt, if this one followed a reseat */
};

LcmResult *lcm_result_new(void);
void lcm_result_free(LcmResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmResult, lcm_result_free)

/* An error if there is one, else a failure if there is a finding. */
LcmVerdict lcm_result_verdict(const LcmResult *result);

/* Sets the number of findings in each class. */
void lcm_result_count(const LcmResult *result, uint32_t counts[LCM_CLASS_COUNT]);

/* Each of these returns what it added, which stays the result's, for the caller to complete. */
LcmFinding *lcm_result_add_finding(LcmResult *result, const LcmCriterion *criterion, LcmJudge judge,
                                   const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Judges `value` against `limits`, which may be NULL. A failure adds no finding by itself. */
LcmMeasurement *lcm_result_add_measurement(LcmResult *result, const char *name, LcmSymbol symbol,
                                           int64_t value, const LcmLimits *limits, LcmJudge judge);

LcmCheck *lcm_result_add_check(LcmResult *result, const char *name, LcmOutcome outcome,
                               LcmJudge judge, const char *detail);

/* NULL if there is none of that name. */
const LcmMeasurement *lcm_result_find_measurement(const LcmResult *result, const char *name);

/* The reading of that name in words, "Supply current"; or the name, if it is not known. */
const char *lcm_reading_title(const char *name);
