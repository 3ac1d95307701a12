/* A unit's frames in a folder: kept for a dispute, and judged again. */
#pragma once

#include "rules/verdict/result.h"
#include "station/inspection/config.h"
#include "station/vision/frame-set.h"

bool lcm_saved_frames_write(const LcmFrameSet *set, const char *folder, GError **error);
void lcm_saved_frames_free(LcmFrameSet *set);

/* Writes them to a new folder under `root`, named for the lot and the unit, and returns its path.
 */
char *lcm_saved_frames_keep(const LcmFrameSet *set, const char *root, const char *lot,
                            uint32_t unit, GError **error);

typedef struct {
    LcmDotPlace place;
    const char *fault; /* "missing", "stuck", "weak" or "partial" */
} LcmFaultyDot;

typedef struct {
    LcmModule *module;
    LcmResult *result;
    bool simulated;
    /* LcmFaultyDot: those that count, those in doubt, and those under dust or a film. */
    GArray *dots, *doubtful, *hidden;
    GArray *marks;    /* LcmMark; a length or a width of 0 is under `least_nm` */
    int64_t least_nm; /* 0 if no marks could be sized */
} LcmJudgedFrames;

/* Judges a folder. Criteria that it does not hold are taken from the settings' specs. */
LcmJudgedFrames *lcm_saved_frames_judge(const LcmConfig *config, const char *folder,
                                        GError **error);
void lcm_judged_frames_free(LcmJudgedFrames *judged);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmJudgedFrames, lcm_judged_frames_free)

/* These fail for a folder, or a picture's path, at which saved frames could be lost. */
bool lcm_saved_frames_check_folder(const char *folder, GError **error);
bool lcm_saved_frames_check_picture(const char *path, GError **error);
