/* lcmctl import, report and scorecard */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "station/cli/table.h"
#include "station/inspection/paperwork.h"

static LcmExit run_import(LcmCli *cli, GError **error)
{
    g_autofree char *encoding = NULL;
    g_autofree char *dates = NULL;
    g_autofree char *decimal = NULL;
    g_autofree char *supplier = NULL;
    g_auto(GStrv) columns = NULL;
    gboolean dry_run = FALSE;
    const GOptionEntry entries[] = {
        LCM_OPTION_FLAG("dry-run", &dry_run, "Say what would be added, and add nothing"),
        LCM_OPTION_LIST(
            "column", &columns,
            "Name the part, quantity, supplier, lot, order, receipt, date, shipped, unit or status",
            "MEANING=HEADING"),
        LCM_OPTION_TEXT("supplier", &supplier, "For a file with no supplier column", "NAME"),
        LCM_OPTION_TEXT("dates", &dates, "How to read 03/04/2026", "dmy|mdy|ymd"),
        LCM_OPTION_TEXT("decimal", &decimal, "The decimal mark, to read 1.200", "point|comma"),
        LCM_OPTION_TEXT("encoding", &encoding, "Such as GBK, BIG5 or CP1250", "NAME"),
        G_OPTION_ENTRY_NULL,
    };
    if (!lcm_cli_parse(cli, entries, 1, 1, error))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmStation) station = lcm_station_open(
        &cli->config, dry_run ? LCM_DATABASE_OPTIONAL : LCM_DATABASE_CREATE, error);
    const LcmReceiptOptions options = {encoding, dates, decimal, supplier,
                                       (const char *const *)columns};
    g_autoptr(LcmImport) import =
        station != NULL ? lcm_paperwork_import(station, cli->words[1], &options, dry_run, error)
                        : NULL;
    if (import == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    json_object_set_int_member(json, "added", import->added);
    json_object_set_int_member(json, "already_known", import->already_known);
    json_object_set_int_member(json, "skipped", import->skipped);
    json_object_set_boolean_member(json, "dry_run", dry_run);
    lcm_json_set_messages(json, "notes", import->notes);
    g_autoptr(LcmTable) table = lcm_cli_list_lots(json, station, import->lots);
    lcm_cli_note_training(cli, station);
    lcm_cli_answer(cli, json, table);
    for (uint32_t i = 0; !cli->json && i < import->notes->len; i++)
        lcm_cli_print("%s\n", lcm_message_english(import->notes->pdata[i]));
    if (!cli->json)
        lcm_cli_print("%u %s, %u already known, %u skipped.\n", import->added,
                      dry_run ? "would be added" : "added", import->already_known, import->skipped);
    return LCM_EXIT_OK;
}

typedef struct {
    char *folder;
    gboolean semicolons;
    LcmReportOptions options;
} Output;

static void output_clear(Output *output)
{
    g_free(output->folder);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Output, output_clear)

#define OUTPUT_OPTIONS(cli, output)                                                                \
    LCM_OPTION_TEXT("out", &(output).folder, "Where to write; it is made if need be", "DIR"),      \
        LCM_OPTION_TEXT("language", &(cli)->config.language, "Of the PDF: en, zh or another",      \
                        "NAME"),                                                                   \
        LCM_OPTION_TEXT("paper", &(cli)->config.paper, "Of the PDF", "a4|letter"),                 \
        LCM_OPTION_FLAG("semicolons", &(output).semicolons,                                        \
                        "CSV with semicolons and decimal commas")

static LcmStation *prepare(LcmCli *cli, const GOptionEntry *entries, uint32_t arguments,
                           Output *output, GError **error)
{
    g_autoptr(LcmStation) station =
        lcm_cli_station(cli, entries, arguments, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || !lcm_cli_require(cli, "--out", output->folder, error) ||
        !lcm_paperwork_defaults(station, &output->options, error))
        return NULL;
    output->options.semicolons = output->semicolons;
    return g_steal_pointer(&station);
}

static LcmExit list_files(const LcmCli *cli, GStrv taken)
{
    g_auto(GStrv) files = taken;
    if (files == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    lcm_json_set_texts(json, "files", (const char *const *)files);
    for (size_t i = 0; !cli->json && files[i] != NULL; i++)
        lcm_cli_print("%s\n", files[i]);
    lcm_cli_answer(cli, json, NULL);
    return LCM_EXIT_OK;
}

static LcmExit run_report(LcmCli *cli, GError **error)
{
    g_auto(Output) output = {0};
    const GOptionEntry entries[] = {OUTPUT_OPTIONS(cli, output), G_OPTION_ENTRY_NULL};
    g_autoptr(LcmStation) station = prepare(cli, entries, 1, &output, error);
    if (station == NULL)
        return LCM_EXIT_ERROR;
    return list_files(
        cli, lcm_paperwork_report(station, cli->words[1], output.folder, &output.options, error));
}

static LcmExit run_scorecard(LcmCli *cli, GError **error)
{
    g_auto(Output) output = {0};
    g_autofree char *supplier = NULL;
    g_autofree char *from = NULL;
    g_autofree char *to = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("supplier", &supplier, "Just this one (default: each)", "NAME"),
        LCM_OPTION_TEXT("from", &from, "Lots closed on or after this day, in UTC", "DATE"),
        LCM_OPTION_TEXT("to", &to, "And on or before this one", "DATE"),
        OUTPUT_OPTIONS(cli, output),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmStation) station = prepare(cli, entries, 0, &output, error);
    if (station == NULL)
        return LCM_EXIT_ERROR;
    return list_files(cli, lcm_paperwork_scorecard(station, supplier, from, to, output.folder,
                                                   &output.options, error));
}

const LcmCommand lcm_command_import = {"import", "FILE",
                                       "Turn a goods-receipt export into waiting lots", run_import};
const LcmCommand lcm_command_report = {"report", "LOT --out DIR",
                                       "Write a lot's CSV tables and PDF report", run_report};
const LcmCommand lcm_command_scorecard = {
    "scorecard", "--out DIR", "Write suppliers' scorecards, as CSV and PDF", run_scorecard};
