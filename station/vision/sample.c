#include "station/vision/sample.h"

#include "station/vision/dots-file.h"

#include <math.h>
#include <string.h>

/* The two formats differ only in the page that was shown. */
enum { FORMAT = 2 };
static const char section[] = "sample";

LcmSample *lcm_sample_new(const LcmModule *module, const LcmSight *sight, const char *camera,
                          GError **error)
{
    if (sight->state != LCM_SIGHT_JUDGED) {
        lcm_fail_with(error, LCM_ERROR_FIXTURE, lcm_message_of(sight->advice));
        return NULL;
    }
    if (sight->flaws->len == 0 && sight->sound_dots < sight->dots) {
        lcm_fail(
            error, LCM_ERROR_INPUT, "sample-dots-unsure",
            "This module cannot be the approved sample: the camera is unsure of some of its dots");
        return NULL;
    }
    if (sight->flaws->len > 0) {
        const LcmFlaw *flaw = g_ptr_array_index(sight->flaws, 0);
        lcm_fail(error, LCM_ERROR_INPUT, "sample-glass-flawed",
                 "This module cannot be the approved sample: {flaw}", flaw->text);
        return NULL;
    }
    LcmSample *sample = g_new(LcmSample, 1);
    *sample = (LcmSample){g_strdup(module->part), g_strdup(camera), sight->light, LCM_PATTERN_TEXT,
                          lcm_dots_copy(sight->text)};
    return sample;
}

void lcm_sample_free(LcmSample *sample)
{
    if (sample == NULL)
        return;
    g_free(sample->part);
    g_free(sample->camera);
    g_free(sample->text);
    g_free(sample);
}

static void append_number(GString *text, const char *key, double value)
{
    g_autofree char *number = lcm_number_format(lcm_quantity_from_double(value), 6, 6);
    g_string_append_printf(text, "%s = %s\n", key, number);
}

char *lcm_sample_format(const LcmSample *sample)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "[%s]\nformat = %d\npart = %s\ncamera = %s\n", section, FORMAT,
                    sample->part, sample->camera);
    append_number(text, "luminance", sample->light.luminance);
    append_number(text, "u", sample->light.u);
    append_number(text, "v", sample->light.v);
    g_autofree char *dots = lcm_dots_format(sample->text);
    /* A # would start a comment. */
    g_auto(GStrv) rows = g_strsplit(g_strdelimit(g_strchomp(dots), "#", 'X'), "\n", -1);
    for (uint32_t i = 0; rows[i] != NULL; i++)
        g_string_append_printf(text, "row%02u = %s\n", i + 1, rows[i]);
    return g_string_free(text, FALSE);
}

static double read_number(LcmIni *ini, const char *key)
{
    return lcm_quantity_to_double(lcm_ini_positive(ini, section, key, LCM_SYMBOL_NONE));
}

LcmSample *lcm_sample_parse(const LcmModule *module, const char *text, GError **error)
{
    static const char name[] = "the approved sample";
    g_autoptr(LcmIni) ini = lcm_ini_parse(name, text, error);
    if (ini == NULL)
        return NULL;
    lcm_ini_check_format(ini, section, FORMAT);
    g_autoptr(LcmSample) sample = g_new0(LcmSample, 1);
    sample->page = lcm_ini_integer(ini, section, "format", 1, FORMAT) == 1
                       ? LCM_PATTERN_SCRAMBLED_TEXT
                       : LCM_PATTERN_TEXT;
    sample->part = g_strdup(lcm_ini_text(ini, section, "part"));
    if (!lcm_module_is_called(module, sample->part))
        lcm_ini_reject(ini, section, "part", "is %s, not %s", sample->part, module->part);
    sample->camera = g_strdup(lcm_ini_text(ini, section, "camera"));
    sample->light.luminance = read_number(ini, "luminance");
    sample->light.u = read_number(ini, "u");
    sample->light.v = read_number(ini, "v");

    g_autoptr(GString) dots = g_string_new(NULL);
    for (uint32_t row = 0; row < module->glass.rows * LCM_CELL_ROWS; row++) {
        g_autofree char *key = g_strdup_printf("row%02u", row + 1);
        const char *line = lcm_ini_text(ini, section, key);
        if (strlen(line) != (size_t)module->glass.columns * LCM_CELL_COLUMNS)
            lcm_ini_reject(ini, section, key, "does not fit this glass; teach the sample again");
        g_string_append_printf(dots, "%s\n", line);
    }
    if (!lcm_ini_finish(ini, error))
        return NULL;
    sample->text = lcm_dots_parse(name, g_strdelimit(dots->str, "X", '#'), dots->len, error);
    return sample->text != NULL ? g_steal_pointer(&sample) : NULL;
}

double lcm_sample_brightness(const LcmSample *sample, const LcmLight *light)
{
    return 100 * light->luminance / sample->light.luminance;
}

double lcm_sample_colour_shift(const LcmSample *sample, const LcmLight *light)
{
    return hypot(light->u - sample->light.u, light->v - sample->light.v);
}
