/* What a glass shows, or should show, dot by dot. Columns and rows count from 0 at the top left. */
#pragma once

#include <glib.h>
#include <stdint.h>

enum { LCM_CELL_COLUMNS = 5, LCM_CELL_ROWS = 8 };

typedef enum { LCM_DOT_OFF, LCM_DOT_ON, LCM_DOT_ANY /* not judged */ } LcmDot;

typedef struct {
    uint32_t columns;
    uint32_t rows;
    uint8_t state[]; /* an LcmDot for each, row after row */
} LcmDots;

/* All off. */
LcmDots *lcm_dots_new(uint32_t columns, uint32_t rows);
LcmDots *lcm_dots_copy(const LcmDots *dots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmDots, g_free)

static inline LcmDot lcm_dots_get(const LcmDots *dots, uint32_t column, uint32_t row)
{
    return (LcmDot)dots->state[(size_t)row * dots->columns + column];
}

static inline void lcm_dots_set(LcmDots *dots, uint32_t column, uint32_t row, LcmDot state)
{
    dots->state[(size_t)row * dots->columns + column] = (uint8_t)state;
}

typedef struct {
    uint32_t column, row; /* from 0 */
} LcmDotPlace;
