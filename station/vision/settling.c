#include "station/vision/settling.h"

#include <math.h>

/* Primes, so that the places do not keep step with the dots. */
enum { PLACES_ACROSS = 97, PLACES_DOWN = 89, HALVINGS = 30 };

/* A change of less than this share of the light could be the backlight's own. */
static const double least_change = 0.01;
static const double longest_constant = 20; /* times the later frame's delay */

void lcm_frame_mean_colour(const LcmFrame *frame, double rgb[3])
{
    const float *linear = lcm_srgb_table();
    rgb[0] = rgb[1] = rgb[2] = 0;
    for (uint32_t y = 0; y < PLACES_DOWN; y++)
        for (uint32_t x = 0; x < PLACES_ACROSS; x++) {
            const uint8_t *pixel = lcm_frame_pixel(frame, x * frame->width / PLACES_ACROSS,
                                                   y * frame->height / PLACES_DOWN);
            for (size_t i = 0; i < 3; i++)
                rgb[i] += (double)linear[pixel[i]] / (PLACES_ACROSS * PLACES_DOWN);
        }
}

double lcm_frame_mean_light(const LcmFrame *frame)
{
    double rgb[3];
    lcm_frame_mean_colour(frame, rgb);
    return lcm_luminance((float[]){(float)rgb[0], (float)rgb[1], (float)rgb[2]});
}

/* The longer the constant, the smaller the part of the later change that the earlier has made. */
int64_t lcm_settling_constant(double before, LcmGlimpse early, LcmGlimpse late)
{
    if (fabs(late.light - before) <= least_change * fmax(before, late.light) ||
        early.after_ns >= late.after_ns)
        return 0;
    const double part = (early.light - before) / (late.light - before);
    double low = 1;
    double high = longest_constant * (double)late.after_ns;
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = (low + high) / 2;
        *(expm1((double)-early.after_ns / middle) / expm1((double)-late.after_ns / middle) > part
              ? &low
              : &high) = middle;
    }
    return (int64_t)high;
}
