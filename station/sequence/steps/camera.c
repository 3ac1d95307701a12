/* The glass, by camera. No frame is taken until its pattern has settled. */
#include "station/sequence/steps.h"

/* How many times longer the patterns stand for a second look. */
enum { SECOND_LOOK = 3 };

static const LcmPattern later_patterns[] = {LCM_PATTERN_CHECKER, LCM_PATTERN_CHECKER_INVERSE,
                                            LCM_PATTERN_TEXT};

static void take(LcmRun *run, LcmPattern pattern, int64_t settled_ns)
{
    g_clear_pointer(&run->frames[pattern], lcm_frame_unref);
    /* However slow the glass, waiting for it is not a step running out of time. */
    lcm_link_allow(run->link, MAX(settled_ns - lcm_link_now(run->link), 0) +
                                  run->profile->timing.step_timeout_ns);
    run->frames[pattern] = lcm_fixture_take_frame(run->fixture, MAX(settled_ns, run->shown_ns));
}

static void show_and_take(LcmRun *run, LcmPattern pattern, int64_t share)
{
    lcm_run_show(run, pattern);
    take(run, pattern, run->shown_ns + lcm_run_settling(run, share));
}

static void take_later_patterns(LcmRun *run, int64_t patience)
{
    for (size_t i = 0; i < G_N_ELEMENTS(later_patterns); i++)
        show_and_take(run, later_patterns[i], patience * run->profile->timing.settle);
    g_clear_pointer(&run->sight, lcm_sight_free);
    if (lcm_link_ok(run->link))
        run->sight = lcm_sight_new(run->module, run->frames);
}

void lcm_camera_look(LcmRun *run, int64_t patience)
{
    show_and_take(run, LCM_PATTERN_ALL_OFF, patience * run->profile->timing.contrast_settle);
    show_and_take(run, LCM_PATTERN_ALL_ON, patience * run->profile->timing.contrast_settle);
    take_later_patterns(run, patience);
}

void lcm_step_camera_start(LcmRun *run)
{
    if (run->dark)
        return;
    /* The display has been off, so every dot has been driven off since Vop was applied. */
    lcm_run_show(run, LCM_PATTERN_ALL_OFF);
    take(run, LCM_PATTERN_ALL_OFF,
         run->driven_ns + lcm_run_settling(run, run->profile->timing.settle));
    lcm_run_show(run, LCM_PATTERN_ALL_ON);
}

static int64_t contrast_of(const LcmRun *run)
{
    const int64_t factor = run->profile->camera.contrast_factor;
    return lcm_quantity_from_double(run->sight->contrast *
                                    (factor != 0 ? lcm_quantity_to_double(factor) : 1));
}

/* A camera's contrast is not a photometer's until the two have been correlated. */
static LcmLimits contrast_limits(const LcmRun *run)
{
    LcmLimits limits = run->module->limits[LCM_READING_CONTRAST];
    if (run->profile->camera.contrast_factor == 0) {
        lcm_limit_soften(&limits.min);
        lcm_limit_soften(&limits.max);
    }
    return limits;
}

/* What the text page should be, or NULL if only a person can say. The virtual bench's ROMs are the
 * station's own drawings. */
static const LcmDots *known_page(const LcmRun *run)
{
    if (run->sample != NULL)
        return run->sample->text;
    return run->profile->is_virtual && !run->teaching ? run->showing : NULL;
}

