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
                     lcm_dots_get(seen, x, y) != lcm_dots_get(expected, x, y);
    return count;
}

LcmPageState lcm_page_compare(const LcmModule *module, const LcmDots *seen)
{
    g_autoptr(LcmDots) expected = lcm_pattern_dots(module, LCM_PATTERN_TEXT);
    LcmPageState state = LCM_PAGE_SOUND;
    for (uint32_t row = 0; row < module->glass.rows; row++)
        for (uint32_t column = 0; column < module->glass.columns; column++) {
            if (count_differences(expected, seen, column, row) < WRONG_CHARACTER_DOTS)
                continue;
            /* The marks at the ends of a row come from CGRAM, so they are the same in any font. */
            if (lcm_pattern_code(module, LCM_PATTERN_TEXT, column, row) < LCM_CUSTOM_GLYPHS)
                return LCM_PAGE_MISPLACED;
            state = LCM_PAGE_OTHER_FONT;
        }
    return state;
}

void lcm_page_find_misplaced(LcmRun *run, LcmJudge judge)
{
    lcm_run_find(run, LCM_SYMPTOM_LOGIC, judge,
                 N_("The text is in the wrong place: a row does not begin and end with its marks"));
    run->could_be_contact = true;
}

bool lcm_page_skip_unless_judged(LcmRun *run)
{
    if (!run->glass_judged)
        lcm_run_skip(run, run->dark ? LCM_BACKLIGHT_FAILED : N_("The patterns were not seen"));
    return !run->glass_judged;
}
