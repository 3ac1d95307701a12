#include "station/inspection/approved-sample.h"

#include "station/inspection/private.h"
#include "station/inspection/references.h"
#include "station/sequence/exposure.h"
#include "station/sequence/teach.h"
#include "station/vision/dots-file.h"
#include "station/vision/sample.h"

void lcm_approved_sample_free(LcmApprovedSample *sample)
{
    g_free(sample->camera);
    g_free(sample->page);
    g_free(sample->page_text);
    g_free(sample);
}

bool lcm_approved_sample_is_taught(LcmStation *station, const LcmModule *module, bool *taught,
                                   GError **error)
{
    g_autofree char *text = NULL;
    const bool ok =
        lcm_station_reference(station, LCM_REFERENCE_APPROVED_SAMPLE, module->part, &text, error);
    *taught = text != NULL;
    return ok;
}

LcmApprovedSample *lcm_approved_sample_get(LcmStation *station, const LcmModule *module,
                                           GError **error)
{
    g_autofree char *text = NULL;
    if (!lcm_station_reference(station, LCM_REFERENCE_APPROVED_SAMPLE, module->part, &text, error))
        return NULL;
    if (text == NULL) {
        lcm_fail_english(error, LCM_ERROR_INPUT,
                         "%s has no approved sample on %s; run lcmctl sample teach", module->part,
                         station->profile->name);
        return NULL;
    }
    g_autoptr(LcmSample) stored = lcm_sample_parse(module, text, error);
    LcmExposure found;
    if (stored == NULL || !lcm_station_exposure(station, module->part, &found, error))
        return NULL;
    const LcmCameraSettings *settings = &station->profile->camera;
    g_autofree char *camera = lcm_camera_settings_describe(
        settings, lcm_camera_settings_exposure(settings, module->part, found));
    LcmApprovedSample *sample = g_new(LcmApprovedSample, 1);
    *sample = (LcmApprovedSample){.camera = g_strdup(stored->camera),
                                  .camera_unchanged = g_str_equal(camera, stored->camera),
                                  .luminance = stored->light.luminance,
                                  .u = stored->light.u,
                                  .v = stored->light.v,
                                  .page = lcm_dots_copy(stored->text),
                                  .page_text = lcm_dots_format(stored->text)};
    return sample;
}

bool lcm_approved_sample_teach(LcmStation *station, const LcmLooseUnit *unit,
                               const LcmOperator *operator, GCancellable * cancellable,
                               GError **error)
{
    const char *part = unit->module->part;
    LcmTestRequest request;
    if (!lcm_loose_unit_seat(station, unit, error) ||
        !lcm_loose_unit_request(station, unit, operator, & request, error))
        return false;
    /* The sample holds for one exposure, so that comes first. It is kept only with the sample. */
    const bool finds =
        request.exposure.time_ns == 0 && lcm_exposure_can_be_found(station->profile, unit->module);
    if (finds &&
        !lcm_tester_find_exposure(station->tester, &request, cancellable, &request.exposure, error))
        return false;
    request.wiring_confirmed = finds;
    g_autofree char *exposure = lcm_exposure_format(request.exposure);
    g_autofree char *text = lcm_tester_teach(station->tester, &request, cancellable, error);
    return text != NULL &&
           (!finds ||
            lcm_station_set_reference(station, LCM_REFERENCE_EXPOSURE, part, exposure, error)) &&
           lcm_station_set_reference(station, LCM_REFERENCE_APPROVED_SAMPLE, part, text, error);
}
