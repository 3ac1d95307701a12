#include "station/sequence/teach.h"

#include "station/sequence/tester-private.h"

static bool require_camera(const LcmTester *tester, GError **error)
{
    const LcmProfile *profile = tester->fixture->profile;
    return profile->has_camera || lcm_fail(error, LCM_ERROR_INPUT, "fixture-without-camera",
                                           "The fixture {fixture} has no camera", profile->name);
}

static bool check_approved(const LcmResult *result, GError **error)
{
    if (result->findings->len > 0)
        return lcm_fail(error, LCM_ERROR_INPUT, "sample-unit-failed",
                        "This unit cannot be the approved sample: {finding}",
                        ((LcmFinding *)result->findings->pdata[0])->text);
    const LcmCheck *font = lcm_result_find_check(result, LCM_CHECK_FONT);
    if (font != NULL && font->outcome == LCM_OUTCOME_PASS)
        return true;
    return lcm_fail(error, LCM_ERROR_INPUT, "sample-font-unconfirmed",
                    "An approved sample's font must be confirmed");
}

char *lcm_tester_teach(LcmTester *tester, const LcmTestRequest *request, GCancellable *cancellable,
                       GError **error)
{
    if (!require_camera(tester, error))
        return NULL;
    lcm_tester_begin(tester, cancellable, request->trace);
    g_auto(LcmRun) run = lcm_sequencer_test(tester->fixture, request, true);
    if (!lcm_tester_end(tester, &run, request->keep_lit, error) ||
        !check_approved(run.result, error))
        return NULL;
    g_autoptr(LcmSample) sample =
        lcm_sample_new(run.step.module, run.glass.sight, run.glass.set->camera, error);
    return sample != NULL ? lcm_sample_format(sample) : NULL;
}

LcmSnapshot *lcm_tester_snapshot(LcmTester *tester, const LcmTestRequest *request,
                                 GCancellable *cancellable, GError **error)
{
    if (!require_camera(tester, error))
        return NULL;
    lcm_tester_begin(tester, cancellable, NULL);
    g_auto(LcmRun) run = lcm_sequencer_light(tester->fixture, request);
    if (lcm_link_ok(run.step.link))
        lcm_camera_look(&run.step, &run.glass, 1);
    if (!lcm_tester_end(tester, &run, true, error))
        return NULL;
    LcmSnapshot *snapshot = g_new(LcmSnapshot, 1);
    const LcmFrameSet *set = run.glass.set;
    *snapshot = (LcmSnapshot){lcm_frame_ref(set->frames[LCM_PATTERN_TEXT]),
                              lcm_sight_new(set->module, set->frames, set->page),
                              lcm_step_exposure(&run.step)};
    return snapshot;
}

void lcm_snapshot_free(LcmSnapshot *snapshot)
{
    if (snapshot == NULL)
        return;
    lcm_frame_unref(snapshot->frame);
    lcm_sight_free(snapshot->sight);
    g_free(snapshot);
}

LcmFrame *lcm_tester_live_frame(LcmTester *tester, GError **error)
{
    LcmPort *port = tester->fixture->link.port;
    LcmCamera *camera = require_camera(tester, error) ? port->camera(port, error) : NULL;
    return camera != NULL ? lcm_camera_take(camera, port->now(port), error) : NULL;
}
