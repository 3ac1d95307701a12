/* The top of a report: what was decided, about what, by which plan and because of which units. */
#include "reports/lot.h"
#include "reports/phrases.h"
#include "rules/verdict/cosmetic.h"
#include "rules/verdict/explain.h"

void lcm_report_verdict(LcmPdf *pdf, const LcmLotReport *lot)
{
    const LcmLot *facts = lot->facts;
    g_autoptr(GPtrArray) sentences = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autoptr(GPtrArray) reasons = lcm_lot_reasons(facts);
    LcmMessage *goods = lcm_lot_describe_goods(facts);
    if (goods != NULL)
        g_ptr_array_insert(reasons, 0, goods);
    for (uint32_t i = 0; i < reasons->len; i++)
        g_ptr_array_add(sentences, (void *)lcm_pdf_take(pdf, lcm_message_ref(reasons->pdata[i])));
    const char *word = facts->state == LCM_LOT_OPEN ? N_("STILL OPEN") : lcm_lot_headline(facts);
    lcm_pdf_verdict(
        pdf, facts->void_reason != NULL ? LCM_INK_QUIET : lcm_phrase_release_ink(facts->release),
        lcm_pdf_translate(pdf, word), (const char *const *)sentences->pdata);
}

const char *lcm_report_cite(LcmPdf *pdf, const LcmLotReport *lot, const char *criterion)
{
    const char *company = lcm_query_text(lot->row, "company");
    if (lcm_criterion_find_own(criterion) == NULL)
        return lcm_pdf_say(pdf, "%s %s", lot->criteria->supplier, criterion);
    return company != NULL ? lcm_pdf_say(pdf, N_("%s's own"), company)
                           : lcm_pdf_say(pdf, N_("The customer's own"));
}

void lcm_report_identity(LcmPdf *pdf, const LcmLotReport *lot)
{
    LcmQuery *row = lot->row;
    g_autofree char *inspectors = lcm_query_take_text(lcm_report_query(
        lot, "SELECT group_concat(operator, ', ') FROM (SELECT operator FROM v_units WHERE lot = ? "
             "GROUP BY operator ORDER BY min(attempt) LIMIT 6)"));
    static const char *const verdicts[] = {NULL, N_("ACCEPTED"), N_("REJECTED")};
    const LcmField fields[] = {
        {N_("Supplier"), lcm_query_text(row, "supplier")},
        {N_("Part"), lcm_query_text(row, "module")},
        {N_("Description"),
         lcm_pdf_say(pdf,
                     lcm_module_is_oled(lot->module) ? N_("%u x %u character OLED module")
                                                     : N_("%u x %u character LCD module"),
                     lot->module->glass.columns, lot->module->glass.rows)},
        {N_("Supplier's lot"), lcm_query_text(row, "code")},
        {N_("Date code"), lcm_query_text(row, "date_code")},
        {N_("Purchase order"), lcm_query_text(row, "purchase_order")},
        {N_("Goods receipt"), lcm_query_text(row, "receipt")},
        {N_("Quantity received"), lcm_query_text(row, "quantity")},
        {N_("Units inspected"), lcm_query_text(row, "inspected")},
        {N_("Verdict"), lcm_pdf_translate(pdf, verdicts[lot->facts->verdict])},
        {N_("Shipped"), lcm_query_text(row, "shipped_on")},
        {N_("Warranty until"), lcm_query_text(row, "warranty_until")},
        {N_("Received"), lcm_query_text(row, "received_on")},
        {N_("Resubmission of"), lcm_query_text(row, "resubmits")},
        {N_("Inspection began"), lcm_phrase_time(pdf, lcm_query_text(row, "opened_at"))},
        {N_("Decided"), lcm_phrase_time(pdf, lcm_query_text(row, "closed_at"))},
        {N_("Inspector"), inspectors != NULL ? inspectors : lcm_query_text(row, "opened_by")},
        {N_("Station"), lcm_query_text(row, "station")},
    };
    lcm_pdf_fields(pdf, fields, G_N_ELEMENTS(fields));
}

