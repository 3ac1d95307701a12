/* A lot's release and verdict, in words. */
#pragma once

#include "rules/verdict/records.h"

/* "major" for a class's plan, and "major (AQL 1.0)" for a group's. */
LcmMessage *lcm_plan_name(const LcmAqlGroups *groups, uint32_t plan);

/* "criteria 4.1, 4.2 are counted apart from their class" */
LcmMessage *lcm_aql_group_describe(const LcmAqlGroup *group);

/* An array of LcmMessage, or NULL, as one sentence; NULL if there are none. */
LcmMessage *lcm_holds_join(const GPtrArray *holds);

/* "Pieces: 1194 released, 6 held." NULL for a lot that has no release, or is void. */
LcmMessage *lcm_lot_describe_goods(const LcmLot *lot);

/* Its reason, with its result and whether it amends another or has been amended. */
LcmMessage *lcm_disposition_describe(const LcmDisposition *disposition);

/* What screens and reports lead with: "RELEASED", "HELD", "REJECTED", "VOID", "OPEN" or "WAITING",
 * for lcm_translate(). */
const char *lcm_lot_headline(const LcmLot *lot);

/* An array of LcmMessage: why the goods are held, and the reason for the verdict or for where an
 * open lot stands. */
GPtrArray *lcm_lot_reasons(const LcmLot *lot);
