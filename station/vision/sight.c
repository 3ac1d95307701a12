#include "station/vision/sight.h"

#include "station/vision/advice.h"
#include "station/vision/grid-find.h"
#include "station/vision/numbers.h"
#include "station/vision/panel-judge.h"
#include "station/vision/panel-quality.h"

enum {
    LEAST_FRAME_SIDE = 16,
    UNLIT_BELOW = 20, /* sRGB codes */
    DARK_BELOW = 64,
    LEAST_GLARE_DOTS = 3, /* fewer are a speck, or a faulty dot */
};

static const double least_pitch = 4; /* pixels to a dot */
static const double least_sharpness = 0.5;
/* With less of a checker left than this, its dots cannot be told apart. */
static const double least_checker = 0.25;
static const double most_clipped = 0.02;
static const double least_swing_over_noise = 24;
/* Below this a person cannot read the glass either. */
static const double least_readable_contrast = 1.2;

static const char *const check_names[LCM_PICTURE_CHECK_COUNT] = {
    N_("Enough light"), N_("No clipping"), N_("Grid found"),
    N_("Dot size"),     N_("Focus"),       N_("No glare"),
};

static const LcmPhrase no_light_advice = LCM_PHRASE(
    "camera-sees-no-light",
    "The camera sees no light. Check that the module is seated and that the lens is clear.");

static const LcmPhrase no_pattern_advice = LCM_PHRASE(
    "camera-sees-no-pattern",
    "The camera sees no pattern. Check that the module is seated and that the camera points at it.");

static const LcmPhrase other_pattern_advice = LCM_PHRASE(
    "camera-sees-other",
    "The camera sees something other than the patterns. Check that the right part is seated, and the focus.");

static const LcmPhrase unsteady_advice = LCM_PHRASE(
    "picture-frames-disagree",
    "The frames do not agree with each other. Check that the light and the camera's exposure are steady.");
static const LcmPhrase beyond_advice = LCM_PHRASE(
    "picture-dots-beyond",
    "The picture does not fit this part's dots. Check that it is the right part, and that the camera does not mirror its picture.");
static const LcmPhrase crosstalk_advice = LCM_PHRASE(
    "picture-crosstalk",
    "The picture is sharp, but the checker's dots run into each other: that is crosstalk. Check the drive voltage, and look at the module.");

/* Takes `detail`. The first check to fail gives the sight its advice. */
static bool record(LcmSight *sight, LcmPictureCheck check, bool passed, const LcmPhrase *advice,
                   LcmMessage *detail)
{
    LcmPictureVerdict *verdict = &sight->checks[check];
    lcm_message_replace(&verdict->detail, detail);
    verdict->outcome = passed ? LCM_OUTCOME_PASS : LCM_OUTCOME_FAIL;
    verdict->advice = passed ? NULL : advice;
    if (!passed && sight->state == LCM_SIGHT_JUDGED) {
        sight->state = LCM_SIGHT_POOR;
        sight->advice = advice;
    }
    return passed;
}

static uint32_t percent(double share)
{
    return (uint32_t)lround(100 * share);
}

static bool check_light(LcmSight *sight, uint32_t brightest, uint32_t least)
{
    return record(sight, LCM_PICTURE_LIGHT, brightest >= least, &lcm_advice_dark,
                  lcm_message("picture-brightest", "{level} of 255", brightest));
}

static bool check_clipping(LcmSight *sight, double clipped, double most)
{
    return record(sight, LCM_PICTURE_CLIPPING, clipped <= most, &lcm_advice_clipped,
                  lcm_message("picture-clipped", "{percent} in 100 clipped", percent(clipped)));
}

static void explain_no_change(LcmSight *sight, const LcmModule *module, const LcmSurvey *survey)
{
    if (!lcm_module_is_oled(module) && !check_light(sight, survey->brightest, UNLIT_BELOW)) {
        sight->state = LCM_SIGHT_UNLIT;
        sight->advice = &no_light_advice;
        lcm_flaws_add(sight->flaws, LCM_SYMPTOM_BACKLIGHT_DARK,
                      lcm_message("backlight-gives-no-light", "The backlight gives no light"));
    } else if (check_clipping(sight, survey->clipped, 0.25)) {
        record(sight, LCM_PICTURE_GRID, false, &no_pattern_advice, NULL);
        sight->state = LCM_SIGHT_BLANK;
        lcm_flaws_add(sight->flaws, LCM_SYMPTOM_NO_FUNCTION,
                      lcm_message("glass-shows-no-pattern", "The glass shows no pattern"));
    }
}

