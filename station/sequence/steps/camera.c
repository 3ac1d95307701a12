/* The glass, by camera: what is made of its frames, whether they are fresh or saved. */
#include "station/sequence/steps.h"
#include "station/vision/advice.h"

#include <math.h>

enum {
    SECOND_LOOK = 3, /* how many times longer the patterns stand for a second look */
    DIRTY_MARKS = 5, /* with this many, wiping is quicker than asking about each */
};

/* Noise alone reads as bands of up to this. */
static const double noise_bands = 0.05;

static int64_t contrast_of(const LcmGlassSeen *glass)
{
    const int64_t factor = glass->set->contrast_factor;
    return lcm_quantity_from_double(glass->sight->contrast *
                                    (factor != 0 ? lcm_quantity_to_double(factor) : 1));
}

/* A camera's contrast is not a photometer's until the two have been correlated, nor while one
 * colour is clipped. */
static LcmLimits contrast_limits(const LcmStep *step, const LcmGlassSeen *glass)
{
    LcmLimits limits = step->module->limits[LCM_READING_CONTRAST];
    if (glass->set->contrast_factor == 0 || glass->sight->colour_clipped) {
        lcm_limit_soften(&limits.min);
        lcm_limit_soften(&limits.max);
    }
    return limits;
}

/* The marks at the ends of the rows are in no font, so a wrong dot there is not the font's. */
static bool has_right_font(const LcmGlassSeen *glass)
{
    g_autoptr(LcmDots) page = lcm_dots_copy(glass->sample->text);
    for (uint32_t row = 0; row < page->rows; row++)
        for (uint32_t column = 0; column < page->columns; column++)
            if (lcm_page_is_mark(column / LCM_CELL_COLUMNS, page->columns / LCM_CELL_COLUMNS))
                lcm_dots_set(page, column, row, LCM_DOT_ANY);
    return lcm_sight_check_font(glass->sight, page);
}

/* Dots that are missing among sound ones are not a matter of time. */
static bool has_only_missing_dots(const LcmSight *sight)
{
    for (uint32_t i = 0; i < sight->flaws->len; i++) {
        const LcmSymptom symptom = ((LcmFlaw *)sight->flaws->pdata[i])->symptom;
        if (symptom != LCM_SYMPTOM_MISSING_DOT && symptom != LCM_SYMPTOM_MISSING_LINE &&
            symptom != LCM_SYMPTOM_MISSING_CHARACTER)
            return false;
    }
    return true;
}

/* A glass that is mostly wrong may have lost its power or a contact for a moment. */
static bool is_mostly_sound(const LcmSight *sight)
{
    return sight->measured && sight->sound_dots > sight->dots - sight->dots / 4;
}

static bool is_conclusive(const LcmStep *step, const LcmGlassSeen *glass)
{
    const LcmLimits limits = contrast_limits(step, glass);
    const LcmSight *sight = glass->sight;
    const LcmOutcome contrast = lcm_limits_judge(&limits, contrast_of(glass));
    return is_mostly_sound(sight) && !lcm_sight_has_doubts(sight) && has_only_missing_dots(sight) &&
           contrast != LCM_OUTCOME_FAIL && contrast != LCM_OUTCOME_WARN &&
           lcm_text_page_compare(glass->set->page, sight->text) != LCM_TEXT_MISPLACED &&
           (glass->sample == NULL || has_right_font(glass));
}

static void report_flaws(const LcmStep *step, const LcmGlassSeen *glass, uint32_t first)
{
    g_autoptr(GPtrArray) flaws = g_ptr_array_new();
    for (uint32_t i = first; i < glass->sight->flaws->len; i++)
        g_ptr_array_add(flaws, glass->sight->flaws->pdata[i]);
    lcm_step_find_flaws(step, flaws, LCM_JUDGE_CAMERA);
}

/* A blank glass and a covered lens give the same picture, so a person decides whose fault it is. */
static void confirm_blank(const LcmStep *step, const LcmGlassSeen *glass)
{
    if (step->replaying) {
        lcm_link_fail_with(step->link, lcm_message_of(glass->sight->advice));
        return;
    }
    lcm_step_show(step, LCM_PATTERN_ALL_ON);
    lcm_link_pause(step->link, lcm_step_settling(step, step->profile->timing.settle));
    const LcmAnswer answer = lcm_step_ask(
        step,
        lcm_message("ask-dots-on",
                    "The camera sees no pattern. Look at the module itself: are its dots on?"),
        (LcmQuestion){LCM_QUESTION_PATTERN, .pattern = LCM_PATTERN_ALL_ON,
                      .expected = lcm_display_shown(step->display)->dots});
    g_free(answer.seen);
    if (answer.reply != LCM_REPLY_NO)
        lcm_link_fail_with(step->link, lcm_message_of(glass->sight->advice));
    else
        lcm_step_suspect_absence(step);
}

