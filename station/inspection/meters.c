#include "station/inspection/meters.h"

#include "station/inspection/fixture-control.h"
#include "station/inspection/private.h"
#include "station/inspection/references.h"

static const LcmReading channel_readings[LCM_CHANNEL_COUNT] = {
    LCM_READING_IDD, LCM_READING_VDD, LCM_READING_BACKLIGHT_CURRENT, LCM_READING_BACKLIGHT_VOLTAGE};

void lcm_meters_free(LcmMeters *meters)
{
    g_free(meters->due);
    g_free(meters);
}

static LcmMeters *describe(const char *stored, const LcmCalibration *calibration)
{
    LcmMeters *meters = g_new(LcmMeters, 1);
    *meters = (LcmMeters){.is_stored = stored != NULL, .due = lcm_calibration_due(stored)};
    for (LcmChannel each = 0; each < LCM_CHANNEL_COUNT; each++)
        meters->channels[each] =
            (LcmMeterChannel){lcm_channels[each].name, channel_readings[each],
                              lcm_channels[each].symbol, calibration->channels[each]};
    return meters;
}

static bool load(LcmStation *station, char **text, LcmCalibration *calibration, GError **error)
{
    return lcm_station_reference(station, LCM_REFERENCE_CALIBRATION, NULL, text, error) &&
           lcm_calibration_parse(*text, calibration, error);
}

LcmMeters *lcm_station_meters(LcmStation *station, GError **error)
{
    g_autofree char *text = NULL;
    LcmCalibration calibration;
    return load(station, &text, &calibration, error) ? describe(text, &calibration) : NULL;
}

/* The tester takes up what it has measured, so it is let go whether that is stored or not. */
static char *measure(LcmStation *station, const LcmCalibrationRequest *request,
                     GCancellable *cancellable, LcmCalibration *calibration, GError **error)
{
    LcmTester *tester = lcm_station_tester(station, error);
    g_autofree char *text =
        tester != NULL ? lcm_tester_calibrate(tester, request, cancellable, error) : NULL;
    lcm_station_release_fixture(station);
    return text != NULL && lcm_calibration_parse(text, calibration, error) ? g_steal_pointer(&text)
                                                                           : NULL;
}

LcmMeters *lcm_station_calibrate(LcmStation *station, const LcmCalibrationRequest *request,
                                 GCancellable *cancellable, GError **error)
{
    LcmCalibration calibration;
    g_autofree char *text = measure(station, request, cancellable, &calibration, error);
    if (text == NULL ||
        !lcm_station_set_reference(station, LCM_REFERENCE_CALIBRATION, NULL, text, error))
        return NULL;
    return describe(text, &calibration);
}

LcmMeters *lcm_station_check_meters(LcmStation *station, const LcmCalibrationRequest *request,
                                    GCancellable *cancellable, bool *holds, GError **error)
{
    g_autofree char *stored = NULL;
    LcmCalibration before;
    LcmCalibration after;
    g_autofree char *fresh = load(station, &stored, &before, error)
                                 ? measure(station, request, cancellable, &after, error)
                                 : NULL;
    if (fresh == NULL)
        return NULL;
    *holds = lcm_calibration_holds(&before, &after);
    return describe(stored, &after);
}

LcmCalibrationState lcm_station_calibration_state(const LcmStation *station,
                                                  const char *calibration)
{
    if (calibration == NULL)
        return station->profile->has_meters && !station->profile->is_virtual
                   ? LCM_CALIBRATION_MISSING
                   : LCM_CALIBRATION_NOT_NEEDED;
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    return lcm_calibration_is_overdue(calibration, now) ? LCM_CALIBRATION_OVERDUE
                                                        : LCM_CALIBRATION_VALID;
}

bool lcm_station_calibration_warning(LcmStation *station, LcmMessage **warning, GError **error)
{
    g_autofree char *calibration = NULL;
    *warning = NULL;
    if (!lcm_station_reference(station, LCM_REFERENCE_CALIBRATION, NULL, &calibration, error))
        return false;
    const LcmCalibrationState state = lcm_station_calibration_state(station, calibration);
    g_autofree char *due = lcm_calibration_due(calibration);
    if (state == LCM_CALIBRATION_MISSING)
        *warning =
            lcm_message("never-calibrated", "The fixture's meters have never been calibrated.");
    else if (state == LCM_CALIBRATION_OVERDUE)
        *warning = lcm_message("calibration-overdue",
                               "The fixture's calibration is overdue: it was due on {due}.", due);
    return true;
}
