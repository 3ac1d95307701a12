/* An approved sample: how a good module of one part looks to this camera. */
#pragma once

#include "station/vision/sight.h"

typedef struct {
    char *part;
    char *camera; /* from lcm_camera_settings_describe(); the light holds only while it is equal */
    LcmLight light;
    LcmPattern page; /* the text page that it was taught with */
    LcmDots *text;   /* for lcm_sight_check_font() */
} LcmSample;

/* Refuses a sight that was not measured, or that has flaws. */
LcmSample *lcm_sample_new(const LcmModule *module, const LcmSight *sight, const char *camera,
                          GError **error);
void lcm_sample_free(LcmSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmSample, lcm_sample_free)

/* The text that is stored. Reading it refuses a sample of another part or size. */
char *lcm_sample_format(const LcmSample *sample);
LcmSample *lcm_sample_parse(const LcmModule *module, const char *text, GError **error);

/* A unit's brightness as a percentage of the sample's, for LCM_READING_BRIGHTNESS. */
double lcm_sample_brightness(const LcmSample *sample, const LcmLight *light);

/* The distance between their colours in u'v', for LCM_READING_COLOUR_SHIFT. Good units differ by
 * under 0.01; 0.02 is plain to see. */
double lcm_sample_colour_shift(const LcmSample *sample, const LcmLight *light);
