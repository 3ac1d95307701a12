/* An operator who answers from what can be seen and measured on the virtual bench. */
#include "station/sequence/tester-private.h"

#include <string.h>

static LcmReply say(bool yes)
{
    return yes ? LCM_REPLY_YES : LCM_REPLY_NO;
}

static void look(LcmBench *bench, const LcmQuestion *question, LcmAnswer *answer)
{
    const LcmDots *expected = question->expected;
    const bool all_on = question->pattern == LCM_PATTERN_ALL_ON;
    g_autoptr(LcmDots) seen = lcm_bench_see_glass(bench);
    answer->reply = LCM_REPLY_NO;
    if (seen == NULL || seen->columns != expected->columns || seen->rows != expected->rows)
        answer->symptom = LCM_SYMPTOM_NO_FUNCTION;
    else if (memcmp(seen->state, expected->state, (size_t)seen->columns * seen->rows) != 0)
        answer->seen = g_steal_pointer(&seen);
    else if (all_on && lcm_bench_sees_poor_contrast(bench))
        answer->symptom = LCM_SYMPTOM_CONTRAST;
    else if (all_on && lcm_bench_sees_faint_dot(bench))
        answer->symptom = LCM_SYMPTOM_WEAK_DOT;
    else
        answer->reply = LCM_REPLY_YES;
}

static bool are_sound(LcmBench *bench, const LcmQuestion *question)
{
    g_autoptr(LcmDots) seen = lcm_bench_see_glass(bench);
    for (uint32_t row = question->dots.row; row < question->dots.row + question->dots.rows; row++)
        for (uint32_t column = question->dots.column;
             column < question->dots.column + question->dots.columns; column++)
            if (lcm_dots_get(seen, column, row) != lcm_dots_get(question->expected, column, row))
                return false;
    return !lcm_bench_sees_faint_dot(bench);
}

/* They take the camera's size, and use a loupe where it has none. */
static LcmReply look_at_mark(const LcmBench *bench, const LcmMark *seen, LcmMark *mark)
{
    int64_t size_nm = 0;
    if (!lcm_bench_sees_blemish(bench, seen->place, &size_nm))
        return LCM_REPLY_NO;
    *mark = *seen;
    if (mark->width_nm == 0)
        mark->length_nm = mark->width_nm = size_nm;
    return LCM_REPLY_YES;
}

void lcm_virtual_operator_ask(const LcmQuestion *question, LcmAnswer *answer, void *data)
{
    LcmBench *bench = data;
    switch (question->kind) {
    case LCM_QUESTION_WIRING:
    case LCM_QUESTION_RESEAT:
    case LCM_QUESTION_CONFIRM:
    case LCM_QUESTION_GOOD_MODULE:
        answer->reply = LCM_REPLY_YES;
        break;
    case LCM_QUESTION_SEATED:
        answer->reply = say(lcm_bench_is_seated(bench));
        break;
    case LCM_QUESTION_PATTERN:
        look(bench, question, answer);
        break;
    case LCM_QUESTION_READING:
        answer->reply = lcm_bench_measure(bench, question->reading, &answer->value)
                            ? LCM_REPLY_YES
                            : LCM_REPLY_SKIP;
        break;
    case LCM_QUESTION_WIPE:
        lcm_bench_wipe(bench);
        answer->reply = LCM_REPLY_YES;
        break;
    case LCM_QUESTION_DOUBT:
        answer->reply = say(are_sound(bench, question));
        break;
    case LCM_QUESTION_MARK:
        answer->reply = look_at_mark(bench, question->mark, &answer->mark);
        break;
    case LCM_QUESTION_CLEAR:
        lcm_bench_turn_trimmer(bench);
        answer->reply = say(lcm_bench_sees_clear_picture(bench));
        break;
    case LCM_QUESTION_POLARITY:
        answer->reply = say(lcm_bench_specimen(bench)->glass.polarity == LCM_POLARITY_POSITIVE);
        break;
    case LCM_QUESTION_CHECK:
        answer->reply = say(question->is_about_lamp ? lcm_bench_sees_lamp(bench, question->lamp)
                            : question->symptom == LCM_SYMPTOM_BACKLIGHT_COLOUR
                                ? lcm_bench_sees_right_colour(bench)
                                : lcm_bench_sees_steady_light(bench));
        break;
    }
}
