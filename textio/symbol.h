/* What a quantity is measured in. */
#pragma once

typedef enum {
    LCM_SYMBOL_NONE, /* a ratio or a count */
    LCM_SYMBOL_VOLT,
    LCM_SYMBOL_MILLIAMPERE,
    LCM_SYMBOL_MILLIMETRE,
    LCM_SYMBOL_MILLISECOND,
    LCM_SYMBOL_CELSIUS,
    LCM_SYMBOL_PERCENT,
    LCM_SYMBOL_OHM,
} LcmSymbol;

/* "", "V", "mA" and so on, by LcmSymbol. */
extern const char *const lcm_symbol_names[];
