/* What each fault of the virtual bench should come to, for the test and the benchmark alike. */
#pragma once

#include "tests/sequence/rig.h"

typedef enum { CAMPAIGN_FAIL, CAMPAIGN_WARN, CAMPAIGN_PASS, CAMPAIGN_ERROR } CampaignOutcome;

typedef struct {
    CampaignOutcome outcome;
    LcmSymptom symptom; /* of a failure */
} CampaignExpectation;

/* On a rig with a camera, the approved sample has been taught. */
CampaignExpectation campaign_expect(const Rig *rig, LcmFault fault);

/* Tests one unit with the fault. Returns NULL if it came to what it should, under the right
 * criterion and at the right pin or dot; otherwise what it came to. */
char *campaign_try(Rig *rig, LcmFault fault, uint64_t seed);

/* The same for a good unit, which raises `slowest_ns` to its duration. */
char *campaign_try_good(Rig *rig, uint64_t seed, int64_t *slowest_ns);

/* Twice the glass's floor: its power-up time, and five pictures at its slower response time. */
int64_t campaign_cycle_target(const LcmModule *module);

/* A mark, which the supplier's rules judge and no symptom names. */
bool campaign_is_cosmetic(LcmFault fault);

/* By turns: nothing, or one of the things on a glass or in a camera that must change no verdict. */
const char *campaign_nuisance(const Rig *rig, uint64_t seed);

/* A rig that is ready for a lot: it has found what the spec leaves out, and been taught a sample.
 * NULL if the fixture cannot test the part. */
Rig *campaign_rig(const char *profile, const char *part);
