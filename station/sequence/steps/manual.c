/* The checks that differ when the module is on a plant's own tester. */
#include "station/sequence/steps.h"

void lcm_step_manual_function(const LcmStep *step)
{
    const LcmReply reply =
        lcm_step_ask_check(step, LCM_SYMPTOM_NO_FUNCTION,
                           lcm_message("ask-shows-anything",
                                       "Power the module on your tester. Does it show anything?"),
                           lcm_message("glass-shows-nothing", "The glass shows nothing"));
    /* Without this one, a unit that nobody had looked at could pass. */
    if (reply == LCM_REPLY_SKIP)
        lcm_link_fail(step->link, "unit-not-powered",
                      "A unit cannot be judged without being powered. Test it again");
    if (reply == LCM_REPLY_NO) {
        static const LcmPhrase question = LCM_PHRASE(
            "ask-tester-works",
            "Try a good module on your tester, then seat this one again. Does the tester "
            "work, and is the module properly seated?");
        lcm_step_doubt_seating(step, &question);
    }
    lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
}

void lcm_step_manual_logic(const LcmStep *step)
{
    lcm_step_skip(step, LCM_GAP_NOT_CONNECTED);
}

void lcm_step_manual_font(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_unless_judged(step, glass))
        return;
    lcm_step_ask_check(
        step, LCM_SYMPTOM_WRONG_FONT,
        lcm_message(
            "ask-font",
            "Make your tester show text. Are the characters those of your approved sample?"),
        lcm_message("other-font", "The characters are those of another font"));
    lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
}
