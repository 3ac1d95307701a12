/* The records that take attempts out of the count: replacements, and checks of the socket. */
#pragma once

#include "records/store.h"

/* `note` may be NULL. */
void lcm_store_add_replacement(LcmStore *store, const LcmLot *lot,
                               const LcmReplacement *replacement, const char *note);

bool lcm_store_is_replaced(LcmStore *store, const LcmLot *lot, uint32_t unit);

/* `excluded` is an array of LcmAttempt, or NULL. */
void lcm_store_add_socket_check(LcmStore *store, const LcmLot *lot, uint32_t unit,
                                const char *fixture, LcmOutcome outcome, const LcmMessage *detail,
                                const GPtrArray *excluded);

/* The id of the lot's latest check of that fixture's socket that had this outcome, or 0. */
int64_t lcm_store_last_socket_check(LcmStore *store, const LcmLot *lot, const char *fixture,
                                    LcmOutcome outcome);
