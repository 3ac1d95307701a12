/* A unit outside any lot: tested with nothing stored, or used to set the fixture up. */
#pragma once

#include "station/inspection/station.h"
#include "station/sequence/request.h"

#include <gio/gio.h>

typedef struct {
    LcmModule *module;
    LcmCriteria *criteria;
    /* For a virtual fixture. */
    GStrv faults; /* or NULL */
    uint64_t seed;
} LcmLooseUnit;

/* With no faults, and a seed of 1. */
LcmLooseUnit *lcm_loose_unit_new(const LcmConfig *config, const char *part, GError **error);
void lcm_loose_unit_free(LcmLooseUnit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmLooseUnit, lcm_loose_unit_free)

/* Opens the fixture afresh, and on a virtual one seats the unit. Every call that takes a loose unit
 * starts with this. */
bool lcm_loose_unit_seat(LcmStation *station, const LcmLooseUnit *unit, GError **error);

/* A request for it, with the exposure that was found for its part. */
bool lcm_loose_unit_request(LcmStation *station, const LcmLooseUnit *unit,
                            const LcmOperator *operator, LcmTestRequest * request, GError **error);

/* Tests it against its part's approved sample, if there is one. Once the fixture has been claimed,
 * a fault of it is a result with an error. If `trace` is not NULL, it is set to a VCD file of the
 * module's bus, even where the claim failed. `frames` is as in an LcmTestRequest. */
LcmResult *lcm_loose_unit_test(LcmStation *station, const LcmLooseUnit *unit,
                               const LcmOperator *operator, GCancellable * cancellable,
                               GBytes **trace, LcmFrameSet **frames, GError **error);
