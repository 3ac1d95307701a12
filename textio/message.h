/* What the station has to say, as a stable id with typed values. It is put into words when it is
 * shown, in the reader's language.
 *
 *     lcm_message("no-such-unit", "{lot} has no unit {unit}", lot->number, number)
 *
 * Each value takes the name of the next new placeholder. It may be an integer, another message, a
 * text, which is never translated, or an LcmValue. Records and scripts rely on the id and on those
 * names, so a sentence whose meaning or values change gets a new id. */
#pragma once

#include "textio/language.h"
#include "textio/message-value.h"

/* A message's id and English, for a table. `plural` is for a {count} other than 1. */
typedef struct {
    const char *id, *english, *plural;
} LcmPhrase;

#define LCM_PHRASE(id, english)                                                                    \
    {                                                                                              \
        id, english, NULL                                                                          \
    }
#define LCM_PLURAL(id, one, many)                                                                  \
    {                                                                                              \
        id, one, many                                                                              \
    }

/* One of the station's own words, such as a class's name, which lcm_translate() knows. */
static inline LcmValue lcm_word(const char *word)
{
    return (LcmValue){.type = LCM_VALUE_WORD, .text = word};
}

/* A scaled quantity, shown with its symbol and so many decimals. */
static inline LcmValue lcm_decimals(int64_t value, LcmSymbol symbol, uint32_t least, uint32_t most)
{
    return (LcmValue){.type = LCM_VALUE_QUANTITY,
                      .number = value,
                      .symbol = symbol,
                      .least_decimals = least,
                      .most_decimals = most};
}

static inline LcmValue lcm_quantity(int64_t value, LcmSymbol symbol)
{
    return lcm_decimals(value, symbol, 0, 3);
}

/* A message that the new one takes over. Use the value once. */
static inline LcmValue lcm_taken(LcmMessage *message)
{
    return (LcmValue){.type = LCM_VALUE_MESSAGE, .message = message, .taken = true};
}

#define lcm_message(id, english, ...)                                                              \
    lcm_message_of(&(const LcmPhrase)LCM_PHRASE(id, english), __VA_ARGS__)
#define lcm_message_plural(id, one, many, ...)                                                     \
    lcm_message_of(&(const LcmPhrase)LCM_PLURAL(id, one, many), __VA_ARGS__)
#define lcm_message_of(phrase, ...)                                                                \
    lcm_message_new(phrase, (const LcmValue[]){{0}, LCM_VALUES(__VA_ARGS__)} + 1,                  \
                    LCM_COUNT(__VA_ARGS__))

LcmMessage *lcm_message_new(const LcmPhrase *phrase, const LcmValue *values, uint32_t count);

/* A message of nothing but that word. */
LcmMessage *lcm_message_of_word(const char *word);

/* A text with no id, which is the same in every language. */
LcmMessage *lcm_message_verbatim(const char *text);

LcmMessage *lcm_message_ref(const LcmMessage *message);
void lcm_message_unref(LcmMessage *message);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmMessage, lcm_message_unref)

/* Puts `taken` in the place of the message that `field` holds. */
void lcm_message_replace(LcmMessage **field, LcmMessage *taken);

/* Takes it, and returns an equal one that lasts as long as the program: for a plain value that
 * refers to one of a few messages. */
const LcmMessage *lcm_message_intern(LcmMessage *taken);

/* An empty array of LcmMessage. */
GPtrArray *lcm_messages_new(void);

/* Those of an array with commas between them; NULL if there are none. */
LcmMessage *lcm_messages_list(const GPtrArray *messages);

const char *lcm_message_id(const LcmMessage *message);
bool lcm_message_is(const LcmMessage *message, const LcmPhrase *phrase);

/* Whether the two say the same. */
bool lcm_message_equal(const LcmMessage *a, const LcmMessage *b);

/* For a stored message, this is the sentence that was stored with it. */
const char *lcm_message_english(const LcmMessage *message);

/* In English, if the language's catalogue cannot word it. */
char *lcm_message_say(const LcmMessage *message, LcmLanguage language);

/* The rest serves the macros above. */

static inline LcmValue lcm_value_of_integer(int64_t number)
{
    return (LcmValue){.type = LCM_VALUE_INTEGER, .number = number};
}

static inline LcmValue lcm_value_of_text(const char *text)
{
    return (LcmValue){.type = LCM_VALUE_TEXT, .text = text};
}

static inline LcmValue lcm_value_of_message(const LcmMessage *message)
{
    return (LcmValue){.type = LCM_VALUE_MESSAGE, .message = message};
}

static inline LcmValue lcm_value_of_value(LcmValue value)
{
    return value;
}

/* clang-format off */
#define LCM_VALUE(x) _Generic((x),                                                                 \
    char *: lcm_value_of_text, const char *: lcm_value_of_text,                                    \
    LcmMessage *: lcm_value_of_message, const LcmMessage *: lcm_value_of_message,                  \
    LcmValue: lcm_value_of_value, default: lcm_value_of_integer)(x)
/* clang-format on */

#define LCM_NINTH(a, b, c, d, e, f, g, h, ninth, ...) ninth
#define LCM_COUNT(...) LCM_NINTH(__VA_ARGS__ __VA_OPT__(, ) 8, 7, 6, 5, 4, 3, 2, 1, 0, )
#define LCM_VALUES(...) __VA_OPT__(LCM_VALUES_8(__VA_ARGS__))
#define LCM_VALUES_8(x, ...) LCM_VALUE(x), __VA_OPT__(LCM_VALUES_7(__VA_ARGS__))
#define LCM_VALUES_7(x, ...) LCM_VALUE(x), __VA_OPT__(LCM_VALUES_6(__VA_ARGS__))
#define LCM_VALUES_6(x, ...) LCM_VALUE(x), __VA_OPT__(LCM_VALUES_5(__VA_ARGS__))
#define LCM_VALUES_5(x, ...) LCM_VALUE(x), __VA_OPT__(LCM_VALUES_4(__VA_ARGS__))
#define LCM_VALUES_4(x, ...) LCM_VALUE(x), __VA_OPT__(LCM_VALUES_3(__VA_ARGS__))
#define LCM_VALUES_3(x, ...) LCM_VALUE(x), __VA_OPT__(LCM_VALUES_2(__VA_ARGS__))
#define LCM_VALUES_2(x, ...) LCM_VALUE(x), __VA_OPT__(LCM_VALUES_1(__VA_ARGS__))
#define LCM_VALUES_1(x) LCM_VALUE(x)

/* Whether `said`, which is the message's wording, starts with a text that the station was given. */
bool lcm_message_starts_as_given(const LcmMessage *message, const char *said);
