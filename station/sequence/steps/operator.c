/* The glass, by eye. */
#include "station/sequence/steps.h"

#include <string.h>

static const LcmPhrase questions[LCM_PATTERN_COUNT] = {
    [LCM_PATTERN_ALL_ON] = LCM_PHRASE("ask-all-on", "Is every dot on, clearly and evenly?"),
    [LCM_PATTERN_ALL_OFF] = LCM_PHRASE("ask-all-off", "Is every dot off?"),
    [LCM_PATTERN_CHECKER] = LCM_PHRASE("ask-checker", "Is the whole glass an even checkerboard?"),
    [LCM_PATTERN_CHECKER_INVERSE] =
        LCM_PHRASE("ask-checker-inverse", "Is it an even checkerboard again, the other way round?"),
    [LCM_PATTERN_TEXT] = LCM_PHRASE(
        "ask-text", "Does it show these characters, with a mark at each end of every row? Their "
                    "shapes may differ a little."),
};

/* A plant's own tester is only sure to have the first two patterns. */
static const LcmPhrase manual_questions[] = {
    [LCM_PATTERN_ALL_ON] =
        LCM_PHRASE("ask-tester-all-on",
                   "Make your tester turn every dot on. Are they all on, clearly and evenly?"),
    [LCM_PATTERN_ALL_OFF] =
        LCM_PHRASE("ask-tester-all-off", "Make your tester turn every dot off. Are they all off?"),
};

static const LcmPhrase complaints[LCM_SYMPTOM_COUNT] = {
    [LCM_SYMPTOM_NO_FUNCTION] = LCM_PHRASE("glass-shows-nothing", "The glass shows nothing"),
    [LCM_SYMPTOM_LOGIC] =
        LCM_PHRASE("pattern-wrong", "The glass shows something other than the pattern"),
    [LCM_SYMPTOM_CURRENT] = LCM_PHRASE("draws-too-much", "The module draws too much current"),
    [LCM_SYMPTOM_MISSING_DOT] = LCM_PHRASE("dot-seen-missing", "A dot is missing"),
    [LCM_SYMPTOM_MISSING_LINE] =
        LCM_PHRASE("dot-line-seen-missing", "A row or column of dots is missing"),
    [LCM_SYMPTOM_MISSING_CHARACTER] =
        LCM_PHRASE("character-seen-missing", "A character is missing"),
    [LCM_SYMPTOM_STUCK_DOT] = LCM_PHRASE("dot-seen-stuck", "A dot is on when it should be off"),
    [LCM_SYMPTOM_WEAK_DOT] = LCM_PHRASE("dot-seen-faint", "A dot is faint"),
    [LCM_SYMPTOM_CONTRAST] = LCM_PHRASE("contrast-seen-poor", "The contrast is poor or uneven"),
    [LCM_SYMPTOM_WRONG_FONT] = LCM_PHRASE("other-font", "The characters are those of another font"),
    [LCM_SYMPTOM_BACKLIGHT_DARK] =
        LCM_PHRASE("backlight-dark", "The backlight is dark or unsteady"),
    [LCM_SYMPTOM_BACKLIGHT_VOLTAGE] =
        LCM_PHRASE("backlight-voltage-wrong", "The backlight's voltage is wrong"),
    [LCM_SYMPTOM_BACKLIGHT_FLICKER] = LCM_PHRASE("backlight-flickers", "The backlight flickers"),
    [LCM_SYMPTOM_BACKLIGHT_COLOUR] =
        LCM_PHRASE("backlight-colour-wrong", "The backlight is uneven or of the wrong colour"),
};

/* What the operator has said so far in a step. */
typedef struct {
    bool symptoms[LCM_SYMPTOM_COUNT];
    uint32_t skipped;
} Answers;

