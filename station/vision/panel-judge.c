/* A level is 0 for a dot that is off and 1 for one that is as fully on as its neighbours. Each is
 * measured in the solid patterns and again in the checkers, and the mean of the two is judged. */
#include "station/vision/panel-judge.h"

#include "station/vision/flaws.h"
#include "station/vision/numbers.h"
#include "station/vision/panel-map.h"

static const float missing_below = 0.3F;
static const float weak_below = 0.7F;
static const float stuck_above = 0.5F;
static const float largest_hole = 0.5F;

/* A mean this near its limit is marginal, and so is one of which a half is this far the other side.
 */
static const float near_limit = 0.02F;
static const float far_side = 0.15F;
/* A resting level up to this is the scatter of sound dots. */
static const float resting_scatter = 0.15F;
/* A dot whose faintest place is this far below the others' is looked at closely for a hole. */
static const float suspect_dip = 0.18F;

typedef struct {
    LcmDotFault fault;
    bool marginal;
} Verdict;

/* The two are how far beyond its limit each measurement is. */
static Verdict by_excess(LcmDotFault fault, float first, float second)
{
    const float mean = (first + second) / 2;
    return (Verdict){mean > 0 ? fault : LCM_DOT_SOUND,
                     mean < near_limit || fminf(first, second) < -far_side};
}

static float hole_size(const LcmPanel *panel, LcmPair pair, uint32_t dot, float noise)
{
    LcmDotMap map;
    return lcm_panel_map(panel, pair, dot, &map)
               ? lcm_map_hole_size(&map, panel->glass, noise / panel->full[pair][dot])
               : 0;
}

static float faintest_level(const LcmPanel *panel, uint32_t dot)
{
    return (lcm_panel_faintest(panel, LCM_PATTERN_ALL_ON, dot) -
            panel->sign * lcm_panel_cell(panel, dot)->off) /
           panel->full[LCM_PAIR_SOLID][dot];
}

static bool seems_shorted(const LcmPanel *panel, uint32_t dot)
{
    return lcm_panel_level(panel, LCM_PAIR_SOLID, dot) > weak_below + far_side &&
           lcm_panel_level(panel, LCM_PAIR_CHECKER, dot) < stuck_above;
}

static Verdict judge_dot(const LcmPanel *panel, uint32_t dot, float usual_faintest, float noise)
{
    const float solid = lcm_panel_level(panel, LCM_PAIR_SOLID, dot);
    const float checker = lcm_panel_level(panel, LCM_PAIR_CHECKER, dot);
    const float resting = lcm_panel_resting_level(panel, dot);
    if (resting > stuck_above && solid < 1 - stuck_above)
        return (Verdict){LCM_DOT_STUCK, checker > 1 - stuck_above + far_side};
    if (solid < missing_below)
        return (Verdict){LCM_DOT_MISSING, checker > missing_below + far_side};

    /* A speck that makes part of a dot look on in both states takes nothing from the dot. */
    const float covered = fmaxf(resting - resting_scatter, 0);
    const Verdict weak =
        by_excess(LCM_DOT_WEAK, weak_below - solid - covered, weak_below - checker - covered);
    if (seems_shorted(panel, dot))
        return (Verdict){LCM_DOT_SOUND, false}; /* judge_checker() finds which way */
    if (weak.fault == LCM_DOT_SOUND && faintest_level(panel, dot) > usual_faintest - suspect_dip)
        return weak;
    const float first = hole_size(panel, LCM_PAIR_SOLID, dot, noise);
    const float second = first > 0 ? hole_size(panel, LCM_PAIR_CHECKER, dot, noise) : 0;
    const Verdict hole =
        by_excess(LCM_DOT_PARTLY_MISSING, first - largest_hole, second - largest_hole);
    return second > 0 &&
                   (hole.fault != LCM_DOT_SOUND || weak.fault == LCM_DOT_SOUND || weak.marginal)
               ? hole
               : weak;
}

