/* How one reading varies over a lot's units. */
#pragma once

#include "rules/verdict/result.h"

typedef struct {
    uint32_t count;
    double lowest, highest, mean;
    /* Cpk supposes one bell-shaped process and a real limit. It is left out for fewer than 30
     * readings, for advisory limits alone, for readings of under five distinct values, and where
     * one lies more than four standard deviations out. */
    bool has_cpk;
    double cpk;
} LcmSpread;

/* `readings` is one or more LcmMeasurement with the same limits. */
LcmSpread lcm_spread_of(const GPtrArray *readings);
