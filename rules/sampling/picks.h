/* Which pieces of a lot to draw. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct {
    uint32_t unit;     /* its place in the sample, from 1 */
    uint32_t carton;   /* from 1 */
    uint32_t position; /* in that carton, from 1 */
} LcmPick;

/* An array of `count` different LcmPick, by unit. A longer list from the same seed starts with the
 * shorter one. A `carton_size` of 0 takes the lot as one carton. */
GArray *lcm_picks_draw(uint32_t seed, uint32_t lot_size, uint32_t carton_size, uint32_t count);

/* Into the order in which a person goes through the cartons. */
void lcm_picks_sort_by_place(GArray *picks);
