#include "station/cli/lot-print.h"

#include "rules/sampling/risk.h"
#include "station/cli/table.h"
#include "station/inspection/supplier.h"

static void set_letter(JsonObject *object, const char *key, char letter)
{
    const char text[] = {letter, '\0'};
    lcm_json_set_text(object, key, letter != '\0' ? text : NULL);
}

static void set_stage(JsonObject *object, uint32_t n, const LcmStage *stage)
{
    json_object_set_int_member(object, "n", n);
    lcm_json_set_count(object, "ac", stage->ac != LCM_AC_BARRED, stage->ac);
    json_object_set_int_member(object, "re", stage->re);
}

void lcm_cli_json_plan(JsonObject *object, const LcmPlan *plan)
{
    lcm_json_set_text(object, "standard", lcm_standard_names[plan->scheme.standard]);
    lcm_json_set_text(object, "level", lcm_level_names[plan->scheme.level]);
    lcm_json_set_text(object, "type", lcm_plan_type_names[plan->type]);
    lcm_json_set_quantity(object, "aql", true, lcm_aql_value(plan->scheme.aql));
    lcm_json_set_text(object, "severity", lcm_severity_names[plan->severity]);
    set_letter(object, "letter", plan->letter);
    set_letter(object, "plan_letter", plan->plan_letter);
    json_object_set_boolean_member(object, "inspect_all", plan->inspect_all);
    JsonArray *stages = lcm_json_add_array(object, "stages");
    for (uint32_t i = 0; i < plan->stage_count; i++)
        set_stage(lcm_json_append_object(stages), plan->stages[i].n, &plan->stages[i]);
}

static void add_plan(JsonObject *item, const LcmLot *lot, uint32_t number)
{
    const LcmPlan *plan = &lot->plans[number];
    const LcmStanding *standing = &lot->standings[number];
    lcm_json_set_text(item, "class", lcm_class_names[lcm_plan_class(&lot->aql_groups, number)]);
    set_stage(item, lcm_plan_units(plan, standing->stage + 1), &plan->stages[standing->stage]);
    json_object_set_int_member(item, "found", standing->found);
    json_object_set_int_member(item, "sampled", standing->sampled);
    json_object_set_int_member(item, "stage", standing->stage + 1);
    lcm_json_set_text(item, "decision", lcm_decision_names[standing->decision]);
    json_object_set_boolean_member(item, "looser", lot->looser[number]);
    lcm_json_set_message(item, "why", lot->why[number]);
    lcm_cli_json_plan(item, plan);
}

static void add_criteria(JsonObject *item, const LcmAqlGroup *group)
{
    JsonArray *list = lcm_json_add_array(item, "criteria");
    g_auto(GStrv) criteria = g_strsplit(group->criteria, " ", -1);
    for (size_t i = 0; criteria[i] != NULL; i++)
        json_array_add_string_element(list, criteria[i]);
}

static void set_plans(JsonObject *object, const LcmLot *lot)
{
    JsonArray *classes = lcm_json_add_array(object, "classes");
    JsonArray *groups = lcm_json_add_array(object, "aql_groups");
    for (uint32_t p = 0; lot->planned && p < lcm_plan_count(&lot->aql_groups); p++) {
        const LcmAqlGroup *group = lcm_plan_group(&lot->aql_groups, p);
        JsonObject *item = lcm_json_append_object(group != NULL ? groups : classes);
        add_plan(item, lot, p);
        if (group != NULL)
            add_criteria(item, group);
    }
}

static void set_holds(JsonObject *object, const GPtrArray *holds)
{
    g_autoptr(LcmMessage) all = lcm_holds_join(holds);
    lcm_json_set_text(object, "hold", lcm_message_english(all));
    JsonArray *list = lcm_json_add_array(object, "holds");
    for (uint32_t i = 0; holds != NULL && i < holds->len; i++) {
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "cause", lcm_message_id(holds->pdata[i]));
        lcm_json_set_message(item, "text", holds->pdata[i]);
    }
}

static void set_goods(JsonObject *object, const LcmGoods *goods)
{
    JsonObject *counts = json_object_new();
    json_object_set_int_member(counts, "released", goods->released);
    json_object_set_int_member(counts, "held", goods->held);
    json_object_set_int_member(counts, "returned", goods->returned);
    json_object_set_int_member(counts, "scrapped", goods->scrapped);
    json_object_set_object_member(object, "goods", counts);
}

