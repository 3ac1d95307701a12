/* lcmctl dots: the station's dot reading, on a saved photograph. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/vision/dots-file.h"
#include "station/vision/draw.h"
#include "station/vision/flaws.h"
#include "station/vision/photo.h"
#include "textio/words.h"

static bool parse_corners(const char *text, LcmPixel corners[4], GError **error)
{
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    const uint32_t count = g_strv_length(words);
    if (count != 8)
        return lcm_fail_english(
            error, LCM_ERROR_INPUT,
            "--corners has %u %s; give X,Y for each of four corners, clockwise from the top left",
            count, count == 1 ? "number" : "numbers");
    for (int i = 0; i < 8; i++) {
        char *end = NULL;
        const double value = g_ascii_strtod(g_strstrip(words[i]), &end);
        if (end == words[i] || *end != '\0' || !(fabs(value) < 1e9))
            return lcm_fail_english(error, LCM_ERROR_INPUT,
                                    "--corners: \"%s\" is not a number of pixels", words[i]);
        *(i % 2 == 0 ? &corners[i / 2].x : &corners[i / 2].y) = (float)value;
    }
    return true;
}

/* Adds the places of the dots that should be `wanted` and are not. */
static void list_wrong(JsonArray *places, const LcmDots *expected, const LcmDots *read,
                       LcmDot wanted)
{
    for (uint32_t i = 0; read != NULL && i < read->columns * read->rows; i++) {
        if (expected->state[i] != wanted || read->state[i] == wanted)
            continue;
        JsonArray *place = json_array_sized_new(2);
        json_array_add_int_element(place, i % read->columns);
        json_array_add_int_element(place, i / read->columns);
        json_array_add_array_element(places, place);
    }
}

static void print_json(LcmVerdict verdict, const LcmPhoto *photo, const LcmDots *expected,
                       const GPtrArray *flaws)
{
    g_autoptr(JsonObject) object = json_object_new();
    lcm_json_set_text(object, "verdict", lcm_verdict_names[verdict]);
    g_autoptr(LcmMessage) advice = photo->advice != NULL ? lcm_message_of(photo->advice) : NULL;
    lcm_json_set_message(object, "error", advice);
    list_wrong(lcm_json_add_array(object, "missing"), expected, photo->dots, LCM_DOT_ON);
    list_wrong(lcm_json_add_array(object, "extra"), expected, photo->dots, LCM_DOT_OFF);
    JsonArray *findings = lcm_json_add_array(object, "findings");
    for (uint32_t i = 0; i < flaws->len; i++)
        lcm_json_set_message(lcm_json_append_object(findings), "text",
                             ((const LcmFlaw *)g_ptr_array_index(flaws, i))->text);
    lcm_json_print(object);
}

static void print_words(LcmVerdict verdict, const LcmPhoto *photo, const LcmDots *expected,
                        const GPtrArray *flaws)
{
    const char *word = lcm_cli_paint(lcm_verdict_names[verdict]);
    if (photo->dots == NULL) {
        lcm_cli_print("%s: %s\n", word, photo->advice->english);
        return;
    }
    uint32_t judged = 0;
    uint32_t right = 0;
    for (uint32_t i = 0; i < expected->columns * expected->rows; i++) {
        judged += expected->state[i] != LCM_DOT_ANY;
        right += expected->state[i] == photo->dots->state[i];
    }
    lcm_cli_print("%s: %u of %u %s as expected\n", word, right, judged,
                  judged == 1 ? "dot is" : "dots are");
    for (uint32_t i = 0; i < flaws->len; i++)
        lcm_cli_print("  %s\n",
                      lcm_message_english(((const LcmFlaw *)g_ptr_array_index(flaws, i))->text));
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

static LcmExit report(const LcmCli *cli, const LcmFrame *frame, const LcmPhoto *photo,
                      const LcmDots *expected, const char *out, GError **error)
{
    g_autoptr(GPtrArray) flaws =
        photo->dots != NULL ? lcm_flaws_compare(expected, photo->dots) : lcm_flaws_new();
    if (out != NULL && !save_marked(frame, photo, flaws, out, error))
        return LCM_EXIT_ERROR;
    const LcmVerdict verdict = photo->advice != NULL ? LCM_VERDICT_ERROR
                               : flaws->len > 0      ? LCM_VERDICT_FAIL
                                                     : LCM_VERDICT_PASS;
    (cli->json ? print_json : print_words)(verdict, photo, expected, flaws);
    static const LcmExit statuses[] = {[LCM_VERDICT_PASS] = LCM_EXIT_OK,
                                       [LCM_VERDICT_FAIL] = LCM_EXIT_FAILED,
                                       [LCM_VERDICT_ERROR] = LCM_EXIT_STATION};
    return statuses[verdict];
}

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

static LcmExit run(LcmCli *cli, GError **error)
{
    g_autofree char *expect = NULL;
    g_autofree char *polarity_name = NULL;
    g_autofree char *corner_list = NULL;
    g_autofree char *out = NULL;
    const GOptionEntry entries[] = {
        {"expect", 0, 0, G_OPTION_ARG_FILENAME, &expect,
         "The dots it should show: # on, . off, ? not judged", "FILE.dots"},
        {"polarity", 0, 0, G_OPTION_ARG_STRING, &polarity_name,
         "Dark dots on light, or light on dark", "positive|negative"},
        {"corners", 0, 0, G_OPTION_ARG_STRING, &corner_list,
         "The dots' outer corners in pixels, clockwise from the top left", "X,Y,X,Y,X,Y,X,Y"},
        {"out", 0, 0, G_OPTION_ARG_FILENAME, &out,
         "Save a copy with the faults ringed, or else the fitted grid", "FILE.jpg|png"},
        G_OPTION_ENTRY_NULL,
    };
    LcmPixel corners[4];
    if (!lcm_cli_parse(cli, entries, 1, 1, error) ||
        !lcm_cli_require(cli, "--expect", expect, error) ||
        !lcm_cli_require(cli, "--polarity", polarity_name, error) ||
        !lcm_cli_require(cli, "--corners", corner_list, error) ||
        !parse_corners(corner_list, corners, error))
        return LCM_EXIT_ERROR;
    const int32_t polarity =
        lcm_words_choose(lcm_polarity_names, "--polarity", polarity_name, error);
    g_autoptr(LcmDots) expected = polarity >= 0 ? load_expectation(expect, error) : NULL;
    g_autoptr(LcmFrame) frame = expected != NULL ? lcm_frame_load(cli->words[1], error) : NULL;
    g_autoptr(LcmPhoto) photo =
        frame != NULL ? lcm_photo_read(frame, expected, (LcmPolarity)polarity, corners, error)
                      : NULL;
    return photo != NULL ? report(cli, frame, photo, expected, out, error) : LCM_EXIT_ERROR;
}

const LcmCommand lcm_command_dots = {
    "dots", "PHOTO", "Check the dots in a photograph of a module (JPEG or PNG)", run};
