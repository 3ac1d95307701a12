/* lcmctl lot check, article, close and void */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "station/cli/table.h"
#include "textio/words.h"

static bool read_answers(GStrv items, LcmChecked answer, LcmChecked *answers, GError **error)
{
    g_autofree char *joined = items != NULL ? g_strjoinv(",", items) : g_strdup("");
    g_auto(GStrv) names = lcm_words_split(joined, ", ");
    for (size_t i = 0; names[i] != NULL; i++) {
        const int32_t item = lcm_words_choose(lcm_lot_check_names, "the check", names[i], error);
        if (item < 0)
            return false;
        answers[item] = answer;
    }
    return true;
}

static void ask_answers(const LcmLot *lot, LcmChecked *answers)
{
    for (size_t i = 0; i < LCM_LOT_CHECK_COUNT; i++) {
        if (lot->lot_checks[i] != LCM_CHECKED_NOT_YET)
            continue;
        g_autofree char *reply =
            lcm_cli_ask("%s [y/n, or Enter to skip]", lcm_lot_check_questions[i]);
        const int letter = reply != NULL ? g_ascii_tolower(*reply) : 0;
        if (letter == 'y' || letter == 'n')
            answers[i] = letter == 'y' ? LCM_CHECKED_OK : LCM_CHECKED_WRONG;
    }
}

static LcmExit run_check(LcmCli *cli, GError **error)
{
    g_auto(GStrv) right = NULL;
    g_auto(GStrv) wrong = NULL;
    g_autofree char *note = NULL;
    g_autofree char *reason = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_LIST("ok", &right, "Of quantity, part, packaging and rohs", "CHECK,..."),
        LCM_OPTION_LIST("wrong", &wrong, "These put the goods on hold", "CHECK,..."),
        LCM_OPTION_TEXT("note", &note, "For the report", "TEXT"),
        LCM_OPTION_TEXT("reason", &reason, "Why an earlier answer is changed", "TEXT"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = NULL;
    g_autoptr(LcmLot) lot = lcm_cli_find_lot(cli, entries, 1, &station, error);
    LcmChecked answers[LCM_LOT_CHECK_COUNT] = {LCM_CHECKED_NOT_YET};
    if (lot == NULL || !read_answers(right, LCM_CHECKED_OK, answers, error) ||
        !read_answers(wrong, LCM_CHECKED_WRONG, answers, error))
        return LCM_EXIT_ERROR;
    if (right == NULL && wrong == NULL && lot->state == LCM_LOT_OPEN)
        ask_answers(lot, answers);
    g_autoptr(LcmMessage) why = reason != NULL ? lcm_message_verbatim(reason) : NULL;
    g_autoptr(LcmLot) checked =
        lcm_lot_answer_checks(station, lot->number, answers, note, why, error);
    return lcm_cli_show_lot(cli, station, checked);
}

static bool answer_items(LcmStation *station, const LcmLot *lot, const char *list, bool passed,
                         const char *note, GError **error)
{
    g_auto(GStrv) items = lcm_words_split(list != NULL ? list : "", ", ");
    return lcm_lot_answer_article_items(station, lot, (const char *const *)items, passed, note,
                                        error);
}

static LcmExit run_article(LcmCli *cli, GError **error)
{
    g_autofree char *passed = NULL;
    g_autofree char *failed = NULL;
    g_autofree char *note = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("pass", &passed, "Items that are as specified", "ITEM,..."),
        LCM_OPTION_TEXT("fail", &failed, "Items that are not", "ITEM,..."),
        LCM_OPTION_TEXT("note", &note, "What was measured or seen", "TEXT"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = NULL;
    g_autoptr(LcmLot) lot = lcm_cli_find_lot(cli, entries, 1, &station, error);
    if (lot == NULL ||
        (passed != NULL && failed != NULL &&
         !lcm_fail_english(error, LCM_ERROR_INPUT,
                           "give --pass and --fail in separate commands")) ||
        ((passed != NULL || failed != NULL) &&
         !answer_items(station, lot, passed != NULL ? passed : failed, passed != NULL, note,
                       error)))
        return LCM_EXIT_ERROR;
    g_autoptr(GPtrArray) sheet = lcm_lot_article(station, lot, error);
    if (sheet == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmTable) table = lcm_table_new("Item\t\tExpected\tResult\tNote");
    JsonArray *list = lcm_json_add_array(json, "items");
    for (uint32_t i = 0; i < sheet->len; i++) {
        const LcmArticleItem *item = sheet->pdata[i];
        JsonObject *entry = lcm_json_append_object(list);
        lcm_json_set_text(entry, "item", item->id);
        lcm_json_set_text(entry, "text", item->text);
        lcm_json_set_message(entry, "expected", item->expected);
        lcm_json_set_text(entry, "result", lcm_outcome_names[item->outcome]);
        lcm_json_set_text(entry, "judge", lcm_judge_names[item->judge]);
        lcm_json_set_message(entry, "note", item->note);
        lcm_table_add(table, "%s\t%s\t%s\t%s\t%s", item->id, item->text,
                      item->expected != NULL ? lcm_message_english(item->expected) : "",
                      lcm_cli_paint(lcm_outcome_names[item->outcome]),
                      item->note ? lcm_message_english(item->note) : "");
    }
    lcm_cli_note_training(cli, station);
    lcm_cli_answer(cli, json, table);
    return LCM_EXIT_OK;
}

static LcmExit run_close(LcmCli *cli, GError **error)
{
    g_autoptr(LcmStation) station = lcm_cli_station(cli, NULL, 1, LCM_DATABASE_OPTIONAL, error);
    g_autoptr(LcmLot) lot = station != NULL ? lcm_lot_close(station, cli->words[1], error) : NULL;
    const LcmExit status = lcm_cli_show_lot(cli, station, lot);
    return lot != NULL && lot->verdict == LCM_DECISION_REJECT ? LCM_EXIT_FAILED : status;
}

static LcmExit run_void(LcmCli *cli, GError **error)
{
    g_autofree char *reason = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("reason", &reason, "Why it should not count", "TEXT"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = lcm_cli_station(cli, entries, 1, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || !lcm_cli_require(cli, "--reason", reason, error))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmMessage) why = lcm_message_verbatim(reason);
    g_autoptr(LcmLot) lot = lcm_lot_void(station, cli->words[1], why, error);
    return lcm_cli_show_lot(cli, station, lot);
}

const LcmCommand lcm_command_lot_check = {
    "lot check", "LOT",
    "Answer the checks of a whole lot\n\nWithout --ok or --wrong, it asks those still open.",
    run_check};
const LcmCommand lcm_command_lot_article = {"lot article", "LOT",
                                            "Show or fill in a first article's sheet", run_article};
const LcmCommand lcm_command_lot_close = {
    "lot close", "LOT",
    "Decide and seal a lot\n\nIt needs its whole sample; or a class at Re, a wrong part, ruined packaging or a failed first-article item.",
    run_close};
const LcmCommand lcm_command_lot_void = {"lot void", "LOT --reason TEXT",
                                         "Take a lot out of the supplier's history", run_void};
