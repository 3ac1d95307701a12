/* lcmctl lot inspect, retest and correct */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "station/cli/marks.h"
#include "station/cli/result-print.h"
#include "station/cli/terminal-operator.h"
#include "station/inspection/meters.h"
#include "station/inspection/unit.h"

#define OPTION_FAULT(target)                                                                       \
    LCM_OPTION_LIST("fault", target, "On a virtual fixture: see lcmctl faults", "NAME")
#define OPTION_SEED(target)                                                                        \
    LCM_OPTION_TEXT("seed", target, "On a virtual fixture: picks tolerances and places", "N")

typedef struct {
    LcmCli *cli;
    LcmStation *station;
    LcmLot *lot;
    GStrv faults, defects;
    char *seed, *reason;
    gboolean no_test;
} Work;

static void work_clear(Work *work)
{
    lcm_lot_free(work->lot);
    lcm_station_free(work->station);
    g_strfreev(work->faults);
    g_strfreev(work->defects);
    g_free(work->seed);
    g_free(work->reason);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, work_clear)

static bool has_mark(const GArray *marks, const LcmMark *mark)
{
    g_autofree char *wanted = lcm_mark_format(mark);
    for (uint32_t i = 0; i < marks->len; i++) {
        g_autofree char *each = lcm_mark_format(&g_array_index(marks, LcmMark, i));
        if (g_str_equal(each, wanted))
            return true;
    }
    return false;
}

/* With `is_repeated`, a mark that the unit has from an unfinished test is not added again. */
static bool add_marks(LcmUnit *unit, GStrv defects, bool is_repeated, GError **error)
{
    g_autoptr(GArray) marks = lcm_cli_read_marks((const char *const *)defects, error);
    const GArray *present = lcm_unit_marks(unit);
    for (uint32_t i = marks != NULL && is_repeated ? marks->len : 0; i-- > 0;)
        if (has_mark(present, &g_array_index(marks, LcmMark, i)))
            g_array_remove_index(marks, i);
    return marks != NULL &&
           lcm_unit_set_marks(unit, g_array_prepend_vals(marks, present->data, present->len),
                              error);
}

/* `index` counts the units of this run, so that each has a seed of its own. */
static bool test_unit(Work *work, LcmUnit *unit, uint32_t index, GError **error)
{
    int64_t seed = 0;
    if (!lcm_cli_integer("--seed", work->seed, 0, G_MAXINT64, &seed, error))
        return false;
    const bool is_virtual = lcm_station_profile(work->station)->is_virtual;
    if (!is_virtual && (work->faults != NULL || work->seed != NULL))
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "--fault and --seed are for virtual fixtures");
    const uint64_t own_seed = (uint64_t)seed + index;
    if (!lcm_unit_seat_virtual(unit, (const char *const *)work->faults,
                               work->seed != NULL ? &own_seed : NULL, error))
        return false;
    const LcmOperator person = lcm_cli_operator(work->station);
    const LcmUnitTest test = {.operator= & person, .cancellable = work->cli->interrupted};
    const bool tested = lcm_unit_test(unit, &test, error);
    lcm_cli_clear_progress();
    return tested;
}

