/* What to do about a picture that cannot be judged. */
#pragma once

#include "textio/message.h"

extern const LcmPhrase lcm_advice_dark;
extern const LcmPhrase lcm_advice_clipped;
extern const LcmPhrase lcm_advice_noisy;
extern const LcmPhrase lcm_advice_blurred;
extern const LcmPhrase lcm_advice_small;
extern const LcmPhrase lcm_advice_glare;
extern const LcmPhrase lcm_advice_outside;
extern const LcmPhrase lcm_advice_covered;
extern const LcmPhrase lcm_advice_bands;
