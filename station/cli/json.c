#include "station/cli/json.h"

#include "station/cli/terminal.h"
#include "textio/quantity.h"

#include <string.h>

void lcm_json_set_text(JsonObject *object, const char *key, const char *text)
{
    if (text == NULL) {
        json_object_set_null_member(object, key);
        return;
    }
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    json_object_set_string_member(object, key, valid);
}

void lcm_json_set_texts(JsonObject *object, const char *key, const char *const *texts)
{
    JsonArray *array = lcm_json_add_array(object, key);
    for (size_t i = 0; texts[i] != NULL; i++) {
        g_autofree char *valid = g_utf8_make_valid(texts[i], -1);
        json_array_add_string_element(array, valid);
    }
}

void lcm_json_set_message(JsonObject *object, const char *key, const LcmMessage *message)
{
    g_autofree char *id_key = g_strconcat(key, "_id", NULL);
    g_autofree char *values_key = g_strconcat(key, "_values", NULL);
    lcm_json_set_text(object, key, lcm_message_english(message));
    lcm_json_set_text(object, id_key, lcm_message_id(message));
    if (lcm_message_id(message) != NULL)
        json_object_set_object_member(object, values_key, lcm_message_values(message));
    else
        json_object_set_null_member(object, values_key);
}

void lcm_json_set_messages(JsonObject *object, const char *key, const GPtrArray *messages)
{
    g_autofree char *ids_key = g_strconcat(key, "_ids", NULL);
    JsonArray *texts = lcm_json_add_array(object, key);
    JsonArray *ids = lcm_json_add_array(object, ids_key);
    for (uint32_t i = 0; i < messages->len; i++) {
        json_array_add_string_element(texts, lcm_message_english(messages->pdata[i]));
        json_array_add_string_element(ids, lcm_message_id(messages->pdata[i]));
    }
}

void lcm_json_set_count(JsonObject *object, const char *key, bool present, int64_t value)
{
    if (present)
        json_object_set_int_member(object, key, value);
    else
        json_object_set_null_member(object, key);
}

void lcm_json_set_quantity(JsonObject *object, const char *key, bool present, int64_t value)
{
    if (present)
        json_object_set_double_member(object, key, lcm_quantity_to_double(value));
    else
        json_object_set_null_member(object, key);
}

JsonArray *lcm_json_add_array(JsonObject *object, const char *key)
{
    JsonArray *array = json_array_new();
    json_object_set_array_member(object, key, array);
    return array;
}

JsonObject *lcm_json_append_object(JsonArray *array)
{
    JsonObject *object = json_object_new();
    json_array_add_object_element(array, object);
    return object;
}

/* json-glib writes 0.65 as 0.65000000000000002, which is the same number but not the limit that
 * a person looks for. */
static char *shorten_numbers(const char *json)
{
    GString *text = g_string_new(NULL);
    for (const char *at = json; *at != '\0';) {
        size_t length = 1;
        if (*at == '"')
            for (; at[length++] != '"';)
                length += at[length - 1] == '\\';
        else if (g_ascii_isdigit(*at))
            length = strspn(at, "0123456789.e+-");
        if (*at != '"' && memchr(at, '.', length) != NULL)
            g_string_append_printf(text, "%.15g", g_ascii_strtod(at, NULL));
        else
            g_string_append_len(text, at, (gssize)length);
        at += length;
    }
    return g_string_free(text, FALSE);
}

void lcm_json_print(JsonObject *object)
{
    g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), object);
    g_autofree char *json = json_to_string(node, FALSE);
    g_autofree char *text = shorten_numbers(json);
    lcm_cli_print("%s\n", text);
}
