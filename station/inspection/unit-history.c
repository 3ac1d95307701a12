/* Looking back at stored units. */
#include "station/inspection/private.h"
#include "station/inspection/unit.h"

static GPtrArray *list_attempts(LcmStation *station, const LcmLot *lot, LcmDetail detail,
                                GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(GPtrArray) attempts = lcm_store_attempts(station->store, lot, detail);
    return lcm_store_end(station->store, true, error) ? g_steal_pointer(&attempts) : NULL;
}

GPtrArray *lcm_lot_attempts(LcmStation *station, const LcmLot *lot, GError **error)
{
    return list_attempts(station, lot, LCM_DETAIL_BRIEF, error);
}

GPtrArray *lcm_lot_attempts_with_readings(LcmStation *station, const LcmLot *lot, GError **error)
{
    return list_attempts(station, lot, LCM_DETAIL_READINGS, error);
}

LcmAttempt *lcm_attempt_get(LcmStation *station, int64_t id, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmAttempt) attempt = lcm_store_attempt(station->store, id);
    if (attempt == NULL)
        lcm_fail(error, LCM_ERROR_INPUT, "no-such-attempt", "there is no such unit");
    return lcm_store_end(station->store, attempt != NULL, error) ? g_steal_pointer(&attempt) : NULL;
}

static void offer(GPtrArray *offered, const LcmCriterion *criterion)
{
    if (criterion != NULL && criterion->group != LCM_GROUP_NONE &&
        !g_ptr_array_find(offered, criterion, NULL))
        g_ptr_array_add(offered, (void *)criterion);
}

GPtrArray *lcm_lot_yes_no_criteria(LcmStation *station, const LcmLot *lot, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_auto(GStrv) used = lcm_store_criteria_by_use(station->store, lot);
    if (!lcm_store_end(station->store, true, error))
        return NULL;
    GPtrArray *offered = g_ptr_array_new();
    for (size_t i = 0; used[i] != NULL; i++)
        offer(offered, lcm_criteria_find(lot->criteria, used[i]));
    for (uint32_t i = 0; i < lot->criteria->criteria->len; i++)
        offer(offered, lot->criteria->criteria->pdata[i]);
    return offered;
}