static const char *describe_stages(LcmPdf *pdf, const LcmPlan *plan)
{
    GString *text = g_string_new(NULL);
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        g_autofree char *ac = lcm_ac_format(plan->stages[i].ac);
        g_string_append_printf(text, "%s%u: %s/%d", i > 0 ? ", " : "", lcm_plan_units(plan, i + 1),
                               ac, plan->stages[i].re);
    }
    return lcm_pdf_keep(pdf, g_string_free(text, FALSE));
}

const char *lcm_report_plan_name(LcmPdf *pdf, const LcmLotReport *lot, uint32_t plan)
{
    return lcm_pdf_take(pdf, lcm_plan_name(&lot->facts->aql_groups, plan));
}

static void note_looser(LcmPdf *pdf, const LcmLotReport *lot, uint32_t number)
{
    const LcmScheme scheme = lcm_criteria_scheme(lot->criteria, number);
    const LcmPlan usual = lcm_plan_for_lot(&scheme, lot->facts->plans[number].severity,
                                           lot->facts->delivery.quantity);
    lcm_pdf_bullet(pdf, LCM_INK_WARN,
                   lcm_pdf_say(pdf,
                               N_("The usual plan for %s defects is stricter: %s, AQL %s (%s)."),
                               lcm_report_plan_name(pdf, lot, number),
                               lcm_pdf_take(pdf, lcm_plan_describe(&usual)),
                               lcm_aql_names[scheme.aql], describe_stages(pdf, &usual)));
}

static void explain_plan(LcmPdf *pdf, const LcmLotReport *lot, uint32_t number)
{
    const LcmLot *facts = lot->facts;
    const LcmAqlGroup *group = lcm_plan_group(&facts->aql_groups, number);
    const char *name = lcm_report_plan_name(pdf, lot, number);
    if (group != NULL)
        lcm_pdf_bullet(pdf, LCM_INK_TEXT,
                       lcm_pdf_say(pdf, N_("The plan for %s defects: %s."), name,
                                   lcm_pdf_take(pdf, lcm_aql_group_describe(group))));
    if (!lcm_lot_has_one_why(facts))
        lcm_pdf_bullet(pdf, LCM_INK_TEXT,
                       lcm_pdf_say(pdf, N_("Severity for %s defects is %s."), name,
                                   lcm_pdf_take(pdf, lcm_message_ref(facts->why[number]))));
    if (facts->looser[number])
        note_looser(pdf, lot, number);
    if (facts->plans[number].stage_count > 1)
        lcm_pdf_bullet(pdf, LCM_INK_TEXT,
                       lcm_pdf_say(pdf, N_("Stages for %s defects, as units in all and Ac/Re: %s."),
                                   name, describe_stages(pdf, &facts->plans[number])));
}

static void explain_plans(LcmPdf *pdf, const LcmLotReport *lot)
{
    const LcmLot *facts = lot->facts;
    pdf->y += 5;
    if (lcm_lot_has_one_why(facts))
        lcm_pdf_bullet(pdf, LCM_INK_TEXT,
                       lcm_pdf_say(pdf, N_("Severity is %s."),
                                   lcm_pdf_take(pdf, lcm_message_ref(facts->why[0]))));
    for (uint32_t p = 0; p < lcm_plan_count(&facts->aql_groups); p++)
        explain_plan(pdf, lot, p);
    lcm_pdf_bullet(
        pdf, LCM_INK_TEXT,
        lcm_pdf_translate(pdf, lcm_query_int(lot->row, "every_defect")
                                   ? N_("Each class is judged on its first n units. Every "
                                        "defect counts, in its own class.")
                                   : N_("Each class is judged on its first n units. A unit "
                                        "counts once, in its worst class.")));
    if (facts->aql_groups.count > 0 && !facts->every_defect)
        lcm_pdf_bullet(
            pdf, LCM_INK_TEXT,
            lcm_pdf_say(
                pdf,
                N_("Within that class it counts against each plan whose criteria it breaks. It also counts against a minor plan with a lower AQL.")));
}

