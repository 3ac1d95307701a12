/* The frames of one look at a unit, with all that it takes to judge them again. docs/camera.md
 * describes their folder. */
#pragma once

#include "fixtures/frame.h"
#include "rules/criteria/criteria.h"
#include "rules/module/pattern.h"

typedef struct {
    LcmModule *module;
    LcmCriteria *criteria; /* NULL where they were not saved */
    LcmFrame *frames[LCM_PATTERN_COUNT];
    LcmFrame *earlier[LCM_PATTERN_COUNT]; /* all NULL unless these were a second look */
    LcmDots *page;                        /* the text that was shown */
    char *sample;                         /* the approved sample's text, or NULL */
    char *camera;                         /* as lcm_camera_settings_describe() gives it, or NULL */
    int64_t contrast_factor;              /* as in LcmCameraSettings */
    bool simulated;
} LcmFrameSet;

void lcm_frame_set_free(LcmFrameSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmFrameSet, lcm_frame_set_free)

LcmFrameSet *lcm_frame_set_load(const char *folder, GError **error);

/* Makes the folder if need be. A set that is there already is replaced. */
bool lcm_frame_set_save(const LcmFrameSet *set, const char *folder, GError **error);

/* Whether a file of this name would be taken for part of a set. */
bool lcm_frame_set_has_name(const char *name);

/* Fails if the folder has such a file: it may be another unit's evidence. */
bool lcm_frame_set_check_folder(const char *folder, GError **error);
