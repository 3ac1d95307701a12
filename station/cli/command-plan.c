/* lcmctl plan */
#include "rules/sampling/risk.h"
#include "station/cli/commands.h"
#include "station/cli/lot-print.h"
#include "station/cli/table.h"
#include "textio/words.h"

typedef struct {
    char *lot_size, *aql, *level, *severity, *standard, *type, *fixed;
    GStrv at;
    gboolean oc;
} Options;

static void options_clear(Options *options)
{
    g_free(options->lot_size);
    g_free(options->aql);
    g_free(options->level);
    g_free(options->severity);
    g_free(options->standard);
    g_free(options->type);
    g_free(options->fixed);
    g_strfreev(options->at);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

/* The qualities to show the curve at, as fractions. */
static GArray *curve_points(const Options *options, const LcmPlan *plan, GError **error)
{
    static const double chances[] = {0.99, 0.95, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.01};
    const int64_t most = (lcm_aql_counts_defects(plan->scheme.aql) ? 10000 : 100) * LCM_SCALE;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(double));
    for (size_t i = 0; options->oc && i < G_N_ELEMENTS(chances); i++)
        g_array_append_vals(points, &(double){lcm_risk_quality_at(plan, chances[i])}, 1);
    for (size_t i = 0; options->at != NULL && options->at[i] != NULL; i++) {
        int64_t percent = -1;
        lcm_quantity_parse_bare(options->at[i], LCM_SYMBOL_PERCENT, &percent, NULL);
        if (percent < 0 || percent > most) {
            lcm_fail_english(error, LCM_ERROR_INPUT, "--at \"%s\" is not a percentage",
                             options->at[i]);
            return NULL;
        }
        g_array_append_vals(points, &(double){lcm_quantity_to_double(percent) / 100}, 1);
    }
    return g_steal_pointer(&points);
}

static void print_json(const LcmPlan *plan, uint32_t lot_size, const GArray *points)
{
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmMessage) risk = lcm_risk_sentence(plan);
    lcm_cli_json_plan(json, plan);
    lcm_json_set_message(json, "risk", risk);
    lcm_json_set_quantity(json, "aoql", true,
                          lcm_quantity_from_double(100 * lcm_risk_aoql(plan, lot_size)));
    JsonArray *curve = lcm_json_add_array(json, "oc");
    for (uint32_t i = 0; i < points->len; i++) {
        const double p = g_array_index(points, double, i);
        JsonObject *point = lcm_json_append_object(curve);
        json_object_set_double_member(point, "percent", 100 * p);
        json_object_set_double_member(point, "pa", lcm_risk_acceptance(plan, p));
        json_object_set_double_member(point, "aoq", 100 * lcm_risk_aoq(plan, lot_size, p));
        json_object_set_double_member(point, "ati", lcm_risk_ati(plan, lot_size, p));
    }
    lcm_json_print(json);
}

static void print_text(const LcmPlan *plan, uint32_t lot_size, const GArray *points)
{
    g_autoptr(LcmMessage) title = lcm_plan_describe(plan);
    g_autoptr(LcmMessage) risk = lcm_risk_sentence(plan);
    lcm_cli_print("Lot of %u, AQL %s, %s inspection\n%s\n\n", lot_size,
                  lcm_aql_names[plan->scheme.aql], lcm_severity_names[plan->severity],
                  lcm_message_english(title));
    g_autoptr(LcmTable) stages = lcm_table_new("Sample\tn\tIn all\tAc\tRe");
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        g_autofree char *ac = lcm_ac_format(plan->stages[i].ac);
        lcm_table_add(stages, "%u\t%u\t%u\t%s\t%d", i + 1, plan->stages[i].n,
                      lcm_plan_units(plan, i + 1), ac, plan->stages[i].re);
    }
    lcm_table_print(stages);
    if (plan->stages[0].ac == LCM_AC_BARRED)
        lcm_cli_print("#: the lot cannot be accepted on this sample.\n");
    lcm_cli_print("\nRisk: %s.\n", lcm_message_english(risk));
    if (!plan->inspect_all)
        lcm_cli_print("AOQL: %.3g%%, if rejected lots are sorted.\n%s",
                      100 * lcm_risk_aoql(plan, lot_size), points->len > 0 ? "\n" : "");
    g_autoptr(LcmTable) curve = lcm_table_new("Defective\tAccepted\tAOQ\tATI");
    for (uint32_t i = 0; i < points->len; i++) {
        const double p = g_array_index(points, double, i);
        lcm_table_add(curve, "%.4g%%\t%.1f%%\t%.3g%%\t%.0f", 100 * p,
                      100 * lcm_risk_acceptance(plan, p), 100 * lcm_risk_aoq(plan, lot_size, p),
                      lcm_risk_ati(plan, lot_size, p));
    }
    lcm_table_print(curve);
}

