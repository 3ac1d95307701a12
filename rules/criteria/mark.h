/* A mark is what the operator sees on a unit. Whether it is a defect is for the criteria to say. */
#pragma once

#include "rules/criteria/criteria.h"
#include "rules/module/module.h"

/* More than this on one unit is a mistake in the input. */
enum { LCM_MAX_MARKS = 100 };

typedef enum {
    LCM_MARK_LIT_SPOT, /* seen with the display on; a pinhole */
    LCM_MARK_SPOT,     /* seen with it off; dirt */
    LCM_MARK_LINE,     /* a scratch or fibre */
    LCM_MARK_BUBBLE,
    LCM_MARK_DEFORMED_DOT,
    LCM_MARK_CHIP, /* on an edge or face of the glass */
    LCM_MARK_CORNER_CHIP,
    LCM_MARK_PAD_CHIP, /* on the electrode pads */
    LCM_MARK_PAD_CORNER_CHIP,
    LCM_MARK_BACK_CHIP, /* on the ledge, clear of the electrodes */
    LCM_MARK_PROTRUSION,
    LCM_MARK_CRACK,
    LCM_MARK_SOLDER_BALL,
    LCM_MARK_BARE_PATCH, /* solder mask stripped from the board */
    LCM_MARK_CRITERION,  /* no size: the operator says that a criterion is broken */
} LcmMarkKind;

/* The kinds that have a size, as a DEFECT spells them. */
extern const char *const lcm_mark_kind_names[];

typedef struct {
    const char *one, *many; /* "spot", "spots" */
    LcmPhrase counted;      /* "3 spots" */
    bool needs_place;
    bool has_depth;
} LcmMarkInfo;
extern const LcmMarkInfo lcm_mark_info[LCM_MARK_CRITERION];

/* The operator's answer, where a rule needs something that the station does not know. */
typedef enum { LCM_RULING_NONE, LCM_RULING_WITHIN, LCM_RULING_BEYOND } LcmRuling;

/* A plain value: what it points to is interned. */
typedef struct {
    LcmMarkKind kind;
    const char *criterion; /* for LCM_MARK_CRITERION */
    const char *text;      /* the operator's words, if that is one of lcm_own_criteria[] */
    int64_t length_nm, width_nm;
    int64_t depth_nm; /* 0 if not measured */
    bool has_place;   /* a mark without one is in zone C */
    LcmPoint place;
    LcmRuling ruling;
    const LcmMessage *band; /* the size button that stood in for a measurement, or NULL */
} LcmMark;

/* A defect that no list has. */
LcmMark lcm_mark_other(LcmClass defect_class, const char *text);

/* Reads a criterion's id, "other CLASS TEXT", or
 * "KIND LENGTHxWIDTH[xDEPTH] [at X,Y] [within|beyond]". */
bool lcm_mark_parse(const char *text, LcmMark *mark, GError **error);

/* The text that lcm_mark_parse() reads back. */
char *lcm_mark_format(const LcmMark *mark);

/* (length + width) / 2, rounded up so that it compares exactly with "at most". */
int64_t lcm_mark_size(const LcmMark *mark);

LcmZone lcm_mark_zone(const LcmMark *mark, const LcmGlass *glass);

/* Fails for a mark that is off the module, or larger than it. */
bool lcm_mark_check_place(const LcmMark *mark, const LcmGlass *glass, GError **error);

/* An empty array of LcmMark. */
GArray *lcm_marks_new(void);

/* A number for the dot, or else the character, that its middle is on; or -1. */
int32_t lcm_mark_dot_or_cell(const LcmMark *mark, const LcmGlass *glass, bool dot);
