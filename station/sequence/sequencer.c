#include "station/sequence/sequencer.h"

#include "station/sequence/log.h"
#include "station/vision/advice.h"

/* A step is made where all of its conditions hold. */
enum {
    ALWAYS = 0,
    DRIVEN = 1 << 0, /* by the fixture */
    MANUAL = 1 << 1,
    CAMERA = 1 << 2,
    EYE = 1 << 3,
    READABLE = 1 << 4,
    STEADY_VOP = 1 << 5, /* or none */
    OWN_VOP = 1 << 6,    /* which the controller multiplies from VDD */
    TESTING = 1 << 7,    /* and not just lighting the module */
    FINDING = 1 << 8,    /* the spec leaves out Vop or the polarity, or there is a trimmer */
};

/* It has one of the two functions. */
typedef struct {
    LcmCheckKind check;
    uint32_t conditions;
    void (*make)(const LcmStep *step);
    void (*look)(const LcmStep *step, LcmGlassSeen *glass);
} Entry;

/* The glass is slow, so other work is done while it settles: the logic while it shows all dots
 * off, with the display turned off, and the meters while all dots come on. VDD must not change
 * once a controller makes its own Vop. */
static const Entry procedure[] = {
    {LCM_CHECK_FIXTURE, DRIVEN | CAMERA, .look = lcm_step_camera_references},
    {LCM_CHECK_FIXTURE, DRIVEN, .make = lcm_step_fixture},
    {LCM_CHECK_SHORTS, DRIVEN, .make = lcm_step_power},
    {LCM_CHECK_FUNCTION, MANUAL | TESTING, .make = lcm_step_manual_function},
    {LCM_CHECK_ROOM, TESTING, .make = lcm_step_room},
    {LCM_CHECK_CONNECTOR_PINS, DRIVEN, .make = lcm_step_pins},
    {LCM_CHECK_SUPPLY_RANGE, DRIVEN | OWN_VOP | TESTING, .make = lcm_step_supply_range},
    {LCM_CHECK_DRIVE_VOLTAGE, ALWAYS, .make = lcm_step_drive_voltage},
    {LCM_CHECK_INSTRUCTIONS, DRIVEN | READABLE | TESTING, .make = lcm_step_instructions},
    {LCM_CHECK_MEMORY, DRIVEN | TESTING, .make = lcm_step_memory},
    {LCM_CHECK_MEMORY, MANUAL | TESTING, .make = lcm_step_manual_logic},
    {LCM_CHECK_SUPPLY_RANGE, DRIVEN | STEADY_VOP | TESTING, .make = lcm_step_supply_range},
    {LCM_CHECK_BACKLIGHT, DRIVEN, .make = lcm_step_light},
    {LCM_CHECK_DRIVE_VOLTAGE, FINDING, .make = lcm_step_find_drive},
    {LCM_CHECK_BACKLIGHT, CAMERA | TESTING, .look = lcm_step_camera_start},
    {LCM_CHECK_BACKLIGHT, DRIVEN | EYE | TESTING, .make = lcm_step_operator_start},
    {LCM_CHECK_BACKLIGHT, TESTING, .make = lcm_step_backlight},
    {LCM_CHECK_SUPPLY_CURRENT, TESTING, .make = lcm_step_supply_current},
    {LCM_CHECK_DOTS, CAMERA | TESTING, .look = lcm_step_camera_dots},
    {LCM_CHECK_CONTRAST, CAMERA | TESTING, .look = lcm_step_camera_contrast},
    {LCM_CHECK_FONT, CAMERA | TESTING, .look = lcm_step_camera_font},
    {LCM_CHECK_BACKLIGHT_COLOUR, CAMERA | TESTING, .look = lcm_step_camera_colour},
    {LCM_CHECK_DOTS, EYE | TESTING, .look = lcm_step_operator_dots},
    {LCM_CHECK_CONTRAST, EYE | TESTING, .look = lcm_step_operator_contrast},
    {LCM_CHECK_FONT, DRIVEN | EYE | TESTING, .look = lcm_step_operator_font},
    {LCM_CHECK_FONT, MANUAL | TESTING, .look = lcm_step_manual_font},
    {LCM_CHECK_BACKLIGHT_COLOUR, EYE | TESTING, .make = lcm_step_operator_colour},
};

/* What needs nothing but the frames. */
static const Entry replay[] = {
    {LCM_CHECK_DOTS, ALWAYS, .look = lcm_step_camera_references},
    {LCM_CHECK_DOTS, ALWAYS, .look = lcm_step_camera_dots},
    {LCM_CHECK_CONTRAST, ALWAYS, .look = lcm_step_camera_contrast},
    {LCM_CHECK_FONT, ALWAYS, .look = lcm_step_camera_font},
    {LCM_CHECK_BACKLIGHT_COLOUR, ALWAYS, .look = lcm_step_camera_colour},
};

