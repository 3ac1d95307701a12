/* What the database holds, as plain values. Times are UTC in ISO 8601, and dates YYYY-MM-DD. */
#pragma once

#include "rules/criteria/mark.h"
#include "rules/verdict/result.h"
#include "rules/verdict/switching.h"

/* What arrived. Any text but `module` and `supplier` may be NULL. */
typedef struct {
    char *module, *supplier;
    uint32_t quantity;
    char *code; /* the supplier's lot */
    char *order, *receipt, *date_code;
    char *received_on, *shipped_on;
    char *label; /* the scan that it came from, with its separators made visible */
} LcmDelivery;

void lcm_delivery_copy(LcmDelivery *copy, const LcmDelivery *delivery);
void lcm_delivery_clear(LcmDelivery *delivery);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmDelivery, lcm_delivery_clear)

/* A voided lot is closed. */
typedef enum { LCM_LOT_WAITING, LCM_LOT_OPEN, LCM_LOT_CLOSED } LcmLotState;
extern const char *const lcm_lot_state_names[];

typedef enum { LCM_CHECKED_NOT_YET, LCM_CHECKED_OK, LCM_CHECKED_WRONG } LcmChecked;

/* What the warehouse acts on. A lot has none until it is closed. */
typedef enum {
    LCM_RELEASE_NONE,
    LCM_RELEASE_RELEASED,
    LCM_RELEASE_HELD,
    LCM_RELEASE_REJECTED
} LcmRelease;
extern const char *const lcm_release_names[];

/* These always add up to the lot's quantity. */
typedef struct {
    uint32_t released, held, returned, scrapped;
} LcmGoods;

/* What gave the verdict. Only the sample can accept. */
typedef enum { LCM_GROUNDS_SAMPLE, LCM_GROUNDS_DELIVERY, LCM_GROUNDS_ARTICLE } LcmGrounds;
extern const char *const lcm_grounds_names[];

/* A lot as it stood when it was read. */
typedef struct {
    int64_t id;
    char *uuid;
    char *number; /* "L-000042"; NULL in a preview */
    LcmDelivery delivery;
    LcmMessage *void_reason; /* NULL unless voided */
    LcmLotState state;

    /* Once it has been opened. */
    bool planned, first_article, every_defect, common_letter;
    char *opened_at, *opened_by;
    char *resubmits; /* the rejected lot that this is a second look at, or NULL */
    uint32_t pick_seed, carton_size;
    LcmAqlGroups aql_groups;
    LcmPlan plans[LCM_MAX_PLANS];
    LcmMessage *why[LCM_MAX_PLANS]; /* why this severity */
    bool looser[LCM_MAX_PLANS];     /* than the plan of the supplier's criteria */
    char *approver;                 /* the engineer who allowed that, or NULL */
    LcmStanding standings[LCM_MAX_PLANS];
    uint32_t inspected; /* the units that count */
    uint32_t replaced;  /* those that have left the sample */
    uint32_t dropped;   /* those of them that we damaged */
    uint32_t next_unit; /* the lowest number that is neither; 0 in a list */
    LcmChecked lot_checks[LCM_LOT_CHECK_COUNT];
    char *spec_sha256, *criteria_sha256;
    LcmModule *module; /* what it is judged by; these two are NULL in a list */
    LcmCriteria *criteria;

    /* Once it has been closed. */
    LcmDecision verdict;
    LcmGrounds grounds;
    char *closed_at, *seal;
    GPtrArray *holds;  /* LcmMessage: what held the goods at the closing, or NULL */
    uint32_t withheld; /* pieces that were then known to be defective */
    bool closed_early;

    /* As its dispositions have left it. */
    bool settled; /* no piece is in doubt any more */
    LcmRelease release;
    LcmGoods goods;
    uint32_t disposed; /* pieces that have a disposition */
} LcmLot;

void lcm_lot_free(LcmLot *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmLot, lcm_lot_free)

/* The same for a name in any case, spacing or punctuation, and for a number with leading zeros. */
char *lcm_supplier_key(const char *name);

/* Whether a slip or two of the finger, or leaving the end off, makes one of the other. Vendor
 * numbers are all alike, and never near. */
bool lcm_supplier_names_are_near(const char *a, const char *b);

/* "L-000042" */
char *lcm_lot_number(int64_t serial);

/* The size of the sample as far as it is known: a staged plan may go on to ask for more. */
uint32_t lcm_lot_sample_size(const LcmLot *lot);

bool lcm_lot_is_looser(const LcmLot *lot);

/* Whether all its plans have the same reason for their severity. */
bool lcm_lot_has_one_why(const LcmLot *lot);

/* Whether every plan takes the whole lot. */
bool lcm_lot_inspects_all(const LcmLot *lot);

/* Whether a count has reached its Re. */
bool lcm_lot_stands_rejected(const LcmLot *lot);

/* The pieces that can still be tested. */
uint32_t lcm_lot_testable(const LcmLot *lot);