/* Returns the glass as it was seen, if the operator marked how it differs. */
static LcmDots *ask_about(const LcmStep *step, LcmPattern pattern, Answers *answers)
{
    const bool manual = step->profile->is_manual;
    if (!lcm_display_is_showing(step->display, pattern))
        lcm_step_show(step, pattern);
    const LcmShown *shown = lcm_display_shown(step->display);
    if (lcm_step_is_stopped(step))
        return NULL;
    if (!manual)
        lcm_link_wait(step->link,
                      shown->since_ns + lcm_step_settling(step, step->profile->timing.settle));
    const LcmAnswer answer = lcm_step_ask(
        step, lcm_message_of(manual ? &manual_questions[pattern] : &questions[pattern]),
        (LcmQuestion){LCM_QUESTION_PATTERN, .pattern = pattern, .expected = shown->dots});
    g_autoptr(LcmDots) seen = answer.seen;
    answers->skipped += answer.reply == LCM_REPLY_SKIP;
    if (answer.reply != LCM_REPLY_NO)
        return NULL;
    if (seen != NULL && seen->columns == shown->dots->columns && seen->rows == shown->dots->rows &&
        memcmp(seen->state, shown->dots->state, (size_t)seen->columns * seen->rows) != 0)
        return g_steal_pointer(&seen);
    /* A no is a failure even if nothing was marked. */
    answers->symptoms[seen == NULL && answer.symptom < LCM_SYMPTOM_COUNT ? answer.symptom
                                                                         : LCM_SYMPTOM_LOGIC] =
        true;
    return NULL;
}

static void mark(LcmDots *faults, const LcmDots *expected, const LcmDots *seen)
{
    for (size_t i = 0; i < (size_t)faults->columns * faults->rows; i++)
        if (seen->state[i] != LCM_DOT_ANY && seen->state[i] != expected->state[i])
            faults->state[i] = expected->state[i] == LCM_DOT_ON ? LCM_DOT_MISSING : LCM_DOT_STUCK;
}

static void report(const LcmStep *step, const LcmDots *faults, const Answers *answers)
{
    g_autoptr(GPtrArray) flaws = lcm_flaws_group(faults);
    lcm_step_find_flaws(step, flaws, LCM_JUDGE_OPERATOR);
    /* A glass that is largely wrong may have lost its power or a contact for a moment. */
    const size_t dots = (size_t)faults->columns * faults->rows;
    size_t wrong = 0;
    for (size_t i = 0; i < dots; i++)
        wrong += faults->state[i] != LCM_DOT_SOUND;
    if (wrong >= dots / 8 || answers->symptoms[LCM_SYMPTOM_NO_FUNCTION] ||
        answers->symptoms[LCM_SYMPTOM_LOGIC])
        lcm_step_suspect_contact(step);
    for (LcmSymptom symptom = 0; symptom < LCM_SYMPTOM_COUNT; symptom++)
        if (answers->symptoms[symptom])
            lcm_step_find(step, symptom, LCM_JUDGE_OPERATOR, lcm_message_of(&complaints[symptom]));
}

static LcmDots *new_faults(const LcmStep *step)
{
    const LcmGlass *glass = &step->module->glass;
    return lcm_dots_new(glass->columns * LCM_CELL_COLUMNS, glass->rows * LCM_CELL_ROWS);
}

static bool is_blank(const LcmDots *dots)
{
    return memchr(dots->state, LCM_DOT_ON, (size_t)dots->columns * dots->rows) == NULL;
}

void lcm_step_operator_start(const LcmStep *step)
{
    lcm_step_show(step, LCM_PATTERN_ALL_ON);
}

