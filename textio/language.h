/* The languages: English, and one for each gettext catalogue in po/.
 *
 * The catalogues are compiled in and read here, not through libc, whose choice of language is one
 * for the whole process and is ignored on a system with no locale installed. Safe on any thread. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* A place in lcm_language_names(). */
typedef uint32_t LcmLanguage;
enum { LCM_LANGUAGE_EN = 0 };

/* "en", and then each catalogue's file name: "zh". NULL-ended. */
const char *const *lcm_language_names(void);
uint32_t lcm_language_count(void);

/* English for a name that is not among them, or NULL. */
LcmLanguage lcm_language_named(const char *name);

/* What the language calls itself, and its tag for choosing fonts: "中文" and "zh_CN". */
const char *lcm_language_title(LcmLanguage language);
const char *lcm_language_tag(LcmLanguage language);

/* Marks one of the station's own words or labels for the translators. */
#ifndef N_
#define N_(text) (text)
#endif

/* The translation of such a word, or the word itself. Never pass what a person typed. */
const char *lcm_translate(LcmLanguage language, const char *text) G_GNUC_FORMAT(2);
const char *lcm_translate_plural(LcmLanguage language, const char *one, const char *many,
                                 uint64_t count) G_GNUC_FORMAT(2) G_GNUC_FORMAT(3);

/* The wording of the message with this id, in its form for `count`; NULL if the catalogue lacks
 * it, and always in English. */
const char *lcm_translate_id(LcmLanguage language, const char *id, uint64_t count);