/* Without a grid in the picture, the size of a dot is guessed from the width of what changes. */
static bool check_roughly(LcmSight *sight, const LcmGlass *glass, const LcmSurvey *survey)
{
    const double pitch =
        survey->area.width * (double)glass->dot_pitch.x_nm / (double)glass->active_area.x_nm;
    const bool outside = survey->at_border || sight->grid != NULL;
    return check_light(sight, survey->brightest, DARK_BELOW) &&
           check_clipping(sight, survey->clipped, 0.25) &&
           (survey->at_border ||
            record(sight, LCM_PICTURE_SIZE, pitch >= least_pitch, &lcm_advice_small, NULL)) &&
           record(sight, LCM_PICTURE_FOCUS, survey->edge_pixels < fmax(0.55 * pitch, 3),
                  &lcm_advice_blurred, NULL) &&
           record(sight, LCM_PICTURE_GRID, !outside, &lcm_advice_outside, NULL);
}

/* Something changes, but not as a checker does. Only a bright, sharp and large picture of that
 * can be laid to the module, and then only as a blank one is. */
static void explain_no_grid(LcmSight *sight, const LcmGlass *glass, const LcmSurvey *survey)
{
    if (!check_roughly(sight, glass, survey))
        return;
    record(sight, LCM_PICTURE_GRID, false, &other_pattern_advice, NULL);
    sight->state = LCM_SIGHT_BLANK;
    lcm_flaws_add(
        sight->flaws, LCM_SYMPTOM_NO_FUNCTION,
        lcm_message("glass-shows-other", "The glass does not show the patterns that it is sent"));
}

static bool is_readable(const LcmPanel *panel)
{
    return panel->bright_light >= least_readable_contrast * panel->dark_light;
}

static bool check_pictures(LcmSight *sight, const LcmPanel *panel, const LcmPanelQuality *quality)
{
    const double pitch = lcm_grid_pitch(panel->grid);
    const LcmValue pixels =
        lcm_decimals(lcm_quantity_from_double(floor(pitch * 10) / 10), LCM_SYMBOL_NONE, 1, 1);
    const uint32_t glare = quality->glare >= LEAST_GLARE_DOTS ? quality->glare : 0;
    check_light(sight, quality->brightest, DARK_BELOW);
    /* A reflection may clip the dots under it, and a shorter exposure is no cure for that. */
    if (quality->clipped > 0.25)
        check_clipping(sight, quality->clipped, most_clipped);
    record(sight, LCM_PICTURE_SIZE, pitch >= least_pitch, &lcm_advice_small,
           lcm_message("picture-dot-size", "{pixels} pixels to a dot", pixels));
    record(sight, LCM_PICTURE_FOCUS, quality->sharpness >= least_sharpness, &lcm_advice_blurred,
           lcm_message("picture-sharpness", "sharpness {percent} of 100",
                       percent(quality->sharpness)));
    /* A glass too faint to read is not excused as a noisy picture. */
    const double swing = fmax(panel->bright_light - panel->dark_light, 0);
    if (quality->noise * least_swing_over_noise >
        (is_readable(panel) ? swing : panel->bright_light / 2))
        record(sight, LCM_PICTURE_LIGHT, false, &lcm_advice_noisy, NULL);
    record(sight, LCM_PICTURE_GLARE, glare == 0, &lcm_advice_glare,
           glare > 0 ? lcm_message_plural("picture-glare-dots", "over {count} dot",
                                          "over {count} dots", glare)
                     : NULL);
    check_clipping(sight, quality->clipped, most_clipped);
    if (quality->checker < least_checker && sight->state == LCM_SIGHT_JUDGED) {
        sight->state = LCM_SIGHT_POOR;
        sight->advice = &crosstalk_advice;
    }
    return sight->state == LCM_SIGHT_JUDGED;
}

