/* The engineer's uses of the camera: teaching an approved sample, and setting the camera up. */
#pragma once

#include "station/sequence/tester.h"
#include "station/vision/sight.h"

/* Tests the seated unit, has the operator confirm its font, and returns the text to store, which
 * lcm_sample_parse() reads. Fails without a camera, or if the unit does not pass.
 * `request->approved_sample` is ignored. */
char *lcm_tester_teach(LcmTester *tester, const LcmTestRequest *request, GCancellable *cancellable,
                       GError **error);

typedef struct {
    LcmFrame *frame; /* of the text pattern; lcm_sight_draw_grid() puts the fitted grid on it */
    LcmSight *sight; /* the grid and the picture's checks, whether they pass or not */
    LcmExposure exposure;
} LcmSnapshot;

/* Lights the seated module, with the usual care, and looks at each pattern. It leaves the module
 * lit, and can be called again and again. The operator is asked about the wiring at most. */
LcmSnapshot *lcm_tester_snapshot(LcmTester *tester, const LcmTestRequest *request,
                                 GCancellable *cancellable, GError **error);
void lcm_snapshot_free(LcmSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmSnapshot, lcm_snapshot_free)

/* One frame of whatever is under the camera now. After a snapshot, that is the lit module. */
LcmFrame *lcm_tester_live_frame(LcmTester *tester, GError **error);