static void judge_cell(const LcmPanel *panel, uint32_t cell, float noise,
                       const LcmDotVerdicts *verdicts)
{
    float levels[LCM_CELL_DOTS];
    for (uint32_t i = 0; i < LCM_CELL_DOTS; i++)
        levels[i] = faintest_level(panel, lcm_grid_dot_of(panel->grid, cell, i));
    const float usual = lcm_quantile(levels, LCM_CELL_DOTS, 0.5);
    /* Where nothing switches there is nothing to lay the grid by, so the character is judged whole.
     */
    for (uint32_t i = 0; i < LCM_CELL_DOTS; i++)
        levels[i] = lcm_panel_resting_level(panel, lcm_grid_dot_of(panel->grid, cell, i));
    const Verdict dead = {lcm_quantile(levels, LCM_CELL_DOTS, 0.5) > stuck_above ? LCM_DOT_STUCK
                                                                                 : LCM_DOT_MISSING,
                          false};
    for (uint32_t i = 0; i < LCM_CELL_DOTS; i++) {
        const uint32_t dot = lcm_grid_dot_of(panel->grid, cell, i);
        const Verdict verdict =
            panel->cells[cell].working == 0 ? dead : judge_dot(panel, dot, usual, noise);
        verdicts->faults->state[dot] = (uint8_t)verdict.fault;
        verdicts->certainty->state[dot] =
            verdict.marginal ? LCM_FAULT_IS_MARGINAL : LCM_FAULT_IS_CLEAR;
        verdicts->shown_by->state[dot] =
            verdict.fault == LCM_DOT_STUCK ? LCM_PATTERN_ALL_OFF : LCM_PATTERN_ALL_ON;
    }
}

LcmDots *lcm_panel_read(const LcmPanel *panel, LcmPattern pattern, const LcmDots *faults,
                        float *levels)
{
    const uint32_t count = panel->columns * panel->rows;
    g_autofree float *own = levels == NULL ? g_new(float, count) : NULL;
    levels = levels != NULL ? levels : own;
    for (uint32_t i = 0; i < count; i++) {
        const float change =
            panel->dots[pattern][i].mean - panel->dots[LCM_PATTERN_ALL_OFF][i].mean;
        levels[i] = faults->state[i] == LCM_DOT_SOUND
                        ? panel->sign * change / lcm_panel_swing(panel, LCM_PAIR_SOLID, i)
                        : NAN;
    }
    LcmDots *read = lcm_dots_new(panel->columns, panel->rows);
    lcm_levels_split(levels, 0.5F, read);
    lcm_levels_read(levels, read, NULL);
    return read;
}

/* A dot that is shorted to its neighbour goes on and off with all the rest, but not in a checker.
 */
static void judge_checker(const LcmPanel *panel, LcmPattern pattern, const LcmDotVerdicts *verdicts)
{
    const uint32_t count = panel->columns * panel->rows;
    g_autofree float *levels = g_new(float, count);
    g_autoptr(LcmDots) read = lcm_panel_read(panel, pattern, verdicts->faults, levels);
    for (uint32_t i = 0; i < count; i++) {
        const bool on = lcm_panel_pattern(panel, LCM_PAIR_CHECKER, i, true) == pattern;
        if (read->state[i] != (on ? LCM_DOT_OFF : LCM_DOT_ON))
            continue;
        const float level = lcm_panel_level(panel, LCM_PAIR_CHECKER, i);
        /* However a dot reads in one checker, it is no short if it switches between the two. */
        if (level > weak_below)
            continue;
        verdicts->faults->state[i] = on ? LCM_DOT_MISSING : LCM_DOT_STUCK;
        verdicts->certainty->state[i] =
            fabsf(levels[i] - 0.5F) < far_side || level > missing_below + far_side
                ? LCM_FAULT_IS_MARGINAL
                : LCM_FAULT_IS_CLEAR;
        verdicts->shown_by->state[i] = (uint8_t)pattern;
    }
}

static void doubt_unread_shorts(const LcmPanel *panel, const LcmDotVerdicts *verdicts)
{
    for (uint32_t i = 0; i < panel->columns * panel->rows; i++)
        if (verdicts->faults->state[i] == LCM_DOT_SOUND && seems_shorted(panel, i)) {
            verdicts->faults->state[i] = LCM_DOT_WEAK;
            verdicts->certainty->state[i] = LCM_FAULT_IS_MARGINAL;
            verdicts->shown_by->state[i] =
                (uint8_t)lcm_panel_pattern(panel, LCM_PAIR_CHECKER, i, true);
        }
}

LcmDotVerdicts lcm_panel_judge(const LcmPanel *panel, float noise)
{
    const LcmDotVerdicts verdicts = {lcm_dots_new(panel->columns, panel->rows),
                                     lcm_dots_new(panel->columns, panel->rows),
                                     lcm_dots_new(panel->columns, panel->rows)};
    for (uint32_t cell = 0; cell < panel->grid->columns * panel->grid->rows; cell++)
        judge_cell(panel, cell, noise, &verdicts);
    judge_checker(panel, LCM_PATTERN_CHECKER, &verdicts);
    judge_checker(panel, LCM_PATTERN_CHECKER_INVERSE, &verdicts);
    doubt_unread_shorts(panel, &verdicts);
    lcm_panel_find_hidden(panel, &verdicts);
    return verdicts;
}
