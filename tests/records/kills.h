#pragma once

#include <stdint.h>

/* Kills lcmctl at a random moment of a lot, `rounds` times, checking the database after each.
 * Returns how many units it had acknowledged in all. */
uint32_t test_kill_at_random(uint32_t rounds);