static void see(const LcmStep *step, LcmGlassSeen *glass, LcmFrame *const frames[LCM_PATTERN_COUNT])
{
    g_autoptr(LcmSight) earlier = g_steal_pointer(&glass->sight);
    if (!lcm_link_ok(step->link))
        return;
    glass->sight = lcm_sight_new(step->module, frames, glass->set->page);
    if (earlier != NULL)
        lcm_sight_confirm(glass->sight, earlier);
}

static bool needs_wiping(const LcmStep *step, const LcmSight *sight)
{
    return sight->measured && !step->wiped && !step->replaying && !lcm_step_follows_failure(step) &&
           (lcm_sight_has_hidden_dots(sight) || sight->marks.seen->len >= DIRTY_MARKS);
}

/* A cold glass or a passing flicker could explain most of what is wrong, so that is looked at
 * again. */
static void look(const LcmStep *step, LcmGlassSeen *glass)
{
    LcmFrameSet *set = glass->set;
    if (!step->replaying)
        lcm_camera_finish(step, glass);
    else if (set->earlier[0] != NULL)
        see(step, glass, set->earlier);
    see(step, glass, set->frames);
    if (step->replaying || glass->sight == NULL || needs_wiping(step, glass->sight) ||
        is_conclusive(step, glass))
        return;
    for (LcmPattern pattern = 0; pattern < LCM_PATTERN_COUNT; pattern++)
        set->earlier[pattern] = g_steal_pointer(&set->frames[pattern]);
    lcm_camera_look(step, glass, SECOND_LOOK);
    see(step, glass, set->frames);
    if (glass->sight != NULL && glass->sight->state != LCM_SIGHT_JUDGED)
        lcm_power_verify(step);
}

static void conclude_dots(const LcmStep *step, const LcmGlassSeen *glass)
{
    const LcmSight *sight = glass->sight;
    /* An OLED's frames cannot show whether it was wiped. */
    const bool covered = lcm_sight_has_hidden_dots(sight) && !step->wiped &&
                         !(step->replaying && lcm_module_is_oled(step->module));
    if (covered && !lcm_step_has_failed(step)) {
        if (!lcm_step_follows_failure(step))
            lcm_link_fail_with(step->link, lcm_message_of(&lcm_advice_covered));
        lcm_step_skip(step, LCM_GAP_GLASS_COVERED);
        return;
    }
    const uint32_t by_eye = sight->measured && !covered ? lcm_camera_settle_doubts(step, glass) : 0;
    if (by_eye > 0)
        lcm_step_conclude(step, LCM_JUDGE_OPERATOR,
                          lcm_message("sound-dots-some-by-eye",
                                      "{sound} of {dots} by the camera, and {more} more by eye",
                                      sight->sound_dots, sight->dots, by_eye));
    else
        lcm_step_conclude(step, LCM_JUDGE_CAMERA,
                          sight->measured ? lcm_message("sound-dots", "{sound} of {dots}",
                                                        sight->sound_dots, sight->dots)
                                          : NULL);
}

void lcm_step_camera_dots(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_if_dark(step))
        return;
    look(step, glass);
    if (glass->sight != NULL && needs_wiping(step, glass->sight)) {
        lcm_step_stop_for_wiping(step);
        lcm_step_skip(step, LCM_GAP_GLASS_COVERED);
        return;
    }
    if (glass->sight == NULL || lcm_step_is_stopped(step)) {
        lcm_step_conclude(step, LCM_JUDGE_FIXTURE, NULL);
        return;
    }
    const LcmSight *sight = glass->sight;
    if (sight->state == LCM_SIGHT_POOR)
        lcm_link_fail_with(step->link, lcm_message_of(sight->advice));
    else if (sight->state != LCM_SIGHT_JUDGED)
        confirm_blank(step, glass);
    report_flaws(step, glass, 0);
    if (!is_mostly_sound(sight))
        lcm_step_suspect_contact(step);
    glass->judged = sight->measured;
    conclude_dots(step, glass);
}

/* Bands change the dots' swing. Over the whole glass, less than half of that is left. */
static double contrast_without_bands(double contrast, double bands)
{
    const double swing = (1 - 1 / fmax(contrast, 1)) / (1 - bands / 2);
    return 1 / fmax(1 - swing, 1 / (2 * fmax(contrast, 1)));
}

