/* The format of specs, criteria and profiles: [sections] of `key = value`, and # comments.
 *
 * GKeyFile is not used because it keeps no line numbers and lets a repeated key pass in silence.
 *
 * A loader reads every key it knows, then calls lcm_ini_finish(). A getter that meets a problem
 * notes it and returns a harmless value, so the loader needs no check after each one. Names of
 * sections and keys match in any case. Returned strings belong to the LcmIni. */
#pragma once

#include "textio/quantity.h"

typedef struct LcmIni LcmIni;

/* `name` is for messages. */
LcmIni *lcm_ini_parse(const char *name, const char *text, GError **error);
LcmIni *lcm_ini_load(const char *path, GError **error);

/* Keeps a file that has lines which cannot be read. lcm_ini_finish() then lists those too. */
LcmIni *lcm_ini_load_as_it_is(const char *path, GError **error);

void lcm_ini_free(LcmIni *ini);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmIni, lcm_ini_free)

const char *lcm_ini_name(const LcmIni *ini);

/* The whole file as UTF-8, to be stored with the lots that it judges. */
const char *lcm_ini_source(const LcmIni *ini);

/* The sections whose names start with `prefix`, and the keys of one, in the file's order.
 * NULL-ended; free the array alone, with g_free(). */
const char **lcm_ini_sections(const LcmIni *ini, const char *prefix);
const char **lcm_ini_keys(const LcmIni *ini, const char *section);

/* Whether the key is there; with a NULL key, whether the section is. */
bool lcm_ini_has(const LcmIni *ini, const char *section, const char *key);

/* The line of the key, or failing that of the section. */
uint32_t lcm_ini_line(const LcmIni *ini, const char *section, const char *key);

/* A key's text or NULL, without counting as having read it. */
const char *lcm_ini_peek(const LcmIni *ini, const char *section, const char *key);

/* Gives a key that the file leaves out a value. False if the file has it. */
bool lcm_ini_supply(LcmIni *ini, const char *section, const char *key, const char *value);

/* The text of an optional key, or `fallback`. The other getters are for keys that must be there. */
const char *lcm_ini_optional(LcmIni *ini, const char *section, const char *key,
                             const char *fallback);
const char *lcm_ini_text(LcmIni *ini, const char *section, const char *key);
int64_t lcm_ini_integer(LcmIni *ini, const char *section, const char *key, int64_t min,
                        int64_t max);
int64_t lcm_ini_quantity(LcmIni *ini, const char *section, const char *key, LcmSymbol symbol);

/* A quantity that must be above zero. */
int64_t lcm_ini_positive(LcmIni *ini, const char *section, const char *key, LcmSymbol symbol);

/* The place of the value in the NULL-ended `words`. */
int32_t lcm_ini_choice(LcmIni *ini, const char *section, const char *key, const char *const *words);

/* An optional yes or no, which is no when absent. */
bool lcm_ini_flag(LcmIni *ini, const char *section, const char *key);

/* Checks the `format` key, so that a file from a later release is refused for that reason. */
void lcm_ini_check_format(LcmIni *ini, const char *section, int64_t newest);

/* Notes a problem of the loader's own as "name:line: key " and the message. With a NULL key it
 * is the section's. Only the first problem of a key is kept. */
void lcm_ini_reject(LcmIni *ini, const char *section, const char *key, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Whether no problem has been noted so far. */
bool lcm_ini_ok(const LcmIni *ini);
bool lcm_ini_section_ok(const LcmIni *ini, const char *section);

/* Fails with a line for each problem, and for each key or section that no getter asked for. */
bool lcm_ini_finish(const LcmIni *ini, GError **error);
