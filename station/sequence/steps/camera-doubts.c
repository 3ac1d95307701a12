/* Dots of which the camera is unsure. It neither passes nor fails them: the operator does. */
#include "station/sequence/steps.h"

enum {
    MOST_QUESTIONS = 5, /* more than that is the picture's fault */
    NEAR_DOTS = 3,      /* flaws this close are one question */
};

static const LcmPhrase unsteady_advice = LCM_PHRASE(
    "camera-dots-unsteady",
    "Many dots read differently from frame to frame. Close the lid, and find the exposure in the camera's set-up.");

static const LcmPhrase marginal_advice = LCM_PHRASE(
    "camera-dot-marginal", "These frames leave it in doubt, so test the module again: {flaw}");

static const LcmPhrase film_advice = LCM_PHRASE(
    "camera-glass-still-covered",
    "Much of the glass is still hidden. If that does not peel or wipe off, fail the unit by eye.");

typedef struct {
    LcmFlaw place;    /* the first flaw, stretched over them all */
    GPtrArray *flaws; /* borrowed */
    bool hidden;
} Doubt;

static void clear_doubt(void *data)
{
    g_ptr_array_unref(((Doubt *)data)->flaws);
}

static bool is_near(const LcmFlaw *a, const LcmFlaw *b)
{
    return a->column < b->column + b->columns + NEAR_DOTS &&
           b->column < a->column + a->columns + NEAR_DOTS &&
           a->row < b->row + b->rows + NEAR_DOTS && b->row < a->row + a->rows + NEAR_DOTS;
}

static void add_flaw(GArray *doubts, LcmFlaw *flaw, bool hidden)
{
    uint32_t i = 0;
    while (i < doubts->len && !is_near(&g_array_index(doubts, Doubt, i).place, flaw))
        i++;
    if (i == doubts->len)
        g_array_append_vals(doubts, &(Doubt){*flaw, g_ptr_array_new(), hidden}, 1);
    Doubt *doubt = &g_array_index(doubts, Doubt, i);
    LcmFlaw *place = &doubt->place;
    const uint32_t right = MAX(place->column + place->columns, flaw->column + flaw->columns);
    const uint32_t bottom = MAX(place->row + place->rows, flaw->row + flaw->rows);
    place->column = MIN(place->column, flaw->column);
    place->row = MIN(place->row, flaw->row);
    place->columns = right - place->column;
    place->rows = bottom - place->row;
    g_ptr_array_add(doubt->flaws, flaw);
}

static LcmReply ask(const LcmStep *step, const LcmGlassSeen *glass, const Doubt *doubt)
{
    const LcmFlaw *place = &doubt->place;
    const LcmPattern pattern = lcm_sight_pattern_of(glass->sight, place);
    g_autoptr(LcmFrame) picture = lcm_sight_show_dots(glass->sight, glass->set->frames, place);
    lcm_step_show(step, pattern);
    lcm_link_pause(step->link, lcm_step_settling(step, step->profile->timing.settle));
    LcmMessage *text =
        doubt->hidden
            ? lcm_message(
                  "ask-hidden-dots",
                  "A mark hides some dots at line {line}, character {character}. Look at the module: apart from the mark, are the dots there sound?",
                  place->row / LCM_CELL_ROWS + 1, place->column / LCM_CELL_COLUMNS + 1)
            : lcm_message(
                  "ask-doubtful-dots",
                  "The camera is not sure of this: {flaw}. Look at the module: are the dots there sound?",
                  place->text);
    return lcm_step_ask(
               step, text,
               (LcmQuestion){LCM_QUESTION_DOUBT, .pattern = pattern,
                             .expected = lcm_display_shown(step->display)->dots, .picture = picture,
                             .dots = {place->column, place->row, place->columns, place->rows}})
        .reply;
}

static uint32_t count_unsure(const LcmSight *sight, const LcmFlaw *place)
{
    uint32_t count = 0;
    for (uint32_t row = place->row; row < place->row + place->rows; row++)
        for (uint32_t column = place->column; column < place->column + place->columns; column++)
            count += (LcmDotFault)lcm_dots_get(sight->faults, column, row) == LCM_DOT_UNSEEN;
    return count;
}

/* They join the camera's own, so that the evidence rings them. */
static void confirm(const LcmStep *step, LcmSight *sight, const GPtrArray *flaws)
{
    lcm_step_find_flaws(step, flaws, LCM_JUDGE_OPERATOR);
    for (uint32_t i = 0; i < flaws->len; i++) {
        const LcmFlaw *flaw = flaws->pdata[i];
        *lcm_flaws_add(sight->flaws, flaw->symptom, lcm_message_ref(flaw->text)) = *flaw;
    }
}

uint32_t lcm_camera_settle_doubts(const LcmStep *step, const LcmGlassSeen *glass)
{
    g_autoptr(GPtrArray) hidden = lcm_flaws_group(glass->sight->hidden);
    g_autoptr(GPtrArray) marginal = lcm_flaws_group(glass->sight->doubts);
    g_autoptr(GArray) doubts = g_array_new(FALSE, FALSE, sizeof(Doubt));
    g_array_set_clear_func(doubts, clear_doubt);
    for (uint32_t i = 0; i < hidden->len; i++)
        add_flaw(doubts, hidden->pdata[i], true);
    for (uint32_t i = 0; i < marginal->len; i++)
        add_flaw(doubts, marginal->pdata[i], false);
    /* A glass that has clearly failed needs no more. */
    if (doubts->len == 0 || lcm_step_has_failed(step))
        return 0;
    const Doubt *first = &g_array_index(doubts, Doubt, 0);
    if (doubts->len > MOST_QUESTIONS)
        lcm_link_fail_with(step->link,
                           lcm_message_of(first->hidden ? &film_advice : &unsteady_advice));
    else if (step->replaying)
        lcm_link_fail_with(step->link, lcm_message_of(&marginal_advice, first->place.text));
    uint32_t sound = 0;
    for (uint32_t i = 0; i < doubts->len && lcm_link_ok(step->link); i++) {
        const Doubt *doubt = &g_array_index(doubts, Doubt, i);
        const LcmReply reply = ask(step, glass, doubt);
        if (reply == LCM_REPLY_NO)
            confirm(step, glass->sight, doubt->flaws);
        sound += reply == LCM_REPLY_YES ? count_unsure(glass->sight, &doubt->place) : 0;
    }
    return sound;
}
