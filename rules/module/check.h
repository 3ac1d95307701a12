/* The checks of the test procedure, and the reasons for which one may not have been made. */
#pragma once

#include "textio/message.h"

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
    LCM_CHECK_SPOTS,
    LCM_CHECK_COUNT,
} LcmCheckKind;

/* Their ids and titles. */
extern const LcmPhrase lcm_checks[LCM_CHECK_COUNT];

/* The one of lcm_checks[] with that id, or NULL. */
const LcmPhrase *lcm_check_find(const char *id);

typedef enum {
    LCM_GAP_SKIPPED,
    LCM_GAP_PATTERN_SKIPPED,
    LCM_GAP_NO_READING,
    LCM_GAP_PART_SKIPPED, /* of a check that was otherwise made */
    LCM_GAP_NOT_REACHED,
    LCM_GAP_DARK,
    LCM_GAP_PATTERNS_NOT_SEEN,
    LCM_GAP_NOT_CONNECTED,
    LCM_GAP_NO_METER,
    LCM_GAP_NO_ROOM_SENSOR,
    LCM_GAP_ONE_VOLTAGE,
    LCM_GAP_NO_RANGE,
    LCM_GAP_MEMORY_UNREADABLE,
    LCM_GAP_VOP_INTERNAL,
    LCM_GAP_NO_SAMPLE,
    LCM_GAP_SAMPLE_OUTDATED,
    LCM_GAP_NO_OPERATOR,
    LCM_GAP_COLOUR_CLIPPED,
    LCM_GAP_GLASS_COVERED,
    LCM_GAP_GLASS_NOT_SEARCHED,
    LCM_GAP_MARKS_UNANSWERED,
    LCM_GAP_NO_ANSWER,
    LCM_GAP_VOP_ON_BOARD,
    LCM_GAP_COUNT,
} LcmGap;

typedef enum {
    LCM_GAP_BY_PERSON,  /* it holds the goods, and is what an unknown reason is taken for */
    LCM_GAP_BY_FAILURE, /* something else that was wrong with the unit prevented it */
    LCM_GAP_BY_FIXTURE, /* it is beyond the fixture or its set-up */
} LcmGapCause;

LcmMessage *lcm_gap_message(LcmGap gap);

/* Whether a check's `detail`, which may be NULL, gives that reason. */
bool lcm_gap_is(const LcmMessage *detail, LcmGap gap);

/* `detail` is that of a check that was not made, or NULL. */
LcmGapCause lcm_gap_cause(const LcmMessage *detail);