static uint32_t conditions_of(const LcmStep *step)
{
    const LcmForm *form = &step->module->form;
    const bool known = step->module->vop_known != LCM_KNOWN_NOT &&
                       step->module->polarity_known != LCM_KNOWN_NOT &&
                       form->vop != LCM_VOP_TRIMMER;
    if (step->profile->is_manual)
        return MANUAL | EYE;
    return DRIVEN | (step->profile->has_camera ? CAMERA : EYE) | (form->readable ? READABLE : 0) |
           (form->vop == LCM_VOP_COMMAND ? OWN_VOP : STEADY_VOP) | (known ? 0 : FINDING);
}

static LcmRun new_run(LcmFixture *fixture, const LcmTestRequest *request)
{
    LcmModule *module = lcm_module_complete(request->module, &request->found);
    const LcmRun run = {
        .step =
            {
                .fixture = fixture,
                .link = &fixture->link,
                .profile = fixture->profile,
                .module = module,
                .request = request,
                .wiring_confirmed = request->wiring_confirmed,
                .display = lcm_display_new(fixture, module),
                .power = lcm_power_new(),
                .log = g_new0(LcmLog, 1),
            },
        .first_module = module,
        .module = lcm_module_ref(module),
        .result = lcm_result_new(),
    };
    run.step.log->result = run.result;
    return run;
}

void lcm_run_clear(LcmRun *run)
{
    lcm_frame_set_free(run->glass.set);
    lcm_sight_free(run->glass.sight);
    g_clear_pointer(&run->glass.sample, lcm_sample_free);
    g_free(run->glass.marked);
    lcm_display_free(run->step.display);
    g_free(run->step.power);
    lcm_message_unref(run->step.log->typed.question);
    lcm_message_unref(run->step.log->retyped);
    g_free(run->step.log);
    lcm_result_free(run->result);
    lcm_module_unref(run->module);
    lcm_module_unref(run->first_module);
}

static void adopt_found(LcmRun *run)
{
    g_autoptr(LcmModule) earlier = run->module;
    run->step.module = run->module = lcm_module_complete(earlier, &run->result->found);
    if (run->glass.set != NULL) {
        lcm_module_unref(run->glass.set->module);
        run->glass.set->module = lcm_module_ref(run->module);
    }
}

static void make_step(LcmRun *run, const Entry *entry)
{
    const LcmStep *step = &run->step;
    LcmLog *log = step->log;
    LcmResult *result = run->result;
    const uint32_t earlier_checks = result->checks->len;
    log->earlier_findings = result->findings->len;
    log->earlier_measurements = result->measurements->len;
    log->check_skipped = log->reading_skipped = false;
    lcm_step_report_progress(step);
    lcm_link_allow(step->link, step->profile->timing.step_timeout_ns);
    if (entry->make != NULL)
        entry->make(step);
    else
        entry->look(step, &run->glass);
    if ((entry->conditions & FINDING) != 0)
        adopt_found(run);
    log->steps_done++;
    if (lcm_step_has_failed(step) || log->steps_done == log->steps)
        lcm_power_verify(step);

    /* Of a step in which the fixture failed, only what a person saw before they stopped can be
     * believed. */
    const bool sound = lcm_link_check(step->link);
    const bool stopped = g_error_matches(step->link->error, LCM_ERROR, LCM_ERROR_CANCELLED);
    for (uint32_t i = result->findings->len; i-- > log->earlier_findings;) {
        LcmFinding *finding = result->findings->pdata[i];
        if (finding->check == NULL)
            finding->check = &lcm_checks[entry->check];
        if (!sound && !(stopped && finding->judge == LCM_JUDGE_OPERATOR))
            g_ptr_array_remove_index(result->findings, i);
    }
    if (!sound) {
        g_ptr_array_set_size(result->checks, (int)earlier_checks);
        g_ptr_array_set_size(result->measurements, (int)log->earlier_measurements);
    }
}

static void follow(LcmRun *run, const Entry *entries, size_t count, uint32_t conditions)
{
    const LcmStep *step = &run->step;
    const int64_t start_ns = lcm_link_now(step->link);
    for (size_t i = 0; i < count; i++)
        step->log->steps += (entries[i].conditions & ~conditions) == 0;
    for (size_t i = 0; i < count; i++) {
        if ((entries[i].conditions & ~conditions) != 0)
            continue;
        step->log->check = entries[i].check;
        if (lcm_link_ok(step->link) && !lcm_step_is_stopped(step))
            make_step(run, &entries[i]);
        else if (lcm_result_find_check(run->result, entries[i].check) == NULL)
            lcm_step_skip(step, LCM_GAP_NOT_REACHED);
    }
    run->result->duration_ns = lcm_link_now(step->link) - start_ns;
}

static void keep_picture(const LcmRun *run)
{
    /* A picture that cannot be encoded takes nothing from the findings. */
    if (run->glass.sight != NULL && run->result->findings->len > 0 && lcm_link_ok(run->step.link))
        run->result->picture =
            lcm_sight_evidence(run->glass.sight, run->glass.set->frames, NULL, NULL);
}

