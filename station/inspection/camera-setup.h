/* Setting the camera up: picture after picture of a lit module, with the grid and the checks. */
#pragma once

#include "station/inspection/loose-unit.h"
#include "station/inspection/picture.h"
#include "station/vision/sight.h"

typedef struct LcmCameraSetup LcmCameraSetup;

/* Takes `unit`. */
LcmCameraSetup *lcm_camera_setup_new(LcmLooseUnit *unit);
void lcm_camera_setup_free(LcmCameraSetup *setup);

typedef struct {
    LcmPicture *picture; /* with the grid drawn on it */
    bool is_fresh_fit;   /* otherwise the grid and the rest are as in the last view */
    LcmMessage *advice;  /* what to do, or NULL if the picture is good */
    LcmPictureVerdict checks[LCM_PICTURE_CHECK_COUNT];
} LcmCameraView;

void lcm_camera_view_free(LcmCameraView *view);

/* The first call lights the module, with the usual care, and may ask about the wiring. It stays lit
 * until lcm_station_power_down(). */
LcmCameraView *lcm_camera_setup_look(LcmCameraSetup *setup, LcmStation *station,
                                     const LcmOperator *operator, GCancellable * cancellable,
                                     GError **error);
