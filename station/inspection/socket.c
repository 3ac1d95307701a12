#include "station/inspection/socket.h"

#include "records/exclusions.h"

enum { SUCCESSIVE_UNITS = 2, MOST_RUNS = 8 };

/* The failures since the socket last showed that it works. */
typedef struct {
    GPtrArray *attempts; /* all of the lot's LcmAttempt */
    GPtrArray *suspects; /* those among them */
    GArray *units;       /* uint32_t */
    bool proven;         /* a good module has passed since the first of them */
    bool known_faulty;   /* one has failed, and nothing has passed since */
} Suspicion;

static void suspicion_clear(Suspicion *suspicion)
{
    g_clear_pointer(&suspicion->attempts, g_ptr_array_unref);
    g_clear_pointer(&suspicion->suspects, g_ptr_array_unref);
    g_clear_pointer(&suspicion->units, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Suspicion, suspicion_clear)

static bool has_unit(const GArray *units, uint32_t unit)
{
    for (uint32_t i = 0; i < units->len; i++)
        if (g_array_index(units, uint32_t, i) == unit)
            return true;
    return false;
}

static bool is_verdict_on(const LcmAttempt *attempt, const char *fixture)
{
    return attempt->verdict != LCM_VERDICT_ERROR && attempt->exclusion == LCM_EXCLUDED_NOT &&
           attempt->kind != LCM_ATTEMPT_NO_TEST && g_str_equal(attempt->fixture, fixture);
}

static Suspicion read_suspicion(LcmStation *station, const LcmLot *lot)
{
    const char *fixture = station->profile->name;
    Suspicion suspicion = {lcm_store_attempts(station->store, lot, LCM_DETAIL_BRIEF),
                           g_ptr_array_new(), .units = g_array_new(FALSE, FALSE, sizeof(uint32_t))};
    int64_t worked = 0;
    for (uint32_t i = 0; i < suspicion.attempts->len; i++) {
        const LcmAttempt *attempt = suspicion.attempts->pdata[i];
        if (is_verdict_on(attempt, fixture) && attempt->kind != LCM_ATTEMPT_CORRECTION &&
            !attempt->result->could_be_contact)
            worked = attempt->id;
    }
    for (uint32_t i = 0; i < suspicion.attempts->len; i++) {
        LcmAttempt *attempt = suspicion.attempts->pdata[i];
        const bool is_known = has_unit(suspicion.units, attempt->unit);
        if (attempt->id <= worked || !is_verdict_on(attempt, fixture) ||
            (attempt->kind == LCM_ATTEMPT_CORRECTION && !is_known))
            continue;
        g_ptr_array_add(suspicion.suspects, attempt);
        if (!is_known)
            g_array_append_val(suspicion.units, attempt->unit);
    }
    const int64_t passed =
        lcm_store_last_socket_check(station->store, lot, fixture, LCM_OUTCOME_PASS);
    suspicion.proven = suspicion.suspects->len == 0 ||
                       passed > ((const LcmAttempt *)suspicion.suspects->pdata[0])->id;
    suspicion.known_faulty = lcm_store_last_socket_check(station->store, lot, fixture,
                                                         LCM_OUTCOME_FAIL) > MAX(worked, passed);
    return suspicion;
}

static bool is_due(LcmStation *station, const LcmLot *before)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmLot) lot = lcm_lot_find_in(station, before->number, LCM_LOT_OPEN, NULL);
    g_auto(Suspicion) suspicion = read_suspicion(station, before);
    const bool rejects = lot != NULL && lcm_lot_stands_rejected(lot);
    return lcm_store_end(station->store, lot != NULL, NULL) && !suspicion.proven &&
           (suspicion.known_faulty || rejects || suspicion.units->len >= SUCCESSIVE_UNITS);
}

/* `tried` is the good module's result, or NULL. */
static LcmOutcome weigh(const LcmResult *tried, const Suspicion *suspicion, LcmMessage **detail)
{
    g_autofree char *units = lcm_number_list(suspicion->units, MOST_RUNS);
    const bool has_verdict = tried != NULL && tried->error == NULL;
    if (has_verdict && tried->findings->len == 0) {
        *detail =
            lcm_message("good-module-passed", "A known good module passed, so the socket is sound");
        return LCM_OUTCOME_PASS;
    }
    const LcmMessage *finding =
        has_verdict ? ((const LcmFinding *)tried->findings->pdata[0])->text : NULL;
    if (has_verdict && tried->could_be_contact) {
        *detail = lcm_message_plural(
            "socket-faulty",
            "A known good module fails too: {finding}. Mend the socket, then test {count} unit again: {units}",
            "A known good module fails too: {finding}. Mend the socket, then test {count} units again: {units}",
            finding, suspicion->units->len, units);
        return LCM_OUTCOME_FAIL;
    }
    if (suspicion->known_faulty) {
        *detail = lcm_message(
            "socket-not-proven",
            "The socket was found faulty, and no module has passed in it since. Prove it with a known good one, then test again: {units}",
            units);
        return LCM_OUTCOME_FAIL;
    }
    *detail = tried == NULL ? lcm_message("no-good-module", "No known good module was tried")
                            : lcm_message("good-module-inconclusive",
                                          "The known good module proved nothing: {cause}",
                                          has_verdict ? finding : tried->error);
    return LCM_OUTCOME_NOT_TESTED;
}

LcmMessage *lcm_socket_check(LcmStation *station, const LcmLot *lot, uint32_t unit,
                             const LcmTestRequest *request, GCancellable *cancellable)
{
    if (request->operator== NULL || !is_due(station, lot))
        return NULL;
    g_autoptr(LcmResult) tried = lcm_tester_try_good_module(station->tester, request, cancellable);
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) now = lcm_lot_find_in(station, lot->number, LCM_LOT_OPEN, NULL);
    g_auto(Suspicion) suspicion = read_suspicion(station, lot);
    g_autoptr(LcmMessage) detail = NULL;
    const LcmOutcome outcome = weigh(tried, &suspicion, &detail);
    if (now != NULL)
        lcm_store_add_socket_check(station->store, now, unit, station->profile->name, outcome,
                                   detail, outcome == LCM_OUTCOME_FAIL ? suspicion.suspects : NULL);
    return lcm_store_end(station->store, now != NULL, NULL) && outcome == LCM_OUTCOME_FAIL
               ? g_steal_pointer(&detail)
               : NULL;
}
