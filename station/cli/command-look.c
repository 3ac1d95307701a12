/* lcmctl look: saved frames, judged as a unit's are. */
#include "station/cli/commands.h"
#include "station/cli/result-print.h"
#include "station/inspection/saved-frames.h"

static void add_dots(JsonObject *object, const char *key, const GArray *dots)
{
    JsonArray *list = lcm_json_add_array(object, key);
    for (uint32_t i = 0; i < dots->len; i++) {
        const LcmFaultyDot *dot = &g_array_index(dots, LcmFaultyDot, i);
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_count(item, "column", true, dot->place.column);
        lcm_json_set_count(item, "row", true, dot->place.row);
        lcm_json_set_text(item, "fault", dot->fault);
    }
}

static void print_json(const LcmJudgedFrames *judged)
{
    g_autoptr(JsonObject) object = json_object_new();
    lcm_json_set_text(object, "module", judged->module->part);
    json_object_set_boolean_member(object, "simulated", judged->simulated);
    lcm_cli_json_result(object, judged->result);
    json_object_remove_member(object, "seconds");
    add_dots(object, "dots", judged->dots);
    add_dots(object, "doubtful_dots", judged->doubtful);
    add_dots(object, "hidden_dots", judged->hidden);
    lcm_json_set_quantity(object, "smallest_size", judged->least_nm > 0, judged->least_nm);
    lcm_cli_json_marks(object, "spots", judged->marks);
    lcm_json_print(object);
}

static void print_words(const LcmJudgedFrames *judged)
{
    lcm_cli_print("%s, from saved frames%s\n\n", judged->module->part,
                  judged->simulated ? " (simulated)" : "");
    lcm_cli_print_result(judged->result, false);
    if (judged->doubtful->len + judged->hidden->len > 0)
        lcm_cli_print("Dots not judged: %u in doubt, %u hidden by dust or a film.\n",
                      judged->doubtful->len, judged->hidden->len);
    if (judged->marks->len > 0)
        lcm_cli_print(
            "Marks that a person would be asked about, in mm. They may be dust, so they fail nothing here:\n");
    for (uint32_t i = 0; i < judged->marks->len; i++) {
        const LcmMark *mark = &g_array_index(judged->marks, LcmMark, i);
        if (judged->least_nm == 0) {
            lcm_cli_print("  %s at %.1f,%.1f\n", lcm_mark_kind_names[mark->kind],
                          lcm_quantity_to_double(mark->place.x_nm),
                          lcm_quantity_to_double(mark->place.y_nm));
            continue;
        }
        g_autofree char *length =
            lcm_number_format(mark->length_nm > 0 ? mark->length_nm : judged->least_nm, 2, 2);
        g_autofree char *width =
            lcm_number_format(mark->width_nm > 0 ? mark->width_nm : judged->least_nm, 2, 2);
        lcm_cli_print(
            "  %s %s%s x %s%s at %.1f,%.1f\n", lcm_mark_kind_names[mark->kind],
            mark->length_nm > 0 ? "" : "under ", length, mark->width_nm > 0 ? "" : "under ", width,
            lcm_quantity_to_double(mark->place.x_nm), lcm_quantity_to_double(mark->place.y_nm));
    }
}

static LcmExit run(LcmCli *cli, GError **error)
{
    g_autofree char *picture_path = NULL;
    const GOptionEntry entries[] = {
        {"picture", 0, 0, G_OPTION_ARG_FILENAME, &picture_path,
         "Write the evidence there, if the frames fail", "FILE.jpg"},
        G_OPTION_ENTRY_NULL,
    };
    if (!lcm_cli_parse(cli, entries, 1, 1, error) ||
        (picture_path != NULL && !lcm_saved_frames_check_picture(picture_path, error)))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmJudgedFrames) judged = lcm_saved_frames_judge(&cli->config, cli->words[1], error);
    if (judged == NULL)
        return LCM_EXIT_ERROR;
    (cli->json ? print_json : print_words)(judged);
    return lcm_cli_save(picture_path, judged->result->picture, error)
               ? lcm_cli_verdict_status(lcm_result_verdict(judged->result))
               : LCM_EXIT_ERROR;
}

const LcmCommand lcm_command_look = {
    "look", "DIR", "Judge a unit's saved frames again, exactly as in a test", run};
