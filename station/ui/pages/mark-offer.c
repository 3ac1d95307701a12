#include "station/ui/pages/mark-offer.h"

#include "station/ui/pages/defect-page.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/question.h"

static void answer(LcmPage *page, LcmReply reply, const LcmMark *mark)
{
    lcm_relay_answer(page->session->relay, &(LcmAnswer){.reply = reply, .mark = *mark});
}

static void on_reply(LcmPage *page, uint32_t reply)
{
    const LcmQuestion *question = lcm_relay_question(page->session->relay);
    if (question != NULL)
        answer(page, (LcmReply)reply, question->mark);
}

static void on_dismissed(LcmPage *page)
{
    on_reply(page, LCM_REPLY_SKIP);
}

static gboolean offer_again(void *data)
{
    LcmPage *page = data;
    if (!page->closed)
        lcm_mark_offer_show(page);
    return G_SOURCE_REMOVE;
}

static void on_described(LcmPage *page, const GArray *marks)
{
    /* No page can be opened while another is closing. */
    if (marks == NULL)
        g_idle_add_full(G_PRIORITY_DEFAULT, offer_again, g_object_ref(page), g_object_unref);
    else
        answer(page, LCM_REPLY_YES, &g_array_index(marks, LcmMark, 0));
}

static void on_describe(LcmPage *page, uint32_t keeps_kind)
{
    const LcmQuestion *question = lcm_relay_question(page->session->relay);
    if (question != NULL)
        lcm_defect_page_describe(page, question->mark, keeps_kind, on_described);
}

void lcm_mark_offer_show(LcmPage *page)
{
    const LcmQuestion *question = lcm_relay_question(page->session->relay);
    if (question == NULL)
        return;
    g_autofree char *text = lcm_question_text(page->session->relay);
    LcmDialog *dialog =
        lcm_dialog_open(page, LCM_TONE_BUSY, N_("The camera has found a mark"), text);
    lcm_dialog_set_picture(dialog, question->picture);
    lcm_dialog_on_dismissal(dialog, on_dismissed);
    lcm_dialog_add(dialog, N_("Cannot tell"), NULL, on_reply, LCM_REPLY_SKIP);
    lcm_dialog_add(dialog, N_("Other kind or size"), NULL, on_describe, false);
    lcm_dialog_add(dialog, N_("It is dust"), "primary", on_reply, LCM_REPLY_NO);
    if (question->mark->width_nm > 0)
        lcm_dialog_add(dialog, N_("Log it"), "primary", on_reply, LCM_REPLY_YES);
    else
        lcm_dialog_add(dialog, N_("Size it by eye"), "primary", on_describe, true);
}
