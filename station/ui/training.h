/* Which virtual units are faulty. */
#pragma once

#include "station/inspection/loose-unit.h"
#include "station/inspection/simulation.h"

typedef struct {
    bool only_good; /* otherwise the third unit is faulty, and every sixth after it */
    bool has_next;
    LcmFault next; /* chosen for the next unit */
} LcmTraining;

/* The fault of this unit, or NULL, as it always is on a real fixture. It uses up `next`. Unit 0 is
 * one outside any lot. */
const LcmFaultInfo *lcm_training_take(LcmTraining *training, const LcmStation *station,
                                      uint32_t unit, const LcmModule *module);

/* A unit of that part outside any lot, with that fault unless it is NULL. Reads the disk. */
LcmLooseUnit *lcm_training_unit(const LcmStation *station, const LcmModule *module,
                                const LcmFaultInfo *fault, GError **error);
