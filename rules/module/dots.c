#include "rules/module/dots.h"

LcmDots *lcm_dots_new(uint32_t columns, uint32_t rows)
{
    LcmDots *dots = g_malloc0(sizeof(LcmDots) + (size_t)columns * rows);
    dots->columns = columns;
    dots->rows = rows;
    return dots;
}

LcmDots *lcm_dots_copy(const LcmDots *dots)
{
    return g_memdup2(dots, sizeof(LcmDots) + (size_t)dots->columns * dots->rows);
}
