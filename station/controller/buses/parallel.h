/* Cycles on a module's parallel bus, through the fixture's two buffers. */
#pragma once

#include "station/controller/bus.h"

typedef struct {
    LcmLink *link;
    int64_t setup_ns, half_cycle_ns;
} LcmParallel;

/* Call once VDD is up. Turns the control buffer on, with both enables low. */
LcmParallel lcm_parallel_open(LcmLink *link, const LcmTiming *timing);

/* One pulse of one controller's enable. */
void lcm_parallel_write(const LcmParallel *bus, uint32_t controller, LcmRegister target,
                        uint8_t data);
uint8_t lcm_parallel_read(const LcmParallel *bus, uint32_t controller, LcmRegister source);

/* What the data lines read while nothing drives them. */
uint8_t lcm_parallel_read_idle(const LcmParallel *bus);

/* Leaves the data lines open and RS and R/W high, so that none of the module's pull-ups conducts.
 */
void lcm_parallel_park(const LcmParallel *bus);

/* Holds the data lines, RS and R/W at `levels`, with the enables low. */
void lcm_parallel_hold(const LcmParallel *bus, LcmLines levels);
