/* A fixture that has been claimed, and the test sequence that runs on it.
 *
 * Use one tester from one thread at a time. Its calls block, so a screen makes them in a task. */
#pragma once

#include "fixtures/profile.h"
#include "fixtures/virtual/bench.h"
#include "station/sequence/request.h"

#include <gio/gio.h>

typedef struct LcmTester LcmTester;

/* Claims the fixture and leaves it unpowered. `calibration` is the stored text, or NULL. */
LcmTester *lcm_tester_open(LcmProfile *profile, const char *calibration, GError **error);

/* Powers the module down and releases the fixture. */
void lcm_tester_free(LcmTester *tester);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmTester, lcm_tester_free)

/* Tests the seated unit, offering one reseat where bad contact could explain a failure.
 * Never NULL: a fixture fault or a cancellation is a result with an error, and no power. */
LcmResult *lcm_tester_run(LcmTester *tester, const LcmTestRequest *request,
                          GCancellable *cancellable);

/* Asks for a known good module in place of the unit, and tests it. NULL if there is none. */
LcmResult *lcm_tester_try_good_module(LcmTester *tester, const LcmTestRequest *request,
                                      GCancellable *cancellable);

/* While a module is kept lit: whether it still is, what it shows, and a change of pattern. */
bool lcm_tester_is_lit(const LcmTester *tester);
const LcmDots *lcm_tester_lit_dots(const LcmTester *tester);
bool lcm_tester_show(LcmTester *tester, LcmPattern pattern, GError **error);
void lcm_tester_power_down(LcmTester *tester);

/* Call every 50 ms or so between tests. Sets `start` once for each closing of the lid or press of
 * the start button, and powers down when the lid opens or a lit module has been left for half an
 * hour. */
bool lcm_tester_poll(LcmTester *tester, bool *start, GError **error);

/* The rest is for the virtual bench, and for the programs alone: the sequence never calls it. */

/* Puts a new unit in the socket. `seed` picks its tolerances and the places of its faults.
 * `faults` is NULL or NULL-ended. Fails on a real fixture, or for an unknown fault. */
bool lcm_tester_seat_virtual(LcmTester *tester, LcmModule *module, uint64_t seed,
                             const char *const *faults, GError **error);

/* What a person looking at the virtual glass sees now. NULL on a real fixture. */
LcmDots *lcm_tester_virtual_glass(LcmTester *tester);

/* An operator who answers from the virtual glass. It lasts as long as the tester. */
const LcmOperator *lcm_tester_virtual_operator(LcmTester *tester);

/* Presses the virtual start button, so that the next lcm_tester_poll() sets `start`. */
void lcm_tester_press_virtual(LcmTester *tester);

/* The bench itself, which stays the tester's, or NULL on a real fixture. */
LcmBench *lcm_tester_bench(LcmTester *tester);

/* With a person watching, the bench's clock keeps pace with the real one. */
void lcm_tester_set_watched(LcmTester *tester, bool watched);
