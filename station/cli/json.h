/* Short ways to fill and print json-glib objects. */
#pragma once

#include "textio/message-json.h"

/* A string, or null. */
void lcm_json_set_text(JsonObject *object, const char *key, const char *text);

/* An array of the NULL-ended strings. */
void lcm_json_set_texts(JsonObject *object, const char *key, const char *const *texts);

/* Its English as KEY, with KEY_id and KEY_values; each is null for no message. */
void lcm_json_set_message(JsonObject *object, const char *key, const LcmMessage *message);

/* The English of an array of LcmMessage as KEY, and their ids as KEY_ids. */
void lcm_json_set_messages(JsonObject *object, const char *key, const GPtrArray *messages);

/* A whole number, or null unless `present`. */
void lcm_json_set_count(JsonObject *object, const char *key, bool present, int64_t value);

/* A scaled quantity as a number in its unit, or null unless `present`. */
void lcm_json_set_quantity(JsonObject *object, const char *key, bool present, int64_t value);

/* These return what they added, which belongs to its parent. */
JsonArray *lcm_json_add_array(JsonObject *object, const char *key);
JsonObject *lcm_json_append_object(JsonArray *array);

/* Prints the object as one line. */
void lcm_json_print(JsonObject *object);