void lcm_step_operator_dots(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_if_dark(step))
        return;
    const uint32_t patterns =
        step->profile->is_manual ? G_N_ELEMENTS(manual_questions) : LCM_PATTERN_TEXT;
    Answers answers = {0};
    bool *blank = &answers.symptoms[LCM_SYMPTOM_NO_FUNCTION];
    glass->marked = new_faults(step);
    for (LcmPattern pattern = 0; pattern < patterns && !*blank; pattern++) {
        g_autoptr(LcmDots) seen = ask_about(step, pattern, &answers);
        if (seen != NULL && pattern == LCM_PATTERN_ALL_ON && is_blank(seen))
            *blank = true;
        else if (seen != NULL)
            mark(glass->marked, lcm_display_shown(step->display)->dots, seen);
    }
    glass->looks_faint = answers.symptoms[LCM_SYMPTOM_CONTRAST];
    /* That is for the next step to report, if there is to be one. */
    answers.symptoms[LCM_SYMPTOM_CONTRAST] &= !lcm_link_ok(step->link);
    report(step, glass->marked, &answers);
    if (*blank)
        lcm_step_suspect_absence(step);
    glass->judged = !*blank && answers.skipped < patterns;
    if (answers.skipped > 0 && !lcm_step_has_failed(step))
        lcm_step_skip(step, LCM_GAP_PATTERN_SKIPPED);
    else
        lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
}

void lcm_step_operator_contrast(const LcmStep *step, LcmGlassSeen *glass)
{
    if (!glass->looks_faint && lcm_step_skip_unless_judged(step, glass))
        return;
    if (glass->looks_faint)
        lcm_step_find(step, LCM_SYMPTOM_CONTRAST, LCM_JUDGE_OPERATOR,
                      lcm_message_of(&complaints[LCM_SYMPTOM_CONTRAST]));
    lcm_step_conclude(step, LCM_JUDGE_OPERATOR,
                      lcm_message("contrast-by-eye", "By eye; the ratio was not measured"));
}

/* Dots that are known to be faulty say nothing about the font. */
static void judge_page(const LcmStep *step, const LcmGlassSeen *glass, LcmDots *seen,
                       LcmDots *faults, Answers *answers)
{
    for (size_t i = 0; i < (size_t)seen->columns * seen->rows; i++)
        if (glass->marked->state[i] != LCM_DOT_SOUND)
            seen->state[i] = LCM_DOT_ANY;
    const LcmTextState state = lcm_text_page_compare(lcm_display_shown(step->display)->dots, seen);
    if (state == LCM_TEXT_MISPLACED)
        lcm_text_page_find_misplaced(step, LCM_JUDGE_OPERATOR);
    else if (state == LCM_TEXT_OTHER_FONT)
        answers->symptoms[LCM_SYMPTOM_WRONG_FONT] = true;
    else
        mark(faults, lcm_display_shown(step->display)->dots, seen);
}

void lcm_step_operator_font(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_unless_judged(step, glass))
        return;
    Answers answers = {0};
    g_autoptr(LcmDots) faults = new_faults(step);
    g_autoptr(LcmDots) seen = ask_about(step, LCM_PATTERN_TEXT, &answers);
    if (seen != NULL)
        judge_page(step, glass, seen, faults, &answers);
    report(step, faults, &answers);
    if (answers.skipped > 0)
        lcm_step_skip(step, LCM_GAP_PATTERN_SKIPPED);
    else
        lcm_step_conclude(step, LCM_JUDGE_OPERATOR, lcm_text_page_remark(step));
}

void lcm_step_operator_colour(const LcmStep *step)
{
    /* The backlight's own step has seen each of an RGB one's colours. */
    if (step->module->drive.backlight_na == 0 ||
        (step->module->form.rgb && !step->profile->is_manual))
        return;
    if (lcm_step_skip_if_dark(step))
        return;
    const char *colour = step->module->backlight_colour;
    LcmMessage *text =
        step->module->form.rgb
            ? lcm_message(
                  "ask-three-colours",
                  "Make your tester light red, green and blue in turn. Is each even, and the right colour?")
        : colour == lcm_not_stated
            ? lcm_message("ask-backlight-even", "Is the backlight even?")
            : lcm_message("ask-backlight-colour", "Is the backlight even, and {colour}?",
                          lcm_word(colour));
    lcm_step_ask_check(step, LCM_SYMPTOM_BACKLIGHT_COLOUR, text,
                       lcm_message_of(&complaints[LCM_SYMPTOM_BACKLIGHT_COLOUR]));
    lcm_step_conclude(step, LCM_JUDGE_OPERATOR, NULL);
}