/* Its holds until they are settled, or NULL. */
const GPtrArray *lcm_lot_open_holds(const LcmLot *lot);

/* How many units are still wanted. */
uint32_t lcm_lot_remaining(const LcmLot *lot);

typedef struct {
    bool unfinished; /* only waiting and open lots */
    /* Part of a lot's number, part, supplier, code or order; or NULL. */
    const char *search;
    uint32_t limit; /* the newest so many, or 0 for all */
} LcmLotFilter;

typedef enum {
    LCM_ATTEMPT_TEST,
    LCM_ATTEMPT_RESEAT,
    LCM_ATTEMPT_RETEST,
    LCM_ATTEMPT_CORRECTION,
    LCM_ATTEMPT_NO_TEST, /* it could not be tested, and was failed by eye */
} LcmAttemptKind;
extern const char *const lcm_attempt_kind_names[];

/* Why an attempt has been taken out of the count. */
typedef enum {
    LCM_EXCLUDED_NOT,
    LCM_EXCLUDED_BY_REPLACEMENT,
    LCM_EXCLUDED_BY_SOCKET, /* a known good module failed in it too */
} LcmExclusion;
extern const char *const lcm_exclusion_names[];

/* One stored go at one unit. */
typedef struct {
    int64_t id;
    uint32_t unit;
    LcmAttemptKind kind;
    LcmMessage *reason; /* of a retest or a correction */
    char *operator_name, *at;
    char *fixture;
    bool final;  /* it stood for its unit when it was stored */
    bool counts; /* it does so now */
    LcmExclusion exclusion;
    LcmVerdict verdict;
    /* In brief, `result` has no readings, checks or picture, and `marks` is empty. */
    LcmResult *result;
    GArray *marks;
} LcmAttempt;

void lcm_attempt_free(LcmAttempt *attempt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmAttempt, lcm_attempt_free)

typedef enum { LCM_REPLACED_DROPPED, LCM_REPLACED_WRONG_PIECE } LcmReplacementCause;
extern const char *const lcm_replacement_cause_names[];

/* A unit that has left the sample. Its number is not used again. */
typedef struct {
    uint32_t unit;
    LcmReplacementCause cause;
} LcmReplacement;

LcmMessage *lcm_replacement_describe(LcmReplacementCause cause);

typedef enum {
    LCM_ACTION_ACCEPT,
    LCM_ACTION_USE_AS_IS,
    LCM_ACTION_SORT,
    LCM_ACTION_REWORK,
    LCM_ACTION_RETURN,
    LCM_ACTION_SCRAP,
} LcmAction;
extern const char *const lcm_action_names[];

typedef struct {
    LcmAction action;
    uint32_t quantity;
    LcmMessage *reason;
    char *approver, *at;
    uint32_t number; /* among its lot's, from 1 */
    uint32_t amends; /* the number of the one whose place it takes, or 0. With no pieces, it
                        withdraws that. */
    bool amended;    /* a later one has taken its own place */
    bool has_result; /* of sorting or rework */
    uint32_t good;   /* the pieces that came out of it good */
} LcmDisposition;

bool lcm_action_has_result(LcmAction action);
bool lcm_disposition_awaits_result(const LcmDisposition *disposition);

void lcm_disposition_free(LcmDisposition *disposition);

typedef struct {
    char *name;
    char *badge;    /* what a scanner reads from it, or NULL */
    char *language; /* one of lcm_language_names() */
    char *pin_hash; /* NULL unless an engineer */
} LcmPerson;

void lcm_person_free(LcmPerson *person);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmPerson, lcm_person_free)

/* One line of a first-article sheet. */
typedef struct {
    char *id;             /* "5.2" */
    char *section, *text; /* words */
    LcmMessage *expected; /* from the spec, or NULL */
    bool optional;        /* it may be left unchecked */
    bool overruled;       /* it had failed, and was then passed by a person */
    LcmOutcome outcome;   /* pass, fail, warn or not tested */
    LcmJudge judge;
    LcmMessage *note; /* the readings, or the operator's remark; or NULL */
} LcmArticleItem;

void lcm_article_item_free(LcmArticleItem *item);

/* One closed lot, for a supplier's trend. */
typedef struct {
    LcmRelease release;
    uint32_t inspected, defective;
} LcmTrendPoint;

/* One part from one supplier. */
typedef struct {
    char *supplier, *module;
    LcmSwitchState states[LCM_CLASS_COUNT];
    uint32_t lots, accepted, voided;
    GArray *trend; /* LcmTrendPoint, the latest 20 at most, oldest first */
} LcmSource;

void lcm_source_free(LcmSource *source);

/* The texts that are stored for a fixture. */
typedef enum {
    LCM_REFERENCE_CALIBRATION,
    LCM_REFERENCE_APPROVED_SAMPLE,
    LCM_REFERENCE_EXPOSURE,
    LCM_REFERENCE_FOUND, /* the Vop and polarity of a part whose spec leaves them out */
} LcmReference;
