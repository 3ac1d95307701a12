/* The station's own keys, for a text, a number or a PIN. A keyboard or a scanner works too. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_KEYPAD (lcm_keypad_get_type())
G_DECLARE_FINAL_TYPE(LcmKeypad, lcm_keypad, LCM, KEYPAD, LcmPage)

typedef enum { LCM_KEYS_TEXT, LCM_KEYS_COUNT, LCM_KEYS_QUANTITY, LCM_KEYS_PIN } LcmKeys;

/* `value` is that of a count or a quantity. An optional entry that was left empty has NULL for its
 * `text`. The keypad has closed by then. */
typedef void (*LcmEntered)(LcmPage *page, const char *text, int64_t value);

typedef struct {
    LcmKeys keys;
    const char *title; /* these three are ready to read */
    const char *hint;
    const char *skip;    /* the text of a button that leaves it empty, or NULL */
    const char *initial; /* a number is replaced by the first key */
    bool optional;
    int64_t least, most;     /* of a count or a quantity */
    LcmSymbol symbol;        /* of a quantity */
    const LcmLimits *limits; /* shown as a bar, or NULL */
    LcmEntered entered;
    LcmPageCall dismissed; /* it closed with no entry; may be NULL */
    LcmPageCall retype;    /* for a button that goes back to the reading before; may be NULL */
} LcmKeypadRequest;

LcmPage *lcm_keypad_open(LcmPage *page, const LcmKeypadRequest *request);
