/* The checks that differ when the module is on a plant's own tester. */
#include "station/sequence/steps.h"

void lcm_step_manual_function(LcmRun *run)
{
    const LcmReply reply = lcm_run_ask_check(
        run, LCM_SYMPTOM_NO_FUNCTION, N_("Power the module on your tester. Does it show anything?"),
        N_("The glass shows nothing"));
    /* Without this one, a unit that nobody had looked at could pass. */
    if (reply == LCM_REPLY_SKIP)
        lcm_link_fail(run->link,
                      N_("A unit cannot be judged without being powered. Test it again"));
    if (reply == LCM_REPLY_NO) {
        run->doubt =
            N_("Try a good module on your tester, then seat this one again. Does the tester "
               "work, and is the module properly seated?");
        run->stopped = true;
    }
    lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
}

void lcm_step_manual_logic(LcmRun *run)
{
    lcm_run_skip(run, N_("The station is not connected to the module"));
}

void lcm_step_manual_font(LcmRun *run)
{
    if (lcm_page_skip_unless_judged(run))
        return;
    const LcmReply reply = lcm_run_ask_check(
        run, LCM_SYMPTOM_WRONG_FONT,
        N_("Make your tester show text. Are the characters those of your approved sample?"),
        N_("The characters are those of another font"));
    if (reply == LCM_REPLY_SKIP)
        lcm_run_skip(run, N_("The operator skipped it"));
    else
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
}
