/* Setting the camera up: picture after picture of a lit module, with the grid and the checks. */
#pragma once

#include "station/inspection/loose-unit.h"
#include "station/inspection/picture.h"
#include "station/vision/sight.h"

typedef struct LcmCameraSetup LcmCameraSetup;

/* Takes `unit`. The first look finds and stores the part's exposure, where the profile leaves that
 * to the station: if `afresh`, or if the part has neither an exposure nor an approved sample yet.
 */
LcmCameraSetup *lcm_camera_setup_new(LcmLooseUnit *unit, bool afresh);
void lcm_camera_setup_free(LcmCameraSetup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmCameraSetup, lcm_camera_setup_free)

typedef struct {
    LcmPicture *picture; /* with the grid drawn on it */
    bool is_fresh_fit;   /* otherwise the grid and the rest are as in the last view */
    LcmMessage *advice;  /* what to do, or NULL if the picture is good */
    LcmExposure exposure;
    bool can_find_exposure;
    int64_t least_mark_nm; /* the smallest size that can be measured, or 0 with advice */
    GPtrArray *notes;      /* LcmMessage: what could be better about a good picture */
    LcmPictureVerdict checks[LCM_PICTURE_CHECK_COUNT];
} LcmCameraView;

void lcm_camera_view_free(LcmCameraView *view);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmCameraView, lcm_camera_view_free)

/* The first call lights the module, with the usual care, and may ask about the wiring. It stays lit
 * until lcm_station_power_down(). */
LcmCameraView *lcm_camera_setup_look(LcmCameraSetup *setup, LcmStation *station,
                                     const LcmOperator *operator, GCancellable * cancellable,
                                     GError **error);
