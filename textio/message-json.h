/* A message's values as a JSON object, for the database and for scripts. docs/database.md gives
 * the form of each type. */
#pragma once

#include "textio/message.h"

#include <json-glib/json-glib.h>

JsonObject *lcm_message_values(const LcmMessage *message);

/* The same as text; NULL if there are no values. */
char *lcm_message_values_text(const LcmMessage *message);

/* The message that was stored as these three, or NULL for a NULL `english`. With no id, or values
 * that this release cannot read, it is worded as `english` in every language. */
LcmMessage *lcm_message_load(const char *english, const char *id, const char *values);
