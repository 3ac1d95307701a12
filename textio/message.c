#include "textio/message.h"

#include "textio/message-private.h"
#include "textio/number.h"

#include <string.h>

static void clear_value(void *data)
{
    LcmNamedValue *named = data;
    g_free(named->name);
    g_free((char *)named->value.text);
    lcm_message_unref((LcmMessage *)named->value.message);
}

LcmMessage *lcm_message_alloc(const char *id, const char *english)
{
    LcmMessage *message = g_atomic_rc_box_new0(LcmMessage);
    message->id = g_strdup(id);
    message->english = english != NULL ? g_utf8_make_valid(english, -1) : NULL;
    message->values = g_array_new(FALSE, FALSE, sizeof(LcmNamedValue));
    g_array_set_clear_func(message->values, clear_value);
    return message;
}

void lcm_message_add_value(LcmMessage *message, const char *name, LcmValue value)
{
    if (value.type == LCM_VALUE_MESSAGE && value.message == NULL)
        value.type = LCM_VALUE_TEXT;
    if (value.type == LCM_VALUE_TEXT || value.type == LCM_VALUE_WORD)
        value.text = g_utf8_make_valid(value.text != NULL ? value.text : "", -1);
    if (!value.taken)
        lcm_message_ref(value.message);
    const LcmNamedValue named = {g_strdup(name), value};
    g_array_append_val(message->values, named);
}

static const LcmValue *find_value(const LcmMessage *message, const char *name)
{
    for (uint32_t i = 0; i < message->values->len; i++)
        if (g_str_equal(g_array_index(message->values, LcmNamedValue, i).name, name))
            return &g_array_index(message->values, LcmNamedValue, i).value;
    return NULL;
}

/* The name in the placeholder that starts at `at`, or NULL if none does. */
static char *placeholder_at(const char *at)
{
    const size_t length = *at == '{' ? strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_") : 0;
    return length > 0 && at[length + 1] == '}' ? g_strndup(at + 1, length) : NULL;
}

static char *word_message(const LcmMessage *message, LcmLanguage language);

static char *word_value(const LcmValue *value, LcmLanguage language)
{
    switch (value->type) {
    case LCM_VALUE_INTEGER:
        return g_strdup_printf("%" G_GINT64_FORMAT, value->number);
    case LCM_VALUE_TEXT:
        return g_strdup(value->text);
    case LCM_VALUE_WORD:
        return g_strdup(lcm_translate(language, value->text));
    case LCM_VALUE_MESSAGE:
        return word_message(value->message, language);
    case LCM_VALUE_QUANTITY:
        break;
    }
    g_autofree char *number =
        lcm_number_format(value->number, value->least_decimals, value->most_decimals);
    return g_strconcat(number, value->symbol != LCM_SYMBOL_NONE ? " " : "",
                       lcm_symbol_names[value->symbol], NULL);
}

/* NULL if a placeholder has no value, or one that cannot be worded. */
static char *fill_in(const char *wording, const LcmMessage *message, LcmLanguage language)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = wording; *at != '\0'; at++) {
        g_autofree char *name = placeholder_at(at);
        if (name == NULL) {
            g_string_append_c(text, *at);
            continue;
        }
        const LcmValue *value = find_value(message, name);
        g_autofree char *filled = value != NULL ? word_value(value, language) : NULL;
        if (filled == NULL)
            return NULL;
        g_string_append(text, filled);
        at += strlen(name) + 1;
    }
    return g_string_free(g_steal_pointer(&text), FALSE);
}

static uint64_t count_of(const LcmMessage *message)
{
    const LcmValue *count = find_value(message, "count");
    return count != NULL && count->type == LCM_VALUE_INTEGER ? (uint64_t)count->number : 1;
}

static char *word_message(const LcmMessage *message, LcmLanguage language)
{
    const char *wording = message->id != NULL && language != LCM_LANGUAGE_EN
                              ? lcm_translate_id(language, message->id, count_of(message))
                              : NULL;
    char *text = wording != NULL ? fill_in(wording, message, language) : NULL;
    return text != NULL ? text : g_strdup(message->english);
}