static void test_once(LcmRun *run)
{
    follow(run, procedure, G_N_ELEMENTS(procedure), conditions_of(&run->step) | TESTING);
    run->result->seating_in_doubt = run->step.log->doubt != NULL && !run->step.seating_confirmed;
    run->result->could_be_contact =
        !run->step.profile->is_manual &&
        (run->step.log->could_be_contact || run->step.log->doubt != NULL);
    keep_picture(run);
}

/* Makes `run` ready for a fresh attempt, and returns the result that it had. */
static LcmResult *start_afresh(LcmRun *run, bool seating_confirmed)
{
    LcmResult *earlier = g_steal_pointer(&run->result);
    LcmRun next = new_run(run->step.fixture, run->step.request);
    next.step.teaching = run->step.teaching;
    next.step.wiped = run->step.wiped;
    next.step.wiring_confirmed = true;
    next.step.seating_confirmed = seating_confirmed;
    lcm_run_clear(run);
    *run = next;
    return earlier;
}

/* The module is unpowered while it is handled. */
static bool ask_to_handle(const LcmStep *step, LcmQuestion question, LcmMessage *text)
{
    lcm_power_down(step);
    lcm_display_forget(step->display);
    lcm_step_report_progress(step);
    return lcm_step_ask(step, text, question).reply == LCM_REPLY_YES;
}

static bool ask_to_wipe(const LcmRun *run)
{
    g_autoptr(LcmFrame) picture = lcm_sight_show_cover(run->glass.sight, run->glass.set->frames);
    LcmMessage *text = lcm_message(
        "ask-wipe",
        "Something lies on the glass. Peel off any protective film and wipe the glass. Have you done so?");
    return ask_to_handle(&run->step, (LcmQuestion){LCM_QUESTION_WIPE, .picture = picture}, text) ||
           lcm_link_fail_with(run->step.link, lcm_message_of(&lcm_advice_covered));
}

/* An attempt that was stopped for wiping has found nothing, and is not kept. */
static void test_unit(LcmRun *run)
{
    test_once(run);
    if (!run->step.log->needs_wiping || !ask_to_wipe(run))
        return;
    lcm_result_free(start_afresh(run, run->step.seating_confirmed));
    run->step.wiped = true;
    test_once(run);
}

static LcmResult *try_again(LcmRun *run, bool seating_confirmed)
{
    LcmResult *earlier = start_afresh(run, seating_confirmed);
    test_unit(run);
    return earlier;
}

static bool confirm_seating(const LcmStep *step)
{
    return ask_to_handle(step, (LcmQuestion){.kind = LCM_QUESTION_SEATED},
                         lcm_message_of(step->log->doubt)) ||
           lcm_link_fail(step->link, "not-seated",
                         "No module was properly seated. Seat the right part, the right "
                         "way round, and test it again");
}

/* Stopping here stops the second attempt, and so takes nothing from the first, which is complete.
 */
static bool offer_reseat(const LcmStep *step, const LcmTestRequest *request)
{
    if (!lcm_link_ok(step->link))
        return false;
    LcmMessage *text =
        request->is_known_good
            ? lcm_message(
                  "ask-reseat-good-module",
                  "The known good module has failed too. Have you reseated it for a second attempt?")
            : lcm_message(
                  "ask-reseat",
                  "Bad contact could explain this failure. Have you reseated the module for a second attempt?");
    return ask_to_handle(step, (LcmQuestion){.kind = LCM_QUESTION_RESEAT}, text) ||
           g_error_matches(step->link->error, LCM_ERROR, LCM_ERROR_CANCELLED);
}

LcmRun lcm_sequencer_test(LcmFixture *fixture, const LcmTestRequest *request, bool teaching)
{
    LcmRun run = new_run(fixture, request);
    run.step.teaching = teaching;
    test_unit(&run);

    LcmResult *first = NULL;
    if (run.step.log->doubt == NULL && run.step.log->could_be_contact &&
        offer_reseat(&run.step, request))
        first = try_again(&run, false);
    if (run.step.log->doubt != NULL && confirm_seating(&run.step)) {
        LcmResult *unconfirmed = try_again(&run, true);
        if (first == NULL)
            first = unconfirmed;
        else
            lcm_result_free(unconfirmed);
    }
    run.result->before_reseat = first;
    return run;
}

LcmRun lcm_sequencer_light(LcmFixture *fixture, const LcmTestRequest *request)
{
    LcmRun run = new_run(fixture, request);
    run.step.seating_confirmed = true;
    follow(&run, procedure, G_N_ELEMENTS(procedure), conditions_of(&run.step));
    if (run.result->findings->len > 0)
        lcm_link_fail_with(run.step.link,
                           lcm_message_ref(((LcmFinding *)run.result->findings->pdata[0])->text));
    return run;
}

LcmRun lcm_sequencer_replay(LcmFixture *fixture, const LcmTestRequest *request, LcmFrameSet *set)
{
    LcmRun run = new_run(fixture, request);
    run.step.replaying = true;
    run.glass.set = set;
    follow(&run, replay, G_N_ELEMENTS(replay), ALWAYS);
    keep_picture(&run);
    return run;
}