/* An OLED's dark is only the camera's noise, so its brightness stands in for the contrast. */
static double measure_uniformity(const LcmPanel *panel, bool oled)
{
    double least = INFINITY;
    double most = 0;
    for (uint32_t i = 0; i < panel->grid->columns * panel->grid->rows; i++)
        if (panel->cells[i].working >= LCM_CELL_DOTS / 2) {
            const float value = panel->cells[i].bright / (oled ? 1 : panel->cells[i].dark);
            least = fmin(least, value);
            most = fmax(most, value);
        }
    return most > 0 ? 100 * least / most : 0;
}

/* Light is averaged as a photometer would, which evens out bands and the angle of view. A tenth of
 * the characters at each extreme are left out, so that a faulty one does not count twice. */
static double measure_contrast(const LcmPanel *panel)
{
    const uint32_t cells = panel->grid->columns * panel->grid->rows;
    g_autofree float *darks = g_new(float, cells);
    uint32_t count = 0;
    for (uint32_t i = 0; i < cells; i++)
        if (panel->cells[i].working >= LCM_PANEL_LEAST_WORKING)
            darks[count++] = panel->cells[i].dark / panel->cells[i].bright;
    const float least = lcm_quantile(darks, count, 0.1);
    const float most = lcm_quantile(darks, count, 0.9);
    double sum = 0;
    for (uint32_t i = 0; i < count; i++)
        sum += CLAMP(darks[i], least, most);
    return sum > 0 ? count / sum : 0;
}

static void sum_up_dots(LcmSight *sight)
{
    sight->sound_dots = 0;
    for (uint32_t i = 0; i < sight->dots; i++)
        sight->sound_dots += sight->faults->state[i] == LCM_DOT_SOUND;
    g_ptr_array_unref(sight->flaws);
    sight->flaws = lcm_flaws_group(sight->faults);
}

/* On an OLED's black, dust shows only as the dots that it darkens, so any few may be dust. */
static void suspect_dust(const LcmDotVerdicts *verdicts, uint32_t dots)
{
    uint32_t dark = 0;
    for (uint32_t i = 0; i < dots; i++)
        dark += verdicts->faults->state[i] != LCM_DOT_SOUND &&
                verdicts->faults->state[i] != LCM_DOT_STUCK;
    for (uint32_t i = 0; dark < LCM_CELL_DOTS && i < dots; i++)
        if (verdicts->faults->state[i] != LCM_DOT_SOUND &&
            verdicts->faults->state[i] != LCM_DOT_STUCK)
            verdicts->certainty->state[i] = LCM_FAULT_IS_HIDDEN;
}

static void judge_dots(LcmSight *sight, const LcmPanel *panel, float noise, bool oled)
{
    const LcmDotVerdicts verdicts = lcm_panel_judge(panel, noise);
    g_autoptr(LcmDots) certainty = verdicts.certainty;
    sight->dots = panel->columns * panel->rows;
    if (oled)
        suspect_dust(&verdicts, sight->dots);
    sight->faults = verdicts.faults;
    sight->shown_by = verdicts.shown_by;
    sight->doubts = lcm_dots_new(panel->columns, panel->rows);
    sight->hidden = lcm_dots_copy(sight->doubts);
    for (uint32_t i = 0; i < sight->dots; i++) {
        if (sight->faults->state[i] == LCM_DOT_SOUND || certainty->state[i] == LCM_FAULT_IS_CLEAR)
            continue;
        LcmDots *map = certainty->state[i] == LCM_FAULT_IS_HIDDEN ? sight->hidden : sight->doubts;
        map->state[i] = sight->faults->state[i];
        sight->faults->state[i] = LCM_DOT_UNSEEN;
    }
    sight->text = lcm_panel_read(panel, LCM_PATTERN_TEXT, sight->faults, NULL);
    sum_up_dots(sight);
}

static void refuse(LcmSight *sight, const LcmPhrase *advice)
{
    sight->state = LCM_SIGHT_POOR;
    sight->advice = advice;
}

