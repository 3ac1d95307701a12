/* Suppliers in the store: their names, and the history that the switching rules replay. */
#pragma once

#include "records/store.h"

/* The supplier that `name` is an alias of, or NULL. */
char *lcm_store_alias_of(LcmStore *store, const char *name);

/* One key for all of a supplier's spellings and aliases. */
char *lcm_store_supplier_key(LcmStore *store, const char *name);

bool lcm_store_has_aliases(LcmStore *store, const char *supplier);

/* An alias of itself is withdrawn. */
void lcm_store_add_alias(LcmStore *store, const char *supplier, const char *alias);

/* An array of LcmHistoryEvent, oldest first. Voided and resubmitted lots are left out; so are plans
 * from outside the tables, and first articles that were inspected whole, unless they were looser
 * than the usual plan. */
GArray *lcm_store_history(LcmStore *store, const char *supplier, const char *module,
                          LcmClass defect_class);

void lcm_store_add_switch(LcmStore *store, const char *supplier, const char *module,
                          LcmClass defect_class, LcmSwitch decision, const LcmMessage *reason);

/* An array of LcmSource, without their states. */
GPtrArray *lcm_store_sources(LcmStore *store);

/* Every alias, and every supplier that has had a lot opened. */
GStrv lcm_store_supplier_names(LcmStore *store);