LcmMessage *lcm_message_new(const LcmPhrase *phrase, const LcmValue *values, uint32_t count)
{
    LcmMessage *message = lcm_message_alloc(phrase->id, NULL);
    const char *fullest = phrase->plural != NULL ? phrase->plural : phrase->english;
    for (const char *at = fullest; *at != '\0' && message->values->len < count; at++) {
        g_autofree char *name = placeholder_at(at);
        if (name != NULL && find_value(message, name) == NULL)
            lcm_message_add_value(message, name, values[message->values->len]);
    }
    message->english =
        fill_in(count_of(message) == 1 ? phrase->english : fullest, message, LCM_LANGUAGE_EN);
    if (message->english == NULL || message->values->len != count)
        g_critical("the message %s was given %u values", phrase->id, count);
    if (message->english == NULL)
        message->english = g_strdup(fullest);
    return message;
}

LcmMessage *lcm_message_of_word(const char *word)
{
    return word != NULL ? lcm_message("word", "{word}", lcm_word(word)) : NULL;
}

LcmMessage *lcm_message_verbatim(const char *text)
{
    return text != NULL ? lcm_message_alloc(NULL, text) : NULL;
}

LcmMessage *lcm_message_ref(const LcmMessage *message)
{
    return message != NULL ? g_atomic_rc_box_acquire((LcmMessage *)message) : NULL;
}

static void clear_message(void *data)
{
    LcmMessage *message = data;
    g_free(message->id);
    g_free(message->english);
    g_array_unref(message->values);
}

void lcm_message_unref(LcmMessage *message)
{
    if (message != NULL)
        g_atomic_rc_box_release_full(message, clear_message);
}

void lcm_message_replace(LcmMessage **field, LcmMessage *taken)
{
    lcm_message_unref(*field);
    *field = taken;
}

const LcmMessage *lcm_message_intern(LcmMessage *taken)
{
    static GMutex lock;
    static GHashTable *kept;
    g_autoptr(LcmMessage) message = taken;
    if (message == NULL)
        return NULL;
    g_autoptr(GMutexLocker) locked G_GNUC_UNUSED = g_mutex_locker_new(&lock);
    if (kept == NULL)
        kept = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *key = g_strjoin("\n", message->english, message->id, NULL);
    if (!g_hash_table_contains(kept, key))
        g_hash_table_insert(kept, g_strdup(key), lcm_message_ref(message));
    return g_hash_table_lookup(kept, key);
}

GPtrArray *lcm_messages_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lcm_message_unref);
}

LcmMessage *lcm_messages_list(const GPtrArray *messages)
{
    LcmMessage *all = NULL;
    for (uint32_t i = 0; i < messages->len; i++) {
        const LcmMessage *next = messages->pdata[i];
        all = all != NULL ? lcm_message("list", "{first}, {second}", lcm_taken(all), next)
                          : lcm_message_ref(next);
    }
    return all;
}

const char *lcm_message_id(const LcmMessage *message)
{
    return message != NULL ? message->id : NULL;
}

bool lcm_message_is(const LcmMessage *message, const LcmPhrase *phrase)
{
    return g_strcmp0(lcm_message_id(message), phrase->id) == 0;
}

bool lcm_message_equal(const LcmMessage *a, const LcmMessage *b)
{
    return g_strcmp0(lcm_message_id(a), lcm_message_id(b)) == 0 &&
           g_strcmp0(lcm_message_english(a), lcm_message_english(b)) == 0;
}

const char *lcm_message_english(const LcmMessage *message)
{
    return message != NULL ? message->english : NULL;
}

char *lcm_message_say(const LcmMessage *message, LcmLanguage language)
{
    return message != NULL ? word_message(message, language) : NULL;
}

static bool starts_with_text(const char *said, const char *text)
{
    return *text != '\0' && g_str_has_prefix(said, text);
}

bool lcm_message_starts_as_given(const LcmMessage *message, const char *said)
{
    if (message->id == NULL)
        return starts_with_text(said, message->english);
    for (uint32_t i = 0; i < message->values->len; i++) {
        const LcmValue *value = &g_array_index(message->values, LcmNamedValue, i).value;
        if ((value->type == LCM_VALUE_TEXT && starts_with_text(said, value->text)) ||
            (value->type == LCM_VALUE_MESSAGE && lcm_message_starts_as_given(value->message, said)))
            return true;
    }
    return false;
}