static const char *const checked_names[] = {NULL, "ok", "wrong"};

void lcm_cli_json_lot(JsonObject *object, const LcmStation *station, const LcmLot *lot)
{
    const LcmDelivery *delivery = &lot->delivery;
    const char *const texts[][2] = {
        {"lot", lot->number},
        {"module", delivery->module},
        {"supplier", delivery->supplier},
        {"code", delivery->code},
        {"order", delivery->order},
        {"state", lcm_lot_state_names[lot->state]},
        {"verdict", lot->verdict != LCM_DECISION_NONE ? lcm_decision_names[lot->verdict] : NULL},
        {"receipt", delivery->receipt},
        {"date_code", delivery->date_code},
        {"received", delivery->received_on},
        {"shipped", delivery->shipped_on},
        {"opened_at", lot->opened_at},
        {"closed_at", lot->closed_at},
        {"resubmits", lot->resubmits},
        {"release", lot->release != LCM_RELEASE_NONE ? lcm_release_names[lot->release] : NULL},
        {"grounds", lot->grounds != LCM_GROUNDS_SAMPLE ? lcm_grounds_names[lot->grounds] : NULL},
        {"approver", lcm_lot_is_looser(lot) ? lot->approver : NULL},
        {"seal", lot->seal},
        {"uuid", lot->number != NULL ? lot->uuid : NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        lcm_json_set_text(object, texts[i][0], texts[i][1]);
    lcm_json_set_message(object, "void_reason", lot->void_reason);
    set_holds(object, lcm_lot_open_holds(lot));
    set_goods(object, &lot->goods);
    json_object_set_int_member(object, "replaced", lot->replaced);
    json_object_set_int_member(object, "quantity", delivery->quantity);
    json_object_set_int_member(object, "inspected", lot->inspected);
    json_object_set_int_member(object, "remaining", lcm_lot_remaining(lot));
    json_object_set_int_member(object, "disposed", lot->disposed);
    json_object_set_boolean_member(object, "closed_early", lot->closed_early);
    json_object_set_boolean_member(object, "first_article", lot->first_article);
    json_object_set_boolean_member(object, "training", lcm_station_is_training(station));
    set_plans(object, lot);
    JsonObject *checks = json_object_new();
    for (size_t i = 0; i < LCM_LOT_CHECK_COUNT; i++)
        lcm_json_set_text(checks, lcm_lot_check_names[i], checked_names[lot->lot_checks[i]]);
    json_object_set_object_member(object, "checks", checks);
    g_autoptr(GPtrArray) reasons = lcm_lot_reasons(lot);
    lcm_json_set_messages(object, "reasons", reasons);
}

void lcm_cli_note_training(const LcmCli *cli, const LcmStation *station)
{
    if (!cli->json && lcm_station_is_training(station))
        lcm_cli_print("[%s] These records are for practice, not from real inspections.\n",
                      lcm_cli_paint("training"));
}

void lcm_cli_warn_of_near_supplier(LcmStation *station, const char *name)
{
    g_autofree char *near = NULL;
    if (name != NULL && lcm_supplier_find_near(station, name, &near, NULL) && near != NULL)
        g_printerr(
            "lcmctl: warning: \"%s\" is a new supplier with no record. If you meant \"%s\", put it right with lcmctl lot amend --supplier\n",
            name, near);
}

static const char *standing_of(const LcmLot *lot)
{
    g_autofree char *word = g_ascii_strdown(lcm_lot_headline(lot), -1);
    return lcm_cli_paint(word);
}

static void print_delivery(const LcmLot *lot)
{
    const LcmDelivery *delivery = &lot->delivery;
    const char *const rows[][2] = {
        {"Supplier's lot", delivery->code},
        {"Order", delivery->order},
        {"Receipt", delivery->receipt},
        {"Date code", delivery->date_code},
        {"Received", delivery->received_on},
        {"Shipped", delivery->shipped_on},
        {"Resubmits", lot->resubmits},
        {"Opened", lot->opened_at},
        {"Closed", lot->closed_at},
        {"Verdict", lot->verdict != LCM_DECISION_NONE ? lcm_decision_names[lot->verdict] : NULL},
        {"Seal", lot->seal},
    };
    lcm_cli_print("%s  %u x %s from %s%s: %s\n", lot->number, delivery->quantity, delivery->module,
                  delivery->supplier, lot->first_article ? ", first article" : "",
                  standing_of(lot));
    g_autoptr(LcmTable) table = lcm_table_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        if (rows[i][1] != NULL)
            lcm_table_add(table, "  %s\t%s", rows[i][0], rows[i][1]);
    lcm_table_print(table);
}

static void print_plans(const LcmLot *lot)
{
    g_autoptr(LcmTable) table = lcm_table_new("Class\tAQL\tn\tAc\tRe\tFound\tPlan");
    g_autoptr(LcmTable) notes = lcm_table_new(NULL);
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++) {
        const LcmPlan *plan = &lot->plans[p];
        const LcmStanding *standing = &lot->standings[p];
        g_autofree char *ac = lcm_ac_format(plan->stages[standing->stage].ac);
        g_autoptr(LcmMessage) title = lcm_plan_describe(plan);
        g_autoptr(LcmMessage) risk = lcm_risk_sentence(plan);
        g_autoptr(LcmMessage) name = lcm_plan_name(&lot->aql_groups, p);
        const LcmAqlGroup *group = lcm_plan_group(&lot->aql_groups, p);
        g_autoptr(LcmMessage) members = group != NULL ? lcm_aql_group_describe(group) : NULL;
        lcm_table_add(table, "%s\t%s\t%u\t%s\t%d\t%u\t%s", lcm_message_english(name),
                      lcm_aql_names[plan->scheme.aql], lcm_plan_units(plan, standing->stage + 1),
                      ac, plan->stages[standing->stage].re, standing->found,
                      lcm_message_english(title));
        lcm_table_add(notes, "%s\t%s", lcm_message_english(name), lcm_message_english(lot->why[p]));
        if (members != NULL)
            lcm_table_add(notes, "\t%s", lcm_message_english(members));
        lcm_table_add(notes, "\t%s", lcm_message_english(risk));
    }
    lcm_cli_print("\n");
    lcm_table_print(table);
    lcm_cli_print("\n");
    lcm_table_print(notes);
}

static void print_lot_checks(const LcmLot *lot)
{
    lcm_cli_print("\nLot checks:");
    for (size_t i = 0; i < LCM_LOT_CHECK_COUNT; i++) {
        const char *answer = checked_names[lot->lot_checks[i]];
        lcm_cli_print("%s %s %s", i > 0 ? "," : "", lcm_lot_check_names[i],
                      answer != NULL ? answer : "not checked");
    }
    lcm_cli_print("\n");
}

void lcm_cli_print_outlook(LcmStation *station, const LcmLot *lot)
{
    g_autoptr(LcmLot) foreseen = lcm_lot_foresee(station, lot->number, NULL);
    g_autoptr(LcmMessage) hold = foreseen != NULL ? lcm_holds_join(foreseen->holds) : NULL;
    if (hold != NULL)
        lcm_cli_print("As it stands, its goods would be %s: %s.\n", lcm_cli_paint("held"),
                      lcm_message_english(hold));
    if (lcm_lot_remaining(lot) == 0)
        lcm_cli_print("The sample is complete. Next: lcmctl lot close %s\n", lot->number);
    else
        lcm_cli_print("Next: lcmctl lot inspect %s (%u to go)%s\n", lot->number,
                      lcm_lot_remaining(lot),
                      foreseen != NULL && foreseen->verdict == LCM_DECISION_REJECT
                          ? ", or close it now to reject it"
                          : "");
}

static void print_goods_step(const LcmLot *lot, const GPtrArray *dispositions)
{
    const LcmLedger ledger = lcm_goods_replay(lot, dispositions);
    const uint32_t waiting = ledger.pools[LCM_POOL_DOUBTFUL] + ledger.pools[LCM_POOL_DEFECTIVE];
    if (waiting > 0)
        lcm_cli_print(
            "Held with no disposition: %u. Known to be defective: %u.\n"
            "Next: lcmctl lot dispose %s --quantity %u --action ACTION --reason TEXT --approver NAME\n",
            waiting, ledger.pools[LCM_POOL_DEFECTIVE], lot->number, waiting);
    for (uint32_t i = 0; i < dispositions->len; i++)
        if (lcm_disposition_awaits_result(dispositions->pdata[i]))
            lcm_cli_print("Next: lcmctl lot result %s --of %u --good N --approver NAME\n",
                          lot->number, i + 1);
}

static void print_next_step(LcmStation *station, const LcmLot *lot, const GPtrArray *dispositions)
{
    if (lot->state == LCM_LOT_WAITING)
        lcm_cli_print("Next: lcmctl lot open %s\n", lot->number);
    else if (lot->state == LCM_LOT_OPEN)
        lcm_cli_print_outlook(station, lot);
    else if (lot->void_reason == NULL && dispositions != NULL)
        print_goods_step(lot, dispositions);
}

static void add_disposition(JsonObject *item, LcmTable *table, const LcmDisposition *disposition)
{
    g_autoptr(LcmMessage) why = lcm_disposition_describe(disposition);
    json_object_set_int_member(item, "number", disposition->number);
    lcm_json_set_text(item, "action", lcm_action_names[disposition->action]);
    json_object_set_int_member(item, "quantity", disposition->quantity);
    lcm_json_set_text(item, "approver", disposition->approver);
    lcm_json_set_message(item, "reason", disposition->reason);
    lcm_json_set_count(item, "good", disposition->has_result, disposition->good);
    lcm_json_set_count(item, "amends", disposition->amends != 0, disposition->amends);
    lcm_table_add(table, "%u\t%s\t%u\t%s\t%s", disposition->number,
                  lcm_action_names[disposition->action], disposition->quantity,
                  disposition->approver, lcm_message_english(why));
}

LcmExit lcm_cli_show_lot(const LcmCli *cli, LcmStation *station, const LcmLot *lot)
{
    if (lot == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(GPtrArray) dispositions = lcm_lot_dispositions(station, lot, NULL);
    g_autoptr(JsonObject) json = json_object_new();
    g_autoptr(LcmTable) table = lcm_table_new("#\tDisposition\tPieces\tApprover\tReason");
    lcm_cli_json_lot(json, station, lot);
    JsonArray *in_force = lcm_json_add_array(json, "dispositions");
    JsonArray *former = lcm_json_add_array(json, "former_dispositions");
    for (uint32_t i = 0; dispositions != NULL && i < dispositions->len; i++) {
        const LcmDisposition *disposition = dispositions->pdata[i];
        add_disposition(lcm_json_append_object(
                            disposition->amended || disposition->quantity == 0 ? former : in_force),
                        table, disposition);
    }
    if (cli->json) {
        lcm_json_print(json);
        return LCM_EXIT_OK;
    }
    lcm_cli_note_training(cli, station);
    print_delivery(lot);
    if (lot->planned) {
        print_plans(lot);
        print_lot_checks(lot);
    }
    g_autoptr(GPtrArray) reasons = lcm_lot_reasons(lot);
    for (uint32_t i = 0; i < reasons->len; i++)
        lcm_cli_print("%s\n", lcm_message_english(reasons->pdata[i]));
    g_autoptr(LcmMessage) goods = lcm_lot_describe_goods(lot);
    if (goods != NULL)
        lcm_cli_print("%s\n", lcm_message_english(goods));
    lcm_table_print(table);
    print_next_step(station, lot, dispositions);
    return LCM_EXIT_OK;
}

LcmTable *lcm_cli_list_lots(JsonObject *json, const LcmStation *station, const GPtrArray *lots)
{
    JsonArray *list = lcm_json_add_array(json, "lots");
    LcmTable *table = lcm_table_new("Lot\tModule\tSupplier\tCode\tOrder\tPieces\tInspected\tState");
    for (uint32_t i = 0; i < lots->len; i++) {
        const LcmLot *lot = lots->pdata[i];
        const LcmDelivery *delivery = &lot->delivery;
        lcm_cli_json_lot(lcm_json_append_object(list), station, lot);
        lcm_table_add(table, "%s\t%s\t%s\t%s\t%s\t%u\t%u\t%s", lot->number ? lot->number : "-",
                      delivery->module, delivery->supplier, delivery->code ? delivery->code : "-",
                      delivery->order ? delivery->order : "-", delivery->quantity, lot->inspected,
                      standing_of(lot));
    }
    return table;
}

LcmLot *lcm_cli_find_lot(LcmCli *cli, const GOptionEntry *entries, uint32_t arguments,
                         LcmStation **station, GError **error)
{
    *station = lcm_cli_station(cli, entries, arguments, LCM_DATABASE_OPTIONAL, error);
    return *station != NULL ? lcm_lot_get(*station, cli->words[1], error) : NULL;
}
