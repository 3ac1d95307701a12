#include "station/ui/prompts/quit.h"

#include "station/ui/prompts/dialog.h"

static void on_sure(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_navigator_unwind(page->navigator, 0);
}

void lcm_quit_ask(LcmPage *page)
{
    LcmDialog *dialog = lcm_dialog_open(
        page, LCM_TONE_WARNING, N_("Quit the program?"),
        _("Nobody can inspect until it is started again. Open lots go on from where they are."));
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Quit"), "bad", on_sure, 0);
}
