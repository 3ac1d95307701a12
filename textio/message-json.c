#include "textio/message-json.h"

#include "textio/message-private.h"
#include "textio/quantity.h"
#include "textio/words.h"

enum { MAX_DECIMALS = 6, MAX_DEPTH = 64 };

static JsonObject *describe_value(const LcmValue *value)
{
    JsonObject *object = json_object_new();
    if (value->type == LCM_VALUE_WORD) {
        json_object_set_string_member(object, "word", value->text);
    } else if (value->type == LCM_VALUE_QUANTITY) {
        json_object_set_int_member(object, "millionths", value->number);
        json_object_set_string_member(object, "symbol", lcm_symbol_names[value->symbol]);
        json_object_set_int_member(object, "least", value->least_decimals);
        json_object_set_int_member(object, "most", value->most_decimals);
    } else {
        json_object_set_string_member(object, "id", value->message->id);
        json_object_set_object_member(object, "values", lcm_message_values(value->message));
    }
    return object;
}

JsonObject *lcm_message_values(const LcmMessage *message)
{
    JsonObject *object = json_object_new();
    for (uint32_t i = 0; message != NULL && i < message->values->len; i++) {
        const LcmNamedValue *named = &g_array_index(message->values, LcmNamedValue, i);
        const LcmValue *value = &named->value;
        if (value->type == LCM_VALUE_INTEGER)
            json_object_set_int_member(object, named->name, value->number);
        else if (value->type == LCM_VALUE_TEXT)
            json_object_set_string_member(object, named->name, value->text);
        else if (value->type == LCM_VALUE_MESSAGE && value->message->id == NULL)
            json_object_set_string_member(object, named->name, value->message->english);
        else
            json_object_set_object_member(object, named->name, describe_value(value));
    }
    return object;
}

char *lcm_message_values_text(const LcmMessage *message)
{
    if (message == NULL || message->values->len == 0)
        return NULL;
    g_autoptr(JsonNode) node = json_node_new(JSON_NODE_OBJECT);
    json_node_take_object(node, lcm_message_values(message));
    return json_to_string(node, FALSE);
}

/* NULL unless there is such a member, and of that type. */
static JsonNode *member(JsonObject *object, const char *name, GType type)
{
    JsonNode *node = json_object_get_member(object, name);
    return node != NULL && json_node_get_value_type(node) == type ? node : NULL;
}

static bool read_quantity(JsonObject *object, LcmValue *value)
{
    JsonNode *number = member(object, "millionths", G_TYPE_INT64);
    JsonNode *symbol = member(object, "symbol", G_TYPE_STRING);
    JsonNode *least = member(object, "least", G_TYPE_INT64);
    JsonNode *most = member(object, "most", G_TYPE_INT64);
    if (number == NULL || symbol == NULL || least == NULL || most == NULL)
        return false;
    const int32_t known = lcm_words_find(lcm_symbol_names, json_node_get_string(symbol));
    const int64_t millionths = json_node_get_int(number);
    *value = lcm_decimals(millionths, (LcmSymbol)MAX(known, 0),
                          (uint32_t)CLAMP(json_node_get_int(least), 0, MAX_DECIMALS),
                          (uint32_t)CLAMP(json_node_get_int(most), 0, MAX_DECIMALS));
    return known >= 0 && millionths > G_MININT64 / 2 && millionths < G_MAXINT64 / 2;
}

static void read_values(JsonObject *values, LcmMessage *message, uint32_t depth);

static bool read_object(JsonObject *object, LcmValue *value, uint32_t depth)
{
    JsonNode *word = member(object, "word", G_TYPE_STRING);
    JsonNode *id = member(object, "id", G_TYPE_STRING);
    JsonNode *values = member(object, "values", JSON_TYPE_OBJECT);
    if (word != NULL) {
        *value = lcm_word(json_node_get_string(word));
        return true;
    }
    if (id == NULL || values == NULL || depth == MAX_DEPTH)
        return read_quantity(object, value);
    LcmMessage *inner = lcm_message_alloc(json_node_get_string(id), NULL);
    read_values(json_node_get_object(values), inner, depth + 1);
    *value = lcm_taken(inner);
    return true;
}

/* A value that cannot be read is left out, and a wording that needs it then falls back. */
static void read_values(JsonObject *values, LcmMessage *message, uint32_t depth)
{
    JsonObjectIter each;
    const char *name = NULL;
    JsonNode *node = NULL;
    json_object_iter_init_ordered(&each, values);
    while (json_object_iter_next_ordered(&each, &name, &node)) {
        const GType type = json_node_get_value_type(node);
        LcmValue value = {0};
        if (type == G_TYPE_INT64)
            value = lcm_value_of_integer(json_node_get_int(node));
        else if (type == G_TYPE_STRING)
            value = lcm_value_of_text(json_node_get_string(node));
        else if (type != JSON_TYPE_OBJECT ||
                 !read_object(json_node_get_object(node), &value, depth))
            continue;
        lcm_message_add_value(message, name, value);
    }
}

LcmMessage *lcm_message_load(const char *english, const char *id, const char *values)
{
    if (english == NULL)
        return NULL;
    LcmMessage *message = lcm_message_alloc(id, english);
    g_autoptr(JsonNode) root = values != NULL ? json_from_string(values, NULL) : NULL;
    if (root != NULL && JSON_NODE_HOLDS_OBJECT(root))
        read_values(json_node_get_object(root), message, 0);
    return message;
}