static LcmExit store_unit(Work *work, LcmUnit *unit, GError **error)
{
    LcmLot *lot = lcm_unit_store(unit, error);
    if (lot == NULL)
        return LCM_EXIT_ERROR;
    lcm_lot_free(work->lot);
    work->lot = lot;
    const LcmResult *result = lcm_unit_result(unit);
    const LcmVerdict verdict = lcm_result_verdict(result);
    const LcmResult *counting = lcm_unit_counting_result(unit);
    g_autoptr(GPtrArray) holds = lcm_unit_holds(unit);
    if (work->cli->json) {
        g_autoptr(JsonObject) json = json_object_new();
        json_object_set_int_member(json, "unit", lcm_unit_number(unit));
        lcm_cli_json_result(json, result);
        lcm_json_set_text(json, "counts_as",
                          counting != NULL ? lcm_verdict_names[lcm_result_verdict(counting)]
                                           : NULL);
        lcm_json_set_messages(json, "would_hold", holds);
        lcm_json_print(json);
    } else {
        lcm_cli_print("Unit %u of %u: %s\n", lcm_unit_number(unit),
                      MAX(lcm_lot_sample_size(lot), lot->inspected) + lot->replaced,
                      lcm_cli_paint(lcm_verdict_names[verdict]));
        lcm_cli_print_own_findings(result);
        for (uint32_t i = 0; i < holds->len; i++)
            lcm_cli_print("  This will hold the goods: %s\n", lcm_message_english(holds->pdata[i]));
        if (counting == NULL && lcm_unit_marks(unit)->len > 0)
            lcm_cli_print("  Its marks are kept, and will be judged with its next test.\n");
        if (counting != NULL && counting != result) {
            lcm_cli_print("Its earlier verdict stands: %s\n",
                          lcm_cli_paint(lcm_verdict_names[lcm_result_verdict(counting)]));
            lcm_cli_print_findings(counting->findings);
        }
    }
    bool lost = false;
    const LcmMessage *frames = lcm_unit_frames_note(unit, &lost);
    if (frames != NULL)
        g_printerr("%s%s\n", lost ? "lcmctl: " : "", lcm_message_english(frames));
    if (result->error != NULL)
        g_printerr("lcmctl: %s\n", lcm_message_english(result->error));
    return lcm_cli_verdict_status(verdict);
}

static void begin(Work *work)
{
    g_autoptr(LcmMessage) warning = NULL;
    lcm_cli_catch_signals(work->cli);
    lcm_cli_note_training(work->cli, work->station);
    if (lcm_station_calibration_warning(work->station, &warning, NULL) && warning != NULL)
        g_printerr("%s\n", lcm_message_english(warning));
}

static void print_standing(const Work *work)
{
    g_autoptr(GPtrArray) reasons = lcm_lot_reasons(work->lot);
    for (uint32_t i = 0; !work->cli->json && i < reasons->len; i++)
        lcm_cli_print("%s\n", lcm_message_english(reasons->pdata[i]));
    /* It reads every record of the lot, which is too slow to do after each unit. */
    const bool can_close = lcm_lot_remaining(work->lot) == 0 || lcm_lot_stands_rejected(work->lot);
    if (!work->cli->json && work->lot->state == LCM_LOT_OPEN && can_close)
        lcm_cli_print_outlook(work->station, work->lot);
}

static LcmExit inspect_next(Work *work, uint32_t index, GError **error)
{
    g_autoptr(LcmUnit) unit = lcm_unit_next(work->station, work->lot, error);
    if (unit == NULL || !add_marks(unit, work->defects, true, error))
        return LCM_EXIT_ERROR;
    if (work->no_test)
        return lcm_unit_fail_untested(unit, lcm_unit_marks(unit), error)
                   ? store_unit(work, unit, error)
                   : LCM_EXIT_ERROR;
    const bool swap = index > 0 && !lcm_station_profile(work->station)->is_virtual;
    g_autofree char *ready =
        swap ? lcm_cli_ask("Seat unit %u, then press Enter.", lcm_unit_number(unit)) : NULL;
    if (swap && ready == NULL) {
        lcm_fail_english(error, LCM_ERROR_CANCELLED, "stopped before unit %u",
                         lcm_unit_number(unit));
        return LCM_EXIT_ERROR;
    }
    return test_unit(work, unit, index, error) ? store_unit(work, unit, error) : LCM_EXIT_ERROR;
}

