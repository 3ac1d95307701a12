#include "rules/module/pattern.h"

#include <string.h>

const char *const lcm_pattern_names[] = {"all-on",          "all-off", "checker",
                                         "checker-inverse", "text",    NULL};

/* The codes that tell ROMs apart come first, so that an 8x1 shows them. Nothing has 3, 5 or 7,
 * which good clones draw in their own ways. */
static const char rom_codes[] = "\xb2\xe0\xe4\\~ ";
static const char scrambled_page[] = "\xb2\xe0\xe4 \\~ FONT 12BCEHKLPUXZ4689";

/* Each line repeats one word, in which a wrong character stands out. The words differ in length
 * from line to line, so that the page fits the glass in one place only. */
static const char *const line_words[] = {"FONT ", "HELLO ", "TEXT ", "CHECK "};

static uint8_t plain_code(const LcmModule *module, uint32_t place, uint32_t row)
{
    const uint32_t start = row == 0 && module->rom_known ? (uint32_t)strlen(rom_codes) : 0;
    const char *word = line_words[row % G_N_ELEMENTS(line_words)];
    return (uint8_t)(place < start ? rom_codes[place] : word[(place - start) % strlen(word)]);
}

static uint8_t scrambled_code(uint32_t place)
{
    const size_t length = strlen(scrambled_page);
    return (uint8_t)scrambled_page[place < length ? place : place * place * place % 251 % length];
}

/* A bracket with as many pips as the row's number: one for each end of each row. */
static LcmGlyph row_mark(uint8_t code)
{
    const uint32_t pips = code / 2U + 1;
    const uint8_t upright = code % 2 == 0 ? 0x10 : 0x01;
    const uint8_t pip = code % 2 == 0 ? 0x07 : 0x1c;
    LcmGlyph glyph;
    for (uint32_t row = 0; row < LCM_CELL_ROWS; row++)
        glyph.rows[row] = row % 2 == 0 && row / 2 < pips ? upright | pip : upright;
    return glyph;
}

LcmGlyph lcm_pattern_glyph(LcmPattern pattern, uint8_t code)
{
    if (lcm_pattern_is_text(pattern))
        return row_mark(code);
    LcmGlyph glyph = {{0}};
    /* A character is five dots wide, so neighbours take opposite checkers. */
    const uint32_t phase = code + (pattern == LCM_PATTERN_CHECKER_INVERSE);
    for (uint32_t row = 0; row < LCM_CELL_ROWS && pattern != LCM_PATTERN_ALL_OFF; row++)
        glyph.rows[row] = pattern == LCM_PATTERN_ALL_ON ? 0x1f
                          : (row + phase) % 2 == 0      ? 0x15
                                                        : 0x0a;
    return glyph;
}

uint8_t lcm_pattern_code(const LcmModule *module, LcmPattern pattern, uint32_t column, uint32_t row)
{
    const uint32_t columns = module->glass.columns;
    if (!lcm_pattern_is_text(pattern))
        return (uint8_t)((column + 2 * row) % LCM_CUSTOM_GLYPHS);
    if (lcm_page_is_mark(column, columns))
        return (uint8_t)(2 * row + (column != 0));
    return pattern == LCM_PATTERN_TEXT ? plain_code(module, column - 1, row)
                                       : scrambled_code(row * (columns - 2) + column - 1);
}

LcmDots *lcm_pattern_dots(const LcmModule *module, LcmPattern pattern)
{
    const LcmGlass *glass = &module->glass;
    LcmDots *dots = lcm_dots_new(glass->columns * LCM_CELL_COLUMNS, glass->rows * LCM_CELL_ROWS);
    for (uint32_t cell = 0; cell < glass->columns * glass->rows; cell++) {
        const uint32_t column = cell % glass->columns;
        const uint32_t row = cell / glass->columns;
        const uint8_t code = lcm_pattern_code(module, pattern, column, row);
        const LcmGlyph glyph = code < LCM_CUSTOM_GLYPHS ? lcm_pattern_glyph(pattern, code)
                                                        : lcm_font_glyph(module->rom, code);
        for (uint32_t y = 0; y < LCM_CELL_ROWS; y++)
            for (uint32_t x = 0; x < LCM_CELL_COLUMNS; x++)
                lcm_dots_set(dots, column * LCM_CELL_COLUMNS + x, row * LCM_CELL_ROWS + y,
                             lcm_glyph_has_dot(&glyph, x, y) ? LCM_DOT_ON : LCM_DOT_OFF);
    }
    return dots;
}
