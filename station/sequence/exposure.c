/* No datasheet's frame rate is close enough to go by, since each module's oscillator is a resistor
 * on its board. So every exposure that gives a good picture is tried, and the bands decide. */
#include "station/sequence/exposure.h"

#include "station/sequence/tester-private.h"
#include "station/vision/exposure.h"

#include <math.h>

enum { FORMAT = 1, LEVEL_TRIES = 8, STEPS = 19, FRAMES_PER_STEP = 3, STEP_NS = 100000 };

static const char section[] = "exposure";

/* Shares of the camera's full scale. The highest leaves room for a unit that is 40 % brighter. */
static const double highest_peak = 0.7;
static const double aimed_peak = 0.5;
static const double lowest_peak = 0.28;
static const double least_usable_peak = 0.06;
static const double clipped_peak = 0.97;
/* Each exposure tried is this share of the one before, which spans the highest to the lowest. */
static const double step_share = 0.95;
/* A longer exposure has less noise, so it wins unless its bands are this much worse. */
static const double worse_bands = 1.15;

bool lcm_exposure_can_be_found(const LcmProfile *profile, const LcmModule *module)
{
    return profile->has_camera && profile->camera.kind != LCM_CAMERA_PIPELINE &&
           !lcm_camera_settings_name_part(&profile->camera, module->part);
}

static int64_t possible_time(const LcmStep *step, double time_ns)
{
    const int64_t most = lcm_camera_period_ns(&step->profile->camera) / STEP_NS;
    return CLAMP(llround(time_ns / STEP_NS), 1, most) * STEP_NS;
}

static LcmFrame *take_at(const LcmStep *step, LcmExposure exposure)
{
    lcm_link_allow(step->link, step->profile->timing.step_timeout_ns);
    lcm_fixture_prepare_camera(step->fixture, exposure);
    return lcm_fixture_take_frame(step->fixture, lcm_link_now(step->link));
}

static void show_settled(const LcmStep *step, LcmPattern pattern)
{
    lcm_step_show(step, pattern);
    lcm_frame_unref(
        lcm_camera_frame(step, lcm_step_settling(step, step->profile->timing.contrast_settle)));
}

/* Brings `exposure` as near to the aim as it can, and returns its peak. */
static double find_level(const LcmStep *step, LcmExposure *exposure)
{
    double peak = 0;
    for (int i = 0; i < LEVEL_TRIES; i++) {
        g_autoptr(LcmFrame) frame = take_at(step, *exposure);
        peak = frame != NULL ? lcm_exposure_peak(frame) : aimed_peak;
        const double change = peak >= clipped_peak ? 1.0 / 3 : aimed_peak / fmax(peak, 0.01);
        const int64_t next_ns = possible_time(step, change * (double)exposure->time_ns);
        if (fabs(change - 1) < 0.15 || next_ns == exposure->time_ns || i == LEVEL_TRIES - 1)
            break;
        exposure->time_ns = next_ns;
    }
    return peak;
}

static int64_t find_least_banded(const LcmStep *step, const LcmGrid *grid, LcmExposure exposure,
                                 double peak)
{
    const double per_ns = peak / (double)exposure.time_ns;
    const double longest_ns = (double)possible_time(step, highest_peak / per_ns);
    g_autoptr(GPtrArray) profiles = g_ptr_array_new_with_free_func(g_free);
    int64_t times[STEPS];
    uint32_t count = 0;
    show_settled(step, LCM_PATTERN_ALL_ON);
    /* A dim backlight may still go down to half of the longest, which spans a frame of the glass.
     */
    for (; count < STEPS && (per_ns * longest_ns * pow(step_share, count) > lowest_peak ||
                             pow(step_share, count) > 0.5);
         count++) {
        exposure.time_ns = times[count] = possible_time(step, longest_ns * pow(step_share, count));
        for (int i = 0; i < FRAMES_PER_STEP; i++) {
            g_autoptr(LcmFrame) frame = take_at(step, exposure);
            if (frame == NULL)
                return 0;
            g_ptr_array_add(profiles, lcm_exposure_profile(grid, frame));
        }
    }
    double bands[STEPS * FRAMES_PER_STEP];
    lcm_exposure_bands(grid, profiles, bands);
    double least = INFINITY;
    int64_t best_ns = 0;
    for (uint32_t i = count; i-- > 0;) {
        double sum = 0;
        for (uint32_t j = 0; j < FRAMES_PER_STEP; j++)
            sum += bands[i * FRAMES_PER_STEP + j];
        least = fmin(least, sum);
        best_ns = sum <= worse_bands * least ? times[i] : best_ns;
    }
    return best_ns;
}

