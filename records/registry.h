/* People, and the fixture's calibrations, approved samples and exposures, in the store. */
#pragma once

#include "records/store.h"

/* An array of the active LcmPerson, by name. */
GPtrArray *lcm_store_people(LcmStore *store);

void lcm_store_save_person(LcmStore *store, const LcmPerson *person, bool active);

void lcm_store_add_pin_try(LcmStore *store, const char *name, bool correct);

/* How many wrong PINs have been given under this name since the last right one. */
uint32_t lcm_store_wrong_pins(LcmStore *store, const char *name);

/* The latest of that kind. A calibration has a NULL `module`. */
char *lcm_store_fixture_text(LcmStore *store, LcmReference kind, const char *fixture,
                             const char *module);
void lcm_store_add_fixture_text(LcmStore *store, LcmReference kind, const char *fixture,
                                const char *module, const char *text);
