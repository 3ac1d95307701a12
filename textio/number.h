/* Scaled integers, in millionths, as text. */
#pragma once

#include <glib.h>
#include <stdint.h>

#define LCM_SCALE INT64_C(1000000)

/* The number alone, rounded to `most` decimals, with trailing zeros dropped down to `least`. */
char *lcm_number_format(int64_t value, uint32_t least, uint32_t most);

/* "1-4, 9, 12" from an array of uint32_t, which is sorted. After `most_runs` it ends in an
 * ellipsis. */
char *lcm_number_list(GArray *numbers, uint32_t most_runs);
