#include "station/ui/page-task.h"

#include "station/ui/prompts/dialog.h"

#define FAILED_KEY "lcm-failed-task"

typedef struct {
    const LcmTaskType *type;
    LcmStation *station;
    void *work;
} Task;

static void free_task(void *data)
{
    g_autofree Task *task = data;
    task->type->clear(task->work);
    g_free(task->work);
}

static void run_task(GTask *result, G_GNUC_UNUSED void *source, void *data,
                     G_GNUC_UNUSED GCancellable *cancellable)
{
    const Task *task = data;
    GError *error = NULL;
    (void)task->type->run(task->work, task->station, &error);
    lcm_task_return(result, error);
}

static void start(LcmPage *page, Task *task);

static void try_again(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    Task *task = g_object_steal_data(G_OBJECT(page), FAILED_KEY);
    if (task != NULL && task->type->again != NULL) {
        task->type->again(page);
        free_task(task);
    } else if (task != NULL) {
        start(page, task);
    }
}

/* Takes the task. */
static void show_failure(LcmPage *page, Task *task, const GError *error)
{
    if (task->type->failed != NULL)
        task->type->failed(page, task->work);
    g_object_set_data_full(G_OBJECT(page), FAILED_KEY, task, free_task);
    lcm_page_show(page);
    if (page->navigator->unwind_to > 0)
        page->navigator->unwind_to = -1;
    if (!page->loaded)
        lcm_page_close(page);
    LcmDialog *dialog = lcm_dialog_for_error(page, error);
    if (page->loaded && error->code != LCM_ERROR_INPUT)
        lcm_dialog_add(dialog, N_("Try again"), "primary", try_again, 0);
}

static void finish_task(G_GNUC_UNUSED GObject *source, GAsyncResult *result, void *data)
{
    g_autoptr(LcmPage) page = data;
    Task *task = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    const bool succeeded = g_task_propagate_boolean(G_TASK(result), &error);
    page->navigator->tasks--;
    page->tasks--;
    if (!page->closed && !succeeded)
        show_failure(page, g_steal_pointer(&task), error);
    else if (!page->closed && task->type->done != NULL)
        task->type->done(page, task->work);
    else if (!page->closed)
        lcm_page_refresh(page);
    g_clear_pointer(&task, free_task);
    lcm_navigator_present(page->navigator);
    lcm_navigator_resume(page->navigator);
}

static void start(LcmPage *page, Task *task)
{
    page->tasks++;
    page->navigator->tasks++;
    lcm_navigator_present(page->navigator);
    lcm_task_queue_add(page->session->tasks, run_task, task, finish_task, g_object_ref(page));
}

void lcm_page_run(LcmPage *page, const LcmTaskType *type, const void *work)
{
    Task *task = g_new(Task, 1);
    *task = (Task){type, page->session->station, g_memdup2(work, type->size)};
    start(page, task);
}

typedef struct {
    const LcmFixtureTaskType *type;
    LcmPage *page;
    void *work;
} FixtureTask;

static void finish_on_fixture(void *data, const GError *error)
{
    g_autofree FixtureTask *task = data;
    g_autoptr(LcmPage) page = task->page;
    if (!task->type->is_brief) {
        page->uses_fixture = false;
        lcm_navigator_resume(page->navigator);
    }
    if (!page->closed)
        task->type->done(page, task->work, error);
    if (task->type->clear != NULL)
        task->type->clear(task->work);
    g_free(task->work);
}

void lcm_page_run_on_fixture(LcmPage *page, const LcmFixtureTaskType *type, const void *work)
{
    FixtureTask *task = g_new(FixtureTask, 1);
    *task = (FixtureTask){type, g_object_ref(page), g_memdup2(work, type->size)};
    page->uses_fixture |= !type->is_brief;
    lcm_runner_add(page->session->runner, type->run, task->work, finish_on_fixture, task);
}
