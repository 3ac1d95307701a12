/* The parts of reading a spec. Each notes its problems in the module's file. */
#pragma once

#include "rules/module/module.h"

/* Gives a key that the spec leaves out a value, and lists it as assumed. */
void lcm_module_assume(LcmModule *module, const char *section, const char *key, const char *value);
void lcm_module_assume_quantity(LcmModule *module, const char *section, const char *key,
                                int64_t value, LcmSymbol symbol);

/* A quantity above zero, or 0 if the key is left out. */
int64_t lcm_module_read_if_given(LcmModule *module, const char *section, const char *key,
                                 LcmSymbol symbol);

/* In this order. */
void lcm_module_read_glass(LcmModule *module);
void lcm_module_read_pins(LcmModule *module);
void lcm_module_read_addresses(LcmModule *module);
void lcm_module_read_supply(LcmModule *module);
/* A spec of format 1 has no backlight, and no limit on its flicker, that it does not name. */
void lcm_module_read_backlight(LcmModule *module, bool may_assume);
