/* What the letters of a supplier's part numbers mean, from the [code] sections of its criteria. */
#pragma once

#include "rules/criteria/criteria.h"
#include "rules/module/module.h"

typedef struct LcmPartCode LcmPartCode;

/* Notes any problem in `file`. */
LcmPartCode *lcm_part_code_read(LcmIni *file, const char *section);
void lcm_part_code_free(LcmPartCode *code);

/* Fails if the spec describes something other than what its part number spells. */
bool lcm_part_code_check(const LcmCriteria *criteria, const LcmModule *module, GError **error);

/* How `found` differs from `expected`, an LcmMessage for each letter that the supplier's code
 * explains. Empty if it explains none. */
GPtrArray *lcm_part_code_differences(const LcmCriteria *criteria, const char *expected,
                                     const char *found);
