/* The glass, by eye. */
#include "station/sequence/steps.h"

#include <string.h>

static const char *const questions[LCM_PATTERN_COUNT] = {
    [LCM_PATTERN_ALL_ON] = N_("Is every dot on, clearly and evenly?"),
    [LCM_PATTERN_ALL_OFF] = N_("Is every dot off?"),
    [LCM_PATTERN_CHECKER] = N_("Is the whole glass an even checkerboard?"),
    [LCM_PATTERN_CHECKER_INVERSE] = N_("Is it an even checkerboard again, the other way round?"),
    [LCM_PATTERN_TEXT] =
        N_("Does it show these characters, with a mark at each end of every row? Their "
           "shapes may differ a little."),
};

/* A plant's own tester is only sure to have the first two patterns. */
static const char *const manual_questions[] = {
    [LCM_PATTERN_ALL_ON] =
        N_("Make your tester turn every dot on. Are they all on, clearly and evenly?"),
    [LCM_PATTERN_ALL_OFF] = N_("Make your tester turn every dot off. Are they all off?"),
};

static const char *const complaints[LCM_SYMPTOM_COUNT] = {
    [LCM_SYMPTOM_NO_FUNCTION] = N_("The glass shows nothing"),
    [LCM_SYMPTOM_LOGIC] = N_("The glass shows something other than the pattern"),
    [LCM_SYMPTOM_CURRENT] = N_("The module draws too much current"),
    [LCM_SYMPTOM_MISSING_DOT] = N_("A dot is missing"),
    [LCM_SYMPTOM_MISSING_LINE] = N_("A row or column of dots is missing"),
    [LCM_SYMPTOM_MISSING_CHARACTER] = N_("A character is missing"),
    [LCM_SYMPTOM_STUCK_DOT] = N_("A dot is on when it should be off"),
    [LCM_SYMPTOM_WEAK_DOT] = N_("A dot is faint"),
    [LCM_SYMPTOM_CONTRAST] = N_("The contrast is poor or uneven"),
    [LCM_SYMPTOM_WRONG_FONT] = N_("The characters are those of another font"),
    [LCM_SYMPTOM_BACKLIGHT_DARK] = N_("The backlight is dark or unsteady"),
    [LCM_SYMPTOM_BACKLIGHT_VOLTAGE] = N_("The backlight's voltage is wrong"),
    [LCM_SYMPTOM_BACKLIGHT_FLICKER] = N_("The backlight flickers"),
    [LCM_SYMPTOM_BACKLIGHT_COLOUR] = N_("The backlight is uneven or of the wrong colour"),
};

/* What the operator has said so far in a step. */
typedef struct {
    bool symptoms[LCM_SYMPTOM_COUNT];
    uint32_t skipped;
} Said;

/* Returns the glass as it was seen, if the operator marked how it differs. */
static LcmDots *ask_about(LcmRun *run, LcmPattern pattern, Said *said)
{
    const bool manual = run->profile->is_manual;
    if (!run->display.showing || run->display.pattern != pattern)
        lcm_run_show(run, pattern);
    if (run->stopped)
        return NULL;
    if (!manual)
        lcm_link_wait(run->link,
                      run->shown_ns + lcm_run_settling(run, run->profile->timing.settle));
    const LcmAnswer answer =
        lcm_run_ask(run, &(LcmQuestion){LCM_QUESTION_PATTERN,
                                        manual ? manual_questions[pattern] : questions[pattern],
                                        .pattern = pattern, .expected = run->showing});
    g_autoptr(LcmDots) seen = answer.seen;
    said->skipped += answer.reply == LCM_REPLY_SKIP;
    if (answer.reply != LCM_REPLY_NO)
        return NULL;
    if (seen != NULL && seen->columns == run->showing->columns &&
        seen->rows == run->showing->rows &&
        memcmp(seen->state, run->showing->state, (size_t)seen->columns * seen->rows) != 0)
        return g_steal_pointer(&seen);
    /* A no is a failure even if nothing was marked. */
    said->symptoms[seen == NULL && answer.symptom < LCM_SYMPTOM_COUNT ? answer.symptom
                                                                      : LCM_SYMPTOM_LOGIC] = true;
    return NULL;
}

static void mark(LcmDots *faults, const LcmDots *expected, const LcmDots *seen)
{
    for (size_t i = 0; i < (size_t)faults->columns * faults->rows; i++)
        if (seen->state[i] != LCM_DOT_ANY && seen->state[i] != expected->state[i])
            faults->state[i] = expected->state[i] == LCM_DOT_ON ? LCM_DOT_MISSING : LCM_DOT_STUCK;
}

