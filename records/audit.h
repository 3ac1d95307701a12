/* Looks for anything in the store that the station did not write. */
#pragma once

#include "records/store.h"

/* Checks the file, the schema, the documents, every entry's digest and every seal, and adds a
 * sentence to `problems` for each fault. */
void lcm_store_audit(LcmStore *store, GPtrArray *problems);

/* Whether the digests of this one lot's entries, and its seal, still hold. */
bool lcm_store_lot_is_sound(LcmStore *store, const LcmLot *lot);
