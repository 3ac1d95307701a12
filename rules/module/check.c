#include "rules/module/check.h"

const LcmPhrase lcm_checks[LCM_CHECK_COUNT] = {
    [LCM_CHECK_FIXTURE] = LCM_PHRASE("check-fixture", "Fixture"),
    [LCM_CHECK_SHORTS] = LCM_PHRASE("check-shorts", "Shorts"),
    [LCM_CHECK_FUNCTION] = LCM_PHRASE("check-function", "Function"),
    [LCM_CHECK_ROOM] = LCM_PHRASE("check-room", "Room"),
    [LCM_CHECK_CONNECTOR_PINS] = LCM_PHRASE("check-connector-pins", "Connector pins"),
    [LCM_CHECK_DRIVE_VOLTAGE] = LCM_PHRASE("check-drive-voltage", "Drive voltage"),
    [LCM_CHECK_INSTRUCTIONS] = LCM_PHRASE("check-instructions", "Instructions"),
    [LCM_CHECK_MEMORY] = LCM_PHRASE("check-memory", "Memory"),
    [LCM_CHECK_SUPPLY_RANGE] = LCM_PHRASE("check-supply-range", "Supply range"),
    [LCM_CHECK_BACKLIGHT] = LCM_PHRASE("check-backlight", "Backlight"),
    [LCM_CHECK_SUPPLY_CURRENT] = LCM_PHRASE("check-supply-current", "Supply current"),
    [LCM_CHECK_DOTS] = LCM_PHRASE("check-dots", "Dots"),
    [LCM_CHECK_CONTRAST] = LCM_PHRASE("check-contrast", "Contrast"),
    [LCM_CHECK_FONT] = LCM_PHRASE("check-font", "Font"),
    [LCM_CHECK_BACKLIGHT_COLOUR] = LCM_PHRASE("check-backlight-colour", "Backlight colour"),
    [LCM_CHECK_SPOTS] = LCM_PHRASE("check-spots", "Spots"),
};

static const struct {
    LcmPhrase phrase;
    LcmGapCause cause;
} gaps[LCM_GAP_COUNT] = {
    [LCM_GAP_SKIPPED] = {LCM_PHRASE("skipped", "The operator skipped it"), LCM_GAP_BY_PERSON},
    [LCM_GAP_PATTERN_SKIPPED] = {LCM_PHRASE("pattern-skipped", "The operator skipped a pattern"),
                                 LCM_GAP_BY_PERSON},
    [LCM_GAP_NO_READING] = {LCM_PHRASE("no-reading-given", "No reading was given"),
                            LCM_GAP_BY_PERSON},
    [LCM_GAP_PART_SKIPPED] = {LCM_PHRASE("reading-skipped",
                                         "The operator skipped one of its readings"),
                              LCM_GAP_BY_PERSON},
    [LCM_GAP_NOT_REACHED] = {LCM_PHRASE("not-reached", "The test ended before this"),
                             LCM_GAP_BY_FAILURE},
    [LCM_GAP_DARK] = {LCM_PHRASE("backlight-failed", "The backlight has failed"),
                      LCM_GAP_BY_FAILURE},
    [LCM_GAP_PATTERNS_NOT_SEEN] = {LCM_PHRASE("patterns-not-seen", "The patterns were not seen"),
                                   LCM_GAP_BY_FAILURE},
    [LCM_GAP_NOT_CONNECTED] = {LCM_PHRASE("not-connected",
                                          "The station is not connected to the module"),
                               LCM_GAP_BY_FIXTURE},
    [LCM_GAP_NO_METER] = {LCM_PHRASE("no-meter", "The fixture has no meter for this"),
                          LCM_GAP_BY_FIXTURE},
    [LCM_GAP_NO_ROOM_SENSOR] = {LCM_PHRASE("no-room-sensor", "The fixture has no room sensor"),
                                LCM_GAP_BY_FIXTURE},
    [LCM_GAP_ONE_VOLTAGE] = {LCM_PHRASE("one-supply-voltage", "The fixture has one supply voltage"),
                             LCM_GAP_BY_FIXTURE},
    [LCM_GAP_NO_RANGE] = {LCM_PHRASE("no-supply-range", "The spec gives no range"),
                          LCM_GAP_BY_FIXTURE},
    [LCM_GAP_MEMORY_UNREADABLE] =
        {LCM_PHRASE(
             "memory-unreadable",
             "The controller cannot be read; the patterns show the memory that is on the glass"),
         LCM_GAP_BY_FIXTURE},
    [LCM_GAP_VOP_INTERNAL] = {LCM_PHRASE("vop-is-internal",
                                         "The controller makes it, and it is on no pin"),
                              LCM_GAP_BY_FIXTURE},
    [LCM_GAP_NO_SAMPLE] = {LCM_PHRASE("no-approved-sample", "No approved sample has been taught"),
                           LCM_GAP_BY_FIXTURE},
    [LCM_GAP_SAMPLE_OUTDATED] =
        {LCM_PHRASE("approved-sample-outdated",
                    "The camera's settings have changed: teach the approved sample again"),
         LCM_GAP_BY_FIXTURE},
    [LCM_GAP_NO_OPERATOR] = {LCM_PHRASE("needs-operator", "That takes a person at the module"),
                             LCM_GAP_BY_PERSON},
    [LCM_GAP_COLOUR_CLIPPED] =
        {LCM_PHRASE("colour-clipped",
                    "One colour is too bright for the camera: shorten its exposure"),
         LCM_GAP_BY_FIXTURE},
    [LCM_GAP_GLASS_COVERED] = {LCM_PHRASE("glass-covered", "Dust or a film hides some of the dots"),
                               LCM_GAP_BY_FAILURE},
    [LCM_GAP_GLASS_NOT_SEARCHED] = {LCM_PHRASE(
                                        "glass-not-searched",
                                        "The camera could not search all of the viewing area"),
                                    LCM_GAP_BY_FIXTURE},
    [LCM_GAP_MARKS_UNANSWERED] =
        {LCM_PHRASE("marks-unanswered",
                    "The camera found a mark that was neither logged nor dismissed"),
         LCM_GAP_BY_PERSON},
    [LCM_GAP_NO_ANSWER] =
        {LCM_PHRASE("write-only",
                    "The module can only be written; the patterns show whether that works"),
         LCM_GAP_BY_FIXTURE},
    [LCM_GAP_VOP_ON_BOARD] = {LCM_PHRASE("vop-on-board", "The module sets it, and it is on no pin"),
                              LCM_GAP_BY_FIXTURE},
};

const LcmPhrase *lcm_check_find(const char *id)
{
    for (size_t i = 0; i < LCM_CHECK_COUNT; i++)
        if (g_strcmp0(lcm_checks[i].id, id) == 0)
            return &lcm_checks[i];
    return NULL;
}

LcmMessage *lcm_gap_message(LcmGap gap)
{
    return lcm_message_of(&gaps[gap].phrase);
}

/* Format 1 stored the English alone. */
bool lcm_gap_is(const LcmMessage *detail, LcmGap gap)
{
    if (lcm_message_id(detail) != NULL)
        return lcm_message_is(detail, &gaps[gap].phrase);
    return g_strcmp0(lcm_message_english(detail), gaps[gap].phrase.english) == 0;
}

LcmGapCause lcm_gap_cause(const LcmMessage *detail)
{
    for (LcmGap gap = 0; gap < LCM_GAP_COUNT; gap++)
        if (lcm_gap_is(detail, gap))
            return gaps[gap].cause;
    return LCM_GAP_BY_PERSON;
}