void lcm_report_plans(LcmPdf *pdf, const LcmLotReport *lot)
{
    static const LcmPdfColumn columns[] = {{N_("Class"), 8, PANGO_ALIGN_LEFT},
                                           {N_("Plan"), 40, PANGO_ALIGN_LEFT},
                                           {N_("Severity"), 11, PANGO_ALIGN_LEFT},
                                           {"AQL", 7, PANGO_ALIGN_RIGHT},
                                           {"n", 7, PANGO_ALIGN_RIGHT},
                                           {"Ac", 6, PANGO_ALIGN_RIGHT},
                                           {"Re", 6, PANGO_ALIGN_RIGHT},
                                           {N_("Found"), 8, PANGO_ALIGN_RIGHT},
                                           {N_("Decision"), 12, PANGO_ALIGN_RIGHT},
                                           {0}};
    lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Sampling plan and counts")), 50);
    lcm_pdf_table_start(pdf, columns);
    for (uint32_t p = 0; p < lcm_plan_count(&lot->facts->aql_groups); p++) {
        const LcmPlan *plan = &lot->facts->plans[p];
        const LcmStanding *standing = &lot->facts->standings[p];
        const char *const cells[] = {
            lcm_pdf_translate(pdf, lcm_class_names[lcm_plan_class(&lot->facts->aql_groups, p)]),
            lcm_pdf_take(pdf, lcm_plan_describe(plan)),
            lcm_pdf_translate(pdf, lcm_severity_names[plan->severity]),
            lcm_aql_names[plan->scheme.aql],
            lcm_phrase_count(pdf, lcm_plan_units(plan, standing->stage + 1)),
            lcm_pdf_keep(pdf, lcm_ac_format(plan->stages[standing->stage].ac)),
            lcm_phrase_count(pdf, plan->stages[standing->stage].re),
            lcm_phrase_count(pdf, standing->found),
            lcm_pdf_translate(pdf, lcm_decision_names[standing->decision]),
        };
        lcm_pdf_table_row(pdf, columns,
                          standing->decision == LCM_DECISION_REJECT ? LCM_INK_BAD : LCM_INK_TEXT,
                          cells);
    }
    explain_plans(pdf, lot);
}

static void note_uncounted(LcmPdf *pdf, const LcmLotReport *lot)
{
    for (uint32_t p = 0; p < lcm_plan_count(&lot->facts->aql_groups); p++) {
        const LcmAqlGroups *groups = &lot->facts->aql_groups;
        const LcmAqlGroup *group = lcm_plan_group(groups, p);
        g_autoptr(LcmQuery) late = lcm_db_query(
            lot->db,
            "SELECT count(DISTINCT unit) AS count, group_concat(DISTINCT unit) AS units "
            "FROM v_findings "
            "WHERE lot = ?1 AND counts AND class = ?2 AND unit >= "
            "(SELECT unit FROM v_units WHERE lot = ?1 AND counts ORDER BY unit LIMIT 1 OFFSET ?3) "
            "AND ?4 IS (SELECT criteria FROM v_aql_groups "
            "           WHERE lot = ?1 AND instr(' ' || criteria || ' ', ' ' || criterion || ' '))",
            lcm_sql_text(lot->number), lcm_sql_text(lcm_class_names[lcm_plan_class(groups, p)]),
            lcm_sql_int(lot->facts->standings[p].sampled),
            lcm_sql_text(group != NULL ? group->criteria : NULL));
        if (lcm_query_next(late) && lcm_query_has(late, "units"))
            lcm_pdf_bullet(
                pdf, LCM_INK_WARN,
                lcm_pdf_say(
                    pdf,
                    lcm_pdf_plural(
                        pdf,
                        "Recorded but not counted, being past the sample for %s defects: unit %s.",
                        "Recorded but not counted, being past the sample for %s defects: units %s.",
                        lcm_query_count(late, "count")),
                    lcm_report_plan_name(pdf, lot, p),
                    lcm_phrase_units(pdf, lcm_query_text(late, "units"))));
    }
}