static LcmExit run_inspect(LcmCli *cli, GError **error)
{
    g_auto(Work) work = {.cli = cli};
    g_autofree char *units = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("units", &units, "How many, or all that are left (default: 1)", "N|all"),
        OPTION_FAULT(&work.faults),
        LCM_OPTION_DEFECT(&work.defects),
        OPTION_SEED(&work.seed),
        LCM_OPTION_FLAG("no-test", &work.no_test,
                        "It cannot be seated or tested: fail it by its --defect"),
        G_OPTION_ENTRY_NULL,
    };
    work.lot = lcm_cli_find_lot(cli, entries, 1, &work.station, error);
    const bool all = units != NULL && g_ascii_strcasecmp(units, "all") == 0;
    int64_t wanted = all ? LCM_MAX_LOT_SIZE : 1;
    if (work.lot == NULL ||
        (!all && !lcm_cli_integer("--units", units, 1, LCM_MAX_LOT_SIZE, &wanted, error)) ||
        (work.no_test && (work.faults != NULL || work.seed != NULL) &&
         !lcm_fail_english(error, LCM_ERROR_INPUT,
                           "--no-test runs no test, so it takes no --fault or --seed")))
        return LCM_EXIT_ERROR;
    begin(&work);
    const bool nothing_left =
        all && work.lot->state == LCM_LOT_OPEN && lcm_lot_remaining(work.lot) == 0;
    LcmExit worst = LCM_EXIT_OK;
    for (uint32_t i = 0; !nothing_left && i < wanted && worst < LCM_EXIT_STATION; i++) {
        if (i > 0 && lcm_lot_remaining(work.lot) == 0) {
            if (!all)
                g_printerr("lcmctl: the sample needed only %u more\n", i);
            break;
        }
        const LcmExit status = inspect_next(&work, i, error);
        worst = MAX(worst, status);
    }
    if (worst != LCM_EXIT_ERROR)
        print_standing(&work);
    return worst;
}

static LcmUnit *reopen(Work *work, const GOptionEntry *entries, GError **error)
{
    LcmCli *cli = work->cli;
    int64_t number = 0;
    work->lot = lcm_cli_find_lot(cli, entries, 2, &work->station, error);
    if (work->lot == NULL || !lcm_cli_require(cli, "--reason", work->reason, error) ||
        !lcm_cli_integer("the unit", cli->words[2], 1, LCM_MAX_LOT_SIZE, &number, error))
        return NULL;
    begin(work);
    g_autoptr(LcmMessage) why = lcm_message_verbatim(work->reason);
    return lcm_unit_reopen(work->station, work->lot, (uint32_t)number, why, error);
}

static LcmExit store_again(Work *work, LcmUnit *unit, GError **error)
{
    const LcmExit status = store_unit(work, unit, error);
    if (status != LCM_EXIT_ERROR)
        print_standing(work);
    return status;
}

static LcmExit run_retest(LcmCli *cli, GError **error)
{
    g_auto(Work) work = {.cli = cli};
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("reason", &work.reason, "Why it is tested again", "TEXT"),
        OPTION_FAULT(&work.faults),
        OPTION_SEED(&work.seed),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmUnit) unit = reopen(&work, entries, error);
    return unit != NULL && test_unit(&work, unit, 0, error) ? store_again(&work, unit, error)
                                                            : LCM_EXIT_ERROR;
}

static LcmExit run_correct(LcmCli *cli, GError **error)
{
    g_auto(Work) work = {.cli = cli};
    gboolean clear = FALSE;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("reason", &work.reason, "What was wrong with the record", "TEXT"),
        LCM_OPTION_DEFECT(&work.defects),
        LCM_OPTION_FLAG("clear", &clear, "First take away all the marks that it has"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmUnit) unit = reopen(&work, entries, error);
    g_autoptr(GArray) none = lcm_marks_new();
    if (unit == NULL ||
        (!clear && !lcm_cli_require(cli, "--defect or --clear", work.defects, error)) ||
        (clear && !lcm_unit_set_marks(unit, none, error)) ||
        !add_marks(unit, work.defects, false, error))
        return LCM_EXIT_ERROR;
    return store_again(&work, unit, error);
}

const LcmCommand lcm_command_lot_inspect = {
    "lot inspect", "LOT",
    "Test and store the lot's next units\n\nEach has the faults and defects given.\n" LCM_DEFECT_HELP,
    run_inspect};
const LcmCommand lcm_command_lot_retest = {
    "lot retest", "LOT UNIT --reason TEXT",
    "Test a stored unit again\n\nThe new attempt counts, with any failure whose check it has not passed.",
    run_retest};
const LcmCommand lcm_command_lot_correct = {
    "lot correct", "LOT UNIT --reason TEXT",
    "Correct a stored unit's cosmetic marks\n\nThose given are added to what it has.", run_correct};
