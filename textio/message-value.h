/* The typed values of a message. */
#pragma once

#include "textio/symbol.h"

#include <stdbool.h>
#include <stdint.h>

/* Reference-counted, and never changed. Every call takes NULL for no message. */
typedef struct LcmMessage LcmMessage;

typedef enum {
    LCM_VALUE_INTEGER,
    LCM_VALUE_TEXT,
    LCM_VALUE_WORD,
    LCM_VALUE_QUANTITY,
    LCM_VALUE_MESSAGE,
} LcmValueType;

typedef struct {
    int64_t number;
    const char *text;
    const LcmMessage *message;
    LcmValueType type;
    LcmSymbol symbol;
    uint32_t least_decimals, most_decimals;
    bool taken;
} LcmValue;
