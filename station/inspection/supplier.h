/* Suppliers: their other names, and where each of their parts stands under the switching rules. */
#pragma once

#include "station/inspection/station.h"

/* An array of LcmSource, by supplier and part, for everything that has had a lot. */
GPtrArray *lcm_supplier_sources(LcmStation *station, GError **error);

/* Sets `near` to the supplier of whom `name` may be a misspelling. It is NULL if the name is itself
 * known, or like no other. */
bool lcm_supplier_find_near(LcmStation *station, const char *name, char **near, GError **error);

/* From now on `alias` means `supplier`, and their histories are one. */
bool lcm_supplier_add_alias(LcmStation *station, const char *supplier, const char *alias,
                            GError **error);

typedef struct {
    const char *supplier, *module;
    bool classes[LCM_CLASS_COUNT]; /* none set: every class for which the decision is allowed */
    LcmSwitch decision;
    const LcmMessage *reason; /* for resuming, the corrective action */
} LcmSwitchRequest;

/* Records the decision in the operator's name. It binds every lot that has no unit yet. */
bool lcm_supplier_switch(LcmStation *station, const LcmSwitchRequest *request, GError **error);
