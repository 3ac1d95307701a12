#include "station/ui/prompts/question.h"

#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/keypad.h"

#define LARGEST_READING (10000 * LCM_SCALE)

static void reply(LcmPage *page, uint32_t index)
{
    lcm_relay_answer(page->session->relay, &(LcmAnswer){.reply = (LcmReply)index});
}

static void stop(LcmPage *page)
{
    reply(page, LCM_REPLY_ABORT);
}

static void retype(LcmPage *page)
{
    reply(page, LCM_REPLY_RETYPE);
}

static void on_reading(LcmPage *page, const char *text, int64_t value)
{
    lcm_relay_answer(
        page->session->relay,
        &(LcmAnswer){.reply = text != NULL ? LCM_REPLY_YES : LCM_REPLY_SKIP, .value = value});
}

char *lcm_question_text(LcmRelay *relay)
{
    const LcmQuestion *question = lcm_relay_question(relay);
    const LcmAnswer *hint = lcm_relay_hint(relay);
    g_autofree char *text = lcm_say(question->text);
    if (hint == NULL)
        return g_steal_pointer(&text);
    g_autofree char *answer =
        question->kind == LCM_QUESTION_READING
            ? lcm_quantity_format(hint->value, lcm_readings[question->reading].symbol)
            : g_strdup(hint->reply == LCM_REPLY_YES ? _("Yes") : _("No"));
    g_autofree char *aside = g_strdup_printf(_("On the virtual bench: %s"), answer);
    return g_strconcat(text, "\n\n", aside, NULL);
}

static void ask_reading(LcmPage *page, const LcmQuestion *question, const char *text)
{
    lcm_keypad_open(page, &(LcmKeypadRequest){
                              .keys = LCM_KEYS_QUANTITY,
                              .title = lcm_say_reading(lcm_readings[question->reading].name),
                              .hint = text,
                              .skip = question->limits != NULL ? _("Cannot be measured") : NULL,
                              .most = LARGEST_READING,
                              .symbol = lcm_readings[question->reading].symbol,
                              .limits = question->limits,
                              .entered = on_reading,
                              .dismissed = stop,
                              .retype = question->can_retype ? retype : NULL,
                          });
}

void lcm_question_show(LcmPage *page, const LcmGlass *glass)
{
    static const struct {
        const char *heading, *no, *yes;
    } wording[] = {
        [LCM_QUESTION_WIRING] = {N_("Check the wiring"), N_("No"), N_("Yes")},
        [LCM_QUESTION_SEATED] = {N_("Check the seating"), N_("No"), N_("Yes")},
        [LCM_QUESTION_RESEAT] = {N_("It may be bad contact"), N_("Keep the failure"),
                                 N_("Reseated")},
        [LCM_QUESTION_PATTERN] = {N_("Look at the module"), N_("No"), N_("Yes")},
        [LCM_QUESTION_CHECK] = {N_("Please check"), N_("No"), N_("Yes")},
        [LCM_QUESTION_CONFIRM] = {N_("Is that right?"), N_("Type it again"), N_("It is right")},
        [LCM_QUESTION_GOOD_MODULE] = {N_("Try a known good module"), N_("I have none"),
                                      N_("It is seated")},
        [LCM_QUESTION_WIPE] = {N_("Clean the glass"), NULL, N_("Done: look again")},
        [LCM_QUESTION_DOUBT] = {N_("Look at the module"), N_("They are faulty"),
                                N_("They are sound")},
        [LCM_QUESTION_CLEAR] = {N_("Look at the module"), N_("No"), N_("Yes")},
        [LCM_QUESTION_POLARITY] = {N_("Look at the module"), N_("They are lighter"),
                                   N_("They are darker")},
    };
    const LcmQuestion *question = lcm_relay_question(page->session->relay);
    if (question == NULL || question->kind == LCM_QUESTION_MARK)
        return;
    g_autofree char *text = lcm_question_text(page->session->relay);
    if (question->kind == LCM_QUESTION_READING) {
        ask_reading(page, question, text);
        return;
    }
    LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_BUSY, wording[question->kind].heading, text);
    if (question->picture != NULL)
        lcm_dialog_set_picture(dialog, question->picture);
    else if (question->expected != NULL && glass != NULL)
        lcm_dialog_set_drawing(dialog, glass, question->expected);
    lcm_dialog_on_dismissal(dialog, stop);
    if (question->kind != LCM_QUESTION_GOOD_MODULE)
        lcm_dialog_add(dialog, N_("Stop"), NULL, reply, LCM_REPLY_ABORT);
    if (question->kind == LCM_QUESTION_CHECK || question->kind == LCM_QUESTION_DOUBT)
        lcm_dialog_add(dialog, N_("Cannot tell"), NULL, reply, LCM_REPLY_SKIP);
    const bool expects_no = question->kind == LCM_QUESTION_CONFIRM;
    if (wording[question->kind].no != NULL)
        lcm_dialog_add(dialog, wording[question->kind].no, expects_no ? "primary" : NULL, reply,
                       LCM_REPLY_NO);
    lcm_dialog_add(dialog, wording[question->kind].yes,
                   expects_no || question->kind == LCM_QUESTION_DOUBT ||
                           question->kind == LCM_QUESTION_POLARITY
                       ? NULL
                       : "primary",
                   reply, LCM_REPLY_YES);
}
