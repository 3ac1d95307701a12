/* What this folder's own files share. */
#pragma once

#include "records/attempts.h"
#include "rules/verdict/release.h"
#include "station/inspection/config.h"
#include "station/sequence/tester.h"

typedef struct LcmStation LcmStation;
struct LcmStation {
    LcmConfig config;
    LcmProfile *profile;
    LcmStore *store;
    LcmTester *tester;    /* NULL while the fixture is not claimed */
    bool paced;           /* a virtual bench takes real time */
    int64_t wrong_pin_us; /* on the monotonic clock: the last wrong PIN, or the start */
};

/* Fails if the fixture is virtual and the database is for production. */
bool lcm_station_check_purpose(const LcmStation *station, GError **error);

/* Claims the fixture on first use. The tester stays the station's. */
LcmTester *lcm_station_tester(LcmStation *station, GError **error);

LcmProfile *lcm_catalog_profile(const LcmConfig *config, GError **error);

LcmCalibrationState lcm_station_calibration_state(const LcmStation *station,
                                                  const char *calibration);

bool lcm_upkeep_check_exists(const char *path, GError **error);

/* The rest is for use inside a transaction. */

LcmLot *lcm_lot_find(LcmStation *station, const char *number, GError **error);

/* As lcm_lot_find(), failing with what to do if the lot is in another state, or void. */
LcmLot *lcm_lot_find_in(LcmStation *station, const char *number, LcmLotState state, GError **error);

/* Ends a transaction that changed `lot`, and returns the lot as it now stands. With a NULL `lot`,
 * undoes it. */
LcmLot *lcm_lot_commit(LcmStation *station, const LcmLot *lot, GError **error);

typedef enum {
    LCM_PLAN_AT_OPENING,
    LCM_PLAN_AFRESH, /* with this and the next, a looser plan that has no approver gives way to the
                        usual one */
    LCM_PLAN_KEEPING_SEVERITY,
} LcmPlanning;

/* Sets the plans of its classes and groups. With NULL `schemes`, the classes keep theirs. */
bool lcm_lot_plan(LcmStation *station, LcmLot *lot, const LcmScheme schemes[LCM_CLASS_COUNT],
                  LcmPlanning planning, GError **error);

/* Puts an open lot that has no unit on the severity now in force. Fails if that is discontinued. */
bool lcm_lot_follow_severity(LcmStation *station, const char *number, GError **error);

/* The same for all of them, after anything that could have switched a severity. */
void lcm_lots_follow_severity(LcmStation *station);

bool lcm_lot_check_not_replaced(LcmStation *station, const LcmLot *lot, uint32_t unit,
                                GError **error);

/* What the lot is decided on. */
LcmEvidence lcm_lot_evidence(LcmStation *station, const LcmLot *lot);

/* Whether `name`, which may be NULL, is an engineer's. Where there is no engineer, any name is. */
bool lcm_people_may_approve(LcmStation *station, const char *name);

/* Copies a delivery as it is to be stored: checked, trimmed, with dates in one form, and with the
 * module's and the supplier's own names in place of aliases. `module` and `criteria` may be NULL.
 */
bool lcm_delivery_settle(LcmStation *station, const LcmDelivery *given, const LcmModule *module,
                         const LcmCriteria *criteria, LcmDelivery *settled, GError **error);

/* The supplier's own name, if `name` is an alias; else `name`, trimmed. With NULL `criteria`, every
 * supplier's are looked in. */
char *lcm_supplier_name(LcmStation *station, const LcmCriteria *criteria, const char *name);

LcmSwitchState lcm_supplier_state(LcmStation *station, const char *supplier, const char *module,
                                  LcmClass defect_class);

/* A first article's sheet as it now stands: an array of LcmArticleItem. `attempts` are the lot's,
 * with their readings. */
GPtrArray *lcm_article_fill(LcmStation *station, const LcmLot *lot, const GPtrArray *attempts);

/* As lcm_station_found(), within a transaction. */
bool lcm_station_read_found(LcmStation *station, const LcmModule *module, LcmFound *found,
                            GError **error);
