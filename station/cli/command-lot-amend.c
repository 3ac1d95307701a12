/* lcmctl lot amend and replace */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "textio/words.h"

static LcmExit run_amend(LcmCli *cli, GError **error)
{
    g_auto(LcmDelivery) given = {0};
    g_autofree char *quantity = NULL;
    g_autofree char *reason = NULL;
    gboolean every_unit = FALSE;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("quantity", &quantity, "The pieces that there really are", "N"),
        LCM_OPTION_TEXT("supplier", &given.supplier, "Who delivered it", "NAME"),
        LCM_OPTION_TEXT("code", &given.code, "The supplier's own lot; '' for none", "C"),
        LCM_OPTION_TEXT("order", &given.order, "The purchase order; '' for none", "PO"),
        LCM_OPTION_FLAG("every-unit", &every_unit, "Go over to full inspection"),
        LCM_OPTION_TEXT("reason", &reason, "Why", "TEXT"),
        G_OPTION_ENTRY_NULL,
    };
    int64_t pieces = 0;
    g_autoptr(LcmStation) station = lcm_cli_station(cli, entries, 1, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || !lcm_cli_require(cli, "--reason", reason, error) ||
        !lcm_cli_integer("--quantity", quantity, 1, LCM_MAX_LOT_SIZE, &pieces, error))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmMessage) why = lcm_message_verbatim(reason);
    const LcmAmendment amendment = {(uint32_t)pieces, given.supplier, given.code,
                                    given.order,      every_unit,     why};
    lcm_cli_warn_of_near_supplier(station, given.supplier);
    g_autoptr(LcmLot) lot = lcm_lot_amend(station, cli->words[1], &amendment, error);
    return lcm_cli_show_lot(cli, station, lot);
}

static LcmExit run_replace(LcmCli *cli, GError **error)
{
    g_autofree char *cause = NULL;
    g_autofree char *note = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("cause", &cause, "dropped (it is held as damaged) or wrong-piece", "CAUSE"),
        LCM_OPTION_TEXT("note", &note, "For the report", "TEXT"),
        G_OPTION_ENTRY_NULL,
    };
    int64_t unit = 0;
    g_autoptr(LcmStation) station = lcm_cli_station(cli, entries, 2, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || !lcm_cli_require(cli, "--cause", cause, error) ||
        !lcm_cli_integer("the unit", cli->words[2], 1, LCM_MAX_LOT_SIZE, &unit, error))
        return LCM_EXIT_ERROR;
    const int32_t choice = lcm_words_choose(lcm_replacement_cause_names, "the cause", cause, error);
    const LcmReplacement replacement = {(uint32_t)unit, (LcmReplacementCause)choice};
    g_autoptr(LcmLot) lot =
        choice >= 0 ? lcm_lot_replace_unit(station, cli->words[1], &replacement, note, error)
                    : NULL;
    if (lot != NULL && !cli->json)
        lcm_cli_print("Unit %u has left the sample; lcmctl lot picks %s shows what to draw.\n",
                      replacement.unit, lot->number);
    return lcm_cli_show_lot(cli, station, lot);
}

const LcmCommand lcm_command_lot_amend = {
    "lot amend", "LOT --reason TEXT",
    "Correct a lot's quantity, supplier, code or order\n\nAn open lot is planned again, and keeps its units.",
    run_amend};
const LcmCommand lcm_command_lot_replace = {
    "lot replace", "LOT UNIT --cause CAUSE",
    "Replace a unit that we dropped, or the wrong piece, by the next pick\n\nUNIT is a stored one, or the next to be tested.",
    run_replace};
