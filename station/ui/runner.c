#include "station/ui/runner.h"

#include "station/inspection/fixture-control.h"

#define RETRY_US (2 * G_TIME_SPAN_SECOND)

struct LcmRunner {
    LcmStation *station;
    void (*listener)(void *data, LcmRunnerEvent event);
    void *data;
    LcmWorker *worker;
    LcmOperator operator;
    GCancellable *cancellable;
    gint watching;

    /* The main thread's. */
    LcmRunnerState state;
    uint32_t errands;

    /* The bench thread's. */
    bool was_lit;
    LcmMessage *trouble;
    int64_t retry_at_us;

    /* Under the lock. */
    GMutex lock;
    GCond answered;
    LcmRunnerState *fresh;
    bool started, asked;
    LcmDots
        *glass_asked_about; /* the virtual glass, which has settled since it was last published */
    guint delivery;
    const LcmQuestion *question;
    LcmAnswer *answer;
    const LcmAnswer *hint;
};

typedef struct {
    LcmRunner *runner;
    LcmCall work, done;
    void *data;
} Errand;

static void clear_state(LcmRunnerState *state)
{

    lcm_result_free(state->so_far);
    g_free(state->showing);
    g_free(state->glass);
    lcm_message_unref(state->trouble);
}

static void free_state(LcmRunnerState *state)
{
    if (state != NULL)
        clear_state(state);
    g_free(state);
}

static gboolean deliver(void *data)
{
    LcmRunner *runner = data;
    g_mutex_lock(&runner->lock);
    g_autofree LcmRunnerState *fresh = g_steal_pointer(&runner->fresh);
    const bool started = runner->started;
    const bool asked = runner->asked && runner->question != NULL;
    g_autoptr(LcmDots) glass = g_steal_pointer(&runner->glass_asked_about);
    runner->started = runner->asked = false;
    runner->delivery = 0;
    g_mutex_unlock(&runner->lock);

    if (fresh != NULL) {
        clear_state(&runner->state);
        runner->state = *fresh;
    }
    if (asked && runner->state.showing != NULL) {
        g_free(runner->state.glass);
        runner->state.glass = g_steal_pointer(&glass);
    }
    if (fresh != NULL)
        runner->listener(runner->data, LCM_RUNNER_CHANGED);
    if (asked)
        runner->listener(runner->data, LCM_RUNNER_QUESTION);
    if (started)
        runner->listener(runner->data, LCM_RUNNER_START);
    return G_SOURCE_REMOVE;
}

/* With the lock held. */
static void call_main(LcmRunner *runner)
{
    if (runner->delivery == 0)
        runner->delivery = g_idle_add_full(G_PRIORITY_DEFAULT, deliver, runner, NULL);
}

static LcmResult *copy_readings(const LcmResult *result)
{
    LcmResult *copy = lcm_result_new();
    for (uint32_t i = 0; i < result->measurements->len; i++) {
        const LcmMeasurement *each = result->measurements->pdata[i];
        lcm_result_add_measurement(copy, each->name, each->symbol, each->value, &each->limits,
                                   each->judge)
            ->outcome = each->outcome;
    }
    for (uint32_t i = 0; i < result->checks->len; i++) {
        const LcmCheck *each = result->checks->pdata[i];
        lcm_result_add_check(copy, lcm_message_ref(each->name), each->outcome, each->judge,
                             lcm_message_ref(each->detail));
    }
    return copy;
}

/* `progress` is NULL between tests. */
static void publish(LcmRunner *runner, const LcmProgress *progress)
{
    LcmRunnerState *state = g_new0(LcmRunnerState, 1);
    if (progress != NULL) {
        state->check = progress->check;
        state->done = progress->done;
        state->total = progress->total;
        state->so_far = progress->so_far != NULL ? copy_readings(progress->so_far) : NULL;
    }
    const LcmDots *showing =
        progress != NULL ? progress->showing : lcm_station_lit_dots(runner->station);
    runner->was_lit = showing != NULL;
    if (showing != NULL) {
        state->showing = lcm_dots_copy(showing);
        state->glass = lcm_simulation_glass(runner->station);
    }
    state->trouble = lcm_message_ref(runner->trouble);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&runner->lock);
    free_state(runner->fresh);
    runner->fresh = state;
    call_main(runner);
}

static void on_progress(const LcmProgress *progress, void *data)
{
    publish(data, progress);
}

/* Returns whether the answer tells anything that a drawing of the virtual glass cannot. */
static bool ask_virtual(LcmRunner *runner, const LcmQuestion *question, LcmAnswer *answer)
{
    if (!lcm_simulation_answer(runner->station, question, answer))
        return false;
    g_autoptr(LcmDots) seen = g_steal_pointer(&answer->seen);
    if (question->kind == LCM_QUESTION_PATTERN)
        return answer->reply == LCM_REPLY_NO && seen == NULL;
    return question->kind != LCM_QUESTION_WIRING && question->kind != LCM_QUESTION_RESEAT &&
           answer->reply != LCM_REPLY_SKIP;
}

