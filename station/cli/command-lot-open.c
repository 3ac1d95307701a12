/* lcmctl lot open */
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "station/inspection/carton.h"

typedef enum {
    QUANTITY,
    LABEL,
    STANDARD,
    LEVEL,
    TYPE,
    MAJOR_AQL,
    MINOR_AQL,
    MAJOR_PLAN,
    MINOR_PLAN,
    RESUBMITS,
    APPROVER,
    CARTON_SIZE,
    PICK_SEED,
    TEXT_COUNT,
} Text;

typedef struct {
    LcmDelivery delivery;
    char *texts[TEXT_COUNT];
    gboolean common_letter, every_defect, first_article;
} Given;

static void given_clear(Given *given)
{
    lcm_delivery_clear(&given->delivery);
    for (size_t i = 0; i < TEXT_COUNT; i++)
        g_free(given->texts[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Given, given_clear)

static bool parse(LcmCli *cli, Given *given, GError **error)
{
    LcmDelivery *delivery = &given->delivery;
    char **texts = given->texts;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("module", &delivery->module, "The part number", "PART"),
        LCM_OPTION_TEXT("supplier", &delivery->supplier, "Who delivered it", "NAME"),
        LCM_OPTION_TEXT("quantity", &texts[QUANTITY], "The pieces in the lot", "N"),
        LCM_OPTION_TEXT("code", &delivery->code, "The supplier's own lot", "SUPPLIER_LOT"),
        LCM_OPTION_TEXT("order", &delivery->order, "The purchase order", "PO"),
        LCM_OPTION_TEXT("date-code", &delivery->date_code, "As on the carton", "YYWW"),
        LCM_OPTION_TEXT("received", &delivery->received_on, "When it arrived", "DATE"),
        LCM_OPTION_TEXT("shipped", &delivery->shipped_on, "When the warranty began", "DATE"),
        LCM_OPTION_TEXT("label", &texts[LABEL], "Take what is not given from a carton's label",
                        "SCAN"),
        LCM_OPTION_TEXT("standard", &texts[STANDARD], "mil-std-105e or iso-2859-1", "S"),
        LCM_OPTION_TEXT("level", &texts[LEVEL], "S-1 to S-4, I, II or III", "LEVEL"),
        LCM_OPTION_TEXT("type", &texts[TYPE], "single, double, multiple or full", "TYPE"),
        LCM_OPTION_TEXT("major-aql", &texts[MAJOR_AQL], "In place of the supplier's", "A"),
        LCM_OPTION_TEXT("minor-aql", &texts[MINOR_AQL], "In place of the supplier's", "A"),
        LCM_OPTION_TEXT("major-plan", &texts[MAJOR_PLAN], "An agreed plan", "N/AC"),
        LCM_OPTION_TEXT("minor-plan", &texts[MINOR_PLAN], "An agreed plan", "N/AC"),
        LCM_OPTION_FLAG("common-letter", &given->common_letter,
                        "Look every class up in the letter of the largest sample"),
        LCM_OPTION_FLAG("every-defect", &given->every_defect,
                        "Count every defect in its own class, not each unit once"),
        LCM_OPTION_FLAG("first-article", &given->first_article, "Five units, and the sample sheet"),
        LCM_OPTION_TEXT("resubmits", &texts[RESUBMITS], "The rejected lot that has come back",
                        "LOT"),
        LCM_OPTION_TEXT("approver", &texts[APPROVER],
                        "The engineer who allows a looser plan (default: the operator)", "NAME"),
        LCM_OPTION_TEXT("carton-size", &texts[CARTON_SIZE], "Pieces to a carton, for the pick list",
                        "N"),
        LCM_OPTION_TEXT("seed", &texts[PICK_SEED], "Of the pick list (default: random)", "N"),
        G_OPTION_ENTRY_NULL,
    };
    return lcm_cli_parse(cli, entries, 0, 1, error);
}

/* A label's quantity is that of one carton, so the lot's must still be given. */
static bool read_label(const LcmCli *cli, Given *given, int64_t *carton_size, GError **error)
{
    g_autoptr(LcmCarton) carton = lcm_carton_from_label(&cli->config, given->texts[LABEL], error);
    if (carton == NULL)
        return false;
    *carton_size = carton->delivery.quantity;
    return lcm_carton_complete_delivery(carton, &given->delivery, error);
}

static bool check_delivery(const LcmCli *cli, Given *given, GError **error)
{
    const LcmDelivery *d = &given->delivery;
    const char *quantity_text = given->texts[QUANTITY];
    if (cli->words[1] != NULL)
        return !(d->module || d->supplier || quantity_text || d->code || d->order || d->date_code ||
                 d->received_on || d->shipped_on) ||
               lcm_fail_english(
                   error, LCM_ERROR_INPUT,
                   "a waiting lot has its delivery already; give only its number and the plan");
    int64_t quantity = 0;
    if (!lcm_cli_require(cli, "--module", d->module, error) ||
        !lcm_cli_require(cli, "--supplier", d->supplier, error) ||
        !lcm_cli_require(cli, "--quantity", quantity_text, error) ||
        !lcm_cli_integer("--quantity", quantity_text, 1, LCM_MAX_LOT_SIZE, &quantity, error))
        return false;
    given->delivery.quantity = (uint32_t)quantity;
    return true;
}

/* A mistake is found before a new database is made for it. */
static LcmStation *open_station(const LcmCli *cli, const LcmDelivery *delivery,
                                const LcmLotOptions *options, GError **error)
{
    g_autoptr(LcmStation) station = lcm_station_open(&cli->config, LCM_DATABASE_OPTIONAL, error);
    if (station == NULL || cli->words[1] != NULL ||
        g_file_test(lcm_station_config(station)->database, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&station);
    g_autoptr(LcmLot) preview = lcm_lot_preview(station, delivery, options, error);
    return preview != NULL ? lcm_station_open(&cli->config, LCM_DATABASE_CREATE, error) : NULL;
}

static LcmExit run(LcmCli *cli, GError **error)
{
    g_auto(Given) given = {0};
    char **texts = given.texts;
    int64_t carton_size = 0;
    int64_t seed = 0;
    if (!parse(cli, &given, error) ||
        (texts[LABEL] != NULL && !read_label(cli, &given, &carton_size, error)) ||
        !check_delivery(cli, &given, error) ||
        !lcm_cli_integer("--carton-size", texts[CARTON_SIZE], 1, LCM_MAX_LOT_SIZE, &carton_size,
                         error) ||
        !lcm_cli_integer("--seed", texts[PICK_SEED], 0, G_MAXUINT32, &seed, error))
        return LCM_EXIT_ERROR;
    const LcmLotOptions options = {
        .standard = texts[STANDARD],
        .level = texts[LEVEL],
        .type = texts[TYPE],
        .aql = {texts[MAJOR_AQL], texts[MINOR_AQL]},
        .fixed = {texts[MAJOR_PLAN], texts[MINOR_PLAN]},
        .common_letter = given.common_letter,
        .every_defect = given.every_defect,
        .first_article = given.first_article,
        .resubmits = texts[RESUBMITS],
        .approver = texts[APPROVER] != NULL ? texts[APPROVER] : cli->config.operator_name,
        .carton_size = (uint32_t)carton_size,
        .has_pick_seed = texts[PICK_SEED] != NULL,
        .pick_seed = (uint32_t)seed,
    };
    g_autoptr(LcmStation) station = open_station(cli, &given.delivery, &options, error);
    if (station == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(LcmLot) waiting =
        cli->words[1] != NULL ? lcm_lot_get(station, cli->words[1], NULL) : NULL;
    lcm_cli_warn_of_near_supplier(station, waiting != NULL ? waiting->delivery.supplier
                                                           : given.delivery.supplier);
    g_autoptr(LcmLot) lot = cli->words[1] != NULL
                                ? lcm_lot_open_waiting(station, cli->words[1], &options, error)
                                : lcm_lot_open(station, &given.delivery, &options, error);
    if (lot != NULL && lot->resubmits != NULL && options.resubmits == NULL)
        g_printerr(
            "lcmctl: this supplier's lot was rejected as %s, so it is opened as a resubmission\n",
            lot->resubmits);
    const LcmExit status = lcm_cli_show_lot(cli, station, lot);
    if (lot != NULL && !cli->json) {
        lcm_cli_print("Also: lcmctl lot picks %s, and lcmctl lot check %s\n", lot->number,
                      lot->number);
        if (lot->criteria->viewing != NULL)
            lcm_cli_print("Viewing: %s\n", lot->criteria->viewing);
    }
    return status;
}

const LcmCommand lcm_command_lot_open = {
    "lot open", "--module PART --supplier NAME --quantity N | LOT",
    "Open a new lot, or a waiting one\n\nThe plan is the supplier's own unless options change it. A looser one needs an engineer.",
    run};