static LcmExposure find(const LcmStep *step, LcmGlassSeen *glass)
{
    const bool negative = step->module->glass.polarity == LCM_POLARITY_NEGATIVE;
    LcmExposure exposure = {
        possible_time(step, (double)lcm_camera_period_ns(&step->profile->camera) / 2), true};
    show_settled(step, negative ? LCM_PATTERN_ALL_ON : LCM_PATTERN_ALL_OFF);
    double peak = find_level(step, &exposure);
    if (peak < lowest_peak) {
        exposure.least_gain = false;
        peak = find_level(step, &exposure);
    }
    if (peak < least_usable_peak)
        lcm_link_fail(
            step->link, "exposure-too-dark",
            "The picture is too dark at the longest exposure. Check that the backlight is lit and the lens clear, or raise the camera's gain.");
    if (peak >= clipped_peak)
        lcm_link_fail(
            step->link, "exposure-too-bright",
            "The picture is too bright at the shortest exposure. Stop the lens down, or put a grey filter on it.");
    lcm_camera_look(step, glass, 1);
    if (!lcm_link_ok(step->link))
        return exposure;
    g_autoptr(LcmSight) sight = lcm_sight_new(step->module, glass->set->frames, glass->set->page);
    if (sight->state == LCM_SIGHT_JUDGED)
        exposure.time_ns = find_least_banded(step, sight->grid, exposure, peak);
    else
        lcm_link_fail_with(step->link, lcm_message_of(sight->advice));
    return exposure;
}

bool lcm_tester_find_exposure(LcmTester *tester, const LcmTestRequest *request,
                              GCancellable *cancellable, LcmExposure *exposure, GError **error)
{
    g_return_val_if_fail(lcm_exposure_can_be_found(tester->fixture->profile, request->module),
                         false);
    lcm_tester_begin(tester, cancellable, NULL);
    g_auto(LcmRun) run = lcm_sequencer_light(tester->fixture, request);
    const LcmExposure found = lcm_link_ok(run.step.link) ? find(&run.step, &run.glass) : *exposure;
    if (!lcm_tester_end(tester, &run, false, error))
        return false;
    *exposure = found;
    return true;
}

char *lcm_exposure_format(LcmExposure exposure)
{
    g_autofree char *time = lcm_number_format(exposure.time_ns, 1, 6);
    return g_strdup_printf("[%s]\nformat = %d\ntime = %s ms\nleast_gain = %s\n", section, FORMAT,
                           time, exposure.least_gain ? "yes" : "no");
}

bool lcm_exposure_parse(const char *text, LcmExposure *exposure, GError **error)
{
    *exposure = (LcmExposure){0};
    g_autoptr(LcmIni) ini = text != NULL ? lcm_ini_parse("the stored exposure", text, error) : NULL;
    if (ini == NULL)
        return text == NULL;
    lcm_ini_check_format(ini, section, FORMAT);
    exposure->time_ns = lcm_ini_positive(ini, section, "time", LCM_SYMBOL_MILLISECOND);
    exposure->least_gain = lcm_ini_flag(ini, section, "least_gain");
    return lcm_ini_finish(ini, error);
}
