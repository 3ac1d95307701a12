#include "textio/decode.h"

#include "textio/encoding.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <string.h>

GBytes *lcm_file_read(const char *path, size_t max_bytes, GError **error)
{
    GStatBuf status;
    g_autoptr(GError) cause = NULL;
    char *data = NULL;
    size_t size = 0;
    if (g_stat(path, &status) != 0)
        lcm_fail(error, LCM_ERROR_INPUT, "cannot-read", "cannot read {path}: {cause}", path,
                 g_strerror(errno));
    else if (!S_ISREG(status.st_mode))
        lcm_fail(error, LCM_ERROR_INPUT, "not-a-file-to-read",
                 "cannot read {path}: it is not a regular file", path);
    else if ((size_t)status.st_size > max_bytes)
        lcm_fail(error, LCM_ERROR_INPUT, "file-too-large",
                 "{path} is larger than the limit of {kibibytes} KiB", path, max_bytes / 1024);
    else if (!g_file_get_contents(path, &data, &size, &cause))
        lcm_fail_english(error, LCM_ERROR_INPUT, "%s", cause->message);
    return data != NULL ? g_bytes_new_take(data, size) : NULL;
}

static uint32_t line_at(const char *data, size_t offset)
{
    uint32_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += data[i] == '\n';
    return line;
}

char *lcm_text_decode(const char *name, GBytes *bytes, const char *encoding, GError **error)
{
    size_t size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size == 0)
        return g_strdup("");
    g_autofree char *chosen =
        encoding != NULL ? g_strdup(encoding) : lcm_encoding_guess(data, size);
    size_t length = 0;
    size_t good = 0;
    g_autoptr(GError) cause = NULL;
    g_autofree char *text = g_convert(data, (gssize)size, "UTF-8", chosen, &good, &length, &cause);
    if (g_error_matches(cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION)) {
        lcm_fail_english(error, LCM_ERROR_INPUT,
                         "the encoding \"%s\" is not known; iconv -l lists them", chosen);
        return NULL;
    }
    if (text == NULL || good < size) {
        lcm_fail(error, LCM_ERROR_INPUT, "encoding-wrong",
                 "{file}:{line}: this is not {encoding} text; save the file as UTF-8", name,
                 line_at(data, good), chosen);
        return NULL;
    }
    const char *end = NULL;
    if (!g_utf8_validate_len(text, length, &end)) {
        lcm_fail_english(
            error, LCM_ERROR_INPUT, "%s:%u: there is a %s here, so the file is damaged or not text",
            name, line_at(text, (size_t)(end - text)), *end == '\0' ? "NUL byte" : "stray byte");
        return NULL;
    }
    GString *lines = g_string_sized_new(length);
    for (const char *at = text + (g_str_has_prefix(text, "\xef\xbb\xbf") ? 3 : 0); *at; at++)
        if (at[0] != '\r' || at[1] != '\n')
            g_string_append_c(lines, *at == '\r' ? '\n' : *at);
    return g_string_free(lines, FALSE);
}

char *lcm_text_read(const char *path, size_t max_bytes, const char *encoding, GError **error)
{
    g_autoptr(GBytes) bytes = lcm_file_read(path, max_bytes, error);
    return bytes != NULL ? lcm_text_decode(path, bytes, encoding, error) : NULL;
}