/* The marks at the ends of the rows are in no font, so a wrong dot there is not the font's. */
static bool has_right_font(LcmRun *run)
{
    g_autoptr(LcmDots) page = lcm_dots_copy(known_page(run));
    for (uint32_t row = 0; row < page->rows; row++)
        for (uint32_t column = 0; column < page->columns; column++)
            if (lcm_pattern_code(run->module, LCM_PATTERN_TEXT, column / LCM_CELL_COLUMNS,
                                 row / LCM_CELL_ROWS) < LCM_CUSTOM_GLYPHS)
                lcm_dots_set(page, column, row, LCM_DOT_ANY);
    return lcm_sight_check_font(run->sight, page);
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

static bool is_conclusive(LcmRun *run)
{
    const LcmLimits limits = contrast_limits(run);
    const LcmSight *sight = run->sight;
    const LcmOutcome contrast = lcm_limits_judge(&limits, contrast_of(run));
    return is_mostly_sound(sight) && has_only_missing_dots(sight) && contrast != LCM_OUTCOME_FAIL &&
           contrast != LCM_OUTCOME_WARN &&
           lcm_page_compare(run->module, sight->text) != LCM_PAGE_MISPLACED &&
           (known_page(run) == NULL || has_right_font(run));
}

static void report_flaws(LcmRun *run, uint32_t first)
{
    g_autoptr(GPtrArray) flaws = g_ptr_array_new();
    for (uint32_t i = first; i < run->sight->flaws->len; i++)
        g_ptr_array_add(flaws, run->sight->flaws->pdata[i]);
    lcm_flaws_report(flaws, &run->module->glass, run->request->criteria, LCM_JUDGE_CAMERA,
                     run->result);
}

/* A blank glass and a covered lens give the same picture, so a person decides whose fault it is. */
static void confirm_blank(LcmRun *run)
{
    lcm_run_show(run, LCM_PATTERN_ALL_ON);
    lcm_link_pause(run->link, lcm_run_settling(run, run->profile->timing.settle));
    const LcmAnswer answer = lcm_run_ask(
        run, &(LcmQuestion){
                 LCM_QUESTION_PATTERN,
                 N_("The camera sees no pattern. Look at the module itself: are its dots on?"),
                 .pattern = LCM_PATTERN_ALL_ON, .expected = run->showing});
    g_free(answer.seen);
    if (answer.reply != LCM_REPLY_NO)
        lcm_link_fail(run->link, "%s", run->sight->advice);
}

void lcm_step_camera_dots(LcmRun *run)
{
    if (run->dark) {
        lcm_run_skip(run, LCM_BACKLIGHT_FAILED);
        return;
    }
    take(run, LCM_PATTERN_ALL_ON,
         run->shown_ns + lcm_run_settling(run, run->profile->timing.contrast_settle));
    take_later_patterns(run, 1);
    /* A cold glass is slower than its sheet says, so nothing that it could explain counts yet. */
    if (run->sight != NULL && !is_conclusive(run))
        lcm_camera_look(run, SECOND_LOOK);
    if (run->sight != NULL && run->sight->state != LCM_SIGHT_JUDGED)
        lcm_run_verify_power(run);
    if (run->sight == NULL || run->stopped) {
        lcm_run_conclude(run, LCM_JUDGE_FIXTURE, NULL);
        return;
    }
    const LcmSight *sight = run->sight;
    if (sight->state == LCM_SIGHT_POOR)
        lcm_link_fail(run->link, "%s", sight->advice);
    else if (sight->state != LCM_SIGHT_JUDGED)
        confirm_blank(run);
    report_flaws(run, 0);
    run->could_be_contact |= !is_mostly_sound(sight);
    run->glass_judged = sight->measured;
    g_autofree char *count = g_strdup_printf(N_("%u of %u"), sight->sound_dots, sight->dots);
    lcm_run_conclude(run, LCM_JUDGE_CAMERA, sight->measured ? count : NULL);
}

void lcm_step_camera_contrast(LcmRun *run)
{
    if (lcm_page_skip_unless_judged(run))
        return;
    const LcmLimits limits = contrast_limits(run);
    lcm_run_record(run, LCM_READING_CONTRAST, contrast_of(run), &limits, LCM_JUDGE_CAMERA);
    lcm_run_measure(run, LCM_READING_UNIFORMITY, lcm_quantity_from_double(run->sight->uniformity),
                    LCM_JUDGE_CAMERA);
    lcm_run_conclude(run, LCM_JUDGE_CAMERA,
                     run->profile->camera.contrast_factor == 0
                         ? N_("The camera has not been correlated with a photometer")
                         : NULL);
}

void lcm_step_camera_font(LcmRun *run)
{
    if (lcm_page_skip_unless_judged(run))
        return;
    const uint32_t earlier_flaws = run->sight->flaws->len;
    if (lcm_page_compare(run->module, run->sight->text) == LCM_PAGE_MISPLACED) {
        lcm_page_find_misplaced(run, LCM_JUDGE_CAMERA);
    } else if (known_page(run) == NULL) {
        run->marked = lcm_dots_copy(run->sight->faults);
        lcm_step_operator_font(run);
        return;
    } else if (!has_right_font(run)) {
        report_flaws(run, earlier_flaws);
    }
    lcm_run_conclude(run, LCM_JUDGE_CAMERA, NULL);
}

void lcm_step_camera_colour(LcmRun *run)
{
    if (run->module->drive.backlight_na == 0 || lcm_page_skip_unless_judged(run))
        return;
    g_autofree char *camera =
        lcm_camera_settings_describe(&run->profile->camera, run->module->part);
    if (run->sample == NULL) {
        lcm_run_skip(run, N_("No approved sample has been taught"));
    } else if (!g_str_equal(run->sample->camera, camera)) {
        lcm_run_skip(run,
                     N_("The camera's settings have changed: teach the approved sample again"));
    } else {
        const LcmLight *light = &run->sight->light;
        lcm_run_measure(run, LCM_READING_BRIGHTNESS,
                        lcm_quantity_from_double(lcm_sample_brightness(run->sample, light)),
                        LCM_JUDGE_CAMERA);
        lcm_run_measure(run, LCM_READING_COLOUR_SHIFT,
                        lcm_quantity_from_double(lcm_sample_colour_shift(run->sample, light)),
                        LCM_JUDGE_CAMERA);
        lcm_run_conclude(run, LCM_JUDGE_CAMERA, N_("Against the approved sample"));
    }
}