static void on_question(const LcmQuestion *question, LcmAnswer *answer, void *data)
{
    LcmRunner *runner = data;
    LcmAnswer virtual_answer = {0};
    const bool has_hint = ask_virtual(runner, question, &virtual_answer);
    g_autoptr(LcmDots) glass = lcm_simulation_glass(runner->station);

    g_mutex_lock(&runner->lock);
    if (!g_cancellable_is_cancelled(runner->cancellable)) {
        runner->question = question;
        runner->answer = answer;
        runner->hint = has_hint ? &virtual_answer : NULL;
        runner->asked = true;
        g_free(runner->glass_asked_about);
        runner->glass_asked_about = g_steal_pointer(&glass);
        call_main(runner);
    }
    while (runner->question != NULL)
        g_cond_wait(&runner->answered, &runner->lock);
    runner->hint = NULL;
    runner->answer = NULL;
    g_mutex_unlock(&runner->lock);
}

static void watch(void *data)
{
    LcmRunner *runner = data;
    if (!g_atomic_int_get(&runner->watching) || g_get_monotonic_time() < runner->retry_at_us)
        return;
    g_autoptr(GError) error = NULL;
    bool start = false;
    if (!lcm_station_poll_fixture(runner->station, &start, &error))
        runner->retry_at_us = g_get_monotonic_time() + RETRY_US;
    g_autoptr(LcmMessage) trouble = lcm_error_message(error);
    if ((runner->was_lit && lcm_station_lit_dots(runner->station) == NULL) ||
        !lcm_message_equal(trouble, runner->trouble)) {
        lcm_message_replace(&runner->trouble, g_steal_pointer(&trouble));
        publish(runner, NULL);
    }
    if (start) {
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&runner->lock);
        runner->started = true;
        call_main(runner);
    }
}

LcmRunner *lcm_runner_new(LcmStation *station, bool paced,
                          void (*listener)(void *data, LcmRunnerEvent event), void *data)
{
    LcmRunner *runner = g_new(LcmRunner, 1);
    *runner = (LcmRunner){.station = station,

                          .listener = listener,
                          .data = data,
                          .operator= {on_question, on_progress, runner},
                          .cancellable = g_cancellable_new()};
    lcm_simulation_set_paced(station, paced);
    g_mutex_init(&runner->lock);
    g_cond_init(&runner->answered);
    runner->worker = lcm_worker_new("bench", watch, runner);
    return runner;
}

void lcm_runner_free(LcmRunner *runner)
{
    lcm_runner_cancel(runner);
    lcm_worker_free(runner->worker);
    g_clear_handle_id(&runner->delivery, g_source_remove);
    free_state(runner->fresh);
    g_free(runner->glass_asked_about);
    clear_state(&runner->state);

    lcm_message_unref(runner->trouble);
    g_object_unref(runner->cancellable);
    g_mutex_clear(&runner->lock);
    g_cond_clear(&runner->answered);
    g_free(runner);
}

const LcmRunnerState *lcm_runner_state(const LcmRunner *runner)
{
    return &runner->state;
}

static void run_errand(void *data)
{
    const Errand *errand = data;
    errand->work(errand->data);

    publish(errand->runner, NULL);
}

static void finish_errand(void *data)
{
    g_autofree Errand *errand = data;
    if (--errand->runner->errands == 0)
        g_cancellable_reset(errand->runner->cancellable);
    if (errand->done != NULL)
        errand->done(errand->data);
}

void lcm_runner_post(LcmRunner *runner, LcmCall work, LcmCall done, void *data)
{
    runner->errands++;
    lcm_worker_post(runner->worker, run_errand, finish_errand,
                    g_memdup2(&(Errand){runner, work, done, data}, sizeof(Errand)));
}

void lcm_runner_watch(LcmRunner *runner, bool watching)
{
    g_atomic_int_set(&runner->watching, watching);
}

static void power_down(void *data)
{
    const LcmRunner *runner = data;
    lcm_station_power_down(runner->station);
}

void lcm_runner_power_down(LcmRunner *runner)
{
    lcm_runner_post(runner, power_down, NULL, runner);
}

void lcm_runner_cancel(LcmRunner *runner)
{
    g_cancellable_cancel(runner->cancellable);
    lcm_runner_answer(runner, &(LcmAnswer){.reply = LCM_REPLY_ABORT});
}

const LcmQuestion *lcm_runner_question(LcmRunner *runner)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&runner->lock);
    return runner->question;
}

const LcmAnswer *lcm_runner_hint(LcmRunner *runner)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&runner->lock);
    return runner->question != NULL ? runner->hint : NULL;
}

void lcm_runner_answer(LcmRunner *runner, const LcmAnswer *answer)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&runner->lock);
    if (runner->question == NULL) {
        g_free(answer->seen);
        return;
    }
    *runner->answer = *answer;
    runner->question = NULL;
    g_cond_signal(&runner->answered);
}

const LcmOperator *lcm_runner_operator(LcmRunner *runner)
{
    return &runner->operator;
}

GCancellable *lcm_runner_cancellable(LcmRunner *runner)
{
    return runner->cancellable;
}
