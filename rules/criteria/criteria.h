/* A supplier's inspection standard, as read from a file in specs/criteria/. */
#pragma once

#include "rules/criteria/aql-group.h"
#include "rules/module/limit.h"

extern const char *const lcm_class_names[];

/* What the fixture, the camera or the operator's look at the patterns can find. Each criteria
 * file says which of the supplier's criteria each of these falls under. */
typedef enum {
    LCM_SYMPTOM_NO_FUNCTION,       /* dead, or a blank glass */
    LCM_SYMPTOM_LOGIC,             /* bus, instructions or memory */
    LCM_SYMPTOM_CURRENT,           /* supply current, or a short */
    LCM_SYMPTOM_MISSING_DOT,       /* wholly, or by over half its size */
    LCM_SYMPTOM_MISSING_LINE,      /* a row or column of dots */
    LCM_SYMPTOM_MISSING_CHARACTER, /* one or more whole characters */
    LCM_SYMPTOM_STUCK_DOT,         /* on when it should be off, shorts included */
    LCM_SYMPTOM_WEAK_DOT,
    LCM_SYMPTOM_CONTRAST, /* its ratio or uniformity, or the drive voltage */
    LCM_SYMPTOM_WRONG_FONT,
    LCM_SYMPTOM_BACKLIGHT_DARK, /* open or shorted */
    LCM_SYMPTOM_BACKLIGHT_VOLTAGE,
    LCM_SYMPTOM_BACKLIGHT_FLICKER,
    LCM_SYMPTOM_BACKLIGHT_COLOUR, /* or its brightness */
    LCM_SYMPTOM_COUNT,
} LcmSymptom;
extern const char *const lcm_symptom_names[];

/* The parts of a module, by which the yes-or-no criteria are offered. */
typedef enum {
    LCM_GROUP_DISPLAY,
    LCM_GROUP_GLASS,
    LCM_GROUP_BACKLIGHT,
    LCM_GROUP_BEZEL,
    LCM_GROUP_BOARD,
    LCM_GROUP_SOLDER,
    LCM_GROUP_PINS,
    LCM_GROUP_GENERAL,
    LCM_GROUP_NONE, /* not offered: it is judged from sizes, or once for the lot */
} LcmGroup;
extern const char *const lcm_group_names[];

/* What is checked once for a whole lot. */
typedef enum {
    LCM_LOT_CHECK_QUANTITY,
    LCM_LOT_CHECK_PART,
    LCM_LOT_CHECK_PACKAGING,
    LCM_LOT_CHECK_ROHS,
    LCM_LOT_CHECK_COUNT,
} LcmLotCheck;
extern const char *const lcm_lot_check_names[];
extern const char *const lcm_lot_check_questions[]; /* yes is good */

typedef struct {
    const char *id; /* the supplier's own number */
    LcmClass defect_class;
    LcmGroup group;
    const char *text; /* our short wording of the defect */
} LcmCriterion;

/* For what no list has. These are the plant's own, and are never cited in the supplier's name. */
extern const LcmCriterion lcm_own_criteria[LCM_CLASS_COUNT];
const LcmCriterion *lcm_criterion_find_own(const char *id);

/* Reference-counted, and never changed once loaded. */
typedef struct {
    LcmIni *file;
    const char *supplier;     /* as findings cite it: "Raystar" */
    GStrv aliases;            /* its other names */
    bool is_own;              /* the plant's, for suppliers who publish none */
    const char *source;       /* the document that the criteria come from */
    const char *viewing;      /* how to look at a unit, or NULL */
    uint32_t warranty_months; /* from shipment; 0 if none is stated */
    LcmScheme schemes[LCM_CLASS_COUNT];
    LcmAqlGroups aql_groups;
    LcmOrigin plan_origin;
    GPtrArray *criteria; /* LcmCriterion, in the file's order */
    GPtrArray *rules;    /* LcmRule */
    GPtrArray *codes;    /* LcmPartCode */
    const LcmCriterion *symptoms[LCM_SYMPTOM_COUNT];
    const LcmCriterion *lot_checks[LCM_LOT_CHECK_COUNT]; /* NULL where the supplier has none */
    GHashTable *translations;
} LcmCriteria;

/* Takes `file`, whether it succeeds or not. A NULL file gives NULL and leaves `error` alone. */
LcmCriteria *lcm_criteria_new(LcmIni *file, GError **error);
LcmCriteria *lcm_criteria_ref(LcmCriteria *criteria);
void lcm_criteria_unref(LcmCriteria *criteria);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmCriteria, lcm_criteria_unref)

/* A criterion's `text`, or `viewing`, as the file words it in that language (`text_zh`), or failing
 * that the language's catalogue. */
const char *lcm_criteria_translate(const LcmCriteria *criteria, const char *text,
                                   LcmLanguage language);

/* Where `translations` has that text in the language of that name. */
char *lcm_criteria_translation_key(const char *language, const char *text);

/* The supplier's own scheme for the plan of that number. */
LcmScheme lcm_criteria_scheme(const LcmCriteria *criteria, uint32_t plan);

/* NULL if neither the supplier nor the plant has that number. */
const LcmCriterion *lcm_criteria_find(const LcmCriteria *criteria, const char *id);

const LcmCriterion *lcm_criteria_for_symptom(const LcmCriteria *criteria, LcmSymptom symptom);
