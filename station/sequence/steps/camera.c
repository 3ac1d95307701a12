/* The glass, by camera. No frame is taken until its pattern has settled. */
#include "station/sequence/steps.h"

/* How many times longer the patterns stand for a second look. */
enum { SECOND_LOOK = 3 };

static const LcmPattern later_patterns[] = {LCM_PATTERN_CHECKER, LCM_PATTERN_CHECKER_INVERSE,
                                            LCM_PATTERN_TEXT};

static void take(const LcmStep *step, LcmGlassSeen *glass, LcmPattern pattern, int64_t settled_ns)
{
    g_clear_pointer(&glass->frames[pattern], lcm_frame_unref);
    /* However slow the glass, waiting for it is not a step running out of time. */
    lcm_link_allow(step->link, MAX(settled_ns - lcm_link_now(step->link), 0) +
                                   step->profile->timing.step_timeout_ns);
    glass->frames[pattern] = lcm_fixture_take_frame(
        step->fixture, MAX(settled_ns, lcm_display_shown(step->display)->since_ns));
}

static void show_and_take(const LcmStep *step, LcmGlassSeen *glass, LcmPattern pattern,
                          int64_t share)
{
    lcm_step_show(step, pattern);
    take(step, glass, pattern,
         lcm_display_shown(step->display)->since_ns + lcm_step_settling(step, share));
}

static void take_later_patterns(const LcmStep *step, LcmGlassSeen *glass, int64_t patience)
{
    for (size_t i = 0; i < G_N_ELEMENTS(later_patterns); i++)
        show_and_take(step, glass, later_patterns[i], patience * step->profile->timing.settle);
    g_clear_pointer(&glass->sight, lcm_sight_free);
    if (lcm_link_ok(step->link))
        glass->sight = lcm_sight_new(step->module, glass->frames);
}

void lcm_camera_look(const LcmStep *step, LcmGlassSeen *glass, int64_t patience)
{
    show_and_take(step, glass, LCM_PATTERN_ALL_OFF,
                  patience * step->profile->timing.contrast_settle);
    show_and_take(step, glass, LCM_PATTERN_ALL_ON,
                  patience * step->profile->timing.contrast_settle);
    take_later_patterns(step, glass, patience);
}

void lcm_step_camera_sample(const LcmStep *step, LcmGlassSeen *glass)
{
    GError *error = NULL;
    if (step->request->approved_sample == NULL || step->teaching)
        return;
    glass->sample = lcm_sample_parse(step->module, step->request->approved_sample, &error);
    if (glass->sample == NULL)
        lcm_link_break(step->link, error);
}

void lcm_step_camera_start(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_power_backlight_failed(step->power))
        return;
    /* The display has been off, so every dot has been driven off since Vop was applied. */
    lcm_step_show(step, LCM_PATTERN_ALL_OFF);
    take(step, glass, LCM_PATTERN_ALL_OFF,
         lcm_power_vop_since(step->power) + lcm_step_settling(step, step->profile->timing.settle));
    lcm_step_show(step, LCM_PATTERN_ALL_ON);
}

static int64_t contrast_of(const LcmStep *step, const LcmGlassSeen *glass)
{
    const int64_t factor = step->profile->camera.contrast_factor;
    return lcm_quantity_from_double(glass->sight->contrast *
                                    (factor != 0 ? lcm_quantity_to_double(factor) : 1));
}

/* A camera's contrast is not a photometer's until the two have been correlated. */
static LcmLimits contrast_limits(const LcmStep *step)
{
    LcmLimits limits = step->module->limits[LCM_READING_CONTRAST];
    if (step->profile->camera.contrast_factor == 0) {
        lcm_limit_soften(&limits.min);
        lcm_limit_soften(&limits.max);
    }
    return limits;
}

/* What the text page should be, or NULL if only a person can say. The virtual bench's ROMs are the
 * station's own drawings. */
static const LcmDots *known_page(const LcmStep *step, const LcmGlassSeen *glass)
{
    if (glass->sample != NULL)
        return glass->sample->text;
    return step->profile->is_virtual && !step->teaching ? lcm_display_shown(step->display)->dots
                                                        : NULL;
}

