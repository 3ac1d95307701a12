/* The text page, whether a camera or a person read it. */
#include "station/sequence/steps.h"

/* One or two wrong dots in a character are the dots' fault, and not the character's. */
enum { WRONG_CHARACTER_DOTS = 3 };

static uint32_t count_differences(const LcmDots *expected, const LcmDots *seen, uint32_t column,
                                  uint32_t row)
{
    uint32_t count = 0;
    for (uint32_t y = row * LCM_CELL_ROWS; y < (row + 1) * LCM_CELL_ROWS; y++)
        for (uint32_t x = column * LCM_CELL_COLUMNS; x < (column + 1) * LCM_CELL_COLUMNS; x++)
            count += lcm_dots_get(seen, x, y) != LCM_DOT_ANY &&
                     lcm_dots_get(expected, x, y) != LCM_DOT_ANY &&
                     lcm_dots_get(seen, x, y) != lcm_dots_get(expected, x, y);
    return count;
}

LcmTextState lcm_text_page_compare(const LcmDots *expected, const LcmDots *seen)
{
    const uint32_t columns = expected->columns / LCM_CELL_COLUMNS;
    LcmTextState state = LCM_TEXT_SOUND;
    for (uint32_t row = 0; row < expected->rows / LCM_CELL_ROWS; row++)
        for (uint32_t column = 0; column < columns; column++) {
            if (count_differences(expected, seen, column, row) < WRONG_CHARACTER_DOTS)
                continue;
            /* The marks at the ends of a row come from CGRAM, so they are the same in any font. */
            if (lcm_page_is_mark(column, columns))
                return LCM_TEXT_MISPLACED;
            state = LCM_TEXT_OTHER_FONT;
        }
    return state;
}

void lcm_text_page_find_misplaced(const LcmStep *step, LcmJudge judge)
{
    lcm_step_find(
        step, LCM_SYMPTOM_LOGIC, judge,
        lcm_message("text-misplaced",
                    "The text is in the wrong place: a row does not begin and end with its marks"));
    lcm_step_suspect_contact(step);
}

LcmMessage *lcm_text_page_remark(const LcmStep *step)
{
    return step->module->rom_known
               ? NULL
               : lcm_message("font-not-named", "Plain letters only, since the spec names no font");
}

bool lcm_step_skip_if_dark(const LcmStep *step)
{
    const bool dark = lcm_power_backlight_failed(step->power);
    if (dark)
        lcm_step_skip(step, LCM_GAP_DARK);
    return dark;
}

bool lcm_step_skip_unless_judged(const LcmStep *step, const LcmGlassSeen *glass)
{
    if (!glass->judged && !lcm_step_skip_if_dark(step))
        lcm_step_skip(step, LCM_GAP_PATTERNS_NOT_SEEN);
    return !glass->judged;
}
