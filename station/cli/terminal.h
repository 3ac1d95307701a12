/* Printing for a person, and asking one. */
#pragma once

#include <glib.h>

/* Prints and flushes. */
void lcm_cli_print(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Asks on standard error, and returns the next line of input, trimmed; NULL if there is none. */
char *lcm_cli_ask(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* A verdict or outcome in its colour, on a terminal that wants colour. The string is interned. */
const char *lcm_cli_paint(const char *word);
