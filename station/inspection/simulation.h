/* A station on the virtual bench: its faults, its units, and what a person there would see. */
#pragma once

#include "fixtures/faults.h"
#include "station/inspection/station.h"
#include "station/sequence/operator.h"

/* With a person watching, the bench's clock keeps pace with the real one. */
void lcm_simulation_set_paced(LcmStation *station, bool paced);

/* The fault, or NULL if this fixture or `module`, which may be NULL, cannot have it. */
const LcmFaultInfo *lcm_simulation_fault(const LcmStation *station, const LcmModule *module,
                                         LcmFault fault);

/* Every const LcmFaultInfo; or given a `part`, those that it can have on the settings' fixture. */
GPtrArray *lcm_simulation_faults(const LcmConfig *config, const char *part, GError **error);

/* "unit", "nobody" or "fixture". */
const char *lcm_simulation_owner_name(const LcmFaultInfo *fault);

/* Claims the fixture and, if it is virtual, puts a new unit in the socket. `seed` picks its
 * tolerances and the places of its `faults`, which are NULL or NULL-ended. A real fixture refuses
 * faults. */
bool lcm_simulation_seat(LcmStation *station, LcmModule *module, const char *const *faults,
                         uint64_t seed, GError **error);

/* What a person looking at the virtual glass sees now. NULL on a real fixture, or an unclaimed one.
 */
LcmDots *lcm_simulation_glass(LcmStation *station);

/* From within an LcmOperator: answers as that person would. False on a real fixture. */
bool lcm_simulation_answer(LcmStation *station, const LcmQuestion *question, LcmAnswer *answer);