static void judge(LcmSight *sight, const LcmModule *module, const LcmPanel *panel)
{
    const LcmPanelQuality quality = lcm_panel_quality(panel);
    if (!check_pictures(sight, panel, &quality))
        return;
    const bool negative = module->glass.polarity == LCM_POLARITY_NEGATIVE;
    if (!lcm_panel_frames_agree(panel, negative != (panel->sign > 0))) {
        refuse(sight, &unsteady_advice);
        return;
    }
    if (lcm_panel_is_out_of_place(panel)) {
        refuse(sight, &beyond_advice);
        return;
    }
    if (negative != (panel->sign > 0)) {
        lcm_flaws_add(
            sight->flaws, LCM_SYMPTOM_WRONG_FONT,
            negative
                ? lcm_message("polarity-positive",
                              "The glass shows dark dots on light, and should show light on dark")
                : lcm_message("polarity-negative",
                              "The glass shows light dots on dark, and should show dark on light"));
        return;
    }
    if (!is_readable(panel)) {
        lcm_flaws_add(sight->flaws, LCM_SYMPTOM_CONTRAST,
                      lcm_message("dots-too-faint", "The dots are too faint to be read"));
        return;
    }
    sight->measured = true;
    sight->on_is_bright = negative;
    sight->contrast = measure_contrast(panel);
    sight->uniformity = measure_uniformity(panel, lcm_module_is_oled(module));
    sight->bands = quality.bands;
    sight->light = (LcmLight){panel->bright_light, quality.u, quality.v};
    sight->colour_clipped = quality.tinted > most_clipped;
    judge_dots(sight, panel, quality.noise, lcm_module_is_oled(module));
    g_autoptr(LcmDots) accounted_for = lcm_dots_copy(sight->faults);
    for (uint32_t i = 0; i < sight->dots; i++)
        if (sight->hidden->state[i] != LCM_DOT_SOUND)
            accounted_for->state[i] = LCM_DOT_SOUND;
    sight->marks = lcm_marks_find(panel, quality.blur_dots, accounted_for);
}

static bool frames_are_usable(LcmFrame *const frames[LCM_PATTERN_COUNT])
{
    for (int i = 1; i < LCM_PATTERN_COUNT; i++)
        if (frames[i]->width != frames[0]->width || frames[i]->height != frames[0]->height)
            return false;
    return MIN(frames[0]->width, frames[0]->height) >= LEAST_FRAME_SIDE;
}

LcmSight *lcm_sight_new(const LcmModule *module, LcmFrame *const frames[LCM_PATTERN_COUNT],
                        const LcmDots *page)
{
    LcmSight *sight = g_new0(LcmSight, 1);
    sight->flaws = lcm_flaws_new();
    for (int i = 0; i < LCM_PICTURE_CHECK_COUNT; i++)
        sight->checks[i] =
            (LcmPictureVerdict){.name = check_names[i], .outcome = LCM_OUTCOME_NOT_TESTED};
    if (!frames_are_usable(frames)) {
        record(sight, LCM_PICTURE_SIZE, false, &lcm_advice_small, NULL);
        return sight;
    }
    const LcmSurvey survey = lcm_survey(frames[LCM_PATTERN_ALL_ON], frames[LCM_PATTERN_ALL_OFF]);
    if (!survey.changes) {
        explain_no_change(sight, module, &survey);
        return sight;
    }
    sight->grid = lcm_grid_find(module, frames, page, &survey);
    if (sight->grid == NULL || !lcm_grid_is_inside(sight->grid, frames[0])) {
        explain_no_grid(sight, &module->glass, &survey);
        return sight;
    }
    record(sight, LCM_PICTURE_GRID, true, NULL, NULL);
    g_autoptr(LcmPanel) panel =
        lcm_panel_new(sight->grid, &module->glass, frames, survey.on_is_bright);
    judge(sight, module, panel);
    return sight;
}

void lcm_sight_free(LcmSight *sight)
{
    if (sight == NULL)
        return;
    for (int i = 0; i < LCM_PICTURE_CHECK_COUNT; i++)
        lcm_message_unref(sight->checks[i].detail);
    g_free(sight->grid);
    g_ptr_array_unref(sight->flaws);
    g_free(sight->faults);
    g_clear_pointer(&sight->marks.seen, g_array_unref);
    g_free(sight->doubts);
    g_free(sight->hidden);
    g_free(sight->shown_by);
    g_free(sight->text);
    g_free(sight);
}

static bool has_any(const LcmSight *sight, const LcmDots *faults)
{
    for (uint32_t i = 0; i < sight->dots; i++)
        if (faults->state[i] != LCM_DOT_SOUND)
            return true;
    return false;
}

bool lcm_sight_has_doubts(const LcmSight *sight)
{
    return has_any(sight, sight->doubts);
}

