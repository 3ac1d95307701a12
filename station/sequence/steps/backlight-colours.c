/* Whether each lamp of an RGB backlight gives its own colour. */
#include "station/sequence/steps/backlight.h"

/* The lamp's own colour is this many times each of the others, in linear light. */
static const double dominance = 1.5;

static bool camera_sees(const LcmStep *step, LcmLamp lamp)
{
    g_autoptr(LcmFrame) frame = lcm_fixture_take_frame(step->fixture, lcm_link_now(step->link));
    double light[LCM_LAMP_COUNT] = {0};
    if (frame != NULL)
        lcm_frame_mean_colour(frame, light);
    for (LcmLamp other = 0; other < LCM_LAMP_COUNT; other++)
        if (other != lamp && light[lamp] <= dominance * light[other])
            return false;
    return true;
}

/* A tinted glass can fool the camera, so only a person can fail it. */
bool lcm_backlight_check_colour(const LcmStep *step, LcmLamp lamp)
{
    if (step->profile->has_camera && camera_sees(step, lamp))
        return true;
    const LcmValue colour = lcm_word(lcm_lamp_names[lamp]);
    const LcmQuestion question = {LCM_QUESTION_CHECK, .symptom = LCM_SYMPTOM_BACKLIGHT_COLOUR,
                                  .is_about_lamp = true, .lamp = lamp};
    if (lcm_step_ask(
            step,
            lcm_message("ask-backlight-colour", "Is the backlight even, and {colour}?", colour),
            question)
            .reply != LCM_REPLY_NO)
        return true;
    lcm_step_find(
        step, LCM_SYMPTOM_BACKLIGHT_COLOUR, LCM_JUDGE_OPERATOR,
        lcm_message("backlight-colour-wrong", "The backlight is uneven or of the wrong colour"));
    lcm_backlight_give_up(step, LCM_JUDGE_OPERATOR);
    return false;
}
