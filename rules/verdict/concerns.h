/* What a counted unit's own record leaves in doubt, gathered over a lot. For release.c. */
#pragma once

#include "rules/verdict/records.h"

typedef struct LcmConcerns LcmConcerns;

LcmConcerns *lcm_concerns_new(const LcmLot *lot);
void lcm_concerns_free(LcmConcerns *concerns);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmConcerns, lcm_concerns_free)

void lcm_concerns_add_unit(LcmConcerns *concerns, uint32_t number, const LcmResult *result,
                           const GArray *marks);

/* Whether the criteria judge every mark, and allow them. */
bool lcm_concerns_clear_marks(const LcmConcerns *concerns, const GArray *marks);

/* Adds an LcmMessage for each kind of concern, which names its units. */
void lcm_concerns_report(const LcmConcerns *concerns, GPtrArray *holds);

/* The most runs of unit numbers in one hold. */
enum { LCM_HOLD_RUNS = 8 };
