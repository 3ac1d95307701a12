/* lcmctl dots: the station's dot reading, on a saved photograph. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/result-print.h"
#include "station/inspection/photograph.h"
#include "textio/words.h"

#include <math.h>

static bool parse_corners(const char *text, float corners[4][2], GError **error)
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
        corners[i / 2][i % 2] = (float)value;
    }
    return true;
}

static void add_places(JsonObject *object, const char *key, const GArray *places)
{
    JsonArray *list = lcm_json_add_array(object, key);
    for (uint32_t i = 0; i < places->len; i++) {
        JsonArray *place = json_array_sized_new(2);
        json_array_add_int_element(place, g_array_index(places, LcmDotPlace, i).column);
        json_array_add_int_element(place, g_array_index(places, LcmDotPlace, i).row);
        json_array_add_array_element(list, place);
    }
}

static void print_json(const LcmPhotograph *photograph)
{
    g_autoptr(JsonObject) object = json_object_new();
    lcm_json_set_text(object, "verdict", lcm_verdict_names[photograph->verdict]);
    lcm_json_set_message(object, "error", photograph->error);
    add_places(object, "missing", photograph->missing);
    add_places(object, "extra", photograph->extra);
    JsonArray *findings = lcm_json_add_array(object, "findings");
    for (uint32_t i = 0; i < photograph->findings->len; i++)
        lcm_json_set_message(lcm_json_append_object(findings), "text",
                             photograph->findings->pdata[i]);
    lcm_json_print(object);
}

static void print_words(const LcmPhotograph *photograph)
{
    const char *word = lcm_cli_paint(lcm_verdict_names[photograph->verdict]);
    if (photograph->error != NULL) {
        lcm_cli_print("%s: %s\n", word, lcm_message_english(photograph->error));
        return;
    }
    lcm_cli_print("%s: %u of %u %s as expected\n", word, photograph->right, photograph->judged,
                  photograph->judged == 1 ? "dot is" : "dots are");
    for (uint32_t i = 0; i < photograph->findings->len; i++)
        lcm_cli_print("  %s\n", lcm_message_english(photograph->findings->pdata[i]));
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
    LcmPhotographRequest request = {0};
    if (!lcm_cli_parse(cli, entries, 1, 1, error) ||
        !lcm_cli_require(cli, "--expect", expect, error) ||
        !lcm_cli_require(cli, "--polarity", polarity_name, error) ||
        !lcm_cli_require(cli, "--corners", corner_list, error) ||
        !parse_corners(corner_list, request.corners, error))
        return LCM_EXIT_ERROR;
    const int32_t polarity =
        lcm_words_choose(lcm_polarity_names, "--polarity", polarity_name, error);
    if (polarity < 0)
        return LCM_EXIT_ERROR;
    request.path = cli->words[1];
    request.expected_path = expect;
    request.polarity = (LcmPolarity)polarity;
    request.marked_path = out;
    g_autoptr(LcmPhotograph) photograph = lcm_photograph_judge(&request, error);
    if (photograph == NULL)
        return LCM_EXIT_ERROR;
    (cli->json ? print_json : print_words)(photograph);
    return lcm_cli_verdict_status(photograph->verdict);
}

const LcmCommand lcm_command_dots = {
    "dots", "PHOTO", "Check the dots in a photograph of a module (JPEG or PNG)", run};
