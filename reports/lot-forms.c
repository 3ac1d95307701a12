/* The corrective-action request for a rejected lot, and a first article's sheet. */
#include "reports/lot.h"
#include "reports/phrases.h"

void lcm_report_draw_request(LcmPdf *pdf, const void *data)
{
    static const char *const questions[] = {
        N_("Containment: what was done about stock, work in progress and goods in transit"),
        N_("Root cause: why the defects arose, and why they were not caught"),
        N_("Corrective action: what has been changed, and from which lot"),
        N_("Verification and prevention: the evidence that it works, here and on like products"),
    };
    static const char *const signatures[] = {N_("Requested by, date"), N_("Reply due"),
                                             N_("Supplier's signature, date"), NULL};
    const LcmLotReport *lot = data;
    lcm_report_verdict(pdf, lot);
    lcm_report_identity(pdf, lot);
    lcm_report_plans(pdf, lot);
    lcm_report_defects(pdf, lot);
    if (lot->facts->grounds == LCM_GROUNDS_DELIVERY)
        lcm_report_goods(pdf, lot);
    lcm_pdf_paragraph(pdf, (LcmStyle){0},
                      lcm_pdf_say(pdf,
                                  N_("Inspection report %s has the evidence in full. "
                                     "Please answer below, or with your own 8D report."),
                                  lot->number));
    lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("The supplier's reply")), 70);
    for (size_t i = 0; i < G_N_ELEMENTS(questions); i++)
        lcm_pdf_boxes(pdf, (const char *const[]){questions[i], NULL}, 56);
    lcm_pdf_boxes(pdf, signatures, 34);
}

static void draw_conclusion(LcmPdf *pdf, const LcmLotReport *lot)
{
    g_autoptr(LcmQuery) row = lcm_report_query(
        lot, "SELECT total(result = 'pass') AS passed, total(result = 'fail') AS failed, "
             "total(result IN ('warn', 'recorded')) AS recorded, "
             "total(result = 'not-tested' AND NOT optional) AS open "
             "FROM v_article WHERE lot = ?");
    if (!lcm_query_next(row))
        return;
    const uint32_t defective = lcm_query_count(lot->row, "defective");
    const bool failed = lot->facts->verdict == LCM_DECISION_REJECT || defective > 0 ||
                        lcm_query_count(row, "failed") > 0 ||
                        lcm_query_take_int(lcm_report_query(
                            lot, "SELECT 1 FROM v_lot_checks WHERE lot = ? AND NOT ok"));
    const char *const sentences[] = {
        lcm_pdf_say(pdf,
                    N_("Items passed: %u. Failed: %u. Recorded or advisory: %u. Not checked: %u."),
                    lcm_query_count(row, "passed"), lcm_query_count(row, "failed"),
                    lcm_query_count(row, "recorded"), lcm_query_count(row, "open")),
        lcm_pdf_say(pdf, N_("Units that failed: %u of %u."), defective,
                    lcm_query_count(lot->row, "inspected")),
        NULL};
    if (failed)
        lcm_pdf_verdict(pdf, LCM_INK_BAD, lcm_pdf_say(pdf, N_("FAULTS FOUND")), sentences);
    else if (lot->facts->holds != NULL)
        lcm_pdf_verdict(pdf, LCM_INK_WARN, lcm_pdf_say(pdf, N_("INCOMPLETE")), sentences);
    else
        lcm_pdf_verdict(pdf, LCM_INK_GOOD, lcm_pdf_say(pdf, N_("NO FAULT FOUND")), sentences);
}

void lcm_report_draw_article(LcmPdf *pdf, const void *data)
{
    static const LcmPdfColumn columns[] = {
        {N_("Item"), 6, PANGO_ALIGN_LEFT},   {N_("Section"), 12, PANGO_ALIGN_LEFT},
        {N_("Check"), 24, PANGO_ALIGN_LEFT}, {N_("Specified"), 21, PANGO_ALIGN_LEFT},
        {N_("Seen"), 19, PANGO_ALIGN_LEFT},  {N_("Result"), 11, PANGO_ALIGN_LEFT},
        {N_("By"), 9, PANGO_ALIGN_LEFT},     {0}};
    static const char *const signatures[] = {N_("Approved for production by, date"),
                                             N_("Supplier's signature, date"), NULL};
    const LcmLotReport *lot = data;
    draw_conclusion(pdf, lot);
    lcm_report_identity(pdf, lot);
    lcm_pdf_table_start(pdf, columns);
    g_autoptr(LcmQuery) row =
        lcm_report_query(lot, "SELECT * FROM v_article WHERE lot = ? ORDER BY seq");
    while (lcm_query_next(row)) {
        const LcmOutcome outcome = lcm_query_choice(row, "result", lcm_outcome_names);
        const char *const cells[] = {
            lcm_query_text(row, "item"),
            lcm_pdf_translate(pdf, lcm_query_text(row, "section")),
            lcm_pdf_translate(pdf, lcm_query_text(row, "text")),
            lcm_pdf_take(pdf, lcm_query_message(row, "expected")),
            lcm_pdf_take(pdf, lcm_query_message(row, "note")),
            lcm_pdf_translate(pdf, lcm_outcome_names[outcome]),
            outcome == LCM_OUTCOME_NOT_TESTED
                ? ""
                : lcm_pdf_translate(pdf, lcm_query_text(row, "judge")),
        };
        lcm_pdf_table_row(pdf, columns, lcm_phrase_ink(outcome), cells);
    }
    lcm_pdf_boxes(pdf, (const char *const[]){N_("Summary"), NULL}, 50);
    lcm_pdf_boxes(pdf, signatures, 34);
}