/* Returns whether there was any. */
static bool note_unjudged(LcmPdf *pdf, const LcmLotReport *lot)
{
    g_autoptr(LcmQuery) row = lcm_report_query(
        lot, "SELECT defect, count(DISTINCT unit) AS count, group_concat(DISTINCT unit) AS units "
             "FROM v_marks WHERE lot = ? AND counts GROUP BY defect ORDER BY min(unit)");
    bool any = false;
    while (lcm_query_next(row)) {
        g_autoptr(GArray) marks = g_array_set_size(lcm_marks_new(), 1);
        LcmMark *mark = &g_array_index(marks, LcmMark, 0);
        g_autoptr(LcmJudgement) judgement =
            lcm_mark_parse(lcm_query_text(row, "defect"), mark, NULL)
                ? lcm_cosmetic_judge(lot->criteria, &lot->module->glass, marks, NULL)
                : NULL;
        if (judgement == NULL || judgement->unjudged->len == 0)
            continue;
        any = true;
        lcm_pdf_bullet(
            pdf, LCM_INK_WARN,
            lcm_pdf_say(pdf,
                        lcm_pdf_plural(pdf, "Damage on unit %s: %s. It is not counted: %s.",
                                       "Damage on units %s: %s. It is not counted: %s.",
                                       lcm_query_count(row, "count")),
                        lcm_phrase_units(pdf, lcm_query_text(row, "units")),
                        lcm_report_describe_mark(pdf, mark),
                        lcm_pdf_take(pdf, lcm_message_ref(judgement->unjudged->pdata[0]))));
    }
    return any;
}

void lcm_report_defects(LcmPdf *pdf, const LcmLotReport *lot)
{
    const bool has_groups = lot->facts->aql_groups.count > 0;
    const LcmPdfColumn columns[] = {{N_("Criterion"), 18, PANGO_ALIGN_LEFT},
                                    {N_("Class"), has_groups ? 17 : 8, PANGO_ALIGN_LEFT},
                                    {N_("Defect"), has_groups ? 35 : 44, PANGO_ALIGN_LEFT},
                                    {N_("Units"), 8, PANGO_ALIGN_CENTER},
                                    {N_("Which units"), 26, PANGO_ALIGN_LEFT},
                                    {0}};
    g_autoptr(LcmQuery) row = lcm_report_query(
        lot, "SELECT criterion, class, title, count(DISTINCT unit) AS units, "
             "iif(text_id = 'other-defect', text, NULL) AS words, "
             "group_concat(DISTINCT unit) AS which FROM v_findings WHERE lot = ? AND counts "
             "GROUP BY criterion, words ORDER BY units DESC, class, criterion");
    lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("Defects found, most frequent first")), 36);
    bool any = false;
    for (; lcm_query_next(row); any = true) {
        const char *id = lcm_query_text(row, "criterion");
        if (!any)
            lcm_pdf_table_start(pdf, columns);
        const char *const cells[] = {
            lcm_report_cite(pdf, lot, id),
            lcm_report_plan_name(
                pdf, lot,
                lcm_aql_groups_find_plan(&lot->facts->aql_groups,
                                         lcm_query_choice(row, "class", lcm_class_names), id)),
            lcm_query_has(row, "words")
                ? lcm_query_text(row, "words")
                : lcm_phrase_criterion(pdf, lot->criteria, id, lcm_query_text(row, "title")),
            lcm_query_text(row, "units"),
            lcm_phrase_units(pdf, lcm_query_text(row, "which")),
        };
        lcm_pdf_table_row(pdf, columns, LCM_INK_TEXT, cells);
    }
    pdf->y += any ? 5 : 0;
    if (!note_unjudged(pdf, lot) && !any)
        lcm_pdf_paragraph(pdf, (LcmStyle){0},
                          lcm_pdf_say(pdf, lot->facts->inspected > 0
                                               ? N_("None.")
                                               : N_("No unit was inspected.")));
    note_uncounted(pdf, lot);
}