static LcmExit run(LcmCli *cli, GError **error)
{
    g_auto(Options) given = {0};
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("lot-size", &given.lot_size, "The pieces in the lot", "N"),
        LCM_OPTION_TEXT("aql", &given.aql, "One of the standard's 26, such as 0.65", "A"),
        LCM_OPTION_TEXT("level", &given.level, "S-1 to S-4, I, II (default) or III", "LEVEL"),
        LCM_OPTION_TEXT("severity", &given.severity, "normal (default), tightened or reduced", "S"),
        LCM_OPTION_TEXT("standard", &given.standard, "mil-std-105e (default) or iso-2859-1", "S"),
        LCM_OPTION_TEXT("type", &given.type, "single (default), double, multiple or full", "TYPE"),
        LCM_OPTION_TEXT("fixed", &given.fixed, "An agreed plan in place of the tables", "N/AC"),
        LCM_OPTION_FLAG("oc", &given.oc, "Show the OC curve, with AOQ and ATI"),
        LCM_OPTION_LIST("at", &given.at, "Show them at this quality; may be repeated", "PERCENT"),
        G_OPTION_ENTRY_NULL,
    };
    int64_t lot_size = 0;
    if (!lcm_cli_parse(cli, entries, 0, 0, error) ||
        !lcm_cli_require(cli, "--lot-size", given.lot_size, error) ||
        !lcm_cli_require(cli, "--aql", given.aql, error) ||
        !lcm_cli_integer("--lot-size", given.lot_size, 1, LCM_MAX_LOT_SIZE, &lot_size, error))
        return LCM_EXIT_ERROR;
    const LcmLotOptions options = {.standard = given.standard,
                                   .level = given.level,
                                   .type = given.type,
                                   .aql = {given.aql},
                                   .fixed = {given.fixed}};
    LcmScheme scheme = {.level = LCM_LEVEL_II};
    const int32_t severity = lcm_words_choose(lcm_severity_names, "the severity",
                                              given.severity ? given.severity : "normal", error);
    if (severity < 0 || !lcm_lot_options_apply(&options, LCM_CLASS_MAJOR, &scheme, error))
        return LCM_EXIT_ERROR;
    const LcmPlan plan = lcm_plan_for_lot(&scheme, (LcmSeverity)severity, (uint32_t)lot_size);
    if (plan.inspect_all && (given.oc || given.at != NULL)) {
        lcm_fail_english(error, LCM_ERROR_INPUT,
                         "this plan inspects every unit, so it has no OC curve");
        return LCM_EXIT_ERROR;
    }
    g_autoptr(GArray) points = curve_points(&given, &plan, error);
    if (points == NULL)
        return LCM_EXIT_ERROR;
    (cli->json ? print_json : print_text)(&plan, (uint32_t)lot_size, points);
    return LCM_EXIT_OK;
}

const LcmCommand lcm_command_plan = {"plan", "--lot-size N --aql A",
                                     "Show a sampling plan and its risk", run};
