/* Carries a question from the task that uses the fixture to the main thread, and its answer back.
 */
#pragma once

#include "station/inspection/simulation.h"

#include <gio/gio.h>

typedef struct LcmRelay LcmRelay;

LcmRelay *lcm_relay_new(void);
void lcm_relay_free(LcmRelay *relay);

/* In the task: has the main loop call `asked`, and waits for the answer. It does neither once
 * `cancellable` has been cancelled. `hint` may be NULL. */
void lcm_relay_ask(LcmRelay *relay, const LcmQuestion *question, const LcmAnswer *hint,
                   LcmAnswer *answer, GCancellable *cancellable, GSourceFunc asked, void *data);

/* True once for each question, while it waits. */
bool lcm_relay_take_new(LcmRelay *relay);

/* The question that waits, or NULL. It lasts until it is answered. */
const LcmQuestion *lcm_relay_question(LcmRelay *relay);

/* What a person at the virtual bench would see or read; NULL if there is nothing to tell. */
const LcmAnswer *lcm_relay_hint(LcmRelay *relay);

/* Takes `answer->seen`. Does nothing if no question waits. */
void lcm_relay_answer(LcmRelay *relay, const LcmAnswer *answer);
