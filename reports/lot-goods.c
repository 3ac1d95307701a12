/* The lot as a whole: the checks of its delivery, its amendments, and what became of its goods. */
#include "reports/lot.h"
#include "reports/phrases.h"
#include "rules/verdict/explain.h"

static const char *describe_answer(LcmPdf *pdf, const LcmLotReport *lot, LcmQuery *row)
{
    const bool wrong = !lcm_query_int(row, "ok");
    GString *text = g_string_new(lcm_pdf_translate(pdf, wrong ? N_("No.") : N_("Yes.")));
    if (wrong && lcm_query_has(row, "criterion"))
        g_string_append_printf(text, " (%s)",
                               lcm_report_cite(pdf, lot, lcm_query_text(row, "criterion")));
    if (wrong && lcm_query_has(row, "note"))
        g_string_append_printf(text, " “%s”", lcm_query_text(row, "note"));
    return lcm_pdf_keep(pdf, g_string_free(text, FALSE));
}

static const char *describe_change(LcmPdf *pdf, const LcmLotReport *lot, LcmQuery *row)
{
    const char *why = lcm_query_has(row, "reason")
                          ? lcm_pdf_take(pdf, lcm_query_message(row, "reason"))
                          : lcm_query_text(row, "note");
    return lcm_pdf_say(
        pdf, N_("Changed to: %s Reason given: %s"), describe_answer(pdf, lot, row),
        lcm_phrase_signed(pdf, row, why != NULL ? why : lcm_pdf_translate(pdf, N_("none"))));
}

static void draw_check(LcmPdf *pdf, const LcmLotReport *lot, LcmLotCheck item)
{
    g_autoptr(LcmQuery) row = lcm_db_query(
        lot->db, "SELECT * FROM v_lot_check_log WHERE lot = ? AND item = ? ORDER BY seq",
        lcm_sql_text(lot->number), lcm_sql_text(lcm_lot_check_names[item]));
    const char *question = lcm_pdf_translate(pdf, lcm_lot_check_questions[item]);
    const char *earlier = question;
    const char *answer = lcm_pdf_translate(pdf, N_("Not checked."));
    bool changed = false;
    for (int64_t last = -1; lcm_query_next(row); last = lcm_query_int(row, "ok")) {
        if (last >= 0 && last != lcm_query_int(row, "ok")) {
            earlier = lcm_pdf_keep(pdf, g_strjoin(" ", earlier, answer, NULL));
            answer = describe_change(pdf, lot, row);
            changed = true;
        } else if (last < 0 || (!changed && lcm_query_has(row, "note"))) {
            answer = describe_answer(pdf, lot, row);
        }
    }
    const LcmInk ink = changed ? LCM_INK_WARN : LCM_INK_TEXT;
    lcm_pdf_bullet(pdf, lot->facts->lot_checks[item] == LCM_CHECKED_WRONG ? LCM_INK_BAD : ink,
                   lcm_pdf_keep(pdf, g_strjoin(" ", earlier, answer, NULL)));
}

static void draw_amendments(LcmPdf *pdf, const LcmLotReport *lot)
{
    static const char *const fields[][3] = {
        {N_("Quantity"), "old_quantity", "quantity"},
        {N_("Supplier"), "old_supplier", "supplier"},
        {N_("Supplier's lot"), "old_code", "code"},
        {N_("Purchase order"), "old_purchase_order", "purchase_order"}};
    g_autoptr(LcmQuery) row =
        lcm_report_query(lot, "SELECT * FROM v_amendments WHERE lot = ? ORDER BY seq");
    while (lcm_query_next(row)) {
        g_autoptr(GString) changes = g_string_new(NULL);
        for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) {
            const char *old = lcm_query_text(row, fields[i][1]);
            const char *now = lcm_query_text(row, fields[i][2]);
            if (g_strcmp0(old, now) != 0)
                g_string_append_printf(changes, "%s%s %s → %s", changes->len > 0 ? "; " : "",
                                       lcm_pdf_translate(pdf, fields[i][0]),
                                       old != NULL ? old : "–", now != NULL ? now : "–");
        }
        const char *why =
            lcm_phrase_signed(pdf, row, lcm_pdf_take(pdf, lcm_query_message(row, "reason")));
        lcm_pdf_bullet(pdf, LCM_INK_TEXT,
                       changes->len > 0 ? lcm_pdf_say(pdf, N_("Amended: %s. Reason given: %s"),
                                                      changes->str, why)
                                        : lcm_pdf_say(pdf, N_("Planned again: %s"), why));
    }
}

static void draw_dispositions(LcmPdf *pdf, const LcmLotReport *lot)
{
    static const LcmPdfColumn columns[] = {{"#", 4, PANGO_ALIGN_LEFT},
                                           {N_("Disposition"), 12, PANGO_ALIGN_LEFT},
                                           {N_("Pieces"), 8, PANGO_ALIGN_CENTER},
                                           {N_("Reason"), 40, PANGO_ALIGN_LEFT},
                                           {N_("Approved by"), 15, PANGO_ALIGN_LEFT},
                                           {N_("Date"), 21, PANGO_ALIGN_LEFT},
                                           {0}};
    g_autoptr(GPtrArray) all = lcm_stored_dispositions(lot->db, lot->number);
    for (uint32_t i = 0; i < all->len; i++) {
        const LcmDisposition *disposition = all->pdata[i];
        if (i == 0) {
            pdf->y += 4;
            lcm_pdf_table_start(pdf, columns);
        }
        const char *const cells[] = {lcm_phrase_count(pdf, disposition->number),
                                     lcm_pdf_translate(pdf, lcm_action_names[disposition->action]),
                                     lcm_phrase_count(pdf, disposition->quantity),
                                     lcm_pdf_take(pdf, lcm_disposition_describe(disposition)),
                                     disposition->approver,
                                     lcm_phrase_time(pdf, disposition->at)};
        lcm_pdf_table_row(pdf, columns, disposition->amended ? LCM_INK_QUIET : LCM_INK_TEXT, cells);
    }
}

void lcm_report_goods(LcmPdf *pdf, const LcmLotReport *lot)
{
    lcm_pdf_heading(pdf, lcm_pdf_say(pdf, N_("The lot as a whole")), 50);
    for (LcmLotCheck item = 0; item < LCM_LOT_CHECK_COUNT; item++)
        draw_check(pdf, lot, item);
    draw_amendments(pdf, lot);
    if (lot->facts->settled && lot->facts->holds != NULL)
        lcm_pdf_bullet(pdf, LCM_INK_TEXT,
                       lcm_pdf_say(pdf, N_("Held at the closing, and settled since: %s."),
                                   lcm_pdf_take(pdf, lcm_holds_join(lot->facts->holds))));
    draw_dispositions(pdf, lot);
}
