#include "station/inspection/unit.h"

#include "records/registry.h"
#include "rules/verdict/failures.h"
#include "station/inspection/saved-frames.h"
#include "station/inspection/simulation.h"
#include "station/inspection/socket.h"
#include "station/inspection/unit-private.h"
#include "station/sequence/exposure.h"
#include "textio/words.h"

/* The id of an attempt that only repeats what the database has in another form. */
enum { ON_RECORD = -1 };

/* Takes up whatever has been stored under its number. Marks stay with the piece, counted or not. */
static void load_history(LcmUnit *unit)
{
    g_autoptr(GPtrArray) history =
        lcm_store_unit_attempts(unit->station->store, unit->lot, unit->number);
    g_ptr_array_set_size(unit->attempts, 0);
    g_ptr_array_set_size(unit->standing, 0);
    unit->corrected = false;
    for (uint32_t i = 0; i < history->len; i++) {
        const LcmAttempt *attempt = history->pdata[i];
        if (attempt->final || attempt->marks->len > 0) {
            g_array_unref(unit->marks);
            unit->marks = g_array_ref(attempt->marks);
        }
        if (!lcm_failures_are_excused(history, i) && attempt->kind != LCM_ATTEMPT_CORRECTION)
            lcm_failures_recall(unit->standing, attempt->result);
    }
    for (uint32_t i = 0; i < history->len; i++)
        if (((const LcmAttempt *)history->pdata[i])->counts)
            g_ptr_array_add(unit->attempts, g_ptr_array_steal_index(history, i));
}

/* A `number` of 0 is the lot's next. */
static LcmUnit *take_up(LcmStation *station, const LcmLot *lot, uint32_t number, GError **error)
{
    g_autoptr(LcmUnit) unit = g_new0(LcmUnit, 1);
    LcmStore *store = station->store;
    unit->station = station;
    unit->attempts = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_attempt_free);
    unit->standing = lcm_findings_new();
    unit->marks = lcm_marks_new();
    unit->lot = lcm_lot_find_in(station, lot->number, LCM_LOT_OPEN, error);
    if (unit->lot == NULL || !lcm_station_check_purpose(station, error) ||
        !lcm_store_check_room(store, error))
        return NULL;
    unit->number = number > 0 ? number : unit->lot->next_unit;
    unit->wiring_confirmed = lcm_store_was_last_tested(store, lot);
    unit->calibration =
        lcm_store_fixture_text(store, LCM_REFERENCE_CALIBRATION, station->profile->name, NULL);
    unit->approved_sample = lcm_store_fixture_text(store, LCM_REFERENCE_APPROVED_SAMPLE,
                                                   station->profile->name, lot->delivery.module);
    g_autofree char *exposure =
        station->profile->has_camera
            ? lcm_store_fixture_text(store, LCM_REFERENCE_EXPOSURE, station->profile->name,
                                     lot->delivery.module)
            : NULL;
    load_history(unit);
    return lcm_exposure_parse(exposure, &unit->exposure, error) &&
                   lcm_station_read_found(station, unit->lot->module, &unit->found, error)
               ? g_steal_pointer(&unit)
               : NULL;
}

bool lcm_unit_check_wanted(const LcmLot *lot, GError **error)
{
    return lcm_lot_remaining(lot) > 0 ||
           lcm_fail(error, LCM_ERROR_INPUT, "sample-complete",
                    "the sample of {lot} is complete; close the lot", lot->number);
}

static LcmUnit *take_up_next(LcmStation *station, const LcmLot *lot, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmUnit) unit = take_up(station, lot, 0, error);
    const bool ok = unit != NULL && lcm_unit_check_wanted(unit->lot, error);
    return lcm_store_end(station->store, ok, error) ? g_steal_pointer(&unit) : NULL;
}

LcmUnit *lcm_unit_next(LcmStation *station, const LcmLot *lot, GError **error)
{
    g_autoptr(LcmUnit) unit = take_up_next(station, lot, error);
    if (unit == NULL || unit->lot->inspected > 0)
        return g_steal_pointer(&unit);
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    const bool ok = lcm_lot_follow_severity(station, lot->number, error);
    return lcm_store_end(station->store, ok, error) ? take_up_next(station, lot, error) : NULL;
}

