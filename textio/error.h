/* The station's one error domain. The code says whose problem it is, and sets the exit status. */
#pragma once

#include "textio/message.h"

#define LCM_ERROR (lcm_error_quark())

typedef enum {
    LCM_ERROR_INPUT,     /* a file, option or request that a person can correct */
    LCM_ERROR_FIXTURE,   /* the fixture or its camera; never the supplier's fault */
    LCM_ERROR_STORAGE,   /* the database or a disk */
    LCM_ERROR_DAMAGED,   /* the database is not as it was written */
    LCM_ERROR_CANCELLED, /* the operator or a signal stopped the work */
} LcmError;

GQuark lcm_error_quark(void);

/* Sets `error` to a message, given as for lcm_message(), and returns false. Its `message` field
 * has the English. */
#define lcm_fail(error, code, ...) lcm_fail_with(error, code, lcm_message(__VA_ARGS__))
bool lcm_fail_with(GError **error, LcmError code, LcmMessage *taken);

/* The same as a value, for a caller that keeps it. */
GError *lcm_error_new(LcmError code, LcmMessage *taken);

/* For a fault in a command line or a settings file, which are English themselves. Nothing that can
 * end an attempt may use it. */
bool lcm_fail_english(GError **error, LcmError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Puts a place, such as a file's name, in front of the error's message, if there is an error. */
void lcm_error_prefix(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A new reference to the message of an error from any domain; NULL for NULL. */
LcmMessage *lcm_error_message(const GError *error);
