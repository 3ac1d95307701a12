/* Numbers with units, held as scaled integers so that limits compare exactly.
 *
 * Every quantity is an int64_t in millionths of the unit that people read it in: volts as µV,
 * milliamperes as nA, millimetres as nm and milliseconds as ns. Names carry that suffix. */
#pragma once

#include "textio/error.h"
#include "textio/number.h"

/* Reads "1.5 mA", "1,5mA" or "1500 µA". The message starts with the quoted text, for the caller
 * to put a name in front of. */
bool lcm_quantity_parse(const char *text, LcmSymbol symbol, int64_t *value, GError **error);

/* As lcm_quantity_parse(), but a bare number is taken to be in `symbol`. */
bool lcm_quantity_parse_bare(const char *text, LcmSymbol symbol, int64_t *value, GError **error);

/* Reads two quantities that may share one unit: "66.0 x 16.0 mm". */
bool lcm_quantity_parse_pair(const char *text, LcmSymbol symbol, int64_t *first, int64_t *second,
                             GError **error);

/* Reads a whole number in decimal, or in hexadecimal after "0x". */
bool lcm_integer_parse(const char *text, int64_t min, int64_t max, int64_t *value, GError **error);

/* The number to at most three decimals, and its unit: "1.213 mA". */
char *lcm_quantity_format(int64_t value, LcmSymbol symbol);

static inline double lcm_quantity_to_double(int64_t value)
{
    return (double)value / (double)LCM_SCALE;
}

int64_t lcm_quantity_from_double(double value);