static void report(LcmRun *run, const LcmDots *faults, const Said *said)
{
    g_autoptr(GPtrArray) flaws = lcm_flaws_group(faults);
    lcm_flaws_report(flaws, &run->module->glass, run->request->criteria, LCM_JUDGE_OPERATOR,
                     run->result);
    /* A glass that is largely wrong may have lost its power or a contact for a moment. */
    const size_t dots = (size_t)faults->columns * faults->rows;
    size_t wrong = 0;
    for (size_t i = 0; i < dots; i++)
        wrong += faults->state[i] != LCM_DOT_SOUND;
    run->could_be_contact |= wrong >= dots / 8 || said->symptoms[LCM_SYMPTOM_NO_FUNCTION] ||
                             said->symptoms[LCM_SYMPTOM_LOGIC];
    for (LcmSymptom symptom = 0; symptom < LCM_SYMPTOM_COUNT; symptom++)
        if (said->symptoms[symptom])
            lcm_run_find(run, symptom, LCM_JUDGE_OPERATOR, "%s", complaints[symptom]);
}

static LcmDots *new_faults(const LcmRun *run)
{
    const LcmGlass *glass = &run->module->glass;
    return lcm_dots_new(glass->columns * LCM_CELL_COLUMNS, glass->rows * LCM_CELL_ROWS);
}

static bool is_blank(const LcmDots *dots)
{
    return memchr(dots->state, LCM_DOT_ON, (size_t)dots->columns * dots->rows) == NULL;
}

void lcm_step_operator_start(LcmRun *run)
{
    lcm_run_show(run, LCM_PATTERN_ALL_ON);
}

void lcm_step_operator_dots(LcmRun *run)
{
    if (run->dark) {
        lcm_run_skip(run, LCM_BACKLIGHT_FAILED);
        return;
    }
    const uint32_t patterns =
        run->profile->is_manual ? G_N_ELEMENTS(manual_questions) : LCM_PATTERN_TEXT;
    Said said = {0};
    bool *blank = &said.symptoms[LCM_SYMPTOM_NO_FUNCTION];
    run->marked = new_faults(run);
    for (LcmPattern pattern = 0; pattern < patterns && !*blank; pattern++) {
        g_autoptr(LcmDots) seen = ask_about(run, pattern, &said);
        if (seen != NULL && pattern == LCM_PATTERN_ALL_ON && is_blank(seen))
            *blank = true;
        else if (seen != NULL)
            mark(run->marked, run->showing, seen);
    }
    run->looks_faint = said.symptoms[LCM_SYMPTOM_CONTRAST];
    said.symptoms[LCM_SYMPTOM_CONTRAST] = false;
    report(run, run->marked, &said);
    run->glass_judged = !*blank && said.skipped < patterns;
    if (said.skipped > 0 && run->result->findings->len == run->earlier_findings)
        lcm_run_skip(run, N_("The operator skipped a pattern"));
    else
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
}

void lcm_step_operator_contrast(LcmRun *run)
{
    if (!run->looks_faint && lcm_page_skip_unless_judged(run))
        return;
    if (run->looks_faint)
        lcm_run_find(run, LCM_SYMPTOM_CONTRAST, LCM_JUDGE_OPERATOR, "%s",
                     complaints[LCM_SYMPTOM_CONTRAST]);
    lcm_run_conclude(run, LCM_JUDGE_OPERATOR, N_("By eye; the ratio was not measured"));
}

/* Dots that are known to be faulty say nothing about the font. */
static void judge_page(LcmRun *run, LcmDots *seen, LcmDots *faults, Said *said)
{
    for (size_t i = 0; i < (size_t)seen->columns * seen->rows; i++)
        if (run->marked->state[i] != LCM_DOT_SOUND)
            seen->state[i] = LCM_DOT_ANY;
    const LcmPageState state = lcm_page_compare(run->module, seen);
    if (state == LCM_PAGE_MISPLACED)
        lcm_page_find_misplaced(run, LCM_JUDGE_OPERATOR);
    else if (state == LCM_PAGE_OTHER_FONT)
        said->symptoms[LCM_SYMPTOM_WRONG_FONT] = true;
    else
        mark(faults, run->showing, seen);
}

void lcm_step_operator_font(LcmRun *run)
{
    if (lcm_page_skip_unless_judged(run))
        return;
    Said said = {0};
    g_autoptr(LcmDots) faults = new_faults(run);
    g_autoptr(LcmDots) seen = ask_about(run, LCM_PATTERN_TEXT, &said);
    if (seen != NULL)
        judge_page(run, seen, faults, &said);
    report(run, faults, &said);
    if (said.skipped > 0)
        lcm_run_skip(run, N_("The operator skipped a pattern"));
    else
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
}

void lcm_step_operator_colour(LcmRun *run)
{
    if (run->module->drive.backlight_na == 0)
        return;
    if (run->dark) {
        lcm_run_skip(run, LCM_BACKLIGHT_FAILED);
        return;
    }
    g_autofree char *text =
        g_strdup_printf(N_("Is the backlight even, and %s?"), run->module->backlight_colour);
    if (lcm_run_ask_check(run, LCM_SYMPTOM_BACKLIGHT_COLOUR, text,
                          complaints[LCM_SYMPTOM_BACKLIGHT_COLOUR]) == LCM_REPLY_SKIP)
        lcm_run_skip(run, N_("The operator skipped it"));
    else
        lcm_run_conclude(run, LCM_JUDGE_OPERATOR, NULL);
}
