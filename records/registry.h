/* People, and the fixture's calibrations and approved samples, in the store. */
#pragma once

#include "records/store.h"

/* An array of the active LcmPerson, by name. */
GPtrArray *lcm_store_people(LcmStore *store);

void lcm_store_save_person(LcmStore *store, const LcmPerson *person, bool active);

void lcm_store_add_pin_try(LcmStore *store, const char *name, bool correct);

/* How many wrong PINs have been given under this name since the last right one. */
uint32_t lcm_store_wrong_pins(LcmStore *store, const char *name);

/* With a `module` the text is an approved sample, and without one a calibration. */
char *lcm_store_fixture_text(LcmStore *store, const char *fixture, const char *module);
void lcm_store_add_fixture_text(LcmStore *store, const char *fixture, const char *module,
                                const char *text);
