/* lcmctl judge and lcmctl criteria */
#include "rules/verdict/cosmetic.h"
#include "station/cli/commands.h"
#include "station/cli/marks.h"
#include "station/cli/result-print.h"
#include "station/cli/table.h"
#include "station/inspection/catalog.h"

static bool load(const LcmCli *cli, const char *part, LcmModule **module, LcmCriteria **criteria,
                 GError **error)
{
    return lcm_cli_require(cli, "--module", part, error) &&
           lcm_catalog_part(cli->config.specs_dir, part, module, criteria, error);
}

static LcmExit run_judge(LcmCli *cli, GError **error)
{
    g_autofree char *part = NULL;
    g_auto(GStrv) defects = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("module", &part, "The part number", "PART"),
        LCM_OPTION_DEFECT(&defects),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmModule) module = NULL;
    g_autoptr(LcmCriteria) criteria = NULL;
    if (!lcm_cli_parse(cli, entries, 0, 0, error) || !load(cli, part, &module, &criteria, error))
        return LCM_EXIT_ERROR;
    g_autoptr(GArray) marks = lcm_cli_read_marks((const char *const *)defects, error);
    g_autoptr(LcmResult) result = lcm_result_new();
    if (marks == NULL || !lcm_cosmetic_apply(criteria, &module->glass, marks, result, error))
        return LCM_EXIT_ERROR;
    g_autoptr(LcmJudgement) judgement = lcm_cosmetic_judge(criteria, &module->glass, marks, NULL);
    const LcmVerdict verdict = lcm_result_verdict(result);
    if (cli->json) {
        g_autoptr(JsonObject) json = json_object_new();
        lcm_json_set_text(json, "verdict", lcm_verdict_names[verdict]);
        lcm_cli_json_findings(json, "findings", result->findings);
        lcm_json_set_messages(json, "unjudged", judgement->unjudged);
        lcm_json_set_messages(json, "notes", judgement->notes);
        lcm_json_print(json);
    } else {
        const bool in_doubt = verdict == LCM_VERDICT_PASS && judgement->unjudged->len > 0;
        lcm_cli_print("%s\n", lcm_cli_paint(in_doubt ? "not judged" : lcm_verdict_names[verdict]));
        lcm_cli_print_findings(result->findings);
        for (uint32_t i = 0; i < judgement->unjudged->len; i++)
            lcm_cli_print("  would hold the goods: %s\n",
                          lcm_message_english(judgement->unjudged->pdata[i]));
        for (uint32_t i = 0; i < judgement->notes->len; i++)
            lcm_cli_print("  note: %s\n", lcm_message_english(judgement->notes->pdata[i]));
    }
    return lcm_cli_verdict_status(verdict);
}

static void add_criterion(JsonObject *item, LcmTable *table, const LcmCriteria *criteria,
                          const LcmCriterion *criterion)
{
    const char *class_name = lcm_class_names[criterion->defect_class];
    const uint32_t plan =
        lcm_aql_groups_find_plan(&criteria->aql_groups, criterion->defect_class, criterion->id);
    const LcmAql aql = lcm_criteria_scheme(criteria, plan).aql;
    const bool is_own = lcm_plan_group(&criteria->aql_groups, plan) != NULL;
    lcm_json_set_text(item, "criterion", criterion->id);
    lcm_json_set_text(item, "class", class_name);
    lcm_json_set_text(item, "text", criterion->text);
    lcm_json_set_quantity(item, "aql", true, lcm_aql_value(aql));
    json_object_set_boolean_member(item, "own_aql", is_own);
    lcm_table_add(table, "%s\t%s\t%s%s\t%s", criterion->id, class_name, lcm_aql_names[aql],
                  is_own ? " (own)" : "", criterion->text);
}

static LcmExit run_criteria(LcmCli *cli, GError **error)
{
    g_autofree char *part = NULL;
    const GOptionEntry entries[] = {
        LCM_OPTION_TEXT("module", &part, "The part number", "PART"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(LcmModule) module = NULL;
    g_autoptr(LcmCriteria) criteria = NULL;
    if (!lcm_cli_parse(cli, entries, 0, 0, error) || !load(cli, part, &module, &criteria, error))
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmTable) table = lcm_table_new("Number\tClass\tAQL\tDefect");
    lcm_json_set_text(json, "supplier", criteria->supplier);
    JsonArray *list = lcm_json_add_array(json, "criteria");
    for (uint32_t i = 0; i < criteria->criteria->len; i++)
        add_criterion(lcm_json_append_object(list), table, criteria, criteria->criteria->pdata[i]);
    lcm_cli_answer(cli, json, table);
    return LCM_EXIT_OK;
}

const LcmCommand lcm_command_judge = {
    "judge", "--module PART --defect DEFECT...",
    "Judge cosmetic marks by the supplier's criteria\n\n" LCM_DEFECT_HELP, run_judge};
const LcmCommand lcm_command_criteria = {"criteria", "--module PART",
                                         "List the criteria of a module's supplier", run_criteria};
