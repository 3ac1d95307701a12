/* lcmctl lot dispose and result */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "textio/words.h"

typedef struct {
    LcmStation *station;
    LcmLot *lot;
    GPtrArray *earlier;
    char *action, *quantity, *good, *amends, *reason, *approver;
} Given;

static void given_clear(Given *given)
{
    g_clear_pointer(&given->earlier, g_ptr_array_unref);
    lcm_lot_free(given->lot);
    lcm_station_free(given->station);
    char *const texts[] = {given->action, given->quantity, given->good,
                           given->amends, given->reason,   given->approver};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Given, given_clear)

static bool load(LcmCli *cli, const GOptionEntry *entries, Given *given, GError **error)
{
    given->lot = lcm_cli_find_lot(cli, entries, 1, &given->station, error);
    given->earlier =
        given->lot != NULL ? lcm_lot_dispositions(given->station, given->lot, error) : NULL;
    return given->earlier != NULL && lcm_cli_require(cli, "--approver", given->approver, error);
}

static bool read_count(const char *option, const char *text, int64_t least, uint32_t *count,
                       GError **error)
{
    int64_t value = *count;
    const bool ok = lcm_cli_integer(option, text, least, LCM_MAX_LOT_SIZE, &value, error);
    *count = (uint32_t)value;
    return ok;
}

static LcmExit record(const LcmCli *cli, const Given *given, LcmDisposition disposition,
                      GError **error)
{
    g_autoptr(LcmMessage) typed =
        given->reason != NULL ? lcm_message_verbatim(given->reason) : NULL;
    disposition.reason = typed != NULL ? typed : disposition.reason;
    disposition.approver = given->approver;
    disposition.has_result = given->good != NULL;
    g_autoptr(LcmLot) after =
        read_count("--good", given->good, 0, &disposition.good, error)
            ? lcm_lot_dispose(given->station, given->lot->number, &disposition, error)
            : NULL;
    return lcm_cli_show_lot(cli, given->station, after);
}

static LcmExit run_dispose(LcmCli *cli, GError **error)
{
    g_auto(Given) given = {0};
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("action", &given.action, "accept, use-as-is, sort, rework, return or scrap",
                        "ACTION"),
        LCM_OPTION_TEXT("quantity", &given.quantity, "How many pieces (default: all that are left)",
                        "N"),
        LCM_OPTION_TEXT("good", &given.good,
                        "The result of sorting or rework, if it is known already", "N"),
        LCM_OPTION_TEXT("amends", &given.amends,
                        "The disposition whose place this takes; --quantity 0 withdraws it",
                        "NUMBER"),
        LCM_OPTION_TEXT("reason", &given.reason, "Why", "TEXT"),
        LCM_OPTION_TEXT("approver", &given.approver, "Who approves it", "NAME"),
        G_OPTION_ENTRY_NULL,
    };
    LcmDisposition disposition = {0};
    if (!load(cli, entries, &given, error) ||
        !lcm_cli_require(cli, "--reason", given.reason, error) ||
        !read_count("--amends", given.amends, 1, &disposition.amends, error))
        return LCM_EXIT_ERROR;
    const LcmDisposition *amended = disposition.amends - 1 < given.earlier->len
                                        ? given.earlier->pdata[disposition.amends - 1]
                                        : NULL;
    if (given.action == NULL && amended != NULL)
        given.action = g_strdup(lcm_action_names[amended->action]);
    if (!lcm_cli_require(cli, "--action", given.action, error))
        return LCM_EXIT_ERROR;
    const int32_t action = lcm_words_choose(lcm_action_names, "the action", given.action, error);
    if (action < 0)
        return LCM_EXIT_ERROR;
    disposition.action = (LcmAction)action;
    disposition.quantity = amended != NULL
                               ? amended->quantity
                               : lcm_goods_room(given.lot, given.earlier, &disposition).left;
    return read_count("--quantity", given.quantity, disposition.amends == 0, &disposition.quantity,
                      error)
               ? record(cli, &given, disposition, error)
               : LCM_EXIT_ERROR;
}

static const LcmDisposition *find_work(const Given *given, GError **error)
{
    uint32_t number = 0;
    uint32_t count = 0;
    const LcmDisposition *found = NULL;
    if (!read_count("--of", given->amends, 1, &number, error))
        return NULL;
    for (uint32_t i = 0; i < given->earlier->len; i++)
        if (number != 0 ? number == i + 1
                        : lcm_disposition_awaits_result(given->earlier->pdata[i])) {
            found = given->earlier->pdata[i];
            count++;
        }
    if (count != 1)
        lcm_fail_english(
            error, LCM_ERROR_INPUT, "%s has %s; see lcmctl lot show %s", given->lot->number,
            count == 0 ? "no such sorting or rework" : "several that await a result, so give --of",
            given->lot->number);
    return count == 1 ? found : NULL;
}

static LcmExit run_result(LcmCli *cli, GError **error)
{
    g_auto(Given) given = {0};
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("good", &given.good, "The pieces that came out good", "N"),
        LCM_OPTION_TEXT("of", &given.amends, "The disposition, if several await a result",
                        "NUMBER"),
        LCM_OPTION_TEXT("reason", &given.reason, "In place of the reason that it has", "TEXT"),
        LCM_OPTION_TEXT("approver", &given.approver, "Who approves it", "NAME"),
        G_OPTION_ENTRY_NULL,
    };
    const LcmDisposition *work =
        load(cli, entries, &given, error) && lcm_cli_require(cli, "--good", given.good, error)
            ? find_work(&given, error)
            : NULL;
    if (work == NULL)
        return LCM_EXIT_ERROR;
    return record(
        cli, &given,
        (LcmDisposition){work->action, work->quantity, work->reason, .amends = work->number},
        error);
}

const LcmCommand lcm_command_lot_dispose = {
    "lot dispose", "LOT --action ACTION --reason TEXT --approver NAME",
    "Say what happens to a closed lot's goods\n\nReturn, scrap and rework take the pieces that are known to be defective first.\n"
    "Accept never takes them, and use-as-is only by --quantity, or when no others are held.",
    run_dispose};
const LcmCommand lcm_command_lot_result = {
    "lot result", "LOT --good N --approver NAME",
    "Record the result of sorting or rework\n\nThe good pieces are released, and the rest are held for another disposition.",
    run_result};