LcmUnit *lcm_unit_reopen(LcmStation *station, const LcmLot *lot, uint32_t number,
                         const LcmMessage *reason, GError **error)
{
    if (!lcm_words_check(N_("the reason"), lcm_message_english(reason), true, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmUnit) unit = take_up(station, lot, number, error);
    const bool ok =
        unit != NULL && lcm_lot_check_not_replaced(station, lot, number, error) &&
        (unit->attempts->len > 0 || lcm_fail(error, LCM_ERROR_INPUT, "no-such-unit",
                                             "{lot} has no unit {unit}; it has {inspected} so far",
                                             unit->lot->number, number, unit->lot->inspected));
    if (ok) {
        unit->reopening = lcm_message_ref(reason);
        unit->reason = lcm_message_ref(reason);
    }
    return lcm_store_end(station->store, ok, error) ? g_steal_pointer(&unit) : NULL;
}

void lcm_unit_free(LcmUnit *unit)
{
    if (unit == NULL)
        return;
    lcm_lot_free(unit->lot);
    g_free(unit->calibration);
    g_free(unit->approved_sample);
    lcm_message_unref(unit->frames_note);
    g_ptr_array_unref(unit->attempts);
    g_ptr_array_unref(unit->standing);
    lcm_message_unref(unit->reopening);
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
    return unit->attempts->len > 0 ? unit->attempts->pdata[unit->attempts->len - 1] : NULL;
}

/* The last that gave a verdict. An error erases nothing, and a failure that only a second attempt
 * could tell from an empty socket is no verdict yet. */
LcmAttempt *lcm_unit_counting(const LcmUnit *unit)
{
    for (uint32_t i = unit->attempts->len; i-- > 0;) {
        LcmAttempt *attempt = unit->attempts->pdata[i];
        if (attempt->result->error == NULL && !attempt->result->seating_in_doubt)
            return attempt;
    }
    return NULL;
}

const LcmResult *lcm_unit_counting_result(const LcmUnit *unit)
{
    const LcmAttempt *counting = lcm_unit_counting(unit);
    return counting != NULL ? counting->result : NULL;
}

const LcmResult *lcm_unit_result(const LcmUnit *unit)
{
    return latest(unit) != NULL ? latest(unit)->result : NULL;
}

const GArray *lcm_unit_marks(const LcmUnit *unit)
{
    return unit->marks;
}

bool lcm_unit_blames_socket(const LcmUnit *unit)
{
    return unit->blames_socket;
}

GPtrArray *lcm_unit_holds(const LcmUnit *unit)
{
    const LcmResult *result = lcm_unit_counting_result(unit);
    return result != NULL ? lcm_release_unit_holds(unit->lot, unit->number, result, unit->marks)
                          : lcm_messages_new();
}

static bool judge_marks(LcmUnit *unit, const GArray *marks, GError **error)
{
    LcmAttempt *attempt = lcm_unit_counting(unit);
    g_autoptr(LcmResult) scratch = lcm_result_new();
    if (!lcm_cosmetic_apply(unit->lot->criteria, &unit->lot->module->glass, marks,
                            attempt != NULL ? attempt->result : scratch, error))
        return false;
    g_autoptr(GArray) replaced = unit->marks;
    unit->marks = g_array_copy((GArray *)marks);
    /* With no verdict yet, they are kept with the error, and the piece's next test takes them up.
     */
    if (attempt == NULL && latest(unit) != NULL && latest(unit)->id == 0)
        attempt = latest(unit);
    if (attempt != NULL) {
        g_array_unref(attempt->marks);
        attempt->marks = g_array_ref(unit->marks);
    }
    return true;
}

static bool check_fails_by_eye(const LcmUnit *unit, const GArray *marks, GError **error)
{
    g_autoptr(LcmResult) result = lcm_result_new();
    return lcm_cosmetic_apply(unit->lot->criteria, &unit->lot->module->glass, marks, result,
                              error) &&
           (result->findings->len > 0 ||
            lcm_fail(
                error, LCM_ERROR_INPUT, "untested-unit-needs-defect",
                "a unit that has not been tested cannot pass; log a defect that fails it, or test it"));
}

bool lcm_unit_set_marks(LcmUnit *unit, const GArray *marks, GError **error)
{
    const LcmAttempt *attempt = lcm_unit_counting(unit);
    const bool untested = attempt != NULL && attempt->result->checks->len == 0;
    const bool is_stored = attempt != NULL && attempt->id != 0;
    if (untested && !is_stored && marks->len == 0)
        g_ptr_array_remove(unit->attempts, (void *)attempt);
    else if (untested && !check_fails_by_eye(unit, marks, error))
        return false;
    if (!judge_marks(unit, marks, error))
        return false;
    unit->corrected |= is_stored;
    return true;
}

bool lcm_unit_seat_virtual(LcmUnit *unit, const char *const *faults, const uint64_t *seed,
                           GError **error)
{
    const uint64_t own = (uint64_t)unit->lot->id * LCM_MAX_SAMPLE_SIZE + unit->number;
    return lcm_simulation_seat(unit->station, unit->lot->module, faults, seed != NULL ? *seed : own,
                               error);
}

static LcmAttempt *keep_attempt(LcmUnit *unit, LcmAttemptKind kind, LcmResult *result,
                                const char *operator_name)
{
    LcmAttempt *attempt = g_new0(LcmAttempt, 1);
    attempt->kind = kind;
    attempt->reason = kind == LCM_ATTEMPT_RETEST ? lcm_message_ref(unit->reason) : NULL;
    attempt->operator_name = g_strdup(operator_name);
    attempt->result = result;
    attempt->marks = lcm_marks_new();
    g_ptr_array_add(unit->attempts, attempt);
    if (!result->seating_in_doubt)
        lcm_failures_follow(unit->standing, result);
    return attempt;
}

bool lcm_unit_fail_untested(LcmUnit *unit, const GArray *marks, GError **error)
{
    if (lcm_unit_counting(unit) != NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "unit-has-verdict",
                        "unit {unit} has been tested already", unit->number);
    if (!check_fails_by_eye(unit, marks, error))
        return false;
    keep_attempt(unit, LCM_ATTEMPT_NO_TEST, lcm_result_new(),
                 lcm_store_operator(unit->station->store));
    return judge_marks(unit, marks, error);
}

static bool take_reason(LcmUnit *unit, const LcmMessage *reason, GError **error)
{
    /* After an error, the reason that was given for the retest still holds; and so does that for
     * reopening. */
    const bool goes_on = latest(unit) != lcm_unit_counting(unit) ||
                         (unit->reopening != NULL && unit->attempts->len == 1);
    if (lcm_unit_counting(unit) == NULL || (reason == NULL && goes_on))
        return true;
    if (!lcm_words_check(N_("the reason"), lcm_message_english(reason), true, error))
        return false;
    lcm_message_replace(&unit->reason, lcm_message_ref(reason));
    return true;
}

/* The database has made errors of its failures, so the unit is taken up from there again. */
static void take_socket_fault(LcmUnit *unit, LcmMessage *taken)
{
    lcm_store_begin(unit->station->store, LCM_STORE_READ);
    load_history(unit);
    (void)lcm_store_end(unit->station->store, true, NULL);
    LcmResult *result = lcm_result_new();
    result->error = taken;
    keep_attempt(unit, LCM_ATTEMPT_TEST, result, NULL)->id = ON_RECORD;
    unit->blames_socket = true;
}

/* If it cannot be stored now, lcm_unit_store() tries again and says why. */
static void secure_failure(LcmUnit *unit, const LcmTestRequest *request, GCancellable *cancellable)
{
    g_autoptr(LcmLot) stored = lcm_unit_store(unit, NULL);
    if (stored == NULL || !lcm_unit_result(unit)->could_be_contact)
        return;
    LcmMessage *fault =
        lcm_socket_check(unit->station, unit->lot, unit->number, request, cancellable);
    if (fault != NULL)
        take_socket_fault(unit, fault);
}

/* Frames that cannot be written take nothing from the unit's record. */
static void keep_frames(LcmUnit *unit, const LcmFrameSet *frames)
{
    const char *root = unit->station->config.frames;
    g_autoptr(GError) error = NULL;
    g_autofree char *folder =
        root != NULL && frames != NULL
            ? lcm_saved_frames_keep(frames, root, unit->lot->number, unit->number, &error)
            : NULL;
    unit->frames_lost = error != NULL;
    lcm_message_replace(
        &unit->frames_note,
        error != NULL
            ? lcm_message("frames-not-kept", "The camera's frames could not be kept: {cause}",
                          lcm_taken(lcm_error_message(error)))
        : folder != NULL ? lcm_message("frames-kept", "The camera's frames are in {folder}", folder)
                         : NULL);
}

const LcmMessage *lcm_unit_frames_note(const LcmUnit *unit, bool *lost)
{
    *lost = unit->frames_lost;
    return unit->frames_note;
}

bool lcm_unit_test(LcmUnit *unit, const LcmUnitTest *test, GError **error)
{
    if (!take_reason(unit, test->reason, error))
        return false;
    const char *operator_name = lcm_store_operator(unit->station->store);
    g_autoptr(LcmFrameSet) frames = NULL;
    const LcmTestRequest request = {
        .module = unit->lot->module,
        .criteria = unit->lot->criteria,
        .approved_sample = unit->approved_sample,
        .operator= test->operator,
        .wiring_confirmed = unit->wiring_confirmed,
        .keep_lit = test->keep_lit,
        .exposure = unit->exposure,
        .found = unit->found,
        .marks = unit->marks,
        .frames = &frames,
    };
    g_autoptr(GError) fault = NULL;
    LcmTester *tester = lcm_station_tester(unit->station, &fault);
    LcmResult *result =
        tester != NULL ? lcm_tester_run(tester, &request, test->cancellable) : lcm_result_new();
    if (fault != NULL)
        result->error = lcm_error_message(fault);
    unit->wiring_confirmed |= result->error == NULL;
    unit->blames_socket = false;

    const LcmAttemptKind kind = unit->reason != NULL ? LCM_ATTEMPT_RETEST : LCM_ATTEMPT_TEST;
    const bool reseated = result->before_reseat != NULL;
    if (reseated)
        keep_attempt(unit, kind, g_steal_pointer(&result->before_reseat), operator_name);
    keep_attempt(unit, reseated ? LCM_ATTEMPT_RESEAT : kind, result, operator_name);
    g_autoptr(GArray) marks = g_array_copy(unit->marks);
    if (result->marks != NULL)
        g_array_append_vals(marks, result->marks->data, result->marks->len);
    if (!judge_marks(unit, marks, error))
        return false;
    const bool worth_keeping = frames != NULL && lcm_result_verdict(result) != LCM_VERDICT_PASS;
    if (unit->standing->len > 0)
        secure_failure(unit, &request, test->cancellable);
    keep_frames(unit, worth_keeping ? frames : NULL);
    return true;
}
