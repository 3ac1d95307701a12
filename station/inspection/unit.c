#include "station/inspection/unit.h"

#include "fixtures/calibration.h"
#include "records/registry.h"
#include "station/inspection/private.h"
#include "station/inspection/simulation.h"
#include "textio/words.h"

struct LcmUnit {
    LcmStation *station;
    LcmLot *lot;
    uint32_t number;
    bool wiring_confirmed;
    char *calibration, *approved_sample;
    LcmAttempt *stored;  /* of a unit that was reopened; it becomes the correction */
    GPtrArray *attempts; /* LcmAttempt, not yet stored */
    LcmMessage *reason;  /* why it is being tested again, or NULL */
    GArray *marks;
    bool corrected; /* the stored attempt's marks have been changed */
};

static LcmUnit *new_unit(LcmStation *station, const LcmLot *lot, GError **error)
{
    g_autoptr(LcmUnit) unit = g_new0(LcmUnit, 1);
    LcmStore *store = station->store;
    unit->station = station;
    unit->attempts = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_attempt_free);
    unit->marks = lcm_marks_new();
    unit->lot = lcm_lot_find_in(station, lot->number, LCM_LOT_OPEN, error);
    if (unit->lot == NULL || !lcm_station_check_purpose(station, error) ||
        !lcm_store_check_room(store, error))
        return NULL;
    unit->wiring_confirmed = unit->lot->inspected > 0 && lcm_store_was_last_tested(store, lot);
    unit->calibration = lcm_store_fixture_text(store, station->profile->name, NULL);
    unit->approved_sample =
        lcm_store_fixture_text(store, station->profile->name, lot->delivery.module);
    return g_steal_pointer(&unit);
}

static bool check_wanted(const LcmLot *lot, GError **error)
{
    return lcm_lot_remaining(lot) > 0 ||
           lcm_fail(error, LCM_ERROR_INPUT, "sample-complete",
                    "the sample of {lot} is complete; close the lot", lot->number);
}

LcmUnit *lcm_unit_next(LcmStation *station, const LcmLot *lot, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmUnit) unit = new_unit(station, lot, error);
    if (unit != NULL)
        unit->number = unit->lot->inspected + 1;
    const bool ok = unit != NULL && check_wanted(unit->lot, error);
    return lcm_store_end(station->store, ok, error) ? g_steal_pointer(&unit) : NULL;
}

static bool load_stored(LcmUnit *unit, uint32_t number, const LcmMessage *reason, GError **error)
{
    LcmStore *store = unit->station->store;
    unit->number = number;
    unit->reason = lcm_message_ref(reason);
    unit->stored = lcm_store_attempt(store, lcm_store_counting_attempt(store, unit->lot, number));
    if (unit->stored == NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "no-such-unit",
                        "{lot} has no unit {unit}; it has {inspected} so far", unit->lot->number,
                        number, unit->lot->inspected);
    g_array_append_vals(unit->marks, unit->stored->marks->data, unit->stored->marks->len);
    unit->stored->kind = LCM_ATTEMPT_CORRECTION;
    lcm_message_replace(&unit->stored->reason, lcm_message_ref(reason));
    return true;
}

