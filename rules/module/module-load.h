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

/* A key of [drive] that must be there, and not above `ceiling`. */
int64_t lcm_module_read_drive(LcmIni *file, const char *key, LcmSymbol symbol, int64_t ceiling,
                              const char *ceiling_name);

/* Gives a key that [drive] leaves out the value of that key of [limits], if there is one. */
void lcm_module_drive_from_limit(LcmIni *file, const char *key, const char *limit);

/* Whether the controller and every pin are known, so that what follows from them can be checked. */
static inline bool lcm_module_pins_are_sound(const LcmModule *module)
{
    return module->chip != NULL && module->pin_count > 0 &&
           lcm_ini_section_ok(module->file, "pins");
}

/* In this order. */
void lcm_module_read_pins(LcmModule *module);
/* `chip` is the module's, or what stands in for one that is not known. */
void lcm_module_read_form(LcmModule *module, const LcmControllerData *chip);
void lcm_module_read_glass(LcmModule *module);
void lcm_module_read_addresses(LcmModule *module, const LcmControllerData *chip);
void lcm_module_read_supply(LcmModule *module, const LcmControllerData *chip);
/* A spec of format 1 has no backlight, and no limit on its flicker, that it does not name. */
void lcm_module_read_backlight(LcmModule *module, bool may_assume);
void lcm_module_set_colours(LcmModule *module);
