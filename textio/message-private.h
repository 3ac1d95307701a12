/* What message.c and message-json.c share. */
#pragma once

#include "textio/message-value.h"

#include <glib.h>

typedef struct {
    char *name;
    LcmValue value; /* it owns its text or message */
} LcmNamedValue;

struct LcmMessage {
    char *id;
    char *english;  /* NULL in one that was stored inside another */
    GArray *values; /* LcmNamedValue */
};

LcmMessage *lcm_message_alloc(const char *id, const char *english);
void lcm_message_add_value(LcmMessage *message, const char *name, LcmValue value);
