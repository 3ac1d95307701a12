#include "station/inspection/camera-setup.h"

#include "station/inspection/approved-sample.h"
#include "station/inspection/private.h"
#include "station/inspection/references.h"
#include "station/sequence/exposure.h"
#include "station/sequence/teach.h"
#include "station/vision/advice.h"

/* Fitting the grid takes every pattern, so between fits the last grid is drawn on live frames. */
enum { FRAMES_PER_FIT = 20 };

/* A new exposure this near to the stored one is not worth teaching the sample again for. */
static const double same_exposure = 0.08;
/* Real glass that is well exposed reads up to 0.09. */
static const double most_bands = 0.12;

struct LcmCameraSetup {
    LcmLooseUnit *unit;
    LcmSnapshot *fitted; /* NULL before the first fit */
    uint32_t frames;
    bool afresh, wiring_confirmed, sample_outdated;
    LcmMessage *exposure_problem;
};

LcmCameraSetup *lcm_camera_setup_new(LcmLooseUnit *unit, bool afresh)
{
    LcmCameraSetup *setup = g_new0(LcmCameraSetup, 1);
    setup->unit = unit;
    setup->afresh = afresh;
    return setup;
}

void lcm_camera_setup_free(LcmCameraSetup *setup)
{
    if (setup == NULL)
        return;
    lcm_loose_unit_free(setup->unit);
    lcm_snapshot_free(setup->fitted);
    lcm_message_unref(setup->exposure_problem);
    g_free(setup);
}

void lcm_camera_view_free(LcmCameraView *view)
{
    if (view == NULL)
        return;
    lcm_picture_free(view->picture);
    lcm_message_unref(view->advice);
    g_ptr_array_unref(view->notes);
    for (LcmPictureCheck check = 0; check < LCM_PICTURE_CHECK_COUNT; check++)
        lcm_message_unref(view->checks[check].detail);
    g_free(view);
}

static bool find_exposure(LcmCameraSetup *setup, LcmStation *station, const LcmTestRequest *request,
                          GCancellable *cancellable, GError **error)
{
    const LcmExposure stored = request->exposure;
    LcmExposure found = {0};
    if (!lcm_tester_find_exposure(station->tester, request, cancellable, &found, error))
        return false;
    setup->wiring_confirmed = true;
    g_autofree char *text = lcm_exposure_format(found);
    return (found.least_gain == stored.least_gain &&
            (double)ABS(found.time_ns - stored.time_ns) < same_exposure * (double)stored.time_ns) ||
           lcm_station_set_reference(station, LCM_REFERENCE_EXPOSURE, request->module->part, text,
                                     error);
}

static bool begin(LcmCameraSetup *setup, LcmStation *station, const LcmOperator *operator,
                  GCancellable * cancellable, GError **error)
{
    const LcmModule *module = setup->unit->module;
    LcmTestRequest request;
    bool taught = false;
    if (!lcm_loose_unit_seat(station, setup->unit, error) ||
        !lcm_loose_unit_request(station, setup->unit, operator, & request, error) ||
        !lcm_approved_sample_is_taught(station, module, &taught, error))
        return false;
    const bool finds = lcm_exposure_can_be_found(station->profile, module) &&
                       (setup->afresh || (request.exposure.time_ns == 0 && !taught));
    g_autoptr(GError) cause = NULL;
    /* A picture too poor for that is just what the view is there to show. */
    if (finds && !find_exposure(setup, station, &request, cancellable, &cause) &&
        cause->code != LCM_ERROR_FIXTURE) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    setup->exposure_problem = lcm_error_message(cause);
    g_autoptr(LcmApprovedSample) sample =
        taught ? lcm_approved_sample_get(station, module, NULL) : NULL;
    setup->sample_outdated = sample != NULL && !sample->camera_unchanged;
    return true;
}

static LcmFrame *fit(LcmCameraSetup *setup, LcmStation *station, const LcmOperator *operator,
                     GCancellable * cancellable, GError **error)
{
    LcmTestRequest request;
    if (!lcm_loose_unit_request(station, setup->unit, operator, & request, error))
        return NULL;
    request.wiring_confirmed = setup->wiring_confirmed;
    LcmSnapshot *snapshot = lcm_tester_snapshot(station->tester, &request, cancellable, error);
    if (snapshot == NULL)
        return NULL;
    lcm_snapshot_free(setup->fitted);
    setup->fitted = snapshot;
    setup->wiring_confirmed = true;
    return lcm_frame_ref(snapshot->frame);
}

static GPtrArray *list_notes(const LcmCameraSetup *setup)
{
    const LcmSight *sight = setup->fitted->sight;
    GPtrArray *notes = lcm_messages_new();
    if (sight->advice != NULL && lcm_message_is(setup->exposure_problem, sight->advice))
        g_ptr_array_add(
            notes, lcm_message("setup-exposure-kept", "The exposure has been left as it was."));
    else if (setup->exposure_problem != NULL)
        g_ptr_array_add(notes,
                        lcm_message("setup-exposure-not-found", "No exposure was found: {cause}",
                                    setup->exposure_problem));
    if (sight->bands > most_bands)
        g_ptr_array_add(notes, lcm_message_of(&lcm_advice_bands));
    if (sight->measured && !sight->marks.whole)
        g_ptr_array_add(notes, lcm_gap_message(LCM_GAP_GLASS_NOT_SEARCHED));
    if (setup->sample_outdated)
        g_ptr_array_add(notes, lcm_gap_message(LCM_GAP_SAMPLE_OUTDATED));
    return notes;
}

static LcmCameraView *view_of(const LcmCameraSetup *setup, const LcmStation *station,
                              const LcmFrame *frame, bool is_fresh_fit)
{
    const LcmSight *sight = setup->fitted->sight;
    g_autoptr(LcmFrame) drawn = lcm_sight_draw_grid(sight, frame);
    LcmCameraView *view = g_new(LcmCameraView, 1);
    *view = (LcmCameraView){.picture = lcm_picture_new(drawn),
                            .is_fresh_fit = is_fresh_fit,
                            .exposure = setup->fitted->exposure,
                            .can_find_exposure =
                                lcm_exposure_can_be_found(station->profile, setup->unit->module),
                            .least_mark_nm = sight->marks.least_nm,
                            .notes = list_notes(setup),
                            .advice = sight->advice != NULL ? lcm_message_of(sight->advice) : NULL};
    for (LcmPictureCheck check = 0; check < LCM_PICTURE_CHECK_COUNT; check++) {
        view->checks[check] = sight->checks[check];
        lcm_message_ref(view->checks[check].detail);
    }
    return view;
}

LcmCameraView *lcm_camera_setup_look(LcmCameraSetup *setup, LcmStation *station,
                                     const LcmOperator *operator, GCancellable * cancellable,
                                     GError **error)
{
    if (setup->fitted == NULL && !begin(setup, station, operator, cancellable, error))
        return NULL;
    LcmTester *tester = lcm_station_tester(station, error);
    if (tester == NULL)
        return NULL;
    const bool is_fit_due = setup->fitted == NULL || setup->frames % FRAMES_PER_FIT == 0;
    g_autoptr(LcmFrame) frame = is_fit_due ? fit(setup, station, operator, cancellable, error)
                                           : lcm_tester_live_frame(tester, error);
    if (frame == NULL)
        return NULL;
    setup->frames++;
    return view_of(setup, station, frame, is_fit_due);
}