/* They may darken one character and lighten another. */
static double uniformity_without_bands(double uniformity, double bands)
{
    return uniformity / ((1 - bands) * (1 - bands));
}

/* What bands could explain is the camera's trouble. Returns whether they could. */
static bool record_under_bands(const LcmStep *step, const LcmGlassSeen *glass, LcmReading reading,
                               int64_t value, const LcmLimits *limits)
{
    const double bands = fmin(glass->sight->bands, 0.5);
    const double seen = lcm_quantity_to_double(value);
    const int64_t at_best = lcm_quantity_from_double(reading == LCM_READING_CONTRAST
                                                         ? contrast_without_bands(seen, bands)
                                                         : uniformity_without_bands(seen, bands));
    const bool explained =
        bands > noise_bands && value < limits->min.value && at_best >= limits->min.value;
    LcmLimits fair = *limits;
    /* A unit that has failed already needs no second test for this. */
    if (explained && lcm_step_follows_failure(step))
        lcm_limit_soften(&fair.min);
    if (explained && lcm_limits_judge(&fair, value) == LCM_OUTCOME_FAIL)
        lcm_link_fail_with(step->link, lcm_message_of(&lcm_advice_bands));
    lcm_step_record(step, reading, value, &fair, LCM_JUDGE_CAMERA);
    return explained;
}

void lcm_step_camera_contrast(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_unless_judged(step, glass))
        return;
    const LcmLimits limits = contrast_limits(step, glass);
    bool banded =
        record_under_bands(step, glass, LCM_READING_CONTRAST, contrast_of(glass), &limits);
    banded |= record_under_bands(step, glass, LCM_READING_UNIFORMITY,
                                 lcm_quantity_from_double(glass->sight->uniformity),
                                 &step->module->limits[LCM_READING_UNIFORMITY]);
    LcmMessage *detail = NULL;
    if (banded)
        detail = lcm_message_of(&lcm_advice_bands);
    else if (glass->set->contrast_factor == 0)
        detail = lcm_message("camera-not-correlated",
                             "The camera has not been correlated with a photometer");
    lcm_step_conclude(step, LCM_JUDGE_CAMERA, detail);
}

void lcm_step_camera_font(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_unless_judged(step, glass))
        return;
    const uint32_t earlier_flaws = glass->sight->flaws->len;
    if (lcm_text_page_compare(glass->set->page, glass->sight->text) == LCM_TEXT_MISPLACED) {
        lcm_text_page_find_misplaced(step, LCM_JUDGE_CAMERA);
    } else if (glass->sample == NULL && step->replaying) {
        lcm_step_skip(step, LCM_GAP_NO_SAMPLE);
        return;
    } else if (glass->sample == NULL) {
        glass->marked = lcm_dots_copy(glass->sight->faults);
        lcm_step_operator_font(step, glass);
        return;
    } else if (!has_right_font(glass)) {
        report_flaws(step, glass, earlier_flaws);
    }
    lcm_step_conclude(step, LCM_JUDGE_CAMERA, lcm_text_page_remark(step));
}

void lcm_step_camera_colour(const LcmStep *step, LcmGlassSeen *glass)
{
    if (step->module->drive.backlight_na == 0 || lcm_step_skip_unless_judged(step, glass))
        return;
    if (glass->sample == NULL) {
        lcm_step_skip(step, LCM_GAP_NO_SAMPLE);
    } else if (g_strcmp0(glass->sample->camera, glass->set->camera) != 0) {
        lcm_step_skip(step, LCM_GAP_SAMPLE_OUTDATED);
    } else {
        const LcmLight *light = &glass->sight->light;
        lcm_step_measure(step, LCM_READING_BRIGHTNESS,
                         lcm_quantity_from_double(lcm_sample_brightness(glass->sample, light)),
                         LCM_JUDGE_CAMERA);
        if (glass->sight->colour_clipped && !lcm_step_has_failed(step)) {
            lcm_step_skip(step, LCM_GAP_COLOUR_CLIPPED);
            return;
        }
        if (!glass->sight->colour_clipped)
            lcm_step_measure(
                step, LCM_READING_COLOUR_SHIFT,
                lcm_quantity_from_double(lcm_sample_colour_shift(glass->sample, light)),
                LCM_JUDGE_CAMERA);
        lcm_step_conclude(step, LCM_JUDGE_CAMERA,
                          lcm_message("against-approved-sample", "Against the approved sample"));
    }
}
