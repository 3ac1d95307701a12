#include "station/inspection/camera-setup.h"

#include "station/inspection/private.h"
#include "station/sequence/teach.h"

/* Fitting the grid takes every pattern, so between fits the last grid is drawn on live frames. */
enum { FRAMES_PER_FIT = 20 };

struct LcmCameraSetup {
    LcmLooseUnit *unit;
    LcmSnapshot *fitted; /* NULL before the first fit */
    uint32_t frames;
};

LcmCameraSetup *lcm_camera_setup_new(LcmLooseUnit *unit)
{
    LcmCameraSetup *setup = g_new0(LcmCameraSetup, 1);
    setup->unit = unit;
    return setup;
}

void lcm_camera_setup_free(LcmCameraSetup *setup)
{
    if (setup == NULL)
        return;
    lcm_loose_unit_free(setup->unit);
    lcm_snapshot_free(setup->fitted);
    g_free(setup);
}

void lcm_camera_view_free(LcmCameraView *view)
{
    if (view == NULL)
        return;
    lcm_picture_free(view->picture);
    lcm_message_unref(view->advice);
    for (LcmPictureCheck check = 0; check < LCM_PICTURE_CHECK_COUNT; check++)
        lcm_message_unref(view->checks[check].detail);
    g_free(view);
}

static LcmFrame *fit(LcmCameraSetup *setup, LcmTester *tester, const LcmOperator *operator,
                     GCancellable * cancellable, GError **error)
{
    const LcmTestRequest request = {.module = setup->unit->module,
                                    .criteria = setup->unit->criteria,
                                    .operator= operator,
                                    .wiring_confirmed = setup->fitted != NULL };
    LcmSnapshot *snapshot = lcm_tester_snapshot(tester, &request, cancellable, error);
    if (snapshot == NULL)
        return NULL;
    lcm_snapshot_free(setup->fitted);
    setup->fitted = snapshot;
    return lcm_frame_ref(snapshot->frame);
}

static LcmCameraView *view_of(const LcmSight *sight, const LcmFrame *frame, bool is_fresh_fit)
{
    g_autoptr(LcmFrame) drawn = lcm_sight_draw_grid(sight, frame);
    LcmCameraView *view = g_new(LcmCameraView, 1);
    *view = (LcmCameraView){.picture = lcm_picture_new(drawn),
                            .is_fresh_fit = is_fresh_fit,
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
    if (setup->fitted == NULL && !lcm_loose_unit_seat(station, setup->unit, error))
        return NULL;
    LcmTester *tester = lcm_station_tester(station, error);
    if (tester == NULL)
        return NULL;
    const bool is_fit_due = setup->fitted == NULL || setup->frames % FRAMES_PER_FIT == 0;
    g_autoptr(LcmFrame) frame = is_fit_due ? fit(setup, tester, operator, cancellable, error)
                                           : lcm_tester_live_frame(tester, error);
    if (frame == NULL)
        return NULL;
    setup->frames++;
    return view_of(setup->fitted->sight, frame, is_fit_due);
}
