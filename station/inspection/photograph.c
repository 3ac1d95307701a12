#include "station/inspection/photograph.h"

#include "station/vision/dots-file.h"
#include "station/vision/draw.h"
#include "station/vision/flaws.h"
#include "station/vision/photo.h"

static LcmDots *load_expectation(const char *path, GError **error)
{
    g_autoptr(LcmDots) dots = lcm_dots_load(path, error);
    for (uint32_t i = 0; dots != NULL && i < dots->columns * dots->rows; i++)
        if (dots->state[i] != LCM_DOT_ANY)
            return g_steal_pointer(&dots);
    if (dots != NULL)
        lcm_fail_english(error, LCM_ERROR_INPUT, "%s: every dot is ?, so there is nothing to judge",
                         path);
    return NULL;
}

static bool save_marked(const LcmFrame *frame, const LcmPhoto *photo, const GPtrArray *flaws,
                        const char *path, GError **error)
{
    g_autoptr(LcmFrame) copy = lcm_frame_crop(frame, 0, 0, frame->width, frame->height);
    if (flaws->len == 0)
        lcm_draw_grid(copy, &photo->grid);
    for (uint32_t i = 0; i < flaws->len; i++) {
        const LcmFlaw *flaw = g_ptr_array_index(flaws, i);
        lcm_draw_ring(copy, &photo->grid,
                      (LcmArea){flaw->column, flaw->row, flaw->columns, flaw->rows});
    }
    return lcm_frame_save(copy, path, error);
}

static void count_dots(LcmPhotograph *photograph, const LcmDots *expected, const LcmDots *read)
{
    for (uint32_t i = 0; i < expected->columns * expected->rows; i++) {
        const LcmDotPlace place = {i % expected->columns, i / expected->columns};
        photograph->judged += expected->state[i] != LCM_DOT_ANY;
        if (expected->state[i] == read->state[i])
            photograph->right++;
        else if (expected->state[i] != LCM_DOT_ANY)
            g_array_append_val(
                expected->state[i] == LCM_DOT_ON ? photograph->missing : photograph->extra, place);
    }
}

static LcmPhotograph *describe(const LcmPhoto *photo, const LcmDots *expected,
                               const GPtrArray *flaws)
{
    LcmPhotograph *photograph = g_new(LcmPhotograph, 1);
    *photograph = (LcmPhotograph){.verdict = flaws->len > 0 ? LCM_VERDICT_FAIL : LCM_VERDICT_PASS,
                                  .missing = g_array_new(FALSE, FALSE, sizeof(LcmDotPlace)),
                                  .extra = g_array_new(FALSE, FALSE, sizeof(LcmDotPlace)),
                                  .findings = lcm_messages_new()};
    if (photo->advice != NULL) {
        photograph->verdict = LCM_VERDICT_ERROR;
        photograph->error = lcm_message_of(photo->advice);
        return photograph;
    }
    count_dots(photograph, expected, photo->dots);
    for (uint32_t i = 0; i < flaws->len; i++)
        g_ptr_array_add(photograph->findings,
                        lcm_message_ref(((const LcmFlaw *)flaws->pdata[i])->text));
    return photograph;
}

LcmPhotograph *lcm_photograph_judge(const LcmPhotographRequest *request, GError **error)
{
    LcmPixel corners[G_N_ELEMENTS(request->corners)];
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++)
        corners[i] = (LcmPixel){request->corners[i][0], request->corners[i][1]};
    g_autoptr(LcmDots) expected = load_expectation(request->expected_path, error);
    g_autoptr(LcmFrame) frame = expected != NULL ? lcm_frame_load(request->path, error) : NULL;
    g_autoptr(LcmPhoto) photo =
        frame != NULL ? lcm_photo_read(frame, expected, request->polarity, corners, error) : NULL;
    if (photo == NULL)
        return NULL;
    g_autoptr(GPtrArray) flaws =
        photo->dots != NULL ? lcm_flaws_compare(expected, photo->dots) : lcm_flaws_new();
    if (request->marked_path != NULL &&
        !save_marked(frame, photo, flaws, request->marked_path, error))
        return NULL;
    return describe(photo, expected, flaws);
}

void lcm_photograph_free(LcmPhotograph *photograph)
{
    lcm_message_unref(photograph->error);
    g_array_unref(photograph->missing);
    g_array_unref(photograph->extra);
    g_ptr_array_unref(photograph->findings);
    g_free(photograph);
}
