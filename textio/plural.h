/* The rule by which a language chooses among its plural forms. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Evaluates the C expression in `n` that follows "plural=" in a catalogue's Plural-Forms, up to a
 * semicolon. Returns false if it is no such expression. */
bool lcm_plural_form(const char *rule, uint64_t n, uint64_t *form);
