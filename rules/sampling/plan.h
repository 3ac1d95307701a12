/* Sampling plans: how many units to draw, and how many may be defective. */
#pragma once

#include "textio/quantity.h"

enum { LCM_MAX_STAGES = 7, LCM_AQL_COUNT = 26 };
enum { LCM_MAX_LOT_SIZE = 10000000, LCM_MAX_SAMPLE_SIZE = 20000 };

/* A stage's Ac where the lot may not yet be accepted. */
enum { LCM_AC_BARRED = -1 };

typedef enum { LCM_STANDARD_MIL_STD_105E, LCM_STANDARD_ISO_2859_1 } LcmStandard;
extern const char *const lcm_standard_names[];

typedef enum {
    LCM_LEVEL_S1,
    LCM_LEVEL_S2,
    LCM_LEVEL_S3,
    LCM_LEVEL_S4,
    LCM_LEVEL_I,
    LCM_LEVEL_II,
    LCM_LEVEL_III,
} LcmLevel;
extern const char *const lcm_level_names[];

typedef enum {
    LCM_SEVERITY_NORMAL,
    LCM_SEVERITY_TIGHTENED,
    LCM_SEVERITY_REDUCED,
} LcmSeverity;
extern const char *const lcm_severity_names[];

typedef enum {
    LCM_PLAN_SINGLE,
    LCM_PLAN_DOUBLE,
    LCM_PLAN_MULTIPLE,
    LCM_PLAN_FULL,  /* every unit; the lot is accepted if no more than the AQL is defective */
    LCM_PLAN_FIXED, /* an n and Ac agreed with the supplier */
} LcmPlanType;
extern const char *const lcm_plan_type_names[];

/* An AQL is its place in this list of the 26, as the standards print them. */
typedef uint32_t LcmAql;
extern const char *const lcm_aql_names[];

bool lcm_aql_parse(const char *text, LcmAql *aql, GError **error);

/* In millionths of a per cent. */
int64_t lcm_aql_value(LcmAql aql);

/* AQLs above 10 count defects per hundred units, and the others defective units. */
bool lcm_aql_counts_defects(LcmAql aql);

/* How one class is sampled, whatever the lot. */
typedef struct {
    LcmStandard standard;
    LcmLevel level;
    LcmPlanType type;
    LcmAql aql;
    uint32_t fixed_n, fixed_ac;
} LcmScheme;

/* Makes it a fixed plan, from "N/AC". */
bool lcm_scheme_fix(LcmScheme *scheme, const char *text, GError **error);

/* For another AQL: full inspection if that is its type, and otherwise the single plans of its
 * standard and level. A fixed plan was agreed for its own AQL alone. */
LcmScheme lcm_scheme_at_aql(const LcmScheme *scheme, LcmAql aql);

/* Fails for a type that the standard's tables here do not have. */
bool lcm_scheme_check(const LcmScheme *scheme, GError **error);

/* Whether it comes from a standard's tables, and so follows the switching rules. */
bool lcm_scheme_switches(const LcmScheme *scheme);

typedef struct {
    uint32_t n; /* of this stage alone */
    int32_t ac; /* cumulative, or LCM_AC_BARRED */
    int32_t re; /* cumulative */
} LcmStage;

typedef struct {
    LcmScheme scheme;
    LcmSeverity severity;
    LcmPlanType type; /* the scheme's, unless the table or a small lot calls for a simpler one */
    char letter;      /* the code letter of the lot size, or 0 outside the tables */
    char plan_letter; /* where the arrows led */
    bool inspect_all;
    uint32_t stage_count;
    LcmStage stages[LCM_MAX_STAGES];
} LcmPlan;

char lcm_code_letter(uint32_t lot_size, LcmLevel level);

/* The scheme must have passed lcm_scheme_check(). */
LcmPlan lcm_plan_for_lot(const LcmScheme *scheme, LcmSeverity severity, uint32_t lot_size);

/* Whether the tables can be entered there. S is only ever reached by an arrow. */
bool lcm_letter_is_row(char letter);

/* As lcm_plan_for_lot(), entering the table at `letter`. */
LcmPlan lcm_plan_for_letter(const LcmScheme *scheme, LcmSeverity severity, uint32_t lot_size,
                            char letter);

/* The first letter whose normal single sample has at least so many units, or else the last. */
char lcm_letter_for_sample(uint32_t units);

/* The units in its first `stages` stages. */
uint32_t lcm_plan_units(const LcmPlan *plan, uint32_t stages);

/* "MIL-STD-105E, level II, single, letter J", or what it is in place of that. */
LcmMessage *lcm_plan_describe(const LcmPlan *plan);

/* An Ac as the standard prints it: "#" where acceptance is barred. */
char *lcm_ac_format(int32_t ac);

/* MIL-STD-105E's Table VIII: the most defectives that `units` sample units may hold for reduced
 * inspection, or -1 if they are too few. */
int32_t lcm_limit_number(uint32_t units, LcmAql aql);
