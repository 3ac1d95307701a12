/* Puts the sequencer's questions to the operator. */
#pragma once

#include "station/ui/navigator.h"

/* Shows the question that waits at the fixture, over `page`, and sends the answer. Closing it stops
 * the test. `glass` is for a question with a picture, and may be NULL. A mark is for
 * lcm_mark_offer_show(). */
void lcm_question_show(LcmPage *page, const LcmGlass *glass);

/* The text of the question that waits, with what the virtual bench would show. */
char *lcm_question_text(LcmRelay *relay);
