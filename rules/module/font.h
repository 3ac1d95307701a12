/* The few glyphs of each character ROM that the text page uses.
 *
 * They are the station's own drawings of the characters that each ROM has at those codes, so a
 * real module may differ from them by some dots. Only an approved sample is exact. */
#pragma once

#include "rules/module/module.h"

/* Top row first; bit 4 is the leftmost dot. */
typedef struct {
    uint8_t rows[LCM_CELL_ROWS];
} LcmGlyph;

/* Blank for a code that has not been drawn. */
LcmGlyph lcm_font_glyph(LcmRom rom, uint8_t code);

/* The character that a code stands for, or 0 if it has not been drawn. */
gunichar lcm_font_character(LcmRom rom, uint8_t code);

static inline bool lcm_glyph_has_dot(const LcmGlyph *glyph, uint32_t column, uint32_t row)
{
    return (glyph->rows[row] >> (LCM_CELL_COLUMNS - 1 - column) & 1) != 0;
}
