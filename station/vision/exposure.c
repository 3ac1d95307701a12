#include "station/vision/exposure.h"

#include "station/vision/levels.h"

enum { PLACES = 160, STRETCHES = 4 };

static const double speck_share = 0.02;

double lcm_exposure_peak(const LcmFrame *frame)
{
    uint32_t counts[256] = {0};
    for (uint32_t y = 0; y < PLACES; y++)
        for (uint32_t x = 0; x < PLACES; x++) {
            const uint8_t *pixel =
                lcm_frame_pixel(frame, x * frame->width / PLACES, y * frame->height / PLACES);
            counts[MAX(pixel[0], MAX(pixel[1], pixel[2]))]++;
        }
    uint32_t code = 255;
    for (uint32_t above = counts[code]; code > 0 && above < speck_share * PLACES * PLACES;)
        above += counts[--code];
    return lcm_srgb_table()[code];
}

/* Each dot row in a few stretches, since the glass need not lie quite along the picture's rows. */
static size_t profile_size(const LcmGrid *grid)
{
    return (size_t)grid->rows * LCM_CELL_ROWS * STRETCHES;
}

float *lcm_exposure_profile(const LcmGrid *grid, const LcmFrame *frame)
{
    const uint32_t columns = grid->columns * LCM_CELL_COLUMNS;
    g_autofree LcmDotLight *dots = lcm_dots_measure(grid, frame, 0.2F);
    float *profile = g_new0(float, profile_size(grid));
    float sum = 1e-6F;
    for (uint32_t i = 0; i < columns * grid->rows * LCM_CELL_ROWS; i++) {
        profile[i / columns * STRETCHES + i % columns * STRETCHES / columns] += dots[i].mean;
        sum += dots[i].mean;
    }
    for (size_t i = 0; i < profile_size(grid); i++)
        profile[i] *= (float)profile_size(grid) / sum;
    return profile;
}

void lcm_exposure_bands(const LcmGrid *grid, const GPtrArray *profiles, double *bands)
{
    const size_t size = profile_size(grid);
    g_autofree double *means = g_new0(double, size);
    for (uint32_t frame = 0; frame < profiles->len; frame++)
        for (size_t i = 0; i < size; i++)
            means[i] += ((const float *)profiles->pdata[frame])[i] / (double)profiles->len;
    for (uint32_t frame = 0; frame < profiles->len; frame++) {
        double squares = 0;
        for (size_t i = 0; i < size; i++)
            squares += pow(((const float *)profiles->pdata[frame])[i] - means[i], 2);
        bands[frame] = sqrt(squares / (double)size);
    }
}