/* The marks at the ends of the rows are in no font, so a wrong dot there is not the font's. */
static bool has_right_font(const LcmStep *step, const LcmGlassSeen *glass)
{
    g_autoptr(LcmDots) page = lcm_dots_copy(known_page(step, glass));
    for (uint32_t row = 0; row < page->rows; row++)
        for (uint32_t column = 0; column < page->columns; column++)
            if (lcm_pattern_code(step->module, LCM_PATTERN_TEXT, column / LCM_CELL_COLUMNS,
                                 row / LCM_CELL_ROWS) < LCM_CUSTOM_GLYPHS)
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
    const LcmLimits limits = contrast_limits(step);
    const LcmSight *sight = glass->sight;
    const LcmOutcome contrast = lcm_limits_judge(&limits, contrast_of(step, glass));
    return is_mostly_sound(sight) && has_only_missing_dots(sight) && contrast != LCM_OUTCOME_FAIL &&
           contrast != LCM_OUTCOME_WARN &&
           lcm_text_page_compare(step->module, sight->text) != LCM_TEXT_MISPLACED &&
           (known_page(step, glass) == NULL || has_right_font(step, glass));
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
}

void lcm_step_camera_dots(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_if_dark(step))
        return;
    take(step, glass, LCM_PATTERN_ALL_ON,
         lcm_display_shown(step->display)->since_ns +
             lcm_step_settling(step, step->profile->timing.contrast_settle));
    take_later_patterns(step, glass, 1);
    /* A cold glass is slower than its sheet says, so nothing that it could explain counts yet. */
    if (glass->sight != NULL && !is_conclusive(step, glass))
        lcm_camera_look(step, glass, SECOND_LOOK);
    if (glass->sight != NULL && glass->sight->state != LCM_SIGHT_JUDGED)
        lcm_power_verify(step);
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
    g_autoptr(LcmMessage) count =
        lcm_message("sound-dots", "{sound} of {dots}", sight->sound_dots, sight->dots);
    lcm_step_conclude(step, LCM_JUDGE_CAMERA, sight->measured ? lcm_message_ref(count) : NULL);
}

void lcm_step_camera_contrast(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_unless_judged(step, glass))
        return;
    const LcmLimits limits = contrast_limits(step);
    lcm_step_record(step, LCM_READING_CONTRAST, contrast_of(step, glass), &limits,
                    LCM_JUDGE_CAMERA);
    lcm_step_measure(step, LCM_READING_UNIFORMITY,
                     lcm_quantity_from_double(glass->sight->uniformity), LCM_JUDGE_CAMERA);
    lcm_step_conclude(step, LCM_JUDGE_CAMERA,
                      step->profile->camera.contrast_factor == 0
                          ? lcm_message("camera-not-correlated",
                                        "The camera has not been correlated with a photometer")
                          : NULL);
}

void lcm_step_camera_font(const LcmStep *step, LcmGlassSeen *glass)
{
    if (lcm_step_skip_unless_judged(step, glass))
        return;
    const uint32_t earlier_flaws = glass->sight->flaws->len;
    if (lcm_text_page_compare(step->module, glass->sight->text) == LCM_TEXT_MISPLACED) {
        lcm_text_page_find_misplaced(step, LCM_JUDGE_CAMERA);
    } else if (known_page(step, glass) == NULL) {
        glass->marked = lcm_dots_copy(glass->sight->faults);
        lcm_step_operator_font(step, glass);
        return;
    } else if (!has_right_font(step, glass)) {
        report_flaws(step, glass, earlier_flaws);
    }
    lcm_step_conclude(step, LCM_JUDGE_CAMERA, NULL);
}

void lcm_step_camera_colour(const LcmStep *step, LcmGlassSeen *glass)
{
    if (step->module->drive.backlight_na == 0 || lcm_step_skip_unless_judged(step, glass))
        return;
    g_autofree char *camera =
        lcm_camera_settings_describe(&step->profile->camera, step->module->part);
    if (glass->sample == NULL) {
        lcm_step_skip(step, LCM_GAP_NO_SAMPLE);
    } else if (!g_str_equal(glass->sample->camera, camera)) {
        lcm_step_skip(step, LCM_GAP_SAMPLE_OUTDATED);
    } else {
        const LcmLight *light = &glass->sight->light;
        lcm_step_measure(step, LCM_READING_BRIGHTNESS,
                         lcm_quantity_from_double(lcm_sample_brightness(glass->sample, light)),
                         LCM_JUDGE_CAMERA);
        lcm_step_measure(step, LCM_READING_COLOUR_SHIFT,
                         lcm_quantity_from_double(lcm_sample_colour_shift(glass->sample, light)),
                         LCM_JUDGE_CAMERA);
        lcm_step_conclude(step, LCM_JUDGE_CAMERA,
                          lcm_message("against-approved-sample", "Against the approved sample"));
    }
}
