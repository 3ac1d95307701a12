#include "textio/error.h"

typedef struct {
    LcmMessage *message;
} LcmErrorPrivate;

static void lcm_error_private_init(LcmErrorPrivate *data)
{
    data->message = NULL;
}

static void lcm_error_private_copy(const LcmErrorPrivate *from, LcmErrorPrivate *to)
{
    to->message = lcm_message_ref(from->message);
}

static void lcm_error_private_clear(LcmErrorPrivate *data)
{
    lcm_message_unref(data->message);
}

G_DEFINE_EXTENDED_ERROR(LcmError, lcm_error)

GError *lcm_error_new(LcmError code, LcmMessage *taken)
{
    GError *error = g_error_new_literal(LCM_ERROR, (int)code, lcm_message_english(taken));
    lcm_error_get_private(error)->message = taken;
    return error;
}

bool lcm_fail_with(GError **error, LcmError code, LcmMessage *taken)
{
    g_propagate_error(error, lcm_error_new(code, taken));
    return false;
}

bool lcm_fail_english(GError **error, LcmError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(LCM_ERROR, (int)code, format, arguments));
    va_end(arguments);
    return false;
}

void lcm_error_prefix(GError **error, const char *format, ...)
{
    if (error == NULL || *error == NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *place = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GError) cause = g_steal_pointer(error);
    lcm_fail(error, cause->domain == LCM_ERROR ? (LcmError)cause->code : LCM_ERROR_INPUT,
             "error-at-place", "{place}{cause}", place, lcm_taken(lcm_error_message(cause)));
}

LcmMessage *lcm_error_message(const GError *error)
{
    if (error == NULL)
        return NULL;
    if (error->domain == LCM_ERROR && lcm_error_get_private(error)->message != NULL)
        return lcm_message_ref(lcm_error_get_private(error)->message);
    return lcm_message("other-error", "{text}", error->message);
}
