#include "station/ui/pages/unit-tasks.h"

#include "station/inspection/fixture-control.h"

void lcm_reopening_clear(void *work)
{
    LcmReopening *reopening = work;
    g_free(reopening->lot_number);
    lcm_message_unref(reopening->reason);
    lcm_unit_free(reopening->unit);
    lcm_lot_free(reopening->lot);
}

bool lcm_reopening_run(void *work, LcmStation *station, GError **error)
{
    LcmReopening *reopening = work;
    const LcmLot *lot = reopening->lot = lcm_lot_get(station, reopening->lot_number, error);
    if (lot != NULL)
        reopening->unit = reopening->number > 0 ? lcm_unit_reopen(station, lot, reopening->number,
                                                                  reopening->reason, error)
                                                : lcm_unit_next(station, lot, error);
    return reopening->unit != NULL;
}

void lcm_storing_clear(void *work)
{
    LcmStoring *storing = work;
    lcm_unit_free(storing->unit);
    lcm_lot_free(storing->lot);
}

bool lcm_storing_run(void *work, G_GNUC_UNUSED LcmStation *station, GError **error)
{
    LcmStoring *storing = work;
    storing->lot = storing->not_counted ? lcm_unit_set_down(storing->unit, error)
                                        : lcm_unit_store(storing->unit, error);
    return storing->lot != NULL;
}

static bool has_placed_finding(const LcmResult *result)
{
    for (uint32_t i = 0; i < result->findings->len; i++)
        if (((const LcmFinding *)result->findings->pdata[i])->has_place)
            return true;
    return false;
}

void lcm_testing_clear(void *work)
{
    LcmTesting *testing = work;
    g_free(testing->lot_number);
    lcm_message_unref(testing->reason);
    lcm_unit_free(testing->unit);
}

static LcmUnit *next_unit(LcmStation *station, const char *lot_number, GError **error)
{
    g_autoptr(LcmLot) lot = lcm_lot_get(station, lot_number, error);
    return lot != NULL ? lcm_unit_next(station, lot, error) : NULL;
}

bool lcm_testing_run(void *work, const LcmFixtureAccess *fixture, GError **error)
{
    LcmTesting *testing = work;
    if (testing->reopen_fixture)
        lcm_station_release_fixture(fixture->station);
    if (testing->unit == NULL)
        testing->unit = next_unit(fixture->station, testing->lot_number, error);
    const LcmUnitTest test = {.operator= fixture->operator,
                              .keep_lit = true,
                              .reason = testing->reason,
                              .cancellable = fixture->cancellable};
    if (testing->unit == NULL ||
        !lcm_unit_seat_virtual(testing->unit, testing->faults, NULL, error) ||
        !lcm_unit_test(testing->unit, &test, error))
        return false;
    if (has_placed_finding(lcm_unit_result(testing->unit)))
        (void)lcm_station_show_pattern(fixture->station, LCM_PATTERN_ALL_ON, NULL);
    return true;
}
