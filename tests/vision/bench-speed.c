/* Analysing a 40x4's five 1920x1080 frames, against decoding them from JPEG. */
#include "station/vision/numbers.h"
#include "tests/vision/unit.h"

#include <time.h>

enum { UNITS = 5, REPEATS = 5, RUNS = UNITS * REPEATS, QUALITY = 85 };

static const float most_ratio = 1.5F;

static double processor_ms(void)
{
    return 1000.0 * (double)clock() / CLOCKS_PER_SEC;
}

static void time_unit(uint64_t seed, float *decoding_ms, float *analysing_ms)
{
    g_autoptr(TestUnit) unit = test_unit_new("RC4004A-GHY-ESX", seed);
    unit->view = lcm_view_new(&unit->module->glass, 1920, 1080, seed);
    test_unit_spoil(unit, 123, 21, 1, 1, 0, 0);
    test_unit_render(unit);
    GBytes *jpegs[LCM_PATTERN_COUNT];
    for (int i = 0; i < LCM_PATTERN_COUNT; i++)
        jpegs[i] = lcm_frame_encode_jpeg(unit->frames[i], QUALITY, NULL);
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const double start = processor_ms();
        for (int i = 0; i < LCM_PATTERN_COUNT; i++) {
            lcm_frame_unref(unit->frames[i]);
            unit->frames[i] = lcm_frame_decode(jpegs[i], NULL);
        }
        const double decoded = processor_ms();
        g_autoptr(LcmDots) text = lcm_pattern_dots(unit->module, LCM_PATTERN_TEXT);
        g_autoptr(LcmSight) sight = lcm_sight_new(unit->module, unit->frames, text);
        if (sight->measured)
            lcm_sight_check_font(sight, text);
        analysing_ms[repeat] = (float)(processor_ms() - decoded);
        decoding_ms[repeat] = (float)(decoded - start);
        g_autofree char *words = test_sight_words(sight);
        g_assert_cmpstr(words, ==, "Line 3, character 25: the dot in column 4, row 6 is missing");
    }
    for (int i = 0; i < LCM_PATTERN_COUNT; i++)
        g_bytes_unref(jpegs[i]);
}

int main(void)
{
    float decoding_ms[RUNS];
    float analysing_ms[RUNS];
    for (size_t i = 0; i < UNITS; i++)
        time_unit(i + 1, decoding_ms + i * REPEATS, analysing_ms + i * REPEATS);
    const float decoding = lcm_quantile(decoding_ms, RUNS, 0.5);
    const float analysing = lcm_quantile(analysing_ms, RUNS, 0.5);
    g_print("Five 1920x1080 frames of a 40x4, medians of %d runs: decoding %.1f ms, analysing "
            "%.1f ms, ratio %.2f (at most %.1f)\n",
            RUNS, decoding, analysing, analysing / decoding, most_ratio);
    return analysing <= most_ratio * decoding ? 0 : 1;
}
