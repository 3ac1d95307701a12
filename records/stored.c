#include "records/stored.h"

static char first_letter(const char *text)
{
    if (text == NULL)
        return '\0';
    return text[0];
}

static void read_stages(LcmDb *db, const char *lot, LcmClass defect_class, LcmPlan *plan)
{
    g_autoptr(LcmQuery) row = lcm_db_query(
        db, "SELECT n, ac, re FROM v_stages WHERE lot = ? AND class = ? ORDER BY stage",
        lcm_sql_text(lot), lcm_sql_text(lcm_class_names[defect_class]));
    while (plan->stage_count < LCM_MAX_STAGES && lcm_query_next(row))
        plan->stages[plan->stage_count++] =
            (LcmStage){lcm_query_count(row, "n"),
                       lcm_query_has(row, "ac") ? (int32_t)lcm_query_int(row, "ac") : LCM_AC_BARRED,
                       (int32_t)lcm_query_int(row, "re")};
}

void lcm_stored_class(LcmDb *db, const char *lot, LcmClass defect_class, LcmPlan *plan,
                      LcmStanding *standing, LcmMessage **why)
{
    *plan = (LcmPlan){0};
    *standing = (LcmStanding){0};
    g_autoptr(LcmQuery) row =
        lcm_db_query(db, "SELECT * FROM v_classes WHERE lot = ? AND class = ?", lcm_sql_text(lot),
                     lcm_sql_text(lcm_class_names[defect_class]));
    if (!lcm_query_next(row) ||
        !lcm_aql_parse(lcm_query_text(row, "aql"), &plan->scheme.aql, NULL)) {
        lcm_db_note_damage(db, "plan");
        return;
    }
    plan->scheme.standard = lcm_query_choice(row, "standard", lcm_standard_names);
    plan->scheme.level = lcm_query_choice(row, "level", lcm_level_names);
    plan->scheme.type = plan->type = lcm_query_choice(row, "type", lcm_plan_type_names);
    plan->severity = lcm_query_choice(row, "severity", lcm_severity_names);
    plan->letter = first_letter(lcm_query_text(row, "letter"));
    plan->plan_letter = first_letter(lcm_query_text(row, "plan_letter"));
    plan->inspect_all = lcm_query_int(row, "inspect_all") != 0;
    read_stages(db, lot, defect_class, plan);
    standing->stage = MIN(lcm_query_count(row, "stage") - 1, LCM_MAX_STAGES - 1);
    standing->sampled = lcm_query_count(row, "sampled");
    standing->found = lcm_query_count(row, "found");
    standing->decision = lcm_query_choice(row, "decision", lcm_decision_names);
    if (why != NULL)
        *why = lcm_query_message(row, "why");
}

GPtrArray *lcm_stored_holds(LcmDb *db, const char *lot)
{
    GPtrArray *holds = lcm_messages_new();
    g_autoptr(LcmQuery) row =
        lcm_db_query(db, "SELECT * FROM v_holds WHERE lot = ? ORDER BY seq", lcm_sql_text(lot));
    while (lcm_query_next(row))
        g_ptr_array_add(holds, lcm_query_message(row, "text"));
    return holds;
}

static LcmIni *read_document(LcmDb *db, const char *sha256)
{
    g_autofree char *body =
        lcm_db_text(db, "SELECT body FROM v_documents WHERE sha256 = ?", lcm_sql_text(sha256));
    return body != NULL ? lcm_ini_parse("the lot's own copy", body, NULL) : NULL;
}

LcmModule *lcm_stored_module(LcmDb *db, const char *sha256)
{
    LcmModule *module = lcm_module_new(read_document(db, sha256), NULL);
    if (module == NULL)
        lcm_db_note_damage(db, "spec");
    return module;
}

LcmCriteria *lcm_stored_criteria(LcmDb *db, const char *sha256)
{
    LcmCriteria *criteria = lcm_criteria_new(read_document(db, sha256), NULL);
    if (criteria == NULL)
        lcm_db_note_damage(db, "criteria file");
    return criteria;
}

void lcm_stored_findings(LcmDb *db, int64_t attempt, LcmResult *result)
{
    g_autoptr(LcmQuery) row = lcm_db_query(
        db, "SELECT * FROM v_findings WHERE attempt = ? ORDER BY seq", lcm_sql_int(attempt));
    while (lcm_query_next(row)) {
        const LcmCriterion criterion = {.id = lcm_query_text(row, "criterion"),
                                        .defect_class =
                                            lcm_query_choice(row, "class", lcm_class_names)};
        LcmFinding *finding = lcm_result_add_finding(
            result, &criterion, lcm_query_choice(row, "judge", lcm_judge_names),
            lcm_query_message(row, "text"));
        finding->cosmetic = lcm_query_int(row, "cosmetic") != 0;
        finding->has_place = lcm_query_has(row, "x");
        finding->place = (LcmPoint){lcm_query_quantity(row, "x"), lcm_query_quantity(row, "y")};
        finding->size =
            (LcmPoint){lcm_query_quantity(row, "width"), lcm_query_quantity(row, "height")};
    }
}

LcmMeasurement *lcm_stored_measurement(LcmQuery *row, LcmResult *result)
{
    const LcmLimits limits = {
        .min = {lcm_query_quantity(row, "min"),
                lcm_query_choice(row, "min_origin", lcm_origin_names)},
        .max = {lcm_query_quantity(row, "max"),
                lcm_query_choice(row, "max_origin", lcm_origin_names)},
    };
    LcmMeasurement *measurement = lcm_result_add_measurement(
        result, lcm_query_text(row, "name"), lcm_query_choice(row, "symbol", lcm_symbol_names),
        lcm_query_quantity(row, "value"), &limits, lcm_query_choice(row, "judge", lcm_judge_names));
    measurement->outcome = lcm_query_choice(row, "result", lcm_outcome_names);
    return measurement;
}

void lcm_stored_details(LcmDb *db, int64_t attempt, LcmResult *result)
{
    g_autoptr(LcmQuery) reading = lcm_db_query(
        db, "SELECT * FROM v_measurements WHERE attempt = ? ORDER BY seq", lcm_sql_int(attempt));
    while (lcm_query_next(reading))
        lcm_stored_measurement(reading, result);

    g_autoptr(LcmQuery) check = lcm_db_query(
        db, "SELECT * FROM v_checks WHERE attempt = ? ORDER BY seq", lcm_sql_int(attempt));
    while (lcm_query_next(check))
        lcm_result_add_check(result, lcm_query_message(check, "name"),
                             lcm_query_choice(check, "result", lcm_outcome_names),
                             lcm_query_choice(check, "judge", lcm_judge_names),
                             lcm_query_message(check, "detail"));

    g_autoptr(LcmQuery) picture =
        lcm_db_query(db, "SELECT jpeg FROM v_pictures WHERE attempt = ?", lcm_sql_int(attempt));
    if (lcm_query_next(picture))
        result->picture = lcm_query_blob(picture, "jpeg");
}

void lcm_stored_marks(LcmDb *db, int64_t attempt, GArray *marks)
{
    g_autoptr(LcmQuery) row = lcm_db_query(
        db, "SELECT * FROM v_marks WHERE attempt = ? ORDER BY seq", lcm_sql_int(attempt));
    while (lcm_query_next(row)) {
        LcmMark mark = {0};
        if (!lcm_mark_parse(lcm_query_text(row, "defect"), &mark, NULL)) {
            lcm_db_note_damage(db, "mark");
            return;
        }
        mark.band = lcm_message_intern(lcm_query_message(row, "band"));
        g_array_append_val(marks, mark);
    }
}
