/* From the unit in hand to the database. */
#include "fixtures/calibration.h"
#include "records/exclusions.h"
#include "records/registry.h"
#include "station/inspection/unit-private.h"
#include "station/inspection/unit.h"

static int64_t store_attempt(const LcmUnit *unit, const LcmLot *lot, LcmAttempt attempt)
{
    const LcmStation *station = unit->station;
    g_autofree char *due = lcm_calibration_due(unit->calibration);
    const LcmSetup setup = {
        .fixture = station->profile->name,
        .profile = lcm_ini_source(station->profile->file),
        .simulated = station->profile->is_virtual,
        .calibration_state = lcm_station_calibration_state(station, unit->calibration),
        .calibration = unit->calibration,
        .calibration_due = due,
        .approved_sample = unit->approved_sample,
    };
    attempt.unit = unit->number;
    attempt.verdict = lcm_result_verdict(attempt.result);
    return lcm_store_add_attempt(station->store, lot, &attempt, &setup);
}

/* A failed test is stored before the unit has been looked over, so its marks come as a correction
 * too. */
static void store_correction(const LcmUnit *unit, const LcmLot *lot, LcmAttempt attempt)
{
    g_autoptr(LcmMessage) looked_over =
        lcm_message("reason-looked-over", "Looked over after it failed its test");
    attempt.kind = LCM_ATTEMPT_CORRECTION;
    attempt.reason = unit->reopening != NULL ? unit->reopening : looked_over;
    attempt.operator_name = (char *)lcm_store_operator(unit->station->store);
    attempt.final = true;
    (void)store_attempt(unit, lot, attempt);
}

static bool has_place(const LcmUnit *unit)
{
    for (uint32_t i = 0; i < unit->attempts->len; i++)
        if (((const LcmAttempt *)unit->attempts->pdata[i])->final)
            return true;
    return false;
}

/* Another program may have stored, replaced or excluded units of this lot meanwhile. */
static bool find_place(LcmUnit *unit, const LcmLot *lot, GError **error)
{
    LcmStore *store = unit->station->store;
    const bool counts = lcm_store_counting_attempt(store, lot, unit->number) != 0;
    if (!g_str_equal(lot->uuid, unit->lot->uuid))
        return lcm_fail(error, LCM_ERROR_STORAGE, "database-replaced",
                        "{path} has been replaced; start the station again",
                        unit->station->config.database);
    if (has_place(unit))
        return lcm_lot_check_not_replaced(unit->station, lot, unit->number, error) &&
               (counts || lcm_fail(error, LCM_ERROR_INPUT, "unit-to-be-tested-again",
                                   "unit {unit} has to be tested again", unit->number));
    if (counts || lcm_store_is_replaced(store, lot, unit->number))
        unit->number = lot->next_unit;
    return lcm_unit_check_wanted(lot, error);
}

/* What a good unit has shown holds for the part from now on. */
static void store_found(const LcmUnit *unit, const LcmResult *result)
{
    LcmFound found = unit->found;
    if (lcm_result_verdict(result) != LCM_VERDICT_PASS ||
        (result->found.vop_uv == 0 && !result->found.has_polarity))
        return;
    found.vop_uv = result->found.vop_uv != 0 ? result->found.vop_uv : found.vop_uv;
    found.polarity = result->found.has_polarity ? result->found.polarity : found.polarity;
    found.has_polarity |= result->found.has_polarity;
    g_autofree char *text = lcm_found_format(unit->lot->module, &found);
    lcm_store_add_fixture_text(unit->station->store, LCM_REFERENCE_FOUND,
                               unit->station->profile->name, unit->lot->module->part, text);
}

static LcmLot *store_unit(LcmUnit *unit, bool looked_over, GError **error)
{
    LcmStation *station = unit->station;
    LcmAttempt *const *attempts = (LcmAttempt *const *)unit->attempts->pdata;
    const LcmAttempt *counting = lcm_unit_counting(unit);
    const bool corrects = unit->corrected && counting != NULL && counting->id != 0;
    uint32_t first = 0;
    while (first < unit->attempts->len && attempts[first]->id != 0)
        first++;
    if (unit->attempts->len == 0) {
        lcm_fail(error, LCM_ERROR_INPUT, "unit-not-tested", "the unit has not been tested");
        return NULL;
    }
    if (first == unit->attempts->len && !corrects)
        return lcm_lot_get(station, unit->lot->number, error);

    g_autofree int64_t *ids = g_new0(int64_t, unit->attempts->len);
    const LcmAttempt *final = looked_over ? counting : NULL;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, unit->lot->number, LCM_LOT_OPEN, error);
    const bool ok = lot != NULL && find_place(unit, lot, error);
    if (ok && corrects)
        store_correction(unit, lot, *counting);
    for (uint32_t i = first; ok && i < unit->attempts->len; i++) {
        LcmAttempt attempt = *attempts[i];
        attempt.final = attempts[i] == final;
        ids[i] = store_attempt(unit, lot, attempt);
        store_found(unit, attempt.result);
    }
    LcmLot *now = lcm_lot_commit(station, ok ? lot : NULL, error);
    for (uint32_t i = first; now != NULL && i < unit->attempts->len; i++) {
        attempts[i]->id = ids[i];
        attempts[i]->final = attempts[i] == final;
    }
    unit->corrected &= now == NULL;
    return now;
}

LcmLot *lcm_unit_store(LcmUnit *unit, GError **error)
{
    return store_unit(unit, true, error);
}

bool lcm_unit_awaits_look(const LcmUnit *unit)
{
    const LcmAttempt *counting = lcm_unit_counting(unit);
    return counting != NULL && counting->id == 0 && unit->reopening == NULL &&
           lcm_result_verdict(counting->result) == LCM_VERDICT_PASS;
}

LcmLot *lcm_unit_set_down(LcmUnit *unit, GError **error)
{
    return store_unit(unit, !lcm_unit_awaits_look(unit), error);
}
