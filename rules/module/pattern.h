/* The pictures that a module is made to show. */
#pragma once

#include "rules/module/font.h"

typedef enum {
    LCM_PATTERN_ALL_ON,
    LCM_PATTERN_ALL_OFF,
    LCM_PATTERN_CHECKER,
    LCM_PATTERN_CHECKER_INVERSE,
    LCM_PATTERN_TEXT, /* the font, and both ends of each row */
    LCM_PATTERN_COUNT,
    /* Shown in place of the text for an approved sample of format 1, which was taught with it. */
    LCM_PATTERN_SCRAMBLED_TEXT,
} LcmPattern;
extern const char *const lcm_pattern_names[];

static inline bool lcm_pattern_is_text(LcmPattern pattern)
{
    return pattern == LCM_PATTERN_TEXT || pattern == LCM_PATTERN_SCRAMBLED_TEXT;
}

/* Whether a character of a text page, in a line of `columns`, is a mark and so in no font. */
static inline bool lcm_page_is_mark(uint32_t column, uint32_t columns)
{
    return column == 0 || column == columns - 1;
}

/* Codes below this show a glyph from CGRAM. */
enum { LCM_CUSTOM_GLYPHS = 8 };

/* What a good module shows. */
LcmDots *lcm_pattern_dots(const LcmModule *module, LcmPattern pattern);

/* The code in DDRAM for the character at `column` and `row`. The four dot patterns have the same
 * codes and use every custom glyph, so that the glass shows all of CGRAM. */
uint8_t lcm_pattern_code(const LcmModule *module, LcmPattern pattern, uint32_t column,
                         uint32_t row);

/* The custom glyph for a code below LCM_CUSTOM_GLYPHS. */
LcmGlyph lcm_pattern_glyph(LcmPattern pattern, uint8_t code);
