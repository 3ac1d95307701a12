#include "station/inspection/saved-frames.h"

#include "station/inspection/catalog.h"
#include "station/sequence/replay.h"
#include "textio/atomic.h"

bool lcm_saved_frames_write(const LcmFrameSet *set, const char *folder, GError **error)
{
    return lcm_frame_set_save(set, folder, error);
}

bool lcm_saved_frames_check_folder(const char *folder, GError **error)
{
    return lcm_frame_set_check_folder(folder, error);
}

bool lcm_saved_frames_check_picture(const char *path, GError **error)
{
    g_autofree char *name = g_path_get_basename(path);
    return !lcm_frame_set_has_name(name) ||
           lcm_fail_english(error, LCM_ERROR_INPUT,
                            "%s is a name that saved frames use; give the picture another", name);
}

void lcm_saved_frames_free(LcmFrameSet *set)
{
    lcm_frame_set_free(set);
}

char *lcm_saved_frames_keep(const LcmFrameSet *set, const char *root, const char *lot,
                            uint32_t unit, GError **error)
{
    g_autofree char *lot_name = lcm_safe_file_name(lot);
    g_autofree char *unit_name = g_strdup_printf("unit-%u", unit);
    g_autofree char *stem = g_build_filename(root, lot_name, unit_name, NULL);
    g_autofree char *folder = lcm_unused_name(stem, "-test-");
    return lcm_frame_set_save(set, folder, error) ? g_steal_pointer(&folder) : NULL;
}

static GArray *list_dots(const LcmDots *faults)
{
    static const char *const names[] = {[LCM_DOT_MISSING] = "missing",
                                        [LCM_DOT_PARTLY_MISSING] = "partial",
                                        [LCM_DOT_STUCK] = "stuck",
                                        [LCM_DOT_WEAK] = "weak"};
    GArray *dots = g_array_new(FALSE, FALSE, sizeof(LcmFaultyDot));
    for (uint32_t i = 0; faults != NULL && i < faults->columns * faults->rows; i++)
        if (names[faults->state[i]] != NULL)
            g_array_append_vals(dots,
                                &(LcmFaultyDot){{i % faults->columns, i / faults->columns},
                                                names[faults->state[i]]},
                                1);
    return dots;
}

LcmJudgedFrames *lcm_saved_frames_judge(const LcmConfig *config, const char *folder, GError **error)
{
    g_autoptr(LcmFrameSet) set = lcm_frame_set_load(folder, error);
    if (set != NULL && set->criteria == NULL)
        set->criteria = lcm_catalog_criteria(config->specs_dir, set->module->criteria, error);
    if (set == NULL || set->criteria == NULL)
        return NULL;
    LcmJudgedFrames *judged = g_new(LcmJudgedFrames, 1);
    *judged = (LcmJudgedFrames){lcm_module_ref(set->module), .simulated = set->simulated,
                                .marks = lcm_marks_new()};
    const LcmReplay replay = lcm_replay(g_steal_pointer(&set));
    g_autoptr(LcmSight) sight = replay.sight;
    judged->result = replay.result;
    judged->dots = list_dots(sight->faults);
    judged->doubtful = list_dots(sight->doubts);
    judged->hidden = list_dots(sight->hidden);
    judged->least_nm = sight->marks.least_nm;
    for (uint32_t i = 0; sight->measured && i < sight->marks.seen->len; i++)
        g_array_append_val(judged->marks, g_array_index(sight->marks.seen, LcmSeenMark, i).mark);
    return judged;
}

void lcm_judged_frames_free(LcmJudgedFrames *judged)
{
    lcm_module_unref(judged->module);
    lcm_result_free(judged->result);
    g_array_unref(judged->dots);
    g_array_unref(judged->doubtful);
    g_array_unref(judged->hidden);
    g_array_unref(judged->marks);
    g_free(judged);
}
