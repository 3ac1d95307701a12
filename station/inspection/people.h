/* Who works at the station. A name matches in any case or spacing. */
#pragma once

#include "station/inspection/station.h"

enum { LCM_PIN_MIN_DIGITS = 4, LCM_PIN_MAX_DIGITS = 12 };

/* An array of LcmPerson, by name. */
GPtrArray *lcm_people_list(LcmStation *station, GError **error);

bool lcm_people_have_engineer(const GPtrArray *people);

/* Adds the person, or changes what is not NULL. An empty `badge` takes it away. */
bool lcm_people_save(LcmStation *station, const char *name, const char *badge, const char *language,
                     GError **error);

/* The name stays on old records. */
bool lcm_people_remove(LcmStation *station, const char *name, GError **error);

/* Makes the person an engineer, or with NULL an operator again. */
bool lcm_people_set_pin(LcmStation *station, const char *name, const char *pin, GError **error);

/* Fails for a wrong PIN. After three in a row, fails without looking until a delay has passed,
 * which doubles with each further one; the message says how long. Takes some 50 ms. */
bool lcm_people_check_pin(LcmStation *station, const char *name, const char *pin, GError **error);
