/* Gathers what a lot is decided on. */
#pragma once

#include "records/store.h"
#include "rules/verdict/release.h"

/* All but a first article's sheet, which the caller fills in from the attempts. */
LcmEvidence lcm_store_evidence(LcmStore *store, const LcmLot *lot);
