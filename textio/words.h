/* Words as people type them. A word list is a NULL-ended array in the order of its enum. */
#pragma once

#include "textio/error.h"

#include <stdint.h>

/* The most characters in a name, code or reason that a person gives the station. */
enum { LCM_TEXT_MAX = 500 };

/* A key that is equal for spellings that differ only in case, width or spacing. */
char *lcm_words_fold(const char *text);

bool lcm_words_equal(const char *a, const char *b);

/* How many characters must be added, dropped, changed or swapped to make one of the other. */
uint32_t lcm_words_distance(const char *a, const char *b);

/* The place of `text` in `words`, or -1. */
int32_t lcm_words_find(const char *const *words, const char *text);

/* As lcm_words_find(), with an error that names `what` and lists the choices. */
int32_t lcm_words_choose(const char *const *words, const char *what, const char *text,
                         GError **error);

/* "a", "a and b", "a, b and c", with `conjunction` before the last. */
char *lcm_words_join(const char *const *words, const char *conjunction);

/* Cuts spaces of any script off both ends of UTF-8 text, in place. Returns its new start. */
char *lcm_words_trim(char *text);

/* Splits at any of `separators`, trims each piece and drops the empty ones. */
GStrv lcm_words_split(const char *text, const char *separators);

/* Refuses text that is not UTF-8, holds control characters or is longer than LCM_TEXT_MAX.
 * NULL and blank text pass unless `required`. */
bool lcm_words_check(const char *what, const char *text, bool required, GError **error);
