/* Keeps a worn socket from failing the supplier's units. For unit.c. */
#pragma once

#include "station/inspection/private.h"

/* Call after a failure that the socket could have caused has been stored. If it follows another, or
 * rejects the lot, this asks for a known good module and records what came of that. `lot` is as it
 * stood before the failure.
 *
 * Returns why those failures are now errors, or NULL if they stand. */
LcmMessage *lcm_socket_check(LcmStation *station, const LcmLot *lot, uint32_t unit,
                             const LcmTestRequest *request, GCancellable *cancellable);