bool lcm_sight_has_hidden_dots(const LcmSight *sight)
{
    return has_any(sight, sight->hidden);
}

void lcm_sight_confirm(LcmSight *sight, const LcmSight *earlier)
{
    if (!sight->measured || !earlier->measured)
        return;
    /* A glass that had not settled is wrong in many dots, though none is missing with all on. */
    const bool was_unsettled =
        earlier->dots - earlier->sound_dots > sight->dots - sight->sound_dots + LCM_CELL_DOTS;
    for (uint32_t i = 0; i < sight->dots; i++) {
        const uint8_t before = earlier->faults->state[i] == LCM_DOT_UNSEEN
                                   ? earlier->doubts->state[i]
                                   : earlier->faults->state[i];
        if (before != LCM_DOT_SOUND && sight->doubts->state[i] != LCM_DOT_SOUND) {
            sight->faults->state[i] = sight->doubts->state[i];
            sight->doubts->state[i] = LCM_DOT_SOUND;
        } else if (before != LCM_DOT_SOUND && sight->faults->state[i] == LCM_DOT_SOUND &&
                   (!was_unsettled || (before == LCM_DOT_MISSING &&
                                       earlier->shown_by->state[i] == LCM_PATTERN_ALL_ON))) {
            sight->faults->state[i] = LCM_DOT_UNSEEN;
            sight->doubts->state[i] = before;
            sight->shown_by->state[i] = earlier->shown_by->state[i];
        }
    }
    sum_up_dots(sight);
    /* A poor reading too must repeat. */
    sight->contrast = fmax(sight->contrast, earlier->contrast);
    sight->uniformity = fmax(sight->uniformity, earlier->uniformity);
    /* Bands that happen to lie alike in one look's frames go unseen there. */
    sight->bands = fmax(sight->bands, earlier->bands);
}

static bool character_differs(const LcmDots *seen, const LcmDots *expected, uint32_t column,
                              uint32_t row)
{
    for (uint32_t y = row; y < row + LCM_CELL_ROWS; y++)
        for (uint32_t x = column; x < column + LCM_CELL_COLUMNS; x++) {
            const LcmDot is = lcm_dots_get(seen, x, y);
            const LcmDot should_be = lcm_dots_get(expected, x, y);
            if (is != should_be && is != LCM_DOT_ANY && should_be != LCM_DOT_ANY)
                return true;
        }
    return false;
}

bool lcm_sight_check_font(LcmSight *sight, const LcmDots *expected)
{
    const LcmDots *seen = sight->text;
    g_return_val_if_fail(sight->measured && expected->columns == seen->columns &&
                             expected->rows == seen->rows,
                         false);
    uint32_t count = 0;
    uint32_t first[2] = {0, 0};
    uint32_t least = UINT32_MAX;
    uint32_t most[2] = {0, 0};
    for (uint32_t row = 0; row < seen->rows; row += LCM_CELL_ROWS)
        for (uint32_t column = 0; column < seen->columns; column += LCM_CELL_COLUMNS) {
            if (!character_differs(seen, expected, column, row))
                continue;
            if (count++ == 0)
                memcpy(first, (uint32_t[]){column, row}, sizeof first);
            least = MIN(least, column);
            most[0] = MAX(most[0], column);
            most[1] = row;
        }
    if (count == 0)
        return true;
    const uint32_t line = first[1] / LCM_CELL_ROWS + 1;
    const uint32_t character = first[0] / LCM_CELL_COLUMNS + 1;
    LcmFlaw *flaw =
        count == 1
            ? lcm_flaws_add(sight->flaws, LCM_SYMPTOM_WRONG_FONT,
                            lcm_message("font-wrong",
                                        "The font is wrong at line {line}, character {character}",
                                        line, character))
            : lcm_flaws_add(
                  sight->flaws, LCM_SYMPTOM_WRONG_FONT,
                  lcm_message(
                      "font-wrong-in-several",
                      "The font is wrong in {characters} characters, from line {line}, character {character}",
                      count, line, character));
    flaw->column = least;
    flaw->row = first[1];
    flaw->columns = most[0] - least + LCM_CELL_COLUMNS;
    flaw->rows = most[1] - first[1] + LCM_CELL_ROWS;
    return false;
}