LcmUnit *lcm_unit_reopen(LcmStation *station, const LcmLot *lot, uint32_t number,
                         const LcmMessage *reason, GError **error)
{
    if (!lcm_words_check(N_("the reason"), lcm_message_english(reason), true, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmUnit) unit = new_unit(station, lot, error);
    const bool ok = unit != NULL && load_stored(unit, number, reason, error);
    return lcm_store_end(station->store, ok, error) ? g_steal_pointer(&unit) : NULL;
}

void lcm_unit_free(LcmUnit *unit)
{
    if (unit == NULL)
        return;
    lcm_lot_free(unit->lot);
    g_free(unit->calibration);
    g_free(unit->approved_sample);
    lcm_attempt_free(unit->stored);
    g_ptr_array_unref(unit->attempts);
    lcm_message_unref(unit->reason);
    g_array_unref(unit->marks);
    g_free(unit);
}

uint32_t lcm_unit_number(const LcmUnit *unit)
{
    return unit->number;
}

static LcmAttempt *latest(const LcmUnit *unit)
{
    return unit->attempts->len > 0 ? unit->attempts->pdata[unit->attempts->len - 1] : unit->stored;
}

/* The last that gave a verdict. An error erases nothing, and a failure that only a second attempt
 * could tell from an empty socket is no verdict yet. */
static LcmAttempt *counting(const LcmUnit *unit)
{
    for (uint32_t i = unit->attempts->len; i-- > 0;) {
        LcmAttempt *attempt = unit->attempts->pdata[i];
        if (attempt->result->error == NULL && !attempt->result->seating_in_doubt)
            return attempt;
    }
    return unit->stored;
}

const LcmResult *lcm_unit_counting_result(const LcmUnit *unit)
{
    return counting(unit) != NULL ? counting(unit)->result : NULL;
}

const LcmResult *lcm_unit_result(const LcmUnit *unit)
{
    return latest(unit) != NULL ? latest(unit)->result : NULL;
}

const GArray *lcm_unit_marks(const LcmUnit *unit)
{
    return unit->marks;
}

static bool judge_marks(LcmUnit *unit, const GArray *marks, GError **error)
{
    LcmAttempt *attempt = counting(unit);
    g_autoptr(LcmResult) scratch = lcm_result_new();
    if (!lcm_cosmetic_apply(unit->lot->criteria, &unit->lot->module->glass, marks,
                            attempt != NULL ? attempt->result : scratch, error))
        return false;
    g_autoptr(GArray) replaced = unit->marks;
    unit->marks = g_array_copy((GArray *)marks);
    if (attempt != NULL) {
        g_array_unref(attempt->marks);
        attempt->marks = g_array_ref(unit->marks);
    }
    return true;
}

bool lcm_unit_set_marks(LcmUnit *unit, const GArray *marks, GError **error)
{
    if (!judge_marks(unit, marks, error))
        return false;
    unit->corrected |= unit->stored != NULL && counting(unit) == unit->stored;
    return true;
}

bool lcm_unit_seat_virtual(LcmUnit *unit, const char *const *faults, const uint64_t *seed,
                           GError **error)
{
    const uint64_t own = (uint64_t)unit->lot->id * LCM_MAX_SAMPLE_SIZE + unit->number;
    return lcm_simulation_seat(unit->station, unit->lot->module, faults, seed != NULL ? *seed : own,
                               error);
}

static void keep_attempt(LcmUnit *unit, LcmAttemptKind kind, LcmResult *result)
{
    LcmAttempt *attempt = g_new0(LcmAttempt, 1);
    attempt->kind = kind;
    attempt->reason = kind == LCM_ATTEMPT_RETEST ? lcm_message_ref(unit->reason) : NULL;
    attempt->result = result;
    attempt->marks = lcm_marks_new();
    g_ptr_array_add(unit->attempts, attempt);
}

static bool take_reason(LcmUnit *unit, const LcmMessage *reason, GError **error)
{
    /* After an error, the reason that was given for the retest still holds. */
    const bool goes_on = unit->attempts->len == 0 || latest(unit) != counting(unit);
    if (counting(unit) == NULL || (reason == NULL && goes_on))
        return true;
    if (!lcm_words_check(N_("the reason"), lcm_message_english(reason), true, error))
        return false;
    lcm_message_replace(&unit->reason, lcm_message_ref(reason));
    return true;
}

bool lcm_unit_test(LcmUnit *unit, const LcmUnitTest *test, GError **error)
{
    if (!take_reason(unit, test->reason, error))
        return false;
    const LcmTestRequest request = {
        .module = unit->lot->module,
        .criteria = unit->lot->criteria,
        .approved_sample = unit->approved_sample,
        .operator= test->operator,
        .wiring_confirmed = unit->wiring_confirmed,
        .keep_lit = test->keep_lit,
    };
    g_autoptr(GError) fault = NULL;
    LcmTester *tester = lcm_station_tester(unit->station, &fault);
    LcmResult *result =
        tester != NULL ? lcm_tester_run(tester, &request, test->cancellable) : lcm_result_new();
    if (fault != NULL)
        result->error = lcm_error_message(fault);
    unit->wiring_confirmed |= result->error == NULL;

    const LcmAttemptKind kind = unit->reason != NULL ? LCM_ATTEMPT_RETEST : LCM_ATTEMPT_TEST;
    const bool reseated = result->before_reseat != NULL;
    if (reseated)
        keep_attempt(unit, kind, g_steal_pointer(&result->before_reseat));
    keep_attempt(unit, reseated ? LCM_ATTEMPT_RESEAT : kind, result);
    return judge_marks(unit, unit->marks, error);
}

/* Brings the lot's standings to what they will be with this attempt. */
static void count_in(LcmStore *store, LcmLot *lot, const LcmAttempt *attempt)
{
    g_autoptr(GArray) units = lcm_store_tally_units(store, lot);
    g_array_set_size(units, MAX(units->len, attempt->unit));
    LcmTallyUnit *counts = &g_array_index(units, LcmTallyUnit, attempt->unit - 1);
    lcm_result_count(attempt->result, counts->findings);
    lcm_lot_tally(lot, units);
}

static void store_attempt(const LcmUnit *unit, LcmLot *lot, LcmAttempt *attempt)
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
    attempt->unit = unit->number;
    attempt->verdict = lcm_result_verdict(attempt->result);
    attempt->counts = attempt == counting(unit);
    if (attempt->counts)
        count_in(station->store, lot, attempt);
    lcm_store_add_attempt(station->store, lot, attempt, &setup);
}

static bool store_unit(LcmUnit *unit, LcmLot *lot, GError **error)
{
    if (latest(unit) == NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "unit-not-tested", "the unit has not been tested");
    if (!g_str_equal(lot->uuid, unit->lot->uuid))
        return lcm_fail(error, LCM_ERROR_STORAGE, "database-replaced",
                        "{path} has been replaced; start the station again",
                        unit->station->config.database);
    /* Another program may have stored units of this lot meanwhile. */
    if (unit->stored == NULL && !check_wanted(lot, error))
        return false;
    if (unit->stored == NULL)
        unit->number = lot->inspected + 1;
    const bool is_correction =
        unit->attempts->len == 0 || (unit->corrected && counting(unit) == unit->stored);
    if (unit->stored != NULL && is_correction)
        store_attempt(unit, lot, unit->stored);
    for (uint32_t i = 0; i < unit->attempts->len; i++)
        store_attempt(unit, lot, unit->attempts->pdata[i]);
    return true;
}

LcmLot *lcm_unit_store(LcmUnit *unit, GError **error)
{
    LcmStation *station = unit->station;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, unit->lot->number, LCM_LOT_OPEN, error);
    return lcm_lot_commit(station, lot != NULL && store_unit(unit, lot, error) ? lot : NULL, error);
}
